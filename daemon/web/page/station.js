import { loadParts, showCharts, showResults } from "./history.js";
import { showBench } from "./bench.js";
import { ask, byId, make, needsDrawing, setText, showView, verdictWords } from "./dom.js";
import { send, watch } from "./link.js";
import { isSoundOn, play, setSound } from "./sound.js";

/** @typedef {import("./link.js").State} State */

/** The latest, or null while the daemon is lost. @type {State} */
let state = null;
/** Why this page's last command was refused. @type {string | null} */
let refusedCommand = null;

/** @param {Record<string, unknown>} fields */
async function command(fields) {
  refusedCommand = await send(fields);
  if (refusedCommand) play("refused");
  showAlerts();
}

/**
 * The hold and the warning have their own places. `refusal` may only repeat one of them, with or
 * without the instrument that caused it.
 * @param {any} [inspection] @returns {string | null}
 */
function ownRefusal({ refusal = null, refusal_code: code, refusal_args: args, hold, warning } = {}) {
  const source = code === "from-source" ? `${args.source}: ` : "";
  return [hold, warning].some((alert) => alert && refusal === source + alert.detail) ? null : refusal;
}

function showAlerts() {
  const { hold, warning } = state?.inspection ?? {};
  setText("hold-reason", hold?.detail ?? "");
  byId("hold").hidden = !hold;
  setText("warning", warning?.detail ?? "");
  byId("warning").hidden = !warning;

  const refusal = state?.fault ?? refusedCommand ?? ownRefusal(state?.inspection) ?? "";
  // A refusal during a hold ends with the hold's reason, which is shown just above it.
  setText("refusal", hold ? refusal.replace(`: ${hold.detail}`, "") : refusal);
  byId("refusal").hidden = !refusal;
}

/** @param {any} inspection @returns {(string | null | undefined)[]} */
const alertsOf = (inspection) => [ownRefusal(inspection), inspection.hold?.detail, inspection.warning?.detail];

/** @param {State} now */
function showHealth({ instruments, broker, backlog, config_error }) {
  const items = Object.values(instruments).map((/** @type {any} */ one) => [one.state === "online", one.instrument, one.state, one.detail]);
  const waiting = backlog > 20 || (backlog && !broker?.connected) ? `, ${backlog} waiting` : "";
  items.push([broker?.connected, `broker${waiting}`, broker ? "offline" : "not set", broker?.detail]);
  if (config_error) items.push([false, "configuration", "refused", config_error]);
  if (!needsDrawing("health", items)) return;
  byId("health").replaceChildren(
    ...items.map(([good, name, trouble, detail]) => {
      const explain = () => { refusedCommand = good ? null : `${name}: ${detail}`; showAlerts(); };
      return make("li", { className: good ? "good" : "bad", title: detail ?? "", onclick: explain }, good ? name : `${name}: ${trouble}`);
    }),
  );
}

/** @param {any} inspection @param {boolean} isNew */
function showOutcome({ last_result: last, state: phase }, isNew) {
  byId("outcome").hidden = !last;
  if (!last) return;
  byId("outcome").className = phase === "measuring" ? "earlier" : "";
  byId("verdict").className = last.verdict;
  setText("verdict", (phase === "measuring" ? "Previous gear: " : "") + verdictWords(last.verdict));
  setText("judged", [last.part, last.serial].filter(Boolean).join(" · "));
  byId("protocol").href = `results/${last.id}`;
  if (isNew) {
    byId("details").replaceChildren();
    const showFirstFailure = () => byId("details").querySelector("tr:has(.fail, .uncertain)")?.scrollIntoView({ block: "nearest" });
    showView("details", `view/results/${last.id}`).then(showFirstFailure);
  }
}

