// The worker. It answers one call at a time, in order.
import type { Moment } from "./protocol.ts";
import { Studio } from "./studio.ts";

const studio = new Studio();
let last = Promise.resolve();

/** The large arrays of a moment are handed over, not copied. */
function buffersOf(result: Partial<Moment> | undefined): ArrayBufferLike[] {
  return (result?.pictures ?? []).flatMap(({ poses, ids, drawing }) =>
    [poses.values, ids, ...Object.values(drawing)].map(({ buffer }) => buffer),
  );
}

addEventListener(
  "message",
  ({ data: { id, method, args } }: MessageEvent<{ id: number; method: keyof Studio; args: [] }>) => {
    last = last.then(async () => {
      try {
        const result = await Reflect.apply(studio[method], studio, args);
        postMessage({ id, result }, { transfer: buffersOf(result) });
      } catch (error) {
        postMessage({ id, error: studio.explain(error) });
      }
    });
  },
);
