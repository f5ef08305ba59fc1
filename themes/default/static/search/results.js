// The search page on a static host, as publisher/site/pages/search_page.py makes it on the server.
// The address holds the whole state.
"use strict"; // for index format 4

siteSearch.startResults = (firstIndex) => {
  const { element, hits, narrowing, query: queries } = siteSearch;
  const TERM_KINDS = ["person", "body", "place", "subject"];
  const FILTERS = ["in", "level", "from", "to", "digital", ...TERM_KINDS];
  const PARAMETERS = ["q", ...queries.FORM_FIELDS, ...FILTERS, "sort"];
  const PAGE_SIZE = 20;
  // For a theme whose parts/search-words.html lacks them.
  const FALLBACKS = {
    request: "Request",
    didYouMean: "Did you mean",
    terms: { person: "Persons", body: "Corporate bodies", place: "Places", subject: "Subjects" },
  };

  const byId = (id) => document.getElementById(id);
  const [form, status, fold] = [byId("search"), byId("total"), byId("filters").closest("details")];
  const words = { ...FALLBACKS, ...JSON.parse(byId("search-words").textContent) };
  const fields = PARAMETERS.map((name) => form.elements[name]).filter(Boolean);
  const given = (name) => new URLSearchParams(location.search).get(name) ?? "";
  const number = (name) => (/^\d{1,4}$/.test(given(name).trim()) ? Number(given(name)) : 0);
  const cleared = (names) => Object.fromEntries(names.map((name) => [name, ""]));
  let [latest, showFilters] = [0, null];

  const url = (changes) => {
    const values = { ...Object.fromEntries(PARAMETERS.map((name) => [name, given(name)])), ...changes };
    return `search.html?${new URLSearchParams(Object.entries(values).filter(([, value]) => value))}`;
  };
  const asQuery = (query) => ({ ...cleared(queries.FORM_FIELDS), q: query });

  const readRequest = () => {
    const filters = {
      folder: given("in"),
      level: given("level"),
      first: number("from"),
      last: number("to"),
      digital: given("digital"),
    };
    const terms = TERM_KINDS.filter(given).map((kind) => [kind, given(kind)]);
    const hasFilter = Object.values(filters).some(Boolean) || terms.length > 0;
    return {
      ...filters,
      terms,
      hasFilter,
      query: queries.withFields(given("q"), given),
      page: Math.max(1, number("page")),
    };
  };

  const choice = (label, count, changes, active = false) => {
    const attributes = { href: url(changes), "aria-current": active && "true", title: active && words.remove };
    return element("li", {}, element("a", attributes, element("bdi", {}, label), " ", element("b", {}, count)));
  };

  const filters = (request, counts, total) => {
    const chosen = (label, ...names) => [choice(label, total, cleared(names), true)];
    const levels = Object.entries(words.levels).filter(([level]) => counts.levels.has(level));
    const offered = {
      aids: counts.aids.map(([folder, title, count]) => choice(title, count, { in: folder })),
      levels: levels.map(([level, label]) => choice(label, counts.levels.get(level), { level })),
      periods: counts.periods.map(([from, to, count]) => choice(`${from}–${to}`, count, { from, to })),
      digital: counts.digital ? [choice(words.withDigital, counts.digital, { digital: 1 })] : [],
    };
    const years = chosen(`${request.first || ""}–${request.last || ""}`, "from", "to");
    const narrower = offered.periods.length > 1 ? offered.periods : [];
    const groups = [
      [words.aids, request.folder ? chosen(counts.aids[0]?.[1] ?? request.folder, "in") : offered.aids],
      [words.level, request.level ? chosen(levels[0]?.[1] ?? request.level, "level") : offered.levels],
      [words.period, request.first || request.last ? [...years, ...narrower] : offered.periods],
      [words.digital, request.digital ? chosen(words.withDigital, "digital") : offered.digital],
      ...counts.terms.map(([kind, names]) => [
        words.terms[kind],
        given(kind) ? chosen(given(kind), kind) : names.map(([name, count]) => choice(name, count, { [kind]: name })),
      ]),
    ];
    return groups.flatMap(([heading, items]) =>
      items.length ? [element("h2", {}, heading), element("ul", {}, items)] : [],
    );
  };

  const pager = (current, count) => {
    const link = (page, text) =>
      element("a", { href: url({ page }), "aria-current": text === current && "page" }, text);
    const near = [-100, -10, -2, -1, 0, 1, 2, 10, 100].map((step) => current + step);
    const pages = [...new Set([1, ...near.filter((page) => page > 1 && page < count), count])];
    return element(
      "nav",
      { class: "pager", "aria-label": words.pages },
      current > 1 && link(current - 1, `← ${words.previous}`),
      pages.flatMap((page, at) => [page > pages[at - 1] + 1 && element("span", {}, "…"), link(page, page)]),
      current < count && link(current + 1, `${words.next} →`),
    );
  };

  const clear = (...ids) => ids.forEach((id) => byId(id).replaceChildren());

  // Each hit is shown as soon as it and those before it have arrived, after those that are `shown` already.
  const showHits = async (matcher, request, listed, isLatest, shown = []) => {
    const highlighter = new hits.Highlighter(matcher.language, request.query);
    const fetched = async ({ unit, lacks }) => {
      const [record, page] = await Promise.all([matcher.index.record(unit), matcher.bestPage?.(request.query, unit)]);
      return { record, page, lacks };
    };
    const rest = listed.slice(shown.length);
    // The first has the line to itself.
    const first = rest.slice(0, 1).map(fetched);
    const arriving = [...first, ...rest.slice(1).map((own) => first[0].then(() => fetched(own)))];
    Promise.allSettled(arriving); // a failure is reported in its turn
    let folder;
    for (const pending of arriving) {
      const found = await pending;
      if (!isLatest()) break;
      const { url, title, trail } = found.record;
      const [name, href] = trail[0] ?? [title, url];
      const isNew = given("sort") === "aid" && url.split("/")[0] !== folder;
      const group = found.lacks ? !folder && words.near : isNew && element("a", { dir: "auto", href }, name);
      folder = url.split("/")[0];
      shown.push(hits.hit({ ...found, group }, highlighter, words));
      byId("hits").append(shown.at(-1).item);
    }
    return shown;
  };

  const addExcerpts = (shown) => Promise.all(shown.map((hit) => hit.addExcerpt()));

  // They are shown where there is no hit, but for a few finding aids whose introductions have the words.
  const showNearMatches = async (matcher, request, units, shown, isLatest) => {
    const areFew = shown.length === units.length && units.length <= matcher.index.rules.mostIntroductions;
    if (!words.near || !areFew || !shown.every((hit) => hit.isIntroduction())) return;
    await siteSearch.need("help");
    const near = await siteSearch.help.nearMatches(matcher, request, units, PAGE_SIZE);
    await addExcerpts(await showHits(matcher, request, near, isLatest));
  };

  const showAlternatives = async (matcher, request, scores, isLatest) => {
    await siteSearch.need("help");
    const unfiltered = request.query.trim() ? narrowing.matching(scores).length : 0;
    const [similar, shorter] = await Promise.all([
      unfiltered ? "" : siteSearch.help.corrected(matcher, request.query),
      siteSearch.help.shorterQueries(matcher, request),
    ]);
    if (!isLatest()) return;
    if (similar) status.append(`. ${words.didYouMean} `, element("a", { href: url(asQuery(similar)) }, similar), "?");
    const ways = shorter.map(([query, total]) => choice(query, total, asQuery(query)));
    byId("ways-on")?.replaceChildren(
      ...(unfiltered ? [choice(words.unfiltered, unfiltered, cleared(FILTERS))] : []),
      ...ways,
    );
    byId("no-hits")?.removeAttribute("hidden");
  };

  const found = async (matcher, request) => {
    const { index } = matcher;
    const scores = request.query.trim() ? await matcher.scores(request.query) : new Int32Array(index.size).fill(1);
    const units = await narrowing.filtered(index, scores, request);
    const inOrder = await narrowing.sorted(index, units, scores, given("sort"));
    const listed = inOrder.slice((request.page - 1) * PAGE_SIZE, request.page * PAGE_SIZE).map((unit) => ({ unit }));
    return { scores, units, listed };
  };

  // Counting loads the table of every part that has a hit, so it is done only if the filters show.
  const countFilters = async (index, request, units, isLatest) => {
    const show = (counts) => {
      if (isLatest()) byId("filters").replaceChildren(...filters(request, counts, units.length));
      return isLatest();
    };
    byId("filters").setAttribute("aria-busy", "true");
    await siteSearch
      .need("counts")
      .then(() => siteSearch.count(index, units, request, show))
      .finally(() => byId("filters").removeAttribute("aria-busy"));
  };

  const answer = async (index, request, isLatest) => {
    let [matcher, shown] = [new siteSearch.Matcher(index), []];
    if (index.contents.pages && request.query.trim()) {
      // The best hits are those in the description, and need not wait for the text of the scans.
      const { listed } = ["", "relevance"].includes(given("sort")) ? await found(matcher, request) : { listed: [] };
      if (!isLatest()) return;
      clear("hits", "pager", "filters");
      shown = await showHits(matcher, request, listed, isLatest);
      await siteSearch.need("transcripts");
      matcher = await siteSearch.withTranscripts(matcher);
    }
    const { scores, units, listed } = await found(matcher, request);
    if (!isLatest()) return;
    if (!shown.length) clear("hits", "pager", "filters");
    fold?.toggleAttribute("hidden", !units.length && !request.hasFilter);
    status.textContent = units.length === 1 ? words.one : words.many.replace("%", units.length);
    // Counting begins as soon as the first hit is there.
    const count = (showFilters = () => countFilters(index, request, units, isLatest));
    const first = listed.slice(0, 1).map(({ unit }) => index.record(unit));
    const counting = !fold || fold.open ? Promise.all([...first, siteSearch.need("counts")]).then(count) : null;
    counting?.catch(() => {}); // it is reported below
    await showHits(matcher, request, listed, isLatest, shown);
    await showNearMatches(matcher, request, units, shown, isLatest);
    if (!units.length) await showAlternatives(matcher, request, scores, isLatest);
    if (!isLatest()) return;
    const pages = Math.ceil(units.length / PAGE_SIZE);
    if (pages > 1) byId("pager").append(pager(Math.min(request.page, pages), pages));
    await Promise.all([addExcerpts(shown), counting]);
    if (isLatest()) status.dataset.total = units.length;
  };

  const fail = (error) => {
    status.textContent = words.failed;
    delete status.dataset.total;
    clear("hits", "pager", "filters");
    console.error(error);
  };

  // `kept` are the fields that the reader filled in before this script arrived.
  const show = async (kept = [], opening = undefined) => {
    const turn = ++latest;
    const isLatest = () => turn === latest;
    const request = readRequest();
    const isAsked = Boolean(request.query.trim() || request.hasFilter);
    for (const field of fields) if (!kept.includes(field)) field.value = given(field.name);
    form.elements.sort.value ||= "relevance";
    if (queries.FORM_FIELDS.some(given)) byId("by-field")?.setAttribute("open", "");
    byId("no-hits")?.setAttribute("hidden", "");
    fold?.toggleAttribute("hidden", !isAsked);
    fold?.classList.toggle("active", request.hasFilter);
    delete status.dataset.total;
    status.textContent = isAsked ? words.searching : "";
    showFilters = null;
    if (!isAsked) return clear("hits", "pager", "filters");
    try {
      const index = await (opening ?? siteSearch.currentIndex());
      await answer(index, request, isLatest).catch(async (error) => {
        const newer = await siteSearch.currentIndex(); // an upload may have removed a file meanwhile
        if (newer === index) throw error;
        await answer(newer, request, isLatest);
      });
    } catch (error) {
      if (isLatest()) fail(error);
    }
  };

  // Staying on the page keeps what is loaded already.
  const go = (address) => {
    history.pushState(null, "", new URL(address, location.href).search || location.pathname);
    show();
  };

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    go(url(Object.fromEntries(new FormData(form))));
  });
  form.elements.sort.addEventListener("change", () => form.requestSubmit());
  fold?.addEventListener("toggle", () => fold.open && showFilters?.().catch(fail));
  byId("results").addEventListener("click", (event) => {
    const link = event.target.closest("#filters a, #pager a, #ways-on a, #total a");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(link.href);
    status.tabIndex = -1;
    status.focus();
  });
  addEventListener("popstate", () => show());

  const edited = fields.filter(
    (field) => field.value !== (field.options ? field.options[0].value : field.defaultValue),
  );
  show(edited, firstIndex);
  if (edited.includes(form.elements.sort)) form.requestSubmit();
};
