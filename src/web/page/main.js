"use strict";
/* global Choices, Dial, Lane, Viewer, element, pick, messageOf, save */

const part = (/** @type {string} */ id) => pick(`#${id}`, HTMLElement);
const stageSlider = pick("#stage", HTMLInputElement);
const fileInput = pick("#picture", HTMLInputElement);
const exportProgress = pick("#export-progress", HTMLProgressElement);

// Each kind of work has its own worker, so that a large picture never holds up the steps.
const planner = new Lane();
const painter = new Lane();
const exporter = new Lane((percent) => (exportProgress.value = percent));

const preview = new Viewer(part("preview"), painter, "fit");
const comparison = new Viewer(part("compare"), painter, "detail");
const checkView = new Viewer(part("check"), painter, "fit");
const choices = new Choices(replan);
const dial = new Dial((degrees) => choices.setAngle(String(degrees)));

/** @type {(Opened & { size: string }) | null} */
let picture = null;
let filesOffered = 0;
/** @type {Plan | null} */
let plan = null;
/** Settles once the plan is that of the latest choices. */
let planning = Promise.resolve();
/** And this, once the latest file is read. */
let opening = Promise.resolve();

const currentChoices = () => ({ ...choices.values(), size: picture?.size });
const isLevelling = () => part("level").getAttribute("aria-pressed") === "true";

// The steps.

function replan() {
  part("answer").setAttribute("aria-busy", "true");
  const mine = planner.ask("plan", { kind: "plan", choices: currentChoices() }).then(
    (answer) => answer && showPlan(/** @type {Plan} */ (answer.json), "", planning === settled),
    (error) => showPlan(null, messageOf(error), planning === settled),
  );
  /** @type {Promise<void>} */
  const settled = mine.then(() => {});
  planning = settled;
  check();
}

/**
 * @param {Plan | null} next
 * @param {string} problem
 * @param {boolean} isLatest
 */
function showPlan(next, problem, isLatest) {
  if (!next && !isLatest) return;
  // The same steps keep their ticks.
  if (next?.steps !== plan?.steps) part("steps").innerHTML = next?.steps ?? "";
  plan = next;
  part("problem").textContent = problem;
  part("angle").setAttribute("aria-invalid", String(!next));
  part("answer").hidden = !next;
  part("answer").setAttribute("aria-busy", String(!isLatest));
  part("plans").innerHTML = next?.plans ?? "";
  part("automate").hidden = !next?.script;
  for (const key of /** @type {const} */ (["title", "turn", "recipe", "reason", "fidelity"])) {
    part(key).textContent = next?.[key] ?? "";
  }
  for (const button of part("exports").querySelectorAll("button")) button.disabled = !next;
  if (next && isLatest) dial.show(next.degrees, next.turn);
  stageSlider.max = String(next?.stages.length ?? 0);
  showStage(Number(stageSlider.max));
  if (isLatest) compare();
}

/** @param {number} number 0 is the picture as it was opened. */
function showStage(number) {
  const stage = isLevelling() ? undefined : plan?.stages[number - 1];
  const name = stage?.name ?? "Before the first step";
  stageSlider.value = String(stage ? number : 0);
  stageSlider.setAttribute("aria-valuetext", name);
  part("stage-name").textContent = name;
  preview.show([stage?.scene ?? null], picture);
}

stageSlider.oninput = () => {
  setLevelling(false);
  showStage(stageSlider.valueAsNumber);
};

part("steps").onchange = () => {
  const boxes = [...part("steps").querySelectorAll("input")];
  showStage(boxes.map((box) => box.checked).lastIndexOf(true) + 1);
};

part("download-script").onclick = () => plan?.script && save(new Blob([plan.script], { type: "application/octet-stream" }), "turn.ahk");

// Finding the angle.

/** @param {boolean} isOn */
function setLevelling(isOn) {
  part("level").setAttribute("aria-pressed", String(isOn));
  part("level-hint").hidden = !isOn;
  preview.traceLines(isOn ? level : null);
}

/** @param {number[]} ends */
function level(ends) {
  setLevelling(false);
  choices.setAngle(`level:${ends}`);
}

part("level").onclick = () => {
  setLevelling(!isLevelling());
  showStage(Number(stageSlider.max));
};

part("unknown").onclick = () => {
  setLevelling(true);
  showStage(0);
  part("level").focus({ preventScroll: true });
  part("preview").scrollIntoView({ block: "nearest" });
};

// The picture.

/** @param {File} file */
async function openFile(file) {
  const id = ++filesOffered;
  part("picture-problem").textContent = "";
  part("no-picture").hidden = true;
  part("opened").hidden = false;
  part("file-name").textContent = file.name;
  part("file-size").textContent = "reading";
  try {
    // A copy stays readable when Paint saves over the file.
    const contents = new Blob([await file.arrayBuffer()]);
    const candidate = { id, name: file.name, contents };
    const answer = await painter.ask("open", { kind: "describe" }, candidate);
    if (!answer || id !== filesOffered) return;
    const { size, words } = /** @type {{ size: string, words: string }} */ (answer.json);
    usePicture({ ...candidate, size }, words);
  } catch (error) {
    if (id !== filesOffered) return;
    usePicture(null);
    part("picture-problem").textContent = messageOf(error);
  }
}

