"use strict";
/* exported listenForGestures */

/**
 * Turns the mouse, fingers and keys on a canvas into moves. Places are in the screen's own pixels,
 * from the middle of the canvas.
 * @param {HTMLCanvasElement} canvas
 * @param {Moves} moves
 */
function listenForGestures(canvas, moves) {
  /** @type {Record<string, Pair>} */
  const ARROWS = { ArrowLeft: [40, 0], ArrowRight: [-40, 0], ArrowUp: [0, 40], ArrowDown: [0, -40] };
  const placeOf = (/** @type {MouseEvent} */ { clientX, clientY }) => {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    return [clientX - left - width / 2, clientY - top - height / 2].map((place) => place * devicePixelRatio);
  };
  const gap = (/** @type {number[]} */ a, /** @type {number[]} */ b) => Math.max(1, Math.hypot(a[0] - b[0], a[1] - b[1]));

  /** @type {Map<number, number[]>} */
  const held = new Map();
  /** Where the drag began. A second finger makes it a pinch instead. */
  let start = /** @type {number[] | null} */ (null);
  canvas.onpointerdown = (event) => {
    held.set(event.pointerId, placeOf(event));
    start = held.size === 1 ? placeOf(event) : null;
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = (event) => {
    const [last, place] = [held.get(event.pointerId), placeOf(event)];
    if (!last) return;
    const other = [...held.values()].find((point) => point !== last);
    held.set(event.pointerId, place);
    if (other) moves.pinch(gap(place, other) / gap(last, other), other);
    else if (start) moves.drag(start, last, place);
  };
  canvas.onpointerup = (event) => {
    if (held.delete(event.pointerId) && start) moves.release(start, placeOf(event));
  };
  canvas.onpointercancel = (event) => void held.delete(event.pointerId);
  canvas.ondblclick = (event) => moves.zoom(1, placeOf(event));

  let lastTurn = 0;
  // The wheel scrolls the page, unless this canvas was chosen or Ctrl is held.
  canvas.onwheel = (event) => {
    if (!event.ctrlKey && document.activeElement !== canvas) return;
    event.preventDefault();
    if (event.timeStamp - lastTurn < 150) return;
    lastTurn = event.timeStamp;
    moves.zoom(event.deltaY < 0 ? 1 : -1, placeOf(event));
  };
  canvas.onkeydown = (event) => {
    if (event.ctrlKey || event.altKey || event.metaKey) return;
    if (event.key in ARROWS) moves.pan(ARROWS[event.key]);
    else if (["+", "=", "-"].includes(event.key)) moves.zoom(event.key === "-" ? -1 : 1, [0, 0]);
    else return;
    event.preventDefault();
  };
}
