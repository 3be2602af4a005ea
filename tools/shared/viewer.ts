import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Page } from "playwright-core";
import { BIN } from "./checkout.ts";
import { launchChromium } from "./chromium.ts";

/** Starts the built viewer with these arguments, and a blank page in Chromium. */
export async function openViewer(
  args: string[],
  viewport: { width: number; height: number },
): Promise<{ page: Page; address: string; close(): Promise<void> }> {
  const server = spawn(process.execPath, [BIN, "view", "--port", "0", ...args], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  process.on("exit", () => server.kill());
  const [address = ""] = /http\S+/.exec(String(await once(server.stdout, "data"))) ?? [];
  const browser = await launchChromium({ webgl: true });
  const page = await browser.newPage({ viewport });
  page.setDefaultTimeout(180_000);
  const close = (): Promise<void> => {
    server.kill();
    return browser.close();
  };
  return { page, address, close };
}
