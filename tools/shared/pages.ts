// Writes measured tables and figures into the docs.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { withTable } from "./markdown.ts";

/** The measured parts of a page. */
export interface PageParts {
  /** Markdown, by the name of its marked place in the page. */
  tables: Record<string, string>;
  /** SVG, by the name of its file without the extension. */
  figures: Record<string, string>;
}

/** Fills the places that a page marks for this npm script, and writes the figures to `figures/` beside the page. */
export function rewritePage(file: string, script: string, { tables, figures }: PageParts): void {
  let text = readFileSync(file, "utf8");
  for (const [name, markdown] of Object.entries(tables)) text = withTable(text, name, markdown, script);
  writeFileSync(file, text);
  const folder = join(dirname(file), "figures");
  mkdirSync(folder, { recursive: true });
  for (const [name, svg] of Object.entries(figures)) writeFileSync(join(folder, `${name}.svg`), `${svg.trimEnd()}\n`);
}
