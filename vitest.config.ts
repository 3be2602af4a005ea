import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const SOURCE = { find: /^crowdwright$/, replacement: fileURLToPath(new URL("src/index.ts", import.meta.url)) };
/** These only use the front door, and run several times as fast on the built package as on transformed source. */
const LONG_RUNS = ["test/validation.test.ts"];

export default defineConfig({
  test: {
    // The default leaves a core idle, which on two cores is half of them.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 400_000,
    globalSetup: "test/support/announce-browser.ts",
    projects: [
      {
        extends: true,
        resolve: { alias: [SOURCE] },
        test: { name: "source", include: ["test/*.test.ts"], exclude: LONG_RUNS },
      },
      { extends: true, test: { name: "built", include: LONG_RUNS, server: { deps: { external: [/\/dist\//] } } } },
      { extends: true, test: { name: "install", include: ["test/install/*.test.ts"] } },
    ],
  },
});
