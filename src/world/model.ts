import * as z from "zod";
import { validate } from "../engine/validate.ts";
import { nameSchema, type ParamsShape, paramsSchema, type System, systemSchema } from "./system.ts";
import { type Amount, COLLISIONS, type Collision, LIMITS, radiusSchema, speedSchema } from "./values.ts";

/** A way of moving: a list of systems that run on the model's own agents. */
export interface Model {
  readonly name: string;
  readonly description: string;
  /** Within a pass they run in this order. */
  readonly systems: readonly System[];
  /** Its parameters are its systems' and these, which may give a system's parameter another default. */
  readonly params: ParamsShape;
  /** Defaults for a scene that does not say: the step in seconds, the solver, m/s and metres. */
  readonly dt: number;
  readonly collision: Collision;
  readonly speed: Amount;
  readonly radius: Amount;
  /** The default speeds of groups of 1, 2 and so on, in a crowd with `groups`. The last serves all larger ones. */
  readonly groupSpeeds?: readonly number[];
  /**
   * The longest sub-step that its `substep` systems can stand, in seconds. Its bodies then are soft:
   * they may sink into a wall by half their radius, so that a contact force has an overlap to act on.
   */
  readonly substep?: number;
}

export const stepSchema = z.number().min(0.0001).max(1);

const modelSchema = z.strictObject({
  name: nameSchema,
  description: z.string().optional(),
  systems: z.array(systemSchema),
  params: paramsSchema.optional(),
  dt: stepSchema.optional(),
  collision: z.enum(COLLISIONS).optional(),
  speed: speedSchema.optional(),
  radius: radiusSchema.optional(),
  groupSpeeds: z.array(z.number().min(0).max(LIMITS.speed.most)).min(1).optional(),
  substep: stepSchema.optional(),
});

export function defineModel(model: Pick<Model, "name" | "systems"> & Partial<Model>): Model {
  validate(modelSchema, model, ["model", ...(typeof model?.name === "string" ? [model.name] : [])]);
  return {
    name: model.name,
    description: model.description ?? "",
    systems: model.systems,
    params: Object.assign({}, ...model.systems.map((system) => system.params), model.params),
    dt: model.dt ?? 0.05,
    collision: model.collision ?? "rapier",
    speed: model.speed ?? 1.34,
    radius: model.radius ?? 0.2,
    groupSpeeds: model.groupSpeeds,
    substep: model.substep,
  };
}
