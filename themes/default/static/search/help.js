// What to offer when a search finds nothing, as in publisher/search_index/engine/suggestions.py and near.py.
"use strict"; // for index format 4

{
  const { narrowing, query: queries } = siteSearch;
  const plain = (word, field = "") => ({ ...queries.PLAIN, words: [word], field });

  // How many letters must be added, dropped, replaced or swapped with their neighbour.
  const distance = (one, other) => {
    const rows = [Array.from({ length: other.length + 1 }, (_, j) => j)];
    for (let i = 1; i <= one.length; i++) {
      const row = [i];
      for (let j = 1; j <= other.length; j++) {
        row[j] = Math.min(row[j - 1] + 1, rows[i - 1][j] + 1, rows[i - 1][j - 1] + (one[i - 1] !== other[j - 1]));
        const isSwapped = i > 1 && j > 1 && one[i - 1] === other[j - 2] && one[i - 2] === other[j - 1];
        if (isSwapped) row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
      rows.push(row);
    }
    return rows.at(-1).at(-1);
  };

  // Of the words with the same first letter the nearest, then the commonest, as some unit spells it.
  const correction = async (matcher, typed) => {
    const word = matcher.language.words(typed).join("");
    if (["ODER", "NICHT"].includes(typed) || !word || (await matcher.clause(plain(word))).some(Boolean)) return typed;
    const most = word.length < 6 ? 1 : 2;
    const candidates = (await matcher.index.spellings(word[0]))
      .filter((known) => Math.abs(known.word.length - word.length) <= most)
      .map((known) => ({ ...known, slips: distance(word, known.word) }))
      .filter(({ slips }) => slips <= most)
      .sort((a, b) => a.slips - b.slips || b.commonness - a.commonness || (a.word < b.word ? -1 : 1));
    return candidates[0]?.spelling ?? typed;
  };

  // The query with similar words for those that find nothing, if that query finds something.
  const corrected = async (matcher, whole) => {
    const query = whole.slice(0, 100);
    const pattern = new RegExp(
      `(?<![\\p{L}\\p{Nl}\\p{No}])${matcher.language.letter}{4,40}(?![:*_\\p{L}\\p{N}])`,
      "gu",
    );
    const corrections = await Promise.all((query.match(pattern) ?? []).map((typed) => correction(matcher, typed)));
    const similar = query.replace(pattern, () => corrections.shift());
    return similar !== query && (await matcher.scores(similar)).some(Boolean) ? similar : "";
  };

  // The shorter queries that find something, each with its total.
  const shorterQueries = async (matcher, request) => {
    const totals = queries.shorterQueries(request.query).map(async (query) => {
      const units = await narrowing.filtered(matcher.index, await matcher.scores(query), request);
      return [query, units.length];
    });
    return (await Promise.all(totals)).filter(([, total]) => total);
  };

  // Counts "Protokoll der Sitzung" as nearly having "Sitzungsprotokoll".
  const withHalves = async (matcher, clause) => {
    const [[shortest, most, mostHits], [word]] = [matcher.index.rules.halves, clause.words];
    const scores = (await matcher.clause(clause)).slice();
    const isRare = queries.isPlain(clause) && narrowing.matching(scores).length < mostHits;
    const starts = isRare ? matcher.language.partStarts(word, shortest) : [];
    const addHalves = async (start) => {
      const last = await matcher.clause(plain(word.slice(start), clause.field));
      const first = last.some(Boolean) ? await matcher.clause(plain(word.slice(0, start), clause.field)) : [];
      first.forEach((score, unit) => (scores[unit] = Math.max(scores[unit], Math.min(score, last[unit]))));
    };
    await Promise.all(
      starts
        .filter((start) => start >= shortest)
        .slice(0, most)
        .map(addHalves),
    );
    return scores;
  };

  // The units that lack the fewest words, each with the pieces of the query that it lacks.
  const nearMatches = async (matcher, request, hits, limit) => {
    const [clauses = [], ...others] = queries.parse(matcher.language, request.query);
    const wanted = queries.wanted(clauses);
    if (others.length || !wanted.length) return [];
    const typed = [...new Set(wanted.map((clause) => clause.typed))];
    const byPiece = (lists) => typed.map((piece) => lists.filter((_, at) => wanted[at].typed === piece));
    const whole = byPiece(await Promise.all(wanted.map(matcher.clause)));
    const pieces = byPiece(await Promise.all(wanted.map((clause) => withHalves(matcher, clause))));
    const has = (lists, unit) => lists.every((scores) => scores[unit]);

    const total = new Int32Array(matcher.index.size);
    const present = total.map((_, unit) => pieces.reduce((sum, lists) => sum + has(lists, unit), 0));
    await matcher.keepAllowed(present, clauses, matcher.clause);
    for (const unit of hits) present[unit] = 0;
    const candidates = await narrowing.filtered(matcher.index, present, request);
    if (!candidates.length) return [];
    // An introduction has so many words that it does not count in deciding how few is fewest.
    const firsts = new Set((await matcher.index.overview()).starts);
    const lower = candidates.filter((unit) => !firsts.has(unit));
    const most = (lower.length ? lower : candidates).reduce((best, unit) => Math.max(best, present[unit]), 0);
    const nearest = candidates.filter((unit) => present[unit] >= most);
    for (const scores of pieces.flat()) for (const unit of nearest) total[unit] += scores[unit];
    await matcher.withBonuses(total, clauses);
    nearest.sort((a, b) => present[b] - present[a] || total[b] - total[a]);
    return nearest.slice(0, limit).map((unit) => ({ unit, lacks: typed.filter((_, at) => !has(whole[at], unit)) }));
  };

  siteSearch.help = { corrected, nearMatches, shorterQueries };
}
