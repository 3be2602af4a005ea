// A replay: a snapshot, the calls that were made after it, and the hash that they led to.
import * as z from "zod";
import { validate } from "../engine/validate.ts";
import { kindOfSave, seal, unseal } from "../io/formats/sealed.ts";
import type { Mod } from "../world/catalogue.ts";
import { retuneSimulation } from "./create.ts";
import type { Simulation } from "./simulation.ts";

const METHODS = ["spawn", "remove", "setGoal", "setVelocity", "moveTo", "setDoor", "setObstacle"] as const;

/** A method of the simulation and its arguments; or `retune`, with new `params` and `disable` as JSON. */
const callSchema = z.tuple([z.enum([...METHODS, "retune"])], z.unknown());
export type Call = z.output<typeof callSchema>;

const step = z.int().min(0);
const replaySchema = z.object({
  snapshot: z.instanceof(Uint8Array),
  /** By rising step. They are made after that step. */
  calls: z.array(z.object({ step, call: callSchema })),
  end: z.object({ step, hash: z.string() }),
});

/** A snapshot alone is a replay with no calls and no end. */
export type Replay = Omit<z.output<typeof replaySchema>, "end" | "snapshot"> & {
  snapshot: Uint8Array;
  end?: { step: number; hash: string };
};

export function writeReplay(snapshot: Uint8Array, calls: Replay["calls"], last: Simulation): Uint8Array {
  return seal("replay", { snapshot, calls, end: { step: last.world.step, hash: last.hash() } });
}

/** Takes either kind of save. */
export function readSave(bytes: Uint8Array): Replay {
  if (kindOfSave(bytes) !== "replay") return { snapshot: bytes, calls: [] };
  return validate(replaySchema, unseal("replay", bytes), ["the replay"]);
}

/** Returns the simulation to go on with. After `retune` it is a new one, and the old one is the caller's to dispose of. */
export async function makeCall(sim: Simulation, [method, ...args]: Call, mods: readonly Mod[]): Promise<Simulation> {
  if (method !== "retune") {
    Reflect.apply(sim[method], sim, args);
    return sim;
  }
  const { params, disable } = JSON.parse(String(args[0]));
  return retuneSimulation(sim, { ...sim.scene, params, disable }, { mods });
}

/** How the run differs from the one that was recorded, if it does. Call it at the replay's last step, after its calls. */
export function strayingFrom({ hash }: NonNullable<Replay["end"]>, sim: Simulation): string | undefined {
  if (sim.hash() === hash) return undefined;
  return `the replay ends with the hash ${sim.hash()}, and was recorded with ${hash}. For the very same run, use the mods and the release that made it.`;
}
