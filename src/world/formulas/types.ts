// What a formula is given. See docs/formulas.md.
import type { CORE_COMPONENTS } from "../../../components/index.ts";
import type { Component } from "../../engine/component.ts";
import type { math } from "../../engine/math.ts";
import type { Random } from "../../engine/random.ts";

type Values<Each extends Component> = { -readonly [Field in keyof Each["fields"]]: number };

/** The values of the core components and of these. An optional one is undefined for an agent that lacks it. */
type Components<Used extends readonly Component[], IsOwn extends boolean> = {
  readonly [Each in (typeof CORE_COMPONENTS)[number] | Used[number] as Each["name"]]:
    | (IsOwn extends true ? Values<Each> : Readonly<Values<Each>>)
    | (Each["optional"] extends true ? undefined : never);
};

/** What the engine knows of every agent, beside its components. */
interface Surroundings {
  /** The distance from its centre to the nearest wall at the start of the step, or 3 m if that is less. */
  readonly wallGap: number;
  /** A number that is the same for those who head for the same targets; −1 for one who heads for a point, or for nothing. */
  readonly destination: number;
}

/** Another agent, as it was before the formula began: `other.Position.x`. `Used` is the system's `components`. */
export type Other<Used extends readonly Component[] = []> = Components<Used, false> & Surroundings;

/** What an agent can loop over. */
interface Loops<Used extends readonly Component[]> {
  /** Those whose centres were within `range` metres of this one's at the start of the step, and behind no wall. */
  neighbours(range: number): Iterable<Other<Used>>;
  /** The bodies and walls that it overlaps, or that are less than `gap` metres from its edge. It needs `findContacts`. */
  contacts(gap?: number): Iterable<Contact<Used>>;
}

/** The agent that a formula works on. Its fields can be assigned to: `self.Acceleration.x += 1`. */
export type Self<Used extends readonly Component[] = []> = Components<Used, true> & Surroundings & Loops<Used>;

/** A body or a wall beside an agent, as `findContacts` measured it in this sub-step. */
export interface Contact<Used extends readonly Component[] = []> {
  /** The other body. For a wall all of its fields are 0. */
  readonly other: Other<Used>;
  /** Whether it is a wall, and not a body. */
  readonly isWall: boolean;
  /** The unit vector from the other to the agent. The tangent is (−y, x). */
  readonly normal: Readonly<Record<"x" | "y", number>>;
  /** In metres; negative for a gap. Set it to −Infinity to hide the contact from the rest of the sub-step. */
  overlap: number;
  /** The other's velocity less the agent's, along the normal, in m/s. */
  readonly closing: number;
  /** The other's velocity less the agent's, along the tangent, in m/s. */
  readonly sliding: number;
  /** A number to keep from one sub-step to the next, such as a spring's load. It is 0 in each new step, and while the two are apart. */
  spring: number;
}

/** A formula's third argument: the functions of `math`, in 32-bit floats. */
export type FormulaMath = typeof math;

/** A formula's fourth argument: what is the same for all agents. */
export interface FormulaWorld<Used extends readonly Component[] = []> {
  /** The length of a step, in seconds. */
  readonly dt: number;
  /** The steps done so far. */
  readonly step: number;
  /** The time so far, in seconds. */
  readonly time: number;
  /** How often the `substep` pass runs in a step. */
  readonly substeps: number;
  /** The system's own random numbers. */
  readonly random: Pick<Random, "uniform" | "normal">;
  /** The fewest steps that last this long. The seconds must be the same for all agents. */
  stepsIn(seconds: number): number;
  /** The greatest of a value over the agents of all models, or 0 if that is more. */
  greatest(value: (agent: Other<Used>) => number): number;
}

/** A function that is compiled, and then run for each agent. It may return true to hand the agent to `run`. */
export type Formula<Used extends readonly Component[], Params> = (
  self: Self<Used>,
  params: Params,
  math: FormulaMath,
  world: FormulaWorld<Used>,
) => unknown;

/** A force that each neighbour has on an agent. The sum is added to its `Acceleration`. */
export interface PairForce<Used extends readonly Component[], Params> {
  /** How far off a neighbour's centre may be, in metres. */
  within(params: Params, self: Other<Used>, math: FormulaMath, world: FormulaWorld<Used>): number;
  /** What `other` adds to the acceleration of `self`, in m/s², or undefined for nothing. */
  force(
    self: Other<Used>,
    other: Other<Used>,
    params: Params,
    math: FormulaMath,
    world: FormulaWorld<Used>,
  ): Record<"x" | "y", number> | undefined;
}
