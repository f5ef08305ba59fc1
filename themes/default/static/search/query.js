// Reads a query as publisher/search_index/query.py does.
"use strict"; // for index format 4

{
  const PIECE = /(-?)(?:([\p{L}\p{Nl}\p{No}]+):)?(?:"([^"]*)"?|(\S+))/gu;
  const OPERATORS = ["OR", "ODER", "AND", "UND", "NOT", "NICHT"];
  const FORM_FIELDS = ["title", "reference", "creator", "term"];
  const [LONGEST, MOST_CLAUSES, MOST_YEARS] = [300, 16, 100];
  const FLAGS = { excluded: false, exact: false, prefix: false };
  const PLAIN = { words: [], field: "", ...FLAGS, years: null, typed: "", joined: [], synonyms: [] };

  const pieces = (text) =>
    [
      ...text
        .slice(0, LONGEST)
        .replace(/[„“”«»]/g, '"')
        .matchAll(PIECE),
    ].slice(0, MOST_CLAUSES);

  const bareYears = (text, [earliest, latest]) => {
    const [, from, to = from] = text.match(/^\(?(\d{4})(?:[-–](\d{4}))?[).,;]*$/) ?? [];
    const [first, last] = [Number(from), Number(to)];
    return earliest <= first && first <= last && last <= Math.min(latest, first + MOST_YEARS) ? [first, last] : null;
  };

  const clausesOf = (language, name, value, isQuoted, excluded) => {
    let field = new Map(language.rules.fieldByName).get(language.words(name).join("")) ?? "";
    if (field === "year") {
      const [, from, dash, to] = value.match(/^(\d{1,4})?(-|\.\.)?(\d{1,4})?$/) ?? [];
      const years = [Number(from ?? 1), Number(to ?? (dash ? 9999 : from))].sort((a, b) => a - b);
      if (from || to) return [{ ...PLAIN, excluded, years }];
      field = "";
    }
    const text = field || !name ? value : `${name} ${value}`;
    const runs = language.typedWords(text);
    if (!runs.length) return [];
    const years = field || isQuoted ? null : bareYears(text, language.rules.years);
    const hasNumber = runs.some((run) => language.isNumber(run[0]));
    if (years || isQuoted || (runs.length > 1 && (excluded || hasNumber))) {
      return [{ ...PLAIN, words: language.words(text), field, excluded, exact: true, years }];
    }
    return runs.map((words, number) => {
      const prefix = value.endsWith("*") && number === runs.length - 1 && words.length === 1;
      return { ...PLAIN, words, field, excluded, exact: words.length > 1, prefix };
    });
  };

  const isPlain = ({ exact, prefix, excluded, years }) => !(exact || prefix || excluded || years);
  const wanted = (clauses) => clauses.filter((clause) => clause.words.length && !clause.excluded);

  const withoutStopWords = (language, clauses) => {
    const others = clauses.filter((clause) => {
      const typed = clause.typed.split(":").at(-1);
      const isListed = isPlain(clause) && language.rules.stopWords.includes(clause.words[0]);
      return !(isListed && typed !== typed.toUpperCase()) && typed.toLowerCase() !== "n°";
    });
    return wanted(others).length ? others : clauses;
  };

  // The word that these clauses make together, in a list, or an empty list.
  const madeOf = (language, clauses) => {
    const fits = (own) => isPlain(own) && own.field === clauses[0].field && !language.isNumber(own.words[0]);
    return clauses.length > 1 && clauses.every(fits) ? [language.joined(clauses.map((own) => own.words[0]))] : [];
  };

  const synonymsOf = (language, typed) => {
    const isTyped = (entry) => typed.some((word) => language.meansTheSame(word, entry.join("")));
    const groups = language.rules.synonyms.filter((group) => group.some(isTyped));
    return groups.flat().filter((entry) => entry.length > 1 || !isTyped(entry));
  };

  // Gives each plain word the words that it makes with each neighbour, and the synonyms of them all.
  const widened = (language, clauses) =>
    clauses.map((clause, at) => {
      if (!isPlain(clause)) return clause;
      const pairs = [clauses.slice(Math.max(0, at - 1), at + 1), clauses.slice(at, at + 2)];
      const joined = [...new Set([...clause.joined, ...pairs.flatMap((pair) => madeOf(language, pair))])];
      return { ...clause, joined, synonyms: synonymsOf(language, [...clause.words, ...joined]) };
    });

  // Alternatives, each a list of clauses that must all hold.
  const parse = (language, text) => {
    const alternatives = [[]];
    let negate = false;
    for (const [typed, minus, name = "", quoted = "", bare = ""] of pieces(text)) {
      if (["OR", "ODER"].includes(bare)) alternatives.push([]);
      else if (!OPERATORS.includes(bare)) {
        const found = clausesOf(language, name, quoted || bare, !bare, Boolean(minus) || negate);
        alternatives.at(-1).push(...found.map((clause) => ({ ...clause, typed, joined: madeOf(language, found) })));
      }
      negate = ["NOT", "NICHT"].includes(bare);
    }
    return alternatives
      .filter((clauses) => clauses.length)
      .map((clauses) => widened(language, withoutStopWords(language, clauses).slice(0, MOST_CLAUSES)));
  };

  // The query, with what was typed into the form for searching by field.
  const withFields = (query, given) => {
    const parts = FORM_FIELDS.flatMap((field) => {
      let value = given(field).trim();
      if (field === "reference" && value && !value.endsWith("*")) value = `"${value.replaceAll('"', " ")}"`;
      return pieces(value).map(([whole, minus, name]) =>
        OPERATORS.includes(whole) || name ? whole : `${minus}${field}:${whole.slice(minus.length)}`,
      );
    });
    return [query, ...parts].filter(Boolean).join(" ");
  };

  // The query without each of its pieces in turn, if it has a few.
  const shorterQueries = (query) => {
    const typed = pieces(query).map(([whole]) => whole);
    if (typed.length < 2 || typed.length > 6 || typed.some((piece) => OPERATORS.includes(piece))) return [];
    return [...new Set(typed.map((_, gap) => typed.filter((_, number) => number !== gap).join(" ")))];
  };

  siteSearch.query = { FORM_FIELDS, PLAIN, isPlain, parse, shorterQueries, wanted, withFields };
}
