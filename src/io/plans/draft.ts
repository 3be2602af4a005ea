// What every reader of plans is given, and what it makes.

import type { Polygon } from "../../geometry/polygons.ts";
import type { Point } from "../../geometry/segments.ts";
import type { Scene, SceneCrowd } from "../../scene/schema.ts";
import type { Unit } from "../formats/missing-option.ts";

/** Reads a file that the plan names, by its path from the plan's folder. Undefined if there is none. */
export type ReadBeside = (path: string) => Promise<Uint8Array | undefined>;

export interface Choices {
  unit?: Unit;
  tile?: number;
  /** Without them, a reader goes by the names that are usual in its format. */
  solid?: readonly string[];
  walkable?: readonly string[];
  read: ReadBeside;
}

/** A plan as its file has it, in metres with y up. Its polygons may overlap and be untidy. */
export class Draft {
  walkable: Polygon[] = [];
  solids: Polygon[] = [];
  walls: Point[][] = [];
  readonly targets = new Map<string, { area: Polygon[]; stay?: boolean }>();
  readonly measuringAreas = new Map<string, Polygon[]>();
  /** One with no count gets one by its area, and one with no route makes for the nearest target. */
  readonly crowds: (Omit<SceneCrowd, "area"> & { name: string; area?: Polygon[] })[] = [];
  settings: Pick<Scene, "name" | "duration" | "script"> = {};
  readonly notes: string[] = [];
  /** How many of each kind of thing were left out. */
  readonly skipped = new Map<string, number>();
  private readonly uses = new Map<string, number>();

  skip(what: string, count = 1): void {
    if (count > 0) this.skipped.set(what, (this.skipped.get(what) ?? 0) + count);
  }

  /** This name the first time, and then with a number. */
  freeName(name: string): string {
    let free = name;
    for (let number = this.uses.get(name) ?? 1; this.uses.has(free) || free === "spawned"; free = `${name}-${number}`) {
      this.uses.set(name, ++number);
    }
    this.uses.set(free, 1);
    return free;
  }
}
