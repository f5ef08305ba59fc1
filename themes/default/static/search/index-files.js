// Loads and unpacks the files of the index. The modules in publisher/site/search/ write and describe them.
"use strict";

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

  class Index {
    constructor(contents) {
      this.contents = contents;
      this.rules = contents.rules;
      this.language = new siteSearch.Language(contents.rules);
      this.size = 0;
      this.parts = contents.parts.map((part) => ({ ...part, offset: (this.size += part.size) - part.size }));
      this.directory = contents.postings.split(" ");
    }

    #file = remembered(load);

    #entries = remembered(async (name) => {
      const file = await load(`words/${name}.js`);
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

    async ownEntries(word, key = this.language.stem(word)) {
      return (await this.entries(key)).filter((entry) => entry.word === word && entry.places.length);
    }

    // Calls `visit` with field, unit, weight, the number of units beneath and, if they are wanted, the places.
    eachPosting(entry, wantsPlaces, visit) {
      const [numbers, places] = [new Numbers(entry.postings), new Numbers(entry.places)];
      while (numbers.hasMore) {
        const { offset } = this.parts[numbers.next()];
        for (let fields = numbers.next(); fields > 0; fields--) {
          const [field, count] = [this.rules.fields[numbers.next()], numbers.next()];
          const [steps, weights] = [numbers.take(count), numbers.take(count)];
          const descendants = field === "title" ? numbers.take(count) : null;
          for (let at = 0, unit = offset; at < count; at++) {
            visit(field, (unit += steps[at]), weights[at], descendants?.[at] ?? 0, wantsPlaces && places.places());
          }
        }
      }
    }

    partOf(unit) {
      return this.parts.findLast((part) => part.offset <= unit);
    }

    // Has a row for each unit of the part, with the fields of `Table` in publisher/fulltext/parts.py.
    table = remembered(async (part) => {
      const { folders, levels, columns } = await load(`${part.name}/${part.table}.js`);
      const own = {};
      for (const [name, text] of Object.entries(columns)) own[name] = await column(text);
      const rows = summed(own.aid).map((aid, row) => {
        const [first, last] = [own.first[row], own.first[row] + own.length[row]];
        const level = levels[own.level[row]];
        return { folder: folders[aid], level, digital: own.digital[row], first, last, spans: [] };
      });
      for (let at = 0; at < own.spans.length; at += 3) rows[own.spans[at]].spans.push(own.spans.slice(at + 1, at + 3));
      for (const row of rows) if (row.first && !row.spans.length) row.spans.push([row.first, row.last]);
      return rows;
    });

    // For each row of the part that has any, its index terms. Each is a kind and a name.
    terms = remembered(async (part) => {
      const { terms, rows, mentions } = await this.#file(`${part.name}/${part.names}.js`);
      const [numbers, found] = [await column(mentions), []];
      summed(await column(rows)).forEach((row, at) => (found[row] ??= []).push(terms[numbers[at]]));
      return found;
    });

    async findingAidTitle(unit, folder) {
      const part = this.partOf(unit);
      return new Map((await this.#file(`${part.name}/${part.names}.js`)).aids).get(folder);
    }

    // By "title" or "reference", for each row of the part.
    async sortKeys(part, sort) {
      const { keys, rows } = await this.#file(`${part.name}/${part[sort]}.js`);
      return (await column(rows)).map((number) => keys[number]);
    }

    // Its `texts` may be only their opening. `allTexts()` loads the rest.
    async record(unit) {
      const { recordsInAFile, checkLength } = this.contents;
      const part = this.partOf(unit);
      const [number, row] = [Math.floor((unit - part.offset) / recordsInAFile), (unit - part.offset) % recordsInAFile];
      const check = part.checks.slice(number * checkLength, (number + 1) * checkLength);
      const { above, trails, records, longer } = await this.#file(`${part.name}/${number}-${check}.js?${part.version}`);
      const record = Object.fromEntries(RECORD_FIELDS.map((name, at) => [name, records[row][at]]));
      const [name, place] = longer[row] ?? [];
      const allTexts = async () => (name ? (await this.#file(`${part.name}/${name}.js`))[place] : record.texts);
      return { ...record, trail: trails[row].map((step) => above[step]), allTexts };
    }

    // The words that begin with up to three letters: each with its spelling, and roughly how common it is.
    async spellings(start) {
      const directory = (await this.#file(`words/${this.contents.spellings}.js`)).split(" ");
      const lists = await Promise.all(filesBetween(directory, start, start + LAST_LETTER).map(this.#spellings));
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

  let latest = {};

  // Asks the host, past every cache, which index is the present one. All other files are named by their content.
  siteSearch.currentIndex = async () => {
    const name = await load(`current.js?${Date.now()}`);
    if (name !== latest.name) latest = { name, index: new Index(await load(`words/${name}.js`)) };
    return latest.index;
  };
}
