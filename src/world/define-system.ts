import * as z from "zod";
import type { Component } from "../engine/component.ts";
import { expecting, problemAt, validate } from "../engine/validate.ts";
import { lowerFormulas } from "./formulas/lower.ts";
import { PASSES, type ParamsShape, type System, type SystemDefinition } from "./system.ts";

export const nameSchema = z.string().regex(/^[^/]+$/, expecting('a name without "/"'));
export const paramsSchema = z.record(
  z.string(),
  z.custom((value) => value instanceof z.ZodType, expecting("a schema, such as z.number().default(1)")),
);
const names = z.union([z.string(), z.array(z.string())], expecting("a system's name, or a list of names"));
const hook = z.custom((value) => typeof value === "function", expecting("a function"));

export const systemSchema = z.strictObject({
  name: nameSchema,
  pass: z.enum(PASSES),
  requires: names.optional(),
  before: names.optional(),
  after: names.optional(),
  replaces: z.string().optional(),
  params: paramsSchema.optional(),
  components: z.array(z.object({ name: z.string(), fields: z.object({}) }, expecting("a component"))).optional(),
  state: hook.optional(),
  setup: hook.optional(),
  start: hook.optional(),
  uses: z.record(z.string(), z.unknown()).optional(),
  inputs: hook.optional(),
  each: hook.optional(),
  pairs: z.strictObject({ within: hook, force: hook }).optional(),
  formulas: z.record(z.string(), hook).optional(),
  run: hook.optional(),
  reset: hook.optional(),
  summarize: hook.optional(),
  draw: hook.optional(),
});

/**
 * Declares one behaviour. It holds no data, so any number of simulations can share it.
 *
 * @example
 * const wind = defineSystem({
 *   name: "wind",
 *   pass: "force",
 *   params: { strength: z.number().default(0.5) },
 *   each(self, { strength }) {
 *     self.Acceleration.x += strength;
 *   },
 * });
 */
export function defineSystem<
  Shape extends ParamsShape = Record<never, never>,
  const Used extends readonly Component[] = [],
  State = undefined,
  Cache = undefined,
  Uses = unknown,
  Inputs = unknown,
  Names extends string = never,
>(system: SystemDefinition<Shape, Used, State, Cache, Uses, Inputs, Names>): System {
  const place = ["system", ...(typeof system?.name === "string" ? [system.name] : [])];
  validate(systemSchema, system, place);
  const ways = (["run", "each", "pairs"] as const).filter((way) => system[way]);
  if (ways.length === 0)
    throw problemAt([...place, "run"], "missing. Give a function. A formula in `each` or `pairs` will also do.");
  if (ways.length > 1 || (system.formulas && !system.run))
    throw problemAt(
      place,
      "give one of `run`, `each` and `pairs`. A `run` can call formulas that are listed in `formulas`.",
    );
  return (system.run ? system : lowerFormulas(system as Parameters<typeof lowerFormulas>[0])) as unknown as System;
}
