// Completes the word that is being typed into a search box, with words that the index has.
"use strict"; // for index format 4

{
  const { element, folder, remembered } = siteSearch;
  const [FEWEST_LETTERS, MOST] = [2, 8];
  const opened = remembered(() => siteSearch.currentIndex());
  let lists = 0;

  const completions = async (text) => {
    const typed = text.match(/[\p{L}\p{M}]+$/u)?.[0] ?? "";
    if (typed.length < FEWEST_LETTERS) return [];
    const index = await opened();
    const start = index.language.words(typed).join("");
    if (!start) return [];
    return (await index.spellings(start.slice(0, 3)))
      .filter(
        ({ word, spelling }) => word.startsWith(start) && spelling !== typed && !index.rules.stopWords.includes(word),
      )
      .sort((a, b) => b.commonness - a.commonness || a.word.length - b.word.length)
      .slice(0, MOST)
      .map(({ spelling }) => text.slice(0, -typed.length) + spelling);
  };

  // The box becomes a combobox, after the pattern of that name in the WAI-ARIA Authoring Practices.
  siteSearch.suggestIn = (box) => {
    const id = `suggestions-${++lists}`;
    const list = element("ul", {
      id,
      class: "suggestions",
      role: "listbox",
      "aria-label": box.ariaLabel ?? false,
      hidden: "",
    });
    let [chosen, turn] = [-1, 0];

    const choose = (number) => {
      chosen = number;
      [...list.children].forEach((option, at) => option.setAttribute("aria-selected", at === chosen));
      if (chosen < 0) box.removeAttribute("aria-activedescendant");
      else box.setAttribute("aria-activedescendant", list.children[chosen].id);
    };

    const show = (texts) => {
      turn++;
      list.replaceChildren(
        ...texts.map((text, at) => element("li", { id: `${id}-${at}`, role: "option", dir: "auto" }, text)),
      );
      list.hidden = !texts.length;
      box.setAttribute("aria-expanded", !list.hidden);
      choose(-1);
      // Wherever a theme puts the box, the list is moved from where it would stand to just beneath it.
      Object.assign(list.style, { translate: "none", minWidth: `${box.offsetWidth}px` });
      const [above, own] = [box.getBoundingClientRect(), list.getBoundingClientRect()];
      list.style.translate = `${above.left - own.left}px ${above.bottom - own.top}px`;
    };

    const update = async () => {
      const own = ++turn;
      const texts = await completions(box.value).catch(() => []); // the search itself reports an index that fails
      if (own === turn && document.activeElement === box) show(texts);
    };

    const onKey = (event) => {
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      const stops = list.children.length + 1;
      if (list.hidden || event.isComposing) return;
      if (step) choose(((chosen + 1 + step + stops) % stops) - 1);
      if (event.key === "Enter" && chosen >= 0) box.value = list.children[chosen].textContent;
      if (event.key === "Escape") show([]);
      if (step || event.key === "Escape") event.preventDefault();
    };

    if (!document.querySelector("link[href$='search/search.css']")) {
      document.head.append(element("link", { rel: "stylesheet", href: new URL("search.css", folder) }));
    }
    const attributes = { role: "combobox", autocomplete: "off", "aria-autocomplete": "list", "aria-controls": id };
    for (const [name, value] of Object.entries(attributes)) box.setAttribute(name, value);
    box.after(list);
    show([]);
    box.addEventListener("input", update);
    box.addEventListener("keydown", onKey);
    box.addEventListener("blur", () => show([]));
    box.form.addEventListener("submit", () => show([]));
    list.addEventListener("mousedown", (event) => event.preventDefault()); // the box keeps the focus
    list.addEventListener("click", ({ target }) => {
      if (target === list) return;
      box.value = target.textContent;
      box.form.requestSubmit();
    });
    if (box.value !== box.defaultValue && box.value !== new URLSearchParams(location.search).get("q")) update();
  };
}
