// Cuts text into words exactly as publisher/fulltext/words.py does.
const LETTERS = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ð: "d", þ: "th", ı: "i", ς: "σ" };
const WORD = /\p{Nd}+|[\u3040-\u30ff\u3400-\u9fff]|(?:(?![\u3040-\u30ff\u3400-\u9fff])[\p{L}\p{Nl}\p{No}])+/gu;

export function words(text) {
  const plain = text.normalize("NFKD").toLowerCase().replace(/[ßæœøłđðþıς]/g, (letter) => LETTERS[letter]).replace(/\p{M}/gu, "");
  return (plain.match(WORD) ?? []).map((word) => word.replace(/(?<=[ao])e|(?<=[^aeq]u)e|(?<=^u)e/g, "").replace(/^0+(?=\d)/, ""));
}

export const isNumber = (word) => /^\p{Nd}/u.test(word);

export class Stemmer {
  constructor({ endings, shortest }) {
    this.ending = new RegExp(`(?<=\\D\\D\\D)(?:${endings})$`, "u");
    this.shortest = shortest;
  }

  stem(word) {
    return [1, 2, 3].reduce((rest) => rest.replace(this.ending, ""), word);
  }

  // Whether a word in a text answers a word in a query.
  answers(wanted, word) {
    const [root, other] = [this.stem(wanted), this.stem(word)];
    if (root === other || isNumber(root)) return root === other;
    const isInside = root.length >= this.shortest && (other.startsWith(root) || other.slice(3).includes(root));
    return isInside || (root.length >= this.shortest - 1 && other.slice(3).endsWith(root));
  }
}
