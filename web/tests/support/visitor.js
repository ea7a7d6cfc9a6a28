// Uses the page as a person would: real input, on controls that are found by their names.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";

/** @typedef {{ name: string, role: string, sides: [number, number, number, number] }} Control */

/**
 * Waits until `look` returns something.
 * @template T
 * @param {() => Promise<T | undefined | false>} look
 * @param {() => string} complaint
 */
export async function eventually(look, complaint) {
  for (const start = Date.now(); Date.now() - start < Visitor.PATIENCE_MS; await sleep(150)) {
    const found = await look();
    if (found) return found;
  }
  assert.fail(complaint());
}

export class Visitor {
  /** Only so that a broken test ends. Nothing here measures speed. */
  static PATIENCE_MS = Number(process.env.DISKFALL_TEST_PATIENCE_S ?? 180) * 1000;

  /** @param {import("playwright-core").Page} page */
  constructor(page) {
    this.page = page;
    this.frame = page.mainFrame();
  }

  /** @param {string} address */
  async go(address) {
    await this.page.goto(address);
    await this.arrive();
  }

  async reload() {
    await this.page.reload();
    await this.arrive();
  }

  /** Waits for the picture, and pauses it, which leaves the processor to the solver. */
  async arrive() {
    await this.frame.locator("#cover").waitFor({ state: "hidden" });
    await this.pause();
  }

  async pause() {
    if ((await this.controls()).some((control) => control.name === "Pause")) await this.click("Pause");
  }

  /**
   * As they are once all input has taken effect.
   * @returns {Promise<Control[]>}
   */
  controls() {
    return this.frame.evaluate(async () => {
      const script = /** @type {HTMLScriptElement} */ (document.querySelector("script"));
      /** @type {typeof import("../../program/main.js")} */
      const { frames } = await import(new URL("main.js", script.src).href);
      // A menu or a dialog takes a frame to find its place.
      for (let calm = 0; calm < 2; calm += 1) {
        frames?.use((viewer) => viewer.controls());
        await new Promise(requestAnimationFrame);
        if (frames?.use((viewer) => viewer.hasInputWaiting())) calm = -1;
      }
      return JSON.parse(frames?.use((viewer) => viewer.controls()) ?? "[]");
    });
  }

  /**
   * The lowest control of that name, in the page's pixels.
   * @param {string | RegExp} name
   * @param {string} [role]
   */
  async find(name, role) {
    /** @type {Control[]} */
    let all = [];
    /** @param {Control} control */
    const isIt = (control) =>
      (typeof name === "string" ? control.name === name : name.test(control.name)) &&
      control.role === (role ?? control.role);
    const { sides } = await eventually(
      async () => (all = await this.controls()).filter(isIt).sort((a, b) => b.sides[1] - a.sides[1])[0],
      () => `There is no ${name} among ${all.map((control) => control.name).join(" | ")}`,
    );
    const canvas = await this.frame.locator("#picture").boundingBox();
    assert(canvas);
    const [left, top, right, bottom] = sides.map((side, place) => side + (place % 2 ? canvas.y : canvas.x));
    /** @type {(across?: number, down?: number) => [number, number]} */
    const at = (across = 0.5, down = 0.5) => [left + across * (right - left), top + down * (bottom - top)];
    return { left, top, right, bottom, at };
  }

  /** @param {(string | RegExp)[]} names */
  async click(...names) {
    for (const name of names) await this.page.mouse.click(...(await this.find(name)).at());
  }

  /**
   * @param {string} field
   * @param {string} text
   */
  async enter(field, text) {
    await this.click(`${field} value`);
    await this.controls();
    await this.page.keyboard.type(`${text}\n`);
  }

  /**
   * Waits until one of the page's texts matches.
   * @param {"title" | "description" | "solver" | "notice" | "message"} part
   * @param {RegExp} pattern
   */
  async sees(part, pattern) {
    let text = "";
    const read = async () => (text = (await this.frame.locator(`#${part}`).textContent()) ?? "");
    return eventually(
      async () => (await read()).match(pattern) ?? undefined,
      () => `The ${part} never matched ${pattern}; it was: ${text}`,
    );
  }

  /** @param {(string | RegExp)[]} names The controls that lead to the download. */
  async download(...names) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.click(...names)]);
    const path = await download.path();
    return { name: download.suggestedFilename(), path, text: () => readFile(path, "utf8") };
  }

  /** @param {Record<string, string | Uint8Array>} files */
  async drop(files) {
    const listed = Object.entries(files).map(([name, contents]) => ({ name, bytes: [...Buffer.from(contents)] }));
    await this.frame.evaluate((listed) => {
      const dataTransfer = new DataTransfer();
      for (const { name, bytes } of listed) dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }, listed);
  }

  /** The scene's file. */
  async scene() {
    return (await this.download("File", "Save the scene…", "Save")).text();
  }

  /** @param {(string | RegExp)[]} names The controls that lead to the link. */
  async copyLink(...names) {
    await this.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await this.click(...names);
    await this.sees("notice", /was copied/);
    return this.page.evaluate(() => navigator.clipboard.readText());
  }
}
