"use strict";
/* global AngleControls, Choices, Comparison, Exporter, WorkQueue, Opener, Steps, Straightener, Viewer */
/* global pick, part, isPressed, setPressed, messageOf, save */

// Joins the parts, and decides what is on screen.

// Each kind of work has its own worker, so that a large picture never holds up the steps.
const planner = new WorkQueue();
const painter = new WorkQueue();

const choices = new Choices(choicesChanged);
const angle = new AngleControls(choices);
const files = new Opener(painter, pictureChanged);
const viewer = new Viewer(part("preview"), painter, "fit", (size) => (part("result-size").textContent = `${size.join(" \u00d7 ")} px`));
const steps = new Steps(showStage);
const straightener = new Straightener({ choices, opener: files, viewer, queue: painter, redraw });
const comparison = new Comparison({ choices, opener: files, planner, painter });
const exporter = new Exporter(onScreen);

/** The latest that could be made. */
let plan = /** @type {Plan | null} */ (null);
/** Settles once the latest choices are answered. */
let planning = Promise.resolve();
/** The step whose canvas is shown, or 0 for the result. */
let stage = 0;

/** @param {Partial<Chosen>} changes */
function choicesChanged(changes) {
  if ("angle" in changes) straightener.angleChanged();
  if (!("windows" in changes)) stage = 0;
  setPressed("before", false);
  replan();
}

function pictureChanged() {
  stage = 0;
  setPressed("before", false);
  viewer.reset("fit");
  comparison.pictureChanged();
  straightener.pictureChanged();
  if (files.picture?.backdrop && choices.values.corners !== "other") choices.set({ colour: files.picture.backdrop });
  replan();
}

function replan() {
  exporter.clear();
  part("answer").setAttribute("aria-busy", "true");
  /** @type {Promise<void>} */
  const mine = planner.ask("plan", { kind: "plan", choices: { ...choices.values, picture: files.picture?.traits } }).then(
    (answer) => void (answer && planning === mine && showPlan(/** @type {Plan} */ (answer.json), "")),
    (error) => void (planning === mine && showPlan(null, messageOf(error))),
  );
  planning = mine;
}

/**
 * @param {Plan | null} next Without one, the last steps stay.
 * @param {string} problem
 */
function showPlan(next, problem) {
  plan = next ?? plan;
  part("problem").textContent = problem;
  part("angle").setAttribute("aria-invalid", String(!next));
  part("answer").setAttribute("aria-busy", "false");
  part("answer").classList.toggle("stale", !next);
  part("answer").hidden = !plan;
  part("chosen").hidden = !choices.values.recipe;
  if (next) {
    steps.show(next);
    angle.show(next.degrees);
    comparison.refresh();
  }
  redraw();
}

/** @returns {Scene | null} Null is the picture as it was opened. */
function scene() {
  if (!plan || isPressed("before") || straightener.isTracing) return null;
  const { view, frame, corners, colour, format } = choices.values;
  const { turn } = (view === "paint" && plan.stages[stage - 1]) || plan.views[view];
  return { turn, frame, corners: corners === "other" ? colour : corners, format };
}

function redraw() {
  const [shown, { view, look, recipe }] = [scene(), choices.values];
  const isMidway = view === "paint" && stage > 0 && stage < (plan?.stages.length ?? 0);
  part("caption").hidden = !plan || (shown !== null && !isMidway);
  part("stage-name").textContent = shown ? (plan?.stages[stage - 1]?.name ?? "") : "Before";
  part("show-result").hidden = !shown;
  part("grid-lines").hidden = !isPressed("grid") && !straightener.isTracing;
  for (const id of ["download", "copy"]) part(id).toggleAttribute("disabled", !shown);
  // Until a look is chosen, the one on screen is ticked.
  const ticked = (!(recipe && view === "paint") && look) || (plan?.views[view].is_smooth ? "smooth" : "skews-only");
  pick(`#${ticked}`, HTMLInputElement).checked = true;
  viewer.show([shown], files.picture);
}

/** @param {number} number */
function showStage(number) {
  stage = number;
  redraw();
}

async function onScreen() {
  await files.ready;
  for (let awaited; awaited !== planning; ) await (awaited = planning);
  const shown = scene();
  if (!shown || part("problem").textContent) throw new Error(part("problem").textContent ?? "");
  return { scene: shown, picture: files.picture };
}

for (const id of ["before", "grid"]) {
  part(id).onclick = () => {
    setPressed(id, !isPressed(id));
    redraw();
  };
}
part("show-result").onclick = () => {
  showStage(0);
  pick("canvas", HTMLElement, part("preview")).focus();
};
part("download-script").onclick = () => {
  exporter.clear();
  if (plan?.script) save(new Blob([plan.script.text], { type: "application/octet-stream" }), plan.script.name);
};
// Every step asks for Ctrl+W, which closes the tab if the browser has the focus.
addEventListener("beforeunload", (event) => {
  if (files.picture || steps.done > 0) event.preventDefault();
});

replan();
