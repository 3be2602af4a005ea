// Runs the hall with JuPedSim or RVO2, through `run_peer.py`.

import { execFileSync } from "node:child_process";
import type { Point } from "crowdwright";
import { DT, goalsOf, pointsOf, positionsAt, RADIUS, SPEED, STEPS, type Start } from "../../shared/contender.ts";
import { PYTHON } from "../../shared/python.ts";
import { deepestOverlap, STEPS_BETWEEN_LOOKS, type Walk, walkFrom } from "../walking.ts";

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
