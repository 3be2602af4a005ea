// The schemas of the commands that code and scripts give to agents, doors and obstacles.
import * as z from "zod";
import { expecting, validate } from "../engine/validate.ts";
import { routeSchema } from "./route-steps.ts";
import {
  angleSchema,
  isPlace,
  LIMITS,
  placeSchema,
  prioritySchema,
  radiusSchema,
  secondsSchema,
  shapeSchema,
  speedSchema,
  turnRateSchema,
} from "./values.ts";

/** The keys that a scene's crowd and the options of `spawn` have in common. */
export const traitsShape = {
  model: z.string().optional().describe("The agents' model. Default: the scene's."),
  faction: z.string().optional().describe("The side that they are on, of the scene's factions. Default: none."),
  route: routeSchema
    .optional()
    .describe("Steps in order. A list of names is a choice of the quickest. With no route the agents stand."),
  speed: speedSchema.optional().describe("Free walking speed in m/s. Default: the model's."),
  radius: radiusSchema.optional().describe("Body radius in metres. Default: the model's."),
  delay: secondsSchema.optional().describe("Seconds stood before setting off. Default: 0."),
  priority: prioritySchema.optional().describe("Pedestrians give way to those whose priority is higher. Default: 0."),
  turnRate: turnRateSchema.optional().describe("The fastest turn in rad/s. Default: 4, and more for a runner."),
};

export const spawnSchema = z.strictObject({
  position: placeSchema,
  crowd: z.string().optional(),
  heading: angleSchema.optional(),
  components: z.record(z.string(), z.record(z.string(), z.number())).optional(),
  ...traitsShape,
});

/**
 * The options of `spawn`, which describe one new agent. Only `position` is required. `speed`, `radius` and `delay` each
 * take a number, `{ mean, sd }` or `{ min, max }`.
 *
 * - `position`: where the agent's centre starts. It must be on free floor.
 * - `route`: the steps that it walks, such as `["exit"]`. Without a route it stands.
 * - `model`, `faction`: their names. By default it has the scene's model and no faction.
 * - `speed`: its free walking speed, from 0 to 100 m/s. The default is the model's.
 * - `radius`: its body's radius, from 0.01 to 5 m. The default is the model's.
 * - `delay`: the seconds for which it stands before it starts on its route. The default is 0.
 * - `crowd`: the name of one of the scene's crowds. The agent counts as one of it, and has its traits as defaults.
 * - `heading`: the direction that it faces, in radians. By default it faces the way that it first walks.
 * - `priority`: pedestrians give way to those whose priority is higher. The default is 0.
 * - `turnRate`: its fastest turn, in radians a second. The default is 4, and more for a runner.
 * - `components`: first values for the components of mods, such as `{ Health: { points: 100 } }`.
 */
export type SpawnOptions = z.input<typeof spawnSchema>;

const distance = z.number().min(0).max(1e4).optional();

/** Makes the schema of a goal. `agent` is the schema that names another agent: an id in code, a crowd in a scene. */
export function goalSchemaWith<Agent extends z.ZodType>(agent: Agent) {
  return z.union(
    [
      z.string(),
      placeSchema,
      z.null(),
      z.strictObject({ near: placeSchema.describe("It walks as near to this point as it can get.") }),
      z.strictObject({ route: routeSchema }),
      z.strictObject({ follow: agent, distance: distance.describe("It stops this many metres away. Default: 1.") }),
      z.strictObject({
        flee: z.union([agent, placeSchema], expecting("an agent or a point [x, y]")),
        distance: distance.describe("It feels safe this many metres away. Default: 10."),
      }),
    ],
    expecting('a target\'s name, a point [x, y], {"near"}, {"route"}, {"follow"}, {"flee"} or null'),
  );
}

export const idSchema = z.int(expecting("an agent's id")).min(1).max(0xffffffff);
const goalSchema = goalSchemaWith(idSchema);

/** Checks a goal. A valid point skips the schema, since a game may set thousands of them a second. */
export function validateGoal(goal: unknown): GoalOptions {
  return isPlace(goal) ? [goal[0], goal[1]] : validate(goalSchema, goal, ["setGoal"]);
}

/**
 * A goal for `setGoal`, in one of these forms. Distances are in metres.
 *
 * - `"exit"`: the agent walks to the target of that name.
 * - `[x, y]`: it walks to the point and stays there.
 * - `{ near: [x, y] }`: it walks as near to the point as it can get, which may be in an obstacle or out of reach.
 * - `{ route }`: it starts on a new route.
 * - `{ follow: id, distance }`: it follows another agent, by default at 1 m.
 * - `{ flee: id or [x, y], distance }`: it runs until it is that far away, by default 10 m.
 * - `null`: it stands.
 */
export type GoalOptions = z.output<typeof goalSchema>;

const inMetres = expecting(`a speed of up to ${LIMITS.speed.most}, in metres a second`);
const component = z.number().min(-LIMITS.speed.most, inMetres).max(LIMITS.speed.most, inMetres);
export const velocitySchema = z.tuple([component, component], expecting("a velocity [x, y] in m/s"));

export const doorOrderSchema = z.object({ name: z.string(), open: z.boolean() });
export const obstacleOrderSchema = z.object({ name: z.string(), shape: shapeSchema.nullable() });
