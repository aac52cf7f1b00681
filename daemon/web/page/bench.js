// What the operator works by: the gear, the live value and the steps.
import { byId, make, needsDrawing, setText } from "./dom.js";
import { labelsOf } from "./labels.js";

/** @param {string} name @param {Record<string, string | number>} attributes @param {string} [text] @returns {SVGElement} */
function shape(name, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.textContent = text;
  return element;
}

/** A step's readings are taken to be spread evenly round the gear. @param {number} teeth @param {any} step */
function drawGear(teeth, step) {
  if (!needsDrawing("gear", [teeth, step])) return;
  const count = teeth < 5 ? 12 : Math.min(teeth, 200);
  const root = 102 - Math.min(24, 460 / count);
  const corner = (/** @type {number} */ radius, /** @type {number} */ pitches) => {
    const angle = (2 * Math.PI * pitches) / count;
    return `${radius * Math.sin(angle)},${-radius * Math.cos(angle)}`;
  };
  const next = step ? Math.floor((step.taken * count) / step.needed) : -1;
  const drawing = [shape("circle", { class: "body", r: root + 1 })];
  for (let tooth = 0; tooth < count; tooth++) {
    const flank = [[root, 0.33], [(root + 102) / 2, 0.27], [102, 0.12]];
    const points = [...flank.map(([r, half]) => corner(r, tooth - half)), ...flank.reverse().map(([r, half]) => corner(r, tooth + half))];
    const state = tooth < next ? "done" : tooth === next ? "next" : "tooth";
    drawing.push(shape("polygon", { class: state, points: points.join(" ") }));
  }
  if (step) {
    drawing.push(
      shape("polygon", { class: "next", points: "0,-105 -8,-118 8,-118", transform: `rotate(${(360 * next) / count})` }),
      shape("text", { class: "count", y: 10 }, String(step.taken + 1)),
      shape("text", { y: 40 }, `of ${step.needed}`),
    );
  }
  byId("gear").replaceChildren(...drawing);
}

/** @param {any} gauge the live value, and the band that it should lie in */
function showGauge(gauge) {
  const { value = null, lower = null, upper = null, unit = "" } = gauge ?? {};
  const figure = (/** @type {number | null} */ number) => number?.toFixed(4).replace(/(\.\d{3})0$/, "$1") ?? "";
  const position = value === null ? "" : value < (lower ?? value) ? "▼ below" : value > (upper ?? value) ? "▲ above" : "";
  byId("value").replaceChildren(figure(value) || "–", make("small", {}, value === null ? "" : ` ${unit}`));
  byId("value").className = byId("position").className = position && "out";
  setText("position", position);
  setText("lower", figure(lower));
  setText("upper", figure(upper));

  const limited = lower !== null || upper !== null;
  byId("bar").className = limited ? "" : "unlimited";
  byId("band").hidden = !limited;
  byId("band").style.inset = `0 ${upper === null ? 0 : 20}% 0 ${lower === null ? 0 : 20}%`;
  byId("needle").hidden = !limited || value === null;
  const from = lower ?? 0;
  const share = (value - from) / ((upper ?? 2 * from) - from || 1);
  byId("needle").style.left = `${Math.min(99, Math.max(1, 20 + 60 * share))}%`;
}

/** @param {any[]} steps @param {any} current */
function showSteps(steps, current) {
  if (!needsDrawing("steps", [steps, current?.name])) return;
  byId("steps").replaceChildren(
    ...steps.map((step) =>
      make("li", { className: step === current ? "current" : "" }, make("span", {}, step.name),
        make("span", {}, step.taken === step.needed ? "✔" : `${step.taken} / ${step.needed}`)),
    ),
  );
  byId("steps").querySelector(".current")?.scrollIntoView({ block: "nearest" });
}

/** @param {any[]} parked */
function showParked(parked) {
  const gears = parked.map((gear) => `${gear.part} ${gear.serial}`).join(", ");
  setText("parked", `Parked (${parked.length}): ${gears}`);
  byId("parked").title = gears;
  byId("parked").hidden = !parked.length;
}

/** @param {import("./link.js").State} state */
export function showBench({ inspection, gauge, parked }) {
  const step = inspection.steps.find((/** @type {any} */ one) => one.name === inspection.step);
  const labels = labelsOf(inspection);
  const part = inspection.state === "ready" ? `Ready for the next ${inspection.part_name}` : inspection.part_name;
  setText("identity", [part ?? "No gear on the bench", ...labels].join(" · "));
  setText("next", inspection.next);
  drawGear(inspection.teeth ?? 24, step);
  showGauge(gauge);
  showSteps(inspection.steps, step);
  showParked(parked);
  byId("park").hidden = !inspection.serial;

  const manual = inspection.steps.find((/** @type {any} */ one) => one.instrument === "manual" && one.taken < one.needed);
  byId("answering").hidden = manual?.unit !== "yes-no";
  byId("typing").hidden = !manual || manual.unit === "yes-no";
  byId("typed").placeholder = manual ? `${manual.name}, ${manual.unit}` : "";
  byId("trigger").disabled = !gauge?.can_trigger;
  byId("abort").disabled = inspection.state !== "measuring";
}
