// The viewer and the user's own files: mods and scenes that are saved while it runs, and scenes drawn in it.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import unease from "../../scenes/mods/unease.ts";
import { CHROMIUM } from "../../tools/shared/programs.ts";
import {
  drop,
  FIRST_CROWD,
  findColor,
  press,
  reachTime,
  save,
  screenPoint,
  scrubTo,
  settle,
  timeOf,
  visit,
} from "../support/browser.ts";
import { crowdwright, folderWith, startViewer } from "../support/command.ts";
import { finish, oneDoor, open, rect, room } from "../support/scenes.ts";

const SLOW = { timeout: 30_000 };

const wind = (body) => `import { defineSystem } from "crowdwright";
import { STRENGTH } from "./strength.ts";
export default defineSystem({ name: "wind", pass: "force", run(world, { agents }) {
  const { Acceleration } = world.components;
  ${body}
} });`;
const BLOWING = "for (const agent of agents) Acceleration.x[agent] += STRENGTH;";

describe.skipIf(!CHROMIUM)("in Chromium", () => {
  test("a saved mod is swapped in, a broken one names its line and keeps the world, and a saved scene reloads", async () => {
    const scene = room({ crowds: [{ area: rect(4, 3, 8, 7), count: 10 }] });
    const folder = folderWith({
      "s.json": scene,
      "wind.ts": wind(BLOWING),
      "strength.ts": "export const STRENGTH = 0;",
    });
    const write = (file, text) => writeFileSync(join(folder, file), text);
    const page = await visit(await startViewer(folder, "s.json", "--mod", "wind.ts"));
    const problem = () => page.textContent("#problem-text");
    await press(page, "Top");
    const calm = await scrubTo(page, 4);
    const before = await findColor(page, FIRST_CROWD);

    write("strength.ts", "export const STRENGTH: number = 4;");
    await page.waitForSelector("#marks i", { state: "attached" });
    expect(await timeOf(page)).toBe(4);
    expect(await page.textContent("#hash")).toEqual(calm);
    const blown = await scrubTo(page, 7);
    expect((await findColor(page, FIRST_CROWD)).x).toBeGreaterThan(before.x + 30);

    write("wind.ts", wind("for (const agent of agents {"));
    await expect.poll(problem, SLOW).toMatch(/^wind\.ts, line 5: /);
    write("wind.ts", wind("\n\n world.nothing.here();"));
    await expect.poll(problem, SLOW).toBe("");
    await press(page, "Play");
    await expect.poll(problem, SLOW).toMatch(/^wind\.ts, line 7: system "wind" failed at step 141: /);
    expect(await timeOf(page)).toBe(7);
    expect(await page.textContent("#hash")).toEqual(blown);
    write("wind.ts", wind(BLOWING));
    await reachTime(page, 7.5);
    expect(await scrubTo(page, 4)).toEqual(calm);
    expect(await scrubTo(page, 7)).toEqual(blown);

    write("s.json", '{"version": 1,\n "floor": }');
    await expect.poll(problem, SLOW).toMatch(/^s\.json: line 2, column 11: /);
    expect(await page.textContent("#hash")).toBe(blown);
    write("s.json", JSON.stringify({ ...scene, crowds: [{ ...scene.crowds[0], count: 13 }] }));
    await expect.poll(() => page.textContent("#active"), SLOW).toBe("13");
  });

  test("a user's scene and mod run as in Node, the mod draws and has a control, and names stay text", async () => {
    const name = "<img src=x onerror=alert(1)>";
    const scene = oneDoor({
      name,
      description: name,
      duration: 10,
      targets: { [name]: { area: rect(13, 0, 14, 10) } },
    });
    Object.assign(scene.crowds[0], { name, route: [name] });
    const folder = folderWith({ "s.json": scene, "unease.ts": readFileSync("scenes/mods/unease.ts") });
    const page = await visit(await startViewer(folder, "s.json", "--mod", "unease.ts"));
    await press(page, "Top");
    expect(await scrubTo(page, 10)).toBe(finish(await open(scene, unease)).hash);
    expect((await findColor(page, 0xeb5355)).count).toBeGreaterThan(5);
    await page.getByRole("tab", { name: "Tune" }).click();
    expect(await page.getByRole("spinbutton", { name: "range", exact: true }).inputValue()).toBe("0.8");
    expect(await page.getByText(name).count()).toBe(3);
    expect(await page.locator("img").count()).toBe(0);
  });

  test("a scene that is drawn survives a reload, is saved, runs, and opens again by a drop", async () => {
    const page = await visit(`${await startViewer(folderWith())}#scene=post-office`);
    const draw = async (tool, from, to) => {
      await press(page, tool);
      await page.mouse.move(...(await screenPoint(page, [20, 12], from)));
      await page.mouse.down();
      await page.mouse.move(...(await screenPoint(page, [20, 12], to)));
      await page.mouse.up();
    };
    await scrubTo(page, 0);
    await page.keyboard.press("g");
    await press(page, "Draw a new one");
    await page.getByRole("button", { name: "Wall" }).waitFor();
    await settle(page);
    await draw("Crowd", [1.1, 4.1], [4.9, 7.9]);
    await draw("Wall", [10.1, 0.1], [9.9, 5.1]);
    await draw("Wall", [3, 1], [6, 1]);
    await page.keyboard.press("Control+z");
    await draw("Obstacle", [13, 7], [14, 9]);
    await draw("Select", [13.5, 8], [14.5, 8]);
    await draw("Line", [10, 5], [10, 12]);
    await draw("Target", [18, 4], [20, 8]);
    await page.getByLabel("Name", { exact: true }).fill("exit");
    await page.keyboard.press("Enter");
    await page.locator(".label", { hasText: "exit" }).waitFor();

    await page.reload();
    await scrubTo(page, 0);
    const { name, bytes } = await save(page, "Scene file");
    expect(JSON.parse(bytes)).toEqual({
      version: 1,
      floor: rect(0, 0, 20, 12),
      crowds: [{ name: "crowd 1", area: rect(1, 4, 5, 8), count: 16, route: ["exit"] }],
      walls: [
        [
          [10, 0],
          [10, 5],
        ],
      ],
      obstacles: [rect(14, 7, 15, 9)],
      measure: {
        lines: {
          "line 1": [
            [10, 5],
            [10, 12],
          ],
        },
      },
      targets: { exit: { area: rect(18, 4, 20, 8) } },
    });
    const summary = JSON.parse(crowdwright(folderWith({ [name]: bytes }), "run", name, "--json").stdout);
    expect(summary).toMatchObject({ arrived: 16, lines: { "line 1": { crossings: 16 } } });

    await drop(page, { "bad.json": '{"version": 1, "flor": 1}' });
    expect(await page.getByRole("alert").textContent()).toMatch(/^bad\.json: .*"floor"/);
    await drop(page, { "mine.json": bytes });
    await page.waitForURL(/scene=mine/);
    expect(await scrubTo(page, 100)).toBe(summary.hash);
  });
});
