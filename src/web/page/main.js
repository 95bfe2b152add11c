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
const steps = new Steps({ store, painter });
const straightener = new Straightener({ store, opener: files, angle, viewer, queue: painter });
const comparison = new Comparison({ store, planner, painter });
const exporter = new Exporter(onScreen);

/** The latest question, and what settles once it is answered. */
let asked = { text: "", answered: Promise.resolve() };

/**
 * @param {State} state
 * @param {State} old
 */
function stateChanged(state, old) {
  if (state.picture !== old.picture) {
    viewer.reset("fit");
    comparison.pictureChanged();
  }
  if (state.person !== old.person || state.job !== old.job || state.facts !== old.facts) {
    exporter.clear();
    address.write();
  }
  if (store.asked !== asked.text) replan();
  straightener.show(old);
  angle.show();
  showControls(state);
  showPicture(state);
  steps.show();
  if (state.plan !== old.plan) comparison.refresh();
}

function replan() {
  const { question, state } = store;
  const mine = { text: store.asked, answered: Promise.resolve() };
  asked = mine;
  const answer = (/** @type {Plan | null} */ plan, /** @type {string} */ problem) => {
    if (asked === mine) store.send({ kind: "answer", asked: mine.text, plan, problem });
  };
  mine.answered = (state.isSliding ? new Promise((rested) => setTimeout(rested, REST)) : Promise.resolve())
    .then(async () => {
      if (AngleControls.isUnfinished(question.angle)) return answer(null, "Type an angle, such as 30.");
      const reply = asked === mine && (await planner.ask("plan", { kind: "plan", ...question }));
      if (reply) answer(/** @type {Plan} */ (reply.json), "");
    })
    .catch((error) => answer(null, messageOf(error)));
}

/** The step whose canvas is shown, unless the result is. */
function stage() {
  const { plan, isAtStep } = store.state;
  return isAtStep && store.chosen.view === "paint" && store.done < (plan?.stages.length ?? 0) ? plan?.stages[store.done - 1] : undefined;
}

/** @returns {Scene | null} Null is the picture as it was opened. */
function scene() {
  const { plan, problem, isBefore, isTracing } = store.state;
  if (!plan || problem || isBefore || isTracing) return null;
  const { view, frame, format } = store.chosen;
  const { turn } = stage() ?? plan.views[view];
  return { turn, frame, corners: store.corners, format };
}

/** @param {State} state */
function showControls({ plan, problem, picture, lastJob }) {
  const { chosen, isBusy } = store;
  const isDirect = chosen.view === "direct";
  // What is lit is the look on screen, which is not always the one that was asked for.
  choices.show({ ...chosen, look: (isBusy && chosen.look) || (plan?.views[chosen.view].look ?? null) });
  part("limits").textContent = store.limits.map(({ words }) => words).join(" ");
  part("problem").textContent = problem;
  part("problem").classList.toggle("prompt", AngleControls.isUnfinished(chosen.angle));
  // The last steps stay, with their ticks, but cannot be taken for the answer.
  part("answer").classList.toggle("stale", problem !== "");
  part("steps").inert = part("print").inert = part("automate").inert = part("cards").inert = problem !== "";
  part("answer").setAttribute("aria-busy", String(isBusy));
  part("answer").hidden = isDirect || (!plan && problem !== "");
  part("extent").hidden = isDirect;
  document.body.classList.toggle("direct", isDirect);
  part("part-hint").hidden = !chosen.selection;
  part("chosen").hidden = !chosen.recipe && !chosen.row;
  part("chosen-words").textContent = plan?.unheld ?? "This is the plan that you chose.";
  part("unchoose").textContent = plan?.unheld ? "Forget that choice" : "Use the recommended one";
  part("last-job").hidden = !lastJob;
  part("first-only").hidden = isDirect || !picture?.has_more;
  // What Paint will make never carries any.
  part("location").hidden = !isDirect || !picture?.has_private_data;
  document.body.toggleAttribute("data-guarded", picture !== null || store.done > 0);
}

/** @param {State} state */
function showPicture({ plan, picture, isBefore, hasGrid, isTracing }) {
  const [shown, midway, { isBusy }] = [scene(), stage(), store];
  setPressed("before", isBefore);
  setPressed("grid", hasGrid);
  part("caption").hidden = !plan || (shown !== null && !midway);
  part("stage-name").textContent = shown ? (midway?.name ?? "") : "Before";
  part("show-result").hidden = !shown;
  part("grid-lines").hidden = !hasGrid && !isTracing;
  // A press just after the angle is mended waits for its plan.
  for (const id of ["download", "copy"]) part(id).toggleAttribute("disabled", !shown && !isBusy);
  const degrees = !shown ? 0 : midway ? null : (plan?.degrees ?? 0);
  // An exact preview of a large picture takes seconds, so the last one stands in, at the new angle.
  viewer.swingTo(shown && isBusy ? angle.degrees : degrees);
  // The last plan may not suit the new choices, or the new picture.
  if (!isBusy) viewer.show([shown], picture, degrees);
}

async function onScreen() {
  await files.ready;
  for (let awaited; awaited !== asked; ) await (awaited = asked).answered;
  const [shown, { picture, problem }] = [scene(), store.state];
  if (!shown) throw new Error(problem);
  return { scene: shown, picture, keeps_only_safe: store.chosen.strip, each_page: store.isStraightened };
}

part("last-job").onclick = () => {
  store.send({ kind: "bring back" });
  part("angle").focus();
};
part("print").onclick = () => print();
part("before").onclick = () => store.send({ kind: "before" });
part("grid").onclick = () => store.send({ kind: "grid" });
part("show-result").onclick = () => {
  store.send({ kind: "result" });
  pick("canvas", HTMLElement, part("preview")).focus();
};
part("download-script").onclick = () => {
  const script = store.state.plan?.script;
  exporter.clear();
  if (script) save(new Blob([script.text], { type: "application/octet-stream" }), script.name);
};

address.read();
