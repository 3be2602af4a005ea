// The peers that run in Python.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import type { Point } from "crowdwright";
import { DT, goalsOf, pointsOf, positionsAt, RADIUS, SPEED, STEPS, type Start } from "../../shared/contender.ts";
import { deepestOverlap, STEPS_BETWEEN_LOOKS, type Walk, walkFrom } from "../walking.ts";

/** The Python of a virtual environment with the peers, if there is one. */
export const PYTHON = [process.env.PEERS_PYTHON, ".venv/bin/python", ".venv/Scripts/python.exe"].find(
  (file) => file && existsSync(file),
);

export const isInstalled = (name: string): boolean =>
  PYTHON !== undefined && spawnSync(PYTHON, ["-c", `import ${name}`]).status === 0;

export function walkInPython(name: string, size: Point, start: Start): Walk {
  const hall = { size, starts: pointsOf(start), goals: goalsOf(start, size[0]), radius: RADIUS, speed: SPEED };
  const output = execFileSync(PYTHON as string, ["tools/bench/peers/run_peer.py", name], {
    input: JSON.stringify({ ...hall, dt: DT, steps: STEPS, stepsBetweenLooks: STEPS_BETWEEN_LOOKS }),
    env: { ...process.env, OMP_NUM_THREADS: "1" },
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  const { seconds, looks }: { seconds: number[]; looks: Point[][] } = JSON.parse(output);
  const positions = looks.map(positionsAt);
  const times = seconds.map((each) => 1000 * each);
  return walkFrom(start, times, positions[positions.length - 1], Math.max(...positions.map(deepestOverlap)));
}
