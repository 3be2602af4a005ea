// A tile layer's cells.
import { InputError, show } from "../../../engine/errors.ts";

/** So many packed bytes are unpacked at a time, which bounds what a false size can cost. */
const BITE = 1024;

/** The global ids of `count` cells, with their flip bits. */
export async function cellsOf(
  data: string | ArrayLike<unknown>,
  compression: string,
  count: number,
): Promise<Uint32Array> {
  const wrongSize = (size: string | number): InputError =>
    new InputError(`it has ${size} tiles, and its size calls for ${count}. Save the map again from Tiled.`);
  if (typeof data !== "string") {
    if (data.length !== count) throw wrongSize(data.length);
    return new Uint32Array(count).map((_, cell) => {
      const id = data[cell];
      if (typeof id === "number" && id >>> 0 === id) return id;
      throw new InputError(`tile ${cell + 1} is ${show(id)}, which is no tile's id. Save the map again from Tiled.`);
    });
  }
  const bytes = new Uint8Array(4 * count);
  let size = 0;
  const unpacker = await unpackerFor(compression, (chunk) => {
    if (size + chunk.length > bytes.length) throw wrongSize("more");
    bytes.set(chunk, size);
    size += chunk.length;
  });
  try {
    const text = atob(data);
    const packed = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
    for (let at = 0; at < packed.length; at += BITE)
      unpacker.push(packed.subarray(at, at + BITE), at + BITE >= packed.length);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError("its tiles are damaged. Save the map again from Tiled.");
  }
  if (size < bytes.length) throw wrongSize(Math.floor(size / 4));
  return new Uint32Array(bytes.buffer);
}

async function unpackerFor(
  compression: string,
  take: (chunk: Uint8Array) => void,
): Promise<{ push(chunk: Uint8Array, isLast: boolean): void }> {
  if (compression === "") return { push: take };
  if (compression === "zstd") return new (await import("fzstd")).Decompress(take);
  if (compression === "zlib" || compression === "gzip") return new (await import("fflate")).Decompress(take);
  throw new InputError(`its compression ${show(compression)} is unknown. Save the map with zlib, gzip, zstd or none.`);
}
