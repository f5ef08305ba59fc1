// Finds the units that answer a query, with Pagefind. publisher/site/browser_search.py writes what it reads.
import { root } from "../dom.js";
import { parse } from "./query.js";
import { isNumber, Stemmer } from "./words.js";

const FOLDER = new URL("pagefind/", root);
const [END, CODE] = ["þ", "ð"];
const FIELDS = ["title", "reference", "creator", "term"];
// For each field, and last for the parts of compounds. The weights are those of the Whoosh engine.
const BOOSTS = [3, 2, 1.5, 2, 1, 0.5];
const USUAL_LENGTHS = [6, 5, 5, 8, 40, 10];
const PARTS = 5;
const PART_OF_A_WORD = 0.3;
const CODE_BONUS = 1000;

async function fetched(path) {
  const response = await fetch(new URL(path, FOLDER), { cache: "no-cache" });
  if (!response.ok) throw new Error(`${response.status} for ${path}`);
  return response;
}

function remembered(load) {
  const known = new Map();
  return (key) => known.get(key) ?? known.set(key, load(key)).get(key);
}

const unpacked = remembered(async (path) => {
  const stream = (await fetched(path)).body.pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).json();
});

// The units of one part of the index, in order and by Pagefind's id.
const unitsOf = remembered(async (part) => {
  const table = await unpacked(`${part}/table.bin`);
  const units = table.ids.map((_, row) => ({
    part,
    row,
    folder: table.aids[table.aid[row]][0],
    findingAid: table.aids[table.aid[row]][1],
    position: table.position[row],
    level: table.levels[table.level[row]],
    first: table.first[row],
    last: table.last[row],
    digital: table.digital[row],
    ends: table.ends[row],
  }));
  return { units, byId: new Map(table.ids.map((id, row) => [id, units[row]])) };
});

const fieldAt = (unit, location) => unit.ends.filter((end) => end <= location).length;

// Pagefind's own scores cannot be compared between parts, so a hit is scored from where its words stand.
function score(unit, fields) {
  return [...new Set(fields)].reduce((best, field) => {
    const count = fields.filter((other) => other === field).length;
    const length = (unit.ends[field] ?? unit.ends[field - 1] + 10) - (unit.ends[field - 1] ?? 0);
    return Math.max(best, (BOOSTS[field] * 2.2 * count) / (count + 1.2 * (0.4 + (0.6 * length) / USUAL_LENGTHS[field])));
  }, 0);
}

export class Engine {
  static async open() {
    return new Engine(await (await fetched("parts.json")).json());
  }

  constructor(contents) {
    this.contents = contents;
    this.stemmer = new Stemmer(contents);
    // One Pagefind for the whole archive, or one for the few parts that hold a finding aid.
    this.pagefind = remembered(async (folder) => {
      const main = new URL("main/", FOLDER);
      const { createInstance } = await import(new URL("pagefind.js", main));
      const pagefind = createInstance({ basePath: main.pathname, noWorker: true });
      const merge = (part) => pagefind.mergeIndex(`${FOLDER.pathname}${part}/`);
      await Promise.all(this.parts(folder).map(merge));
      return pagefind;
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
    const parts = await Promise.all(this.parts(folder).map(unitsOf));
    return new Map(parts.flatMap(({ units }) => units.map((unit) => [unit, 0])));
  }

  async allOf(clauses, folder) {
    const wanted = clauses.filter((clause) => !clause.excluded && !clause.years);
    const key = wanted.flatMap((clause) => clause.words).join(CODE);
    const [matches, coded] = await Promise.all([
      Promise.all(clauses.map((clause) => clause.years || this.matching(clause, folder))),
      Promise.all((key ? [1, 2] : []).map((weight) => this.ask(CODE.repeat(weight) + key + END, folder))),
    ]);
    const start = wanted.length ? matches[clauses.indexOf(wanted[0])] : await this.everything(folder);
    const found = new Map();
    for (const unit of start.keys()) {
      const holds = ({ years, excluded }, index) => (years ? unit.first <= years[1] && unit.last >= years[0] : matches[index].has(unit)) !== excluded;
      if (!clauses.every(holds)) continue;
      const bonus = CODE_BONUS * (coded.findLastIndex((units) => units.has(unit)) + 1);
      found.set(unit, matches.reduce((sum, scores) => sum + (scores.get?.(unit) ?? 0), bonus));
    }
    return found;
  }

  // The scores for one word or phrase. A word itself counts more than a longer one that begins with it.
  async matching({ words, field, exact, prefix }, folder) {
    const stems = words.map((word) => this.stemmer.stem(word));
    const isOpen = prefix || (!exact && !isNumber(stems[0]) && stems[0].length >= this.stemmer.shortest);
    const asked = [...stems.map((stem) => stem + END), ...(isOpen ? stems : [])];
    const [first, ...others] = await Promise.all(asked.map((term) => this.ask(term, folder)));
    const longer = isOpen ? others.pop() : new Map();
    const scores = new Map();
    const add = (unit, locations, factor) => {
      const fields = locations.map((location) => fieldAt(unit, location)).filter((at) => (field ? FIELDS[at] === field : !exact || at < PARTS));
      if (fields.length) scores.set(unit, Math.max(scores.get(unit) ?? 0, factor * score(unit, fields)));
    };
    for (const [unit, locations] of longer) add(unit, locations, prefix ? 1 : PART_OF_A_WORD);
    for (const [unit, locations] of first) {
      const beginsPhrase = (start) => others.every((later, index) => later.get(unit)?.includes(start + index + 1));
      add(unit, locations.filter((start) => beginsPhrase(start) && fieldAt(unit, start) === fieldAt(unit, start + others.length)), 1);
    }
    const rarity = Math.log(1 + this.contents.units / (1 + scores.size));
    return new Map([...scores].map(([unit, own]) => [unit, own * rarity]));
  }

  // Where one word stands in each unit. Given several, Pagefind would ignore those that a part lacks.
  async ask(term, folder) {
    const { results } = await (await this.pagefind(folder)).search(term);
    const ids = results.map((result) => result.id.split("_"));
    const parts = [...new Set(ids.map(([part]) => part))].filter((part) => part !== "main");
    const tables = new Map(await Promise.all(parts.map(async (part) => [part, (await unitsOf(part)).byId])));
    return new Map(ids.map(([part, id], index) => [tables.get(part)?.get(id), results[index].words]).filter(([unit]) => unit));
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
