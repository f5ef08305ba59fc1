// Everything here adds to pages that already work without it.
/* global helpers */
(async () => {
  "use strict";

  const find = (selector) => document.querySelector(selector);
  const findAll = (selector) => document.querySelectorAll(selector);

  function load(name) {
    const script = document.createElement("script");
    script.src = new URL(name, find('script[src*="assets/site.js"]').src);
    script.async = false;
    document.head.append(script);
    return new Promise((resolve) => script.addEventListener("load", resolve));
  }

  // A theme's own parts/head.html may name this script alone.
  if (!window.helpers) await Promise.all([load("helpers.js"), load("order.js")]);
  if (helpers.isOnlyRead) return;
  if (find("[data-tree]")) load("tree.js");
  if (find("[data-order-list]")) load("order-page.js");

  for (const button of findAll("[data-print]")) {
    button.hidden = false;
    button.addEventListener("click", () => print());
  }

  for (const button of findAll("[data-copy]")) {
    button.hidden = false;
    button.addEventListener("click", async () => {
      await helpers.copy(`${find("[data-citation]").textContent} ${find("[data-permalink]").href}`);
      helpers.confirmOn(button, button.dataset.copy);
    });
  }

  // A folded text opens when the keyboard, a link or the browser's search leads into it.
  for (const text of findAll(".folded")) {
    const fold = text.nextElementSibling;
    const label = text.parentNode.previousElementSibling;
    const open = () => (fold.open = true);
    const openForLink = () => {
      const target = document.getElementById(location.hash.slice(1));
      if (target === label || text.contains(target)) {
        open();
        target.scrollIntoView();
      }
    };
    text.addEventListener("focusin", (event) => event.target.matches(":focus-visible") && open());
    text.addEventListener("scroll", () => text.scrollTop > 0 && open());
    fold.addEventListener("toggle", () => fold.open || fold.scrollIntoView({ block: "nearest" }));
    addEventListener("hashchange", openForLink);
    openForLink();
  }

  // The search's script offers words while the reader types. Only those who do need it.
  const offerWords = ({ target }) => {
    if (!target.matches("input[type=search][name=q]")) return;
    removeEventListener("focusin", offerWords);
    if (!window.siteSearch && !find('script[src*="search/page.js"]')) load("search/page.js");
  };
  addEventListener("focusin", offerWords);

  // On a static host, the search page's own script looks after the form.
  const order = find("[data-engine=whoosh]") && find("#search select");
  if (order) {
    order.addEventListener("change", () => order.form.requestSubmit());
    // A page shows before its scripts arrive.
    if (order.value !== (order.querySelector("[selected]") ?? order.options[0]).value) order.form.requestSubmit();
  }
})();
