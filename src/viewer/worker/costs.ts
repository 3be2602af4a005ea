import type { Simulation } from "../../index.ts";

/** A system's cost is its mean over about so many of the last steps. */
const MEMORY = 60;

/** What each system has cost lately, in milliseconds a step. */
export class Costs {
  private readonly means = new Map<string, number>();
  private readonly totals = new WeakMap<object, number>();

  /** Call it before each step. A system's first step is left out, since it makes tables and fields. */
  note({ runner }: Simulation): void {
    for (const entry of runner.running) {
      const before = this.totals.get(entry);
      this.totals.set(entry, entry.milliseconds);
      if (!before) continue;
      const mean = this.of(entry.slot.label);
      this.means.set(entry.slot.label, mean + (entry.milliseconds - before - mean) / MEMORY);
    }
  }

  of(label: string): number {
    return this.means.get(label) ?? 0;
  }
}
