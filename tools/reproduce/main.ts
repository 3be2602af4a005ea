// `npm run reproduce [-- model...]`: runs the papers' studies, and remakes the tables and figures of docs/models.

import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { BIN } from "../shared/checkout.ts";
import { rewritePage } from "../shared/pages.ts";
import { demGroups } from "./dem-groups.ts";
import { fluid } from "./fluid.ts";
import { helbing } from "./helbing.ts";
import { helbingSimple } from "./helbing-simple.ts";
import { FOLDER, Outcome } from "./outcome.ts";
import type { Page } from "./page.ts";
import { socialForce } from "./social-force.ts";
import { swarm } from "./swarm.ts";

const PAGES = [socialForce, helbing, helbingSimple, demGroups, swarm, fluid];
const DOCS = "docs/models";

function runStudy(name: string): void {
  console.log(`\n${name}`);
  // Start from nothing, or an interrupted study would resume with runs made by older code.
  rmSync(join(FOLDER, name), { recursive: true, force: true });
  execFileSync(process.execPath, [BIN, "study", name, "--out", join(FOLDER, name)], {
    stdio: "inherit",
  });
}

async function rewrite({ model, make }: Page): Promise<void> {
  const file = join(DOCS, `${model}.md`);
  rewritePage(file, "reproduce", await make((study) => new Outcome(study)));
  console.log(`Remade ${file}.`);
}

const { positionals: models, values } = parseArgs({ allowPositionals: true, options: { reuse: { type: "boolean" } } });
const unknown = models.find((model) => !PAGES.some((page) => page.model === model));
if (unknown) {
  console.error(
    `There is no model "${unknown}". Name any of ${PAGES.map(({ model }) => model).join(", ")}, or none for all.`,
  );
  process.exit(2);
}
for (const page of PAGES.filter(({ model }) => models.length === 0 || models.includes(model))) {
  if (!values.reuse) for (const study of page.studies) runStudy(study);
  await rewrite(page);
}
console.log(`Took ${(performance.now() / 60_000).toFixed(1)} minutes. Each study's report is in ${FOLDER}/.`);
