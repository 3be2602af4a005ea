import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { InputError } from "../engine/errors.ts";
import { checkFileSize, type FileKind } from "../io/formats/file-kinds.ts";
import type { ReadBeside } from "../io/plans/draft.ts";
import { plainly } from "./file-errors.ts";

/** A file's bytes, if it is within the limit for its kind. It may be a pipe. */
export async function readWithinLimit(path: string, kind: FileKind): Promise<Uint8Array> {
  const status = await stat(path);
  checkFileSize(kind, status.size);
  if (status.isFile()) return readFile(path);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of createReadStream(path)) {
    size += chunk.length;
    checkFileSize(kind, size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A plan that another file names, with a Windows path too. A pipe or a device could keep the reader waiting for ever. */
export async function readNamedPlan(path: string): Promise<Uint8Array> {
  try {
    if (!(await stat(path)).isFile()) throw new InputError("it is not a plain file. Name one.");
    return await readWithinLimit(path, "plan");
  } catch (error) {
    throw plainly(error);
  }
}

export const pathFrom = (file: string, path: string): string =>
  resolve(dirname(file), path.replaceAll("\\", "/").replaceAll("\0", "\ufffd"));

/** `onFile` hears of each path that is read. */
export function readerBeside(file: string, onFile?: (path: string) => void): ReadBeside {
  return async (name) => {
    const path = pathFrom(file, name);
    onFile?.(path);
    return (await stat(path).catch(() => undefined)) && readNamedPlan(path);
  };
}
