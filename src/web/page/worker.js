/* global wasm_bindgen */
/* exported reportProgress, reportFault */

/** @type {{ engine: wasm_bindgen.Engine, readingTime: number } | null} */
let inHand = null;
/** @type {string | null} */
let fault = null;

/**
 * @param {Reply} reply
 * @param {Transferable[]} [transfer]
 */
function send(reply, transfer = []) {
  postMessage(reply, transfer);
}

/**
 * The library calls this.
 * @param {number} percent
 */
function reportProgress(percent) {
  send({ kind: "progress", percent });
}

/**
 * The library calls this as it panics.
 * @param {string} message
 */
function reportFault(message) {
  fault = message;
}

/**
 * A trap with no panic before it is an allocation that failed.
 * @param {unknown} error
 */
function causeOf(error) {
  const isMemory = error instanceof WebAssembly.RuntimeError || /memory|allocat/i.test(String(error));
  return fault ?? (isMemory ? null : String(error));
}

/** @param {Order["picture"]} picture */
function take(picture) {
  if (picture === "same") return /** @type {NonNullable<typeof inHand>} */ (inHand);
  inHand?.engine.free();
  inHand = null;
  const start = performance.now();
  const engine = picture
    ? wasm_bindgen.Engine.with_file(picture.name, new Uint8Array(picture.contents))
    : wasm_bindgen.Engine.with_test_card();
  inHand = { engine, readingTime: performance.now() - start };
  return inHand;
}

/** @param {MessageEvent<Order>} event */
onmessage = async ({ data: { module, job, picture } }) => {
  try {
    await wasm_bindgen({ module_or_path: module });
    const { engine, readingTime } = take(picture);
    send({ kind: "begun", readingTime });
    const result = engine.run(JSON.stringify(job));
    const answer = { json: JSON.parse(result.json()), bytes: result.into_bytes() };
    send({ kind: "done", answer }, [answer.bytes.buffer]);
  } catch (error) {
    // The library throws its messages as strings. Anything else has left it in pieces.
    send(typeof error === "string" ? { kind: "refused", message: error } : { kind: "crashed", cause: causeOf(error) });
  }
};
