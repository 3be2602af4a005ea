// The programs that some tests and benchmarks need, if they are installed.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const ON_MAC = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

function find(given: string | undefined, names: string[], ...elsewhere: string[]): string | undefined {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  return (given ? [given] : [...onPath, ...elsewhere]).find(existsSync);
}

export const CHROMIUM = find(
  process.env.CHROMIUM,
  ["chromium", "chromium-browser", "google-chrome", "chrome.exe"],
  ON_MAC,
);
export const REDIS_SERVER = find(process.env.REDIS_SERVER, ["redis-server"]);
