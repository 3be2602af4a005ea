// Who is where, in the scene's coordinates. Each query takes one pass over all agents.
import * as z from "zod";
import { PointOrder } from "../../components/point-order.ts";
import { cos, hypot, sin } from "../engine/math.ts";
import { validate } from "../engine/validate.ts";
import { type Point, Vector } from "../geometry/segments.ts";
import { indexOfName } from "../world/names.ts";
import { type Place, placeSchema, type Shape, shapeSchema } from "../world/values.ts";
import type { World } from "../world/world.ts";
import { headingOf } from "./heading.ts";

const rangeSchema = z.number().min(0);
const nearSchema = z.object({ point: placeSchema, range: rangeSchema });
const sightSchema = z.strictObject({
  range: rangeSchema.optional(),
  fieldOfView: z
    .number()
    .min(0)
    .max(2 * Math.PI)
    .optional(),
});

/** The options of `Simulation.inSight`. */
export type SightOptions = {
  /** How far the agent sees, in metres. Default: without limit. */
  range?: number | undefined;
  /** The whole angle that the agent sees, centred on its heading, in radians. Default: all round. */
  fieldOfView?: number | undefined;
};

export function idsNear(world: World, point: Place, range: number): number[] {
  validate(nearSchema, { point, range }, ["near"]);
  return idsOf(world, nearestFirst(world, world.origin.toWorld(point), range));
}

export function idsIn(world: World, given: Shape | string): number[] {
  const { Position } = world.components;
  const named = [...world.zones, ...world.targets];
  const area =
    typeof given === "string"
      ? named[indexOfName("zone or target", named, given, ["within"])].area
      : world.origin.region(validate(shapeSchema, given, ["within"]), ["within"]);
  const there = new Vector();
  const agents = world.population.agentsOf(-1);
  return idsOf(
    world,
    agents.filter((agent) => area.contains(there.set(Position.x[agent], Position.y[agent]))),
  );
}

/** Walls, shut doors and obstacles hide; people do not. */
export function idsInSight(world: World, agent: number | undefined, options: SightOptions): number[] {
  const { range = Infinity, fieldOfView } = validate(sightSchema, options, ["inSight"]);
  if (agent === undefined) return [];
  const { Position } = world.components;
  const [eye, there] = [new Vector().set(Position.x[agent], Position.y[agent]), new Vector()];
  const heading = headingOf(world, agent);
  const [aheadX, aheadY] = [cos(heading), sin(heading)];
  const edge = fieldOfView === undefined ? -2 : cos(fieldOfView / 2) - 1e-9;
  const seen = nearestFirst(world, [eye.x, eye.y], range).filter((other) => {
    const { x, y } = there.set(Position.x[other], Position.y[other]);
    const isInView = (x - eye.x) * aheadX + (y - eye.y) * aheadY >= edge * hypot(x - eye.x, y - eye.y);
    return other !== agent && isInView && !world.floor.walls.blocks(eye, there);
  });
  return idsOf(world, seen);
}

/** The slots that `send` has just given to these agents, by id. */
export function slotsOf(world: World, ids: readonly number[]): Map<number, Point> {
  const slots = new Map<number, Point>();
  for (const id of ids) {
    const agent = world.entities.find(id);
    const order = agent === 0 ? undefined : world.attachments.find(agent, PointOrder);
    if (order) slots.set(id, world.origin.toScene([order.nearX[agent], order.nearY[agent]]));
  }
  return slots;
}

function nearestFirst(world: World, [x, y]: Point, range: number): number[] {
  const { Position } = world.components;
  const distanceOf = (agent: number): number => hypot(Position.x[agent] - x, Position.y[agent] - y);
  const agents = world.population.agentsOf(-1).filter((agent) => distanceOf(agent) <= range);
  return agents.sort((a, b) => distanceOf(a) - distanceOf(b));
}

function idsOf(world: World, agents: number[]): number[] {
  return agents.map((agent) => world.components.Agent.id[agent]);
}
