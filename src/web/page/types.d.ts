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
  format: string;
}

type Picture = Opened & Description;

type View = "paint" | "direct";
type Chosen = { view: View } & Record<
  "angle" | "look" | "selection" | "app" | "windows" | "combine" | "recipe" | "frame" | "corners" | "colour" | "format",
  string
>;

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
  /** These two are HTML, in which the library has escaped all text. */
  steps: string;
  plans: string;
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
  turn: Turn;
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
