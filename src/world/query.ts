import type { AgentList } from "../engine/agent-list.ts";
import type { Store } from "../engine/component.ts";
import type { World } from "./world.ts";

/**
 * Lists the entities that have all of these components, in the order of their ids. The list is cached, so a query in
 * every step is cheap. Do not change the list or keep it between steps.
 *
 * @example
 * const { Acceleration } = world.components;
 * for (const agent of query(world, [Acceleration])) Acceleration.y[agent] += 0.5;
 */
export function query(world: World, components: readonly Store[]): AgentList {
  return world.entities.query(components);
}

/**
 * Gives an agent an optional component at once, with all fields zero. Nothing happens if the agent has it already.
 * `agent` is an entity, and `component` comes from `world.components`.
 *
 * @example
 * const { Infected } = world.components;
 * addComponent(world, agent, Infected);
 * Infected.since[agent] = world.step;
 */
export function addComponent(world: World, agent: number, component: Store): void {
  world.entities.add(agent, component);
}

/**
 * Takes an optional component from an agent at once, and sets its fields to zero. `agent` is an entity, and `component`
 * comes from `world.components`.
 *
 * @throws InputError if the component was not defined with `{ optional: true }`.
 */
export function removeComponent(world: World, agent: number, component: Store): void {
  world.entities.remove(agent, component);
}

/** Whether an agent, given by its entity, has a component. It is always true of a component that is not optional. */
export function hasComponent(world: World, agent: number, component: Store): boolean {
  return world.entities.has(agent, component);
}
