"use strict";
/* global pick, part, messageOf */
/* exported Opener */

/** Takes the visitor's picture from the file field, a drop or a paste. */
class Opener {
  /** Settles once the latest file is read. */
  ready = Promise.resolve();

  #field = pick("#picture", HTMLInputElement);
  #offered = 0;
  #queue;
  #store;

  /**
   * @param {WorkQueue} queue
   * @param {Store} store
   */
  constructor(queue, store) {
    this.#queue = queue;
    this.#store = store;
    this.#field.onchange = (event) => this.#offer(event, this.#field.files);
    // Choosing the same file again, once Paint has changed it, must count as a change.
    this.#field.onclick = () => void (this.#field.value = "");
    document.onpaste = (event) => {
      // Word puts a picture of any copied text beside the text itself.
      const isText = event.target === part("pasted") && event.clipboardData?.types.includes("text/plain");
      if (!isText) this.#offer(event, event.clipboardData?.files);
    };
    document.ondragover = (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.add("dropping");
    };
    document.ondragleave = () => document.body.classList.remove("dropping");
    document.ondrop = (event) => {
      document.body.classList.remove("dropping");
      this.#offer(event, event.dataTransfer?.files);
    };
    part("forget").onclick = () => {
      this.#offered += 1;
      this.#use(null);
      this.#field.focus();
    };
  }

  ask() {
    this.#field.focus();
    this.#field.click();
  }

  /**
   * @param {Event} event
   * @param {FileList | null | undefined} files
   */
  #offer(event, files) {
    if (!files?.length) return;
    event.preventDefault();
    this.ready = this.#open(files[0]);
  }

  /** @param {File} file */
  async #open(file) {
    const [id, { job }] = [++this.#offered, this.#store.state];
    part("picture-problem").textContent = "";
    this.#describe({ name: file.name, words: "reading" });
    scrollTo(0, 0);
    try {
      // Paint may save over the file, and in WebKit a local page's worker cannot read a Blob.
      const candidate = { id, name: file.name, contents: await file.arrayBuffer() };
      const answer = await this.#queue.ask("open", { kind: "describe" }, candidate);
      if (answer && id === this.#offered) this.#use({ ...candidate, .../** @type {Description} */ (answer.json) }, job);
    } catch (error) {
      if (id !== this.#offered) return;
      this.#describe(this.#store.state.picture);
      part("picture-problem").textContent = messageOf(error);
      part("picture-problem").scrollIntoView({ block: "nearest" });
    }
  }

  /**
   * @param {Picture | null} picture
   * @param {Job} [jobWhenOffered]
   */
  #use(picture, jobWhenOffered = this.#store.state.job) {
    this.#describe(picture);
    part("picture-problem").textContent = picture?.warning ?? "";
    part("same-format").textContent = `Same: ${pick(`[name=format] [value=${picture?.format ?? "png"}]`, HTMLElement).textContent}`;
    this.#store.send({ kind: "open", picture, jobWhenOffered });
  }

  /** @param {{ name: string, words: string } | null} file */
  #describe(file) {
    part("no-picture").hidden = file !== null;
    part("opened").hidden = file === null;
    part("file-name").textContent = file?.name ?? "";
    part("file-size").textContent = file?.words ?? "";
  }
}
