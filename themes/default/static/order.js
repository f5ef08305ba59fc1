// The order list and the buttons that fill it. It is kept in the browser and sent nowhere.
/* global helpers */
/* exported orderList */
var orderList = (() => {
  "use strict";

  const { root, childrenOf } = helpers;
  const KEY = `order-list ${root.pathname}`;
  const BUTTONS = "[data-order], [data-order-all]";
  const MOST_AT_ONCE = 1000; // a larger series goes on the list as one line
  let unsaved; // where the browser stores nothing, the list lasts as long as the page

  function load() {
    try {
      return unsaved ?? JSON.parse(localStorage.getItem(KEY)).filter((item) => /^[\w-]+\/[\w.-]+$/.test(item.path));
    } catch {
      return [];
    }
  }

  function save(items) {
    try {
      localStorage.setItem(KEY, JSON.stringify(items));
    } catch {
      unsaved = items;
    }
    changed();
  }

  // From the site's root to a unit's first page. Some hosts drop the ending from the address.
  function pathOf(url) {
    const [folder, file] = new URL(url, location.href).pathname.slice(root.pathname.length).split("/");
    return `${folder}/${(file || "index").split(".")[0]}.html`;
  }

  // The unit of a button: a hit, a row of a list, or the page itself. `above` are the series that hold it.
  function itemOf(button, above) {
    const row = button.closest("li");
    const link = row?.querySelector("a");
    const { order, code, url, title, note } = button.dataset;
    return {
      path: pathOf(url ?? link?.getAttribute("href") ?? location.href),
      code: order ?? code,
      title: title ?? (link ?? document.querySelector("h1")).textContent,
      dates: (row ? row.querySelector(".when") : document.querySelector(".dates"))?.textContent ?? "",
      note: note ?? (row ? "" : (document.querySelector(".notice")?.textContent ?? "")),
      above,
    };
  }

  function seriesAround(button) {
    const links = [...document.querySelectorAll(".breadcrumb a")].map((link) => link.href);
    const paths = new Set([...links, ...(button.closest("[data-children]") ? [location.href] : [])].map(pathOf));
    const folder = pathOf(location.href).split("/")[0];
    return [...paths].filter((path) => path.startsWith(`${folder}/`));
  }

  // The records beneath a series, from all pages of its list and of the lists beneath.
  async function recordsOf(path, above) {
    const items = [];
    for (let number = 1, pages = 1; number <= pages; number++) {
      const { rows, count } = await childrenOf(new URL(path, root).href, number);
      pages = count;
      for (const row of rows) {
        const button = row.querySelector("[data-order]");
        if (button) {
          items.push(itemOf(button, [...above, path]));
        } else if ("branch" in row.dataset) {
          items.push(...(await recordsOf(pathOf(row.querySelector("a").getAttribute("href")), [...above, path])));
        }
      }
    }
    return items;
  }

  async function itemsOf(button) {
    const unit = itemOf(button, seriesAround(button));
    const count = Number(button.dataset.orderAll);
    if (!count) return [unit];
    const records = count <= MOST_AT_ONCE ? await recordsOf(unit.path, unit.above).catch(() => []) : [];
    return records.length === count ? records : [{ ...unit, note: button.textContent }];
  }

  async function toggle(button) {
    const { path } = itemOf(button);
    const isSeries = "orderAll" in button.dataset;
    if (button.getAttribute("aria-pressed") === "true") {
      save(load().filter((item) => item.path !== path && !(isSeries && item.above?.includes(path))));
    } else if (!button.hasAttribute("aria-busy")) {
      button.setAttribute("aria-busy", "true");
      const added = await itemsOf(button);
      const paths = new Set(added.map((item) => item.path));
      button.removeAttribute("aria-busy");
      save([...load().filter((item) => !paths.has(item.path)), ...added]);
    }
  }

  function showButtons(items = load()) {
    const paths = new Set(items.map((item) => item.path));
    for (const button of document.querySelectorAll(BUTTONS)) {
      const { path, code, title } = itemOf(button);
      const count = Number(button.dataset.orderAll);
      const hasAll = count > 0 && items.filter((item) => item.above?.includes(path)).length >= count;
      button.setAttribute("aria-pressed", paths.has(path) || hasAll);
      if (button.closest("li")) button.setAttribute("aria-label", `${button.textContent}: ${code} ${title}`);
      button.hidden = false;
    }
  }

  function changed() {
    const items = load();
    const link = document.querySelector("[data-order-link]");
    if (link) {
      link.hidden = false;
      link.querySelector("b").textContent = items.length || "";
    }
    showButtons(items);
    document.dispatchEvent(new Event("order-list"));
  }

  if (!helpers.isOnlyRead) {
    document.addEventListener("click", ({ target }) => target.closest(BUTTONS) && toggle(target.closest(BUTTONS)));
    const hits = document.querySelector("#hits");
    if (hits) new MutationObserver(() => showButtons()).observe(hits, { childList: true });
    addEventListener("storage", changed);
    addEventListener("pageshow", changed);
    changed();
  }

  return { load, save };
})();
