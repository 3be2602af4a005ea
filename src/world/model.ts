import * as z from "zod";
import { validate } from "../engine/validate.ts";
import { defineSystem, nameSchema, paramsSchema, systemSchema } from "./define-system.ts";
import type { ParamsShape, System } from "./system.ts";
import { type Amount, COLLISIONS, type Collision, LIMITS, radiusSchema, speedSchema } from "./values.ts";

/** A way of moving: a list of systems that run on the model's own agents. */
export interface Model {
  /** What a scene calls it in `model`. It has no "/". */
  readonly name: string;
  /** One sentence, for lists of models. */
  readonly description: string;
  /** Within a pass they run in this order. */
  readonly systems: readonly System[];
  /** Its parameters are its systems' and these, which may give a system's parameter another default. */
  readonly params: ParamsShape;
  /** The length of a step in seconds, for a scene that does not say. */
  readonly dt: number;
  /** The solver that keeps bodies apart, for a scene that does not say. */
  readonly collision: Collision;
  /** The free speed in m/s, for a crowd that does not say. */
  readonly speed: Amount;
  /** The bodies' radius in metres, for a crowd that does not say. */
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

/**
 * Declares a way of moving, which a scene or a crowd can then name as its `model`.
 *
 * @example
 * const plain = defineModel({ name: "plain", systems: [buildingBlocks.drive, buildingBlocks.capSpeed] });
 */
export function defineModel(model: Pick<Model, "name" | "systems"> & Partial<Model>): Model {
  validate(modelSchema, model, ["model", ...(typeof model?.name === "string" ? [model.name] : [])]);
  return {
    name: model.name,
    description: model.description ?? "",
    systems: model.systems.map((system) => defineSystem(system as Parameters<typeof defineSystem>[0])),
    params: Object.assign({}, ...model.systems.map((system) => system.params), model.params),
    dt: model.dt ?? 0.05,
    collision: model.collision ?? "rapier",
    speed: model.speed ?? 1.34,
    radius: model.radius ?? 0.2,
    groupSpeeds: model.groupSpeeds,
    substep: model.substep,
  };
}
