// What passes between the page, its workers and the library.

/** A visitor's file. */
interface Opened {
  id: number;
  name: string;
  contents: Blob;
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

/** Only the library looks inside one. Null is the picture as it was opened. */
type Scene = object | null;
type Pair = [number, number];

interface Lens {
  zoom: number;
  centre: Pair;
}

interface Tile {
  corner: Pair;
  sides: Pair;
  samples: Pair;
  middle: Pair;
}

interface Plan {
  title: string;
  turn: string;
  degrees: number;
  recipe: string;
  reason: string;
  fidelity: string;
  /** These two are HTML, in which the library has escaped all text. */
  steps: string;
  plans: string;
  stages: { name: string; scene: Scene }[];
  result: Scene;
  script: string | null;
}

interface Column {
  heading: string;
  recipe: string;
  figures: string;
  scene: Scene;
}

interface Checked {
  recipe: string;
  figures: [string, string][];
  sentences: string[];
  scene: Scene;
}

/** wasm-bindgen's glue, which stands before the worker's own script. */
declare function wasm_bindgen(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
declare namespace wasm_bindgen {
  class Desk {
    static with_test_card(): Desk;
    static with_file(name: string, bytes: Uint8Array): Desk;
    run(job: string): { json(): string; into_bytes(): Uint8Array<ArrayBuffer> };
    free(): void;
  }
}
