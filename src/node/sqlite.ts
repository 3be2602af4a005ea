// JuPedSim's SQLite files in Node. This build of SQLite works on the disk, so a long run takes no more memory than a short one.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import sqlite from "node-sqlite3-wasm";
import { messageOf } from "../engine/errors.ts";
import { boundsOf } from "../geometry/segments.ts";
import { writeWkt } from "../geometry/wkt.ts";
import { rounded } from "../io/recordings/frames.ts";
import type { OpenDatabase } from "../io/recordings/read-sqlite.ts";
import { walkableArea } from "../io/recordings/walkable-area.ts";
import type { Simulation } from "../simulation/simulation.ts";
import type { Writer } from "./writer.ts";

/** The file replaces the real one only when it is whole, so it needs no journal. */
const SCHEMA = `
  PRAGMA journal_mode = OFF;
  PRAGMA synchronous = OFF;
  BEGIN;
  CREATE TABLE trajectory_data (frame INTEGER NOT NULL, id INTEGER NOT NULL, pos_x REAL NOT NULL, pos_y REAL NOT NULL, ori_x REAL NOT NULL, ori_y REAL NOT NULL);
  CREATE TABLE metadata (key TEXT NOT NULL PRIMARY KEY, value TEXT NOT NULL);
  CREATE TABLE geometry (hash INTEGER NOT NULL UNIQUE, wkt TEXT NOT NULL);
  CREATE TABLE frame_data (frame INTEGER NOT NULL, geometry_hash INTEGER NOT NULL);
  CREATE INDEX frame_id_idx ON trajectory_data (frame, id);`;
/** The key of the only geometry. */
const GEOMETRY = 1;

/** Writes version 2. */
export function sqliteWriter(path: string, sim: Simulation, fps: number): Writer {
  const floor = walkableArea(sim.world);
  const { left, bottom, right, top } = boundsOf(floor.flat(2));
  const database = new sqlite.Database(path);
  database.exec(SCHEMA);
  for (const [key, value] of Object.entries({ version: 2, fps, xmin: left, xmax: right, ymin: bottom, ymax: top }))
    database.run("INSERT INTO metadata VALUES (?, ?)", [key, String(value)]);
  database.run("INSERT INTO geometry VALUES (?, ?)", [GEOMETRY, floor.length > 0 ? writeWkt(floor) : "POLYGON EMPTY"]);
  const addRow = database.prepare("INSERT INTO trajectory_data VALUES (?, ?, ?, ?, ?, ?)");
  const close = (): void => {
    if (!database.isOpen) return;
    try {
      if (!addRow.isFinalized) addRow.finalize();
    } catch {
      // It repeats the last row's error, which has been thrown.
    }
    database.close();
  };
  return {
    write: onDisk(({ number, frame: { count, id, x, y, heading } }) => {
      database.run("INSERT INTO frame_data VALUES (?, ?)", [number, GEOMETRY]);
      for (let i = 0; i < count; i++)
        addRow.run([
          number,
          id[i],
          rounded(x[i]),
          rounded(y[i]),
          rounded(Math.cos(heading[i])),
          rounded(Math.sin(heading[i])),
        ]);
    }),
    finish: onDisk(() => {
      database.exec("COMMIT");
      close();
    }),
    close,
  };
}

/** SQLite's failures are the disk's, and are reported as those of a system call are. */
function onDisk<Args extends unknown[]>(action: (...args: Args) => void): (...args: Args) => void {
  return (...args) => {
    try {
      action(...args);
    } catch (error) {
      throw Object.assign(new Error(`SQLite could not write: ${messageOf(error)}. Is the disk full?`), {
        syscall: "write",
      });
    }
  };
}

/** Reads a copy, since SQLite puts its lock beside the file. */
export const openDatabase: OpenDatabase = async (bytes) => {
  const folder = mkdtempSync(join(tmpdir(), "crowdwright-"));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  try {
    writeFileSync(join(folder, "copy"), bytes);
    const database = new sqlite.Database(join(folder, "copy"));
    return {
      each(query, visit) {
        // Without shared memory, only this mode opens a file that was written with a write-ahead log.
        database.exec("PRAGMA locking_mode = EXCLUSIVE");
        const statement = database.prepare(query);
        try {
          for (const row of statement.iterate()) visit(row);
        } finally {
          statement.finalize();
        }
      },
      close() {
        database.close();
        remove();
      },
    };
  } catch (error) {
    remove();
    throw error;
  }
};
