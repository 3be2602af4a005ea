// A replay: a snapshot, the calls that were made after it, and the hash that they led to.
import * as z from "zod";
import { validate } from "../engine/validate.ts";
import { kindOfSave, seal, unseal } from "../io/formats/sealed.ts";
import type { Scene } from "../scene/schema.ts";
import type { Mod } from "../world/catalogue.ts";
import { retuneSimulation } from "./create.ts";
import { firstReleaseParams } from "./first-release-params.ts";
import { migrateDisable, migrationsDue } from "./migrate.ts";
import { MIGRATIONS } from "./migrations.ts";
import { describeRelease, FIRST_RELEASE, isSameRelease, releaseSchema, THIS_RELEASE } from "./release.ts";
import { type ResolvedParams, resolvedParamsOf } from "./saved-params.ts";
import type { Simulation } from "./simulation.ts";

const METHODS = [
  "spawn",
  "remove",
  "setGoal",
  "setVelocity",
  "moveTo",
  "setDoor",
  "setObstacle",
  "setAgent",
  "teleport",
  "face",
  "send",
] as const;

/** A method of the simulation and its arguments; or `retune`, with a `RecordedTuning` as JSON. */
const callSchema = z.tuple([z.enum([...METHODS, "retune"])], z.unknown());
export type Call = z.output<typeof callSchema>;

interface RecordedTuning extends Pick<Scene, "params" | "disable"> {
  /** Release 0.1.0 did not record this. */
  resolved?: ResolvedParams;
}

const step = z.int().min(0);
const replaySchema = z.object({
  snapshot: z.instanceof(Uint8Array),
  /** By rising step. They are made after that step. */
  calls: z.array(z.object({ step, call: callSchema })),
  /** How many rows the migration table had when the calls were written. */
  migrations: z.int().min(0).optional(),
  /** `release` is the one that played the calls to this hash. The snapshot may be an older one's. */
  end: z.object({ step, hash: z.string(), release: releaseSchema.default(FIRST_RELEASE) }),
});

/** A snapshot alone is a replay with no calls and no end. */
export interface Replay {
  snapshot: Uint8Array;
  calls: z.output<typeof replaySchema>["calls"];
  end?: z.output<typeof replaySchema>["end"];
}

/** `last` is the simulation that the calls led to. */
export function writeReplay(snapshot: Uint8Array, calls: Replay["calls"], last: Simulation): Uint8Array {
  const end = { step: last.world.step, hash: last.hash(), release: THIS_RELEASE };
  return seal("replay", { snapshot, calls, migrations: MIGRATIONS.length, end });
}

/** Takes either kind of save. */
export function readSave(bytes: Uint8Array): Replay {
  if (kindOfSave(bytes) !== "replay") return { snapshot: bytes, calls: [] };
  const { snapshot, calls, migrations, end } = validate(replaySchema, unseal("replay", bytes), ["the replay"]);
  const rows = migrationsDue("replay", migrations, end.release);
  for (const { call } of calls) if (call[0] === "retune") call[1] = migrateDisable(String(call[1]), rows);
  return { snapshot, calls, end };
}

/** The call that gives a simulation the parameters and the switched-off systems that this one has. */
export function retuneCallOf({ scene: { params, disable }, world }: Simulation): Call {
  const tuning: RecordedTuning = { params, disable, resolved: resolvedParamsOf(world) };
  return ["retune", JSON.stringify(tuning)];
}

/** Returns the simulation to go on with. After `retune` it is a new one, and the old one is the caller's to dispose of. */
export async function makeCall(sim: Simulation, [method, ...args]: Call, mods: readonly Mod[]): Promise<Simulation> {
  if (method !== "retune") {
    Reflect.apply(sim[method], sim, args);
    return sim;
  }
  const { params, disable, resolved = firstReleaseParams({ params }) }: RecordedTuning = JSON.parse(String(args[0]));
  return retuneSimulation(sim, { ...sim.scene, params, disable }, { mods }, resolved);
}

/** How the run differs from the one that was recorded, if it does. Call it at the replay's last step, after its calls. */
export function strayingFrom({ hash, release }: NonNullable<Replay["end"]>, sim: Simulation): string | undefined {
  if (sim.hash() === hash) return undefined;
  const cause = isSameRelease(release, THIS_RELEASE)
    ? "This release made it, so a mod differs. For the very same run, load the mods as they were."
    : `Release ${describeRelease(release)} made it, and this is ${describeRelease(THIS_RELEASE)}. For the very same run, use that release.`;
  return `the replay ends with the hash ${sim.hash()}, and was recorded with ${hash}. ${cause}`;
}
