import type { Heading } from "../../components/heading.ts";
import type { Stores } from "../engine/component.ts";
import { atan2 } from "../engine/math.ts";
import type { World } from "../world/world.ts";

/** In radians, `back` steps before now. An agent whose model keeps no `Heading` faces the way that it moves. */
export function headingOf(world: World, agent: number, back = 0): number {
  const { Velocity, Heading: facing } = world.components as World["components"] & Partial<Stores<[typeof Heading]>>;
  const hasOwn = facing?.rate !== undefined && (facing.x[agent] !== 0 || facing.y[agent] !== 0);
  if (!hasOwn) return atan2(Velocity.y[agent], Velocity.x[agent]);
  return atan2(facing.y[agent], facing.x[agent]) - back * world.dt * facing.rate[agent];
}
