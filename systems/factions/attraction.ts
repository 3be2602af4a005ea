import type { FormulaMath, Other, Self } from "../../src/world/api.ts";

/**
 * A helper formula: the sum of ξ e^(−Ψ r) toward each neighbour on the same side, out to five decay lengths.
 * One whose side is 0 neither feels nor exerts it.
 */
export function attraction<Agent extends Other>(
  self: Agent & { neighbours(range: number): Iterable<Agent> },
  sideOf: (agent: Agent) => number,
  strength: number,
  length: number,
  math: FormulaMath,
): Record<"x" | "y", number> {
  let x = 0;
  let y = 0;
  for (const other of self.neighbours(5 * length)) {
    const dx = other.Position.x - self.Position.x;
    const dy = other.Position.y - self.Position.y;
    const distance = Math.max(math.hypot(dx, dy), 1e-6);
    const size = sideOf(other) === sideOf(self) ? math.exp(distance * (-1 / length)) / distance : 0;
    x += size * dx;
    y += size * dy;
  }
  return { x: strength * x, y: strength * y };
}

/** A helper formula: adds a force to an agent's acceleration, but no more of it than `cap`. */
export function addCapped({ Acceleration }: Self, { x, y }: Record<"x" | "y", number>, cap: number | null): void {
  const scale = cap === null ? 1 : Math.min(1, cap / Math.sqrt(x * x + y * y));
  Acceleration.x += scale * x;
  Acceleration.y += scale * y;
}
