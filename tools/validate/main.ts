// `npm run validate`: runs the experiments and the RiMEA tests, and remakes the tables and figures of
// docs/validation.md. Exits with 1 if a bound is missed.
import { rewritePage } from "../shared/pages.ts";
import { COLLISION } from "./open.ts";
import { circleSection, doorwaySection } from "./open-sections.ts";
import { bottleneckSection, corridorSection, rimeaSection } from "./sections.ts";

const PAGE = "docs/validation.md";

const sections = [];
for (const make of [bottleneckSection, doorwaySection, corridorSection, circleSection, rimeaSection]) {
  sections.push(await make());
  for (const table of Object.values(sections[sections.length - 1].tables)) console.log(`\n${table}`);
}

// The page shows the default solver, so a run with another leaves it alone.
if (!COLLISION) {
  for (const section of sections) rewritePage(PAGE, "validate", section);
  console.log(`\nRemade ${PAGE} in ${(performance.now() / 60_000).toFixed(1)} minutes.`);
}

const misses = sections.flatMap(({ misses }) => misses);
console.log(misses.length > 0 ? `MISSED: ${misses.join("; ")}.` : "Every bound holds.");
if (misses.length > 0) process.exitCode = 1;
