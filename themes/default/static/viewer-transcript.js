// Shows a page's text beside its image. With ?q= in the address it starts open, and marks those words.
/* exported ViewerTranscript */
"use strict";

class ViewerTranscript {
  #panel;
  #text;
  #button;
  #wanted; // the beginnings of the words to mark
  #address; // of the script with the text of the current page

  constructor(panel, text, button) {
    [this.#panel, this.#text, this.#button] = [panel, text, button];
    const words = new URLSearchParams(location.search).get("q")?.match(/[\p{L}\p{N}]{2,}/gu) ?? [];
    // The search finds other endings too.
    this.#wanted = words.map(ViewerTranscript.#plain).map((word) => word.replace(/(?<=.{4})(?:e[mnrs]?|s)$/, ""));
    this.toggle(words.length > 0);
  }

  // Takes out what old and new spellings of a word mostly differ in.
  static #plain(word) {
    const letters = word.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "").replace(/ß/g, "ss");
    return letters.replace(/([aou])e/g, "$1").replace(/th/g, "t").replace(/y/g, "i").replace(/c/g, "k");
  }

  toggle(isOpen = this.#panel.hidden) {
    this.#panel.hidden = !isOpen;
    this.#button.setAttribute("aria-pressed", isOpen);
    if (this.#address !== undefined) this.show(this.#address);
  }

  // A script, since a page that is opened from the disk can load no data.
  show(address = "") {
    this.#address = address;
    this.#text.textContent = address ? "" : this.#panel.dataset.none;
    if (this.#panel.hidden || !address) return;
    const script = Object.assign(document.createElement("script"), { src: address });
    script.onload = script.onerror = () => {
      script.remove();
      const text = ViewerTranscript.#reflowed(script.dataset.text ?? this.#panel.dataset.failure);
      if (address === this.#address) this.#write(text);
    };
    document.head.append(script);
  }

  // Lets prose run on, since its lines are wider than the panel. Lists and headings keep their lines.
  static #reflowed(text) {
    return text.replace(/(?<=.{40})\n(?=\p{L})/gu, " ");
  }

  #write(text) {
    const marked = (word) => Object.assign(document.createElement("mark"), { textContent: word });
    const isWanted = (word) => {
      const plain = ViewerTranscript.#plain(word);
      return this.#wanted.some((start) => (start.length > 3 ? plain.startsWith(start) : plain === start));
    };
    const parts = this.#wanted.length ? text.split(/([\p{L}\p{N}]+)/u) : [text];
    this.#text.replaceChildren();
    parts.forEach((part, index) => this.#text.append(index % 2 && isWanted(part) ? marked(part) : part));
    this.#text.normalize();
    this.#text.scrollTop = 0;
    this.#text.querySelector("mark")?.scrollIntoView({ block: "center" });
  }
}
