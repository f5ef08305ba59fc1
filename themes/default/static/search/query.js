// Reads a query exactly as publisher/fulltext/query.py does.
import { isNumber, words } from "./words.js";

const FIELDS = {
  title: "title titel titre titolo",
  reference: "reference ref signatur cote segnatura",
  creator: "creator provenienz producteur produttore",
  term: "term index person place subject ort schlagwort",
  year: "year jahr annee anno",
};
const PIECE = /(-?)(?:(\p{L}+):)?(?:"([^"]*)"?|(\S+))/gu;
const [LONGEST, MOST_CLAUSES] = [300, 16];

function clauses(name, value, isQuoted, excluded) {
  let field = Object.keys(FIELDS).find((key) => FIELDS[key].split(" ").includes(words(name).join(""))) ?? "";
  if (field === "year") {
    const [, from, dash, to] = value.match(/^(\d{1,4})?(-|\.\.)?(\d{1,4})?$/) ?? [];
    const years = [Number(from ?? 1), Number(to ?? (dash ? 9999 : from))].sort((a, b) => a - b);
    if (from || to) return [{ words: [], field: "", excluded, exact: false, prefix: false, years }];
    field = "";
  }
  const found = words(field ? value : `${name} ${value}`);
  const clause = (own, exact, prefix) => ({ words: own, field, excluded, exact, prefix, years: null });
  if (!found.length) return [];
  if (isQuoted || (found.length > 1 && (excluded || found.some(isNumber)))) return [clause(found, true, false)];
  return found.map((word, index) => clause([word], false, value.endsWith("*") && index === found.length - 1));
}

// Alternatives, each a list of clauses that must all hold.
export function parse(text) {
  const alternatives = [[]];
  let negate = false;
  const pieces = [...text.slice(0, LONGEST).replace(/[„“”«»]/g, '"').matchAll(PIECE)].slice(0, MOST_CLAUSES);
  for (const [, minus, name = "", quoted = "", bare = ""] of pieces) {
    if (["OR", "ODER"].includes(bare)) alternatives.push([]);
    else if (!["AND", "UND", "NOT", "NICHT"].includes(bare)) {
      alternatives.at(-1).push(...clauses(name, quoted || bare, !bare, Boolean(minus) || negate));
    }
    negate = ["NOT", "NICHT"].includes(bare);
  }
  return alternatives.filter((own) => own.length).map((own) => own.slice(0, MOST_CLAUSES));
}
