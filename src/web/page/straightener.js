"use strict";
/* global AngleControls, part, isPressed, setPressed, messageOf */
/* exported Straightener */

/** Finds a crooked picture's angle, and lets the visitor correct it with a line. */
class Straightener {
  static #HINT = "Drag along something that should be level or upright. Or use the two nudges, with the grid to judge by.";

  /** What Cancel goes back to. It is null unless straightening is under way. */
  #before = /** @type {Chosen | null} */ (null);
  #wantsPicture = false;
  #isSetting = false;
  #parts;

  /** @param {{ choices: Choices, opener: Opener, viewer: Viewer, queue: WorkQueue, redraw: () => void }} parts */
  constructor(parts) {
    this.#parts = parts;
    part("straighten").onclick = () => this.#straighten();
    part("level").onclick = () => this.#trace(!this.isTracing, this.isTracing ? "" : Straightener.#HINT);
    part("cancel").onclick = () => this.#cancel();
    addEventListener("keydown", (event) => event.key === "Escape" && this.#cancel());
  }

  get isTracing() {
    return isPressed("level");
  }

  /** The angle was set in some other way. */
  angleChanged() {
    if (!this.#isSetting) this.#trace(false, this.#before ? "Press Before to compare, or Grid to judge it." : "");
  }

  pictureChanged() {
    const goesOn = this.#wantsPicture && this.#parts.opener.picture;
    this.#end();
    if (goesOn) this.#straighten();
  }

  async #straighten() {
    const { choices, opener, queue } = this.#parts;
    await opener.ready;
    const { picture } = opener;
    this.#wantsPicture = !picture;
    if (!picture) {
      part("level-hint").textContent = "Open a picture first, and it will be straightened.";
      return opener.ask();
    }
    const before = (this.#before ??= choices.values);
    part("corrections").hidden = false;
    this.#trace(false, "Finding the tilt\u2026");
    try {
      const answer = await queue.ask("straighten", { kind: "straighten" }, picture);
      if (!answer || this.#before !== before) return;
      const found = /** @type {{ degrees: number, words: string } | null} */ (answer.json);
      if (found) this.#turn(found.degrees, found.words);
      else this.#trace(true, `The picture has no clear lines to go by. ${Straightener.#HINT}`);
    } catch (error) {
      this.#trace(false, messageOf(error));
    }
  }

  /**
   * Shows the page as a scanner should have given it: turned directly, at its own size.
   * @param {number} degrees
   * @param {string} words
   */
  #turn(degrees, words) {
    const { choices, opener } = this.#parts;
    const { frame, corners } = choices.values;
    this.#trace(false, words);
    this.#isSetting = true;
    choices.set({
      angle: AngleControls.text(degrees),
      view: "direct",
      frame: frame === "tight" ? "same" : frame,
      corners: corners || (opener.picture?.traits.has_opacity ? "" : "white"),
    });
    this.#isSetting = false;
  }

  /**
   * @param {boolean} isOn
   * @param {string} words
   */
  #trace(isOn, words) {
    const wasOn = this.isTracing;
    setPressed("level", isOn);
    part("level-hint").textContent = words;
    this.#parts.viewer.traceLines(isOn ? (line) => this.#level(line) : null);
    if (isOn === wasOn) return;
    this.#parts.redraw();
    if (isOn) part("level").scrollIntoView({ block: "nearest" });
  }

  /** @param {number[]} line How far it runs to the right and downwards. */
  #level([right, down]) {
    const slope = (Math.atan2(down, right) * 180) / Math.PI;
    const degrees = Number((90 * Math.round(slope / 90) - slope).toFixed(2));
    this.#turn(degrees, `Turned by ${degrees}° to fit your line.`);
  }

  #cancel() {
    const [before, hadFocus] = [this.#before, part("corrections").contains(document.activeElement)];
    this.#end();
    if (!before) return;
    const { angle, view, frame, corners, recipe } = before;
    this.#parts.choices.set({ angle, view, frame, corners, recipe });
    if (hadFocus) part("straighten").focus();
  }

  #end() {
    [this.#before, this.#wantsPicture] = [null, false];
    part("corrections").hidden = true;
    this.#trace(false, "");
  }
}
