// `npm run bench`: the tables of docs/performance.md, or those named after `--`. Exits with 1 if a target is missed.
import { cpus } from "node:os";
import { isMet, printTable, type Target } from "./rounds.ts";
import { SECTIONS } from "./sections.ts";

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const unknown = names.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) {
  console.error(`There is no section "${unknown}". Name any of: ${Object.keys(SECTIONS).join(", ")}.`);
  process.exit(2);
}

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
const targets: Target[] = [];
for (const name of names) targets.push(...(await SECTIONS[name as keyof typeof SECTIONS]()));
const rows = targets.map((target) => [
  target.name,
  target.least === undefined ? `at most ${target.most}` : `at least ${target.least}`,
  target.value.toPrecision(3),
  isMet(target) ? "met" : "MISSED",
]);
if (rows.length > 0) printTable("Targets", ["figure", "target", "measured", "verdict"], rows, 2);
if (!targets.every(isMet)) process.exitCode = 1;
