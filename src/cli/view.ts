import { InputError } from "../index.ts";
import type { Session } from "../viewer/session.ts";
import { bundleMod } from "./bundle-mod.ts";
import { loadMods, openScene, type SceneOptions, sceneFrom } from "./open-scene.ts";
import { serve } from "./server.ts";

/** The scene and the mods are read again each time that the page loads. */
export async function view(name: string | undefined, options: SceneOptions & { port?: number }): Promise<void> {
  const { mod: files = [], seed, model, set } = options;
  if (name !== undefined) (await openScene(name, options)).dispose();
  else if ((seed ?? model ?? set) !== undefined)
    throw new InputError("--seed, --model and --set change a scene. Name one.");
  else await loadMods(files);

  const mods = files.map((file, index) => ({ file, url: `mods/${index}.js` }));
  const session = async (): Promise<Session> => ({
    opened: name === undefined ? undefined : { name, scene: await sceneFrom(name, options) },
    mods,
  });
  const routes = new Map([
    ["/session.json", { type: "application/json", make: async () => JSON.stringify(await session()) }],
  ]);
  for (const { file, url } of mods) routes.set(`/${url}`, { type: "text/javascript", make: () => bundleMod(file) });
  console.log(`Crowdwright is playing at ${await serve(routes, options.port)}\nPress Ctrl-C to stop.`);
}
