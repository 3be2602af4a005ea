import { readRecording } from "../io/recordings/read-recording.ts";
import type { Recording, RecordingOptions } from "../io/recordings/recording.ts";
import { inFile } from "./file-errors.ts";
import { readWithinLimit } from "./read-file.ts";

export async function readRecordingFile(file: string, { unit, fps }: RecordingOptions): Promise<Recording> {
  try {
    const bytes = await readWithinLimit(file, "recording");
    return await readRecording(file, bytes, { unit, fps }, async (copy) =>
      (await import("./sqlite.ts")).openDatabase(copy),
    );
  } catch (error) {
    throw inFile(file, error);
  }
}
