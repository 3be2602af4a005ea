import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
const ON_MAC = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));

export const CHROMIUM = (process.env.CHROMIUM ? [process.env.CHROMIUM] : [...onPath, ON_MAC]).find(existsSync);
