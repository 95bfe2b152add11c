// What passes between the page, its workers and the library.

/** A visitor's file. */
interface Opened {
  id: number;
  name: string;
  contents: Blob;
}

/** What the library says of one. */
interface Description {
  words: string;
  traits: { has_opacity: boolean };
  backdrop: string | null;
  is_paper: boolean;
  has_location: boolean;
  format: string;
}

type Picture = Opened & Description;

type View = "paint" | "direct";
type Chosen = { view: View } & Record<
  "angle" | "look" | "selection" | "app" | "windows" | "combine" | "recipe" | "frame" | "corners" | "colour" | "format" | "strip",
  string
>;

interface Straightening {
  phase: "needs a picture" | "finding" | "tracing" | "judging";
  words: string;
  /** What Cancel goes back to. */
  before: { angle: string; withRecipe: Partial<Chosen> };
}

/** All that the page remembers. Of the three sets of choices, a later one overrules an earlier. */
interface State {
  /** The visitor's own, which stay. */
  own: Chosen;
  /** What the page chose for this picture, which goes when it does. */
  forPicture: Partial<Chosen>;
  /** A chosen recipe and what it brought along, which go when it does. */
  withRecipe: Partial<Chosen>;
  picture: Picture | null;
  straightening: Straightening | null;
  /** The latest that could be made. */
  plan: Plan | null;
  /** Why the choices have no plan. */
  problem: string;
  /** The step whose canvas is shown, or 0 for the result. */
  stage: number;
  isBefore: boolean;
  hasGrid: boolean;
  /** Whether the angle was last set by the slider. */
  isSliding: boolean;
}

type Action =
  | { kind: "choose"; changes: Partial<Chosen>; isSliding?: boolean }
  | { kind: "nudge"; angle: string }
  | { kind: "follow"; withRecipe: Partial<Chosen> }
  | { kind: "visit"; chosen: Chosen }
  | { kind: "open"; picture: Picture | null }
  | { kind: "straighten" | "trace" | "cancel" | "before" | "grid" }
  | { kind: "level"; degrees: number | null; words: string }
  | { kind: "answer"; plan: Plan | null; problem: string }
  | { kind: "stage"; stage: number };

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
  picture: Opened | null;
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
  | { kind: "crashed" };

/** Only the library looks inside one. */
type Turn = object;

interface Scene {
  turn: Turn;
  frame: string;
  corners: string;
  format: string;
}

type Pair = [number, number];

interface Lens {
  zoom: number;
  centre: Pair;
}

interface Tile {
  corner: Pair;
  sides: Pair;
  samples: Pair;
  size: Pair;
}

interface Plan {
  title: string;
  ground: string | null;
  notation: string | null;
  degrees: number;
  recipe: string;
  reason: string;
  fidelity: string;
  /** HTML, in which the library has escaped all text. */
  steps: string;
  stages: { name: string; turn: Turn }[];
  views: Record<View, { turn: Turn; is_smooth: boolean }>;
  script: { name: string; text: string } | null;
}

interface Column {
  heading: string;
  recipe: string;
  figures: string;
  text: string;
  is_recommended: boolean;
  is_chosen: boolean;
  turn: Turn;
}

interface Compared {
  columns: Column[];
  /** HTML, in which the library has escaped all text. */
  plans: string;
}

interface Checked {
  recipe: string;
  figures: [string, string][];
  sentences: string[];
  text: string;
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
