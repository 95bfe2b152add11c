"use strict";
/* global pick, messageOf, listenForGestures */
/* exported Viewer */

/**
 * One or more canvases under one lens. The library draws just the part that is in view; until that
 * arrives, the last part is moved and scaled in its place.
 */
class Viewer {
  static #MOST_ZOOM = 64;
  /** A shorter drag, in the page's pixels, is a slip and not a line. */
  static #SHORTEST_LINE = 12;

  #root;
  #queue;
  #canvases;
  #onSize;
  /** @type {(Scene | null)[]} */
  #scenes = [];
  /** @type {Opened | null} */
  #picture = null;
  /** Until the visitor moves the lens, the library aims it. */
  #aim = /** @type {"fit" | "detail" | null} */ (null);
  /** @type {Lens} */
  #lens = { zoom: 1, centre: [0, 0] };
  #fit = 1;
  /** @type {{ tile: Tile, image: ImageBitmap }[]} */
  #parts = [];
  /** The numbers of the latest question, and of the one that the parts answer. */
  #asked = 0;
  #answered = 0;
  /** The turn of the scenes, that of the parts in hand, and that which was chosen since. Null is no plain turn. */
  #degrees = /** @type {Record<"asked" | "drawn" | "wanted", number | null>} */ ({ asked: null, drawn: null, wanted: null });
  /** While set, dragging draws a line, and this is told how far it runs to the right and downwards. */
  #onLine = /** @type {((line: number[]) => void) | null} */ (null);

