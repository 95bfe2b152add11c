"use strict";
/* global part, unbroken */
/* exported Steps */

/** The numbered steps, and how far the visitor has got. */
class Steps {
  /** @type {Plan | null} */
  #plan = null;

  /** @param {(done: number) => void} onTick */
  constructor(onTick) {
    part("steps").onchange = () => {
      this.#markCurrent();
      onTick(this.done);
    };
  }

  /** The number of the last step that is ticked, or 0. */
  get done() {
    return this.#boxes().map((box) => box.checked).lastIndexOf(true) + 1;
  }

  /** @param {Plan} plan */
  show(plan) {
    if (plan.steps !== this.#plan?.steps) {
      // The same recipe in other words keeps its ticks.
      const ticks = plan.recipe === this.#plan?.recipe ? this.#boxes().map((box) => box.checked) : [];
      part("steps").innerHTML = plan.steps;
      this.#boxes().forEach((box, index) => (box.checked = ticks[index] ?? false));
      this.#markCurrent();
    }
    this.#plan = plan;
    for (const key of /** @type {const} */ (["title", "ground", "notation", "reason", "fidelity"])) {
      if (part(key).textContent !== plan[key]) part(key).textContent = plan[key];
    }
    part("recipe").replaceChildren(...unbroken(plan.recipe));
    part("automate").hidden = !plan.script;
  }

  #boxes() {
    return [...part("steps").querySelectorAll("input")];
  }

  #markCurrent() {
    part("steps").querySelectorAll(".steps li").forEach((step, index) => (step.ariaCurrent = index === this.done ? "step" : null));
  }
}
