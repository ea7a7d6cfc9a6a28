// Runs the program's frames, only while something changes, and does what each asks of the browser.

import { clearAddress, copyLink, copyText } from "./address.js";
import { offerFreshStart, showTrouble, uncover } from "./cover.js";
import { showDescription } from "./description.js";
import { picture } from "./elements.js";
import { followCaret } from "./keyboard.js";
import { followPresentation } from "./presenting.js";
import { causeOf } from "./reports.js";
import { store } from "./store.js";

/** @typedef {import("./diskfall.js").Viewer} Viewer */
/** @typedef {[number, number]} Pair In CSS pixels. */

/**
 * As `src/viewer/page/input.rs` reads it.
 * @typedef {"leave" | "copy" | "cut"
 *   | { move: { at: Pair } }
 *   | { button: { at: Pair, isDown: boolean, isTouch: boolean } }
 *   | { scroll: { by: Pair } }
 *   | { zoom: { factor: number } }
 *   | { modifiers: { command: boolean, shift: boolean, alt: boolean } }
 *   | { key: { name: string, isDown: boolean } }
 *   | { text: string }
 *   | { paste: string }} PageEvent
 */

/**
 * @typedef {object} Wishes
 * @property {number | null} wait Milliseconds until the next frame, if one is wanted.
 * @property {string} cursor
 * @property {Pair | null} caret While a field takes text.
 * @property {string | null} copied
 * @property {{ address: string, news: string } | null} link
 * @property {boolean} isAddressOutgrown
 * @property {boolean} isFullscreen
 * @property {boolean} isPresenting
 * @property {boolean} isExporting
 */

/** Finer pixels cost a phone more than they show. */
const HIGHEST_DENSITY = 2;
const LONGEST_SIDE = 4096;
const BETWEEN_DESCRIPTIONS_MS = 300;
/** Enough for a tap: its motion, its press, its release, and what that opens. */
const MOST_FRAMES_AT_ONCE = 5;

/** @param {unknown} thrown */
export function reportCrash(thrown) {
  showTrouble(`diskfall cannot go on: ${causeOf(thrown)}. Your work up to the last change returns after a reload.`);
  offerFreshStart(() => store("state/last-scene.ron", undefined));
}

export class Frames {
  /**
   * Undefined once it has stopped on an error.
   * @type {Viewer | undefined}
   */
  #viewer;
  #graphics;
  #hasBegun = false;
  #isRequested = false;
  #isExporting = false;
  #isDescriptionDue = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  /** How many have been drawn. */
  count = 0;

  /**
   * @param {Viewer} viewer
   * @param {WebGL2RenderingContext} graphics
   */
  constructor(viewer, graphics) {
    this.#viewer = viewer;
    this.#graphics = graphics;
  }

  begin() {
    this.#hasBegun = true;
    // A new size clears the canvas, so the frame cannot wait.
    new ResizeObserver(() => this.#draw()).observe(picture);
    addEventListener("resize", () => this.request());
    document.addEventListener("visibilitychange", () => this.takeInWork());
    addEventListener("beforeunload", (event) => this.#isExporting && event.preventDefault());
    picture.addEventListener("webglcontextlost", (event) => {
      // This asks for it back.
      event.preventDefault();
      this.#attempt((viewer) => viewer.forgetDevice());
      showTrouble(
        "The browser has taken away its graphics. If the picture does not return, reload: your work is kept.",
      );
    });
    picture.addEventListener("webglcontextrestored", () => this.request());
  }

  /**
   * Calls the program, and has a frame show what came of that.
   * @template T
   * @param {(viewer: Viewer) => T} action
   */
  use(action) {
    this.request();
    return this.#attempt(action);
  }

  /**
   * Returns whether the program has a use for it.
   * @param {PageEvent} event
   */
  send(event) {
    return this.use((viewer) => viewer.hear(JSON.stringify(event))) ?? false;
  }

  /** A hidden page gets no frames, but its work goes on. */
  takeInWork() {
    this.use((viewer) => document.hidden && viewer.tend());
  }

  /** Safari opens a keyboard or a chooser, or copies, only while it is still reporting the user's gesture. */
  actNow() {
    for (let drawn = 0; drawn < MOST_FRAMES_AT_ONCE; drawn += 1) {
      if (!this.#attempt((viewer) => viewer.hasInputWaiting())) return;
      this.#draw();
    }
  }

  request() {
    if (this.#isRequested || !this.#hasBegun) return;
    this.#isRequested = true;
    requestAnimationFrame(() => {
      this.#isRequested = false;
      this.#draw();
    });
  }

  /**
   * @template T
   * @param {(viewer: Viewer) => T} action
   */
  #attempt(action) {
    try {
      return this.#viewer && action(this.#viewer);
    } catch (thrown) {
      this.#viewer = undefined;
      reportCrash(thrown);
      return undefined;
    }
  }

  #draw() {
    const { clientWidth, clientHeight } = picture;
    if (this.#graphics.isContextLost() || clientWidth === 0 || clientHeight === 0) return;
    const density = Math.min(devicePixelRatio, HIGHEST_DENSITY, LONGEST_SIDE / Math.max(clientWidth, clientHeight));
    const [width, height] = [clientWidth, clientHeight].map((side) => Math.max(1, Math.round(side * density)));
    const wishes = this.#attempt((viewer) => viewer.frame(width, height, density, performance.now() / 1000));
    if (wishes === undefined) return;
    if (this.count === 0) performance.mark("drawn");
    this.count += 1;
    uncover();
    this.#fulfil(JSON.parse(wishes));
    this.#describeSoon();
  }

  /** @param {Wishes} wishes */
  #fulfil(wishes) {
    clearTimeout(this.#timer);
    if (wishes.wait === 0) {
      this.request();
    } else if (wishes.wait !== null) {
      this.#timer = setTimeout(() => this.request(), wishes.wait);
    }
    picture.style.cursor = wishes.cursor;
    this.#isExporting = wishes.isExporting;
    followCaret(wishes.caret);
    followPresentation(this, wishes);
    if (wishes.copied) copyText(wishes.copied);
    if (wishes.link) copyLink(this, wishes.link);
    if (wishes.isAddressOutgrown) clearAddress();
  }

  #describeSoon() {
    if (this.#isDescriptionDue) return;
    this.#isDescriptionDue = true;
    setTimeout(() => {
      this.#isDescriptionDue = false;
      this.#attempt((viewer) => showDescription(JSON.parse(viewer.describe())));
    }, BETWEEN_DESCRIPTIONS_MS);
  }
}
