import type { AgentList } from "../engine/agent-list.ts";
import type { Store } from "../engine/component.ts";
import type { World } from "./world.ts";

/** The entities that have all of these components, in the order of their ids. */
export function query(world: World, components: readonly Store[]): AgentList {
  return world.entities.query(components);
}

/** Gives an entity an optional component, all zeros. */
export function addComponent(world: World, agent: number, component: Store): void {
  world.entities.add(agent, component);
}

export function removeComponent(world: World, agent: number, component: Store): void {
  world.entities.remove(agent, component);
}

export function hasComponent(world: World, agent: number, component: Store): boolean {
  return world.entities.has(agent, component);
}
