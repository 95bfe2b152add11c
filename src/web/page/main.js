"use strict";
/* global Address, AngleControls, Choices, Comparison, Exporter, WorkQueue, Opener, Steps, Store, Straightener, Viewer */
/* global pick, part, setPressed, messageOf, save */

// Joins the parts. They send actions to the store, and all that is on screen follows from its state.

/** The slider has come to rest after this many milliseconds. */
const REST = 200;

// Each kind of work has its own worker, so that a large picture never holds up the steps.
const planner = new WorkQueue();
const painter = new WorkQueue();

const store = new Store(stateChanged);
const address = new Address(store);
const choices = new Choices(store);
const angle = new AngleControls(store);
const files = new Opener(painter, store);
const viewer = new Viewer(part("preview"), painter, "fit", (size) => (part("result-size").textContent = `${size.join(" \u00d7 ")} px`));
const steps = new Steps((stage) => store.send({ kind: "stage", stage }));
const straightener = new Straightener({ store, opener: files, viewer, queue: painter });
const comparison = new Comparison({ store, planner, painter });
const exporter = new Exporter(onScreen);

/** The latest question, and what settles once it is answered. */
let asked = { text: "", picture: /** @type {Picture | null} */ (null), answered: Promise.resolve() };

/**
 * @param {State} state
 * @param {State} old
 */
function stateChanged(state, old) {
  if (state.picture !== old.picture) {
    viewer.reset("fit");
    comparison.pictureChanged();
  }
  if (state.own !== old.own || state.forPicture !== old.forPicture || state.withRecipe !== old.withRecipe) {
    exporter.clear();
    address.write();
  }
  if (JSON.stringify(store.question) !== asked.text || state.picture !== asked.picture) replan();
  if (state.plan && state.plan !== old.plan) {
    steps.show(state.plan);
    comparison.refresh();
  }
  straightener.show(state.straightening, old.straightening);
  angle.show();
  showControls(state);
  showPicture(state);
}

function replan() {
  const { question, state } = store;
  const mine = { text: JSON.stringify(question), picture: state.picture, answered: Promise.resolve() };
  asked = mine;
  part("answer").ariaBusy = "true";
  const answer = (/** @type {Plan | null} */ plan, /** @type {string} */ problem) => {
    if (asked !== mine) return;
    part("answer").ariaBusy = "false";
    store.send({ kind: "answer", plan, problem });
  };
  mine.answered = (state.isSliding ? new Promise((rested) => setTimeout(rested, REST)) : Promise.resolve())
    .then(async () => {
      if (AngleControls.isUnfinished(question.angle)) return answer(null, "Type an angle, such as 30.");
      const reply = asked === mine && (await planner.ask("plan", { kind: "plan", choices: question }));
      if (reply) answer(/** @type {Plan} */ (reply.json), "");
    })
    .catch((error) => answer(null, messageOf(error)));
}

/** @returns {Scene | null} Null is the picture as it was opened. */
function scene() {
  const { plan, problem, stage, isBefore, straightening } = store.state;
  if (!plan || problem || isBefore || straightening?.phase === "tracing") return null;
  const { view, frame, format } = store.chosen;
  const { turn } = (view === "paint" && plan.stages[stage - 1]) || plan.views[view];
  return { turn, frame, corners: store.corners, format };
}

/** @param {State} state */
function showControls({ plan, problem, picture }) {
  const { chosen } = store;
  // Until a look is chosen, the one on screen is ticked.
  const shownLook = plan?.views[chosen.view].is_smooth ? "smooth" : "skews-only";
  choices.show({ ...chosen, look: (!(chosen.recipe && chosen.view === "paint") && chosen.look) || shownLook });
  part("problem").textContent = problem;
  part("problem").classList.toggle("prompt", AngleControls.isUnfinished(chosen.angle));
  // The last steps stay, with their ticks, but cannot be taken for the answer.
  part("answer").classList.toggle("stale", problem !== "");
  part("steps").inert = part("automate").inert = problem !== "";
  part("answer").hidden = !plan && problem !== "";
  part("chosen").hidden = !chosen.recipe;
  part("location").hidden = !picture?.has_location;
  document.body.toggleAttribute("data-guarded", picture !== null || steps.done > 0);
}

/** @param {State} state */
function showPicture({ plan, picture, stage, isBefore, hasGrid, isSliding, straightening }) {
  const [shown, { view, angle }] = [scene(), store.chosen];
  const isMidway = view === "paint" && stage > 0 && stage < (plan?.stages.length ?? 0);
  setPressed("before", isBefore);
  setPressed("grid", hasGrid);
  part("caption").hidden = !plan || (shown !== null && !isMidway);
  part("stage-name").textContent = shown ? (plan?.stages[stage - 1]?.name ?? "") : "Before";
  part("show-result").hidden = !shown;
  part("grid-lines").hidden = !hasGrid && straightening?.phase !== "tracing";
  // A press just after the angle is mended waits for its plan.
  const isBusy = part("answer").ariaBusy === "true";
  for (const id of ["download", "copy"]) part(id).toggleAttribute("disabled", !shown && !isBusy);
  viewer.swingTo(isSliding ? Number(angle) : null);
  // The last plan may not suit the new choices, or the new picture.
  if (!isBusy) viewer.show([shown], picture, shown ? plan?.degrees : 0);
}

async function onScreen() {
  await files.ready;
  for (let awaited; awaited !== asked; ) await (awaited = asked).answered;
  const [shown, { picture, problem, straightening }] = [scene(), store.state];
  if (!shown) throw new Error(problem);
  const strip = Boolean(store.chosen.strip && picture?.has_location);
  return { scene: shown, picture, strip, each_page: straightening !== null };
}

part("before").onclick = () => store.send({ kind: "before" });
part("grid").onclick = () => store.send({ kind: "grid" });
part("show-result").onclick = () => {
  store.send({ kind: "stage", stage: 0 });
  pick("canvas", HTMLElement, part("preview")).focus();
};
part("download-script").onclick = () => {
  const script = store.state.plan?.script;
  exporter.clear();
  if (script) save(new Blob([script.text], { type: "application/octet-stream" }), script.name);
};

address.read();
