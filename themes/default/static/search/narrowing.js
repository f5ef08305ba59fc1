// Filters and sorts hits as publisher/search_index/engine/facets.py does. Hits are numbers, in order.
"use strict"; // for index format 4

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

  const inFindingAid = async (index, units, folder) => {
    const runs = [];
    for (const entry of await index.ownEntries(`@${folder}`, `@${folder}`)) {
      index.eachPosting(entry, false, (_, first, weight, following) => runs.push([first, first + following]));
    }
    return units.filter((unit) => runs.some(([first, last]) => unit >= first && unit <= last));
  };

  const withTerm = async (index, units, [kind, name]) => {
    const { terms, others } = await index.overview();
    if (terms[kind].has(name) || !others[kind]) {
      const having = new Set(terms[kind].get(name));
      return units.filter((unit) => having.has(unit));
    }
    const named = await rowsOf(index, units, index.terms);
    return units.filter((_, at) => named[at]?.some((term) => term[0] === kind && term[1] === name));
  };

  const filtered = async (index, scores, { folder, level, first, last, digital, terms }) => {
    let units = folder ? await inFindingAid(index, matching(scores), folder) : matching(scores);
    for (const term of units.length ? terms : []) units = await withTerm(index, units, term);
    if (!(level || first || last || digital)) return units;
    const rows = await rowsOf(index, units);
    const passes = (row) =>
      (!level || row.level === level) &&
      (!(first || last) || touches(row, first || 1, last || 9999)) &&
      (!digital || row.digital);
    return units.filter((_, at) => passes(rows[at]));
  };

  // For each unit the first unit of its finding aid.
  const findingAidsOf = async (index, units) => {
    const { starts } = await index.overview();
    let at = 0;
    return units.map((unit) => {
      while (starts[at + 1] <= unit) at++;
      return starts[at];
    });
  };

  // Orders the finding aids by their best hit, and the hits in each by their score.
  const grouped = async (index, units, scores) => {
    const [aids, best] = [await findingAidsOf(index, units), new Map()];
    units.forEach((unit, at) => best.set(aids[at], Math.max(best.get(aids[at]) ?? 0, scores[unit])));
    const order = (a, b) =>
      best.get(aids[b]) - best.get(aids[a]) || aids[a] - aids[b] || scores[units[b]] - scores[units[a]];
    return [...units.keys()].sort(order).map((at) => units[at]);
  };

  const sortKeys = async (index, units, scores, sort) => {
    if (sort === "oldest") return (await rowsOf(index, units)).map((row) => row.first || 9999);
    if (sort === "newest") return (await rowsOf(index, units)).map((row) => -row.last);
    if (sort !== "title" && sort !== "reference") return units.map((unit) => -scores[unit]);
    return (await rowsOf(index, units, (part) => index.sortKeys(part, sort))).map((key) => key || "\uffff");
  };

  const sorted = async (index, units, scores, sort) => {
    if (sort === "aid" && units.length) return grouped(index, units, scores);
    const keys = await sortKeys(index, units, scores, sort);
    return [...units.keys()].sort((a, b) => compare(keys[a], keys[b])).map((at) => units[at]);
  };

  siteSearch.narrowing = { compare, filtered, findingAidsOf, matching, rowsOf, sorted, touches };
}
