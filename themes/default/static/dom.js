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
