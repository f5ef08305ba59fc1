// Words and stems, as in publisher/fulltext/words.py and stems.py. The rules come with the index.
"use strict";

siteSearch.Language = class {
  constructor(rules) {
    const letter = `(?:(?![${rules.unspaced}])[\\p{L}\\p{Nl}\\p{No}])`;
    const inWord = "[\\p{L}\\p{N}_";
    const everywhere = (source) => new RegExp(source, "gu");
    this.rules = rules;
    this.letter = letter;
    this.patterns = {
      word: everywhere(`\\p{Nd}+|[${rules.unspaced}]|${letter}+`),
      run: everywhere(`\\p{Nd}+|[${rules.unspaced}]+|${letter}+`),
      apostrophe: everywhere(`[${rules.apostrophes}]`),
      dropped: everywhere(`(?![\\u3099\\u309a])\\p{M}|[${rules.invisible}]`),
      replaced: everywhere(`[${Object.keys(rules.letters).join("")}]`),
      writtenOut: everywhere(rules.writtenOut),
      innerBracket: everywhere(`(?<=${letter})[${rules.brackets}](?=${letter})`),
      addedOn: everywhere(`(?<!${inWord}'])(?:${rules.elided})'(?=${letter}{2})|(?<=${letter})'s(?!${inWord}])`),
      joint: everywhere(`(?<=${letter})'(?=${letter})|(?<=${letter})(?<!${letter}{2})\\.(?=${letter}(?!${letter}))`),
      ending: new RegExp(`(?<=\\P{Nd}{3})(?:${rules.endings})$`, "u"),
      partStart: everywhere(rules.partStart),
    };
  }

  #plain(text) {
    const { apostrophe, dropped, replaced, innerBracket } = this.patterns;
    const letters = text.replace(apostrophe, "'").normalize("NFKD").toLowerCase().replace(dropped, "");
    return letters
      .replace(replaced, (letter) => this.rules.letters[letter])
      .normalize("NFC")
      .replace(innerBracket, "");
  }

  words(text) {
    const found = this.#plain(text).match(this.patterns.word) ?? [];
    return found.map((word) => word.replace(this.patterns.writtenOut, "").replace(/^0+(?=.)/, ""));
  }

  // What a piece of a query asks for: single words, and rows of letters in a script without spaces.
  typedWords(piece) {
    const { addedOn, joint, run } = this.patterns;
    return (this.#plain(piece).replace(addedOn, "").replace(joint, "").match(run) ?? []).map((own) => this.words(own));
  }

  isNumber(word) {
    return /^\p{Nd}/u.test(word);
  }

  stem(word) {
    return [1, 2, 3].reduce((rest) => rest.replace(this.patterns.ending, ""), word);
  }

  tails(root) {
    const { shortestHead, shortestPart, longestCompound } = this.rules;
    if (root.length > longestCompound) return [];
    const starts = [...root.matchAll(this.patterns.partStart)].map((found) => found.index);
    return starts
      .filter((start) => start >= shortestHead && root.length - start >= shortestPart - 1)
      .map((start) => root.slice(start));
  }

  isSoughtInside(root) {
    return root.length >= this.rules.shortestPart && !this.isNumber(root);
  }

  // How well a word in a text answers a word in a query, or 0.
  closeness(wanted, word, root = this.stem(wanted)) {
    const { sameWord, sameStem, inside } = this.rules.closeness;
    if (word === wanted) return sameWord;
    if (!word.includes(root)) return 0;
    const other = this.stem(word);
    if (root === other) return sameStem;
    if (this.isSoughtInside(root))
      return [other, ...this.tails(other)].some((part) => part.startsWith(root)) ? inside : 0;
    return this.tails(other).includes(root) ? inside : 0;
  }
};
