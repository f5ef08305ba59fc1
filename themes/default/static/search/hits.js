// One hit, in the markup that search.html gives it on the server.
import { element } from "../dom.js";
import { parse } from "./query.js";
import { words } from "./words.js";

const TOKEN = /([\p{L}\p{N}]+)/gu;
const [BEFORE, LENGTH] = [60, 220];

export function hitRenderer(query, stemmer) {
  const clauses = parse(query).flat().filter((clause) => !clause.excluded);
  const answers = (word, { words: own, prefix, exact }) =>
    own.some((wanted) => word === wanted || (prefix && word.startsWith(wanted)) || (!exact && stemmer.answers(wanted, word)));
  const isWanted = (token) => words(token).some((word) => clauses.some((clause) => answers(word, clause)));
  const marked = (text) => text.split(TOKEN).map((piece, index) => (index % 2 && isWanted(piece) ? element("mark", {}, piece) : piece));

  function excerpt(text) {
    const found = [...text.matchAll(TOKEN)].find((token) => isWanted(token[0]))?.index ?? 0;
    const start = found > BEFORE ? text.lastIndexOf(" ", found - BEFORE - 1) + 1 : 0;
    const end = text.indexOf(" ", start + LENGTH);
    return (start ? "… " : "") + (end < 0 ? text.slice(start) : `${text.slice(start, end)} …`);
  }

  return ({ url, title, reference, dates, level, state, trail, text }) => {
    const facts = [reference && element("b", {}, reference), " ", [level, dates].filter(Boolean).join(" · "), " "];
    return element(
      "li",
      {},
      element("p", { class: "eyebrow" }, facts, state && element("span", { class: "badge restricted" }, state)),
      element("h2", {}, element("a", { dir: "auto", href: url }, marked(title))),
      text && element("p", { dir: "auto", class: "excerpt" }, marked(excerpt(text))),
      trail.length > 0 && element("p", { class: "trail" }, trail.map(([name, href]) => element("a", { dir: "auto", href }, name))),
    );
  };
}
