// Starts the search in the browser: the results on a static host, and suggestions in every search box.
//
// A page that is opened from a disk cannot load modules. So these are plain scripts, each of which adds one
// member to `siteSearch`. This one may be loaded as a module too, as themes of their own do.
"use strict"; // for index format 4

if (!globalThis.siteSearch) {
  const folder = new URL(".", document.currentScript?.src ?? new URL("assets/search/", location.href));

  // What failed is tried again when it is next asked for.
  const remembered = (load) => {
    const known = new Map();
    return (key) => {
      if (!known.has(key)) {
        known.set(key, load(key));
        known.get(key).catch(() => known.delete(key));
      }
      return known.get(key);
    };
  };

  // Strings among the children become text, never markup.
  const element = (name, attributes = {}, ...children) => {
    const node = document.createElement(name);
    for (const [key, value] of Object.entries(attributes)) {
      if (value !== false && value !== undefined) node.setAttribute(key, value);
    }
    node.append(...children.flat().filter((child) => child || child === 0));
    return node;
  };

  const load = (url) =>
    new Promise((resolve, reject) => {
      const script = element("script", { src: url, fetchpriority: "high" });
      script.addEventListener("load", () => resolve(script));
      script.addEventListener("error", () => reject(new Error(`${url} could not be loaded`)));
      document.head.append(script);
    });

  // Gives the `content` that the script leaves on its element.
  const run = async (path) => (await load(new URL(path, folder))).content;

  const script = remembered((name) => run(`${name}.js`));
  const need = (...names) => Promise.all(names.map(script));
  globalThis.siteSearch = { element, folder, load, need, remembered, run };

  const boxes = [...document.querySelectorAll("input[type=search][name=q]")];
  const suggest = (box) =>
    need("suggestions", "index-files", "words").then(() => siteSearch.suggestIn(box), console.warn);
  for (const box of boxes) {
    if (box === document.activeElement) suggest(box);
    else box.addEventListener("focus", () => suggest(box), { once: true });
  }

  // On a phone the filters stay folded.
  const filters = document.querySelector("#results details.narrowing");
  if (filters && matchMedia("(min-width: 60rem)").matches) filters.open = true;

  if (document.querySelector("#results:not([data-engine=whoosh])")) {
    const scripts = need("index-files", "words", "query", "matching", "narrowing", "hits", "results");
    const index = need("index-files", "words").then(() => siteSearch.currentIndex());
    index.catch(() => {}); // the results report it
    scripts.then(
      () => siteSearch.startResults(index),
      () => {
        const { failed } = JSON.parse(document.getElementById("search-words").textContent);
        document.getElementById("total").textContent = failed;
      },
    );
  }
}
