import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { seal, unseal } from "../../src/io/formats/sealed.ts";
import { CHROMIUM } from "../../tools/shared/programs.ts";
import { drop, press, save, scrubTo, settle, visit } from "../support/browser.ts";
import { crowdwright, folderWith, startViewer } from "../support/command.ts";
import { planFile } from "../support/plans.ts";

test.skipIf(!CHROMIUM)("recordings play beside their scene or alone, and plans and saves open by a drop", async () => {
  const folder = folderWith({ "room.scenario": planFile("room.scenario") });
  crowdwright(folder, "run", "room.scenario", "--out", "real.sqlite");
  const page = await visit(await startViewer(folder, "room.scenario", "--recording", "real.sqlite"));
  await scrubTo(page, 30);
  for (const caption of ["room.scenario, pedestrian: 8 arrived", /real.sqlite, recorded: [78] arrived/])
    await page.getByText(caption).waitFor();

  await drop(page, { "old.txt": "1 0 5000 0 0\n1 32 5200 0 0" });
  await page.getByLabel("Unit").selectOption("cm");
  await press(page, "Open");
  await page.getByLabel("Frames a second").fill("16");
  await press(page, "Open");
  await page.waitForURL(/scene=old.txt&model=recorded$/);
  await scrubTo(page, 9);
  expect(await page.textContent("#time")).toBe("2.00 s");
  expect(await page.textContent("#notes-text")).toContain("plays alone");

  await drop(page, { "stones.tileset": planFile("stones.tileset"), "room.tmx": planFile("room.tmx") });
  await page.getByText('Solid: "collides"').waitFor();
  const hash = await scrubTo(page, 2);
  const saves = [await save(page, "Replay"), await save(page, "Snapshot")];
  await drop(page, { [saves[0].name]: saves[0].bytes });
  await page.waitForURL(/scene=room.replay/);
  expect(await scrubTo(page, 2)).toBe(hash);
  const resumed = crowdwright(
    folderWith({ [saves[1].name]: saves[1].bytes }),
    "run",
    "room.snapshot",
    "--until",
    "2",
    "--json",
  );
  expect(JSON.parse(resumed.stdout).hash).toBe(hash);

  await drop(page, { "cut.sqlite": readFileSync(join(folder, "real.sqlite")).subarray(0, 9000) });
  await settle(page);
  expect(await page.getByRole("alert").textContent()).toMatch(/^cut\.sqlite: .*cut off/);
});

test.skipIf(!CHROMIUM)("a save from 0.1.0 opens by a drop, and its warning shows until it is dismissed", async () => {
  const saved = unseal("snapshot", readFileSync("test/fixtures/6e188e4/town.snapshot"));
  saved.state.systems.push(["pedestrian/lost", { count: 1 }]);
  const page = await visit(await startViewer(folderWith(), "one-door"));
  await scrubTo(page, 0);
  await drop(page, { "old.snapshot": seal("snapshot", saved) });
  const warning = page.getByText('a state of the system "pedestrian/lost"');
  await warning.waitFor();
  await press(page, "Dismiss the warnings");
  await scrubTo(page, saved.state.step * JSON.parse(saved.scene).dt + 1);
  expect(await warning.isVisible()).toBe(false);
  expect(await page.locator("#problem").isVisible()).toBe(false);
});
