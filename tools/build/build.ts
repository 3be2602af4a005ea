// Builds dist/: the kernels, the name of the release, the library and command line, the JSON Schema and the viewer.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { buildKernels } from "./kernels.ts";
import { buildRelease } from "./release.ts";

/** Runs a tool's script with this Node, which needs no shell on any platform. */
function run(script: string, ...args: string[]): void {
  execFileSync(process.execPath, [`node_modules/${script}`, ...args], { stdio: ["ignore", 2, 2] });
}

async function buildJsonSchema(): Promise<void> {
  const { sceneJsonSchema } = await import("../../src/scene/json-schema.ts");
  writeFileSync("dist/scene.schema.json", `${JSON.stringify(sceneJsonSchema(), null, 2)}\n`);
}

rmSync("dist", { recursive: true, force: true });
await buildKernels();
buildRelease();
run("typescript/bin/tsc", "--project", "tools/build");
chmodSync("dist/src/cli/main.js", 0o755);

execFileSync(process.execPath, ["tools/build/trees.js"], { stdio: "inherit" });
await buildJsonSchema();
run("vite/bin/vite.js", "build", "--logLevel", "warn");
