import { basename } from "node:path";
import { SCENES } from "../../scenes/index.ts";
import { InputError } from "../index.ts";
import { kindOf } from "../io/formats/file-kinds.ts";
import type { RecordingOptions } from "../io/recordings/recording.ts";
import { findBuiltIn } from "../node/find-built-in.ts";
import { readWithinLimit } from "../node/read-file.ts";
import { readRecordingFile } from "../node/read-recording.ts";
import type { Session } from "../viewer/session.ts";
import { bundleMod } from "./bundle-mod.ts";
import { Changes } from "./changes.ts";
import { loadMods, openScene, type SceneOptions, sceneFrom } from "./open-scene.ts";
import { Playthrough } from "./playthrough.ts";
import { serve } from "./server.ts";

interface ViewOptions extends SceneOptions, RecordingOptions {
  port?: number;
  recording?: string;
}

/** The files are read again whenever the page asks, and it asks when a scene, its plan or a mod is saved. */
export async function view(given: string | undefined, { port, recording, ...all }: ViewOptions): Promise<void> {
  const { mod: mods = [], seed, model, set, unit, fps } = all;
  const isWhole = given !== undefined && ["recording", "save"].includes(kindOf(given));
  if (recording !== undefined && (isWhole || kindOf(recording) !== "recording"))
    throw new InputError("--recording takes a .csv, .txt or .sqlite file, to play beside a scene or a plan.");
  const [name, file] = isWhole ? [undefined, given] : [given, recording];
  // With a recording, --unit is the recording's.
  const options = file === undefined ? all : { ...all, unit: undefined };
  if (name !== undefined) (await openScene(name, options)).dispose();
  else if ((seed ?? model ?? set) !== undefined)
    throw new InputError("--seed, --model and --set change a scene. Name one.");
  else await loadMods(mods);
  if (file !== undefined)
    await (kindOf(file) === "save" ? Playthrough.open(file, options) : readRecordingFile(file, all));

  const changes = new Changes();
  if (name !== undefined && !findBuiltIn("scene", SCENES, name)) changes.watch(name, "scene");
  const session: Session = {
    opened: name,
    isLive: true,
    file: file === undefined ? undefined : { name: basename(file), answers: { unit, fps } },
  };
  const routes = new Map<string, () => Promise<unknown>>([
    ["/session.json", async () => session],
    [
      "/scene.json",
      async () => (name === undefined ? null : sceneFrom(name, options, (path) => changes.watch(path, "scene"))),
    ],
    ["/mods.json", () => Promise.all(mods.map((mod) => bundleMod(mod, (path) => changes.watch(path, "mods"))))],
    ["/file", async () => (file === undefined ? null : readWithinLimit(file, kindOf(file)))],
  ]);
  console.log(`Crowdwright is playing at ${await serve(routes, changes, port)}\nPress Ctrl-C to stop.`);
}
