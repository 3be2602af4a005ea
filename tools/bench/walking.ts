// Measures how fast a crowd library steps and how well its agents walk, since speed must not cost quality.
import { type Contender, type Positions, RADIUS, STEPS, type Start } from "../shared/contender.ts";

export const STEPS_BETWEEN_LOOKS = 5;
/** The number of first steps in which the JavaScript engine is still compiling the hot code. */
export const WARM_UP = 30;

export interface Walk {
  /** Wall time per agent-step in microseconds, over all steps including the warm-up. */
  microseconds: number;
  /** The 99th percentile of the step time divided by the median, after the warm-up. */
  spread: number;
  /** The mean distance walked toward the goal, in metres. */
  progress: number;
  /** The deepest overlap seen between two bodies, in metres. It is NaN if overlaps were not searched for. */
  overlap: number;
}

/** Runs and times the hall. `looks` turns on the search for overlaps, which takes longer than a large crowd's step. */
export function walk(contender: Contender, start: Start, looks: boolean): Walk {
  const times: number[] = [];
  let overlap = looks ? 0 : Number.NaN;
  for (let step = 1; step <= STEPS; step++) {
    const started = performance.now();
    contender.step();
    times.push(performance.now() - started);
    if (looks && step % STEPS_BETWEEN_LOOKS === 0) overlap = Math.max(overlap, deepestOverlap(contender.positions()));
  }
  return walkFrom(start, times, contender.positions(), overlap);
}

/** Summarises a run. `times` holds each step's duration in milliseconds. */
export function walkFrom(start: Start, times: number[], end: Positions, overlap: number): Walk {
  const steady = times.slice(WARM_UP).sort((a, b) => a - b);
  return {
    microseconds: (1000 * times.reduce((sum, time) => sum + time)) / times.length / start.x.length,
    spread: steady[Math.ceil(0.99 * steady.length) - 1] / steady[steady.length >> 1],
    progress: meanProgress(start, end),
    overlap,
  };
}

/** The mean distance that agents have walked toward their goals, in metres. */
function meanProgress(start: Start, { x }: Positions): number {
  return start.x.reduce((sum, from, i) => sum + (x[i] - from) * start.direction[i], 0) / start.x.length;
}

/** The deepest overlap between any two bodies, in metres. */
export function deepestOverlap({ x, y }: Positions): number {
  const byX = Uint32Array.from(x, (_, i) => i).sort((a, b) => x[a] - x[b]);
  let nearest = 2 * RADIUS;
  for (let i = 0; i < byX.length; i++) {
    for (let j = i + 1; j < byX.length && x[byX[j]] - x[byX[i]] < nearest; j++) {
      const dy = y[byX[j]] - y[byX[i]];
      if (Math.abs(dy) < nearest) nearest = Math.min(nearest, Math.hypot(x[byX[j]] - x[byX[i]], dy));
    }
  }
  return 2 * RADIUS - nearest;
}
