"use strict";
/* global Choices, Store */
/* exported Address */

/** The copy of the choices in the page's address. */
class Address {
  #saving = 0;
  #store;

  /** @param {Store} store */
  constructor(store) {
    this.#store = store;
    addEventListener("hashchange", () => this.read());
  }

  read() {
    const address = new URLSearchParams(location.hash.slice(1));
    const read = (/** @type {string} */ name) => (address.has(name) ? Address.#understand(name, address.get(name) ?? "") : "");
    const chosen = Object.fromEntries(Object.keys(Store.USUAL).map((name) => [name, Choices.parse(name, read(name))]));
    const look = /** @type {const} */ (["skews-only", "smooth"]).find(read) ?? null;
    const recipe = read("recipe") ? { text: read("recipe"), is_smooth: look === "smooth" } : null;
    this.#store.send({ kind: "visit", chosen: { ...Store.USUAL, ...chosen, look, recipe } });
    clearTimeout(this.#saving);
  }

  /** Browsers limit how often a page may change its address, so this waits a moment. */
  write() {
    clearTimeout(this.#saving);
    const { chosen, state, isBusy } = this.#store;
    // A new tab has no picture, so it is told what this one decided.
    const { picture, plan } = state;
    const shown = picture && plan && !isBusy ? plan.views[chosen.view] : null;
    const kept = { ...chosen, look: shown ? shown.look : chosen.look };
    if (shown && plan && chosen.view === "paint") kept.recipe = plan.chosen;
    if (kept.recipe && (kept.recipe.is_smooth || kept.look === "smooth")) kept.look = kept.recipe.is_smooth ? "smooth" : null;
    if (picture?.backdrop && !chosen.corners) Object.assign(kept, { corners: "other", colour: picture.backdrop });
    const parts = Object.entries(kept).flatMap(Address.#part);
    const old = location.hash;
    this.#saving = setTimeout(() => location.hash === old && history.replaceState(null, "", `#${parts.join("&")}`), 150);
  }

  /** @param {[string, Chosen[keyof Chosen]]} choice */
  static #part([name, value]) {
    if (name === "strip" || (name !== "angle" && value === Store.USUAL[/** @type {keyof Chosen} */ (name)])) return [];
    return name === "look" ? `${value}=1` : `${name}=${encodeURIComponent(Choices.text(value)).replace(/%2C|%3A|%2F/g, decodeURIComponent)}`;
  }

  /**
   * What an address means by `text` for the choice `name`, or nothing if no control offers that.
   * @param {string} name
   * @param {string} text
   */
  static #understand(name, text) {
    if (["angle", "recipe"].includes(name)) return text;
    if (name === "colour") return /^#[0-9a-f]{6}$/i.test(text) ? text : "";
    if (["selection", "combine", "smooth", "skews-only"].includes(name)) return ["0", "false"].includes(text) ? "" : "1";
    const offers = [...document.querySelectorAll(`input[name=${name}], select[name=${name}] option`)];
    return offers.map((offer) => offer.getAttribute("value") ?? "").find((offer) => offer === text.toLowerCase()) ?? "";
  }
}
