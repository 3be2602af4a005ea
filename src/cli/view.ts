import { SCENES } from "../../scenes/index.ts";
import { InputError } from "../index.ts";
import { findBuiltIn } from "../node/find-built-in.ts";
import type { Session } from "../viewer/session.ts";
import { bundleMod } from "./bundle-mod.ts";
import { Changes } from "./changes.ts";
import { loadMods, openScene, type SceneOptions, sceneFrom } from "./open-scene.ts";
import { serve } from "./server.ts";

/** The scene and the mods are read again whenever the page asks, and it asks when one is saved. */
export async function view(name: string | undefined, options: SceneOptions & { port?: number }): Promise<void> {
  const { mod: files = [], seed, model, set } = options;
  if (name !== undefined) (await openScene(name, options)).dispose();
  else if ((seed ?? model ?? set) !== undefined)
    throw new InputError("--seed, --model and --set change a scene. Name one.");
  else await loadMods(files);

  const changes = new Changes();
  if (name !== undefined && !findBuiltIn("scene", SCENES, name)) changes.watch(name, "scene");
  const session: Session = { opened: name, isLive: true };
  const bundles = (): Promise<unknown> =>
    Promise.all(files.map((file) => bundleMod(file, (path) => changes.watch(path, "mods"))));
  const routes = new Map<string, () => Promise<unknown>>([
    ["/session.json", async () => session],
    ["/scene.json", async () => (name === undefined ? null : sceneFrom(name, options))],
    ["/mods.json", bundles],
  ]);
  console.log(`Crowdwright is playing at ${await serve(routes, changes, options.port)}\nPress Ctrl-C to stop.`);
}
