"use strict";
/* exported pick, part, element, unbroken, setPressed, messageOf, save */

/**
 * The one element that the markup is known to have.
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} kind
 * @param {ParentNode} [within]
 * @returns {T}
 */
function pick(selector, kind, within = document) {
  const found = within.querySelector(selector);
  if (!(found instanceof kind)) throw new Error(`The page has no ${selector}`);
  return found;
}

/** @param {string} id */
function part(id) {
  return pick(`#${id}`, HTMLElement);
}

/**
 * @param {string} id
 * @param {boolean} isOn
 */
function setPressed(id, isOn) {
  part(id).setAttribute("aria-pressed", String(isOn));
}

/**
 * A new element. Strings among its contents stay text.
 * @param {string} tag
 * @param {...(string | Node)} contents
 */
function element(tag, ...contents) {
  const made = document.createElement(tag);
  made.append(...contents);
  return made;
}

/**
 * A recipe's steps, so that no line ends between a minus sign and its number.
 * @param {string} recipe
 */
function unbroken(recipe) {
  return recipe.split(/( )/).map((word) => (word === " " ? word : element("span", word)));
}

/** @param {unknown} error */
function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/**
 * Hands a file to the browser's downloads.
 * @param {Blob} contents
 * @param {string} name
 */
function save(contents, name) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(contents);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
