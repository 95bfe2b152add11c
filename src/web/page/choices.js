"use strict";
/* global pick */
/* exported Choices */

/** The form's controls, and their copy in the address. */
class Choices {
  #form = pick("#choices", HTMLFormElement);
  #controls = /** @type {(HTMLInputElement | HTMLSelectElement)[]} */ ([...this.#form.querySelectorAll("[name]")]);
  #onChange;
  #saving = 0;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
    this.#readAddress();
    this.#form.onsubmit = (event) => event.preventDefault();
    this.#controls.forEach((control) => control.addEventListener("input", () => this.#changed(control.name)));
    addEventListener("hashchange", () => {
      this.#readAddress();
      onChange();
    });
  }

  /** @returns {Record<string, string | boolean>} */
  values() {
    const valueOf = (/** @type {HTMLInputElement | HTMLSelectElement} */ control) =>
      Choices.#isBox(control) ? control.checked : control.value;
    return Object.fromEntries(this.#controls.map((control) => [control.name, valueOf(control)]));
  }

  /** @param {string} text */
  setAngle(text) {
    pick("#angle", HTMLInputElement).value = text;
    this.#changed("angle");
  }

  /**
   * @param {HTMLInputElement | HTMLSelectElement} control
   * @returns {control is HTMLInputElement & { type: "checkbox" }}
   */
  static #isBox(control) {
    return control.type === "checkbox";
  }

  /** @param {string} name */
  #changed(name) {
    this.#reconcile(name);
    this.#onChange();
    // Browsers limit how often a page may change its address.
    clearTimeout(this.#saving);
    this.#saving = setTimeout(() => this.#writeAddress(), 150);
  }

  /** @param {string} winner Of two boxes that exclude each other, the one that stays ticked. */
  #reconcile(winner) {
    const [smooth, skewsOnly] = ["smooth", "skews-only"].map((name) => pick(`[name="${name}"]`, HTMLInputElement));
    if (smooth.checked && skewsOnly.checked) (winner === "smooth" ? skewsOnly : smooth).checked = false;
    pick('[name="windows"]', HTMLSelectElement).disabled = pick('[name="app"]', HTMLSelectElement).selectedIndex > 0;
  }

  #readAddress() {
    clearTimeout(this.#saving);
    const address = new URLSearchParams(location.hash.slice(1));
    for (const control of this.#controls) {
      const value = address.get(control.name);
      if (Choices.#isBox(control)) control.checked = value !== null && !["0", "false"].includes(value);
      else if (control instanceof HTMLInputElement) control.value = value ?? control.defaultValue;
      else control.selectedIndex = Math.max(0, [...control.options].findIndex((option) => option.value === value?.toLowerCase()));
      if (value !== null && control.name !== "angle") pick("#options", HTMLDetailsElement).open = true;
    }
    this.#reconcile("skews-only");
  }

  #writeAddress() {
    const parts = this.#controls.flatMap((control) => {
      if (Choices.#isBox(control)) return control.checked ? [`${control.name}=1`] : [];
      const isUsual = control instanceof HTMLSelectElement && (control.selectedIndex === 0 || control.disabled);
      return isUsual ? [] : [`${control.name}=${encodeURIComponent(control.value).replace(/%2C|%3A|%2F/g, decodeURIComponent)}`];
    });
    history.replaceState(null, "", `#${parts.join("&")}`);
  }
}
