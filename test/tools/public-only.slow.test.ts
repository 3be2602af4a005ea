import { spawnSync } from "node:child_process";
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { LAYERS } from "../../tools/lint/layers.ts";
import { folderWith, ROOT } from "../support/command.ts";

/** Type-checks the folders that may use only the mod API, against the built declarations, with one more file. */
function check(extra) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    module: "preserve",
    target: "es2023",
    types: [],
  };
  const folder = folderWith({ "tsconfig.json": { compilerOptions, include: ["systems", "*.ts"] }, "extra.ts": extra });
  for (const each of LAYERS.flatMap(({ only, folders }) => (only ? folders : [])))
    cpSync(join(ROOT, each), join(folder, each), { recursive: true });
  for (const each of ["src", "components"]) symlinkSync(join(ROOT, "dist", each), join(folder, each));
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
  return spawnSync(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc")], { cwd: folder, encoding: "utf8" })
    .stdout;
}

test("the models that are held to the mod API use no internal member", () => {
  expect(check("export {};")).toBe("");
  expect(check('import type { World } from "./src/world/api.ts"; export type Loops = World["loops"];')).toContain(
    "'loops' does not exist",
  );
});
