import type { World } from "../world/world.ts";
import { headingOf, headingsOf } from "./heading.ts";

/** All agents at one moment, as `Simulation.frame` returns them: an entry in each array for each agent, in id order. */
export interface Frame {
  /** The number of agents. The arrays may be longer, and only this many entries are valid. */
  count: number;
  /** Each agent's id. */
  id: Uint32Array;
  /** The x of each agent's centre in the scene's coordinates, in metres. */
  x: Float64Array;
  /** The y of each agent's centre in the scene's coordinates, in metres. */
  y: Float64Array;
  /** Each agent's velocity along x, in m/s. */
  vx: Float32Array;
  /** Each agent's velocity along y, in m/s. */
  vy: Float32Array;
  /** The direction that each agent faces, in radians anticlockwise from the x axis. */
  heading: Float32Array;
  /** The radius of each agent's body, in metres. */
  radius: Float32Array;
  /** Each agent's crowd, as an index into `Simulation.crowdNames`. */
  crowd: Uint16Array;
  /** The id of the first member of each agent's group, or its own id if it is alone. */
  group: Uint32Array;
  /** Each agent's faction, as an index into `world.factions`; 0 for none. */
  faction: Uint16Array;
}

export function emptyFrame(capacity: number): Frame {
  return {
    count: 0,
    id: new Uint32Array(capacity),
    x: new Float64Array(capacity),
    y: new Float64Array(capacity),
    vx: new Float32Array(capacity),
    vy: new Float32Array(capacity),
    heading: new Float32Array(capacity),
    radius: new Float32Array(capacity),
    crowd: new Uint16Array(capacity),
    group: new Uint32Array(capacity),
    faction: new Uint16Array(capacity),
  };
}

/** `blend` runs from 0, the start of the last step, to 1, its end. */
export function fillFrame(world: World, frame: Frame, blend: number): void {
  const { Agent, Position, PreviousPosition, Velocity, Body, Group } = world.components;
  const entities = world.population.agentsOf(-1);
  const { length } = entities;
  if (frame.id.length < length) Object.assign(frame, emptyFrame(world.storage.capacity));
  frame.count = length;
  const back = 1 - blend;
  const headings = headingsOf(world);
  for (let i = 0; i < length; i++) {
    const agent = entities[i];
    frame.id[i] = Agent.id[agent];
    frame.x[i] = world.origin.x + Position.x[agent] + back * (PreviousPosition.x[agent] - Position.x[agent]);
    frame.y[i] = world.origin.y + Position.y[agent] + back * (PreviousPosition.y[agent] - Position.y[agent]);
    frame.vx[i] = Velocity.x[agent];
    frame.vy[i] = Velocity.y[agent];
    frame.heading[i] = headingOf(world, agent, back, headings);
    frame.radius[i] = Body.radius[agent];
    frame.crowd[i] = Agent.crowd[agent];
    frame.group[i] = Group.id[agent] || Agent.id[agent];
    frame.faction[i] = Group.faction[agent];
  }
}
