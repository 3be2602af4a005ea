import type { FormulaMath, Other } from "../../src/world/api.ts";

/** Bodies with a gap of less than this are in contact, in metres. */
export const CONTACT_GAP = 0.03;

/** A helper formula: the unit vector to another agent at the start of the step, or zero on one spot, and the gap between their edges. */
export function toward(self: Other, other: Other, math: FormulaMath): Record<"x" | "y" | "gap", number> {
  const dx = other.PreviousPosition.x - self.PreviousPosition.x;
  const dy = other.PreviousPosition.y - self.PreviousPosition.y;
  const distance = math.hypot(dx, dy);
  const perMetre = distance > 0 ? 1 / distance : 0;
  return { x: dx * perMetre, y: dy * perMetre, gap: distance - (self.Body.radius + other.Body.radius) };
}
