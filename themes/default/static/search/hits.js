// One hit: its excerpt as publisher/search_index/excerpts.py chooses it, in the markup of search.html.
"use strict"; // for index format 4

{
  const { element } = siteSearch;

  class Highlighter {
    #known = new Map();

    constructor(language, query) {
      const { unspaced, invisible, apostrophes, brackets, excerpts } = language.rules;
      const { letter } = language;
      const run = `(?:(?![${unspaced}])[\\p{L}\\p{N}]|[${excerpts.marks}${invisible}])+`;
      const clauses = siteSearch.query
        .parse(language, query)
        .flat()
        .filter((clause) => !clause.excluded);
      Object.assign(this, { language, query });
      this.wanted = clauses.flatMap((clause) => clause.words.map((word) => ({ word, clause })));
      this.token = new RegExp(
        `([${unspaced}]|(?:${letter}\\.)+${letter}(?!${letter})|${run}(?:[${apostrophes}${brackets}]${run})*)`,
        "gu",
      );
      this.bracket = new RegExp(`[${brackets}]`, "gu");
      this.sentenceEnd = new RegExp(excerpts.sentenceEnd, "u");
    }

    // The wanted words that a token answers.
    #answered(token) {
      if (!this.#known.has(token)) {
        const { language } = this;
        const joined = language.typedWords(token).map((run) => run[0]);
        const own = new Set([...language.words(token), ...language.words(token.replace(this.bracket, " ")), ...joined]);
        const answers = ({ word: wanted, clause }, word) =>
          language.answers(clause, wanted, word) || clause.synonyms.some((own) => own.length > 1 && own.includes(word));
        this.#known.set(
          token,
          this.wanted.filter((wanted) => [...own].some((word) => answers(wanted, word))),
        );
      }
      return this.#known.get(token);
    }

    #within(...texts) {
      return new Set(texts.flatMap((text) => text.match(this.token) ?? []).flatMap((token) => this.#answered(token)));
    }

    #notIn(wanted, ...texts) {
      const found = this.#within(...texts);
      return wanted.filter((own) => !found.has(own));
    }

    missingFrom({ title, reference }) {
      return this.#notIn(this.wanted, title, reference);
    }

    // The sentence with most of the words that the hit does not show anyway, and else its prose.
    async excerpt(record, page) {
      let missing = this.missingFrom(record);
      let texts = page && [[page.label, await page.text()]];
      texts ??= missing.length ? await record.allTexts() : record.texts;
      missing = this.#notIn(missing, record.dates, ...record.trail.map(([title]) => title));
      missing = missing.filter(({ clause }) => !(clause.years && record.dates));
      const [field, sentence] = this.#bestSentence(texts, page ? 1 : record.prose, missing);
      const tokens = [...sentence.matchAll(this.token)].filter(([token]) => this.#answered(token).length);
      const found = tokens.find(([token]) => this.#answered(token).some((own) => missing.includes(own))) ?? tokens[0];
      return [field, this.#window(sentence, found?.index ?? 0)];
    }

    #bestSentence(texts, prose, missing) {
      let [best, most] = [["", ""], 0];
      for (const [number, [field, text]] of texts.entries()) {
        for (const sentence of number < prose || missing.length ? text.split(this.sentenceEnd) : []) {
          const found = this.#within(sentence);
          const shown = missing.filter((own) => found.has(own)).length;
          const merit = shown * (this.wanted.length + 2) + (number < prose ? found.size + 1 : 0);
          if (merit > most) [best, most] = [[field, sentence], merit];
          if (found.size === this.wanted.length && merit) return best;
        }
      }
      return best;
    }

    #window(sentence, found) {
      const { before, length } = this.language.rules.excerpts;
      if (sentence.length <= length + before + 2) return sentence;
      let start = found > before ? sentence.lastIndexOf(" ", found - before - 1) + 1 : 0;
      if (found - start >= length - before) start = found - before; // some scripts have no spaces
      const space = sentence.indexOf(" ", start + length);
      const end = space >= 0 ? Math.min(space, start + length + before) : start + length + before;
      return (start ? "… " : "") + sentence.slice(start, end) + (end < sentence.length ? " …" : "");
    }

    marked(text) {
      return text
        .split(this.token)
        .map((piece, at) => (at % 2 && this.#answered(piece).length ? element("mark", {}, piece) : piece));
    }
  }

  const orderButton = ({ orderCode, url, title, state }, label) => {
    const data = { "data-order": orderCode, "data-url": url, "data-title": title, "data-note": state };
    const name = `${label}: ${orderCode} ${title}`;
    return element(
      "button",
      { class: "order", ...data, "aria-pressed": "false", "aria-label": name, hidden: "" },
      label,
    );
  };

  // The excerpt may need another file, so the hit can be shown before `addExcerpt` is called.
  // `page` is the scanned page that matched, and `group` the heading of the hits that begin here.
  const hit = ({ record, page, lacks = [], group }, highlighter, words) => {
    const { title, reference, dates, level, state, preview, trail } = record;
    const url = page
      ? `${record.url}?${new URLSearchParams({ q: highlighter.query })}#page-${page.number}`
      : record.url;
    const facts = [reference && element("b", {}, reference), " ", [level, dates].filter(Boolean).join(" · "), " "];
    const heading = element("h2", {}, element("a", { dir: "auto", href: url }, highlighter.marked(title)));
    const above = trail.map(([name, href]) => element("a", { dir: "auto", href }, highlighter.marked(name)));
    const item = element(
      "li",
      {},
      group && element("p", { class: "group" }, group),
      record.orderCode !== null && orderButton(record, words.request),
      preview && element("img", { class: "preview", src: preview, alt: "", loading: "lazy" }),
      element("p", { class: "eyebrow" }, facts, state && element("span", { class: "badge restricted" }, state)),
      heading,
      lacks.length > 0 &&
        element(
          "p",
          { class: "lacks" },
          words.lacks,
          lacks.flatMap((piece) => [" ", element("s", { dir: "auto" }, piece)]),
        ),
      trail.length > 0 && element("p", { class: "trail" }, above),
    );
    const addExcerpt = async () => {
      const [field, text] = await highlighter.excerpt(record, page);
      if (!text) return;
      const name = element("span", { class: "field" }, `${field}:`);
      heading.after(element("p", { class: "excerpt" }, name, " ", element("bdi", {}, highlighter.marked(text))));
    };
    const isIntroduction = () => !trail.length && highlighter.missingFrom(record).length > 0;
    return { item, addExcerpt, isIntroduction };
  };

  siteSearch.hits = { Highlighter, hit };
}
