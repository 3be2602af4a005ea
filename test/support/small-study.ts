// A study of twelve short runs, through the command.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { csvParse } from "d3-dsv";
import { crowdwright, folderWith } from "./command.ts";
import { line, rect, room } from "./scenes.ts";

export const SCENE = room({
  crowds: [{ name: "class", area: rect(10, 1, 16, 9), count: 5, route: ["out"] }],
  measure: { lines: { door: line(18, 0, 18, 10) } },
});
const STUDY = {
  version: 1,
  scene: "plans/room.json",
  seeds: 3,
  vary: { model: ["swarm", "helbing"], "crowds.0.count": [8, 4] },
};

/** Runs the study with these keys changed, in a new folder that also holds `files`. */
export function study(changes, args = [], files = {}) {
  const folder = folderWith({ "work/study.json": { ...STUDY, ...changes }, "work/plans/room.json": SCENE, ...files });
  const result = crowdwright(folder, "study", "work/study.json", "--out", "out/deep", ...args);
  const read = (file) => readFileSync(join(folder, "out/deep", file), "utf8");
  return { ...result, folder, read, rows: () => csvParse(read("runs.csv")) };
}
