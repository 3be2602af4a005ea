import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix, resolve } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { checkLayers } from "../../tools/lint/check-layers.ts";
import { checkCircles } from "../../tools/lint/circles.ts";
import { LAYERS } from "../../tools/lint/layers.ts";
import { parseSourceFile, readSourceFiles } from "../../tools/lint/source-files.ts";

const check = (path: string, text: string) => checkLayers(parseSourceFile(path, text));
const importing = (path: string, target: string) =>
  check(path, `import { a } from "./${posix.relative(posix.dirname(path), target)}";`);
const fileIn = (folder: string) => (folder.endsWith(".ts") ? folder : `${folder}/file.ts`);

describe("the repository", () => {
  const files = readSourceFiles();

  test("is read with its imports", () => {
    const world = files.find(({ path }) => path === "src/world/world.ts");
    expect(world?.imports.map(({ target }) => target)).toContain("src/geometry/floor.ts");
  });

  test("has no import circle", () => expect(checkCircles(files)).toEqual([]));

  test("keeps to the layer table", () => expect(files.flatMap(checkLayers)).toEqual([]));

  test("has every folder that the table names", () => {
    expect(LAYERS.flatMap(({ folders }) => folders).filter((folder) => !existsSync(folder))).toEqual([]);
  });
});

describe("the layer table", () => {
  test("refuses an import from any row above", () => {
    for (const [height, { folders }] of LAYERS.entries()) {
      for (const above of LAYERS.slice(height + 1).flatMap((layer) => layer.folders)) {
        for (const folder of folders)
          expect(importing(fileIn(folder), fileIn(above)).join()).toContain(`${above} is above ${folder}`);
      }
    }
  });

  test.each([
    ["src/physics/a.ts", "src/navigation/b.ts", "is beside"],
    ["systems/helbing/a.ts", "systems/swarm/b.ts", "is beside"],
    ["systems/helbing/a.ts", "src/world/world.ts", "imports only src/world/api.ts"],
    ["systems/shared/a.ts", "src/engine/math.ts", "imports only src/world/api.ts"],
    ["systems/fluid/a.ts", "src/engine/generated/b.ts", "imports only src/world/api.ts"],
    ["src/world/a.ts", "elsewhere/b.ts", "in no layer"],
    ["systems/new-model/a.ts", "src/world/api.ts", "in no layer"],
    ["src/physics/a.kernel.ts", "src/engine/math", "a kernel imports only"],
    ["src/physics/a.kernel.ts", "systems/core/b.kernel", "is above"],
    ["src/physics/a.ts", "src/physics/b.kernel.ts", "only kernels import kernels"],
  ])("refuses that %s imports %s", (path, target, reason) => {
    expect(importing(path, target)).toEqual([expect.stringContaining(reason)]);
  });

  test.each([
    ["src/world/a.ts", "src/engine/formulas/b.ts"],
    ["src/io/formats/a.ts", "src/simulation/b.ts"],
    ["systems/helbing/a.ts", "src/world/api.ts"],
    ["systems/helbing/a.ts", "components/b.ts"],
    ["systems/helbing/a.ts", "systems/shared/b.ts"],
    ["systems/pedestrian/a.ts", "src/physics/b.ts"],
    ["systems/shared/a.kernel.ts", "src/physics/b.kernel"],
    ["systems/pedestrian/a.kernel.ts", "src/engine/generated/b"],
    ["src/engine/generated/a.ts", "systems/core/b.kernel"],
  ])("lets %s import %s", (path, target) => expect(importing(path, target)).toEqual([]));

  test.each([
    'import type { A } from "../world/a.ts";',
    'import "../world/a.ts";',
    'export * from "../world/a.ts";',
    'export { a } from "../world/a.ts";',
    'const a = await import("../world/a.ts");',
    'type A = import("../world/a.ts").A;',
    'import { a } from "crowdwright";',
    'import { a } from "node:fs";',
    'import { a } from "fs";',
    'import { a } from "three/addons/a.js";',
    "document.title;",
    "const a = { window };",
    "process.exit();",
  ])("refuses in the engine, with its line: %s", (text) => {
    expect(check("src/engine/a.ts", `\n${text}`)).toEqual([expect.stringContaining("src/engine/a.ts:2 may not")]);
  });

  test("gives each folder only its own platforms", () => {
    const text = 'import "node:fs"; import "three";';
    expect(check("src/node/a.ts", text)).toEqual([expect.stringContaining("may not use three")]);
    expect(check("src/viewer/a.ts", text)).toEqual([expect.stringContaining("may not use node:fs")]);
  });

  test("does not take a property for a global", () => {
    expect(check("src/engine/a.ts", "const a = { window: 1 }; a.window;")).toEqual([]);
  });

  test("refuses a package in a kernel", () => {
    expect(check("src/physics/a.kernel.ts", 'import "zod";')).toEqual([expect.stringContaining("may not import zod")]);
  });
});

test("the lint command fails on a wrong import and on a circle of types", () => {
  const cwd = mkdtempSync(join(tmpdir(), "lint-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  execFileSync("git", ["init", "--quiet"], { cwd });
  mkdirSync(join(cwd, "src/engine"), { recursive: true });
  writeFileSync(join(cwd, "src/engine/a.ts"), 'import type { B } from "./b.ts";\nimport "../world/c.ts";');
  writeFileSync(join(cwd, "src/engine/b.ts"), 'import type { A } from "./a.ts";');
  const [, script] = /&& jiti (\S+)/.exec(JSON.parse(readFileSync("package.json", "utf8")).scripts.lint) ?? [];
  const command = [resolve("node_modules/jiti/lib/jiti-cli.mjs"), resolve(script)];
  const { status, stderr } = spawnSync(process.execPath, command, { cwd, encoding: "utf8" });
  expect(stderr).toContain("src/engine/a.ts:2 may not import src/world/c.ts: src/world is above src/engine.");
  expect(stderr).toContain("import circle: src/engine/a.ts > src/engine/b.ts > src/engine/a.ts");
  expect(status).toBe(1);
});
