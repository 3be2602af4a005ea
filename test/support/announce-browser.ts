import { CHROMIUM } from "./chromium.ts";

export default function announceBrowser() {
  if (CHROMIUM) return;
  if (process.env.REQUIRE_CHROMIUM) throw new Error("REQUIRE_CHROMIUM is set, and Chromium was not found.");
  console.warn("Chromium was not found, so the browser tests are skipped. Install it, or set CHROMIUM to its path.");
}
