"use strict";
/* global pick */
/* exported WorkQueue */

/**
 * @typedef {object} Task
 * @property {string} topic A newer task on the same topic takes its place.
 * @property {Order & { picture: Opened | null }} order
 * @property {(answer: Answer | null) => void} resolve
 * @property {(error: Error) => void} reject
 */

/** The library is compiled once, and each worker gets its own instance. */
const library = (async () => {
  const text = atob(pick("#library", HTMLScriptElement).text);
  const packed = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) packed[index] = text.charCodeAt(index);
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
})();

const workerAddress = URL.createObjectURL(new Blob([pick("#worker", HTMLScriptElement).text], { type: "text/javascript" }));

/** One worker, and the tasks that wait for it. */
class WorkQueue {
  /** Outdated work is stopped after this many milliseconds. Before that, finishing it is quicker. */
  static #PATIENCE = 500;
  static #NO_MEMORY = "The browser ran out of memory for this. Scale the picture down first.";

  /** @type {Worker | null} */
  #worker = null;
  /** The number of the picture that the worker has read, which need not be sent again. The test card's is 0. */
  #held = /** @type {number | null} */ (null);
  /** @type {Task | null} */
  #running = null;
  /** @type {Map<string, Task>} */
  #waiting = new Map();
  /** When the running task began, or null while its picture is being read. */
  #since = /** @type {number | null} */ (null);
  /** What reading the picture cost, and would cost a new worker. */
  #readingTime = 0;
  #watch = 0;
  #onProgress;

  /** @param {(percent: number) => void} [onProgress] */
  constructor(onProgress = () => {}) {
    this.#onProgress = onProgress;
  }

  /**
   * Runs a job on a picture, or on the test card. The answer is null if a newer task took its place.
   * @param {string} topic
   * @param {object} job
   * @param {Opened | null} [picture]
   * @returns {Promise<Answer | null>}
   */
  async ask(topic, job, picture = null) {
    const module = await library.catch(() => {
      throw new Error("This browser cannot run the page. Use one from 2023 or later.");
    });
    return new Promise((resolve, reject) => {
      this.#waiting.get(topic)?.resolve(null);
      this.#waiting.set(topic, { topic, order: { module, job, picture }, resolve, reject });
      this.#advance();
    });
  }

  /** Ends the worker if it is idle, which is the only way to get its memory back. */
  rest() {
    if (!this.#running) this.#discard();
  }

  #advance() {
    clearTimeout(this.#watch);
    const newer = this.#running && this.#waiting.get(this.#running.topic);
    if (this.#running && newer) {
      const isOtherPicture = newer.order.picture !== this.#running.order.picture;
      const patience = Math.max(WorkQueue.#PATIENCE, this.#readingTime);
      if (isOtherPicture || (this.#since !== null && performance.now() - this.#since > patience)) {
        this.#running.resolve(null);
        this.#discard();
      } else {
        this.#watch = setTimeout(() => this.#advance(), 100);
      }
    }
    const [next] = this.#waiting.values();
    if (this.#running || !next) return;
    this.#waiting.delete(next.topic);
    this.#running = next;
    this.#since = null;
    this.#worker ??= this.#hire();
    const isHeld = (next.order.picture?.id ?? 0) === this.#held;
    this.#held = null;
    this.#worker.postMessage(isHeld ? { ...next.order, picture: "same" } : next.order);
  }

  #hire() {
    const worker = new Worker(workerAddress);
    worker.onmessage = ({ data }) => worker === this.#worker && this.#receive(data);
    worker.onerror = ({ message }) => worker === this.#worker && this.#receive({ kind: "crashed", cause: message || "its worker did not start" });
    return worker;
  }

  #discard() {
    this.#worker?.terminate();
    this.#worker = this.#running = this.#held = null;
  }

  /** @param {Reply} reply */
  #receive(reply) {
    const task = this.#running;
    switch (reply.kind) {
      case "progress":
        this.#onProgress(reply.percent);
        return;
      case "begun":
        this.#since = performance.now();
        this.#held = task?.order.picture?.id ?? 0;
        this.#readingTime = reply.readingTime;
        return;
      case "done":
        task?.resolve(reply.answer);
        break;
      case "refused":
        task?.reject(new Error(reply.message));
        break;
      case "crashed":
        task?.reject(new Error(reply.cause ? `The page failed (${reply.cause}). Try another browser.` : WorkQueue.#NO_MEMORY));
        this.#discard();
    }
    this.#running = null;
    this.#advance();
  }
}
