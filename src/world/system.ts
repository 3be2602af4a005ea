import * as z from "zod";
import type { AgentList } from "../engine/agent-list.ts";
import type { Component, Stores } from "../engine/component.ts";
import type { Random } from "../engine/random.ts";
import { expecting, validate } from "../engine/validate.ts";
import type { World } from "./world.ts";

/** The passes of a step, in order. `substep` is for stiff forces: it runs `world.substeps` times. */
export const PASSES = [
  "spawn",
  "sense",
  "decide",
  "force",
  "substep",
  "integrate",
  "collide",
  "resolve",
  "measure",
] as const;
export type Pass = (typeof PASSES)[number];

/** Parameters by name, each a Zod schema with a default. */
export type ParamsShape = Readonly<Record<string, z.ZodType>>;

/** What a system is given beside the world. */
export interface Context<Params = Record<string, unknown>, State = unknown, Cache = unknown> {
  /** Its model's agents; all agents if the system is in no model. */
  readonly agents: AgentList;
  /** Its model's number, as in `Agent.model`; -1 if the system is in no model. */
  readonly model: number;
  readonly params: Params;
  /** What `state` returned. */
  readonly state: State;
  /** What `setup` returned. */
  readonly cache: Cache;
  /** This system's own random numbers. */
  readonly random: Random;
}

/** Draws over the scene in the viewer, in world coordinates. A colour is 0xRRGGBB. */
export interface Pen {
  line(x0: number, y0: number, x1: number, y1: number, color?: number): void;
  circle(x: number, y: number, radius: number, color?: number): void;
  /** A filled square with this lower left corner, under the agents. */
  square(left: number, bottom: number, side: number, color?: number): void;
}

/** The world as a system with these components sees it. */
export type WorldWith<Used extends readonly Component[]> = World & { readonly components: Stores<Used> };
type ParamsOf<Shape extends ParamsShape> = { readonly [Key in keyof Shape]: z.output<Shape[Key]> };

export interface SystemDefinition<Shape extends ParamsShape, Used extends readonly Component[], State, Cache> {
  readonly name: string;
  readonly pass: Pass;
  /** Other systems, as `name` or as `model/name`. */
  readonly before?: string | readonly string[];
  readonly after?: string | readonly string[];
  /** It takes the place, and the agents, of this system. */
  readonly replaces?: string;
  readonly params?: Shape;
  /** Components beyond the core ones, which then appear in `world.components`. */
  readonly components?: Used;
  /** Makes the data that it keeps between steps: numbers, text, lists and objects. It is hashed and saved. */
  state?(world: WorldWith<Used>, params: ParamsOf<Shape>): State;
  /** Makes what can be made again, such as tables. It also runs after a restore. */
  setup?(world: WorldWith<Used>, context: Context<ParamsOf<Shape>, State, undefined>): Cache;
  /** Runs once before its first step, and not after a restore. */
  start?(world: WorldWith<Used>, context: Context<ParamsOf<Shape>, State, Cache>): void;
  run(world: WorldWith<Used>, context: Context<ParamsOf<Shape>, State, Cache>): void;
  /** Entries for the summary's `measures`. It must change nothing. */
  summarize?(world: WorldWith<Used>, context: Context<ParamsOf<Shape>, State, Cache>): Record<string, unknown>;
  /** Called for each picture of the viewer. It must change nothing. */
  draw?(world: WorldWith<Used>, context: Context<ParamsOf<Shape>, State, Cache>, pen: Pen): void;
}

/** A system with its own types erased, as lists hold it. */
export interface System extends Omit<SystemDefinition<ParamsShape, [], unknown, unknown>, "components"> {
  readonly components?: readonly Component[];
}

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
  before: names.optional(),
  after: names.optional(),
  replaces: z.string().optional(),
  params: paramsSchema.optional(),
  components: z.array(z.object({ name: z.string(), fields: z.object({}) }, expecting("a component"))).optional(),
  state: hook.optional(),
  setup: hook.optional(),
  start: hook.optional(),
  run: hook,
  summarize: hook.optional(),
  draw: hook.optional(),
});

/** Declares one behaviour. It holds no data, so any number of simulations can share it. */
export function defineSystem<
  Shape extends ParamsShape = Record<never, never>,
  const Used extends readonly Component[] = [],
  State = undefined,
  Cache = undefined,
>(system: SystemDefinition<Shape, Used, State, Cache>): System {
  validate(systemSchema, system, ["system", ...(typeof system?.name === "string" ? [system.name] : [])]);
  return system as unknown as System;
}
