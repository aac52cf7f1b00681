// Text reaches the page only as text nodes. The one exception is `showView`, whose markup the daemon
// has escaped.

/** @param {string} id @returns {any} */
export const byId = (id) => document.getElementById(id);

/**
 * @param {string} name
 * @param {Record<string, unknown>} properties
 * @param {...(Node | string)} children
 * @returns {HTMLElement}
 */
export function make(name, properties, ...children) {
  const element = Object.assign(document.createElement(name), properties);
  element.append(...children);
  return element;
}

/** Leaves an unchanged text alone, so that a screen reader does not repeat it. @param {string} id @param {string} text */
export function setText(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

/** Whether the element was last drawn from other data; this counts as drawn. @param {string} id @param {unknown} data @returns {boolean} */
export function needsDrawing(id, data) {
  const before = byId(id).dataset.key;
  byId(id).dataset.key = JSON.stringify(data);
  return byId(id).dataset.key !== before;
}

/** @param {string} verdict @returns {string} its shape and its word */
export function verdictWords(verdict) {
  /** @type {Record<string, string>} */
  const shapes = { pass: "✔", fail: "✖", uncertain: "▲", incomplete: "◐", withdrawn: "⊘" };
  return `${shapes[verdict] ?? "○"} ${verdict}`;
}

/** @param {string} id @param {string} url @param {string} [whenEmpty] */
export async function showView(id, url, whenEmpty = "") {
  const place = byId(id);
  place.dataset.url = url;
  const response = await fetch(url);
  const text = await response.text();
  if (place.dataset.url !== url) return; // another has been asked for meanwhile
  if (response.ok && text) place.innerHTML = text;
  else place.textContent = text || whenEmpty;
}

/**
 * @param {string} id of a dialog
 * @returns {Promise<Record<string, FormDataEntryValue> | null>} its fields, unless it is cancelled
 */
export function ask(id) {
  const dialog = byId(id);
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () =>
      resolve(dialog.returnValue === "yes" ? Object.fromEntries(new FormData(dialog.firstElementChild)) : null);
  });
}
