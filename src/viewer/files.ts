// Files that leave the page, and scene files that come into it.
import { messageOf } from "../engine/errors.ts";
import { parseJson } from "../formats/json.ts";
import type { Scene } from "../index.ts";
import { element, guarded } from "./panels/dom.ts";

const MOST_BYTES = 64_000_000;
const VIDEO_TYPES = ["video/webm;codecs=vp8", "video/webm", "video/mp4"];
const VIDEO_FPS = 30;
const VIDEO_BITS = 6_000_000;

/** A scene's name without its folders and its ending. */
export const stemOf = (name: string): string => name.replace(/^.*[/\\]|\.json\b/gi, "") || "scene";

export function download(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Indented, with each list of numbers or points on one line. */
export function sceneFile({ params, ...rest }: Scene): Blob {
  const scene = params && Object.keys(params).length > 0 ? { ...rest, params } : rest;
  const text = JSON.stringify(scene, null, 2).replace(/\[\n[-+\de.,[\]\s]+\]/g, (list) =>
    list.replace(/\s/g, "").replaceAll(",", ", "),
  );
  return new Blob([text, "\n"], { type: "application/json" });
}

/** `check` throws if it is no scene. */
export async function readSceneFile(file: File, check: (scene: Scene) => Promise<void>): Promise<Scene> {
  try {
    if (file.size > MOST_BYTES) throw new Error(`it is over ${MOST_BYTES / 1e6} MB. Is it a scene file?`);
    const scene = parseJson(new Uint8Array(await file.arrayBuffer())) as Scene;
    await check(scene);
    return scene;
  } catch (error) {
    throw new Error(`${file.name}: ${messageOf(error)}`);
  }
}

export function onDroppedFile(handler: (file: File) => unknown): void {
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    const [file] = event.dataTransfer?.files ?? [];
    event.preventDefault();
    if (file) void guarded(handler)(file);
  });
}

/** Records a canvas until the returned function is called, and then saves the video. */
export function recordVideo(canvas: HTMLCanvasElement, stem: string): () => void {
  const mimeType = VIDEO_TYPES.find((type) => globalThis.MediaRecorder?.isTypeSupported(type));
  if (!mimeType) throw new Error("This browser cannot record a video. Try another.");
  const stream = canvas.captureStream(VIDEO_FPS);
  const recorder = new MediaRecorder(stream, { mimeType, videoBitsPerSecond: VIDEO_BITS });
  const parts: Blob[] = [];
  recorder.ondataavailable = ({ data }) => parts.push(data);
  recorder.onstop = () => {
    for (const track of stream.getTracks()) track.stop();
    download(new Blob(parts, { type: mimeType }), `${stem}.${mimeType.includes("webm") ? "webm" : "mp4"}`);
  };
  recorder.start(1000);
  return () => recorder.stop();
}