  /**
   * @param {HTMLElement} root
   * @param {WorkQueue} queue
   * @param {"fit" | "detail"} aim
   * @param {(size: Pair) => void} [onSize] Told the size of the first scene, once it is drawn.
   */
  constructor(root, queue, aim, onSize = () => {}) {
    this.#onSize = onSize;
    this.#root = root;
    this.#queue = queue;
    this.#aim = aim;
    this.#canvases = [...root.querySelectorAll("canvas")];
    this.#canvases.forEach((canvas) => listenForGestures(canvas, this.#moves()));
    new ResizeObserver(() => this.#refresh()).observe(this.#canvases[0]);
    pick('[data-zoom="in"]', HTMLElement, root).onclick = () => this.#zoom(1);
    pick('[data-zoom="out"]', HTMLElement, root).onclick = () => this.#zoom(-1);
    pick('[data-zoom="fit"]', HTMLElement, root).onclick = () => this.aim("fit");
  }

  /**
   * @param {(Scene | null)[]} scenes One for each canvas. Null is the picture as it was opened.
   * @param {Opened | null} picture
   * @param {number | null} [degrees] How far they are turned.
   */
  show(scenes, picture, degrees = null) {
    this.#degrees.asked = degrees;
    if (picture === this.#picture && JSON.stringify(scenes) === JSON.stringify(this.#scenes)) return;
    this.#scenes = scenes;
    this.#picture = picture;
    this.#refresh();
  }

  /** @param {number | null} degrees Until scenes with this turn arrive, the last ones are swung round to it. */
  swingTo(degrees) {
    if (degrees === this.#degrees.wanted) return;
    this.#degrees.wanted = degrees;
    this.#draw();
  }

  /** @param {"fit" | "detail"} aim */
  aim(aim) {
    this.#aim = aim;
    this.#refresh();
  }

  /**
   * Forgets the scenes of the last picture.
   * @param {"fit" | "detail"} aim
   */
  reset(aim) {
    this.#scenes = [];
    this.#aim = aim;
  }

  /** @param {((line: number[]) => void) | null} onLine */
  traceLines(onLine) {
    this.#onLine = onLine;
    this.#canvases[0].classList.toggle("tracing", onLine !== null);
  }

  /** @returns {Pair} */
  #room() {
    const { width, height } = this.#canvases[0].getBoundingClientRect();
    return [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
  }

  async #refresh() {
    const room = this.#room();
    if (this.#scenes.length === 0 || room.includes(0) || this.#root.matches("details:not([open])")) return;
    const [number, aim, degrees] = [++this.#asked, this.#aim, this.#degrees.asked];
    const problem = pick("p.problem", HTMLElement, this.#root);
    const job = { kind: "view", scenes: this.#scenes, room, density: devicePixelRatio, aim: aim ?? this.#lens };
    this.#showBusy(true);
    try {
      const answer = await this.#queue.ask(this.#root.id, job, this.#picture);
      if (!answer) return;
      const { lens, fit, tiles } = /** @type {{ lens: Lens, fit: number, tiles: Tile[] }} */ (answer.json);
      const parts = await Viewer.#unpack(tiles, answer.bytes);
      // A later answer may have been quicker to unpack.
      if (number < this.#answered) return;
      this.#answered = number;
      if (number === this.#asked || (aim && aim === this.#aim)) this.#lens = lens;
      this.#fit = fit;
      this.#degrees.drawn = degrees;
      this.#onSize(tiles[0].size);
      this.#keep(parts);
      problem.textContent = "";
    } catch (error) {
      this.#keep([]);
      problem.textContent = messageOf(error);
    }
    this.#draw();
    this.#showBusy(number !== this.#asked);
  }

  /** @param {boolean} isBusy */
  #showBusy(isBusy) {
    this.#root.querySelectorAll(".pane progress").forEach((bar) => bar.toggleAttribute("hidden", !isBusy));
  }

  /** @param {{ tile: Tile, image: ImageBitmap }[]} parts */
  #keep(parts) {
    for (const { image } of this.#parts) image.close();
    this.#parts = parts;
  }

  /**
   * The browser decodes each part, and so applies its colour profile as it would to the download.
   * @param {Tile[]} tiles
   * @param {Uint8Array<ArrayBuffer>} bytes Their PNG files, one after another.
   */
  static #unpack(tiles, bytes) {
    let start = 0;
    const parts = tiles.map(async (tile) => {
      const png = new Blob([bytes.subarray(start, start + tile.png_bytes)], { type: "image/png" });
      start += tile.png_bytes;
      return { tile, image: await createImageBitmap(png) };
    });
    return Promise.all(parts);
  }

  #draw() {
    const [[width, height], { zoom, centre }] = [this.#room(), this.#lens];
    pick(".zoom output", HTMLElement, this.#root).textContent = `${Math.ceil(100 * zoom)}%`;
    this.#canvases.forEach((canvas, index) => {
      canvas.classList.toggle("zoomed", this.#aim === null && zoom > this.#fit);
      const [context, part] = [Object.assign(canvas, { width, height }).getContext("2d"), this.#parts[index]];
      if (!context || !part) return;
      const { corner, sides } = part.tile;
      const [left, top] = [width, height].map((side, axis) => Math.round(side / 2 + (corner[axis] - centre[axis]) * zoom));
      const [across, down] = sides.map((side) => Math.max(1, Math.round(side * zoom)));
      const { drawn, wanted } = this.#degrees;
      const swing = drawn === null || wanted === null ? 0 : wanted - drawn;
      const [x, y] = [width / 2 - centre[0] * zoom, height / 2 - centre[1] * zoom];
      context.setTransform(new DOMMatrix().translate(x, y).rotate(swing).translate(-x, -y));
      context.fillStyle = Viewer.#chequers(context) ?? "white";
      context.fillRect(left, top, across, down);
      context.imageSmoothingEnabled = false;
      context.drawImage(part.image, left, top, across, down);
      context.resetTransform();
    });
  }

  /**
   * What shows through transparent pixels.
   * @param {CanvasRenderingContext2D} context
   */
  static #chequers(context) {
    const squares = Object.assign(document.createElement("canvas"), { width: 16, height: 16 });
    const brush = squares.getContext("2d");
    for (const [colour, x, y] of /** @type {const} */ ([["#fff", 0, 0], ["#d9dce2", 8, 0], ["#d9dce2", 0, 8], ["#fff", 8, 8]])) {
      if (brush) Object.assign(brush, { fillStyle: colour }).fillRect(x, y, 8, 8);
    }
    return context.createPattern(squares, "repeat");
  }

  /** @param {Lens} lens */
  #move(lens) {
    this.#aim = null;
    this.#lens = lens;
    this.#draw();
    this.#refresh();
  }

  /** @param {number[]} by In the screen's pixels. */
  #pan([right, down]) {
    const { zoom, centre } = this.#lens;
    this.#move({ zoom, centre: [centre[0] - right / zoom, centre[1] - down / zoom] });
  }

  /**
   * Goes to the next power of two, so that magnified pixels are all of one size.
   * @param {1 | -1} direction
   * @param {number[]} [about] The point that stays put, from the middle of the canvas.
   */
  #zoom(direction, about = [0, 0]) {
    const zoom = 2 ** ((direction > 0 ? Math.floor : Math.ceil)(Math.log2(this.#lens.zoom)) + direction);
    if (direction < 0 && zoom < this.#fit && this.#fit <= 1) this.aim("fit");
    else this.#magnify(Math.max(zoom, Math.min(this.#fit, 1)), about);
  }

  /**
   * @param {number} wanted
   * @param {number[]} about The point that stays put, from the middle of the canvas.
   */
  #magnify(wanted, [x, y]) {
    const [{ zoom: old, centre }, zoom] = [this.#lens, Math.min(wanted, Viewer.#MOST_ZOOM)];
    this.#move({ zoom, centre: [centre[0] + x / old - x / zoom, centre[1] + y / old - y / zoom] });
  }

  /**
   * @param {number[]} from
   * @param {number[]} to Both from the middle of the canvas.
   */
  #drawLine(from, to) {
    this.#draw();
    const [canvas] = this.#canvases;
    const context = canvas.getContext("2d");
    if (!context) return;
    context.translate(canvas.width / 2, canvas.height / 2);
    const line = new Path2D(`M${from} L${to}`);
    for (const [strokeStyle, width] of /** @type {const} */ ([["white", 5], ["#e6285a", 2]])) {
      Object.assign(context, { strokeStyle, lineWidth: width * devicePixelRatio, lineCap: "round" }).stroke(line);
    }
  }

  /** @returns {Moves} */
  #moves() {
    const difference = (/** @type {number[]} */ from, /** @type {number[]} */ to) => [to[0] - from[0], to[1] - from[1]];
    return {
      pan: (by) => this.#pan(by),
      zoom: (direction, about) => this.#zoom(direction, about),
      pinch: (factor, about) => this.#magnify(Math.max(this.#lens.zoom * factor, Math.min(this.#fit, 1)), about),
      drag: (start, last, place) => (this.#onLine ? this.#drawLine(start, place) : this.#pan(difference(last, place))),
      release: (start, place) => {
        const line = difference(start, place);
        this.#draw();
        if (Math.hypot(...line) >= Viewer.#SHORTEST_LINE * devicePixelRatio) this.#onLine?.(line);
      },
    };
  }
}
