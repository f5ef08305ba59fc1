// The order list. It is kept in the browser and sent nowhere.
import { copy, element, root } from "./dom.js";

const KEY = `order-list ${root.pathname}`;
const find = (selector) => document.querySelector(selector);

function load() {
  try {
    return JSON.parse(localStorage.getItem(KEY)).filter((item) => /^[\w-]+\/[\w.-]+$/.test(item.path));
  } catch {
    return [];
  }
}

function save(items) {
  localStorage.setItem(KEY, JSON.stringify(items));
  show();
}

function thisUnit() {
  const [folder, file] = location.pathname.slice(root.pathname.length).split("/");
  return {
    // Some hosts drop the ending from the address.
    path: `${folder}/${(file || "index").replace(/\.html$/, "")}.html`,
    code: find("[data-order]").dataset.order,
    title: find("h1").textContent,
    note: find(".notice")?.textContent ?? "",
  };
}

function asText(items) {
  return items.map((item) => [item.code, item.title, new URL(item.path, root)].filter(Boolean).join("\r\n")).join("\r\n\r\n");
}

function row(item, label) {
  const remove = element("button", { "aria-label": `${label}: ${item.title}` }, label);
  remove.addEventListener("click", () => save(load().filter((other) => other.path !== item.path)));
  const link = element("a", { href: new URL(item.path, root), dir: "auto" }, item.title);
  return element(
    "li",
    {},
    element("span", { class: "code" }, item.code),
    element("span", { class: "name" }, link, item.note && element("small", {}, item.note)),
    element("span", { class: "when" }, remove),
  );
}

function show() {
  const items = load();
  const link = find("[data-order-link]");
  if (link) {
    link.hidden = false;
    link.querySelector("b").textContent = items.length || "";
  }
  find("[data-order]")?.setAttribute("aria-pressed", items.some((item) => item.path === thisUnit().path));
  const list = find("[data-order-list]");
  if (!list) return;
  list.replaceChildren(...items.map((item) => row(item, list.dataset.remove)));
  find("[data-order-empty]").hidden = items.length > 0;
  find("[data-order-actions]").hidden = items.length === 0;
  const mail = find("[data-order-mail]");
  const [subject, body] = [find("h1").textContent, asText(items)].map(encodeURIComponent);
  if (mail) mail.href = `mailto:${mail.dataset.orderMail}?subject=${subject}&body=${body}`;
}

export function startOrderList() {
  const button = find("[data-order]");
  if (button) {
    button.hidden = false;
    button.addEventListener("click", () => {
      const [items, unit] = [load(), thisUnit()];
      const others = items.filter((item) => item.path !== unit.path);
      save(others.length < items.length ? others : [...items, unit]);
    });
  }
  find("[data-order-clear]")?.addEventListener("click", () => save([]));
  find("[data-order-copy]")?.addEventListener("click", ({ target }) => copy(target, asText(load()), target.dataset.orderCopy));
  addEventListener("storage", show);
  addEventListener("pageshow", show);
  show();
}
