import { sum } from "d3-array";
import { InputError, messageOf } from "../../engine/errors.ts";
import {
  createSimulation,
  type ImportedPlan,
  importPlan,
  type Mod,
  restoreSimulation,
  type Scene,
} from "../../index.ts";
import { checkFileSize, extensionOf, type FileKind, kindOf } from "../../io/formats/file-kinds.ts";
import { parseJson } from "../../io/formats/json.ts";
import { MissingOptionError } from "../../io/formats/missing-option.ts";
import { formatOfJson } from "../../io/plans/import-plan.ts";
import { inlineFiles } from "../../io/plans/inline-files.ts";
import { playRecording } from "../../io/recordings/playback.ts";
import { readRecording } from "../../io/recordings/read-recording.ts";
import type { Recording } from "../../io/recordings/recording.ts";
import { groundOf, liesOn, reenact } from "../../io/recordings/reenact.ts";
import { quiet } from "../../simulation/create.ts";
import { type Replay, readSave } from "../../simulation/replay.ts";
import type { Answers, Ground, Look, Opened, Question } from "./protocol.ts";
import { Side } from "./side.ts";

/** A scene of so many agents gets several threads, up to the most. */
const MASS_SCENE = 10_000;
const MOST_THREADS = 4;

/** Reads the user's files, and keeps the recordings and the saves among them by name. */
export class FileStore {
  private readonly held = new Map<string, Recording | Replay>();

  /** The scene or plan among some files. The others are there for it to name. */
  async readScene(files: readonly File[], answers: Answers, mods: readonly Mod[]): Promise<Opened | Question> {
    const main = await mainOf(files);
    const read = async (path: string): Promise<Uint8Array | undefined> => {
      const file = files.find(({ name }) => name.toLowerCase() === path.replace(/^.*[/\\]/, "").toLowerCase());
      return file && bytesOf(file, "plan");
    };
    const open = async (path: string): Promise<{ bytes: Uint8Array; read: typeof read }> => {
      const bytes = await read(path);
      if (!bytes) throw new InputError("it is not among the files. Drop it together with the scene.");
      return { bytes, read };
    };
    return answering(main, async () => {
      const bytes = await bytesOf(main, "scene");
      const json = kindOf(main.name) === "plan" ? undefined : parseJson(bytes);
      const isPlan = json === undefined || formatOfJson(json);
      const made: ImportedPlan = await (isPlan
        ? importPlan(main.name, bytes, { ...answers, read })
        : inlineFiles(json as Scene, open));
      (await createSimulation(made.scene, { mods, onWarning: quiet })).dispose();
      return made;
    });
  }

  async readSave(name: string, file: File, mods: readonly Mod[]): Promise<Opened | Question> {
    return answering(file, async () => {
      const replay = readSave(await bytesOf(file, "save"));
      const sim = await restoreSimulation(replay.snapshot, { mods, onWarning: quiet });
      sim.dispose();
      this.held.set(name, replay);
      return { scene: sim.scene, notes: [] };
    });
  }

  /** Its scene is the one that re-enacts it: on the offered ground if it lies there. */
  async readRecording(name: string, file: File, answers: Answers, offer?: Ground): Promise<Opened | Question> {
    return answering(file, async () => {
      const open = async (bytes: Uint8Array) => (await import("./sqlite.ts")).openDatabase(bytes);
      const recording = await readRecording(file.name, await bytesOf(file, "recording"), answers, open);
      const crowds = offer?.scene.crowds?.map((crowd, index) => crowd.name ?? `crowd-${index}`) ?? [];
      const belongs = offer?.isMeant || crowds.includes(recording.tracks[0].crowd ?? "");
      const isOnOffer = offer !== undefined && belongs && liesOn(recording, offer.scene);
      const scene = reenact(recording, isOnOffer ? offer.scene : groundOf(recording));
      const alone = offer?.isMeant && !isOnOffer ? ["It does not lie on the scene's floor, so it plays alone."] : [];
      this.held.set(name, recording);
      return { scene, notes: [...recording.notes, ...alone], isOnOffer };
    });
  }

  /** From the recording or the save of this name, or else from the scene's start. */
  async open(scene: Scene, name: string | undefined, mods: readonly Mod[], look: Look): Promise<Side> {
    const source = name === undefined ? undefined : this.held.get(name);
    const threads = threadsFor(scene);
    if (!source) return new Side(await createSimulation(scene, { mods, threads, onWarning: quiet }), mods, look);
    if ("tracks" in source) {
      const { sim, model } = await playRecording(source, scene);
      return Object.assign(new Side(sim, [model], look), { isRecording: true });
    }
    const side = new Side(await restoreSimulation(source.snapshot, { mods, threads, onWarning: quiet }), mods, look);
    await side.timeline.follow(source);
    return side;
  }
}

/** One core is left to the page, unless that would leave the step only one. */
function threadsFor({ crowds }: Scene): number {
  const agents = Array.isArray(crowds) ? sum(crowds, (crowd) => crowd?.count ?? crowd?.positions?.length) : 0;
  const cores = globalThis.navigator?.hardwareConcurrency ?? 1;
  return agents < MASS_SCENE ? 1 : Math.min(MOST_THREADS, cores, Math.max(2, cores - 1));
}

async function bytesOf(file: File, kind: FileKind): Promise<Uint8Array> {
  checkFileSize(kind, file.size);
  return new Uint8Array(await file.arrayBuffer());
}

/** A scene comes before a list of problems, that before a map, and a map before its tilesets. */
async function mainOf(files: readonly File[]): Promise<File> {
  const rankOf = async (file: File): Promise<number> => {
    if (kindOf(file.name) === "plan") return extensionOf(file.name) === "scen" ? 1 : 2;
    const text = await file.slice(0, 1e6).text();
    return /"floor"\s*:/.test(text) ? 0 : /"layers"\s*:/.test(text) ? 2 : 3;
  };
  const ranks = await Promise.all(files.map(rankOf));
  return files[ranks.indexOf(Math.min(...ranks))];
}

/** What a file leaves unsaid becomes a question, and any other problem gets the file's name. */
async function answering({ name }: File, read: () => Promise<Omit<Opened, "file">>): Promise<Opened | Question> {
  try {
    return { ...(await read()), file: name };
  } catch (error) {
    if (!(error instanceof MissingOptionError)) throw new Error(`${name}: ${messageOf(error)}`, { cause: error });
    return { file: name, problem: error.problem, option: error.option, choices: error.choices };
  }
}