/**
 * @param {typeof picture} next
 * @param {string} [words]
 */
function usePicture(next, words = "") {
  picture = next;
  part("no-picture").hidden = next !== null;
  part("opened").hidden = next === null;
  part("file-size").textContent = words;
  for (const [viewer, aim] of /** @type {const} */ ([[preview, "fit"], [comparison, "detail"], [checkView, "fit"]])) {
    viewer.show([], next);
    viewer.aim(aim);
  }
  replan();
}

/**
 * @param {Event} event
 * @param {FileList | null | undefined} files
 */
function offer(event, files) {
  if (!files?.length) return;
  event.preventDefault();
  opening = openFile(files[0]);
}

fileInput.onchange = (event) => offer(event, fileInput.files);
// Choosing the same file again, once Paint has changed it, must count as a change.
fileInput.onclick = () => void (fileInput.value = "");
document.onpaste = (event) => {
  // Word puts a picture of any copied text beside the text itself.
  const isText = event.target === part("pasted") && event.clipboardData?.types.includes("text/plain");
  if (!isText) offer(event, event.clipboardData?.files);
};
document.ondragover = (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dropping");
};
document.ondragleave = () => document.body.classList.remove("dropping");
document.ondrop = (event) => {
  document.body.classList.remove("dropping");
  offer(event, event.dataTransfer?.files);
};
part("see-preview").onclick = () => pick("canvas", HTMLElement, part("preview")).focus();
part("forget").onclick = () => {
  filesOffered += 1;
  usePicture(null);
  fileInput.focus();
};

// Downloading and copying.

/**
 * @param {string} kind
 * @param {boolean} forPaint
 */
async function makeFile(kind, forPaint) {
  await opening;
  for (let awaited; awaited !== planning; ) await (awaited = planning);
  if (!plan) throw new Error(part("problem").textContent ?? "");
  const answer = await exporter.ask("export", { kind, scene: plan.result, choices: currentChoices(), for_paint: forPaint }, picture);
  exporter.rest();
  if (!answer) throw new DOMException("", "AbortError");
  const { name, warning } = /** @type {{ name: string, warning: string | null }} */ (answer.json);
  return { name, warning, contents: new Blob([answer.bytes], { type: name.endsWith(".png") ? "image/png" : "image/tiff" }) };
}

/**
 * The clipboard takes a promise, so that a slow picture does not outlast the leave that the click gave.
 * @param {Promise<Blob>} contents
 */
async function copyPicture(contents) {
  try {
    await navigator.clipboard.write([new ClipboardItem({ "image/png": contents })]);
    return "Copied. In Paint, press Ctrl+V.";
  } catch {
    await contents;
    return "This browser does not let the page copy pictures. Download it instead.";
  }
}

let exportsBegun = 0;
for (const button of part("exports").querySelectorAll("button")) {
  button.onclick = async () => {
    const [number, isCopy] = [++exportsBegun, "copy" in button.dataset];
    part("exported").textContent = "";
    exportProgress.removeAttribute("value");
    exportProgress.hidden = false;
    const made = makeFile(button.dataset.export ?? "", isCopy);
    const outcome = isCopy
      ? copyPicture(made.then(({ contents }) => contents))
      : made.then(({ name, warning, contents }) => (save(contents, name), warning ?? `Saved ${name} to your downloads.`));
    const words = await outcome.catch(messageOf);
    if (number !== exportsBegun) return;
    exportProgress.hidden = true;
    part("exported").textContent = words;
  };
}

// Comparing, and checking other people's recipes.

async function compare() {
  const section = pick("#compare", HTMLDetailsElement);
  pick(".three", HTMLElement, section).hidden = !plan;
  if (!section.open || !plan) return;
  try {
    const answer = await planner.ask("compare", { kind: "compare", choices: currentChoices() });
    if (!answer) return;
    const columns = /** @type {Column[]} */ (answer.json);
    section.querySelectorAll(".three figcaption").forEach((caption, index) => {
      const { heading, recipe, figures } = columns[index];
      [heading, recipe, figures].forEach((text, line) => (caption.children[line].textContent = text));
    });
    comparison.show(columns.map((column) => column.scene), picture);
  } catch (error) {
    pick("p.problem", HTMLElement, section).textContent = messageOf(error);
  }
}

async function check() {
  const field = pick("#pasted", HTMLTextAreaElement);
  const text = field.value;
  let [checked, problem] = [/** @type {Checked | null} */ (null), ""];
  try {
    const answer = text.trim() ? await planner.ask("check", { kind: "check", choices: currentChoices(), text }) : { json: null };
    if (!answer) return;
    checked = /** @type {Checked | null} */ (answer.json);
  } catch (error) {
    problem = messageOf(error);
  }
  if (text !== field.value) return;
  part("unreadable").textContent = problem;
  part("check-view").hidden = !checked;
  part("checked").replaceChildren();
  if (!checked) return;
  part("checked").append(
    element("p", Object.assign(element("code", checked.recipe), { className: "recipe" })),
    ...checked.sentences.map((sentence) => element("p", sentence)),
    element("dl", ...checked.figures.flatMap(([name, value]) => [element("dt", name), element("dd", value)])),
  );
  checkView.show([checked.scene], picture);
}

part("compare").ontoggle = compare;
part("check").ontoggle = check;
part("pasted").oninput = check;

replan();
