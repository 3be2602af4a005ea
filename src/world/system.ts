import type * as z from "zod";
import type { AgentList } from "../engine/agent-list.ts";
import type { Component, Stores } from "../engine/component.ts";
import type { Random } from "../engine/random.ts";
import type { Formula, PairForce } from "./formulas/types.ts";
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
/** One of the parts of a step, in which systems run. */
export type Pass = (typeof PASSES)[number];

/** Parameters by name, each a Zod schema with a default. */
export type ParamsShape = Readonly<Record<string, z.ZodType>>;

/** What a system is given beside the world. */
export interface Context<Params = Record<string, unknown>, State = unknown, Cache = unknown> {
  /** Its model's agents; all agents if the system is in no model. */
  readonly agents: AgentList;
  /** Its model's number, as in `Agent.model`; -1 if the system is in no model. */
  readonly model: number;
  /** Its parameters: the scene's values, or else the defaults. */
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
  /** A line between two points. */
  line(x0: number, y0: number, x1: number, y1: number, color?: number): void;
  /** The outline of a circle, with its radius in metres. */
  circle(x: number, y: number, radius: number, color?: number): void;
  /** A filled square with this lower left corner, under the agents. */
  square(left: number, bottom: number, side: number, color?: number): void;
}

/** The world as a system with these components sees it. */
export type WorldWith<Used extends readonly Component[]> = World & {
  /** The arrays of the core components and of these, by name. */
  readonly components: Stores<Used>;
};
type ParamsOf<Shape extends ParamsShape> = { readonly [Key in keyof Shape]: z.output<Shape[Key]> };

/** A context with the system's `formulas`, ready to run. Each returns the agents for which it returned true, in the order of their ids. */
type WithFormulas<Base, Names extends string> = Base & { readonly formulas: Readonly<Record<Names, () => Int32Array>> };

/** What `defineSystem` takes. It needs one of `run`, `each` and `pairs`. */
export interface SystemDefinition<
  Shape extends ParamsShape,
  Used extends readonly Component[],
  State,
  Cache,
  Uses = unknown,
  Inputs = unknown,
  Names extends string = never,
> {
  /** What scenes, other systems and errors call it. It has no "/". */
  readonly name: string;
  /** The part of the step in which it runs. */
  readonly pass: Pass;
  /** Systems without which it does nothing useful. A scene that switches one of them off gets a warning. */
  readonly requires?: string | readonly string[];
  /** Systems that it runs before, as `name` or as `model/name`. */
  readonly before?: string | readonly string[];
  /** Systems that it runs after. */
  readonly after?: string | readonly string[];
  /** It takes the place, and the agents, of this system. */
  readonly replaces?: string;
  /** What a scene may set under `params`, each a Zod schema with a default. */
  readonly params?: Shape;
  /** Components beyond the core ones, which then appear in `world.components`. */
  readonly components?: Used;
  /** Makes the data that it keeps between steps: numbers, text, lists and objects. It is hashed and saved. */
  state?(world: WorldWith<Used>, params: ParamsOf<Shape>): State;
  /** Makes what can be made again, such as tables. It also runs after a restore. */
  setup?(world: WorldWith<Used>, context: Context<ParamsOf<Shape>, State, undefined>): Cache;
  /** Runs once before its first step, and not after a restore. */
  start?(world: WorldWith<Used>, context: Context<ParamsOf<Shape>, State, Cache>): void;
  /** Helper formulas and constants, which its formulas find among their parameters. */
  readonly uses?: Uses;
  /** More values for its formulas' parameters, worked out once, after `setup`. A Float32Array is a table, which is read anew in each run. */
  inputs?(world: NoInfer<WorldWith<Used>>, context: NoInfer<Context<ParamsOf<Shape>, State, Cache>>): Inputs;
  /** A formula that runs for each agent, in place of `run`. */
  readonly each?: Formula<NoInfer<Used>, ParamsOf<Shape> & Uses & Inputs>;
  /** A force between neighbours, in place of `run`. */
  readonly pairs?: PairForce<NoInfer<Used>, ParamsOf<Shape> & Uses & Inputs>;
  /** Formulas for `run` to call, as `context.formulas.name()`. */
  readonly formulas?: { readonly [name: string]: Formula<NoInfer<Used>, ParamsOf<Shape> & Uses & Inputs> } & Record<
    Names,
    unknown
  >;
  /** Does its work, once a step, as plain JavaScript on one thread. */
  run?(world: WorldWith<Used>, context: WithFormulas<Context<ParamsOf<Shape>, State, Cache>, Names>): void;
  /** Called for one of its agents that `teleport` has moved, or to which `setAgent` has given another radius or model. */
  reset?(world: WorldWith<Used>, context: Context<ParamsOf<Shape>, State, Cache>, agent: number): void;
  /** Entries for the summary's `measures`. It must change nothing. */
  summarize?(world: WorldWith<Used>, context: Context<ParamsOf<Shape>, State, Cache>): Record<string, unknown>;
  /** Called for each picture of the viewer. It must change nothing. */
  draw?(world: WorldWith<Used>, context: Context<ParamsOf<Shape>, State, Cache>, pen: Pen): void;
}

/** A system with its own types erased, as lists hold it. */
export interface System
  extends Omit<
    SystemDefinition<ParamsShape, [], unknown, unknown>,
    "components" | "each" | "pairs" | "formulas" | "run"
  > {
  /** Components beyond the core ones. */
  readonly components?: readonly Component[];
  /** Its formulas by name. `each` and `pairs` have become one of these, and a `run` that calls it. */
  readonly formulas?: Readonly<Record<string, (...args: never[]) => unknown>>;
  /** Does its work. */
  run(world: World, context: Context): void;
}
