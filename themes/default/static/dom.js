// No script of this theme uses this module. It is here for themes whose own scripts import it.

// The site's root, whatever page this runs on and whatever prefix the site has.
export const root = new URL("../", import.meta.url);

// Builds an element. Strings among the children become text, never markup.
export function element(name, attributes = {}, ...children) {
  const node = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== false && value !== undefined) node.setAttribute(key, value);
  }
  node.append(...children.flat().filter((child) => child || child === 0));
  return node;
}

// Whether a field holds something other than what the page came with.
export const isEdited = (field) =>
  field.value !== (field.options ? (field.querySelector("[selected]") ?? field.options[0]).value : field.defaultValue);

// The select needs autocomplete="off", or going back would bring up the last choice, and submit it again.
export function submitOnChange(select, isChosen = isEdited(select)) {
  const submit = () => select.form.requestSubmit();
  select.addEventListener("change", submit);
  if (isChosen) submit(); // a page shows before its scripts arrive
}

export async function copy(button, text, confirmation) {
  if (navigator.clipboard) {
    await navigator.clipboard.writeText(text);
  } else {
    // A site without HTTPS has no clipboard object.
    const field = document.body.appendChild(element("textarea", { class: "unseen" }, text));
    field.select();
    document.execCommand("copy");
    field.remove();
    button.focus({ preventScroll: true });
  }
  button.dataset.label ??= button.textContent;
  button.textContent = confirmation;
  setTimeout(() => (button.textContent = button.dataset.label), 2000);
}
