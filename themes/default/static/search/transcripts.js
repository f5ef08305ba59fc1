// Searches the text of scans too, as publisher/search_index/engine/matching.py does.
"use strict"; // for index format 4

{
  const { Index, Matcher, column, query: queries, remembered } = siteSearch;

  // The index of the scanned pages, and the unit of each.
  const pagesOf = remembered(async (index) => {
    const contents = await index.file(`words/${index.contents.pages}.js`);
    let unit = 0;
    const units = (await column(contents.units)).map((step) => (unit += step % 2 ? -(step + 1) / 2 : step / 2));
    return { pages: new Index(contents, index.language, "pages"), units };
  });

  // It answers as a `Matcher` does.
  class TranscriptMatcher {
    constructor(described, pages, units) {
      const { index, language } = described;
      Object.assign(this, { described, units, index, language, pages: new Matcher(pages) });
    }

    clause = async (clause) => {
      const [own, onPages] = await Promise.all([this.described.clause(clause), this.pages.clause(clause)]);
      const scores = own.slice();
      onPages.forEach((score, page) => {
        const unit = this.units[page];
        if (!own[unit]) scores[unit] = Math.max(scores[unit], score >> 2);
      });
      return scores;
    };

    // Units that need the text of their scans come after all others.
    async scores(query) {
      const [own, anywhere] = await Promise.all([
        this.described.scores(query),
        this.described.scores(query, this.clause),
      ]);
      return anywhere.map((score, unit) => (own[unit] ? own[unit] + this.index.rules.ranking.described : score));
    }

    keepAllowed = (...given) => this.described.keepAllowed(...given);

    withBonuses = (...given) => this.described.withBonuses(...given);

    #described = remembered((query) => this.described.scores(query));

    // The unit's page that best makes up for what its description lacks, if it needs one.
    async bestPage(query, unit) {
      if ((await this.#described(query))[unit]) return undefined;
      const totals = new Map(this.units.flatMap((own, page) => (own === unit ? [[page, 0]] : [])));
      for (const clause of totals.size ? queries.parse(this.language, query).flatMap(queries.wanted) : []) {
        const scores = (await this.described.clause(clause))[unit] ? [] : await this.pages.clause(clause);
        for (const [page, total] of totals) totals.set(page, total + (scores[page] ?? 0));
      }
      const [page, total] = [...totals].reduce((best, own) => (own[1] > best[1] ? own : best), [0, 0]);
      return total ? this.#page(page) : undefined;
    }

    async #page(page) {
      const { index } = this.pages;
      const [part, { pagesInAFile }] = [index.partOf(page), index.contents];
      const listed = await index.file(`${part.name}/${part.files[Math.floor((page - part.offset) / pagesInAFile)]}.js`);
      const [number, label, script] = listed[(page - part.offset) % pagesInAFile];
      const text = async () => {
        const { dataset } = await siteSearch.load(new URL(`${script}?${this.index.contents.pages}`, location.href));
        return dataset.text
          .split("\n\n")
          .map((lines) => lines.replaceAll("\n", " "))
          .join("\n");
      };
      return { number, label, text };
    }
  }

  siteSearch.withTranscripts = async (matcher) => {
    const { pages, units } = await pagesOf(matcher.index);
    return new TranscriptMatcher(matcher, pages, units);
  };
}
