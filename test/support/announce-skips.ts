import { CHROMIUM, REDIS_SERVER } from "../../tools/shared/programs.ts";

export default function announceSkips() {
  for (const [variable, path] of Object.entries({ CHROMIUM, REDIS_SERVER })) {
    if (path) continue;
    const name = variable.toLowerCase().replace("_", "-");
    if (process.env.NO_SKIPS) throw new Error(`NO_SKIPS is set, and ${name} was not found.`);
    console.warn(
      `${name} was not found, so the tests that need it are skipped. Install it, or set ${variable} to its path.`,
    );
  }
}
