"use strict";
/* global Store, pick */
/* exported Choices */

/** The menus, radio buttons and boxes. Each is named after the choice that it makes. */
class Choices {
  #controls = /** @type {(HTMLInputElement | HTMLSelectElement)[]} */ ([...document.querySelectorAll("main [name]")]);

  /** @param {Store} store */
  constructor(store) {
    for (const control of this.#controls) {
      // What the page chose is ticked already, and a click on it makes it the visitor's choice.
      control.addEventListener({ radio: "click", "select-one": "change" }[control.type] ?? "input", () => {
        const text = control.matches(":not(:checked)[type=checkbox]") ? "" : control.value;
        store.send({ kind: "choose", changes: { [control.name]: Choices.parse(control.name, text) } });
      });
    }
  }

  /**
   * What a control or an address means by `text` for the choice `name`.
   * @param {string} name
   * @param {string} text
   */
  static parse(name, text) {
    const usual = Store.USUAL[/** @type {keyof Chosen} */ (name)];
    return typeof usual === "boolean" ? text !== "" : text || usual;
  }

  /** @param {Chosen[keyof Chosen]} value The text that stands for it there. */
  static text(value) {
    if (value === true) return "1";
    return typeof value === "string" ? value : "";
  }

  /** @param {Chosen} chosen */
  show(chosen) {
    const isInPaint = chosen.view === "paint";
    pick("[name=frame]", HTMLSelectElement).disabled = isInPaint && chosen.selection;
    pick("[name=corners] [value=transparent]", HTMLOptionElement).disabled = isInPaint;
    pick("#paint-only", HTMLElement).hidden = chosen.app === Store.USUAL.app;
    for (const control of this.#controls) {
      const value = Choices.text(chosen[/** @type {keyof Chosen} */ (control.name)]);
      if (control.name === "windows") control.disabled = chosen.app !== Store.USUAL.app;
      if (control.name === "colour") control.hidden = chosen.corners !== "other";
      if (control instanceof HTMLInputElement && ["radio", "checkbox"].includes(control.type)) control.checked = control.value === value;
      else if (control.value !== value) control.value = value;
    }
  }
}
