// Builds dist/: the kernels, the library and command line, the JSON Schema and the viewer.
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";

/** Runs a tool's script with this Node, which needs no shell on any platform. */
function run(script: string, ...args: string[]): void {
  execFileSync(process.execPath, [`node_modules/${script}`, ...args], { stdio: ["ignore", 2, 2] });
}

/** The kernels ship as base64 in a module, so that no user has to serve or load a `.wasm` file. */
function buildKernels(): void {
  const wasm = "dist/kernels.wasm";
  const flags = "-O3 --noAssert --disableWarning 112 --enable simd --runtime stub --importMemory --noExportMemory";
  run("assemblyscript/bin/asc.js", "src/kernels/index.ts", "--outFile", wasm, ...flags.split(" "));
  const base64 = readFileSync(wasm).toString("base64");
  rmSync(wasm);
  writeFileSync(
    "src/engine/kernel-binary.ts",
    `// Generated from src/kernels by \`npm run build\`.\nexport const KERNEL_BINARY: string = "${base64}";\n`,
  );
}

async function buildJsonSchema(): Promise<void> {
  const { sceneJsonSchema } = await import("../src/scene/json-schema.ts");
  writeFileSync("dist/scene.schema.json", `${JSON.stringify(sceneJsonSchema(), null, 2)}\n`);
}

rmSync("dist", { recursive: true, force: true });
buildKernels();
run("typescript/bin/tsc", "--project", "build");
chmodSync("dist/src/cli/main.js", 0o755);
await buildJsonSchema();
run("vite/bin/vite.js", "build", "--logLevel", "warn");
