import { spawn, spawnSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { afterAll } from "vitest";
import { BIN, ROOT } from "../../tools/shared/checkout.ts";

export { BIN, ROOT };

/** Node flags that skip optimising WebAssembly, which for Rapier takes longer than a short run. No result changes. */
const QUICK_START = ["--no-wasm-dynamic-tiering", "--no-wasm-tier-up"];

const cleanUps = [];
afterAll(() => {
  for (const cleanUp of cleanUps.splice(0).reverse()) cleanUp();
});

/** Makes a temporary folder outside the checkout with these files. An object is written as JSON. */
export function folderWith(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "crowdwright-")));
  cleanUps.push(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content.constructor === Object ? JSON.stringify(content) : content);
  }
  return folder;
}

export const crowdwright = (cwd, ...args) =>
  spawnSync(process.execPath, [...QUICK_START, BIN, ...args], { cwd, encoding: "utf8" });

/**
 * Starts the command in the background. `said` is its standard error so far, and `ended` resolves to its exit status.
 */
export const launch = (cwd, ...args) => launchFrom(BIN, cwd, ...args);

/** Copies the build under another digest. Returns its command's script, for `launchFrom`, and a way to rename it again. */
export function otherBuild(digest) {
  const root = folderWith({ "package.json": readFileSync(join(ROOT, "package.json")) });
  cpSync(join(ROOT, "dist"), join(root, "dist"), {
    recursive: true,
    filter: (path) => path !== join(ROOT, "dist/viewer"),
  });
  symlinkSync(join(ROOT, "node_modules"), join(root, "node_modules"), "junction");
  const file = join(root, "dist/src/engine/generated/release.js");
  const rebuild = (name) =>
    writeFileSync(file, readFileSync(file, "utf8").replace(/BUILD = "\w+"/, `BUILD = "${name}"`));
  rebuild(digest);
  return { bin: join(root, relative(ROOT, BIN)), rebuild };
}

export function launchFrom(bin, cwd, ...args) {
  const child = spawn(process.execPath, [...QUICK_START, bin, ...args], { cwd, stdio: ["ignore", "ignore", "pipe"] });
  const running = {
    said: "",
    kill: (signal = "SIGKILL") => child.kill(signal),
    ended: new Promise((resolve) => child.on("close", resolve)),
  };
  child.stderr.on("data", (data) => {
    running.said += data;
  });
  cleanUps.push(() => running.kill());
  return running;
}

/** Starts a server, and resolves to the address that it prints. It is stopped when the file's tests end. */
export function startServer(cwd, command, ...args) {
  // The server gets its own process group, so that killing the group also stops npm's children.
  const child = spawn(command, args, { cwd, detached: process.platform !== "win32" });
  cleanUps.push(() => child.exitCode === null && process.kill(process.platform === "win32" ? child.pid : -child.pid));
  let output = "";
  return new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (data) => {
        output += data;
        const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(stripVTControlCharacters(output));
        if (address) resolve(address[0]);
      });
    }
    child.on("exit", () => reject(new Error(`the server ended:\n${output}`)));
  });
}

export const startViewer = (cwd, ...args) => startServer(cwd, process.execPath, BIN, "view", "--port", "0", ...args);
