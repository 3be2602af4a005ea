import { readFileSync } from "node:fs";
import { afterAll, afterEach, expect } from "vitest";
import { launchChromium } from "../../tools/shared/chromium.ts";

let browser = null;
const visits = [];
afterAll(() => browser?.close());
afterEach(async () => {
  for (const { page, errors } of visits.splice(0)) {
    await page.close();
    expect(errors).toEqual([]);
  }
});

/** Opens a page that fails the test if its script throws or three.js complains. `prepare` runs in the page first. */
export async function visit(address, prepare = () => {}) {
  browser ??= await launchChromium({ webgl: true });
  const page = await browser.newPage({ viewport: { width: 900, height: 560 } });
  const errors = [];
  page.setDefaultTimeout(60_000);
  page.on(
    "console",
    (message) => /THREE\.(?!.*creating WebGL context)/.test(message.text()) && errors.push(message.text()),
  );
  page.on("pageerror", (error) => errors.push(error.message));
  visits.push({ page, errors });
  await page.addInitScript(prepare);
  await page.goto(address);
  return page;
}

export const timeOf = async (page) => Number.parseFloat(await page.textContent("#time"));

export const reachTime = (page, seconds) =>
  page.waitForFunction((least) => Number.parseFloat(document.querySelector("#time")?.textContent) >= least, seconds);

/** Counts the pixels of the canvas that have this colour, and finds their centre. */
export async function findColor(page, color) {
  const clip = await page.locator("canvas").first().boundingBox();
  const png = (await page.screenshot({ clip })).toString("base64");
  return page.evaluate(
    async ([data, wanted]) => {
      const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${data}`)).blob());
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const pixels = context.getImageData(0, 0, image.width, image.height).data;
      const sums = { count: 0, x: 0, y: 0 };
      for (let i = 0; i < pixels.length / 4; i++) {
        if ([16, 8, 0].some((shift, c) => Math.abs(pixels[4 * i + c] - ((wanted >> shift) & 255)) > 12)) continue;
        sums.count++;
        sums.x += i % image.width;
        sums.y += Math.floor(i / image.width);
      }
      return { count: sums.count, x: sums.x / sums.count, y: sums.y / sums.count };
    },
    [png, color],
  );
}

export const FIRST_CROWD = 0x56b4e9;

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** Waits until the worker has answered and the answer is drawn. */
export async function settle(page) {
  const frames = () =>
    page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  await frames();
  await page.waitForSelector("#stage[aria-busy=false]");
  await frames();
}

/** Drags the timeline to a time, which pauses the run. Returns the hash at that time. */
export async function scrubTo(page, seconds) {
  await page.waitForSelector("#time:not(:empty)");
  await page.locator("#timeline").evaluate((slider, time) => {
    Object.assign(slider, { max: Math.max(slider.max, time), value: time }).dispatchEvent(new Event("input"));
  }, seconds);
  await settle(page);
  return page.textContent("#hash");
}

/** Asserts that the page shows a crowd, and that the crowd moves by itself. */
export async function expectPlaying(page) {
  await reachTime(page, 0.1);
  await press(page, "Top");
  const before = await findColor(page, FIRST_CROWD);
  await reachTime(page, (await timeOf(page)) + 1.5);
  const after = await findColor(page, FIRST_CROWD);
  expect(before.count).toBeGreaterThan(50);
  expect(Math.hypot(after.x - before.x, after.y - before.y)).toBeGreaterThan(3);
}

/** Where the point (x, y) of a floor of this size is on the screen, in the fitted view from above. */
export async function screenPoint(page, [width, depth], [x, y]) {
  const box = await page.locator("#stage").boundingBox();
  const scale = 0.88 * Math.min(box.width / width, box.height / depth);
  return [box.x + box.width / 2 + (x - width / 2) * scale, box.y + box.height / 2 - (y - depth / 2) * scale];
}

/** Picks an entry of the Save menu, does `meanwhile`, and returns the file that comes. */
export async function save(page, entry, meanwhile = async () => {}) {
  const coming = page.waitForEvent("download");
  await press(page, "Save");
  await page.getByRole("button", { name: entry }).click();
  await meanwhile();
  const download = await coming;
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** Drops files on the page, given by name. */
export function drop(page, files) {
  const encoded = Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString("base64")]);
  return page.evaluate((list) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of list)
      dataTransfer.items.add(new File([Uint8Array.from(atob(text), (each) => each.charCodeAt(0))], name));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  }, encoded);
}
