import { GoalStatus, math, Vector, type World, z } from "../../src/world/api.ts";

/** A force's strength ξ, and the length 1/Ψ in which it decays. */
export const strength = z.number().min(0).max(1e6);
export const length = z.number().min(0.01).max(1e4);

export const forceCap = z
  .number()
  .positive()
  .nullable()
  .default(3)
  .describe("No one of these forces adds more than this, in m/s². As published: null.");

export const closeRange = z.number().min(0).max(50).default(2).describe("rc for f5 and f7, in metres.");

/** The faction that an agent acts for: 0 if it has none, or has fallen. */
export function sideOf(world: World, agent: number): number {
  const { Group, Goal } = world.components;
  return Goal.status[agent] === GoalStatus.fallen ? 0 : Group.faction[agent];
}

/** Whether one faction may go for another: any enemy that is not stronger. The other then has cause to run. */
export function preysOn({ factions }: World, hunter: number, prey: number): boolean {
  return hunter !== 0 && prey !== 0 && hunter !== prey && factions[hunter].strength >= factions[prey].strength;
}

/** One force on one agent, summed from its parts. */
class Pull extends Vector {
  /** Adds `size` e^(−r/length) from `agent` toward a point that is r away. */
  toward(world: World, agent: number, point: Vector, size: number, length: number): void {
    const { Position } = world.components;
    const dx = point.x - Position.x[agent];
    const dy = point.y - Position.y[agent];
    const distance = math.hypot(dx, dy);
    if (distance === 0) return;
    const share = (size * math.exp(-distance / length)) / distance;
    this.x += share * dx;
    this.y += share * dy;
  }

  /** Adds the sum to the agent's acceleration, and starts anew. */
  apply(world: World, agent: number, cap: number | null): void {
    const { Acceleration } = world.components;
    const scale = cap === null ? 1 : Math.min(1, cap / math.hypot(this.x, this.y));
    Acceleration.x[agent] += scale * this.x;
    Acceleration.y[agent] += scale * this.y;
    this.set(0, 0);
  }
}

export const newPull = (): Pull => new Pull().set(0, 0);
