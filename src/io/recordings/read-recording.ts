import { InputError } from "../../engine/errors.ts";
import { MOST_ROWS } from "../../engine/limits.ts";
import { countIn } from "../../engine/text-place.ts";
import { checkFileSize, extensionOf } from "../formats/file-kinds.ts";
import { ANY_CODE_PAGE, decodeText } from "../formats/text.ts";
import { hasCsvHeader, readCsv } from "./read-csv.ts";
import { readJuelich } from "./read-juelich.ts";
import { type OpenDatabase, readSqlite } from "./read-sqlite.ts";
import { type Recording, type RecordingOptions, TOO_MANY_ROWS } from "./recording.ts";

/** Lines beside the rows: a header, comments and gaps. */
const OTHER_LINES = 1000;

/** Reads CSV, Jülich text or JuPedSim SQLite. */
export async function readRecording(
  name: string,
  bytes: Uint8Array,
  options: RecordingOptions,
  openDatabase: OpenDatabase,
): Promise<Recording> {
  checkFileSize("recording", bytes.length);
  const extension = extensionOf(name);
  if (new TextDecoder().decode(bytes.subarray(0, 15)) === "SQLite format 3")
    return readSqlite(bytes, options, openDatabase);
  if (!["csv", "tsv", "txt"].includes(extension))
    throw new InputError("it is not an SQLite file, nor named .csv or .txt. Is it the right file?");
  const text = decodeText(bytes, (lossy) =>
    extension === "txt" && !hasCsvHeader(lossy) ? ANY_CODE_PAGE() : undefined,
  );
  if ((countIn(text, "\n") || countIn(text, "\r")) > MOST_ROWS + OTHER_LINES) throw new InputError(TOO_MANY_ROWS);
  return extension !== "txt" || hasCsvHeader(text) ? readCsv(text, options) : readJuelich(text, options);
}
