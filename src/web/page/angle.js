"use strict";
/* global pick */
/* exported AngleControls */

/** The angle's field, its slider and its nudges. */
class AngleControls {
  /** @type {Record<string, number>} */
  static #KEYS = { ArrowUp: 1, ArrowDown: -1, ArrowRight: 1, ArrowLeft: -1 };
  /** The slider goes this far either way from the nearest quarter turn. */
  static #REACH = 45;

  #field = pick("#angle", HTMLInputElement);
  #slider = pick("#slider", HTMLInputElement);
  #store;

  /** @param {Store} store */
  constructor(store) {
    this.#store = store;
    const choose = (/** @type {string} */ angle, isSliding = false) => store.send({ kind: "choose", changes: { angle }, isSliding });
    this.#field.oninput = this.#field.onchange = () => void (this.#field.value !== store.chosen.angle && choose(this.#field.value));
    this.#field.onblur = () => this.show();
    this.#slider.oninput = () => choose(this.#slider.value, true);
    this.#field.onkeydown = this.#slider.onkeydown = (event) => {
      const isSliding = event.target === this.#slider;
      if (!(event.key in AngleControls.#KEYS) || event.altKey || (!isSliding && /Left|Right/.test(event.key))) return;
      event.preventDefault();
      choose(this.#plus(AngleControls.#KEYS[event.key] / (event.shiftKey ? 10 : 1)), isSliding);
    };
    for (const button of document.querySelectorAll("[data-nudge]")) {
      button.addEventListener("click", () => choose(this.#plus(Number(button.getAttribute("data-nudge")))));
    }
  }

  /** @param {string} text Whether it is on the way to an angle, and so no mistake. */
  static isUnfinished(text) {
    return /^\s*[-+\u2212]?[.,]?\s*$/.test(text);
  }

  show() {
    const [{ angle }, { problem }, degrees] = [this.#store.chosen, this.#store.state, this.degrees];
    // Two points say nothing to a reader, so their angle takes their place.
    const isPoints = !problem && /^\s*(level|along)/i.test(angle) && document.activeElement !== this.#field;
    const text = isPoints ? this.#plus(0) : angle;
    if (this.#field.value !== text) this.#field.value = text;
    this.#field.setAttribute("aria-invalid", String(problem !== "" && !AngleControls.isUnfinished(angle)));

    if (degrees < Number(this.#slider.min) || degrees > Number(this.#slider.max)) {
      const quarter = Math.abs(degrees) <= AngleControls.#REACH ? 0 : 90 * Math.round(degrees / 90);
      Object.assign(this.#slider, { min: quarter - AngleControls.#REACH, max: quarter + AngleControls.#REACH });
    }
    this.#slider.value = String(degrees);
    this.#slider.setAttribute("aria-valuetext", `${Math.abs(degrees)}° ${degrees < 0 ? "counter-clockwise" : "clockwise"}`);
  }

  /** @param {number} degrees */
  #plus(degrees) {
    return String(Number((this.degrees + degrees).toFixed(3)));
  }

  /** A plain number counts at once, so that quick presses all add up. Anything else is as the library took it. */
  get degrees() {
    const typed = Number(this.#store.chosen.angle);
    return Number.isFinite(typed) ? typed : (this.#store.state.plan?.degrees ?? 0);
  }
}
