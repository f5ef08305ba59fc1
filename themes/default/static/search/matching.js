// Which units answer a query, and how well, as in publisher/fulltext/matching.py. A unit that does not has 0.
"use strict";

siteSearch.Matcher = class {
  constructor(index) {
    this.index = index;
    this.language = index.language;
    this.ranking = index.rules.ranking;
  }

  async scores(query) {
    const alternatives = siteSearch.query.parse(this.language, query);
    const [best = this.#nothing(), ...others] = await Promise.all(alternatives.map((clauses) => this.#allOf(clauses)));
    for (const scores of others) scores.forEach((score, unit) => (best[unit] = Math.max(best[unit], score)));
    return best;
  }

  #nothing() {
    return new Int32Array(this.index.size);
  }

  async #allOf(clauses) {
    const worded = clauses.filter((clause) => clause.words.length);
    const total = this.#nothing().fill(1);
    for (const [number, scores] of (await Promise.all(worded.map((clause) => this.clause(clause)))).entries()) {
      const { excluded } = worded[number];
      for (let unit = 0; unit < total.length; unit++) {
        total[unit] = total[unit] && scores[unit] > 0 !== excluded ? total[unit] + scores[unit] : 0;
      }
    }
    const { matching, rowsOf, touches } = siteSearch.narrowing;
    for (const { years, excluded } of clauses.filter((clause) => !clause.words.length)) {
      const units = matching(total);
      (await rowsOf(this.index, units)).forEach((row, at) => {
        if (touches(row, ...years) === excluded) total[units[at]] = 0;
      });
    }
    const wanted = worded.filter((clause) => !clause.excluded).map((clause) => clause.words);
    for (let at = 1; at < wanted.length; at++) {
      const neighbours = await this.#phrase("title", [wanted[at - 1].at(-1), wanted[at][0]], total);
      for (const { unit } of neighbours) total[unit] += this.ranking.neighbours;
    }
    if (wanted.length) await this.#favourCode(total, wanted.flat());
    return total;
  }

  // First come the units whose own code is the query or ends in it, then those with such another.
  async #favourCode(total, code) {
    const { codePlaces } = this.index.rules;
    for (const { unit, weight, ends } of await this.#phrase("reference", code, total)) {
      const whole = ends.find((end) => end % codePlaces === codePlaces - 1);
      if (whole === undefined) continue;
      total[unit] += this.ranking.code * (weight + (whole < codePlaces ? this.ranking.ownCode : 0));
    }
  }

  async clause(clause) {
    const { boosts, context, own, rarity } = this.ranking;
    const scores = this.#nothing();
    const add = (nearness, field, unit, weight, descendants) => {
      if (clause.field && field !== clause.field) return;
      scores[unit] = Math.max(scores[unit], own + nearness * boosts[field] * weight);
      if (!descendants || clause.field) return;
      // A title speaks for the units beneath it, and the more so the fewer they are.
      const points = nearness * context.find(([most]) => descendants <= most)[1];
      for (let beneath = unit + 1; beneath <= unit + descendants; beneath++) {
        if (scores[beneath] < points) scores[beneath] = points;
      }
    };
    const [, dated] = await Promise.all([this.#addWords(clause, add), clause.years && this.#decades(...clause.years)]);
    const count = scores.reduce((sum, score) => sum + (score > own), 0);
    if (dated) this.#addYears(dated, ...clause.years, add);
    const factor = Math.round(rarity * Math.log(2 + scores.length / (1 + count)));
    return scores.map((score) => score * factor);
  }

  async #addWords(clause, add) {
    if (clause.words.length > 1) {
      for (const { field, unit, weight, descendants } of await this.#phrase(clause.field, clause.words)) {
        add(this.index.rules.closeness.sameWord, field, unit, weight, descendants);
      }
      return;
    }
    for (const [nearness, entry] of await this.#kin(clause)) {
      this.index.eachPosting(entry, false, (field, unit, weight, descendants) =>
        add(nearness, field, unit, weight, descendants),
      );
    }
  }

  #decades(first, last) {
    const start = Math.floor(first / 10);
    const decades = Array.from({ length: Math.floor(last / 10) - start + 1 }, (_, number) => start + number);
    return Promise.all(decades.map(async (decade) => [decade, await this.index.ownEntries(`#${decade}`)]));
  }

  #addYears(decades, first, last, add) {
    for (const [decade, entries] of decades) {
      const isWanted = (place) => decade * 10 + place >= first && decade * 10 + place <= last;
      const visit = (field, unit, weight, _, places) => {
        if (places.some(isWanted)) add(this.index.rules.closeness.sameWord, field, unit, weight, 0);
      };
      for (const entry of entries) this.index.eachPosting(entry, true, visit);
    }
  }

  // The entries of the words that answer a word, each with how well.
  async #kin({ words: [wanted], exact, prefix }) {
    const { index, language } = this;
    const { sameWord } = index.rules.closeness;
    if (exact || (language.isNumber(wanted) && !prefix))
      return (await index.ownEntries(wanted)).map((entry) => [sameWord, entry]);
    if (prefix) {
      // The stem of such a word may be shorter than what was typed.
      const stems = [...wanted].map((_, length) => wanted.slice(0, length)).slice(3);
      const lists = await Promise.all([index.entries(wanted, true), ...stems.map((stem) => index.entries(stem))]);
      const entries = [...new Set(lists.flat())].filter(({ word, places }) => places.length && word.startsWith(wanted));
      return entries.map((entry) => [sameWord, entry]);
    }
    const root = language.stem(wanted);
    const entries = (await index.entries(root, language.isSoughtInside(root))).filter(
      ({ word }) => !/^[#@]/.test(word),
    );
    const found = entries.map(async (entry) => {
      const nearness = language.closeness(wanted, entry.word, root);
      if (!nearness) return [];
      return (entry.postings.length ? [entry] : await index.ownEntries(entry.word)).map((whole) => [nearness, whole]);
    });
    return (await Promise.all(found)).flat();
  }

  // Each field of a unit that has the words in a row, with the weight and the places of the last.
  async #phrase(onlyField, words, among = undefined) {
    const { fields } = this.index.rules;
    let before = null;
    for (const entries of await Promise.all(words.map((word) => this.index.ownEntries(word)))) {
      const found = new Map();
      const visit = (field, unit, weight, descendants, places) => {
        if ((onlyField && field !== onlyField) || (among && !among[unit])) return;
        const key = unit * fields.length + fields.indexOf(field);
        const earlier = before?.get(key)?.ends;
        const ends = before ? earlier && places.filter((place) => earlier.includes(place - 1)) : places;
        if (ends?.length) found.set(key, { field, unit, weight, descendants, ends });
      };
      for (const entry of entries) this.index.eachPosting(entry, true, visit);
      before = found;
    }
    return before.values();
  }
};
