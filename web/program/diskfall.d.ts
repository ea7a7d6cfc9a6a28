// What the Rust program offers. wasm-bindgen writes `diskfall.js` itself, when the page is packaged.

type Bytes = Uint8Array<ArrayBuffer>;

export default function start(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;

/** `src/viewer/page/` */
export class Viewer {
  constructor(site: string);
  hear(event: string): boolean;
  hasInputWaiting(): boolean;
  frame(width: number, height: number, density: number, seconds: number): string;
  tend(): void;
  forgetDevice(): void;
  leaveField(): void;
  noteWindowed(): void;
  noteNotStored(key: string): void;
  tell(news: string): void;
  complain(message: string): void;
  describe(): string;
  controls(): string;
  openFiles(names: string[]): void;
  followLesson(name: string): void;
  followLecture(name: string): void;
  followFile(name: string, contents: Uint8Array): void;
  followLink(packed: string): void;
}

/** `src/viewer/host/web/tasks.rs` */
export class Jobs {
  run(job: Uint8Array): Bytes;
}
export function readMesh(name: Uint8Array): Bytes;

/** `src/viewer/host/web/filming.rs` */
export function planFilm(order: Uint8Array): string;
export class Filming {
  constructor(order: Uint8Array);
  encodePictures(): Bytes;
  nextPlanes(): Bytes | undefined;
  addEncoded(frame: Uint8Array): Bytes;
  head(): Bytes;
  remarks(): Bytes;
}
