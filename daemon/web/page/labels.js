// The labels that a gear can have. The daemon lists them, so the page knows none by name.
import { byId, make } from "./dom.js";

/** @type {{key: string, caption: string}[]} */
const kinds = await (await fetch("api/labels")).json();

byId("label-fields").replaceWith(
  ...kinds.map(({ key, caption }) => make("label", {}, `${caption} `, make("input", { name: key, autocomplete: "off", autofocus: key === kinds[0].key }))),
);

/** @param {Record<string, unknown>} gear @returns {string[]} */
export function labelsOf(gear) {
  return kinds.filter(({ key }) => gear[key]).map(({ key }) => `${key} ${gear[key]}`);
}
