import type { FormulaMath, Other } from "../../src/world/api.ts";

/**
 * A helper formula: the unit vector from another agent to this one, and the distance between their centres in metres.
 * Two on one spot part along a line that both agree on, and that differs from pair to pair.
 */
export function awayFrom(self: Other, other: Other, math: FormulaMath): Record<"x" | "y" | "distance", number> {
  const dx = self.Position.x - other.Position.x;
  const dy = self.Position.y - other.Position.y;
  const isSameSpot = dx === 0 && dy === 0;
  const x = isSameSpot ? self.Agent.id - other.Agent.id : dx;
  const y = isSameSpot ? (self.Agent.id % 5) - (other.Agent.id % 5) : dy;
  const length = math.hypot(x, y);
  const perLength = 1 / length;
  return { x: x * perLength, y: y * perLength, distance: isSameSpot ? 0 : length };
}
