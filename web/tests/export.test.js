import assert from "node:assert/strict";
import { closeBrowserAfterwards, inBrowser } from "./support/browser.js";
import { decibels, decode, warmShare } from "./support/video.js";
import { eventually } from "./support/visitor.js";

closeBrowserAfterwards();

/**
 * Opens the export dialog on a small, quick scene.
 * @param {import("./support/visitor.js").Visitor} visitor
 * @param {number} seconds
 */
async function prepare(visitor, seconds) {
  const video = `video: (size: (640, 360), fps: 10, seconds: ${seconds})`;
  await visitor.drop({ "fall.ron": `(title: "Film", solver: (method: boundary_integral), ${video})` });
  await visitor.sees("title", /Film/);
  await visitor.click("Export…");
  await visitor.pause();
}

inBrowser("an MP4 and a GIF decode to every frame, and begin with the still's picture", async ({ visit }) => {
  const visitor = await visit();
  await prepare(visitor, 2.5);
  const mp4 = await visitor.download("Export");
  await visitor.sees("notice", /film\.mp4 went to your downloads/);
  const { stream, frames } = decode(mp4.path);
  const facts = [mp4.name, stream.codec_name, stream.width, stream.height, stream.r_frame_rate, frames.length];
  assert.deepEqual(facts, ["film.mp4", "h264", 640, 360, "10/1", 25]);
  assert(frames.every((frame) => warmShare(frame) > 0.003));

  const gif = decode((await visitor.download("Export…", "Looping GIF", "Export")).path).frames;
  await visitor.sees("notice", /film\.gif/);
  assert.equal(gif.length, 25);
  for (const [place, frame] of frames.entries()) assert(decibels(frame, gif[place]) > 28, `frame ${place}`);
  assert(decibels(frames[0], frames[12]) < 25);

  await visitor.click("Export…", "PNG still");
  await visitor.pause();
  const still = decode((await visitor.download("Export")).path);
  assert.deepEqual([still.stream.codec_name, still.stream.width], ["png", 640]);
  assert(warmShare(still.frames[0]) > 0.003);
});

inBrowser("an export shows its progress, and a cancelled one leaves nothing", async ({ visit }) => {
  const visitor = await visit();
  visitor.page.on("download", () => assert.fail("There was a download."));
  await prepare(visitor, 300);
  await visitor.click("Export");
  await visitor.pause();
  await visitor.find(/^Rendering the video: \d+%, \d+ (s|min) left/);
  await visitor.click("Cancel export");
  await visitor.sees("notice", /cancelled, and left no file/);
  await eventually(
    async () => visitor.page.workers().length === 0,
    () => "The export's worker is still there.",
  );
});

inBrowser("what the browser cannot export is said, with the desktop as the remedy", async ({ context, visit }) => {
  await context.route("**/film.js", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `delete self.VideoEncoder;\n${await response.text()}` });
  });
  const visitor = await visit();
  await prepare(visitor, 1);
  await visitor.click("Numbered PNGs");
  await visitor.find(/cannot write a folder.*desktop program/);
  await visitor.click("MP4", "Export");
  await visitor.sees("notice", /no video encoder.*desktop program/);
});
