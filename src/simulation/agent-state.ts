import { GoalStatus } from "../../components/goal.ts";
import { Priority } from "../../components/priority.ts";
import type { Point } from "../geometry/segments.ts";
import type { World } from "../world/world.ts";
import { headingOf } from "./heading.ts";
import { MIGRATIONS } from "./migrations.ts";

/** A copy of one agent's state, as `Simulation.agent` returns it. */
export interface AgentState {
  /** The agent's id, which no other agent of the run ever has. */
  id: number;
  /** The agent's centre in the scene's coordinates, in metres. */
  position: Point;
  /** The agent's velocity, in m/s. */
  velocity: Point;
  /** The direction that the agent faces, in radians anticlockwise from the x axis. */
  heading: number;
  /** The radius of the agent's body, in metres. */
  radius: number;
  /** The speed at which the agent walks when nothing hinders it, in m/s. */
  speed: number;
  /** Who gives way: a pedestrian steps aside for an agent whose priority is higher. It is 0 unless it has been set. */
  priority: number;
  /** The name of the agent's crowd, or "spawned" if code added it. */
  crowd: string;
  /** The id of the first member of the group that the agent walks with, or its own id if it is alone. */
  group: number;
  /** The name of the agent's faction, or null if it has none. */
  faction: string | null;
  /** The name of the model that moves the agent. */
  model: string;
  /** How the agent stands toward its goal, such as "walking" or "unreachable": see `GoalStatus`. */
  status: keyof typeof GoalStatus;
  /** Whether the agent's path has not become 0.2 m shorter in 30 s. */
  stuck: boolean;
  /**
   * The stored values of every component that the agent has, by component and field. Mods' components are included, and
   * positions are in world coordinates.
   */
  components: Record<string, Record<string, number>>;
}

const STATUS_NAMES = Object.keys(GoalStatus) as (keyof typeof GoalStatus)[];

export function describeAgent(world: World, agent: number): AgentState {
  const { Agent, Position, Velocity, Body, Gait, Goal, Group, Headway } = world.components;
  const components: AgentState["components"] = {};
  for (const [store, { name }] of world.storage.components) {
    if (!world.entities.has(agent, store)) continue;
    components[name] = {};
    for (const field in store) components[name][field] = store[field][agent];
  }
  // A component that has been renamed still answers to its old name, unless a mod has taken that.
  for (const row of MIGRATIONS) {
    if (row.kind !== "rename-component" || !components[row.to] || components[row.from]) continue;
    Object.defineProperty(components, row.from, { value: components[row.to] });
  }
  return {
    id: Agent.id[agent],
    position: world.origin.toScene([Position.x[agent], Position.y[agent]]),
    velocity: [Velocity.x[agent], Velocity.y[agent]],
    heading: headingOf(world, agent),
    radius: Body.radius[agent],
    speed: Gait.speed[agent],
    priority: world.attachments.find(agent, Priority)?.value[agent] ?? 0,
    crowd: world.population.crowdName(Agent.crowd[agent]),
    group: Group.id[agent] || Agent.id[agent],
    faction: Group.faction[agent] === 0 ? null : world.factions[Group.faction[agent]].name,
    model: world.compiled.models[Agent.model[agent]].name,
    status: STATUS_NAMES[Goal.status[agent]],
    stuck: Headway.stuck[agent] === 1,
    components,
  };
}
