// Past results, and the control charts.
import { byId, make, showView, verdictWords } from "./dom.js";

const PAGE = 50;

/** Fills each list of parts, keeping what was chosen. @param {string | null} usual */
export async function loadParts(usual) {
  const parts = await (await fetch("api/parts")).json();
  for (const select of document.querySelectorAll("[name=part], #charted")) {
    const isFilter = select.closest("#search") !== null;
    const chosen = select.value || (isFilter ? "" : usual);
    select.replaceChildren(
      ...(isFilter ? [new Option("All", "")] : []),
      ...parts.map((/** @type {any} */ part) => new Option(part.name, part.id, false, part.id === chosen)),
    );
  }
}

/** @param {any} result @param {(id: string) => void} withdraw @returns {HTMLElement} */
function rowOf(result, withdraw) {
  const verdict = result.withdrawn ? "withdrawn" : result.verdict;
  const cells = [new Date(result.time).toLocaleString(), result.part, result.serial ?? "", result.lot ?? ""];
  return make("tr", {},
    ...cells.map((text) => make("td", {}, text)),
    make("td", {}, make("span", { className: `verdict ${verdict}` }, verdictWords(verdict)), make("small", {}, ` ${result.withdrawn ?? ""}`)),
    make("td", {},
      make("a", { className: "button", href: `results/${result.id}`, target: "_blank" }, "Report"),
      make("button", { disabled: Boolean(result.withdrawn), onclick: () => withdraw(result.id) }, "Withdraw…")),
  );
}

/** @param {(id: string) => void} withdraw @param {number} [before] the `seq` to go on from */
export async function showResults(withdraw, before) {
  const query = new URLSearchParams(/** @type {any} */ (new FormData(byId("search"))));
  query.set("last", String(PAGE));
  if (before) query.set("before", String(before));
  const results = await (await fetch(`api/results?${query}`)).json();
  if (!before) byId("found").replaceChildren();
  byId("found").append(...results.map((/** @type {any} */ result) => rowOf(result, withdraw)));
  if (!byId("found").children.length) byId("found").append(make("tr", {}, make("td", { colSpan: 5 }, "No result matches."), make("td", {})));
  byId("older").hidden = results.length < PAGE;
  byId("older").onclick = () => showResults(withdraw, results.at(-1).seq);
}

/** @returns {Promise<void>} */
export function showCharts() {
  return showView("control-charts", `view/spc?part=${encodeURIComponent(byId("charted").value)}`, "This part has no results yet.");
}
