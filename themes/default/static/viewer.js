// Shows the figures of parts/gallery.html one at a time in parts/viewer.html. Each has the address #page-N.
// A classic script, since a browser loads no modules from file://.
/* global ViewerTranscript, ViewerZoom */
"use strict";

(() => {
  const ZOOM_STEP = 1.5;
  const MOVE_STEP = 80; // pixels

  const dialog = document.querySelector("dialog.viewer");
  const links = [...document.querySelectorAll(".scans a[data-preview]")];
  const further = document.querySelector(".more-scans");
  if (!dialog?.showModal) return;

  const part = (name) => dialog.querySelector(`[data-viewer=${name}]`);
  const button = (action) => dialog.querySelector(`[data-action=${action}]`);
  const zoom = new ViewerZoom(part("stage"), part("sheet"), (step) => turnTo(current + step));
  const transcript = part("transcript") && new ViewerTranscript(part("transcript"), part("text"), button("transcript"));
  const offer = document.querySelector("[data-viewer-offer]");
  let current = 0; // counted from 1
  let loading; // a timer

  function picture(address, alt = "") {
    return Object.assign(new Image(), { referrerPolicy: "no-referrer", draggable: false, alt, src: address });
  }

  // The preview stands in until the image is there. Leafing quickly loads no image but the last.
  function load(link, label) {
    const sheet = part("sheet");
    const isShown = (image) => image.parentNode === sheet;
    const fit = (image) => zoom.setSize(image.naturalWidth || 1000, image.naturalHeight || 1000);
    const preview = picture(link.dataset.preview, label);
    preview.onload = () => isShown(preview) && fit(preview);
    sheet.replaceChildren(preview);
    part("failure").hidden = true;
    clearTimeout(loading);
    loading = setTimeout(() => {
      const image = picture(link.href, label);
      image.onerror = () => isShown(preview) && (part("failure").hidden = false);
      image.onload = () => {
        if (!isShown(preview)) return;
        sheet.replaceChildren(image);
        fit(image);
        if (links[current]) picture(links[current].href); // the next one
      };
    }, 60);
  }

  function show(number) {
    const link = links[number - 1];
    const caption = link.parentNode.querySelector("figcaption")?.cloneNode(true);
    const counted = `${part("number").getAttribute("aria-label")} ${number}`;
    const hasCaption = caption && !["", counted].includes(caption.textContent.trim());
    current = number;
    if (!dialog.open) dialog.showModal();
    part("caption").replaceChildren(...(hasCaption ? caption.childNodes : []));
    part("number").value = number;
    part("file").href = link.href;
    part("status").textContent = `${counted} / ${links.length}`;
    // A disabled button would lose the focus.
    button("previous").setAttribute("aria-disabled", number === 1);
    button("next").setAttribute("aria-disabled", number === links.length);
    transcript?.show(link.parentNode.dataset.text);
    zoom.reset();
    load(link, link.querySelector("img")?.alt || counted);
  }

  // Paging adds nothing to the history, so that the browser's back button leaves the viewer.
  function turnTo(wanted) {
    const number = Math.min(links.length, Math.max(1, wanted));
    part("number").value = number;
    if (number === current) return;
    show(number);
    history.replaceState(history.state, "", `#page-${number}`);
  }

  function followAddress() {
    const number = Number(/^#page-(\d+)$/.exec(location.hash)?.[1]);
    if (links[number - 1]) show(number);
    else dialog.close();
  }

  function leave() {
    clearTimeout(loading);
    if (document.fullscreenElement) document.exitFullscreen();
    if (location.hash === `#page-${current}`) {
      if (history.state?.isViewer) history.back();
      else history.replaceState(null, "", location.pathname + location.search);
    }
    addFurtherPreviews();
    const link = links[current - 1];
    (link.closest("details:not([open])")?.querySelector("summary") ?? link).focus();
  }

  // A dialog cannot fill the screen itself. Opened anew, it lies above the page that does.
  function raise() {
    button("fullScreen").setAttribute("aria-pressed", Boolean(document.fullscreenElement));
    if (!dialog.open || !document.fullscreenElement) return;
    const focused = document.activeElement;
    dialog.close();
    dialog.showModal();
    focused.focus();
  }

  const actions = {
    previous: () => turnTo(current - 1),
    next: () => turnTo(current + 1),
    larger: () => zoom.zoomBy(ZOOM_STEP),
    smaller: () => zoom.zoomBy(1 / ZOOM_STEP),
    whole: () => zoom.showWhole(),
    turn: () => zoom.turn(),
    transcript: () => transcript?.toggle(),
    close: () => dialog.close(),
    fullScreen: () =>
      document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen?.(),
  };
  const keys = {
    ArrowLeft: () => (zoom.isWiderThanStage ? zoom.moveBy(MOVE_STEP, 0) : actions.previous()),
    ArrowRight: () => (zoom.isWiderThanStage ? zoom.moveBy(-MOVE_STEP, 0) : actions.next()),
    ArrowUp: () => zoom.moveBy(0, MOVE_STEP),
    ArrowDown: () => zoom.moveBy(0, -MOVE_STEP),
    PageUp: actions.previous,
    PageDown: actions.next,
    Home: () => turnTo(1),
    End: () => turnTo(links.length),
    "+": actions.larger,
    "=": actions.larger,
    "-": actions.smaller,
    0: actions.whole,
    r: actions.turn,
    t: actions.transcript,
    f: actions.fullScreen,
  };

  function onKey(event) {
    const action = keys[event.key] ?? keys[event.key.toLowerCase()];
    const isForBrowser = event.ctrlKey || event.metaKey || event.altKey;
    const scrolls = event.target === part("text") && /Up|Down|Home|End/.test(event.key);
    if (!action || isForBrowser || scrolls || [part("number"), part("caption")].includes(event.target)) return;
    event.preventDefault();
    action();
  }

  function turnToTyped() {
    const typed = parseInt(part("number").value, 10);
    turnTo(Number.isNaN(typed) ? current : typed);
  }

  // The browser unfolds the further images for the address of one, but behind the viewer they can wait.
  function addFurtherPreviews() {
    if (dialog.open || !further?.open) return;
    for (const link of links.filter((link) => !link.querySelector("img"))) {
      const image = Object.assign(new Image(), { loading: "lazy", referrerPolicy: "no-referrer", alt: "" });
      image.src = link.dataset.preview;
      link.prepend(image);
    }
  }

  function openOnClick(link, number) {
    link.addEventListener("click", (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
      event.preventDefault();
      history.pushState({ isViewer: true }, "", `#page-${number}`);
      show(number);
    });
  }

  links.forEach((link, index) => openOnClick(link, index + 1));
  if (transcript && offer) {
    offer.hidden = false;
    openOnClick(offer.firstElementChild, links.findIndex((link) => link.parentNode.dataset.text) + 1);
    offer.firstElementChild.addEventListener("click", () => transcript.toggle(true));
  }
  for (const [name, action] of Object.entries(actions)) button(name)?.addEventListener("click", action);
  // Not on the dialog: the browser takes the focus from it when it follows #page-N.
  document.addEventListener("keydown", (event) => dialog.open && onKey(event));
  dialog.addEventListener("close", () => dialog.open || leave());
  part("number").addEventListener("focus", () => part("number").select());
  part("number").addEventListener("change", turnToTyped);
  part("paging").addEventListener("submit", (event) => {
    event.preventDefault();
    turnToTyped();
    part("stage").focus();
  });
  part("paging").hidden = links.length === 1;
  button("fullScreen").hidden = !document.fullscreenEnabled;
  document.addEventListener("fullscreenchange", raise);
  addEventListener("hashchange", followAddress);

  further?.addEventListener("toggle", addFurtherPreviews);
  followAddress();
  addFurtherPreviews();
})();
