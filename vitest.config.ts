import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: [{ find: /^crowdwright$/, replacement: fileURLToPath(new URL("src/index.ts", import.meta.url)) }] },
  test: {
    // The default leaves a core idle, which on two cores is half of them.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 300_000,
    globalSetup: "test/support/announce-browser.ts",
    projects: [
      { extends: true, test: { name: "product", include: ["test/*.test.ts"] } },
      { extends: true, test: { name: "install", include: ["test/install/*.test.ts"] } },
    ],
  },
});
