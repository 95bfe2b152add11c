"use strict";
/* exported Store */

/** The one home of what the page remembers. `send` is the only way to change it. */
class Store {
  /** @type {Person} These last until they are changed. */
  static #PERSON = { app: "mspaint", windows: null, combine: false, view: "paint", format: null, strip: false };
  /** @type {Job} These last until another picture is opened. */
  static #JOB = { angle: "30", look: null, selection: false, recipe: null, frame: "tight", corners: null, colour: "#ffffff" };
  /** @type {Chosen} */
  static USUAL = { ...Store.#JOB, ...Store.#PERSON };
  static #DRAG = "Drag along something that should be level or upright. Or use the two nudges, with the grid to judge by.";
  static #JUDGE = "Press Before to compare, or Grid to judge it.";

  /** @type {State} */
  #state = {
    person: Store.#PERSON, job: Store.#JOB, forPicture: {}, picture: null, awaitsPart: false, straightening: null,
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
    return Object.assign(this.#wanted, ...this.limits.map(({ changes }) => changes));
  }

  get #wanted() {
    const { person, job, forPicture } = this.#state;
    return { ...job, ...person, ...forPicture };
  }

  /** @returns {{ changes: Partial<Chosen>, words: string }[]} The choices that cannot hold just now, and why. */
  get limits() {
    const { view, selection, corners } = this.#wanted;
    const all = /** @type {const} */ ([
      [view === "paint" && selection, { frame: "tight" }, "A selection is never cropped, so it has no Size."],
      [view === "paint" && corners === "transparent", { corners: null }, "These steps cannot make corners transparent, so Background is Automatic."],
      [view === "direct", {}, "Selection and the steps are under \u201cWhat Paint will make\u201d."],
    ]);
    return all.filter(([applies]) => applies).map(([, changes, words]) => ({ changes, words }));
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

  /** The colour of the new corners, or null if that is left to the picture. */
  get corners() {
    const { corners, colour } = this.chosen;
    return corners === "other" ? colour : corners;
  }

  /** What the planner is asked. */
  get question() {
    const { angle, look, selection, app, windows, combine, recipe, frame } = this.chosen;
    const picture = this.#state.picture?.traits;
    return { angle, choices: { look, selection, app, windows, combine, recipe, frame, corners: this.corners, picture } };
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
    const { person, job, picture, straightening } = state;
    const afresh = { isAtStep: false, isBefore: false, isSliding: false };
    switch (action.kind) {
      case "choose":
        return {
          ...afresh,
          ...Store.#choose(state, action.changes),
          awaitsPart: action.changes.selection ?? state.awaitsPart,
          isAtStep: "windows" in action.changes && state.isAtStep,
          isSliding: action.isSliding ?? false,
        };
      case "nudge":
        return { ...afresh, ...Store.#level(state, action.angle, Store.#JUDGE) };
      case "follow":
        return { ...afresh, ...Store.#choose(state, { view: "paint", ...action.changes }) };
      case "visit":
        return { ...afresh, ...Store.#sorted({ ...action.chosen, strip: person.strip }), forPicture: {}, straightening: null };
      case "open": {
        const goesOn = straightening?.phase === "needs a picture" && action.picture;
        // Whoever has just chosen Selection was told to paste the part, so that is still the same job.
        const isSameJob = !picture || (state.awaitsPart && action.isPasted);
        // What was chosen while the picture was being read is meant for it.
        const since = Object.entries(job).filter(([name, value]) => value !== action.lastJob[/** @type {keyof Job} */ (name)]);
        const next = isSameJob ? job : { ...Store.#JOB, ...Object.fromEntries(since) };
        return {
          ...afresh,
          job: next,
          picture: action.picture,
          awaitsPart: false,
          ticks: picture ? [] : state.ticks,
          forPicture: Store.#suiting(action.picture, next),
          straightening: goesOn ? { ...straightening, phase: "finding", words: "Finding the tilt\u2026" } : null,
        };
      }
      case "straighten": {
        const before = straightening?.before ?? { angle: job.angle, recipe: job.recipe };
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
        return { ...afresh, job: { ...job, ...straightening.before }, forPicture: Store.#suiting(picture, job), straightening: null };
      }
      case "answer": {
        const plan = action.plan ?? state.plan;
        // Steps that are only reworded keep their ticks.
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
  static #choose({ person, job, forPicture, straightening, plan }, changes) {
    const isCorrection = straightening && straightening.phase !== "needs a picture" && "angle" in changes;
    const isOtherLook = "look" in changes && changes.look !== plan?.views.paint.look;
    const recipe = "angle" in changes || isOtherLook ? null : job.recipe;
    return {
      ...Store.#sorted({ ...person, ...job, recipe, ...changes }),
      forPicture: Object.fromEntries(Object.entries(forPicture).filter(([name]) => !(name in changes))),
      straightening: isCorrection ? { ...straightening, phase: "judging", words: Store.#JUDGE } : straightening,
    };
  }

  /**
   * @param {Chosen} chosen
   * @returns {{ person: Person, job: Job }}
   */
  static #sorted({ app, windows, combine, view, format, strip, ...job }) {
    return { person: { app, windows, combine, view, format, strip }, job };
  }

  /**
   * A page keeps its size and its colour, a photograph is cropped to leave no wedges, and a cut-out is shown whole.
   * @param {State} state
   * @param {string} angle
   * @param {string} words
   * @param {Straightening["phase"]} [phase]
   * @returns {Partial<State>}
   */
  static #level({ job, forPicture, picture, straightening }, angle, words, phase = "judging") {
    if (!picture || !straightening) return {};
    const isOpaque = !picture.traits.has_opacity;
    /** @type {Partial<Chosen>} */
    const finish = { view: "direct" };
    if (isOpaque && job.frame === Store.USUAL.frame) finish.frame = picture.paper ? "same" : "fit";
    const colour = picture.paper ?? picture.backdrop ?? Store.USUAL.colour;
    if (isOpaque && !job.corners) Object.assign(finish, colour === Store.USUAL.colour ? { corners: "white" } : { corners: "other", colour });
    // A correction leaves alone whatever the visitor has chosen since the tilt was found.
    const isFirst = straightening.phase === "finding";
    return {
      job: { ...job, recipe: null },
      forPicture: { ...forPicture, ...(isFirst && finish), angle },
      straightening: { ...straightening, phase, words },
    };
  }

  /**
   * The colour that a picture lies on is offered, unless the visitor has one of their own.
   * @param {Picture | null} picture
   * @param {Job} job
   * @returns {Partial<Chosen>}
   */
  static #suiting(picture, job) {
    return picture?.backdrop && job.colour === Store.USUAL.colour ? { colour: picture.backdrop } : {};
  }
}
