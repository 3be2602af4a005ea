// JuPedSim's SQLite files, versions 1 to 3.
import { InputError, messageOf, show } from "../../engine/errors.ts";
import { MOST_ROWS } from "../../engine/limits.ts";
import { areaOfWkt } from "../../geometry/wkt-area.ts";
import { MissingOptionError, metresIn } from "../formats/missing-option.ts";
import { checkRate, type Recording, type RecordingOptions, TOO_MANY_ROWS, Tracks, USUAL_RATES } from "./recording.ts";

const NEWEST = 3;
/** Of a plan that changed during the run, so many states make up the floor. */
const MOST_GEOMETRIES = 20;

/** Node and a page each have their own SQLite. */
export type OpenDatabase = (bytes: Uint8Array) => Promise<Database>;

export interface Database {
  each(query: string, visit: (row: Record<string, unknown>) => void): void;
  close(): void;
}

export async function readSqlite(bytes: Uint8Array, options: RecordingOptions, open: OpenDatabase): Promise<Recording> {
  let database: Database | undefined;
  try {
    database = await open(bytes);
    return recordingIn(database, options);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `SQLite cannot read it (${messageOf(error).slice(0, 100)}). Is it cut off, or not from JuPedSim?`,
    );
  } finally {
    database?.close();
  }
}

function recordingIn(database: Database, options: RecordingOptions): Recording {
  const all = (query: string): unknown[][] => {
    const rows: unknown[][] = [];
    database.each(query, (row) => rows.push(Object.values(row)));
    return rows;
  };
  // A view is a program, which might never end.
  const tables = all("SELECT name FROM sqlite_master WHERE type = 'table' AND sql NOT LIKE 'CREATE VIRTUAL%'").flat();
  const missing = ["trajectory_data", "metadata"].find((name) => !tables.includes(name));
  if (missing)
    throw new InputError(`it has no table ${show(missing)}. Name a trajectory file from JuPedSim or from Crowdwright.`);
  const metadata = new Map(all("SELECT key, value FROM metadata LIMIT 1000") as [string, unknown][]);
  const version = Number(metadata.get("version") ?? 1);
  if (!(version <= NEWEST))
    throw new InputError(
      `it is version ${version}, and this Crowdwright reads versions 1 to ${NEWEST}. Upgrade Crowdwright.`,
    );
  if (options.fps === undefined && !metadata.has("fps"))
    throw new MissingOptionError("it does not say its frame rate.", "fps", USUAL_RATES);
  const [fps, metres] = [checkRate(options.fps ?? Number(metadata.get("fps"))), metresIn(options.unit ?? "m")];
  if (Number(all("SELECT count(*) FROM trajectory_data")[0][0]) > MOST_ROWS) throw new InputError(TOO_MANY_ROWS);

  const tracks = new Tracks();
  database.each("SELECT frame, id, pos_x AS x, pos_y AS y FROM trajectory_data", ({ frame, id, x, y }) => {
    if (typeof frame !== "number" || typeof x !== "number" || typeof y !== "number" || !Number.isFinite(frame + x + y))
      throw new InputError(
        `trajectory_data: id ${show(id)} in frame ${show(frame)} lacks a number. Mend or delete that row.`,
      );
    tracks.add(String(id), frame / fps, x * metres, y * metres);
  });
  const recording = tracks.finish();
  const plans =
    tables.includes("geometry") && metres === 1 ? all(`SELECT wkt FROM geometry LIMIT ${MOST_GEOMETRIES}`).flat() : [];
  if (plans.length > 1)
    recording.notes.push("Its plan changes during the run. The floor is whatever was walkable at some time.");
  try {
    if (plans.length > 0) recording.floor = areaOfWkt(plans.join("\n"));
  } catch (error) {
    recording.notes.push(`Skipped: its plan (${messageOf(error)})`);
  }
  return recording;
}
