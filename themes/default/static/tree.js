// The tree beside a unit, as an ARIA tree. It reads each branch from the list of children on that unit's own
// page when the branch is opened, so the site needs no data files for it.
/* global helpers */
(() => {
  "use strict";

  const { element } = helpers;
  const LONGEST_TITLE = 90;
  let groups = 0;

  function cut(title) {
    if (title.length <= LONGEST_TITLE) return title;
    const end = title.lastIndexOf(" ", LONGEST_TITLE);
    return `${title.slice(0, end > LONGEST_TITLE / 2 ? end : LONGEST_TITLE).replace(/[ ,;:–-]+$/, "")}\u00a0…`;
  }

  async function childrenOf(url, number) {
    const { rows, count } = await helpers.childrenOf(url, number);
    const units = rows.map((row) => {
      const link = row.querySelector("a");
      return {
        url: new URL(link.getAttribute("href"), url).href,
        title: link.textContent,
        code: row.querySelector(".code")?.textContent,
        dir: link.dir,
        lang: link.lang,
        state: row.dataset.state,
        isBranch: "branch" in row.dataset,
      };
    });
    return { units, count };
  }

  function row(attributes, label) {
    const toggle = element("span", { class: "toggle" });
    const link = element("a", { role: "treeitem", tabindex: -1, ...attributes }, toggle, label);
    return element("li", { role: "none" }, link);
  }

  function item({ url, title, code, dir, lang, state, isBranch }) {
    const before = code && code !== title && element("span", { class: "code" }, `${code} `);
    const label = element("span", { class: "label", dir: dir || "auto", lang: lang || false }, before, cut(title));
    return row({ href: url, "data-state": state, "aria-expanded": isBranch && "false" }, label);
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
        const link = row({ class: "more" }, text).firstChild;
        link.load = async () => {
          const rows = this.rows(url, number + step, await childrenOf(url, number + step), step);
          link.parentNode.replaceWith(...rows);
          this.focus(rows.at(step < 0 ? -1 : 0).firstChild);
        };
        return [link.parentNode];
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
      const parent = link.closest("[role=group]")?.previousSibling;
      const action = {
        ArrowDown: () => this.focus(shown[at + 1]),
        ArrowUp: () => this.focus(shown[at - 1]),
        Home: () => this.focus(shown[0]),
        End: () => this.focus(shown.at(-1)),
        ArrowRight: () => (state === "false" ? this.open(link) : state && this.focus(shown[at + 1])),
        ArrowLeft: () => (state === "true" ? this.toggle(link) : this.focus(parent)),
        Enter: link.load,
        " ": () => link.click(),
      }[event.key];
      if (action && !event.altKey && !event.ctrlKey && !event.metaKey) {
        event.preventDefault();
        action();
      }
    }
  }

  const linkTo = (url, list) => [...list.querySelectorAll("a")].find((link) => link.href === url);

  async function startTree(nav) {
    const path = [...nav.querySelectorAll("[data-above]")];
    const hasChildren = Boolean(document.querySelector("[data-children]"));
    const ownPage = Number(location.pathname.match(/\.(\d+)(\.html)?$/)?.[1] ?? 1);
    const numbers = [...path.slice(1).map((link) => Number(link.dataset.above)), ...(hasChildren ? [ownPage] : [])];
    const loading = numbers.map((number, depth) => childrenOf(path[depth].href, number));
    const tree = new Tree(nav);
    const { href, textContent, lang } = path[0];
    tree.list.append(item({ url: href, title: textContent, lang, isBranch: numbers.length > 0 }));
    let link = tree.list.querySelector("a");
    try {
      await Promise.all(loading);
      for (const [depth, number] of numbers.entries()) {
        await tree.open(link, number, loading[depth]);
        if (path[depth + 1]) link = linkTo(path[depth + 1].href, link.nextSibling);
      }
      link.setAttribute("aria-current", "page");
    } catch {
      return; // the short tree in the page stays
    }
    const focused = nav.querySelector(":focus");
    nav.replaceChildren(tree.list);
    tree.focus(linkTo(focused?.href, tree.list) ?? link, Boolean(focused));
    const current = link;
    const showCurrent = () => (nav.scrollTop = current.offsetTop - nav.clientHeight / 3);
    document.querySelector(".tree-switch")?.addEventListener("toggle", showCurrent);
    showCurrent();
    // A branch that stands alone offers no choice, so it opens too.
    while ((link = link.nextSibling?.querySelector(":scope > :only-child > [aria-expanded]"))) {
      await tree.open(link);
    }
  }

  document.querySelectorAll("[data-tree]").forEach(startTree);
})();
