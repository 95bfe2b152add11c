"use strict";
/* global pick */
/* exported AngleControls */

/** The ways to change the angle besides typing it: the arrow keys, the nudges and the clockwise switch. */
class AngleControls {
  /** @type {Record<string, number>} */
  static #KEYS = { ArrowUp: 1, ArrowDown: -1 };

  #field = pick("#angle", HTMLInputElement);
  #switch = pick("#clockwise", HTMLInputElement);
  /** What the library last took the field to mean. */
  #understood = 0;
  #choices;

  /** @param {Choices} choices */
  constructor(choices) {
    this.#choices = choices;
    this.#field.onkeydown = (event) => {
      if (!(event.key in AngleControls.#KEYS)) return;
      event.preventDefault();
      this.turnTo(this.#degrees() + AngleControls.#KEYS[event.key] / (event.shiftKey ? 10 : 1));
    };
    this.#field.onblur = () => this.#showDegrees();
    this.#switch.oninput = () => this.turnTo(Math.abs(this.#degrees()) * (this.#switch.checked ? 1 : -1));
    for (const button of document.querySelectorAll("[data-nudge]")) {
      button.addEventListener("click", () => this.turnTo(this.#degrees() + Number(button.getAttribute("data-nudge"))));
    }
  }

  /** @param {number} degrees */
  static text(degrees) {
    return String(Number(degrees.toFixed(3)));
  }

  /** @param {number} degrees */
  turnTo(degrees) {
    this.#choices.set({ angle: AngleControls.text(degrees) });
  }

  /** @param {number} degrees What the library took the field to mean. */
  show(degrees) {
    this.#understood = degrees;
    if (this.#degrees() !== 0) this.#switch.checked = this.#degrees() > 0;
    if (document.activeElement !== this.#field) this.#showDegrees();
  }

  /** A plain number counts at once, so that quick presses all add up. */
  #degrees() {
    const typed = Number(this.#choices.values.angle);
    return Number.isFinite(typed) ? typed : this.#understood;
  }

  /** Two points say nothing to a reader, so their angle takes their place. */
  #showDegrees() {
    const isUnderstood = this.#field.getAttribute("aria-invalid") !== "true";
    if (isUnderstood && /^\s*(level|along)/i.test(this.#field.value)) this.#field.value = AngleControls.text(this.#understood);
  }
}
