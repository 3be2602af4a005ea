import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import wind from "../../scenes/mods/wind.ts";
import { BIN, crowdwright, folderWith } from "../support/command.ts";
import { finish, line, MODELS, oneDoor, open, room, walkers } from "../support/scenes.ts";

const WIND = readFileSync("scenes/mods/wind.ts", "utf8");
const folder = folderWith({
  "door.json": oneDoor(),
  "shut.json": oneDoor({ walls: [line(10, 0, 10, 10)] }),
  "wind.ts": WIND,
  "wind.mjs": WIND,
  "throws.ts":
    'export default { name: "bad", pass: "force", run(world: { step: number }) {\n  if (world.step > 5) throw new Error("boom");\n} };',
  "old.csv": "precious",
  // A mod must get the running package, whatever is installed beside it.
  "node_modules/crowdwright/index.js": 'throw new Error("the wrong package");',
});
const run = (...args) => crowdwright(folder, ...args);
const rowsOf = (file) => readFileSync(file, "utf8").trimEnd().split("\n");

describe("run", () => {
  test.each(MODELS)("--json prints the library's summary for %s, and nothing else", async (model) => {
    const { status, stdout, stderr } = run("run", "door.json", "--model", model, "--threads", "2", "--json");
    const summary = finish(await open(oneDoor({ model })));
    expect(status).toBe(0);
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)).toEqual({ ...summary, arrived: 60, stepMs: expect.any(Number) });
    expect(Object.keys(summary).join(" ")).toBe(
      "time steps spawned arrived removed active waiting unreachable stuck meanTimeToGoal lastArrival hash stepMs crowds lines areas measures",
    );
  });

  test("prints a summary to read, after --seed and --set", () => {
    const { stdout } = run(
      "run",
      "one-door",
      "--seed",
      "7",
      "--set",
      "crowds.0.count=5",
      "--set",
      "crowds[0].name=a\x1b[2Jb",
      "--timings",
    );
    expect(stdout).toMatch(/^one door: everyone has left after .* \(helbing-simple, seed 7\)/);
    expect(stdout).toMatch(/a\\x1b\[2Jb +5 +5 .*door +5 .*collide: separate-bodies/s);
  });

  test.each(["wind.ts", "wind.mjs"])("loads %s from a folder outside the checkout", async (file) => {
    const { hash } = JSON.parse(run("run", "door.json", "--set", "duration=3", "--mod", file, "--json").stdout);
    expect(hash).toBe(finish(await open(oneDoor({ duration: 3 }), wind)).hash);
    expect(hash).not.toBe(finish(await open(oneDoor({ duration: 3 }))).hash);
  });

  test("writes a row per agent per frame from time 0, at any frame rate, with names as text", () => {
    const crowds = [walkers([[2, 5]], { name: '=a,"b"', speed: 1 }), { name: "still", positions: [[5, 8]] }];
    const here = folderWith({ "s.json": room({ model: "helbing-simple", duration: 10, crowds }) });
    expect(crowdwright(here, "run", "s.json", "--out", "a.csv", "--fps", "25").status).toBe(0);
    const rows = rowsOf(`${here}/a.csv`);
    expect(rows.slice(0, 3)).toEqual([
      "time,id,x,y,vx,vy,radius,crowd,group",
      `0,1,2,5,0,0,0.2,"'=a,""b""",1`,
      "0,2,5,8,0,0,0.2,still,2",
    ]);
    expect(rows).toHaveLength(1 + 2 * 251);
    const [before, last] = [rows.at(-4), rows.at(-2)].map((row) => row.split(",").map(Number));
    expect(before[0]).toBe(9.96);
    expect(last[0]).toBe(10);
    expect(last[2] - before[2]).toBeCloseTo(0.04, 3);
  });

  test("with a mod that throws exits with 1, names its line, and leaves an existing file alone", () => {
    const { status, stderr } = run("run", "door.json", "--mod", "throws.ts", "--out", "old.csv");
    expect(status).toBe(1);
    expect(stderr).toBe('crowdwright: system "bad" failed at step 7: boom (throws.ts:2)\n');
    expect(readFileSync(`${folder}/old.csv`, "utf8")).toBe("precious");
    expect(readdirSync(folder).filter((name) => name.startsWith("old"))).toEqual(["old.csv"]);
  });

  test.skipIf(process.platform === "win32")("streams to disk, and on Ctrl-C leaves a whole file", async () => {
    const here = folderWith({ "s.json": room({ duration: 1e9, crowds: [{ positions: [[5, 5]] }] }) });
    const child = spawn(process.execPath, [BIN, "run", "s.json", "--out", "a.csv"], { cwd: here });
    const partial = () => readdirSync(here).find((name) => name.endsWith(".part"));
    await vi
      .waitFor(() => expect(rowsOf(`${here}/${partial()}`).length).toBeGreaterThan(100), { timeout: 60_000 })
      .finally(() => child.kill("SIGINT"));
    expect(await once(child, "exit")).toEqual([1, null]);
    expect(readdirSync(here)).toEqual(["a.csv", "s.json"]);
    expect(rowsOf(`${here}/a.csv`).at(-1)).toMatch(/^[\d.]+,1,5,5,0,0,0.15,crowd-0,1$/);
  });
});

test("check passes a good scene, and warns of those who have no way", () => {
  expect(run("check", "door.json").stdout).toBe(
    "door.json is valid: 60 agents, model helbing-simple, collision rapier, step 0.05 s.\n",
  );
  expect(run("check", "shut.json").stdout).toContain('60 of crowd "class" have no way');
});

test("list and --help show scenes, models, parameters and examples", () => {
  expect(run("list").stdout).toMatch(/one-door.*social-force.*helbing-simple.*tau +0\.5/s);
  expect(run("--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("Examples:\n  crowdwright list") });
});
