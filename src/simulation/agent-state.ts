import { GoalStatus } from "../../components/goal.ts";
import type { Point } from "../geometry/segments.ts";
import type { World } from "../world/world.ts";
import { headingOf } from "./heading.ts";

/** A copy of one agent, in the scene's coordinates. */
export interface AgentState {
  id: number;
  position: Point;
  velocity: Point;
  /** The way that it faces, in radians anticlockwise from the x axis. */
  heading: number;
  radius: number;
  /** Its free walking speed, in m/s. */
  speed: number;
  crowd: string;
  /** Shared by those who walk together: the id of the first of them. */
  group: number;
  faction: string | null;
  model: string;
  status: keyof typeof GoalStatus;
  stuck: boolean;
  /** Every component that it has, the mods' too, as stored: in world coordinates. */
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
  return {
    id: Agent.id[agent],
    position: world.origin.toScene([Position.x[agent], Position.y[agent]]),
    velocity: [Velocity.x[agent], Velocity.y[agent]],
    heading: headingOf(world, agent),
    radius: Body.radius[agent],
    speed: Gait.speed[agent],
    crowd: world.population.crowdName(Agent.crowd[agent]),
    group: Group.id[agent] || Agent.id[agent],
    faction: Group.faction[agent] === 0 ? null : world.factions[Group.faction[agent]].name,
    model: world.compiled.models[Agent.model[agent]].name,
    status: STATUS_NAMES[Goal.status[agent]],
    stuck: Headway.stuck[agent] === 1,
    components,
  };
}
