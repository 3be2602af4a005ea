// Files that leave the page, and those that are dropped on it.

import type { Scene } from "../index.ts";
import { writeJson } from "../io/formats/json.ts";
import { element, guarded } from "./panels/dom.ts";

const VIDEO_TYPES = ["video/webm;codecs=vp8", "video/webm", "video/mp4"];
const VIDEO_FPS = 30;
const VIDEO_BITS = 6_000_000;

export function download(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function sceneFile({ params, ...rest }: Scene): Blob {
  const scene = params && Object.keys(params).length > 0 ? { ...rest, params } : rest;
  return new Blob([writeJson(scene), "\n"], { type: "application/json" });
}

export function onDroppedFiles(handler: (files: File[]) => unknown): void {
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    event.preventDefault();
    if (files.length > 0) void guarded(handler)(files);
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
