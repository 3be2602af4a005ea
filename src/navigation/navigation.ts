import type { Floor } from "../geometry/floor.ts";
import type { Penalty } from "./penalties.ts";
import { Wayfinder } from "./wayfinder.ts";

/** A world's wayfinders: one for all, and one more for each model that sets penalties of its own. */
export class Navigation {
  private readonly penalties: readonly Penalty[];
  private shared: Wayfinder;
  private readonly own = new Map<number, readonly Penalty[]>();
  private readonly byModel: Wayfinder[];

  constructor(floor: Floor, penalties: readonly Penalty[], modelCount: number) {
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
    this.own.set(model, penalties);
    this.byModel[model] = new Wayfinder(
      this.shared.floor,
      [...this.penalties, ...penalties],
      true,
      this.byModel[model],
    );
  }

  /** @internal Ways are found on another floor from now on. */
  setShared(wayfinder: Wayfinder): void {
    this.shared = wayfinder;
    this.byModel.fill(this.shared);
    for (const [model, penalties] of this.own) this.setPenalties(model, penalties);
  }
}
