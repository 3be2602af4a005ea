// The steps that a route can have, as users write them and with their names looked up.
import * as z from "zod";
import { expecting, type Path, problemAt } from "../engine/validate.ts";
import { indexOfName } from "./names.ts";
import { type Amount, secondsSchema } from "./values.ts";

const names = (kind: string) =>
  z.union([z.string(), z.array(z.string()).min(1).readonly()], expecting(`a ${kind}'s name, or a list of names`));

const stay = {
  wait: secondsSchema.optional().describe("Seconds spent there."),
  until: z
    .union([z.number().min(0).max(1e6), z.string()], expecting("a time in seconds, or a door's name"))
    .optional()
    .describe("It stays at least until this time, or until this door is open."),
};

const weights = z
  .record(z.string(), z.number().min(0).max(1e9), expecting('weights by target, such as {"north": 3, "south": 1}'))
  .refine((shares) => Object.values(shares).some((share) => share > 0), "give some target a weight above 0.");

const stepSchema = z.union(
  [
    z.string(),
    z.array(z.string()).min(1).readonly(),
    z.strictObject({ to: names("target").describe("A target, or the quickest of several."), ...stay }),
    z.strictObject({ choose: weights.describe("One target at random, by weight."), ...stay }),
    z.strictObject(stay),
    z.strictObject({
      wander: z.string().describe("It strolls from spot to spot in this target."),
      for: secondsSchema.optional().describe("For how many seconds. Default: for good."),
      pause: secondsSchema.optional().describe("Seconds stood at each spot. Default: 0."),
    }),
    z.strictObject({ queue: names("queue").describe("It lines up and is served: at the quickest of several.") }),
    z.strictObject({
      loop: z
        .union([z.int().min(1).max(65_535), z.literal(true)], expecting("a number of rounds, or true"))
        .describe("The steps before are walked this often in all; with true, for good."),
      from: z
        .int()
        .min(0)
        .optional()
        .describe("The first step of a round, from 0. Default: the first after any earlier loop."),
    }),
  ],
  expecting('a target\'s name, a list of names, or a step with "to", "choose", "wait", "wander", "queue" or "loop"'),
);

export const routeSchema = z.array(stepSchema, expecting('a list of steps, such as ["exit"]')).max(65_535).readonly();

/** What an agent does at a step of its route, apart from walking there: it waits, wanders or queues. */
export interface Task {
  /** How long the agent stays, in seconds. `drawAmount` draws a value from it. */
  readonly wait?: Amount;
  /** The agent stays at least until this time, in seconds from the start of the run. */
  readonly untilTime?: number;
  /** The agent stays until this door is open. It is an index into `world.fixtures.doors`. */
  readonly untilDoor?: number;
  /** The agent strolls between random spots in the step's target. */
  readonly wander?: {
    /** How long the agent wanders, in seconds. Without it, the agent never stops. */
    readonly for?: Amount;
    /** How long the agent stands at each spot, in seconds. */
    readonly pause: Amount;
  };
  /** The queues of which the agent joins the quickest, as indices into `world.queues`. */
  readonly queues?: readonly number[];
}

/** One step of a route, with its names replaced by indices. */
export interface Step {
  /** The step's targets, as indices into `world.targets`. With none, the task starts where the agent stands. */
  readonly targets: number[];
  /** The weight of each target, if the agent picks one at random. Without weights it takes the quickest. */
  readonly weights?: readonly number[];
  /** What the agent does at this step, apart from walking there. */
  readonly task?: Task;
  /** Makes this a step that repeats the steps before it. Such a step has no targets and no task. */
  readonly loop?: {
    /** How many times the steps are walked in all. With 0 they repeat for ever. */
    readonly rounds: number;
    /** The index of the first step that is repeated. */
    readonly from: number;
  };
}

/** A route as snapshots store it. A step that only leads to targets is the list of their indices. */
export type RouteSteps = (number[] | Step)[];

/** The things of a scene that a route can name. */
export type RouteNames = Readonly<Record<"targets" | "doors" | "queues", readonly { readonly name: string }[]>>;

/** Replaces the names in a route by indices, and checks its loops. `path` names the route in an error. */
export function resolveRoute(scene: RouteNames, route: z.output<typeof routeSchema>, path: Path): RouteSteps {
  let afterLoop = 0;
  return route.map((step, index) => {
    const place = [...path, index];
    if (typeof step === "string" || Array.isArray(step)) return indicesOf("target", scene.targets, step, place);
    if (!("loop" in step)) return resolveStep(scene, step as ObjectStep, place);
    const { loop, from = afterLoop } = step;
    if (from < afterLoop || from >= index) {
      throw problemAt(
        place,
        index === afterLoop
          ? "it has no steps to repeat. Put them before it."
          : `"from" must be a step from ${afterLoop} to ${index - 1}.`,
      );
    }
    afterLoop = index + 1;
    return { targets: [], loop: { rounds: loop === true ? 0 : loop, from } };
  });
}

type ObjectStep = Exclude<z.output<typeof stepSchema>, string | readonly string[] | { loop: unknown }>;

function resolveStep({ targets, doors, queues }: RouteNames, step: ObjectStep, place: Path): Step {
  if ("queue" in step)
    return { targets: [], task: { queues: indicesOf("queue", queues, step.queue, [...place, "queue"]) } };
  if ("wander" in step) {
    const wander = { for: step.for, pause: step.pause ?? 0 };
    return { targets: indicesOf("target", targets, step.wander, [...place, "wander"]), task: { wander } };
  }
  const { wait, until } = step;
  const untilDoor = typeof until === "string" ? indexOfName("door", doors, until, [...place, "until"]) : undefined;
  const task =
    (wait ?? until) === undefined
      ? undefined
      : { wait, untilDoor, untilTime: typeof until === "number" ? until : undefined };
  if ("to" in step) return { targets: indicesOf("target", targets, step.to, [...place, "to"]), task };
  if ("choose" in step) {
    const options = indicesOf("target", targets, Object.keys(step.choose), [...place, "choose"]);
    return { targets: options, weights: Object.values(step.choose), task };
  }
  if (!task) throw problemAt(place, 'it is empty. Give it "to", "choose", "wait", "wander", "queue" or "loop".');
  return { targets: [], task };
}

function indicesOf(
  kind: string,
  list: readonly { name: string }[],
  given: string | readonly string[],
  path: Path,
): number[] {
  return [given].flat().map((name) => indexOfName(kind, list, name, path));
}
