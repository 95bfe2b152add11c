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
  traits: { has_opacity: boolean };
  backdrop: string | null;
  /** Its colour, if the picture is a page. */
  paper: string | null;
  /** Whether it carries more than its date, its author and its copyright. */
  has_private_data: boolean;
  has_more: boolean;
  format: string;
}

type Picture = Opened & Description;

type View = "paint" | "direct";
type Look = "smooth" | "skews-only";

interface Recipe {
  text: string;
  is_smooth: boolean;
}

/** In these two, null leaves a choice to the planner or the picture. */
interface Person {
  app: string;
  windows: string | null;
  combine: boolean;
  view: View;
  format: string | null;
  strip: boolean;
}

interface Job {
  /** As it was typed, since only the library can tell whether it is an angle. */
  angle: string;
  look: Look | null;
  selection: boolean;
  recipe: Recipe | null;
  frame: "tight" | "same" | "fit" | "inner";
  corners: "white" | "black" | "transparent" | "other" | null;
  colour: string;
}

type Chosen = Person & Job;

interface Straightening {
  phase: "needs a picture" | "finding" | "tracing" | "judging";
  words: string;
  /** What Cancel goes back to. */
  before: Pick<Job, "angle" | "recipe">;
}

/** All that the page remembers. Of the three sets of choices, a later one overrules an earlier. */
interface State {
  person: Person;
  job: Job;
  /** What the page chose for this picture, which goes when it does. */
  forPicture: Partial<Chosen>;
  picture: Picture | null;
  /** Whether Selection was chosen since that was opened. */
  awaitsPart: boolean;
  straightening: Straightening | null;
  /** The last question that had an answer. */
  answered: string;
  /** The latest that could be made. */
  plan: Plan | null;
  /** Why the choices have no plan. */
  problem: string;
  /** For each step, whether it is ticked. */
  ticks: boolean[];
  /** Whether the canvas after the last ticked step is shown, and not the result. */
  isAtStep: boolean;
  isBefore: boolean;
  hasGrid: boolean;
  /** Whether the angle was last set by the slider. */
  isSliding: boolean;
}

type Action =
  | { kind: "choose"; changes: Partial<Chosen>; isSliding?: boolean }
  | { kind: "nudge"; angle: string }
  | { kind: "follow"; changes: Partial<Chosen> }
  | { kind: "visit"; chosen: Chosen }
  | { kind: "open"; picture: Picture | null; isPasted: boolean; lastJob: Job }
  | { kind: "straighten" | "trace" | "cancel" | "before" | "grid" | "result" }
  | { kind: "level"; degrees: number | null; words: string }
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
  ground: string | null;
  other_look: string | null;
  notation: string | null;
  degrees: number;
  recipe: string;
  chosen: Recipe;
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
  chosen: Recipe | null;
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
  figures: [string, string][];
  sentences: string[];
  chosen: Recipe;
  selection: boolean;
  app: string;
  degrees: number;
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
