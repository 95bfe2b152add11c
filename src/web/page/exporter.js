"use strict";
/* global WorkQueue, pick, part, messageOf, save */
/* exported Exporter */

/** Download and Copy. */
class Exporter {
  #progress = pick("#export-progress", HTMLProgressElement);
  #queue = new WorkQueue((percent) => (this.#progress.value = percent));
  #begun = 0;
  #onScreen;

  /** @param {() => Promise<{ scene: Scene, picture: Opened | null, keeps_only_safe: boolean, each_page: boolean }>} onScreen */
  constructor(onScreen) {
    this.#onScreen = onScreen;
    part("copy").onclick = () => this.#report(Exporter.#copy(this.#make(true).then(({ contents }) => contents)));
    part("download").onclick = () =>
      this.#report(this.#make(false).then(({ name, warnings, contents }) => {
        save(contents, name);
        return [`Saved ${name} to your downloads`, ...warnings].map((sentence) => `${sentence}.`).join(" ");
      }));
  }

  /** Takes away word of the last file, which is no longer the news. */
  clear() {
    part("exported").textContent = "";
  }

  /** @param {Promise<string>} outcome */
  async #report(outcome) {
    const number = ++this.#begun;
    this.clear();
    this.#progress.removeAttribute("value");
    this.#progress.hidden = false;
    const words = await outcome.catch(messageOf);
    if (number !== this.#begun) return;
    this.#progress.hidden = true;
    part("exported").textContent = words;
    part("exported").scrollIntoView({ block: "nearest" });
  }

  /** @param {boolean} isCopy */
  async #make(isCopy) {
    const { picture, ...job } = await this.#onScreen();
    const answer = await this.#queue.ask("export", { kind: "export", ...job, is_copy: isCopy }, picture);
    this.#queue.rest();
    if (!answer) throw new DOMException("", "AbortError");
    const { name, warnings } = /** @type {{ name: string, warnings: string[] }} */ (answer.json);
    return { name, warnings, contents: new Blob([answer.bytes], { type: isCopy ? "image/png" : "application/octet-stream" }) };
  }

  /**
   * The clipboard takes a promise, so that a slow picture does not outlast the leave that the click gave.
   * @param {Promise<Blob>} contents
   */
  static async #copy(contents) {
    // A browser that refuses at once never looks at it.
    contents.catch(() => {});
    try {
      await navigator.clipboard.write([new ClipboardItem({ "image/png": contents })]);
      return "Copied. In Paint, press Ctrl+V.";
    } catch {
      await contents;
      return "This browser does not let the page copy pictures. Download it instead.";
    }
  }
}
