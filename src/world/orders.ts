// What code and scripts can ask of agents, doors and obstacles.
import * as z from "zod";
import { expecting, validate } from "../engine/validate.ts";
import { routeSchema } from "./route-steps.ts";
import { isPoint, LIMITS, pointSchema, radiusSchema, secondsSchema, shapeSchema, speedSchema } from "./values.ts";

/** What a crowd and a single spawn both may say about their agents. */
export const traitsShape = {
  model: z.string().optional().describe("The agents' model. Default: the scene's."),
  faction: z.string().optional().describe("The side that they are on, of the scene's factions. Default: none."),
  route: routeSchema
    .optional()
    .describe("Steps in order. A list of names is a choice of the quickest. With no route the agents stand."),
  speed: speedSchema.optional().describe("Free walking speed in m/s. Default: the model's."),
  radius: radiusSchema.optional().describe("Body radius in metres. Default: the model's."),
  delay: secondsSchema.optional().describe("Seconds stood before setting off. Default: 0."),
};

export const spawnSchema = z.strictObject({ position: pointSchema, ...traitsShape });

/** One new agent: its place, and optionally a crowd's `model`, `faction`, `route`, `speed`, `radius` and `delay`. */
export type SpawnOptions = z.input<typeof spawnSchema>;

const distance = z.number().min(0).max(1e4).optional();

/** `agent` is how another agent is named: by its id in code, and by its crowd in a scene. */
export function goalSchemaWith<Agent extends z.ZodType>(agent: Agent) {
  return z.union(
    [
      z.string(),
      pointSchema,
      z.null(),
      z.strictObject({ route: routeSchema }),
      z.strictObject({ follow: agent, distance: distance.describe("It stops this many metres away. Default: 1.") }),
      z.strictObject({
        flee: z.union([agent, pointSchema], expecting("an agent or a point [x, y]")),
        distance: distance.describe("It feels safe this many metres away. Default: 10."),
      }),
    ],
    expecting('a target\'s name, a point [x, y], {"route"}, {"follow"}, {"flee"} or null'),
  );
}

const goalSchema = goalSchemaWith(z.int(expecting("an agent's id")).min(1).max(0xffffffff));

/** A game may set thousands of points a second, so a plainly good one skips the schema. */
export function validateGoal(goal: unknown): GoalOptions {
  return isPoint(goal) ? [goal[0], goal[1]] : validate(goalSchema, goal, ["setGoal"]);
}

/** A target's name, a point, a route, an agent to follow, an agent or a point to flee, or null to stand. */
export type GoalOptions = z.output<typeof goalSchema>;

const component = z.number().min(-LIMITS.speed.most).max(LIMITS.speed.most);
export const velocitySchema = z.tuple([component, component], expecting("a velocity [x, y] in m/s"));

export const doorOrderSchema = z.object({ name: z.string(), open: z.boolean() });
export const obstacleOrderSchema = z.object({ name: z.string(), shape: shapeSchema.nullable() });
