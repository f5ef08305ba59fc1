// Which units answer a query, and how well, as in publisher/search_index/engine/matching.py and clauses.py.
"use strict"; // for index format 4

siteSearch.Matcher = class {
  constructor(index) {
    this.index = index;
    this.language = index.language;
    this.ranking = index.rules.ranking;
  }

  // `scorer` gives the scores for one clause. A unit that does not match has 0.
  async scores(query, scorer = this.clause) {
    const alternatives = siteSearch.query.parse(this.language, query);
    const all = await Promise.all(alternatives.map((clauses) => this.#allOf(clauses, scorer)));
    const [best = this.#nothing(), ...others] = all;
    for (const scores of others) scores.forEach((score, unit) => (best[unit] = Math.max(best[unit], score)));
    return best;
  }

  #nothing() {
    return new Int32Array(this.index.size);
  }

  async #allOf(clauses, scorer) {
    const total = this.#nothing().fill(1);
    await Promise.all(clauses.filter((clause) => clause.words.length).map(scorer));
    for (const clause of siteSearch.query.wanted(clauses)) {
      const scores = await scorer(clause);
      for (let unit = 0; unit < total.length; unit++) total[unit] &&= scores[unit] && total[unit] + scores[unit];
    }
    await this.keepAllowed(total, clauses, scorer);
    return this.withBonuses(total, clauses);
  }

  // Keeps the units that lack the excluded words, and meet the clauses that are years alone.
  async keepAllowed(total, clauses, scorer) {
    const { matching, rowsOf, touches } = siteSearch.narrowing;
    for (const clause of clauses.filter(({ words, excluded }) => words.length && excluded)) {
      (await scorer(clause)).forEach((score, unit) => score && (total[unit] = 0));
    }
    for (const { years, excluded } of clauses.filter((clause) => !clause.words.length)) {
      const units = matching(total);
      (await rowsOf(this.index, units)).forEach((row, at) => {
        if (touches(row, ...years) === excluded) total[units[at]] = 0;
      });
    }
  }

  async withBonuses(total, clauses) {
    const wanted = siteSearch.query.wanted(clauses).map((clause) => clause.words);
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

  #remembered = siteSearch.remembered((clause) => this.#scored(JSON.parse(clause)));

  clause = (clause) => this.#remembered(JSON.stringify(clause));

  async #scored(clause) {
    const { boosts, context, own, forgiven, rarity } = this.ranking;
    const { inside } = this.index.rules.closeness;
    const scores = this.#nothing();
    const add = (nearness, field, unit, weight, descendants) => {
      if (clause.field && field !== clause.field) return;
      const earned = nearness * boosts[field] * weight;
      scores[unit] = Math.max(scores[unit], nearness >= inside ? own + earned : forgiven + Math.floor(earned / 3));
      if (!descendants || clause.field) return;
      // A title speaks for the units beneath it, and the more so the fewer they are.
      const points = nearness * context.find(([most]) => descendants <= most)[1];
      for (let beneath = unit + 1; beneath <= unit + descendants; beneath++) {
        if (scores[beneath] < points) scores[beneath] = points;
      }
    };
    const [, dated] = await Promise.all([this.#addWords(clause, add), clause.years && this.#decades(...clause.years)]);
    const count = scores.reduce((sum, score) => sum + (score >= forgiven), 0);
    if (dated) this.#addYears(dated, ...clause.years, add);
    const factor = Math.round(rarity * Math.log(2 + scores.length / (1 + count)));
    return scores.map((score) => score * factor);
  }

  async #addWords(clause, add) {
    const { sameWord, otherSpelling } = this.index.rules.closeness;
    const addPhrase = async (nearness, words) => {
      for (const { field, unit, weight, descendants } of await this.#phrase(clause.field, words)) {
        add(nearness, field, unit, weight, descendants);
      }
    };
    const addWord = async () => {
      for (const [nearness, entry] of await this.#answering(clause)) {
        this.index.eachPosting(entry, false, (...posting) => add(nearness, ...posting));
      }
    };
    await Promise.all([
      clause.words.length > 1 ? addPhrase(sameWord, clause.words) : addWord(),
      ...clause.synonyms.filter((words) => words.length > 1).map((words) => addPhrase(otherSpelling, words)),
    ]);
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

  // Lists of entries among which are all that answer a clause of one word.
  #candidates({ words: [wanted], exact, prefix, joined, synonyms }) {
    const { index, language } = this;
    if (prefix) {
      // The stem of such a word may be shorter than what was typed.
      const stems = [...wanted].map((_, length) => wanted.slice(0, length)).slice(3);
      return [index.entriesFrom(wanted), ...stems.map((stem) => index.entries(language.spellingKey(stem)))];
    }
    const isSoughtInside = (root) => !exact && root.length >= index.rules.shortestPart && !language.isNumber(root);
    const roots = [wanted, ...joined].map((word) => language.stem(word));
    return [
      ...roots.map((root) =>
        isSoughtInside(root) ? index.entriesFrom(root) : index.entries(language.spellingKey(root)),
      ),
      ...synonyms.filter((words) => words.length === 1).map(([word]) => index.entries(language.key(word))),
    ];
  }

  // The entries of the words that answer a clause of one word, each with how well.
  async #answering(clause) {
    const entries = [...new Set((await Promise.all(this.#candidates(clause))).flat())];
    const found = entries.map(async (entry) => {
      const nearness = !/^[#@]/.test(entry.word) && this.language.answers(clause, clause.words[0], entry.word);
      if (!nearness || ((clause.exact || clause.prefix) && !entry.places.length)) return [];
      const wholes = entry.postings.length ? [entry] : await this.index.ownEntries(entry.word);
      return wholes.map((whole) => [nearness, whole]);
    });
    return (await Promise.all(found)).flat();
  }

  // Each field of a unit that has the words in a row, with the weight and the places of the last.
  async #phrase(onlyField, words, among = undefined) {
    const code = this.language.withoutNumberSigns(words);
    const isCode = (field) => field === "reference";
    const isAsked = (field) => !onlyField || field === onlyField;
    if (code.length === words.length) return this.#inARow(isAsked, words, among);
    const lists = await Promise.all([
      isAsked("reference") ? this.#inARow(isCode, code, among) : [],
      isCode(onlyField) ? [] : this.#inARow((field) => isAsked(field) && !isCode(field), words, among),
    ]);
    return lists.flat();
  }

  async #inARow(isAsked, words, among) {
    const { fields } = this.index.rules;
    let before = null;
    for (const entries of await Promise.all(words.map((word) => this.index.ownEntries(word)))) {
      const found = new Map();
      const visit = (field, unit, weight, descendants, places) => {
        if (!isAsked(field) || (among && !among[unit])) return;
        const key = unit * fields.length + fields.indexOf(field);
        const earlier = before?.get(key)?.ends;
        const ends = before ? earlier && places.filter((place) => earlier.includes(place - 1)) : places;
        if (ends?.length) found.set(key, { field, unit, weight, descendants, ends });
      };
      for (const entry of entries) this.index.eachPosting(entry, true, visit);
      before = found;
    }
    return [...before.values()];
  }
};
