// What to offer when a search finds nothing, as in publisher/fulltext/suggestions.py and engine.py.
"use strict";

{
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
    if (["ODER", "NICHT"].includes(typed) || !word || (await matcher.clause({ words: [word] })).some(Boolean))
      return typed;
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
    const totals = siteSearch.query.shorterQueries(request.query).map(async (query) => {
      const units = await siteSearch.narrowing.filtered(matcher.index, await matcher.scores(query), request);
      return [query, units.length];
    });
    return (await Promise.all(totals)).filter(([, total]) => total);
  };

  siteSearch.help = { corrected, shorterQueries };
}
