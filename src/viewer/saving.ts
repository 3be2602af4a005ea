import { stemOf } from "../io/formats/file-kinds.ts";
import { download, recordVideo, sceneFile } from "./files.ts";
import { byId, guarded } from "./panels/dom.ts";
import type { PlaybackController } from "./playback-controller.ts";

const stemIn = ({ settings, side }: PlaybackController): string =>
  stemOf(settings[side].scene.replace(/ \(draft\).*/, "")) || "scene";

/** A scene that does not run is saved all the same, and its problem shown. */
export async function saveScene(show: PlaybackController): Promise<void> {
  download(sceneFile(show.scene), `${stemIn(show)}.json`);
  await show.remote.call("check", show.scene);
}

/** The entries of the Save menu. */
export function bindSaving(show: PlaybackController): void {
  const { stage } = show;
  const actions: Record<string, () => unknown> = {
    scene: () => saveScene(show),
    picture() {
      // A canvas holds its picture only until the browser has shown it.
      stage.draw();
      stage.canvas.toBlob((blob) => blob && download(blob, `${stemIn(show)}.png`));
    },
    video() {
      const stop = recordVideo(stage.canvas, stemIn(show));
      const control = byId("stop-video");
      stage.redraw();
      control.hidden = false;
      control.onclick = () => {
        stop();
        control.hidden = true;
      };
    },
    trajectories: async () => download(await show.remote.call("trajectories", show.side), `${stemIn(show)}.csv`),
    snapshot: async () => download(await show.remote.call("save", show.side, "snapshot"), `${stemIn(show)}.snapshot`),
    replay: async () => download(await show.remote.call("save", show.side, "replay"), `${stemIn(show)}.replay`),
  };
  for (const [name, action] of Object.entries(actions)) {
    byId(`save-${name}`).onclick = guarded(() => {
      byId("save").hidePopover();
      return name === "video" && !byId("stop-video").hidden ? byId("stop-video").click() : action();
    });
  }
}
