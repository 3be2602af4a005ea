// SQLite in a page, with sql.js.
import initSqlJs from "sql.js";
import wasm from "sql.js/dist/sql-wasm-browser.wasm?url";
import type { OpenDatabase } from "../../io/recordings/read-sqlite.ts";

export const openDatabase: OpenDatabase = async (bytes) => {
  const { Database } = await initSqlJs({ locateFile: () => wasm });
  const database = new Database(bytes);
  return {
    each: (query, visit) => void database.each(query, [], visit, () => {}),
    close: () => database.close(),
  };
};
