import type { Floor } from "../geometry/floor.ts";
import type { Penalty } from "./penalties.ts";
import { Wayfinder } from "./wayfinder.ts";

/** A world's wayfinders: one for all, and one more for each model that sets penalties of its own. */
export class Navigation {
  private readonly floor: Floor;
  private readonly penalties: readonly Penalty[];
  private readonly shared: Wayfinder;
  private readonly byModel: Wayfinder[];

  constructor(floor: Floor, penalties: readonly Penalty[], modelCount: number) {
    this.floor = floor;
    this.penalties = penalties;
    this.shared = new Wayfinder(floor, penalties);
    this.byModel = new Array<Wayfinder>(modelCount).fill(this.shared);
  }

  /** @internal */
  wayfinderOf(model: number): Wayfinder {
    return this.byModel[model];
  }

  /**
   * Gives one model's agents these penalty areas on top of the scene's, and has its fields made anew.
   * They are not saved: keep what they are made from in the system's `state`, and set them in `setup`.
   */
  setPenalties(model: number, penalties: readonly Penalty[]): void {
    if (this.byModel[model] === this.shared) this.byModel[model] = new Wayfinder(this.floor, this.penalties, true);
    this.byModel[model].setExtraPenalties(penalties);
  }

  /** @internal */
  forgetUnusedPoints(): void {
    for (const wayfinder of new Set(this.byModel)) wayfinder.forgetUnusedPoints();
  }
}
