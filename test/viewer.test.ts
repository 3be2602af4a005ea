import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import unease from "../scenes/mods/unease.ts";
import { expectPlaying, FIRST_CROWD, findColor, reachTime, timeOf, visit } from "./support/browser.ts";
import { CHROMIUM } from "./support/chromium.ts";
import { folderWith, ROOT, startViewer } from "./support/command.ts";
import { ALL_MODELS, finish, oneDoor, open, rect } from "./support/scenes.ts";

describe.skipIf(!CHROMIUM)("in Chromium", () => {
  let address = "";
  beforeAll(async () => {
    address = await startViewer(ROOT);
  });

  async function pause(page) {
    await reachTime(page, 0.05);
    await page.getByRole("button", { name: "Pause" }).click();
    await page.waitForSelector("#hash");
  }

  async function hashAtEnd(page) {
    await page.selectOption("#speed", "16");
    await page.getByRole("button", { name: "Replay" }).waitFor();
    return page.textContent("#hash");
  }

  test("a scene plays at once, and another can be chosen", async () => {
    const page = await visit(address);
    await expectPlaying(page);
    await page.selectOption("#scene", "office");
    await page.getByText("visitors").waitFor();
    expect(await page.locator(".label").allTextContents()).toEqual(["west exit", "east exit"]);
    expect(await page.textContent("#meter")).toContain("FPS");
  });

  test("it pauses, steps, pans, zooms and fits", async () => {
    const page = await visit(address);
    await pause(page);
    const time = await timeOf(page);
    await page.getByRole("button", { name: "Step" }).click();
    await reachTime(page, time + 0.04);
    const start = await findColor(page, FIRST_CROWD);
    expect(await timeOf(page)).toBeCloseTo(time + 0.05, 5);

    await page.mouse.move(400, 300);
    await page.mouse.down();
    await page.mouse.move(460, 310);
    await page.mouse.up();
    const panned = await findColor(page, FIRST_CROWD);
    expect([panned.x - start.x, panned.y - start.y]).toEqual([expect.closeTo(60, -1), expect.closeTo(10, -1)]);
    await page.mouse.wheel(0, 600);
    await expect
      .poll(async () => (await findColor(page, FIRST_CROWD)).count, { timeout: 20_000 })
      .toBeLessThan(0.8 * start.count);
    await page.keyboard.press("f");
    await expect.poll(() => findColor(page, FIRST_CROWD), { timeout: 20_000 }).toEqual(start);
  });

  test.each(ALL_MODELS)("%s ends in the same hash as in Node", async (model) => {
    const page = await visit(address);
    await reachTime(page, 0.05);
    await page.selectOption("#model", model);
    expect(await hashAtEnd(page)).toBe(finish(await open(oneDoor({ model }))).hash);
  });

  test("a user's scene and mod run as in Node, the mod draws, and names stay text", async () => {
    const name = "<img src=x onerror=alert(1)>";
    const scene = oneDoor({ name, duration: 10, targets: { [name]: { area: rect(13, 0, 14, 10) } } });
    Object.assign(scene.crowds[0], { name, route: [name] });
    const folder = folderWith({ "s.json": scene, "unease.ts": readFileSync("scenes/mods/unease.ts") });
    const page = await visit(await startViewer(folder, "s.json", "--mod", "unease.ts"));
    expect(await hashAtEnd(page)).toBe(finish(await open(scene, unease)).hash);
    expect((await findColor(page, 0xff5555)).count).toBeGreaterThan(20);
    expect([await page.getByText(name).count(), await page.locator("img").count()]).toEqual([3, 0]);
  });

  test("a mod's error, and a lack of WebGL, show in the page", async () => {
    const folder = folderWith({
      "bad.js": 'export default { name: "bad", pass: "force", run() { throw new Error("boom"); } };',
    });
    const broken = await visit(await startViewer(folder, "--mod", "bad.js"));
    expect(await broken.getByRole("alert").textContent()).toBe('system "bad" failed at step 1: boom');
    const blind = await visit(address, () => {
      HTMLCanvasElement.prototype.getContext = () => null;
    });
    expect(await blind.getByRole("alert").textContent()).toContain("needs WebGL");
  });
});
