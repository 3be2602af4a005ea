// The scene and the mods that `crowdwright view` serves, kept up with their files.
import { guarded, showProblem } from "./panels/dom.ts";
import type { PlaybackController } from "./playback-controller.ts";
import { fetchJson, onChange, type Session } from "./session.ts";
import type { Workbench } from "./workbench.ts";

/** Loads them, and follows each save. A broken file shows its problem and changes nothing. `start` opens the first scene, once they have loaded. */
export async function goLive(
  { opened }: Session,
  show: PlaybackController,
  workbench: Workbench,
  start: () => Promise<unknown>,
): Promise<void> {
  const { player, remote, library } = show;
  const loadMods = async (): Promise<boolean> => {
    const wasStopped = player.hasFailed;
    const worked = await player.show(remote.call("setMods", await fetchJson("mods")));
    if (worked && wasStopped) player.isPlaying = true;
    return worked;
  };
  const loadScene = async (): Promise<void> => {
    if (opened === undefined) return;
    const scene = await fetchJson("scene");
    await remote.call("check", scene).catch(({ message }) => Promise.reject(`${opened}: ${message}`));
    library.give(opened, scene);
  };
  const follow = async (change: string): Promise<unknown> => {
    showProblem();
    if (change === "mods" && !(await loadMods())) return;
    if (change === "scene" || show.settings.length === 0) await loadScene();
    if (show.settings.length === 0) return start();
    if (change === "mods" || workbench.editor || !show.settings.some(({ scene }) => scene === opened)) return;
    // The file has the last word on its own parameters.
    return show.open(
      show.settings.map(({ scene, seed, model, ...tuning }) => ({
        scene,
        seed,
        model,
        ...(scene !== opened && tuning),
      })),
    );
  };
  let last = guarded(follow)("mods");
  onChange((change) => {
    last = last.then(() => guarded(follow)(change));
  });
  await last;
}
