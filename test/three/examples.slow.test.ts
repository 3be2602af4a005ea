import { resolve } from "node:path";
import { build, preview } from "vite";
import { describe, expect, test } from "vitest";
import { CHROMIUM } from "../../tools/shared/programs.ts";
import { findColor, visit } from "../support/browser.ts";
import { folderWith } from "../support/command.ts";

describe.skipIf(!CHROMIUM)("in Chromium", () => {
  test("the guide's program draws people, and the dog in the game drives the sheep", async ({ onTestFinished }) => {
    const root = resolve("scenes/examples/three");
    const input = [`${root}/index.html`, `${root}/minimal.html`];
    const config = {
      root,
      configFile: false,
      logLevel: "error",
      build: { outDir: folderWith(), rolldownOptions: { input } },
    };
    await build(config);
    const server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
    onTestFinished(() => server.close());
    const [address] = server.resolvedUrls.local;

    const plain = await visit(`${address}minimal.html`);
    await expect.poll(async () => (await findColor(plain, 0x4391bc)).count, { timeout: 30_000 }).toBeGreaterThan(500);
    await plain.close();
    const game = await visit(address);
    await game.getByText("0 of 30").waitFor();
    const flock = async () => (await findColor(game, 0xe6e1d7)).x;
    await expect.poll(flock, { timeout: 30_000 }).toBeGreaterThan(0);
    const before = await flock();
    await game.mouse.move(400, 280);
    await expect.poll(flock, { timeout: 30_000 }).toBeGreaterThan(before + 25);
  });
});
