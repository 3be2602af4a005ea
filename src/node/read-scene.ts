import { readFile } from "node:fs/promises";
import { parseJson } from "../formats/json.ts";
import type { Scene } from "../scene/schema.ts";
import { inFile } from "./file-errors.ts";

/** Reads a scene file. `createSimulation` checks what is in it. */
export async function readScene(file: string): Promise<Scene> {
  try {
    return parseJson(await readFile(file)) as Scene;
  } catch (error) {
    throw inFile(file, error);
  }
}
