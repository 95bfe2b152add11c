"use strict";
/* exported Store */

/**
 * The one home of what the page remembers: what the person chose, and what was found in their picture.
 * All else is worked out from those each time. `send` is the only way to change it.
 */
class Store {
  /** @type {Person} These last until they are changed. */
  static #PERSON = { app: "mspaint", windows: null, combine: false, view: "paint", strip: false };
  /** @type {Job} These last until another picture is opened. */
  static #JOB = {
    angle: "30", look: null, selection: false, frame: "tight", corners: null, colour: null, format: null,
    row: null, recipe: null, straightening: null, ticks: {},
  };
  /** @type {Chosen} */
  static USUAL = { ...Store.#JOB, ...Store.#PERSON };

  /** @type {State} */
  #state = {
    person: Store.#PERSON, job: Store.#JOB, lastJob: null, picture: null, facts: null,
    answered: "", plan: null, problem: "", isAtStep: false, isBefore: false, isTracing: false, hasGrid: false, isSliding: false,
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

  /** @returns {Chosen} The choices, as they bear on each other. */
  get #wanted() {
    const { person, job, facts } = this.#state;
    const wanted = { ...job, ...person, colour: job.colour ?? facts?.edge ?? "#ffffff" };

    // A chosen plan rests while the other look is asked for, and a pasted one also while the picture is straightened.
    const isSmooth = job.row === "smooth" || Boolean(job.recipe?.is_smooth);
    if (job.look && isSmooth !== (job.look === "smooth")) Object.assign(wanted, { row: null, recipe: null });
    if (job.straightening && facts?.tilt) {
      const { quarter, angle, frame, view } = job.straightening;
      const straight = String(Number((quarter + (facts.tilt.degrees ?? 0)).toFixed(3)));
      return { ...wanted, recipe: null, angle: angle ?? straight, frame: frame ?? job.frame, view: view ?? "direct" };
    }
    return { ...wanted, angle: String(wanted.recipe?.degrees ?? job.angle) };
  }

  /** @returns {{ changes: Partial<Chosen>, words: string }[]} The choices that cannot hold just now, and why. */
  get limits() {
    const { view, selection, corners, frame } = this.#wanted;
    const all = /** @type {const} */ ([
      [view === "paint" && selection, { frame: "tight" }, "A selection is never cropped, so Size stays at \u201cShow all\u201d."],
      [this.isSetOnItsSide && frame === "same", { frame: "tight" }, "On its side, the picture cannot keep its size without losing its ends."],
      [view === "paint" && corners === "transparent", { corners: null }, "These steps cannot make corners transparent, so Background is Automatic."],
      [view === "direct", {}, "Selection and the steps are under \u201cWhat Paint will make\u201d."],
    ]);
    return all.filter(([applies]) => applies).map(([, changes, words]) => ({ changes, words }));
  }

  /** Whether Straighten was pressed, and the search for the tilt is over. */
  get isStraightened() {
    return Boolean(this.#state.job.straightening && this.#state.facts?.tilt);
  }

  /** Whether the straightened picture also makes one or three quarter turns. */
  get isSetOnItsSide() {
    return this.isStraightened && Math.abs(Math.round(Number(this.#wanted.angle) / 90)) % 2 === 1;
  }

  /** The question and its picture, as one text. */
  get asked() {
    return JSON.stringify([this.question, this.#state.picture?.id]);
  }

  /** Whether the plan in hand answers an earlier question. */
  get isBusy() {
    return this.#state.answered !== this.asked;
  }

  /** @returns {boolean[]} For each step of the plan in hand, whether it is ticked. */
  get ticks() {
    return this.#state.job.ticks[Store.#nameOfSteps(this.#state.plan)] ?? [];
  }

  /** The number of the last step that is ticked, or 0. */
  get done() {
    return this.ticks.lastIndexOf(true) + 1;
  }

  /** The colour of the new corners, or null if that is left to the library. */
  get corners() {
    const { corners, colour } = this.chosen;
    if (corners) return corners === "other" ? colour : corners;
    return this.isStraightened ? (this.#state.facts?.edge ?? null) : null;
  }

  /** What the planner is asked. */
  get question() {
    const { angle, look, selection, app, windows, combine, row, recipe, frame } = this.chosen;
    const picture = this.#state.facts?.traits;
    return { angle, choices: { look, selection, app, windows, combine, row, recipe, frame, corners: this.corners, picture } };
  }

  /** @param {Action} action */
  send(action) {
    const old = this.#state;
    this.#state = { ...old, ...this.#changes(action) };
    this.#onChange(this.#state, old);
  }

  /**
   * @param {Action} action
   * @returns {Partial<State>}
   */
  #changes(action) {
    const { person, job, lastJob, picture, facts, plan, isAtStep, isBefore, isTracing, hasGrid } = this.#state;
    const afresh = { isAtStep: false, isBefore: false, isSliding: false };
    switch (action.kind) {
      case "choose":
        return {
          ...afresh,
          ...this.#choose(action.changes),
          isAtStep: "windows" in action.changes && isAtStep,
          isTracing: isTracing && !("angle" in action.changes),
          isSliding: action.isSliding ?? false,
        };
      case "follow": {
        const { changes } = action;
        // A pasted recipe brings an angle of its own, which ends any straightening.
        if (changes.recipe) return { ...afresh, ...Store.#sorted({ ...person, ...job, ...changes, view: "paint", straightening: null }), isTracing: false };
        return { ...afresh, ...this.#choose({ ...changes, view: "paint" }) };
      }
      case "visit":
        return { ...afresh, ...Store.#sorted({ ...action.chosen, strip: person.strip }), facts: picture ? facts : action.facts, isTracing: false };
      case "open":
        return { ...afresh, ...this.#open(action.picture, action.jobWhenOffered), isTracing: false };
      case "bring back":
        return { ...afresh, job: lastJob ?? job, lastJob: null };
      case "straighten": {
        // Half way between two quarter turns counts as the lesser.
        const quarter = 90 * Math.sign(action.degrees) * Math.ceil(Math.abs(action.degrees) / 90 - 0.5) + 0;
        const straightening = { quarter, angle: null, frame: job.straightening?.frame ?? null, view: null };
        return { ...afresh, job: { ...job, straightening }, isTracing: picture !== null && facts?.tilt?.degrees === null };
      }
      case "tilt":
        return { facts: facts && { ...facts, tilt: action.tilt }, isTracing: job.straightening !== null && action.tilt.degrees === null };
      case "trace":
        return { isTracing: !isTracing };
      case "cancel":
        return job.straightening ? { ...afresh, job: { ...job, straightening: null }, isTracing: false } : {};
      case "answer":
        return { answered: action.asked, plan: action.plan ?? plan, problem: action.problem };
      case "tick":
        return { ...afresh, job: { ...job, ticks: { ...job.ticks, [Store.#nameOfSteps(plan)]: action.ticks } }, isAtStep: true };
      case "result":
        return afresh;
      case "before":
        return { isBefore: !isBefore, isSliding: false };
      case "grid":
        return { hasGrid: !hasGrid };
    }
  }

  /**
   * While the picture is straightened, an angle or a Size is a part of that, and goes with Cancel.
   * @param {Partial<Chosen>} changes
   */
  #choose(changes) {
    const { person, job } = this.#state;
    if (job.straightening && this.isStraightened) {
      const { angle = job.straightening.angle, frame = job.straightening.frame, ...others } = changes;
      const straightening = { ...job.straightening, angle, frame, view: changes.view ?? job.straightening.view };
      return Store.#sorted({ ...person, ...job, ...others, straightening });
    }
    // A new angle takes the place of a pasted recipe's, and of one that is still being looked for.
    const replaced = "angle" in changes ? { recipe: null, straightening: null } : {};
    return Store.#sorted({ ...person, ...job, ...replaced, ...changes });
  }

  /**
   * A new picture starts a new job, but what was chosen before the first is for it.
   * @param {Picture | null} picture
   * @param {Job} jobWhenOffered
   * @returns {Partial<State>}
   */
  #open(picture, jobWhenOffered) {
    const old = this.#state;
    const facts = picture && { traits: picture.traits, edge: picture.edge, tilt: null };
    if (!old.picture) {
      const wasForAnother = old.facts !== null && old.facts.traits !== facts?.traits;
      return { picture, facts, job: wasForAnother ? Store.#forAnyPicture(old.job) : old.job };
    }
    // What was chosen while the picture was being read is meant for it.
    const since = Object.entries(old.job).filter(([name, value]) => value !== jobWhenOffered[/** @type {keyof Job} */ (name)]);
    const job = Store.#forAnyPicture({ ...Store.#JOB, ...Object.fromEntries(since) });
    const lastJob = Store.#forAnyPicture(jobWhenOffered);
    const hadChoices = JSON.stringify(lastJob) !== JSON.stringify(Store.#JOB);
    return { picture, facts, job, lastJob: hadChoices ? lastJob : old.lastJob };
  }

  /**
   * Ticks, and the correction of a tilt, are true of one picture alone.
   * @param {Job} job
   * @returns {Job}
   */
  static #forAnyPicture(job) {
    return { ...job, ticks: {}, straightening: job.straightening && { ...job.straightening, angle: null } };
  }

  /**
   * Steps that are only reworded have the same name, and so keep their ticks.
   * @param {Plan | null} plan
   */
  static #nameOfSteps(plan) {
    return `${plan?.stages.length}:${plan?.recipe}`;
  }

  /**
   * @param {Chosen} chosen
   * @returns {{ person: Person, job: Job }}
   */
  static #sorted({ app, windows, combine, view, strip, ...job }) {
    return { person: { app, windows, combine, view, strip }, job };
  }
}
