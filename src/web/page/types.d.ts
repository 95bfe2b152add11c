// What passes between the page, its workers and the library.

/** A visitor's file. */
interface Opened {
  id: number;
  name: string;
  contents: ArrayBuffer;
}

/** What the library says of one. */
interface Description {
  words: string;
  traits: string;
  edge: string | null;
  /** What is wrong with its further frames or pages. */
  warning: string | null;
  /** Whether it carries more than its date, its author and its copyright. */
  has_private_data: boolean;
  has_more: boolean;
  has_pages: boolean;
  format: string;
}

type Picture = Opened & Description;

type View = "paint" | "direct";
type Look = "smooth" | "skews-only";

type Frame = "tight" | "same" | "fit" | "inner";

/** One that was pasted. */
interface Recipe {
  text: string;
  /** The program that its signs are for. */
  app: string;
  is_smooth: boolean;
  /** What it turns by, if that is known. */
  degrees: number | null;
}

/** In these three, null means that nothing was chosen. */
interface Person {
  app: string;
  windows: string | null;
  combine: boolean;
  view: View;
  strip: boolean;
}

interface Job {
  /** As it was typed, since only the library can tell whether it is an angle. */
  angle: string;
  look: Look | null;
  selection: boolean;
  frame: Frame;
  corners: "white" | "black" | "transparent" | "other" | null;
  colour: string | null;
  format: string | null;
  /** A row of the comparison: a number of skews, "smooth" or "resized". */
  row: string | null;
  recipe: Recipe | null;
  straightening: Straightening | null;
  /** For each list of steps that was seen, whether each step is ticked. */
  ticks: Record<string, boolean[]>;
}

/** That Straighten was pressed, and what was chosen as a part of it. */
interface Straightening {
  /** The quarter turns that had been typed, in degrees. */
  quarter: number;
  /** A correction, for the page on screen. */
  angle: string | null;
  frame: Frame | null;
  view: View | null;
}

type Chosen = Person & Job;

/** What was found in the picture. The address has these too, so they outlast it. */
interface Facts {
  /** What the planner goes by. Only the library looks inside. */
  traits: string;
  /** The colour of its edge, unless it has transparency. */
  edge: string | null;
  /** That of its first page, once it was looked for. */
  tilt: Tilt | null;
}

interface Tilt {
  /** The turn that straightens it, if one was found. */
  degrees: number | null;
  words: string;
}

/** All that the page remembers. */
interface State {
  person: Person;
  job: Job;
  /** The choices of an earlier picture, which a link brings back. */
  lastJob: Job | null;
  picture: Picture | null;
  facts: Facts | null;
  /** The last question that had an answer. */
  answered: string;
  /** The latest that could be made. */
  plan: Plan | null;
  /** Why the choices have no plan. */
  problem: string;
  /** Whether the canvas after the last ticked step is shown, and not the result. */
  isAtStep: boolean;
  isBefore: boolean;
  /** Whether a drag draws a line to be made level. */
  isTracing: boolean;
  hasGrid: boolean;
  /** Whether the angle was last set by the slider. */
  isSliding: boolean;
}

type Action =
  | { kind: "choose"; changes: Partial<Chosen>; isSliding?: boolean }
  | { kind: "follow"; changes: Partial<Chosen> }
  | { kind: "visit"; chosen: Chosen; facts: Facts | null }
  | { kind: "open"; picture: Picture | null; jobWhenOffered: Job }
  | { kind: "bring back" | "trace" | "cancel" | "before" | "grid" | "result" }
  | { kind: "straighten"; degrees: number }
  | { kind: "tilt"; tilt: Tilt }
  | { kind: "answer"; asked: string; plan: Plan | null; problem: string }
  | { kind: "tick"; ticks: boolean[] };

/** What a gesture can ask of a viewer. */
interface Moves {
  pan(by: number[]): void;
  zoom(direction: 1 | -1, about: number[]): void;
  pinch(factor: number, about: number[]): void;
  drag(start: number[], last: number[], place: number[]): void;
  release(start: number[], place: number[]): void;
}

interface Order {
  module: WebAssembly.Module;
  job: object;
  /** The picture in hand again, the test card, or a file. */
  picture: "same" | null | Opened;
}

interface Answer {
  json: unknown;
  bytes: Uint8Array<ArrayBuffer>;
}

type Reply =
  | { kind: "begun"; readingTime: number }
  | { kind: "progress"; percent: number }
  | { kind: "done"; answer: Answer }
  | { kind: "refused"; message: string }
  /** Without a cause, it ran out of memory. */
  | { kind: "crashed"; cause: string | null };

/** Only the library looks inside one. */
type Turn = object;

interface Scene {
  turn: Turn;
  frame: string;
  corners: string | null;
  format: string | null;
}

type Pair = [number, number];

interface Lens {
  zoom: number;
  centre: Pair;
}

interface Tile {
  corner: Pair;
  sides: Pair;
  png_bytes: number;
  size: Pair;
}

interface Plan {
  title: string;
  /** Why the picture gets this look. */
  why: string | null;
  other_look: string | null;
  notation: string | null;
  degrees: number;
  recipe: string;
  /** Why these are not the steps that were chosen. */
  unheld: string | null;
  reason: string;
  fidelity: string;
  /** HTML, in which the library has escaped all text. */
  steps: string;
  stages: { name: string; done: number; turn: Turn }[];
  views: Record<View, { turn: Turn; look: Look | null }>;
  script: { name: string; text: string } | null;
}

interface Column {
  heading: string;
  recipe: string;
  figures: string;
  /** What choosing it changes. */
  choices: Partial<Chosen>;
  is_recommended: boolean;
  is_chosen: boolean;
  turn: Turn;
}

interface Compared {
  columns: Column[];
  /** HTML, in which the library has escaped all text. */
  verdict: string;
  plans: string;
}

interface Checked {
  recipe: string;
  /** Whether it was pasted in anything but the plain form. */
  is_worded: boolean;
  figures: [string, string][];
  sentences: string[];
  /** What choosing it changes. */
  choices: Partial<Chosen>;
  turn: Turn;
}

/** wasm-bindgen's glue, which stands before the worker's own script. */
declare function wasm_bindgen(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
declare namespace wasm_bindgen {
  class Engine {
    static with_test_card(): Engine;
    static with_file(name: string, bytes: Uint8Array): Engine;
    run(job: string): { json(): string; into_bytes(): Uint8Array<ArrayBuffer> };
    free(): void;
  }
}
