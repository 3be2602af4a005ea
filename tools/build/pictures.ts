// `npm run pictures`: remakes the gallery's picture of each scene, or of those named. It needs Chromium.
import { mkdirSync, writeFileSync } from "node:fs";
import { SCENES } from "../../scenes/index.ts";
import { openViewer } from "../shared/viewer.ts";

const FOLDER = "src/viewer/pictures";
/** A scene is shown at this many seconds, or at this share of its run if that is earlier. */
const [SECONDS, SHARE] = [28, 0.35];
/** A floor wider than this, in metres, is seen from nearer. */
const WIDE = 30;
const BARE =
  "header, footer, aside, #toolbar, #about, .labels { display: none !important } #stage { grid-row: 1 / -1 }";

const names = process.argv.length > 2 ? process.argv.slice(2) : [...SCENES.keys()];
const { page, address, close } = await openViewer([], { width: 560, height: 315 });

/** Goes to a time, and returns the time that it got to. */
async function seek(seconds: number): Promise<number> {
  await page.locator("#timeline").evaluate(async (slider: HTMLInputElement, time) => {
    Object.assign(slider, { max: time, value: time }).dispatchEvent(new Event("input"));
    await new Promise(requestAnimationFrame);
  }, seconds);
  await page.waitForSelector("#stage[aria-busy=false]");
  return Number.parseFloat((await page.textContent("#time")) ?? "");
}

mkdirSync(FOLDER, { recursive: true });
for (const name of names) {
  await page.goto(`${address}?${name}#scene=${name}`);
  await page.addStyleTag({ content: BARE });
  await page.waitForSelector("#time:not(:empty)", { state: "attached" });
  const isLarge = Number(await page.textContent("#active")) > 1000;
  await seek(isLarge ? SECONDS / 2 : SHARE * (await seek(SECONDS / SHARE)));
  const { floor } = SCENES.get(name) ?? {};
  if (floor && "rect" in floor && floor.rect[1][0] - floor.rect[0][0] > WIDE) {
    await page.mouse.move(280, 130);
    await page.mouse.wheel(0, -900);
    await page.waitForTimeout(500);
  }
  const png = (await page.screenshot()).toString("base64");
  const webp = await page.evaluate(async (data) => {
    const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${data}`)).blob());
    const canvas = Object.assign(document.createElement("canvas"), { width: image.width, height: image.height });
    canvas.getContext("2d")?.drawImage(image, 0, 0);
    return canvas.toDataURL("image/webp", 0.8).split(",")[1];
  }, png);
  writeFileSync(`${FOLDER}/${name}.webp`, Buffer.from(webp, "base64"));
  console.log(name);
}
await close();
