import { math, type Point } from "../../src/world/api.ts";

/** How near a polyline comes to a point. */
export function distanceToWay([x, y]: Readonly<Point>, way: readonly Point[]): number {
  return way.slice(1).reduce((least, to, leg) => {
    const from = way[leg];
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const share = math.clamp(((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy || 1), 0, 1);
    return Math.min(least, math.hypot(from[0] + share * dx - x, from[1] + share * dy - y));
  }, Infinity);
}
