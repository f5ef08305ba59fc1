// Loads the parts of the index. publisher/site/browser_search.py writes them.
import { root } from "../dom.js";

export const FOLDER = new URL("pagefind/", root);
const FIELD_ENDS = 6;

export function remembered(load) {
  const known = new Map();
  return (key) => known.get(key) ?? known.set(key, load(key)).get(key);
}

export async function fetched(path) {
  const response = await fetch(new URL(path, FOLDER), { cache: "no-cache" });
  if (!response.ok) throw new Error(`${response.status} for ${path}`);
  return response;
}

const inflated = (stream) => new Response(stream.pipeThrough(new DecompressionStream("gzip"))).json();
export const unpacked = remembered(async (path) => inflated((await fetched(path)).body));

class Part {
  constructor(name, table, meta) {
    Object.assign(this, { name, table, meta, units: [], rows: new Map() });
    table.ids.forEach((id, row) => this.rows.set(`${name}_${id}`, row));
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
  const data = await (await fetched(`${name}/part.bin`)).arrayBuffer();
  const end = 4 + new DataView(data).getUint32(0);
  return new Part(name, await inflated(new Response(data.slice(end)).body), data.slice(4, end));
});

// Pagefind opens each part with two requests, one after the other. Both answers are in part.bin.
const fetchFromHost = globalThis.fetch;
globalThis.fetch = async (address, options) => {
  const [, name, file] = String(address).match(/\/pagefind\/([pq]\w+)\/(pagefind-entry\.json\?.*|[^/]*\.pf_meta)$/) ?? [];
  if (!name) return fetchFromHost(address, options);
  const part = await partNamed(name);
  return new Response(file.endsWith(".pf_meta") ? part.meta : part.table.entry);
};
