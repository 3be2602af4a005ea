// `npm run bench:viewer`: measures the page's draw calls and the script time of its main thread as the hall grows.
// Exits with 1 if a target is missed.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { hall } from "../../scenes/hall.ts";
import { figureTable, tableRow } from "../shared/markdown.ts";
import { openViewer } from "../shared/viewer.ts";

const SIZES = [50, 500, 5000, 50_000];
const MOST_MILLISECONDS = 4;
/** The milliseconds for which the page warms up, and for which it is then measured. */
const [WARMING, WATCHING] = [5000, 15_000];

interface Tally {
  /** The number of frames in which something was drawn. */
  frames: number;
  mostCalls: number;
}

/** Wraps WebGL's draw calls to count them. It runs in the page before any other script. */
function countDrawCalls(): void {
  const tally: Tally = { frames: 0, mostCalls: 0 };
  let calls = 0;
  for (const name of ["drawArrays", "drawElements", "drawArraysInstanced", "drawElementsInstanced"] as const) {
    const draw = WebGL2RenderingContext.prototype[name];
    WebGL2RenderingContext.prototype[name] = function (this: WebGL2RenderingContext, ...args: unknown[]) {
      calls++;
      Reflect.apply(draw, this, args);
    };
  }
  const frame = (): void => {
    if (calls > 0) tally.frames++;
    tally.mostCalls = Math.max(tally.mostCalls, calls);
    calls = 0;
    requestAnimationFrame(frame);
  };
  requestAnimationFrame(frame);
  Object.assign(globalThis, { takeTally: () => [{ ...tally }, Object.assign(tally, { frames: 0, mostCalls: 0 })][0] });
}

async function measure(agents: number, file: string): Promise<{ calls: number; milliseconds: number; fps: number }> {
  writeFileSync(file, JSON.stringify({ ...hall({ agents }), model: "pedestrian" }));
  const { page, address, close } = await openViewer([file], { width: 1280, height: 720 });
  const devTools = await page.context().newCDPSession(page);
  // Count the thread's own time, since the worker and the software renderer compete with it for the cores.
  await devTools.send("Performance.enable", { timeDomain: "threadTicks" });
  const read = async (): Promise<Tally & { script: number }> => {
    const { metrics } = await devTools.send("Performance.getMetrics");
    const tally = await page.evaluate<Tally>("takeTally()");
    return { ...tally, script: 1000 * (metrics.find(({ name }) => name === "ScriptDuration")?.value ?? Number.NaN) };
  };
  await page.addInitScript(countDrawCalls);
  await page.goto(address);
  await page.locator("#active").waitFor();
  await page.waitForTimeout(WARMING);
  const before = await read();
  await page.waitForTimeout(WATCHING);
  const { frames, mostCalls, script } = await read();
  await close();
  return { calls: mostCalls, milliseconds: (script - before.script) / frames, fps: (1000 * frames) / WATCHING };
}

const folder = mkdtempSync(join(tmpdir(), "crowdwright-"));
const results = [];
console.log(figureTable(["agents", "draw calls", "script a frame (ms)", "frames a second"], [], 0));
for (const agents of SIZES) {
  const result = await measure(agents, join(folder, "hall.json"));
  const figures = [String(result.calls), result.milliseconds.toFixed(2), result.fps.toFixed(0)];
  console.log(tableRow([agents.toLocaleString("en"), ...figures]));
  results.push(result);
}
rmSync(folder, { recursive: true });
const [fewest, most] = [results[0], results[results.length - 1]];
const targets = {
  "draw calls do not grow": results.every(({ calls }) => calls <= fewest.calls),
  [`under ${MOST_MILLISECONDS} ms of script a frame`]: most.milliseconds < MOST_MILLISECONDS,
};
for (const [target, isMet] of Object.entries(targets)) console.log(`${target}: ${isMet ? "met" : "MISSED"}`);
if (Object.values(targets).includes(false)) process.exitCode = 1;
