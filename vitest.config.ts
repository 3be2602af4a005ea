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

/** Projects get these by a spread and not by `extends`, which would copy `maxWorkers` and so override the flag. */
const common = { testTimeout: 120_000, hookTimeout: 400_000, server: { deps: { external: [/\/dist\//] } } };

export default defineConfig({
  test: {
    // The default leaves a core idle, which on two cores is half of them.
    maxWorkers: "100%",
    globalSetup: "test/support/announce-skips.ts",
    projects: [
      {
        plugins: [built],
        test: { ...common, name: "built", include: TESTS, isolate: false, setupFiles: "test/support/fresh-modules.ts" },
      },
      // The same tests with no build in between, for working on the source.
      { resolve: source, test: { ...common, name: "source", include: TESTS } },
      { resolve: source, test: { ...common, name: "install", include: ["test/install/*.test.ts"] } },
    ],
  },
});
