import * as z from "zod";
import { show } from "../engine/errors.ts";
import { describeRelease, isSameRelease, releaseSchema } from "../simulation/release.ts";

export const toolkitSchema = releaseSchema.extend({
  /** In the order in which they were given. The digest is of the code, and the name only for messages. */
  mods: z.array(z.object({ name: z.string(), digest: z.string() })),
});

/** What a run depends on besides its job: the version and build of the engine, and the mods. */
export type Toolkit = z.output<typeof toolkitSchema>;

/** Equal toolkits give equal text. */
export const textOf = ({ version, build, mods }: Toolkit): string =>
  JSON.stringify([version, build, mods.map(({ digest }) => digest)]);

/** Why a worker cannot take a study's runs, with the cure; undefined if it can. */
export function refusalOf(worker: Toolkit, study: Toolkit): string | undefined {
  if (!isSameRelease(worker, study))
    return `the worker has version ${describeRelease(worker)} and the study ${describeRelease(study)}. Install the same on both, and start the worker again.`;
  if (textOf(worker) === textOf(study)) return undefined;
  const [has, needs] = [worker, study].map(({ mods }) => mods.map(({ name }) => show(name)).join(", ") || "none");
  if (has !== needs)
    return `the worker's mods are ${has} and the study's ${needs}. Give both the same --mod files, in the same order.`;
  const { name } = study.mods.filter(({ digest }, i) => digest !== worker.mods[i].digest)[0];
  return `the mod ${show(name)} has other code on the worker than in the study. Copy it over, and start the worker again.`;
}
