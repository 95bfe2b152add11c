"use strict";
/* global part, setPressed, messageOf */
/* exported Straightener */

/** Finds a crooked picture's angle, and lets the visitor correct it with a line. */
class Straightener {
  static #DRAG = "Drag along something that should be level or upright. Or use the two nudges, with the grid to judge by.";
  static #JUDGE = "Press Before to compare, or Grid to judge it.";
  /** The two offers, and the Size that each stands for. */
  static #OFFERS = /** @type {const} */ ([["keep-size", "same"], ["crop-wedges", "fit"]]);

  /** @type {Picture | null} The last one whose tilt was asked for. */
  #searched = null;
  #parts;

  /** @param {{ store: Store, opener: Opener, angle: AngleControls, viewer: Viewer, queue: WorkQueue }} parts */
  constructor(parts) {
    this.#parts = parts;
    const { store, opener, angle } = parts;
    part("straighten").onclick = async () => {
      await opener.ready;
      store.send({ kind: "straighten", degrees: angle.degrees });
      if (!store.state.picture) opener.ask();
    };
    part("level").onclick = () => store.send({ kind: "trace" });
    for (const [id, frame] of Straightener.#OFFERS) {
      part(id).onclick = () => store.send({ kind: "choose", changes: { frame: store.chosen.frame === frame ? "tight" : frame } });
    }
    part("cancel").onclick = () => this.#cancel();
    addEventListener("keydown", (event) => {
      if (event.key !== "Escape") return;
      if (store.state.isTracing) store.send({ kind: "trace" });
      else this.#cancel();
    });
  }

  /** @param {State} old */
  show(old) {
    const { store, viewer } = this.#parts;
    const { job, picture, isTracing } = store.state;
    const { isStraightened, chosen } = store;
    const isFinding = job.straightening !== null && picture !== null && !isStraightened;

    const words = this.#words();
    if (part("level-hint").textContent !== words) part("level-hint").textContent = words;
    part("straightening").setAttribute("aria-busy", String(isFinding));
    part("straightening").classList.toggle("begun", job.straightening !== null);
    part("corrections").hidden = !isFinding && !isStraightened;
    for (const button of part("corrections").querySelectorAll("#level, [data-nudge]")) button.toggleAttribute("disabled", isFinding);

    part("cropping").hidden = !isStraightened || isTracing || (chosen.view === "paint" && chosen.selection);
    for (const [id, frame] of Straightener.#OFFERS) setPressed(id, chosen.frame === frame);
    part("keep-size").hidden = store.isSetOnItsSide;

    if (isTracing !== old.isTracing) {
      setPressed("level", isTracing);
      viewer.traceLines(isTracing ? (line) => this.#level(line) : null);
      if (isTracing) part("level").scrollIntoView({ block: "nearest" });
    }
    if (isFinding && picture !== this.#searched) this.#find(picture);
  }

  #words() {
    const { job, picture, facts, isTracing } = this.#parts.store.state;
    if (!job.straightening) return "";
    if (!facts?.tilt) return picture ? "Finding the tilt\u2026" : "Open a picture first, and it will be straightened.";
    const isCorrected = job.straightening.angle !== null;
    if (isTracing) return facts.tilt.degrees === null && !isCorrected ? `${facts.tilt.words} ${Straightener.#DRAG}` : Straightener.#DRAG;
    if (!isCorrected && facts.tilt.words) return facts.tilt.words;
    return picture?.has_pages ? `${Straightener.#JUDGE} Each further page still gets its own angle.` : Straightener.#JUDGE;
  }

  /** @param {Picture} picture */
  async #find(picture) {
    const { store, queue } = this.#parts;
    this.#searched = picture;
    const failure = (/** @type {unknown} */ error) => ({ json: { degrees: null, words: messageOf(error) } });
    const answer = await queue.ask("straighten", { kind: "straighten" }, picture).catch(failure);
    if (store.state.picture !== picture) return;
    this.#searched = null;
    if (answer) store.send({ kind: "tilt", tilt: /** @type {Tilt} */ (answer.json) });
  }

  /** @param {number[]} line How far it runs to the right and downwards, in the picture as it was opened. */
  #level([right, down]) {
    const { store, angle } = this.#parts;
    const slope = (Math.atan2(down, right) * 180) / Math.PI;
    const degrees = 90 * Math.round(angle.degrees / 90) + 90 * Math.round(slope / 90) - slope;
    store.send({ kind: "choose", changes: { angle: String(Number(degrees.toFixed(2))) } });
  }

  #cancel() {
    const hadFocus = part("straightening").contains(document.activeElement);
    this.#parts.store.send({ kind: "cancel" });
    if (hadFocus) part("straighten").focus();
  }
}
