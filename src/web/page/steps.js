"use strict";
/* global element, part, keepStepsWhole */
/* exported Steps */

/** The numbered steps, their small pictures, and how far the visitor has got. */
class Steps {
  /** @type {Plan | null} */
  #plan = null;
  #parts;

  /** @param {{ store: Store, painter: WorkQueue }} parts */
  constructor(parts) {
    this.#parts = parts;
    part("steps").onchange = () => {
      parts.store.send({ kind: "tick", ticks: [...part("steps").querySelectorAll("input")].map((box) => box.checked) });
    };
  }

  show() {
    const { state, ticks, done } = this.#parts.store;
    if (state.plan && state.plan !== this.#plan) this.#word(state.plan);
    Steps.#items().forEach((item, index) => {
      const isTicked = ticks[index] ?? false;
      item.querySelectorAll("input").forEach((box) => (box.checked = isTicked));
      item.classList.toggle("done", isTicked);
      if (index === done) item.setAttribute("aria-current", "step");
      else item.removeAttribute("aria-current");
    });
  }

  static #items() {
    return [...part("steps").querySelectorAll(".steps li")];
  }

  /** @param {Plan} plan */
  #word(plan) {
    if (plan.steps !== this.#plan?.steps) {
      part("steps").innerHTML = plan.steps;
      Steps.#items().forEach((item, index) => {
        if (plan.stages[index].done > 0) item.append(Object.assign(element("span"), { className: "thumbnail" }));
      });
    }
    this.#plan = plan;
    for (const key of /** @type {const} */ (["title", "why", "notation", "reason", "fidelity"])) {
      if (part(key).textContent !== plan[key]) part(key).textContent = plan[key];
    }
    part("other-look").textContent = plan.other_look;
    part("recipe").textContent = plan.recipe;
    keepStepsWhole(part("answer"));
    part("automate").hidden = !plan.script;
    part("no-script").hidden = plan.script !== null;
    this.#illustrate(plan);
    this.#adviseOnShapes(plan);
  }

  /**
   * Asks the painter, since the planner has no pixels. Whatever keeps it from answering is said beside the preview.
   * @param {"thumbnails" | "shapes"} kind
   * @param {Plan} plan
   */
  #ask(kind, plan) {
    const { store, painter } = this.#parts;
    const scene = { turn: plan.views.paint.turn, frame: store.chosen.frame, corners: null, format: null };
    return painter.ask(kind, { kind, scene }, store.state.picture).catch(() => null);
  }

  /** @param {Plan} plan */
  async #adviseOnShapes(plan) {
    part("shapes").hidden = true;
    if (!this.#parts.store.state.picture) return;
    const answer = await this.#ask("shapes", plan);
    if (!answer || plan !== this.#plan) return;
    const advice = /** @type {string | null} */ (answer.json);
    part("shapes").textContent = advice;
    part("shapes").hidden = advice === null;
  }

  /** @param {Plan} plan */
  async #illustrate(plan) {
    const answer = await this.#ask("thumbnails", plan);
    if (!answer || plan !== this.#plan) return;
    const thumbnails = /** @type {(string | null)[]} */ (answer.json);
    Steps.#items().forEach((item, index) => {
      const png = thumbnails[plan.stages[index].done];
      const image = png && Object.assign(new Image(), { src: `data:image/png;base64,${png}`, alt: `The picture after step ${index + 1}` });
      item.querySelector(".thumbnail")?.replaceChildren(image ?? "");
    });
  }
}
