// The tree beside a unit, as an ARIA tree. It reads each branch from the list of children on that unit's own
// page when the branch is opened, so the site needs no data files for it.
import { element } from "./dom.js";

const pages = new Map([[location.href.split(/[?#]/)[0], Promise.resolve(document)]]);
let groups = 0;

async function fetchPage(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${response.status} for ${url}`);
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

async function childrenOf(url, number) {
  const address = number > 1 ? url.replace(/\.html$/, `.${number}.html`) : url;
  const page = await (pages.get(address) ?? fetchPage(address));
  const list = page.querySelector("[data-children]");
  const units = [...(list?.children ?? [])].map((row) => ({
    url: new URL(row.querySelector("a").getAttribute("href"), address).href,
    title: row.querySelector("a").textContent,
    code: row.querySelector(".code")?.textContent,
    dir: row.querySelector("a").dir,
    state: row.dataset.state,
    isBranch: "branch" in row.dataset,
  }));
  return { units, count: Number(list?.dataset.children ?? 1) };
}

function item({ url, title, code, dir, state, isBranch }) {
  const label = element("span", { class: "label", dir: dir || "auto" }, code && code !== title && element("span", { class: "code" }, `${code} `), title);
  const attributes = { role: "treeitem", href: url, tabindex: -1, "data-state": state, "aria-expanded": isBranch && "false" };
  return element("li", { role: "none" }, element("a", attributes, element("span", { class: "toggle" }), label));
}

class Tree {
  constructor(nav) {
    this.words = nav.dataset;
    this.list = element("ul", { role: "tree", "aria-label": nav.getAttribute("aria-label") });
    this.list.addEventListener("click", (event) => this.onClick(event));
    this.list.addEventListener("keydown", (event) => this.onKey(event));
  }

  // The rows of one page of children, between rows that load the pages before and after it.
  rows(url, number, { units, count }, direction = 0) {
    const more = (step, text) => {
      const link = element("a", { role: "treeitem", class: "more", tabindex: -1 }, element("span", { class: "toggle" }), text);
      link.load = async () => {
        const rows = this.rows(url, number + step, await childrenOf(url, number + step), step);
        link.parentNode.replaceWith(...rows);
        this.focus(rows.at(step < 0 ? -1 : 0).firstChild);
      };
      return [element("li", { role: "none" }, link)];
    };
    const earlier = direction <= 0 && number > 1 ? more(-1, this.words.earlier) : [];
    const later = direction >= 0 && number < count ? more(1, this.words.later) : [];
    return [...earlier, ...units.map(item), ...later];
  }

  async open(link, number = 1, loading = undefined) {
    if (!link.nextSibling) {
      const rows = this.rows(link.href, number, await (loading ?? childrenOf(link.href, number)));
      if (!link.nextSibling) link.after(element("ul", { role: "group", id: `branch-${++groups}` }, rows));
      link.setAttribute("aria-owns", link.nextSibling.id);
    }
    link.nextSibling.hidden = false;
    link.setAttribute("aria-expanded", "true");
  }

  toggle(link) {
    if (link.getAttribute("aria-expanded") === "false") return this.open(link);
    link.nextSibling.hidden = true;
    link.setAttribute("aria-expanded", "false");
  }

  focus(link, move = true) {
    if (!link) return;
    this.list.querySelector('[tabindex="0"]')?.setAttribute("tabindex", -1);
    link.tabIndex = 0;
    if (move) link.focus();
  }

  onClick(event) {
    const link = event.target.closest("a");
    if (link?.load) {
      link.load();
    } else if (link?.hasAttribute("aria-expanded") && event.target.matches(".toggle")) {
      event.preventDefault();
      this.focus(link);
      this.toggle(link);
    }
  }

  onKey(event) {
    const link = event.target;
    const shown = [...this.list.querySelectorAll("a")].filter((other) => !other.closest("[hidden]"));
    const at = shown.indexOf(link);
    const state = link.getAttribute("aria-expanded");
    const action = {
      ArrowDown: () => this.focus(shown[at + 1]),
      ArrowUp: () => this.focus(shown[at - 1]),
      Home: () => this.focus(shown[0]),
      End: () => this.focus(shown.at(-1)),
      ArrowRight: () => (state === "false" ? this.open(link) : state && this.focus(shown[at + 1])),
      ArrowLeft: () => (state === "true" ? this.toggle(link) : this.focus(link.closest("[role=group]")?.previousSibling)),
      Enter: link.load,
      " ": () => link.click(),
    }[event.key];
    if (action && !event.altKey && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      action();
    }
  }
}

export async function startTree(nav) {
  const path = [...nav.querySelectorAll("[data-above]")];
  const hasChildren = Boolean(document.querySelector("[data-children]"));
  const ownPage = Number(location.pathname.match(/\.(\d+)(\.html)?$/)?.[1] ?? 1);
  const numbers = [...path.slice(1).map((link) => Number(link.dataset.above)), ...(hasChildren ? [ownPage] : [])];
  const loading = numbers.map((number, depth) => childrenOf(path[depth].href, number));
  const tree = new Tree(nav);
  tree.list.append(item({ url: path[0].href, title: path[0].textContent, isBranch: numbers.length > 0 }));
  let link = tree.list.querySelector("a");
  try {
    await Promise.all(loading);
    for (const [depth, number] of numbers.entries()) {
      await tree.open(link, number, loading[depth]);
      if (path[depth + 1]) link = [...link.nextSibling.querySelectorAll("a")].find((a) => a.href === path[depth + 1].href);
    }
    link.setAttribute("aria-current", "page");
  } catch {
    return; // the short tree in the page stays
  }
  const focused = nav.querySelector(":focus");
  nav.replaceChildren(tree.list);
  tree.focus([...tree.list.querySelectorAll("a")].find((a) => a.href === focused?.href) ?? link, Boolean(focused));
  nav.scrollTop = link.offsetTop - nav.clientHeight / 3;
  // A branch that stands alone offers no choice, so it opens too.
  while ((link = link.nextSibling?.querySelector(":scope > :only-child > [aria-expanded]"))) await tree.open(link);
}
