// What a corner offers one who comes up to it: how much room, and the lane in which it comes.
import { math, type Vector, type World } from "../../src/world/api.ts";

/** In metres. Beyond this there is simply room. */
const WIDEST = 50;

/** The distance from a wall's corner to the nearest wall that faces it on the outward side. */
export function roomAt({ floor }: World, corner: Vector, outwardX: number, outwardY: number, least: number): number {
  const { walls } = floor;
  for (let reach = 2; reach < WIDEST; reach *= 3) {
    let nearest = reach;
    for (let i = walls.along(corner, corner, reach) - 1; i >= 0; i--) {
      const distance = walls.distanceTo(walls.found[i], corner);
      const isOutward = (walls.nearest.x - corner.x) * outwardX + (walls.nearest.y - corner.y) * outwardY > 0;
      if (distance > least && distance < nearest && isOutward && !floor.isBehind(walls.found[i], corner))
        nearest = distance;
    }
    if (nearest < reach) return nearest;
  }
  return WIDEST;
}

/** How far one at (x, y) from a corner is from the wall that leads up to it; 0 if it does not come along a wall. */
export function laneAt({ floor: { walls } }: World, corner: Vector, x: number, y: number): number {
  const { segments, found } = walls;
  let along = 0;
  for (let i = walls.along(corner, corner, 0.01) - 1; i >= 0; i--) {
    const toMiddleX = segments[4 * found[i]] + segments[4 * found[i] + 2] - 2 * corner.x;
    const toMiddleY = segments[4 * found[i] + 1] + segments[4 * found[i] + 3] - 2 * corner.y;
    along = Math.max(along, (x * toMiddleX + y * toMiddleY) / (math.hypot(toMiddleX, toMiddleY) || 1));
  }
  const offset = Math.sqrt(Math.max(0, x * x + y * y - along * along));
  return offset < along ? offset : 0;
}
