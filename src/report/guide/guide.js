"use strict";

// Browsers may withhold the clipboard from a local file, so the value is selected as well:
// then the old copy command works, or failing that, Ctrl+C.
async function copy(value) {
  getSelection().selectAllChildren(value);
  try {
    await navigator.clipboard.writeText(value.textContent);
    return true;
  } catch {
    return document.execCommand("copy");
  }
}

for (const button of document.querySelectorAll(".entry button")) {
  const value = button.parentElement.querySelector(".value");
  button.addEventListener("click", async () => {
    const copied = await copy(value);
    button.textContent = copied ? "Copied" : "Press Ctrl+C";
    document.getElementById("status").textContent = `${button.textContent}: ${value.textContent}`;
    setTimeout(() => (button.textContent = "Copy"), 2000);
  });
}
