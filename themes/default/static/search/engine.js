// Finds the units that answer a query, with Pagefind. publisher/site/browser_search.py writes what it reads.
import { root } from "../dom.js";
import { parse } from "./query.js";
import { isNumber, Stemmer } from "./words.js";

const FOLDER = new URL("pagefind/", root);
const [END, CODE] = ["þ", "ð"];
const FIELDS = ["title", "reference", "creator", "term"];
const BOOSTS = [3, 2, 1.5, 2, 1];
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
      const pagefind = createInstance({ basePath: main.pathname, noWorker: true, ranking: { termSimilarity: 2 } });
      const merge = (part) => pagefind.mergeIndex(`${FOLDER.pathname}${part}/`, { ranking: { termSimilarity: 2 } });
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
    const isPlain = (clause) => wanted.includes(clause) && !clause.field && clause.words.length === 1;
    const plain = wanted.filter(isPlain).map((clause) => this.term(clause));
    // Pagefind takes many words at once, but a phrase only by itself.
    let found = plain.length ? await this.ask([...new Set(plain)].join(" "), "", folder) : null;
    for (const clause of [...wanted, ...clauses.filter((other) => !wanted.includes(other))]) {
      if (isPlain(clause) || found?.size === 0) continue;
      const matching = clause.years ? null : await this.ask(this.term(clause), clause.field, folder);
      const holds = (unit) => matching?.has(unit) ?? (unit.first <= clause.years[1] && unit.last >= clause.years[0]);
      found ??= wanted.length ? matching : await this.everything(folder);
      const kept = [...found].filter(([unit]) => holds(unit) !== clause.excluded);
      found = new Map(kept.map(([unit, score]) => [unit, score + (matching?.get(unit) ?? 0)]));
    }
    const key = wanted.flatMap((clause) => clause.words).join(CODE);
    for (const weight of key && found.size ? [1, 2] : []) {
      for (const unit of (await this.ask(CODE.repeat(weight) + key + END, "", folder)).keys()) {
        if (found.has(unit)) found.set(unit, found.get(unit) + CODE_BONUS * weight);
      }
    }
    return found;
  }

  term({ words, exact, prefix }) {
    const stems = words.map((word) => this.stemmer.stem(word));
    if (stems.length > 1) return `"${stems.map((stem) => stem + END).join(" ")}"`;
    const isOpen = prefix || (!exact && !isNumber(stems[0]) && stems[0].length >= this.stemmer.shortest);
    return isOpen ? stems[0] : stems[0] + END;
  }

  async ask(term, field, folder) {
    const { results } = await (await this.pagefind(folder)).search(term);
    const parts = [...new Set(results.map((result) => result.id.split("_")[0]))].filter((part) => part !== "main");
    const tables = new Map(await Promise.all(parts.map(async (part) => [part, (await unitsOf(part)).byId])));
    const found = new Map();
    for (const { id, score, words } of results) {
      const [part, own] = id.split("_");
      const unit = tables.get(part)?.get(own);
      const fields = unit ? words.map((location) => fieldAt(unit, location)) : [];
      if (unit && (!field || fields.includes(FIELDS.indexOf(field)))) {
        found.set(unit, Math.min(score, 100) * fields.reduce((best, at) => Math.max(best, BOOSTS[at]), 1));
      }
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
