// Filters, counts and sorts hits as publisher/fulltext/narrowing.py does. Hits are units' numbers, in order.
"use strict";

{
  const compare = (a, b) => (a < b ? -1 : Number(a > b));
  const touches = (row, first, last) => row.spans.some(([start, end]) => start <= last && end >= first);

  const matching = (scores) => {
    const units = [];
    scores.forEach((score, unit) => score && units.push(unit));
    return units;
  };

  // Each unit's row of what `load` gives for its part. Only the parts that have one of the units are loaded.
  const rowsOf = async (index, units, load = index.table) => {
    let part;
    const parts = units.map((unit) => (part = part && unit < part.offset + part.size ? part : index.partOf(unit)));
    const tables = new Map(await Promise.all([...new Set(parts)].map(async (own) => [own, await load(own)])));
    return units.map((unit, at) => tables.get(parts[at])[unit - parts[at].offset]);
  };

  const inPartsOf = async (index, units, folder) => {
    const parts = [];
    for (const entry of await index.ownEntries(`@${folder}`, `@${folder}`)) {
      index.eachPosting(entry, false, (_, unit) => parts.push(index.partOf(unit)));
    }
    return units.filter((unit) => parts.some(({ offset, size }) => unit >= offset && unit < offset + size));
  };

  const filtered = async (index, scores, { hasFilter, folder, level, first, last, digital, terms }) => {
    if (!hasFilter) return matching(scores);
    const units = folder ? await inPartsOf(index, matching(scores), folder) : matching(scores);
    const [rows, named] = await Promise.all([
      rowsOf(index, units),
      terms.length ? rowsOf(index, units, index.terms) : [],
    ]);
    const passes = (row, own = []) =>
      (!folder || row.folder === folder) &&
      (!level || row.level === level) &&
      (!(first || last) || touches(row, first || 1, last || 9999)) &&
      (!digital || row.digital) &&
      terms.every(([kind, name]) => own.some((term) => term[0] === kind && term[1] === name));
    return units.filter((_, at) => passes(rows[at], named[at]));
  };

  const sortKeys = async (index, units, scores, sort) => {
    if (sort === "oldest") return (await rowsOf(index, units)).map((row) => row.first || 9999);
    if (sort === "newest") return (await rowsOf(index, units)).map((row) => -row.last);
    if (sort !== "title" && sort !== "reference") return units.map((unit) => -scores[unit]);
    return (await rowsOf(index, units, (part) => index.sortKeys(part, sort))).map((key) => key || "\uffff");
  };

  const sorted = async (index, units, scores, sort) => {
    const keys = await sortKeys(index, units, scores, sort);
    return [...units.keys()].sort((a, b) => compare(keys[a], keys[b])).map((at) => units[at]);
  };

  const countIn = (counts, key) => counts.set(key, (counts.get(key) ?? 0) + 1);
  const commonest = (counts, most) => [...counts].sort(([a, m], [b, n]) => n - m || compare(a, b)).slice(0, most);

  // Decades, half centuries or centuries, as the hits need. A unit counts in each one that it touches.
  const periods = (rows, first, last) => {
    const dated = rows.filter((row) => row.first);
    const earliest = Math.max(
      first,
      dated.reduce((least, row) => Math.min(least, row.first), 9999),
    );
    const latest = Math.min(
      last,
      dated.reduce((most, row) => Math.max(most, row.last), 0),
    );
    const step = [10, 50].find((years) => latest - earliest <= 10 * years) ?? 100;
    const period = (year) => Math.floor(year / step);
    // An open end counts as far as the periods go that some hit names.
    const [lowest, highest] = [
      Math.max(first, period(earliest) * step),
      Math.min(last, (period(latest) + 1) * step - 1),
    ];
    const counts = new Map();
    for (const { spans } of dated.length && lowest <= highest ? rows : []) {
      let next = 0;
      for (const [start, end] of spans.filter((span) => span[0] <= highest && span[1] >= lowest)) {
        for (next = Math.max(next, period(Math.max(start, lowest))); next <= period(Math.min(end, highest)); next++) {
          countIn(counts, next);
        }
      }
    }
    const inOrder = [...counts].sort(([a], [b]) => a - b);
    return inOrder.map(([own, count]) => [Math.max(own * step, first), Math.min(own * step + step - 1, last), count]);
  };

  const counted = async (index, units, { first, last }) => {
    const { termKinds, mostFindingAids, mostTerms } = index.rules;
    const [rows, named] = await Promise.all([rowsOf(index, units), rowsOf(index, units, index.terms)]);
    const [aids, levels] = [new Map(), new Map()];
    const terms = new Map(termKinds.map((kind) => [kind, new Map()]));
    for (const [at, row] of rows.entries()) {
      countIn(aids, row.folder);
      countIn(levels, row.level);
      for (const [kind, name] of named[at] ?? []) countIn(terms.get(kind), name);
    }
    const withTitle = async ([folder, count]) => {
      const unit = units[rows.findIndex((row) => row.folder === folder)];
      return [folder, await index.findingAidTitle(unit, folder), count];
    };
    return {
      aids: await Promise.all(commonest(aids, mostFindingAids).map(withTitle)),
      levels,
      periods: periods(rows, first || 1, last || 9999),
      digital: rows.reduce((sum, row) => sum + row.digital, 0),
      terms: [...terms].map(([kind, counts]) => [kind, commonest(counts, mostTerms)]),
    };
  };

  siteSearch.narrowing = { counted, filtered, matching, rowsOf, sorted, touches };
}