/** @param {State} before @param {State} now */
function announce(before, now) {
  const last = now.inspection.last_result;
  const earlier = alertsOf(before.inspection);
  const hasNewAlert = alertsOf(now.inspection).some((text) => text && !earlier.includes(text));
  if (now.counts.refused > before.counts.refused || hasNewAlert) {
    play("refused");
    byId("refusal").animate({ backgroundColor: ["#000", "#f33", "#000", "#f33"] }, 700);
  } else if (last && last.id !== before.inspection.last_result?.id) {
    play(last.verdict === "pass" ? "passed" : "failed");
  } else if (now.counts.taken > before.counts.taken) {
    play("taken");
  }
  const holdHasEnded = before.inspection.hold && !now.inspection.hold;
  if (holdHasEnded || now.counts.taken !== before.counts.taken || now.counts.refused !== before.counts.refused) refusedCommand = null;
}

/** @param {State} now */
async function onState(now) {
  const before = state;
  state = now;
  const hasNewResult = !before || before.inspection.last_result?.id !== now.inspection.last_result?.id;
  byId("lost").hidden = true;
  document.title = `${now.station} · gearqc`;
  setText("station", now.station);
  if (before) announce(before, now);
  showBench(now);
  showOutcome(now.inspection, hasNewResult);
  showHealth(now);
  showAlerts();
  if (hasNewResult) showTab();
}

function onLost() {
  state = null;
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
  byId("lost").hidden = false;
}

async function showTab() {
  const tab = ["results", "spc"].find((name) => location.hash === `#${name}`) ?? "measure";
  for (const main of document.querySelectorAll("main")) main.hidden = main.id !== tab;
  for (const link of document.querySelectorAll("nav a")) link.ariaCurrent = link.getAttribute("href") === `#${tab}` ? "page" : null;
  if (!state || tab === "measure") return;
  await loadParts(state.inspection.part);
  await (tab === "results" ? showResults(withdraw) : showCharts());
}

/** @param {string} result its id */
async function withdraw(result) {
  byId("withdraw-dialog").firstElementChild.reset();
  const fields = await ask("withdraw-dialog");
  if (fields) await command({ command: "withdraw", result, ...fields });
  showTab();
}

/** The lot and the operator stay for the next gear; the serial number does not. */
async function start() {
  await loadParts(state.inspection.part);
  byId("start-dialog").querySelector("[name=serial]").value = "";
  const fields = await ask("start-dialog");
  if (fields) command({ command: "start", ...fields });
}

function showSound() {
  setText("sound", isSoundOn() ? "Sound on" : "Sound off");
  byId("sound").ariaPressed = String(isSoundOn());
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const isTyping = /** @type {Element} */ (event.target).closest("input, select, dialog");
  if (isTyping || event.repeat || event.ctrlKey || event.altKey || event.metaKey || !state || byId("measure").hidden) return;
  const selector = { t: "#trigger", u: "#undo", a: "#abort", s: "#start", m: "#sound", y: "#answering [value=yes]", n: "#answering [value=no]" }[event.key.toLowerCase()];
  const button = /** @type {HTMLElement | null} */ (selector && document.querySelector(selector));
  if (button?.offsetParent) {
    event.preventDefault();
    button.click();
  } else if (/^[-+.,\d]$/.test(event.key) && !byId("typing").hidden) {
    byId("typed").focus();
  }
}

byId("trigger").onclick = () => command({ command: "trigger" });
byId("undo").onclick = () => command({ command: "undo" });
byId("resume").onclick = () => command({ command: "resume" });
byId("abort").onclick = async () => (await ask("abort-dialog")) && command({ command: "abort" });
byId("park").onclick = () => command({ command: "park" });
byId("start").onclick = start;
byId("withdraw").onclick = () => withdraw(state.inspection.last_result.id);
byId("sound").onclick = () => { setSound(!isSoundOn()); showSound(); };
byId("typing").onsubmit = (/** @type {Event} */ event) => {
  event.preventDefault();
  command({ command: "enter", value: byId("typed").value });
  byId("typed").value = "";
};
for (const button of byId("answering").children) button.onclick = () => command({ command: "enter", value: button.value });
byId("search").onsubmit = (/** @type {Event} */ event) => { event.preventDefault(); showResults(withdraw); };
byId("search").onchange = () => showResults(withdraw);
byId("charted").onchange = showCharts;
addEventListener("hashchange", showTab);
addEventListener("keydown", onKey);
showSound();
showTab();
watch(onState, onLost);
