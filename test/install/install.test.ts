// Installs the project as its users would. It needs git and the npm registry, so it is in neither tier.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { CHROMIUM } from "../../tools/shared/programs.ts";
import { expectPlaying, reachTime, visit } from "../support/browser.ts";
import { folderWith, ROOT, startServer } from "../support/command.ts";
import { planFile } from "../support/plans.ts";
import { finish, oneDoor, open } from "../support/scenes.ts";

const env = { ...process.env, npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_fund: "false" };
const sh = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
const example = (name) => readFileSync(join(ROOT, "scenes", name), "utf8");
const tool = (script) => join(ROOT, "node_modules", script);

/** A repository of the files as they are now, and a clone of it after `npm ci`. */
const repository = folderWith();
const clone = folderWith();
beforeAll(() => {
  for (const file of sh(ROOT, "git", "ls-files", "--cached", "--others", "--exclude-standard").trim().split("\n")) {
    if (existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  }
  sh(repository, "git", "init");
  sh(repository, "git", "add", ".");
  sh(repository, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "test");
  sh(clone, "git", "clone", repository, ".");
  sh(clone, "npm", "ci");
});

test.skipIf(!CHROMIUM)("`npm ci && npm start` in a fresh clone serves a playing scene", async () => {
  await expectPlaying(await visit(await startServer(clone, "npm", "start")));
});

describe.each(["a tarball", "a git URL", "a path"])("installed from %s", (source) => {
  const app = folderWith({
    "package.json": { type: "module" },
    "tsconfig.json": {
      compilerOptions: { strict: true, module: "nodenext", target: "es2022", types: [], outDir: "out" },
    },
    "game.ts": example("examples/game-loop.ts"),
    "unease.ts": example("mods/unease.ts"),
    "drifter.ts": example("mods/drifter.ts"),
    "wind.ts": example("mods/wind.ts"),
    "types.ts": `import { createSimulation } from "crowdwright";
      export { readScene } from "crowdwright/node";
      // @ts-expect-error: a circle has a radius
      createSimulation({ version: 1, floor: { circle: [0, 0] } });`,
    "room.dxf": planFile("room.dxf"),
    "door.json": oneDoor({ duration: 12 }),
    "index.html":
      '<script type="module">new Worker(new URL("./worker.js", import.meta.url), { type: "module" }).onmessage = ({ data }) => document.body.append(data);</script>',
    "worker.js": `import { createSimulation, importPlan } from "crowdwright";
      import scene from "./door.json";
      import plan from "./room.dxf?raw";
      importPlan("room.dxf", plan).then(() => createSimulation(scene)).then((sim) => { sim.step(240); postMessage(sim.hash()); });`,
  });
  const bin = join(app, "node_modules/.bin/crowdwright");

  beforeAll(() => {
    // `npm ci` has built the clone.
    if (source === "a tarball") sh(clone, "npm", "pack", "--ignore-scripts", "--pack-destination", app);
    const tarball = `./${readdirSync(app).find((name) => name.endsWith(".tgz"))}`;
    sh(
      app,
      "npm",
      "install",
      { "a tarball": tarball, "a git URL": `git+${pathToFileURL(repository)}`, "a path": clone }[source],
    );
  });

  test("the command runs, also with a mod", async () => {
    const hashOf = (...args) => JSON.parse(sh(app, bin, "run", "door.json", "--json", ...args)).hash;
    const { hash } = finish(await open(oneDoor({ duration: 12 })));
    expect(hashOf()).toBe(hash);
    expect(hashOf("--mod", "wind.ts")).not.toBe(hash);
  });

  test("the guides' code passes the strict type checker, and runs in plain Node", () => {
    sh(app, process.execPath, tool("typescript/bin/tsc"));
    expect(sh(app, process.execPath, "out/game.js")).toMatch(/^agent 1 arrived after [\d.]+ s/);
  });

  test("view serves the page and the mod", async () => {
    const address = await startServer(app, bin, "view", "--mod", "wind.ts", "--port", "0");
    const [page, mods] = await Promise.all(["", "mods.json"].map(async (path) => (await fetch(address + path)).text()));
    expect(page).toContain("<title>Crowdwright");
    expect(mods).toContain("Acceleration");
  });

  if (source !== "a tarball") return;
  test("without BullMQ a study runs, and --redis says how to add it", () => {
    writeFileSync(join(app, "study.json"), JSON.stringify({ version: 1, scene: "door.json", seeds: 2 }));
    expect(sh(app, bin, "study", "study.json", "--out", "results")).toContain("2 runs");
    expect(() => sh(app, bin, "worker", "--redis", "redis://127.0.0.1:1")).toThrow("npm install bullmq ioredis");
  });

  test("the parsers that load late are there", () => {
    expect(sh(app, bin, "run", "room.dxf", "--out", "room.sqlite")).toContain("everyone has left");
  });

  test.skipIf(!CHROMIUM)("view plays a scene, and swaps a saved mod in", async () => {
    writeFileSync(join(app, "live.ts"), example("mods/wind.ts"));
    const page = await visit(await startServer(app, bin, "view", "one-door", "--mod", "live.ts", "--port", "0"));
    await reachTime(page, 0.5);
    await page.getByRole("tab", { name: "Systems" }).click();
    writeFileSync(join(app, "live.ts"), example("mods/wind.ts").replace('"wind"', '"breeze"'));
    await page.getByLabel("breeze").waitFor({ state: "attached" });
    expect(await page.getByLabel("wind", { exact: true }).count()).toBe(0);
  });

  test.skipIf(!CHROMIUM)("a Vite project runs it in a worker, with no set-up", async () => {
    const vite = tool("vite/bin/vite.js");
    sh(app, process.execPath, vite, "build");
    const page = await visit(await startServer(app, process.execPath, vite, "preview", "--host", "127.0.0.1"));
    const { hash } = finish(await open(oneDoor({ duration: 12 })));
    expect(await page.getByText(/^[0-9a-f]{16}$/).textContent()).toBe(hash);
  });
});
