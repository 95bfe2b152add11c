"use strict";
/* global Choices, Store */
/* exported Address */

/** The copy of the choices in the page's address, and apart from them that of the picture's facts. */
class Address {
  /** The choices that a control of the same name makes, in the order in which they are written. */
  static #CONTROLS = /** @type {const} */ (["selection", "frame", "corners", "colour", "app", "windows", "combine", "view", "format"]);

  #saving = 0;
  #store;

  /** @param {Store} store */
  constructor(store) {
    this.#store = store;
    addEventListener("hashchange", () => this.read());
  }

  read() {
    const address = new URLSearchParams(location.hash.slice(1));
    const controls = Address.#CONTROLS.map((name) => [name, Choices.parse(name, Address.#offered(name, address.get(name)))]);
    /** @type {Chosen} */
    const chosen = { ...Store.USUAL, ...Object.fromEntries(controls) };
    chosen.angle = address.get("angle") || Store.USUAL.angle;
    chosen.look = /** @type {const} */ (["skews-only", "smooth"]).find((look) => Address.#isOn(address.get(look))) ?? null;
    chosen.row = address.get("plan")?.match(/^(\d|smooth|resized)$/)?.[0] ?? null;
    chosen.recipe = chosen.row ? null : Address.#recipeIn(address, chosen);
    chosen.straightening = Address.#straighteningIn(address);
    chosen.ticks = Address.#ticksIn(address);
    this.#store.send({ kind: "visit", chosen, facts: Address.#factsIn(address) });
    clearTimeout(this.#saving);
  }

  /** Browsers limit how often a page may change its address, so this waits a moment. */
  write() {
    clearTimeout(this.#saving);
    const parts = this.#pairs().map(([name, value]) => `${name}=${encodeURIComponent(String(value)).replace(/%2C|%3A|%2F/g, decodeURIComponent)}`);
    const old = location.hash;
    this.#saving = setTimeout(() => location.hash === old && history.replaceState(null, "", `#${parts.join("&")}`), 150);
  }

  /** The keys of the address, with their values. */
  #pairs() {
    const { person, job, facts } = this.#store.state;
    const chosen = { ...job, ...person };
    const { recipe, straightening } = job;
    /** @type {[string, string | number | null | undefined][]} */
    const pairs = [["angle", job.angle]];
    if (job.look) pairs.push([job.look, 1]);
    for (const name of Address.#CONTROLS) {
      if (chosen[name] !== Store.USUAL[name]) pairs.push([name, Choices.text(chosen[name])]);
    }
    pairs.push(["plan", job.row], ["recipe", recipe?.text], ["recipe-for", recipe?.app], ["recipe-angle", recipe?.degrees]);
    if (recipe?.is_smooth) pairs.push(["recipe-smooth", 1]);
    pairs.push(["straighten", straightening?.quarter], ["straight-angle", straightening?.angle]);
    pairs.push(["straight-frame", straightening?.frame], ["straight-view", straightening?.view]);
    for (const [steps, ticks] of Object.entries(job.ticks)) {
      if (ticks.includes(true)) pairs.push(["ticks", `${ticks.map(Number).join("")}/${steps}`]);
    }
    pairs.push(["picture", facts?.traits], ["edge", facts?.edge], ["tilt", facts?.tilt && (facts.tilt.degrees ?? "none")]);
    return pairs.filter(([, value]) => value !== null && value !== undefined);
  }

  /**
   * A recipe that names no program is for the chosen one, and has the chosen look.
   * @param {URLSearchParams} address
   * @param {Chosen} chosen
   * @returns {Recipe | null}
   */
  static #recipeIn(address, chosen) {
    const text = address.get("recipe");
    if (!text) return null;
    const app = Address.#offered("app", address.get("recipe-for"));
    const isSmooth = app ? Address.#isOn(address.get("recipe-smooth")) : chosen.look === "smooth";
    return { text, app: app || chosen.app, is_smooth: isSmooth, degrees: Address.#number(address.get("recipe-angle")) };
  }

  /**
   * @param {URLSearchParams} address
   * @returns {Straightening | null}
   */
  static #straighteningIn(address) {
    const quarter = Address.#number(address.get("straighten"));
    if (quarter === null) return null;
    const frame = /** @type {Frame} */ (Address.#offered("frame", address.get("straight-frame"))) || null;
    const view = /** @type {View} */ (Address.#offered("view", address.get("straight-view"))) || null;
    return { quarter, angle: address.get("straight-angle"), frame, view };
  }

  /** @param {URLSearchParams} address */
  static #ticksIn(address) {
    /** @type {Job["ticks"]} */
    const ticks = {};
    for (const text of address.getAll("ticks")) {
      const [, digits, steps] = text.match(/^([01]+)\/(\d+:.*)$/) ?? [];
      if (steps) ticks[steps] = [...digits].map((digit) => digit === "1");
    }
    return ticks;
  }

  /**
   * @param {URLSearchParams} address
   * @returns {Facts | null}
   */
  static #factsIn(address) {
    const traits = address.get("picture");
    if (!traits) return null;
    const tilt = address.has("tilt") ? { degrees: Address.#number(address.get("tilt")), words: "" } : null;
    return { traits, edge: Address.#offered("colour", address.get("edge")) || null, tilt };
  }

  /**
   * What an address means by `text` for the control `name`, or nothing if that does not offer it.
   * @param {string} name
   * @param {string | null} text
   */
  static #offered(name, text) {
    if (text === null) return "";
    if (name === "colour") return /^#[0-9a-f]{6}$/i.test(text) ? text : "";
    if (["selection", "combine"].includes(name)) return Address.#isOn(text) ? "1" : "";
    const offers = [...document.querySelectorAll(`input[name=${name}], select[name=${name}] option`)];
    return offers.map((offer) => offer.getAttribute("value") ?? "").find((offer) => offer === text.toLowerCase()) ?? "";
  }

  /** @param {string | null} text */
  static #isOn(text) {
    return text !== null && !["0", "false"].includes(text);
  }

  /** @param {string | null} text */
  static #number(text) {
    return text && Number.isFinite(Number(text)) ? Number(text) : null;
  }
}
