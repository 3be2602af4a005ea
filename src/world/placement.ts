import type { Random } from "../engine/random.ts";
import type { Floor } from "../geometry/floor.ts";
import type { Region } from "../geometry/region.ts";
import type { Vector } from "../geometry/segments.ts";

/** One try at a random place in an area where a body is clear of the walls. The place goes into `out`. */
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
