import { InputError, type World, z } from "../../src/world/api.ts";

const amount = z.number().min(0).max(1000);

export const viscosity = z.union([amount, z.record(z.string(), amount)], "expected a number, or numbers by faction.");

/** A viscosity for each `Group.faction`. One that a list by faction leaves out has none. */
export function byFaction({ factions }: World, given: z.output<typeof viscosity>, name: string): Float32Array {
  if (typeof given === "number") return Float32Array.from(factions, () => given);
  const values = new Map(Object.entries(given));
  for (const key of values.keys()) {
    if (factions.some((faction) => faction.name === key)) continue;
    throw new InputError(
      `params.fluid.${name}: there is no faction ${JSON.stringify(key)}. Name one of the scene's factions.`,
    );
  }
  return Float32Array.from(factions, (faction) => values.get(faction.name) ?? 0);
}
