// Counts how many hits each filter would leave, as publisher/search_index/engine/facets.py does.
"use strict"; // for index format 4

{
  const { compare, findingAidsOf, rowsOf } = siteSearch.narrowing;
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

  const findingAids = async (index, units) => {
    const [{ aids }, counts] = [await index.overview(), new Map()];
    for (const start of await findingAidsOf(index, units)) countIn(counts, start);
    const named = async ([start, count]) => {
      if (aids[start]) return [...aids[start], count];
      const { url, title, trail } = await index.record(start);
      return [url.split("/")[0], trail[0]?.[0] ?? title, count];
    };
    return Promise.all(commonest(counts, index.rules.mostFindingAids).map(named));
  };

  // Counts the archive's commonest terms. Those are the answer if no other term can be as common among the hits.
  const commonTerms = async (index, units) => {
    const [{ terms, others }, isHit] = [await index.overview(), new Uint8Array(index.size)];
    const { termKinds, mostTerms } = index.rules;
    for (const unit of units) isHit[unit] = 1;
    const found = termKinds.map((kind) => {
      const counts = [...terms[kind]].map(([name, own]) => [name, own.reduce((sum, unit) => sum + isHit[unit], 0)]);
      return [
        kind,
        commonest(
          counts.filter(([, count]) => count),
          mostTerms,
        ),
      ];
    });
    const isFinal = found.every(([kind, best]) => !others[kind] || best[mostTerms - 1]?.[1] > others[kind]);
    return { terms: found, isFinal };
  };

  const allTerms = async (index, units) => {
    const terms = new Map(index.rules.termKinds.map((kind) => [kind, new Map()]));
    for (const own of await rowsOf(index, units, index.terms)) {
      for (const [kind, name] of own ?? []) countIn(terms.get(kind), name);
    }
    return [...terms].map(([kind, counts]) => [kind, commonest(counts, index.rules.mostTerms)]);
  };

  // Calls `show` with the counts, and once more if rarer index terms had to be loaded.
  siteSearch.count = async (index, units, { first, last }, show) => {
    if (!units.length)
      return show({ aids: [], levels: new Map(), periods: [], terms: index.rules.termKinds.map((kind) => [kind, []]) });
    const [aids, { terms, isFinal }, rows] = await Promise.all([
      findingAids(index, units),
      commonTerms(index, units),
      rowsOf(index, units),
    ]);
    const counts = {
      aids,
      levels: rows.reduce((levels, row) => countIn(levels, row.level), new Map()),
      periods: periods(rows, first || 1, last || 9999),
      digital: rows.reduce((sum, row) => sum + row.digital, 0),
    };
    if (show({ ...counts, terms }) && !isFinal) show({ ...counts, terms: await allTerms(index, units) });
  };
}
