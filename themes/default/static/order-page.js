// The page of the order list: the reader's details, and the ways to pass the list to the archive.
/* global helpers, orderList */
(() => {
  "use strict";

  const { root, element, copy, confirmOn } = helpers;
  const find = (selector) => document.querySelector(selector);
  const [list, form, mail] = ["list", "form", "mail"].map((part) => find(`[data-order-${part}]`));
  const fields = [...(form?.elements ?? [])];
  const KEY = `order-details ${root.pathname}`;
  const LONGEST_ADDRESS = 1900; // Windows drops a mailto: address of more than about 2,000 characters
  const heading = find("h1").textContent;
  let emptied = [];

  const dated = ({ title, dates }) => (dates && !title.includes(dates) ? `${title} (${dates})` : title);
  const lines = (parts, gap = "\r\n") => parts.filter(Boolean).join(gap);
  const isOnline = root.protocol !== "file:";

  // From the fullest to the shortest. A code that several records share does not do alone.
  const wordings = [
    (item) => `${lines([item.code, dated(item), item.note, isOnline && new URL(item.path, root)])}\r\n`,
    (item) => lines([item.code, dated(item)], " "),
    (item, all) => {
      const isClear = item.code && all.every((other) => other === item || other.code !== item.code);
      return isClear ? item.code : lines([item.code, dated(item)], " ");
    },
  ];

  function details(shown = fields) {
    const day = (field) => field.valueAsDate.toLocaleDateString(document.documentElement.lang, {
      dateStyle: "full",
      timeZone: "UTC",
    });
    const value = (field) => (field.type === "date" ? day(field) : field.value.trim().replace(/\n/g, "\r\n"));
    const filled = shown.filter((field) => field.value.trim());
    return lines(filled.map((field) => `${field.previousElementSibling.textContent}: ${value(field)}`));
  }

  function asText(wording = wordings[0]) {
    const items = orderList.load();
    return lines([details(), lines(items.map((item) => wording(item, items)))], "\r\n\r\n");
  }

  function address(body) {
    const subject = lines([heading, form?.elements.name.value.trim()], ": ");
    return `mailto:${mail.dataset.orderMail}?subject=${encodeURIComponent(subject)}&body=${encodeURIComponent(body)}`;
  }

  // A list that fits in no wording travels through the clipboard.
  function showMail() {
    const hint = find("[data-order-long]");
    const fitting = wordings.map((wording) => address(asText(wording))).find((url) => url.length <= LONGEST_ADDRESS);
    const brief = details(fields.filter((field) => field.type !== "textarea"));
    mail.href = fitting ?? address(lines([brief, hint?.dataset.orderLong], "\r\n\r\n"));
    mail.onclick = fitting ? null : () => void copy(asText());
    if (hint) hint.hidden = Boolean(fitting) || orderList.load().length === 0;
  }

  function row(item, index) {
    const label = list.dataset.remove;
    const remove = element("button", { "aria-label": `${label}: ${item.title}` }, label);
    remove.addEventListener("click", () => {
      orderList.save(orderList.load().filter((other) => other.path !== item.path));
      (list.children[index] ?? list.lastChild)?.querySelector("button").focus();
    });
    const link = element("a", { href: new URL(item.path, root), dir: "auto" }, item.title);
    return element(
      "li",
      {},
      element("span", { class: "code" }, item.code),
      element("span", { class: "name" }, link, item.note && element("small", {}, item.note)),
      element("span", { class: "when" }, item.dates),
      remove,
    );
  }

  function show() {
    const items = orderList.load();
    list.replaceChildren(...items.map(row));
    find("[data-order-empty]").hidden = items.length > 0;
    for (const part of [form, find("[data-order-actions]")].filter(Boolean)) part.hidden = items.length === 0;
    find("[data-order-restore]")?.toggleAttribute("hidden", items.length > 0 || emptied.length === 0);
    if (mail) showMail();
  }

  // The details stay for this tab only, since the computer may stand in a reading room.
  function keepDetails() {
    try {
      const kept = JSON.parse(sessionStorage.getItem(KEY)) ?? {};
      for (const field of fields) field.value ||= kept[field.name] ?? "";
      form.addEventListener("input", () => {
        sessionStorage.setItem(KEY, JSON.stringify(Object.fromEntries(new FormData(form))));
      });
    } catch {
      // The form works without being kept.
    }
  }

  const actions = {
    clear() {
      emptied = orderList.load();
      orderList.save([]);
      find("[data-order-restore]")?.focus();
    },
    restore: () => orderList.save(emptied),
    async copy({ target }) {
      await copy(asText());
      confirmOn(target, target.dataset.orderCopy);
    },
    save() {
      const file = new Blob(["\ufeff", asText()], { type: "text/plain" });
      element("a", { href: URL.createObjectURL(file), download: `${heading}.txt` }).click();
    },
  };

  for (const [name, action] of Object.entries(actions)) find(`[data-order-${name}]`)?.addEventListener("click", action);
  if (form) {
    keepDetails();
    form.addEventListener("submit", (event) => event.preventDefault());
    form.addEventListener("input", () => mail && showMail());
  }
  document.addEventListener("order-list", show);
  show();
})();
