// What the theme's scripts share. They are classic scripts, since a browser loads no module from a folder.
/* exported helpers */
var helpers = (() => {
  "use strict";

  // The site's root, whatever page this runs on and whatever prefix the site has.
  const root = new URL("../", document.currentScript.src);
  const ASKING = "#read-list";
  const PATIENCE = 10000;

  // Builds an element. Strings among the children become text, never markup.
  function element(name, attributes = {}, ...children) {
    const node = document.createElement(name);
    for (const [key, value] of Object.entries(attributes)) {
      if (value !== false && value !== undefined) node.setAttribute(key, value);
    }
    node.append(...children.flat().filter(Boolean));
    return node;
  }

  async function copy(text) {
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // A site without HTTPS has no clipboard object.
      const focused = document.activeElement;
      const field = document.body.appendChild(element("textarea", { class: "unseen" }, text));
      field.select();
      document.execCommand("copy");
      field.remove();
      focused.focus({ preventScroll: true });
    }
  }

  function confirmOn(button, confirmation) {
    button.dataset.label ??= button.textContent;
    button.textContent = confirmation;
    setTimeout(() => (button.textContent = button.dataset.label), 2000);
  }

  // In a folder, a page may not fetch another. It may open it in a frame and be told what it lists.
  function readThroughFrame(url) {
    const frame = element("iframe", { src: url + ASKING, hidden: "" });
    const done = new AbortController();
    return new Promise((resolve, reject) => {
      const listen = (event) => event.source === frame.contentWindow && resolve(event.data);
      addEventListener("message", listen, { signal: done.signal });
      setTimeout(reject, PATIENCE, new Error(`no answer from ${url}`));
      document.body.append(frame);
    }).finally(() => {
      done.abort();
      frame.remove();
    });
  }

  async function read(url) {
    if (location.protocol === "file:") return readThroughFrame(url);
    const response = await fetch(url);
    if (!response.ok) throw new Error(`${response.status} for ${url}`);
    return response.text();
  }

  // The rows on one page of a unit's list of children, and how many pages that list has.
  async function childrenOf(url, number = 1) {
    const address = number > 1 ? url.replace(/\.html$/, `.${number}.html`) : url;
    const isHere = address === location.href.split(/[?#]/)[0];
    const page = isHere ? document : new DOMParser().parseFromString(await read(address), "text/html");
    const list = page.querySelector("[data-children]");
    return { rows: [...(list?.children ?? [])], count: Number(list?.dataset.children ?? 1) };
  }

  const isOnlyRead = location.protocol === "file:" && location.hash === ASKING && parent !== window;
  if (isOnlyRead) parent.postMessage(document.querySelector("[data-children]")?.outerHTML ?? "", "*");

  return { root, element, copy, confirmOn, childrenOf, isOnlyRead };
})();
