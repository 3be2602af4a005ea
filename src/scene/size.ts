import { counted, DEEPEST, MOST_AGENTS, MOST_CORNERS, TOO_DEEP, TOO_MANY_CORNERS } from "../engine/limits.ts";
import { problemAt } from "../engine/validate.ts";
import { sidesOfCircle } from "../geometry/region.ts";
import { cornersInWkt } from "../geometry/wkt.ts";

/** Refuses a scene with too many corners, positions or levels of nesting, before the far slower schema check. */
export function checkSize(scene: unknown): void {
  let [corners, agents] = [0, 0];
  const count = (value: unknown, key: string, depth: number): void => {
    if (typeof value !== "object" || value === null) return;
    if (depth > DEEPEST) throw problemAt([key], TOO_DEEP);
    if (Array.isArray(value) && typeof value[0] === "number") corners++;
    else if (Array.isArray(value)) for (const part of value) count(part, key, depth + 1);
    else {
      const { circle, radius, wkt, positions, ...rest } = value as Record<string, unknown>;
      if (circle && typeof radius === "number" && radius > 0) corners += sidesOfCircle(Math.min(radius, 1e4));
      if (typeof wkt === "string") corners += cornersInWkt(wkt);
      if (Array.isArray(positions)) agents += positions.length;
      for (const part of Object.values(rest)) count(part, key, depth + 1);
    }
    if (corners > MOST_CORNERS) throw problemAt([key], TOO_MANY_CORNERS);
    if (agents > MOST_AGENTS) throw problemAt([key], `${agents} agents are too many. Keep to ${counted(MOST_AGENTS)}.`);
  };
  if (typeof scene === "object")
    for (const [key, value] of Object.entries(scene ?? {})) if (key !== "params") count(value, key, 1);
}
