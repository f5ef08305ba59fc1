// Everything here adds to pages that already work without it.
import { copy, submitOnChange } from "./dom.js";
import { startOrderList } from "./order.js";
import { startTree } from "./tree.js";

for (const button of document.querySelectorAll("[data-print]")) {
  button.hidden = false;
  button.addEventListener("click", () => print());
}

for (const button of document.querySelectorAll("[data-copy]")) {
  const [citation, link] = ["[data-citation]", "[data-permalink]"].map((part) => document.querySelector(part));
  button.hidden = false;
  button.addEventListener("click", () => copy(button, `${citation.textContent} ${link.href}`, button.dataset.copy));
}

startOrderList();
document.querySelectorAll("[data-tree]").forEach(startTree);
// On a static host, search/page.js looks after the form.
if (document.querySelector("[data-engine=whoosh]")) submitOnChange(document.querySelector("#search select"));
