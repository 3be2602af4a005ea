import { chromium } from "playwright-core";
import { afterAll, afterEach, expect } from "vitest";
import { CHROMIUM } from "./chromium.ts";

let browser = null;
const visits = [];
afterAll(() => browser?.close());
afterEach(async () => {
  for (const { page, errors } of visits.splice(0)) {
    await page.close();
    expect(errors).toEqual([]);
  }
});

/** A page that fails the test if its script throws. `prepare` runs in it before anything else. */
export async function visit(address, prepare = () => {}) {
  browser ??= await chromium.launch({ executablePath: CHROMIUM, args: ["--enable-unsafe-swiftshader"] });
  const page = await browser.newPage({ viewport: { width: 900, height: 560 } });
  const errors = [];
  page.setDefaultTimeout(90_000);
  page.on("pageerror", (error) => errors.push(error.message));
  visits.push({ page, errors });
  await page.addInitScript(prepare);
  await page.goto(address);
  return page;
}

export const timeOf = async (page) => Number.parseFloat(await page.textContent("#time"));

export const reachTime = (page, seconds) =>
  page.waitForFunction((least) => Number.parseFloat(document.querySelector("#time")?.textContent) >= least, seconds);

/** How many pixels of the picture have this colour, and their middle. */
export async function findColor(page, color) {
  const png = (await page.locator("#stage").screenshot()).toString("base64");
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

/** The page shows a crowd, and the crowd moves east. */
export async function expectPlaying(page) {
  await reachTime(page, 0.1);
  const before = await findColor(page, FIRST_CROWD);
  await reachTime(page, (await timeOf(page)) + 1.5);
  const after = await findColor(page, FIRST_CROWD);
  expect(before.count).toBeGreaterThan(1000);
  expect(after.x).toBeGreaterThan(before.x + 5);
}
