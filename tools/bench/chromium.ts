// Runs the library as a page gets it: bundled, minified and served on loopback with cross-origin isolation.

import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { gzipSync } from "node:zlib";
import { rolldown } from "rolldown";
import { launchChromium } from "../shared/chromium.ts";
import type { PageTrial, runHall } from "./in-page.ts";

const ISOLATION = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };

/** Bundles and minifies a module. Returns the code of each chunk by its path, where the entry is `/main.js`. */
async function bundle(input: string): Promise<Map<string, string>> {
  const build = await rolldown({ input, platform: "browser" });
  const { output } = await build.generate({ minify: true, entryFileNames: "main.js" });
  return new Map(output.flatMap((file) => (file.type === "chunk" ? [[`/${file.fileName}`, file.code]] : [])));
}

/** Evaluates an expression in a fresh browser. `bytes` is the gzipped size of the scripts that it fetched. */
async function inPage<Outcome>(input: string, expression: string): Promise<{ outcome: Outcome; bytes: number }> {
  const files = await bundle(input);
  const fetched: string[] = [];
  const server = createServer(({ url = "" }, response) => {
    const code = files.get(url);
    if (code) fetched.push(code);
    response.writeHead(200, { ...ISOLATION, "Content-Type": code ? "text/javascript" : "text/html" }).end(code);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    const outcome = await page.evaluate<Outcome>(expression);
    return { outcome, bytes: fetched.reduce((sum, code) => sum + gzipSync(code).length, 0) };
  } finally {
    await browser.close();
    server.close();
  }
}

export async function hallInChromium(trial: PageTrial): ReturnType<typeof runHall> {
  const expression = `import("/main.js").then(({ runHall }) => runHall(${JSON.stringify(trial)}))`;
  return (await inPage<Awaited<ReturnType<typeof runHall>>>("tools/bench/in-page.ts", expression)).outcome;
}

/** Measures the time and the download from the import of the core entry to the end of a scene's first step. */
export async function startInChromium(scene: object): Promise<{ milliseconds: number; bytes: number }> {
  const { outcome, bytes } = await inPage<number>(
    "dist/src/index.js",
    `(async () => {
      const started = performance.now();
      (await (await import("/main.js")).createSimulation(${JSON.stringify(scene)})).step();
      return performance.now() - started;
    })()`,
  );
  return { milliseconds: outcome, bytes };
}
