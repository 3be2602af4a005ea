import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { messageOf } from "../../engine/errors.ts";
import * as crowdwright from "../../index.ts";
import { partsOf } from "../../world/catalogue.ts";
import type { ModBundle } from "./protocol.ts";

/** Loads mods, and traces errors back to their files. */
export class Mods {
  /** Every version that was loaded, by the address of its script: the timeline may still run an old one. */
  private readonly scripts = new Map<string, ModBundle>();
  private readonly fileOfPart = new Map<string, string>();

  async load(bundles: readonly ModBundle[]): Promise<crowdwright.Mod[]> {
    const mods: crowdwright.Mod[] = [];
    for (const bundle of bundles) {
      const address = URL.createObjectURL(new Blob([bundle.code], { type: "text/javascript" }));
      this.scripts.set(address, bundle);
      try {
        const exported: unknown = (await import(/* @vite-ignore */ address)).default(provide);
        if (exported === undefined)
          throw new Error("it has no default export. Write `export default defineSystem(...)`.");
        const parts = partsOf(exported);
        for (const { name } of parts) this.fileOfPart.set(name, bundle.file);
        mods.push(parts);
      } catch (error) {
        throw new Error(`${this.placeOf(error) ?? bundle.file}: ${messageOf(error)}`);
      } finally {
        URL.revokeObjectURL(address);
      }
    }
    return mods;
  }

  /** An error's message, after the file and line of the mod that caused it. */
  explain(error: unknown): string {
    const owner = error instanceof crowdwright.SystemError ? error.system.split("/")[0] : "";
    const place = this.placeOf(error) ?? this.fileOfPart.get(owner);
    return place ? `${place}: ${messageOf(error)}` : messageOf(error);
  }

  private placeOf(error: unknown): string | undefined {
    if (!(error instanceof Error)) return undefined;
    for (const [, address, line, column] of String(error.stack).matchAll(/(blob:\S+?):(\d+):(\d+)(?![\d/])/g)) {
      const bundle = this.scripts.get(address);
      const original =
        bundle && originalPositionFor(new TraceMap(bundle.map), { line: Number(line), column: Number(column) - 1 });
      if (original?.source) return `${original.source}, line ${original.line}`;
    }
    return this.placeOf(error.cause);
  }
}

function provide(name: string): unknown {
  if (name === "crowdwright") return crowdwright;
  throw new Error(`a page cannot import "${name}".`);
}
