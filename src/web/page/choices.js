"use strict";
/* exported Choices */

/** What the visitor has chosen, the controls that show it, and its copy in the address. */
class Choices {
  /** @type {Chosen} */
  static #USUAL = {
    angle: "30", look: "", selection: "", app: "mspaint", windows: "", combine: "", recipe: "",
    view: "paint", frame: "tight", corners: "", colour: "#ffffff", format: "",
  };
  /** A chosen recipe no longer answers once one of these changes. */
  static #QUESTION = ["angle", "look", "app", "combine"];

  #controls = /** @type {(HTMLInputElement | HTMLSelectElement)[]} */ ([...document.querySelectorAll("main [name]")]);
  #values = { ...Choices.#USUAL };
  #onChange;
  #saving = 0;

  /** @param {(changes: Partial<Chosen>) => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
    this.#readAddress();
    for (const control of this.#controls) {
      // The look that the picture calls for is ticked already, and a click on it still makes it a choice.
      control.addEventListener({ radio: "click", "select-one": "change" }[control.type] ?? "input", () => {
        // These are on the way to an angle, and are no mistake.
        if (control.name === "angle" && /^\s*[-+\u2212]?[.,]?\s*$/.test(control.value)) return;
        this.set({ [control.name]: control.matches(":not(:checked)[type=checkbox]") ? "" : control.value });
      });
    }
    addEventListener("hashchange", () => {
      this.#readAddress();
      onChange(this.values);
    });
  }

  /** @returns {Chosen} */
  get values() {
    return { ...this.#values };
  }

  /** @param {Partial<Chosen>} changes */
  set(changes) {
    const isNewQuestion = Choices.#QUESTION.some((name) => name in changes);
    Object.assign(this.#values, isNewQuestion ? { recipe: "" } : {}, changes);
    this.#show(changes);
    this.#onChange(changes);
    // Browsers limit how often a page may change its address.
    clearTimeout(this.#saving);
    this.#saving = setTimeout(() => this.#writeAddress(), 150);
  }

  /** @param {Record<string, string | undefined>} values */
  #show(values) {
    for (const control of this.#controls) {
      const value = values[control.name];
      if (control.name === "windows") control.disabled = this.#values.app !== Choices.#USUAL.app;
      if (control.name === "colour") control.hidden = this.#values.corners !== "other";
      if (value === undefined) continue;
      if (control instanceof HTMLInputElement && ["radio", "checkbox"].includes(control.type)) control.checked = control.value === value;
      else if (control.value !== value) control.value = value;
    }
  }

  /**
   * What an address means by `text` for the choice `name`, unless no control offers that.
   * @param {string} name
   * @param {string} text
   */
  #understand(name, text) {
    if (["angle", "recipe"].includes(name)) return text;
    if (name === "colour") return /^#[0-9a-f]{6}$/i.test(text) ? text : undefined;
    if (["selection", "combine", "smooth", "skews-only"].includes(name)) return ["0", "false"].includes(text) ? "" : "1";
    const offers = this.#controls.filter((control) => control.name === name).flatMap((control) =>
      control instanceof HTMLSelectElement ? [...control.options].map((option) => option.value) : [control.value]);
    return offers.find((offer) => offer === text.toLowerCase());
  }

  #readAddress() {
    clearTimeout(this.#saving);
    const address = new URLSearchParams(location.hash.slice(1));
    const read = (/** @type {string} */ name) => (address.has(name) ? this.#understand(name, address.get(name) ?? "") : undefined);
    const entries = Object.entries(Choices.#USUAL).map(([name, usual]) => [name, read(name) ?? usual]);
    this.#values = { ...Object.fromEntries(entries), look: ["skews-only", "smooth"].find(read) ?? "" };
    this.#show(this.#values);
  }

  #writeAddress() {
    const parts = Object.entries(this.#values).flatMap(([name, value]) => {
      if (name !== "angle" && value === Choices.#USUAL[/** @type {keyof Chosen} */ (name)]) return [];
      return name === "look" ? `${value}=1` : `${name}=${encodeURIComponent(value).replace(/%2C|%3A|%2F/g, decodeURIComponent)}`;
    });
    history.replaceState(null, "", `#${parts.join("&")}`);
  }
}
