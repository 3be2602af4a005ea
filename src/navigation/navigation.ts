import type { Floor } from "../geometry/floor.ts";
import type { Penalty } from "./penalties.ts";
import { Wayfinder } from "./wayfinder.ts";

/**
 * Holds a world's floor fields and navigation meshes. All models share one set, except that a model with penalty areas
 * of its own gets its own.
 */
export class Navigation {
  private readonly penalties: readonly Penalty[];
  private shared: Wayfinder;
  private readonly own = new Map<number, readonly Penalty[]>();
  private readonly byModel: Wayfinder[];

  /** Makes the navigation of a floor. A world does this itself: use `world.navigation`. */
  constructor(floor: Floor, penalties: readonly Penalty[], modelCount: number) {
    this.penalties = penalties;
    this.shared = new Wayfinder(floor, penalties);
    this.byModel = new Array<Wayfinder>(modelCount).fill(this.shared);
  }

  /** @internal The wayfinder that a model's agents use. */
  wayfinderOf(model: number): Wayfinder {
    return this.byModel[model];
  }

  /**
   * Gives one model's agents these penalty areas on top of the scene's, in place of those set before. The model's floor
   * fields are then rebuilt, which is slow, so do not call it in every step. The areas are not saved: keep what they
   * are made from in the system's `state`, and set them again in `setup`.
   *
   * @example
   * world.navigation.setPenalties(model, [{ area: Region.rect([4, 0], [6, 3]), cost: 3 }]);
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

  /** @internal Switches all models to the floor of this wayfinder. Their own penalty areas stay. */
  setShared(wayfinder: Wayfinder): void {
    this.shared = wayfinder;
    this.byModel.fill(this.shared);
    for (const [model, penalties] of this.own) this.setPenalties(model, penalties);
  }
}
