// Loads the parts of the index. publisher/site/browser_search.py writes them.
import { root } from "../dom.js";

export const FOLDER = new URL("pagefind/", root);
const FIELD_ENDS = 6;
const fetchFromHost = globalThis.fetch;

// What failed to load is tried again with the next query.
export function remembered(load) {
  const known = new Map();
  return (key) => {
    if (!known.has(key)) {
      known.set(key, load(key));
      known.get(key).catch(() => known.delete(key));
    }
    return known.get(key);
  };
}

export async function fetched(path, cache = "no-cache") {
  const response = await fetchFromHost(new URL(path, FOLDER), { cache });
  if (!response.ok) throw new Error(`${response.status} for ${path}`);
  return response;
}

const inflated = (response) => new Response(response.body.pipeThrough(new DecompressionStream("gzip")));
export const unpacked = remembered(async (path) => inflated(await fetched(path)).json());

class Part {
  constructor(name, table, meta) {
    Object.assign(this, { name, table, meta, units: new Array(table.position.length) });
  }

  unit(row) {
    const { table } = this;
    return (this.units[row] ??= {
      part: this.name,
      row,
      folder: table.aids[table.aid[row]][0],
      findingAid: table.aids[table.aid[row]][1],
      position: table.position[row],
      level: table.levels[table.level[row]],
      first: table.first[row],
      last: table.last[row],
      digital: table.digital[row],
      ends: table.ends.slice(row * FIELD_ENDS, (row + 1) * FIELD_ENDS - 1),
      referenceLength: table.ends[(row + 1) * FIELD_ENDS - 1],
    });
  }
}

export const partNamed = remembered(async (name) => {
  const data = await inflated(await fetched(`${name}/part.bin`)).arrayBuffer();
  const end = 4 + new DataView(data).getUint32(0);
  return new Part(name, JSON.parse(new TextDecoder().decode(data.slice(end))), data.slice(4, end));
});

// Pagefind goes on without a chunk that it cannot load, and its hits would then pass for all.
export const failures = [];

// Pagefind opens each part with two requests, and both answers are in part.bin. It takes its other files inflated
// too, which the browser does faster than its script.
globalThis.fetch = async (address, options) => {
  const path = String(address).startsWith(FOLDER.pathname) ? String(address).slice(FOLDER.pathname.length) : "";
  const [, name, file] = path.match(/^(\w+)\/(.+)$/) ?? [];
  const reply = (data) => ({ ok: true, arrayBuffer: () => data, json: () => JSON.parse(data) });
  if (file?.endsWith(".pf_index") || file?.startsWith("wasm.")) {
    try {
      return reply(await inflated(await fetched(`${name}/${file}`, "default")).arrayBuffer());
    } catch (error) {
      failures.push(error);
      throw error;
    }
  }
  if (!name) return fetchFromHost(address, options);
  const part = await partNamed(name);
  return reply(file.endsWith(".pf_meta") ? part.meta : part.table.entry);
};
