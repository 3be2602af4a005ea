import { type FormulaMath, GoalStatus, type Other, type Self, type World } from "../../src/world/api.ts";

/** What `towardNearestEnemy` needs beside `closeRange`, and each faction's urge: its aggression or its fear. */
export function factionTables({ factions }: World, urge: "aggression" | "fear") {
  return {
    fallen: GoalStatus.fallen,
    strengths: Float32Array.from(factions, (faction) => faction.strength),
    urges: Float32Array.from(factions, (faction) => faction[urge]),
  };
}

/**
 * A helper formula: `strength` e^(−r/length) times the agent's urge, toward the nearest enemy within `closeRange` whom it
 * minds. `minds` takes the strengths of the two factions.
 */
export function towardNearestEnemy(
  self: Self,
  minds: (own: number, theirs: number) => boolean,
  [strength, length]: readonly number[],
  { closeRange, fallen, strengths, urges }: ReturnType<typeof factionTables> & { closeRange: number },
  math: FormulaMath,
): Record<"x" | "y", number> {
  const sideOf = ({ Goal, Group }: Other): number => (Goal.status === fallen ? 0 : Group.faction);
  const side = sideOf(self);
  let nearest = { dx: 0, dy: 0, distance: Infinity };
  if (side !== 0 && urges[side] !== 0) {
    for (const other of self.neighbours(closeRange)) {
      if (sideOf(other) === 0 || sideOf(other) === side || !minds(strengths[side], strengths[sideOf(other)])) continue;
      const dx = other.Position.x - self.Position.x;
      const dy = other.Position.y - self.Position.y;
      const distance = math.hypot(dx, dy);
      if (distance < nearest.distance) nearest = { dx, dy, distance };
    }
  }
  const size = (strength * urges[side] * math.exp(-nearest.distance / length)) / Math.max(nearest.distance, 1e-6);
  return { x: size * nearest.dx, y: size * nearest.dy };
}
