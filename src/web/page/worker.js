/* global wasm_bindgen */
/* exported reportProgress */

/** @type {{ engine: wasm_bindgen.Engine, id: number | undefined, readingTime: number } | null} */
let inHand = null;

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

/** @param {Opened | null} picture */
async function take(picture) {
  if (inHand && inHand.id === picture?.id) return inHand;
  inHand?.engine.free();
  inHand = null;
  const start = performance.now();
  const engine = picture
    ? wasm_bindgen.Engine.with_file(picture.name, new Uint8Array(await picture.contents.arrayBuffer()))
    : wasm_bindgen.Engine.with_test_card();
  inHand = { engine, id: picture?.id, readingTime: performance.now() - start };
  return inHand;
}

/** @param {MessageEvent<Order>} event */
onmessage = async ({ data: { module, job, picture } }) => {
  try {
    await wasm_bindgen({ module_or_path: module });
    const { engine, readingTime } = await take(picture);
    send({ kind: "begun", readingTime });
    const result = engine.run(JSON.stringify(job));
    const answer = { json: JSON.parse(result.json()), bytes: result.into_bytes() };
    send({ kind: "done", answer }, [answer.bytes.buffer]);
  } catch (error) {
    // The library throws its messages as strings. Anything else has left it in pieces.
    send(typeof error === "string" ? { kind: "refused", message: error } : { kind: "crashed" });
  }
};
