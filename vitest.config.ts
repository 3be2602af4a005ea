import { existsSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { defineConfig, type Plugin } from "vitest/config";

const ROOT = import.meta.dirname;
/** Both tiers. `npm test` leaves out the files named `*.slow.test.ts`, and `npm run test:slow` runs only those. */
const TESTS = ["test/!(install)/*.test.ts"];
const source = { alias: [{ find: /^crowdwright$/, replacement: join(ROOT, "src/index.ts") }] };

/** Has the tests import each module's built form, which runs several times as fast as transformed source. */
const built: Plugin = {
  name: "built",
  enforce: "pre",
  resolveId(name, importer = ROOT) {
    if (!/^\..*\.ts$/.test(name)) return undefined;
    const file = join(ROOT, "dist", relative(ROOT, resolve(dirname(importer), name))).replace(/ts$/, "js");
    return existsSync(file) ? file : undefined;
  },
};

export default defineConfig({
  test: {
    // The default leaves a core idle, which on two cores is half of them.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 400_000,
    globalSetup: "test/support/announce-skips.ts",
    server: { deps: { external: [/\/dist\//] } },
    projects: [
      {
        extends: true,
        plugins: [built],
        test: { name: "built", include: TESTS, isolate: false, setupFiles: "test/support/fresh-modules.ts" },
      },
      // The same tests with no build in between, for working on the source.
      { extends: true, resolve: source, test: { name: "source", include: TESTS } },
      { extends: true, resolve: source, test: { name: "install", include: ["test/install/*.test.ts"] } },
    ],
  },
});
