"use strict";
/* global part, setPressed, messageOf */
/* exported Straightener */

/** Finds a crooked picture's angle, and lets the visitor correct it with a line. */
class Straightener {
  #parts;

  /** @param {{ store: Store, opener: Opener, viewer: Viewer, queue: WorkQueue }} parts */
  constructor(parts) {
    this.#parts = parts;
    const { store, opener } = parts;
    part("straighten").onclick = async () => {
      await opener.ready;
      store.send({ kind: "straighten" });
      if (!store.state.picture) opener.ask();
    };
    part("level").onclick = () => store.send({ kind: "trace" });
    part("other-size").onclick = () => store.send({ kind: "choose", changes: { frame: this.#isCropped ? "same" : "fit" } });
    part("cancel").onclick = () => this.#cancel();
    addEventListener("keydown", (event) => {
      if (event.key !== "Escape") return;
      if (store.state.straightening?.phase === "tracing") store.send({ kind: "trace" });
      else this.#cancel();
    });
  }

  get #isCropped() {
    return ["fit", "inner"].includes(this.#parts.store.chosen.frame);
  }

  /**
   * @param {Straightening | null} now
   * @param {Straightening | null} old
   */
  show(now, old) {
    // No rule always tells a page from a photograph, so the other choice is one click away.
    part("cropping").hidden = now?.phase !== "judging" || this.#parts.store.chosen.frame === "tight";
    part("size-now").textContent = this.#isCropped ? "It is cropped, to leave no wedges." : "It keeps its size, with wedges at the edges.";
    part("other-size").textContent = this.#isCropped ? "Keep its size" : "Crop them off";
    if (now === old) return;
    const isTracing = now?.phase === "tracing";
    part("level-hint").textContent = now?.words ?? "";
    part("straightening").setAttribute("aria-busy", String(now?.phase === "finding"));
    part("straightening").classList.toggle("begun", now !== null);
    part("corrections").hidden = !now || now.phase === "needs a picture";
    for (const button of part("corrections").querySelectorAll("#level, [data-nudge]")) {
      button.toggleAttribute("disabled", now?.phase === "finding");
    }
    setPressed("level", isTracing);
    this.#parts.viewer.traceLines(isTracing ? (line) => this.#level(line) : null);
    if (isTracing) part("level").scrollIntoView({ block: "nearest" });
    if (now?.phase === "finding") this.#find(now);
  }

  /** @param {Straightening} asked */
  async #find(asked) {
    const { store, queue } = this.#parts;
    const failure = (/** @type {unknown} */ error) => ({ json: { degrees: null, words: messageOf(error) } });
    const answer = await queue.ask("straighten", { kind: "straighten" }, store.state.picture).catch(failure);
    if (!answer || store.state.straightening !== asked) return;
    store.send({ kind: "level", .../** @type {{ degrees: number | null, words: string }} */ (answer.json) });
  }

  /** @param {number[]} line How far it runs to the right and downwards. */
  #level([right, down]) {
    const slope = (Math.atan2(down, right) * 180) / Math.PI;
    const degrees = Number((90 * Math.round(slope / 90) - slope).toFixed(2));
    this.#parts.store.send({ kind: "level", degrees, words: `Turned by ${degrees}° to fit your line.` });
  }

  #cancel() {
    const hadFocus = part("corrections").contains(document.activeElement);
    this.#parts.store.send({ kind: "cancel" });
    if (hadFocus) part("straighten").focus();
  }
}
