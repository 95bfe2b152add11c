"use strict";
/* global Viewer, element, pick, part, keepStepsWhole, messageOf */
/* exported Comparison */

/** The plans that the visitor may choose in place of the recommendation: ours side by side, and a pasted one. */
class Comparison {
  #section = pick("#compare", HTMLDetailsElement);
  #pasted = pick("#pasted", HTMLTextAreaElement);
  #ours;
  #theirs;
  #parts;

  /** @param {{ store: Store, planner: WorkQueue, painter: WorkQueue }} parts */
  constructor(parts) {
    this.#parts = parts;
    this.#ours = new Viewer(this.#section, parts.painter, "detail");
    this.#theirs = new Viewer(part("check"), parts.painter, "fit");
    this.#section.ontoggle = () => this.#compare();
    for (const section of [this.#section, part("check")]) {
      // Each lies at the foot of the page, so what it opens would be out of sight.
      pick("summary", HTMLElement, section).onclick = () => requestAnimationFrame(() => section.scrollIntoView());
    }
    part("check").ontoggle = this.#pasted.oninput = () => this.#check();
    part("unchoose").onclick = () => this.#choose({ row: null, recipe: null });
  }

  refresh() {
    this.#compare();
    this.#check();
  }

  pictureChanged() {
    this.#ours.reset("detail");
    this.#theirs.reset("fit");
  }

  /**
   * @param {string} kind
   * @param {object} [more]
   */
  #ask(kind, more = {}) {
    const { store, planner } = this.#parts;
    return planner.ask(kind, { kind, ...store.question, ...more });
  }

  /** @param {Turn} turn */
  static #scene(turn) {
    return { turn, frame: "tight", corners: null, format: null };
  }

  /** @param {Partial<Chosen>} changes */
  #choose(changes) {
    this.#parts.store.send({ kind: "follow", changes });
    pick("canvas", HTMLElement, part("preview")).focus({ preventScroll: true });
    scrollTo(0, 0);
    // In a narrow window the steps lie below the picture.
    if (part("title").getBoundingClientRect().top > innerHeight) part("answer").scrollIntoView();
  }

  async #compare() {
    if (!this.#section.open) return;
    try {
      const answer = await this.#ask("compare");
      if (!answer) return;
      const { columns, verdict, plans } = /** @type {Compared} */ (answer.json);
      part("verdict").textContent = verdict;
      part("plans").innerHTML = plans;
      this.#section.querySelectorAll(".plans-shown figure").forEach((figure, index) => {
        figure.toggleAttribute("hidden", index >= columns.length);
        if (columns[index]) this.#caption(figure, columns[index]);
      });
      keepStepsWhole(this.#section);
      this.#ours.show(columns.map(({ turn }) => Comparison.#scene(turn)), this.#parts.store.state.picture);
    } catch (error) {
      pick("p.problem", HTMLElement, this.#section).textContent = messageOf(error);
    }
  }

  /**
   * @param {Element} figure
   * @param {Column} column
   */
  #caption(figure, { heading, recipe, figures, choices, is_recommended, is_chosen }) {
    const lines = [is_recommended ? `${heading} (recommended)` : heading, recipe, figures];
    lines.forEach((line, index) => pick("figcaption", HTMLElement, figure).children[index].replaceChildren(line));
    const button = pick("button", HTMLElement, figure);
    button.textContent = is_chosen ? "Chosen" : "Choose";
    button.setAttribute("aria-label", `${button.textContent}: ${heading}`);
    button.setAttribute("aria-pressed", String(is_chosen));
    button.onclick = () => this.#choose(choices);
  }

  async #check() {
    const text = this.#pasted.value;
    let [checked, problem] = [/** @type {Checked | null} */ (null), ""];
    try {
      const answer = text.trim() ? await this.#ask("check", { text }) : { json: null };
      if (!answer) return;
      checked = /** @type {Checked | null} */ (answer.json);
    } catch (error) {
      problem = messageOf(error);
    }
    if (text !== this.#pasted.value) return;
    part("unreadable").textContent = problem;
    part("check-view").hidden = !checked;
    part("checked").replaceChildren();
    if (!checked) return;
    const recipe = Object.assign(element("code", checked.recipe), { className: "recipe" });
    part("checked").append(
      element("p", checked.is_worded ? "Read as: " : "", recipe),
      ...checked.sentences.map((sentence) => element("p", sentence)),
      element("dl", ...checked.figures.flatMap(([name, value]) => [element("dt", name), element("dd", value)])),
    );
    keepStepsWhole(part("checked"));
    const { choices } = checked;
    part("choose-pasted").onclick = () => this.#choose(choices);
    this.#theirs.show([Comparison.#scene(checked.turn)], this.#parts.store.state.picture);
  }
}
