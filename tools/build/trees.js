// Parses the built-in formulas as they stand in dist/, and writes their trees into dist/systems/trees.js.
// It is JavaScript, since it must load the built files as they are, with no transpiler between.
import { writeFileSync } from "node:fs";
import { parseFunctions, syntaxOf } from "../../dist/src/engine/formulas/syntax.js";
import { builtInFormulas } from "../../dist/systems/index.js";

const shapes = [];

/** See `adoptTrees`. Positions serve only error messages, so they are left out. */
function pack(value) {
  if (Array.isArray(value)) return value.map(pack);
  if (typeof value !== "object" || value === null) return value;
  const keys = Object.keys(value).filter(
    (key) => !["type", "start", "end", "raw"].includes(key) && (key === "value" || value[key] !== false),
  );
  const shape = [value.type, ...keys];
  if (!shapes.some((each) => `${each}` === `${shape}`)) shapes.push(shape);
  return { n: [shapes.findIndex((each) => `${each}` === `${shape}`), ...keys.map((key) => pack(value[key]))] };
}

await parseFunctions(builtInFormulas());
const trees = builtInFormulas().map((formula) => pack(syntaxOf(formula).tree));
writeFileSync(
  "dist/systems/trees.js",
  `export const BUILT_IN_TREES = ${JSON.stringify(JSON.stringify([shapes, ...trees]))};\n`,
);
