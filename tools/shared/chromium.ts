import { type Browser, chromium } from "playwright-core";
import { CHROMIUM } from "./programs.ts";

/** Starts a headless Chromium. With `webgl` it may draw in software, so it needs no graphics card. */
export function launchChromium({ webgl = false } = {}): Promise<Browser> {
  if (!CHROMIUM) throw new Error("Chromium was not found. Install it, or name it in CHROMIUM.");
  return chromium.launch({ executablePath: CHROMIUM, args: webgl ? ["--enable-unsafe-swiftshader"] : [] });
}
