"use strict";
/* exported Store */

/** The one home of what the page remembers. `send` is the only way to change it. */
class Store {
  /** @type {Chosen} */
  static USUAL = {
    angle: "30", look: "", selection: "", app: "mspaint", windows: "", combine: "", recipe: "",
    view: "paint", frame: "tight", corners: "", colour: "#ffffff", format: "", strip: "",
  };
  /** A chosen recipe no longer answers once one of these changes. */
  static #QUESTION = ["angle", "look", "selection", "app", "combine"];
  static #DRAG = "Drag along something that should be level or upright. Or use the two nudges, with the grid to judge by.";
  static #JUDGE = "Press Before to compare, or Grid to judge it.";

  /** @type {State} */
  #state = {
    own: Store.USUAL, forPicture: {}, withRecipe: {}, picture: null, awaitsPart: false, straightening: null,
    answered: "", plan: null, problem: "", ticks: [], isAtStep: false, isBefore: false, hasGrid: false, isSliding: false,
  };
  #onChange;

  /** @param {(state: State, old: State) => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
  }

  /** @returns {Readonly<State>} */
  get state() {
    return this.#state;
  }

  /** @returns {Chosen} The choices in force. */
  get chosen() {
    const { own, forPicture, withRecipe } = this.#state;
    const chosen = { ...own, ...forPicture, ...withRecipe };
    // No steps cut into a part, or make corners transparent.
    if (chosen.view === "paint" && chosen.selection) chosen.frame = Store.USUAL.frame;
    if (chosen.view === "paint" && chosen.corners === "transparent") chosen.corners = Store.USUAL.corners;
    return chosen;
  }

  /** The question and its picture, as one text. */
  get asked() {
    return JSON.stringify([this.question, this.#state.picture?.id]);
  }

  /** Whether the plan in hand answers an earlier question. */
  get isBusy() {
    return this.#state.answered !== this.asked;
  }

  /** The number of the last step that is ticked, or 0. */
  get done() {
    return this.#state.ticks.lastIndexOf(true) + 1;
  }

  /** The colour of the new corners, or nothing if that is left to the picture. */
  get corners() {
    const { corners, colour } = this.chosen;
    return corners === "other" ? colour : corners;
  }

  /** What the planner is asked. */
  get question() {
    const { angle, look, selection, app, windows, combine, recipe, frame } = this.chosen;
    return { angle, look, selection, app, windows, combine, recipe, frame, corners: this.corners, picture: this.#state.picture?.traits };
  }

  /** @param {Action} action */
  send(action) {
    const old = this.#state;
    this.#state = { ...old, ...Store.#changes(old, action) };
    this.#onChange(this.#state, old);
  }

  /**
   * @param {State} state
   * @param {Action} action
   * @returns {Partial<State>}
   */
  static #changes(state, action) {
    const { own, forPicture, withRecipe, picture, straightening } = state;
    const afresh = { isAtStep: false, isBefore: false, isSliding: false };
    switch (action.kind) {
      case "choose":
        return {
          ...afresh,
          ...Store.#choose(state, action.changes),
          awaitsPart: "selection" in action.changes ? action.changes.selection !== "" : state.awaitsPart,
          isAtStep: "windows" in action.changes && state.isAtStep,
          isSliding: action.isSliding ?? false,
        };
      case "nudge":
        return { ...afresh, ...Store.#level(state, action.angle, Store.#JUDGE) };
      case "follow":
        return { ...afresh, ...Store.#choose(state, { view: "paint" }), withRecipe: action.withRecipe };
      case "visit": {
        const { recipe } = action.chosen;
        const chosen = { ...action.chosen, recipe: "", strip: own.strip };
        return { ...afresh, own: chosen, forPicture: {}, withRecipe: recipe ? { recipe } : {}, straightening: null };
      }
      case "open": {
        const goesOn = straightening?.phase === "needs a picture" && action.picture;
        // Whoever has just chosen Selection was told to paste the part.
        const selection = state.awaitsPart && action.isPasted ? own.selection : "";
        return {
          ...afresh,
          own: picture ? { ...own, look: "", selection } : own,
          picture: action.picture,
          awaitsPart: false,
          ticks: [],
          forPicture: Store.#suiting(action.picture, own),
          // A recipe for the last picture's tilt is none for this one.
          withRecipe: "angle" in forPicture && !("angle" in withRecipe) ? {} : withRecipe,
          straightening: goesOn ? { ...straightening, phase: "finding", words: "Finding the tilt\u2026" } : null,
        };
      }
      case "straighten": {
        const before = straightening?.before ?? { angle: own.angle, withRecipe };
        if (picture) return { straightening: { before, phase: "finding", words: "Finding the tilt\u2026" } };
        return { straightening: { before, phase: "needs a picture", words: "Open a picture first, and it will be straightened." } };
      }
      case "level":
        if (action.degrees !== null) return { ...afresh, ...Store.#level(state, String(action.degrees), action.words) };
        return { ...afresh, ...Store.#level(state, "0", `${action.words} ${Store.#DRAG}`, "tracing") };
      case "trace": {
        const isOn = straightening?.phase !== "tracing";
        return { straightening: straightening && { ...straightening, phase: isOn ? "tracing" : "judging", words: isOn ? Store.#DRAG : Store.#JUDGE } };
      }
      case "cancel": {
        if (!straightening) return {};
        const { angle, withRecipe } = straightening.before;
        return { ...afresh, own: { ...own, angle }, forPicture: Store.#suiting(picture, own), withRecipe, straightening: null };
      }
      case "answer": {
        const plan = action.plan ?? state.plan;
        // The same steps in other words keep their ticks.
        const [now, old] = [plan, state.plan].map((each) => String(each?.stages.map(({ name }) => name)));
        return { answered: action.asked, plan, problem: action.problem, ticks: now === old ? state.ticks : [] };
      }
      case "tick":
        return { ...afresh, ticks: action.ticks, isAtStep: true };
      case "result":
        return afresh;
      case "before":
        return { isBefore: !state.isBefore, isSliding: false };
      case "grid":
        return { hasGrid: !state.hasGrid };
    }
  }

  /**
   * The visitor's word overrules the page's.
   * @param {State} state
   * @param {Partial<Chosen>} changes
   * @returns {Partial<State>}
   */
  static #choose({ own, forPicture, withRecipe, straightening }, changes) {
    const isCorrection = straightening && straightening.phase !== "needs a picture" && "angle" in changes;
    return {
      own: { ...own, ...changes },
      forPicture: Object.fromEntries(Object.entries(forPicture).filter(([name]) => !(name in changes))),
      withRecipe: Store.#QUESTION.some((name) => name in changes) ? {} : withRecipe,
      straightening: isCorrection ? { ...straightening, phase: "judging", words: Store.#JUDGE } : straightening,
    };
  }

  /**
   * A scan keeps its size, a photograph is cropped to leave no wedges, and a cut-out is shown whole.
   * @param {State} state
   * @param {string} angle
   * @param {string} words
   * @param {Straightening["phase"]} [phase]
   * @returns {Partial<State>}
   */
  static #level({ own, forPicture, picture, straightening }, angle, words, phase = "judging") {
    if (!picture || !straightening) return {};
    const isOpaque = !picture.traits.has_opacity;
    /** @type {Partial<Chosen>} */
    const finish = { view: "direct" };
    if (isOpaque && own.frame === Store.USUAL.frame) finish.frame = picture.is_paper ? "same" : "fit";
    if (isOpaque && own.corners === Store.USUAL.corners) finish.corners = "white";
    // A correction leaves alone whatever the visitor has chosen since the tilt was found.
    const isFirst = straightening.phase === "finding";
    return { forPicture: { ...forPicture, ...(isFirst && finish), angle }, withRecipe: {}, straightening: { ...straightening, phase, words } };
  }

  /**
   * The colour that a picture lies on is offered, unless the visitor has one of their own.
   * @param {Picture | null} picture
   * @param {Chosen} own
   * @returns {Partial<Chosen>}
   */
  static #suiting(picture, own) {
    return picture?.backdrop && own.colour === Store.USUAL.colour ? { colour: picture.backdrop } : {};
  }
}
