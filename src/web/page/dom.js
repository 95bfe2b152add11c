"use strict";
/* exported pick, part, element, keepStepsWhole, setPressed, messageOf, save */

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
 * A browser would end a line between the "V-" and the "17" of a step, which then gets typed wrongly.
 * @param {Element} within
 */
function keepStepsWhole(within) {
  const NEGATIVE_STEP = /([HV]-\d+)/;
  const walker = document.createTreeWalker(within, NodeFilter.SHOW_TEXT);
  const texts = [];
  while (walker.nextNode()) texts.push(/** @type {Text} */ (walker.currentNode));
  for (const text of texts) {
    if (!NEGATIVE_STEP.test(text.data) || text.parentElement?.closest(".whole, svg")) continue;
    const pieces = text.data.split(NEGATIVE_STEP);
    // In a row of flexible boxes, each piece would be one of its own.
    text.replaceWith(element("span", ...pieces.map((piece, index) => (index % 2 ? Object.assign(element("span", piece), { className: "whole" }) : piece))));
  }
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
