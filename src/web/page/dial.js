"use strict";
/* global pick */
/* exported Dial */

/** A knob for the angle, for the pointer and the arrow keys. */
class Dial {
  /** @type {Record<string, number>} */
  static #KEYS = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: 15, PageDown: -15 };

  #face = pick("#dial", SVGElement);
  #degrees = 0;

  /** @param {(degrees: number) => void} onTurn */
  constructor(onTurn) {
    const face = this.#face;
    const turnTo = (/** @type {number} */ degrees) => {
      if (degrees === this.#degrees) return;
      this.show(degrees);
      onTurn(degrees);
    };
    const follow = (/** @type {PointerEvent} */ { clientX, clientY, pointerId }) => {
      if (!face.hasPointerCapture(pointerId)) return;
      const { left, top, width, height } = face.getBoundingClientRect();
      const radians = Math.atan2(clientX - left - width / 2, top + height / 2 - clientY);
      turnTo(Math.round((radians * 180) / Math.PI));
    };
    face.addEventListener("pointermove", follow);
    face.addEventListener("pointerdown", (event) => {
      face.setPointerCapture(event.pointerId);
      follow(event);
    });
    face.addEventListener("keydown", (event) => {
      const step = event.key === "Home" ? -this.#degrees : Dial.#KEYS[event.key];
      if (step === undefined) return;
      event.preventDefault();
      turnTo(Number((this.#degrees + step / (event.shiftKey ? 10 : 1)).toFixed(1)));
    });
  }

  /**
   * @param {number} degrees
   * @param {string} [words]
   */
  show(degrees, words = `${degrees}°`) {
    this.#degrees = degrees;
    pick("#hand", SVGElement).setAttribute("transform", `rotate(${degrees})`);
    this.#face.setAttribute("aria-valuenow", String(degrees));
    this.#face.setAttribute("aria-valuetext", words);
  }
}
