// Checks the repository in the working directory against the layer table, and for import circles.
import { checkLayers } from "./check-layers.ts";
import { checkCircles } from "./circles.ts";
import { readSourceFiles } from "./source-files.ts";

const files = readSourceFiles();
const problems = [...files.flatMap(checkLayers), ...checkCircles(files)];
if (problems.length > 0) {
  console.error([...problems, "The layer table is in tools/lint/layers.ts."].join("\n"));
  process.exitCode = 1;
} else {
  console.log(`Checked the imports of ${files.length} files.`);
}
