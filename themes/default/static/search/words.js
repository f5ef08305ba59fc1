// Words, as in publisher/search_index/words.py, stems.py and spellings.py. The rules come with the index.
"use strict"; // for index format 4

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
      doubled: everywhere(rules.doubled),
      noSpelling: new RegExp(rules.noSpelling, "u"),
      spellings: rules.spellings.map(([pattern, replacement]) => [everywhere(pattern), replacement]),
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

  joined(parts) {
    return parts.join("").replace(this.patterns.writtenOut, "");
  }

  withoutNumberSigns(code) {
    return code.filter((word, at) => at === code.length - 1 || !this.rules.numberSigns.includes(word));
  }

  stem(word) {
    return [1, 2, 3].reduce((rest) => rest.replace(this.patterns.ending, ""), word);
  }

  #respelled = (word) => this.patterns.spellings.reduce((rest, rule) => rest.replace(...rule), word);

  spellingKey = (word) => this.#respelled(word).replace(this.patterns.doubled, "");

  key(word) {
    return this.spellingKey(this.stem(word));
  }

  // How the key of a stem may begin if the stem begins so.
  keyStarts(start) {
    const key = this.spellingKey(start);
    const others = this.rules.continuations.split(" ").map((letters) => this.spellingKey(start + letters));
    return [key, ...new Set(others.filter((other) => !other.startsWith(key)))];
  }

  // Where a later part may begin that has at least so many letters.
  partStarts(word, shortest) {
    const { shortestHead, longestCompound } = this.rules;
    const starts = word.length > longestCompound ? [] : [...word.matchAll(this.patterns.partStart)];
    return starts.map(({ index }) => index).filter((start) => start >= shortestHead && word.length - start >= shortest);
  }

  tails(root) {
    return this.partStarts(root, this.rules.shortestPart - 1).map((start) => root.slice(start));
  }

  #isInside(root, parts) {
    return root.length >= this.rules.shortestPart
      ? parts.some((part) => part.startsWith(root))
      : parts.includes(root, 1);
  }

  // How well a word in a text answers a word in a query, or 0.
  closeness(wanted, word) {
    const { closeness, shortestKey, shortestPart } = this.rules;
    if (word === wanted) return closeness.sameWord;
    const [[root, key], [other, otherKey]] = [this.#forms(wanted), this.#forms(word)];
    if (root === other) return closeness.sameStem;
    const parts = () => [other, ...this.tails(other)];
    if (other.includes(root) && !this.isNumber(root) && this.#isInside(root, parts())) return closeness.inside;
    if (!otherKey.includes(key) || this.patterns.noSpelling.test(wanted)) return 0;
    const isShort = key.length < shortestKey;
    if (key === otherKey) {
      return !isShort || this.spellingKey(wanted) === this.spellingKey(word) ? closeness.otherSpelling : 0;
    }
    const fold = isShort ? this.#respelled : this.spellingKey;
    const isInside = key.length >= shortestPart - 1 && this.#isInside(fold(root), parts().map(fold));
    return isInside ? closeness.otherSpellingInside : 0;
  }

  #known = new Map();

  #forms(word) {
    if (!this.#known.has(word)) this.#known.set(word, [this.stem(word), this.key(word)]);
    return this.#known.get(word);
  }

  meansTheSame(wanted, word) {
    return this.rules.sameMeaning.includes(this.closeness(wanted, word));
  }

  // How well a word answers one of the words of a clause, or 0.
  answers({ prefix, exact, joined, synonyms }, wanted, word) {
    const { sameWord, otherSpelling } = this.rules.closeness;
    if (prefix || exact) return (prefix ? word.startsWith(wanted) : word === wanted) ? sameWord : 0;
    const isSynonym = synonyms.some((own) => own.length === 1 && this.meansTheSame(own[0], word));
    return Math.max(isSynonym ? otherSpelling : 0, ...[wanted, ...joined].map((own) => this.closeness(own, word)));
  }
};
