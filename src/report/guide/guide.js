"use strict";

/**
 * Browsers may withhold the clipboard from a local file, so the value is selected as well: then the
 * old copy command works, or failing that, Ctrl+C.
 * @param {Element} value
 */
async function copyValue(value) {
  getSelection()?.selectAllChildren(value);
  try {
    await navigator.clipboard.writeText(value.textContent ?? "");
    return true;
  } catch {
    return document.execCommand("copy");
  }
}

document.addEventListener("click", async ({ target }) => {
  const button = target instanceof Element && target.closest(".entry button");
  const value = button && button.parentElement?.querySelector(".value");
  const status = document.getElementById("status");
  if (!button || !value || !status) return;
  button.textContent = (await copyValue(value)) ? "Copied" : "Press Ctrl+C";
  status.textContent = `${button.textContent}: ${value.textContent}`;
  setTimeout(() => (button.textContent = "Copy"), 2000);
});

document.addEventListener("change", ({ target }) => {
  if (target instanceof HTMLInputElement) target.closest(".steps li")?.classList.toggle("done", target.checked);
});

// Every step asks for Ctrl+W, which closes the tab if the browser has the focus.
addEventListener("beforeunload", (event) => {
  if (!document.body.hasAttribute("data-guarded")) return;
  event.preventDefault();
  // Chromium before 119 asks only for this.
  event.returnValue = true;
});
