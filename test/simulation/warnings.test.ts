import { expect, onTestFinished, test, vi } from "vitest";
import { createSimulation, restoreSimulation } from "../../src/index.ts";
import { seal, unseal } from "../../src/io/formats/sealed.ts";
import { Studio } from "../../src/viewer/worker/studio.ts";
import { crowdwright, folderWith } from "../support/command.ts";
import { oneDoor, open } from "../support/scenes.ts";

const WARNING = expect.stringContaining("the snapshot's contacts are from Rapier 0.0.0");

async function snapshotThatWarns() {
  const saved = unseal("snapshot", (await open(oneDoor({ collision: "rapier" }))).snapshot());
  return seal("snapshot", { ...saved, contacts: { ...saved.contacts, version: "0.0.0" } });
}

function spyOnConsole() {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return warn;
}

test("a sound scene has no warnings", async () => {
  expect((await open(oneDoor())).warnings).toEqual([]);
});

test("a warning is listed, and goes to onWarning or else to the console", async () => {
  const [snapshot, warn, heard] = [await snapshotThatWarns(), spyOnConsole(), []];
  const sim = await restoreSimulation(snapshot, { onWarning: (warning) => heard.push(warning) });
  expect(sim.warnings).toEqual([WARNING]);
  expect(heard).toEqual([WARNING]);
  expect(warn).not.toHaveBeenCalled();
  await restoreSimulation(snapshot);
  expect(warn.mock.calls).toEqual([[WARNING]]);
});

test("an onWarning that throws refuses the simulation, and one that is no function is refused", async () => {
  const onWarning = (warning) => {
    throw new Error(`strict: ${warning}`);
  };
  await expect(restoreSimulation(await snapshotThatWarns(), { onWarning })).rejects.toThrow("strict: the snapshot's");
  await expect(createSimulation(oneDoor(), { onWarning: true })).rejects.toThrow(
    "options.onWarning: expected a function",
  );
});

test("the command prints a warning once, on standard error", async () => {
  const folder = folderWith({ "a.snapshot": await snapshotThatWarns() });
  const { status, stdout, stderr } = crowdwright(folder, "run", "a.snapshot", "--until", "0.1", "--json");
  expect(status).toBe(0);
  expect(JSON.parse(stdout).time).toBe(0.1);
  expect(stderr).toMatch(/^crowdwright: a\.snapshot: the snapshot's contacts are from Rapier 0\.0\.0[^\n]*\n$/);
});

test("the studio reports a warning to its page", async () => {
  const studio = new Studio();
  const { scene } = await studio.readSave("a", new File([await snapshotThatWarns()], "a.snapshot"));
  const { pictures } = await studio.open([scene], { coloring: "crowd", map: "none", layers: [] }, ["a"]);
  expect(pictures[0].report.warnings).toEqual([WARNING]);
});
