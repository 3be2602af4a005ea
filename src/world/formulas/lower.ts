// Turns a system's `each` or `pairs` into a named formula and a `run` that calls it, so that all systems have one shape.
import { InputError } from "../../engine/errors.ts";
import { math } from "../../engine/math.ts";
import type { Context, System } from "../system.ts";
import type { World } from "../world.ts";
import type { RunnableFormula } from "./compile.ts";
import type { Formula, FormulaMath, FormulaWorld, PairForce, Self } from "./types.ts";

type Params = Readonly<Record<string, unknown>>;
type Definition = Omit<System, "run"> & { each?: Formula<[], Params>; pairs?: PairForce<[], Params> };

const madeHere = new WeakSet<System["run"]>();

/** Whether all that a system does in a step is to run its formula `each`. */
export const isOnlyFormula = (system: System): boolean => madeHere.has(system.run);

/** The formula that `pairs` stands for. */
export function sumPairForces(self: Self, params: Params, math: FormulaMath, world: FormulaWorld): void {
  const { within, force } = params.pairs as PairForce<[], Params>;
  let x = 0;
  let y = 0;
  for (const other of self.neighbours(within(params, self, math, world))) {
    const push = force(self, other, params, math, world);
    if (!push) continue;
    x += push.x;
    y += push.y;
  }
  self.Acceleration.x += x;
  self.Acceleration.y += y;
}

export function lowerFormulas({ each = sumPairForces, pairs, ...system }: Definition): System {
  const uses = { ...(system.uses as Params), ...(pairs && { pairs }) };
  const run = (world: World, context: Context & { formulas?: Record<string, RunnableFormula> }): void => {
    const compiled = context.formulas?.each;
    if (compiled?.source === each && compiled.context === context) compiled();
    else runUncompiled(world, context, each, uses);
  };
  madeHere.add(run);
  return { ...system, uses, formulas: { each }, run };
}

/** For a mod that calls a building block's `run` itself, with agents or parameters of its own. */
function runUncompiled(world: World, { agents, params }: Context, formula: Formula<[], Params>, uses: Params): void {
  const stores: Record<string, Record<string | symbol, Float32Array>> = world.storage.stores as never;
  let agent = 0;
  const fields: ProxyHandler<(typeof stores)[string]> = {
    get: (store, field) => store[field][agent],
    set: (store, field, value) => Reflect.set(store[field], agent, value),
  };
  const refuse = (): never => {
    throw new InputError("a formula with a loop runs only as a system of its own. List it in a model, or in `mods`.");
  };
  const components = Object.entries(stores).map(([name, store]) => [name, new Proxy(store, fields)]);
  const self = { ...Object.fromEntries(components), neighbours: refuse, contacts: refuse };
  const all = { ...uses, ...params };
  for (agent of agents) formula(self, all, math, world as never);
}
