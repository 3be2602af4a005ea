// How well a contender walks, so that speed is not bought with worse walking.
import { type Positions, RADIUS, type Start } from "./contender.ts";

/** In metres toward the goal. */
export function meanProgress(start: Start, { x }: Positions): number {
  return start.x.reduce((sum, from, i) => sum + (x[i] - from) * start.direction[i], 0) / start.x.length;
}

/** In metres. */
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
