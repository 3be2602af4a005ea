import type { Random } from "../engine/random.ts";
import type { Floor } from "../geometry/floor.ts";
import type { Region } from "../geometry/region.ts";
import type { Vector } from "../geometry/segments.ts";

/**
 * Tries one random point for a body of this radius, in metres. It writes the point to `out`, and returns whether the
 * point is in `area` and the body is clear of the walls there. `key` is usually an agent's id. Count `attempt` up to
 * try other points.
 *
 * @example
 * const spot = new Vector();
 * for (let attempt = 0; attempt < 20; attempt++) {
 *   if (!randomPlace(world.floor, world.targets[0].area, 0.2, random, id, attempt, spot)) continue;
 *   world.setGoal(id, [spot.x, spot.y]);
 *   break;
 * }
 */
export function randomPlace(
  floor: Floor,
  area: Region,
  radius: number,
  random: Random,
  key: number,
  attempt: number,
  out: Vector,
): boolean {
  const { bounds } = floor.outline;
  const left = Math.max(area.bounds.left, bounds.left + radius);
  const right = Math.min(area.bounds.right, bounds.right - radius);
  const bottom = Math.max(area.bounds.bottom, bounds.bottom + radius);
  const top = Math.min(area.bounds.top, bounds.top - radius);
  out.x = Math.fround(left + (right - left) * random.uniform(key, 2 * attempt));
  out.y = Math.fround(bottom + (top - bottom) * random.uniform(key, 2 * attempt + 1));
  return area.contains(out) && floor.fits(out, radius);
}
