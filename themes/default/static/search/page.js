// The search page on a static host. The address holds the whole state, as it does on the server.
import { element, isEdited, submitOnChange } from "../dom.js";
import { Engine } from "./engine.js";
import { hitRenderer } from "./hits.js";
import { counted, filtered, sorted } from "./narrowing.js";
import { remembered } from "./parts.js";

const PARAMETERS = ["q", "in", "level", "from", "to", "digital", "sort"];
const PAGE_SIZE = 20;
const byId = (id) => document.getElementById(id);
const form = byId("search");
const words = JSON.parse(byId("search-words").textContent);
const opened = remembered(Engine.open);
let latest = 0;

const given = (name) => new URLSearchParams(location.search).get(name) ?? "";
const number = (name) => (/^\d{1,4}$/.test(given(name).trim()) ? Number(given(name)) : 0);

function url(changes) {
  const values = { ...Object.fromEntries(PARAMETERS.map((name) => [name, given(name)])), ...changes };
  return `search.html?${new URLSearchParams(Object.entries(values).filter(([, value]) => value))}`;
}

function filters(request, counts, total) {
  const choice = (label, count, changes, active = false) => {
    const attributes = { href: url(changes), "aria-current": active && "true", title: active && words.remove };
    return element("li", {}, element("a", attributes, element("bdi", {}, label), " ", element("b", {}, count)));
  };
  const chosen = (label, changes) => [choice(label, total, changes, true)];
  const levels = Object.entries(words.levels).filter(([level]) => counts.levels.has(level));
  const periods = counts.periods.map(([from, to, count]) => choice(`${from}–${to}`, count, { from, to }));
  const groups = {
    aids: request.folder
      ? chosen(counts.aids[0]?.[1] ?? request.folder, { in: "" })
      : counts.aids.map(([folder, title, count]) => choice(title, count, { in: folder })),
    level: request.level
      ? chosen(levels[0]?.[1] ?? request.level, { level: "" })
      : levels.map(([level, label]) => choice(label, counts.levels.get(level), { level })),
    period:
      request.first || request.last
        ? [...chosen(`${request.first || ""}–${request.last || ""}`, { from: "", to: "" }), ...(periods.length > 1 ? periods : [])]
        : periods,
    digital: request.digital
      ? chosen(words.withDigital, { digital: "" })
      : counts.digital ? [choice(words.withDigital, counts.digital, { digital: 1 })] : [],
  };
  return Object.entries(groups).flatMap(([name, items]) => (items.length ? [element("h2", {}, words[name]), element("ul", {}, items)] : []));
}

function pager(current, count) {
  const link = (page, text) => element("a", { href: url({ page }), "aria-current": text === current && "page" }, text);
  const near = [-100, -10, -2, -1, 0, 1, 2, 10, 100].map((step) => current + step);
  const pages = [...new Set([1, ...near.filter((page) => page > 1 && page < count), count])];
  return element(
    "nav",
    { class: "pager", "aria-label": words.pages },
    current > 1 && link(current - 1, `← ${words.previous}`),
    pages.flatMap((page, index) => [page > pages[index - 1] + 1 && element("span", {}, "…"), link(page, page)]),
    current < count && link(current + 1, `${words.next} →`),
  );
}

// `kept` names the fields that the reader filled in before this script arrived.
async function show(kept = []) {
  const turn = ++latest;
  for (const name of PARAMETERS) if (!kept.includes(name)) form.elements[name].value = given(name);
  form.elements.sort.value ||= "relevance";
  const request = { folder: given("in"), level: given("level"), first: number("from"), last: number("to"), digital: given("digital") };
  const hasFilter = Object.values(request).some(Boolean);
  const status = byId("total");
  delete status.dataset.total;
  status.textContent = given("q").trim() || hasFilter ? words.searching : "";
  if (!status.textContent) return ["hits", "pager", "filters"].forEach((id) => byId(id).replaceChildren());
  try {
    const engine = await opened();
    if (!engine.contents.parts) return void (status.textContent = words.tooLarge);
    const scores = await engine.match(given("q"), request.folder, hasFilter);
    const units = await sorted(filtered([...scores.keys()], request), given("sort"), scores, engine);
    const [page, pages] = [Math.max(1, number("page")), Math.ceil(units.length / PAGE_SIZE)];
    const records = await Promise.all(units.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map((unit) => engine.record(unit)));
    if (turn !== latest) return;
    byId("hits").replaceChildren(...records.map(hitRenderer(given("q"), engine.stemmer)));
    byId("pager").replaceChildren(...(pages > 1 ? [pager(Math.min(page, pages), pages)] : []));
    byId("filters").replaceChildren(...filters(request, counted(units, request), units.length));
    status.textContent = units.length === 1 ? words.one : words.many.replace("%", units.length);
    status.dataset.total = units.length;
  } catch (error) {
    if (turn === latest) status.textContent = words.failed;
    console.error(error);
  }
}

// Staying on the page keeps the index that is loaded already.
function go(address) {
  history.pushState(null, "", address);
  show();
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  go(url(Object.fromEntries(new FormData(form))));
});
byId("results").addEventListener("click", (event) => {
  const link = event.target.closest("#filters a, #pager a");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  go(link.href);
  byId("total").tabIndex = -1;
  byId("total").focus();
});
addEventListener("popstate", () => show());
const edited = PARAMETERS.filter((name) => isEdited(form.elements[name]));
show(edited);
submitOnChange(form.elements.sort, edited.includes("sort"));
