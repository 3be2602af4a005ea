import { Heading } from "../../components/heading.ts";
import type { Store } from "../engine/component.ts";
import { atan2 } from "../engine/math.ts";
import type { World } from "../world/world.ts";

/** The world's headings. It is undefined if `face` is switched off in every model, and no command has set one. */
export function headingsOf({ storage }: World): Store<(typeof Heading)["fields"]> | undefined {
  return storage.stores[storage.resolve(Heading).name] as Store<(typeof Heading)["fields"]> | undefined;
}

/** In radians, `back` steps before now. An agent that has no heading yet faces the way that it moves. */
export function headingOf(world: World, agent: number, back = 0, facing = headingsOf(world)): number {
  const { Velocity } = world.components;
  const hasOwn = facing?.rate !== undefined && (facing.x[agent] !== 0 || facing.y[agent] !== 0);
  if (!hasOwn) return atan2(Velocity.y[agent], Velocity.x[agent]);
  return atan2(facing.y[agent], facing.x[agent]) - back * world.dt * facing.rate[agent];
}
