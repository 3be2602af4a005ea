import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { SCENES } from "../../scenes/index.ts";
import { COLORS } from "../../src/viewer/drawing/palette.ts";
import { CHROMIUM } from "../../tools/shared/programs.ts";
import {
  expectPlaying,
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
import { crowdwright, folderWith, ROOT, startViewer } from "../support/command.ts";
import { ALL_MODELS, oneDoor, open } from "../support/scenes.ts";

async function hashAfter(scene, seconds) {
  const sim = await open(scene);
  sim.step(sim.world.stepsIn(seconds));
  return sim.hash();
}

test("the gallery has a picture and a line for each scene, and no other", () => {
  expect(readdirSync("src/viewer/pictures").sort()).toEqual([...SCENES.keys()].map((name) => `${name}.webp`).sort());
  expect([...SCENES].filter(([, { description }]) => !description)).toEqual([]);
});

describe.skipIf(!CHROMIUM)("in Chromium", () => {
  let address = "";
  beforeAll(async () => {
    address = await startViewer(ROOT);
  });

  test("a scene plays at once, the gallery opens another, and its run and picture can be saved", async () => {
    const page = await visit(address);
    await expectPlaying(page);
    await page.keyboard.press("g");
    await page.getByRole("button", { name: "one-door" }).click();
    await page.locator(".label", { hasText: "out" }).waitFor();
    await scrubTo(page, 3);

    const folder = folderWith();
    crowdwright(folder, "run", "one-door", "--set", "duration=3", "--out", "run.csv");
    expect(String((await save(page, "Trajectories")).bytes)).toBe(readFileSync(join(folder, "run.csv"), "utf8"));
    const picture = await save(page, "Picture");
    expect(picture.name).toBe("one-door.png");
    expect(picture.bytes.length).toBeGreaterThan(10_000);
    const video = await save(page, "Video", async () => {
      await press(page, "Play");
      await reachTime(page, 4.5);
      await press(page, "Stop recording");
    });
    expect(video.name).toBe("one-door.webm");
    expect(video.bytes.length).toBeGreaterThan(3000);
  });

  test("each model has the same hash as in Node, also beside another", async () => {
    const page = await visit(`${address}#scene=one-door`);
    await press(page, "Top");
    for (const model of ALL_MODELS) {
      if (model === "fluid")
        await Promise.all([page.selectOption("#beside", "model: swarm"), page.waitForURL(/model2/)]);
      await page.selectOption("#model", model);
      await page.waitForURL(new RegExp(`model=${model}(&|$)`));
      expect(await scrubTo(page, 6), model).toBe(await hashAfter(oneDoor({ model }), 6));
    }
    await page.locator("#stage").click({ position: { x: 570, y: 40 } });
    await settle(page);
    expect(await page.textContent("#hash")).toBe(await hashAfter(oneDoor({ model: "swarm" }), 6));
  });

  test("pokes change the world, and scrubbing back and on passes through the same hashes", async () => {
    const page = await visit(`${address}#scene=post-office`);
    const clickAt = async (tool, point) => {
      await press(page, tool);
      await page.mouse.click(...(await screenPoint(page, [18, 10], point)));
      await settle(page);
    };
    await press(page, "Top");
    const early = await scrubTo(page, 1);
    await scrubTo(page, 3);
    const before = Number(await page.textContent("#active"));
    await clickAt("Spawn", [11, 5]);
    expect(Number(await page.textContent("#active"))).toBe(before + 20);
    const bare = await findColor(page, COLORS.floor);
    await clickAt("Obstacle", [14, 2]);
    expect((await findColor(page, COLORS.floor)).count).toBeLessThan(bare.count - 500);
    const [[door, { line }]] = Object.entries(SCENES.get("post-office").doors);
    await clickAt("Door", [(line[0][0] + line[1][0]) / 2, (line[0][1] + line[1][1]) / 2]);
    expect(await page.getByLabel(door, { exact: true }).isChecked()).toBe(true);
    await scrubTo(page, 5);
    await clickAt("Send", [16, 8]);
    const late = await scrubTo(page, 9);
    expect(late).not.toBe(await hashAfter(SCENES.get("post-office"), 9));

    expect(await scrubTo(page, 1)).toBe(early);
    expect(await page.getByLabel(door, { exact: true }).isChecked()).toBe(false);
    expect(await scrubTo(page, 9)).toBe(late);
    await page.keyboard.press(",");
    await settle(page);
    expect(await timeOf(page)).toBe(8.95);
    await press(page, "Step");
    await settle(page);
    expect(await page.textContent("#hash")).toBe(late);
  });

  test("the keys walk a player, whose components and forces show on a click", async () => {
    const page = await visit(`${address}#scene=one-door`);
    await press(page, "Top");
    await scrubTo(page, 0);
    await press(page, "Walk");
    await page.mouse.click(...(await screenPoint(page, [14, 10], [12, 1])));
    await page.getByRole("button", { name: "Follow", pressed: true }).waitFor();
    await press(page, "Top");
    await page.keyboard.down("w");
    await reachTime(page, (await timeOf(page)) + 1.2);
    await page.keyboard.up("w");
    await press(page, "Pause");
    await settle(page);
    await press(page, "Select");
    const [player, box] = [await findColor(page, 0xffffff), await page.locator("#stage").boundingBox()];
    await page.mouse.click(box.x + player.x, box.y + player.y);
    await page.getByText("Agent 61, of spawned").waitFor();
    const [x, y] = (await page.textContent("#agent-state")).split(" at ")[1].split(", ").map(Number);
    expect(x).toBe(12);
    expect(y).toBeGreaterThan(2);
    expect(await page.textContent("#components")).toContain("Player");
  });

  test("a parameter and a system change in the running world, and the address restores them", async () => {
    const page = await visit(`${address}#scene=one-door&model=social-force&seed=5`);
    await scrubTo(page, 2);
    await page.getByRole("tab", { name: "Tune" }).click();
    const setTau = async (value) => {
      await page.getByRole("spinbutton", { name: "tau" }).fill(value);
      await page.keyboard.press("Enter");
      await settle(page);
    };
    await setTau("-1");
    expect(await page.getByRole("alert").textContent()).toContain("params.social-force.tau");
    await setTau("0.9");
    await page.getByRole("tab", { name: "Systems" }).click();
    await page.getByLabel("social-force/fluctuate").click();
    await page.waitForURL(/fluctuate/);
    expect(await timeOf(page)).toBe(2);
    await page.getByRole("tab", { name: "Plots" }).click();
    expect(await page.locator("#plots-tab canvas").count()).toBe(3);

    await page.reload();
    const changes = {
      model: "social-force",
      seed: 5,
      params: { "social-force": { tau: 0.9 } },
      disable: ["fluctuate"],
    };
    expect(await scrubTo(page, 3)).toBe(await hashAfter(oneDoor(changes), 3));
  });

  test("a broken link, and a lack of WebGL, show in the page", async () => {
    const lost = await visit(`${address}#scene=staton`);
    expect(await lost.getByRole("alert").textContent()).toContain('Did you mean "station"');
    await lost.close();
    const blind = await visit(address, () => {
      HTMLCanvasElement.prototype.getContext = () => null;
    });
    expect(await blind.getByRole("alert").textContent()).toContain("needs WebGL");
  });
});
