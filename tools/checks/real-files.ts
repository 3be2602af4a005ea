// Checks the readers against real files, which belong to others and are not part of the project: see docs/floor-plans.md.
import { join } from "node:path";
import { checkPlans } from "./real-plans.ts";
import { checkRecordings } from "./real-recordings.ts";

const [folder] = process.argv.slice(2);
if (!folder) throw new Error("Name the folder that holds plans/ and trajectories/.");
await checkPlans(join(folder, "plans"));
await checkRecordings(join(folder, "trajectories"));
