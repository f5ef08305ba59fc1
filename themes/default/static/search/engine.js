// Finds the units that answer a query, with Pagefind.
import { failures, fetched, FOLDER, partNamed, remembered, unpacked } from "./parts.js";
import { parse } from "./query.js";
import { isNumber, Stemmer } from "./words.js";

const END = "þ";
const FIELDS = ["title", "reference", "creator", "term"];
// For each field, and last for the parts of compounds. The weights are those of the Whoosh engine.
const BOOSTS = [3, 2, 1.5, 2, 1, 0.5];
const USUAL_LENGTHS = [6, 5, 5, 8, 40, 10];
const PARTS = 5;
const PART_OF_A_WORD = 0.3;
const CODE_BONUS = 1000;

const fieldAt = (unit, location) => unit.ends.filter((end) => end <= location).length;

// Pagefind's own scores cannot be compared between parts, so a hit is scored from where its words stand.
function score(unit, fields) {
  return [...new Set(fields)].reduce((best, field) => {
    const count = fields.filter((other) => other === field).length;
    const length = (unit.ends[field] ?? unit.ends[field - 1] + 10) - (unit.ends[field - 1] ?? 0);
    return Math.max(best, (BOOSTS[field] * 2.2 * count) / (count + 1.2 * (0.4 + (0.6 * length) / USUAL_LENGTHS[field])));
  }, 0);
}

// `places` has, for each word of a phrase, where it stands in each unit.
function phraseStarts(unit, places) {
  const isStart = (start) => places.every((word, index) => word.get(unit)?.includes(start + index));
  const starts = places[0]?.get(unit) ?? [];
  return places.length === 1 ? starts : starts.filter((start) => isStart(start) && fieldAt(unit, start) === fieldAt(unit, start + places.length - 1));
}

// Most for the unit whose reference code is the query, and less where the query is part of a code.
function codeBonus(unit, places) {
  const starts = phraseStarts(unit, places).filter((start) => FIELDS[fieldAt(unit, start)] === "reference");
  if (starts.includes(unit.ends[0]) && unit.referenceLength === places.length) return 2 * CODE_BONUS;
  return starts.length && places.length > 1 ? CODE_BONUS : 0;
}

async function startPagefind() {
  const { createInstance } = await import(new URL("main/pagefind.js", FOLDER));
  const pagefind = createInstance({ basePath: `${FOLDER.pathname}main/`, noWorker: true });
  await pagefind.filters(); // returns when it has loaded
  return pagefind;
}

export class Engine {
  static async open() {
    const started = startPagefind();
    started.catch(() => {}); // an archive that is too large has no Pagefind
    return new Engine(await (await fetched("parts.json")).json(), [started]);
  }

  constructor(contents, unused) {
    this.contents = contents;
    this.stemmer = new Stemmer(contents);
    // One Pagefind for the whole archive, or one for the few parts that hold a finding aid.
    this.opened = remembered(async (folder) => {
      const [pagefind, ...parts] = await Promise.all([unused.pop() ?? startPagefind(), ...this.parts(folder).map(partNamed)]);
      await Promise.all(parts.map(({ name }) => pagefind.mergeIndex(`${FOLDER.pathname}${name}/`)));
      return { pagefind, parts: new Map(parts.map((part) => [part.name, part])) };
    });
  }

  parts(folder) {
    return Object.keys(this.contents.parts).filter((part) => !folder || this.contents.parts[part].includes(folder));
  }

  // A map from each matching unit to its score.
  async match(query, folder, hasFilter) {
    if (!query.trim()) return hasFilter ? this.everything(folder) : new Map();
    const scores = new Map();
    for (const clauses of parse(query)) {
      for (const [unit, score] of await this.allOf(clauses, folder)) scores.set(unit, Math.max(score, scores.get(unit) ?? 0));
    }
    return scores;
  }

  async everything(folder) {
    const parts = await Promise.all(this.parts(folder).map(partNamed));
    return new Map(parts.flatMap((part) => part.table.position.map((_, row) => [part.unit(row), 0])));
  }

  async allOf(clauses, folder) {
    const ask = remembered((term) => this.ask(term, folder));
    const wanted = clauses.filter((clause) => !clause.excluded && !clause.years);
    const matches = await Promise.all(clauses.map((clause) => clause.years || this.matching(clause, ask)));
    const places = await Promise.all(wanted.flatMap((clause) => clause.words).map((word) => ask(this.stemmer.stem(word) + END)));
    const start = wanted.length ? matches[clauses.indexOf(wanted[0])] : await this.everything(folder);
    const found = new Map();
    for (const unit of start.keys()) {
      const holds = ({ years, excluded }, index) => (years ? unit.first <= years[1] && unit.last >= years[0] : matches[index].has(unit)) !== excluded;
      if (clauses.every(holds)) found.set(unit, matches.reduce((sum, scores) => sum + (scores.get?.(unit) ?? 0), codeBonus(unit, places)));
    }
    return found;
  }

  // The scores for one word or phrase. A word itself counts more than a longer one that begins with it.
  async matching({ words, field, exact, prefix }, ask) {
    const stems = words.map((word) => this.stemmer.stem(word));
    const isOpen = prefix || (!exact && !isNumber(stems[0]) && stems[0].length >= this.stemmer.shortest);
    const [longer, ...places] = await Promise.all([isOpen ? ask(prefix ? words[0] : stems[0]) : [], ...stems.map((stem) => ask(stem + END))]);
    const scores = new Map();
    const add = (unit, locations, factor) => {
      const fields = locations.map((location) => fieldAt(unit, location)).filter((at) => (field ? FIELDS[at] === field : at < PARTS || !(exact || prefix)));
      if (fields.length) scores.set(unit, Math.max(scores.get(unit) ?? 0, factor * score(unit, fields)));
    };
    for (const [unit, locations] of longer) add(unit, locations, prefix ? 1 : PART_OF_A_WORD);
    for (const unit of places[0].keys()) add(unit, phraseStarts(unit, places), 1);
    const rarity = Math.log(1 + this.contents.units / (1 + scores.size));
    for (const [unit, own] of scores) scores.set(unit, own * rarity);
    return scores;
  }

  // Where one word stands in each unit. Given several, Pagefind would ignore those that a part lacks.
  async ask(term, folder) {
    const { pagefind, parts } = await this.opened(folder);
    const failed = failures.length;
    // Pagefind loads the one chunk in which a term would stand, though longer words may go on in the next ones.
    const further = new Set([...parts.values()].flatMap((part) => part.table.chunkStarts.filter((start) => start.startsWith(term))));
    if (further.size) await pagefind.preload([term, ...further].join(" "));
    const { results } = await pagefind.search(term);
    if (failures.length > failed) throw failures.at(-1);
    const found = new Map();
    for (const { id, words } of results) {
      const [name, row] = id.split("_");
      if (parts.has(name)) found.set(parts.get(name).unit(Number(row)), words);
    }
    return found;
  }

  async record({ part, row }) {
    const size = this.contents.records;
    const [url, title, reference, dates, level, state, trail, text] = (await unpacked(`${part}/records-${Math.floor(row / size)}.bin`))[row % size];
    return { url, title, reference, dates, level, state, trail, text };
  }

  // A function that gives a unit's key for sorting by "title" or "reference".
  async sortKeys(units, name) {
    const parts = [...new Set(units.map((unit) => unit.part))];
    const keys = new Map(await Promise.all(parts.map(async (part) => [part, (await unpacked(`${part}/order.bin`))[name]])));
    return (unit) => keys.get(unit.part)[unit.row];
  }
}
