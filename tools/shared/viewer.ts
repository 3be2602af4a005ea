import { spawn } from "node:child_process";
import { once } from "node:events";
import { chromium, type Page } from "playwright-core";
import { CHROMIUM } from "./programs.ts";

/** Starts the built viewer with these arguments, and a blank page in Chromium. */
export async function openViewer(
  args: string[],
  viewport: { width: number; height: number },
): Promise<{ page: Page; address: string; close(): Promise<void> }> {
  if (!CHROMIUM) throw new Error("Chromium was not found. Install it, or name it in CHROMIUM.");
  const server = spawn(process.execPath, ["dist/src/cli/main.js", "view", "--port", "0", ...args], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  process.on("exit", () => server.kill());
  const [address = ""] = /http\S+/.exec(String(await once(server.stdout, "data"))) ?? [];
  const browser = await chromium.launch({ executablePath: CHROMIUM, args: ["--enable-unsafe-swiftshader"] });
  const page = await browser.newPage({ viewport });
  page.setDefaultTimeout(180_000);
  const close = (): Promise<void> => {
    server.kill();
    return browser.close();
  };
  return { page, address, close };
}
