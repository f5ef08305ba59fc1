// Loads and unpacks the files of the index. The modules in publisher/search_index/browser/ write and describe them.
"use strict"; // for index format 4

{
  const { remembered, run } = siteSearch;
  const RECORD_FIELDS = [
    "url",
    "title",
    "reference",
    "dates",
    "level",
    "state",
    "preview",
    "orderCode",
    "prose",
    "texts",
  ];
  const LAST_LETTER = "\uffff";

  const load = async (path) => {
    const content = await run(`index/${path}`);
    if (content === undefined) throw new Error(`${path} is no file of the index`);
    return content;
  };

  const unpacked = async (text) => {
    const letters = atob(text.replaceAll("-", "A"));
    const bytes = new Uint8Array(letters.length).map((_, at) => letters.charCodeAt(at));
    const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"));
    return new Uint8Array(await new Response(stream).arrayBuffer());
  };

  class Numbers {
    at = 0;

    constructor(bytes) {
      this.bytes = bytes;
    }

    get hasMore() {
      return this.at < this.bytes.length;
    }

    next() {
      let [number, shift, byte] = [0, 0, 128];
      for (; byte > 127; shift += 7) {
        byte = this.bytes[this.at++];
        number |= (byte & 127) << shift;
      }
      return number;
    }

    take(count) {
      return new Int32Array(count).map(() => this.next());
    }

    rest() {
      const numbers = [];
      while (this.hasMore) numbers.push(this.next());
      return numbers;
    }

    takeBytes(count) {
      return this.bytes.subarray(this.at, (this.at += count));
    }

    // The positions of one posting.
    places() {
      const first = this.next();
      if (first % 2 === 0) return [first >> 1];
      const places = [this.next()];
      while (places.length < first >> 1) places.push(places.at(-1) + this.next());
      return places;
    }
  }

  const column = async (text) => new Numbers(await unpacked(text)).rest();
  const summed = (steps, sum = 0) => steps.map((step) => (sum += step));

  // The names of the files that may hold the keys from `low` to `high`.
  const filesBetween = (directory, low, high) => {
    const names = [];
    for (let at = 0; at + 1 < directory.length && directory[at] <= high; at += 2) {
      const [first, files, following = LAST_LETTER] = directory.slice(at, at + 3);
      const hasOneKey = files.startsWith("=");
      if (first >= low || (!hasOneKey && following > low)) names.push(...files.replace("=", "").split("+"));
    }
    return names;
  };

  // The words of the descriptions, or those of the scanned pages.
  class Index {
    // A unit that was withdrawn leaves a gap among the numbers in the files. `#units` closes the gaps.
    #units;

    constructor(contents, language, folder = "words") {
      Object.assign(this, { contents, language, folder, rules: language.rules, size: 0, parts: [] });
      this.directory = contents.postings.split(" ");
      let first = 0;
      for (const { gaps = [], ...part } of contents.parts) {
        this.parts.push({ ...part, gaps, first, offset: this.size });
        this.size += part.size;
        first += gaps.reduce((sum, [, length]) => sum + length, part.size);
      }
      this.#units = new Int32Array(first + 1).fill(1, 1);
      for (const part of this.parts) {
        for (const [start, length] of part.gaps)
          this.#units.fill(0, part.first + start + 1, part.first + start + length + 1);
      }
      for (let number = 1; number <= first; number++) this.#units[number] += this.#units[number - 1];
    }

    file = remembered(load);

    #entries = remembered(async (name) => {
      const file = await load(`${this.folder}/${name}.js`);
      const [postings, places] = (await Promise.all([file.postings, file.places].map(unpacked))).map(
        (bytes) => new Numbers(bytes),
      );
      const words = file.words.split(" ");
      const lengths = postings.take(2 * words.length);
      return words.map((word, number) => ({
        word,
        postings: postings.takeBytes(lengths[number]),
        places: places.takeBytes(lengths[words.length + number]),
      }));
    });

    // All that is filed under a key, or under the keys that begin with it, and whatever shares their files.
    // An entry under a tail has no places, and a pointer has no postings either.
    async entries(key, isBeginning = false) {
      const names = filesBetween(this.directory, key, isBeginning ? key + LAST_LETTER : key);
      return (await Promise.all(names.map(this.#entries))).flat();
    }

    // All that is filed under the key of a stem that begins so.
    async entriesFrom(start) {
      return (await Promise.all(this.language.keyStarts(start).map((key) => this.entries(key, true)))).flat();
    }

    async ownEntries(word, key = this.language.key(word)) {
      return (await this.entries(key)).filter((entry) => entry.word === word && entry.places.length);
    }

    // Calls `visit` with field, unit, weight, the number of units beneath and, if they are wanted, the places.
    eachPosting(entry, wantsPlaces, visit) {
      const [numbers, places] = [new Numbers(entry.postings), new Numbers(entry.places)];
      while (numbers.hasMore) {
        const { first } = this.parts[numbers.next()];
        for (let fields = numbers.next(); fields > 0; fields--) {
          const [field, count] = [this.rules.fields[numbers.next()], numbers.next()];
          const [steps, weights] = [numbers.take(count), numbers.take(count)];
          const spans = field === "title" || field === "@" ? numbers.take(count) : null;
          for (let at = 0, number = first; at < count; at++) {
            const unit = this.#units[(number += steps[at])];
            const descendants = spans ? this.#units[number + spans[at] + 1] - unit - 1 : 0;
            visit(field, unit, weights[at], descendants, wantsPlaces && places.places());
          }
        }
      }
    }

    partOf(unit) {
      return this.parts.findLast((part) => part.offset <= unit);
    }

    // Has a row for each unit of the part, with the fields of `FacetTable` in publisher/search_index/parts.py.
    table = remembered(async (part) => {
      const { levels, columns } = await load(`${part.name}/${part.table}.js`);
      const own = {};
      for (const [name, text] of Object.entries(columns)) own[name] = await column(text);
      const rows = own.level.map((level, row) => {
        const [first, last] = [own.first[row], own.first[row] + own.length[row]];
        return { level: levels[level], digital: own.digital[row], first, last, spans: [] };
      });
      for (let at = 0; at < own.spans.length; at += 3) rows[own.spans[at]].spans.push(own.spans.slice(at + 1, at + 3));
      for (const row of rows) if (row.first && !row.spans.length) row.spans.push([row.first, row.last]);
      return rows;
    });

    // For each row of the part that has any, its index terms. Each is a kind and a name.
    terms = remembered(async (part) => {
      const { terms, rows, mentions } = await this.file(`${part.name}/${part.terms}.js`);
      const [numbers, found] = [await column(mentions), []];
      summed(await column(rows)).forEach((row, at) => (found[row] ??= []).push(terms[numbers[at]]));
      return found;
    });

    // The first unit of each finding aid, the folder and title of the largest, and the commonest index terms.
    overview = remembered(async () => {
      const { starts, aids, terms, others, units } = await load(`words/${this.contents.overview}.js`);
      const numbers = new Numbers(await unpacked(units));
      const withUnits = (names) => new Map(names.map((name) => [name, summed(numbers.take(numbers.next()))]));
      const kinds = this.rules.termKinds.map((kind) => [kind, withUnits(terms[kind])]);
      return { starts: summed(await column(starts)), aids, others, terms: Object.fromEntries(kinds) };
    });

    // By "title" or "reference", for each row of the part.
    async sortKeys(part, sort) {
      const { keys, rows } = await this.file(`${part.name}/${part[sort]}.js`);
      return (await column(rows)).map((number) => keys[number]);
    }

    // Its `texts` may be only their opening. `allTexts()` loads the rest.
    async record(unit) {
      const { recordsInAFile, checkLength } = this.contents;
      const part = this.partOf(unit);
      const own = part.gaps.reduce((sum, [start, length]) => sum + (start <= sum ? length : 0), unit - part.offset);
      const number = Math.floor(own / recordsInAFile);
      const row = unit - this.#units[part.first + number * recordsInAFile];
      const check = part.checks.slice(number * checkLength, (number + 1) * checkLength);
      const { above, trails, records, longer } = await this.file(`${part.name}/${number}-${check}.js?${part.version}`);
      const record = Object.fromEntries(RECORD_FIELDS.map((name, at) => [name, records[row][at]]));
      const [name, place] = longer[row] ?? [];
      const allTexts = async () => (name ? (await this.file(`${part.name}/${name}.js`))[place] : record.texts);
      return { ...record, trail: trails[row].map((step) => above[step]), allTexts };
    }

    // The words that begin with up to three letters: each with its spelling, and roughly how common it is.
    async spellings(start) {
      const directory = (await this.file(`words/${this.contents.spellings}.js`)).split(" ");
      const names = this.language.keyStarts(start).flatMap((key) => filesBetween(directory, key, key + LAST_LETTER));
      const lists = await Promise.all([...new Set(names)].map(this.#spellings));
      return lists.flat().filter(({ word }) => word.startsWith(start));
    }

    #spellings = remembered(async (name) => {
      const pairs = (await load(`words/${name}.js`)).matchAll(/(\S+) (\d+)/g);
      return [...pairs].map(([, spelling, commonness]) => ({
        word: this.language.words(spelling)[0] ?? "",
        spelling,
        commonness: Number(commonness),
      }));
    });
  }

  Object.assign(siteSearch, { Index, column });
  let latest = {};

  // Asks the host, past every cache, which index is the present one. All other files are named by their content.
  siteSearch.currentIndex = async () => {
    const name = await load(`current.js?${Date.now()}`);
    if (name !== latest.name) {
      const contents = await load(`words/${name}.js`);
      latest = { name, index: new Index(contents, new siteSearch.Language(contents.rules)) };
    }
    return latest.index;
  };
}
