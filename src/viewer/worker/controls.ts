// A world's systems and parameters, as the panels list them.
import { CORE } from "../../../systems/core/index.ts";
import { BUILT_IN } from "../../../systems/index.ts";
import { type Mod, type Simulation, z } from "../../index.ts";
import { withMods } from "../../world/catalogue.ts";
import { schedule } from "../../world/schedule.ts";
import type { ParamSchema, Report } from "./protocol.ts";

const CORE_NAMES = [...CORE.opening, ...CORE.closing].map(({ name }) => name);

type Controls = Pick<Report, "models" | "params"> & { systems: Omit<Report["systems"][number], "stepMs">[] };

/** Those that run, and those that would if they were not switched off. */
export function controlsOf({ world, runner }: Simulation, mods: readonly Mod[]): Controls {
  const catalogue = withMods(BUILT_IN, mods);
  const planned = new Set(runner.slots.map(({ label }) => label));
  const running = new Set(runner.running.map(({ slot }) => slot.label));
  const slots = schedule(catalogue, []).filter(
    (slot) => running.has(slot.label) || (!planned.has(slot.label) && runner.isInUse(slot)),
  );
  const owners = [...catalogue.systems, ...catalogue.models, ...catalogue.addOns].filter(({ name }) =>
    slots.some(({ owner }) => owner === name),
  );
  return {
    models: catalogue.models.map(({ name }) => name),
    systems: slots.map(({ label, system }) => {
      return { name: label, pass: system.pass, isOn: planned.has(label), isCore: CORE_NAMES.includes(label) };
    }),
    params: owners.flatMap(({ name: owner, params = {} }) =>
      Object.entries(params).map(([name, schema]) => {
        return { owner, name, schema: schemaOf(schema), value: asData(world.compiled.params.get(owner)?.[name]) };
      }),
    ),
  };
}

/** A mod's parameter may hold what no message can, such as a function. */
const asData = (value: unknown): unknown => JSON.parse(JSON.stringify(value) ?? "null");

function schemaOf(schema: z.ZodType): ParamSchema {
  return asData({ ...z.toJSONSchema(schema, { io: "input", unrepresentable: "any" }) }) as ParamSchema;
}
