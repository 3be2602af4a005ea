import type { Floor } from "../geometry/floor.ts";
import type { Penalty } from "./penalties.ts";
import { Wayfinder } from "./wayfinder.ts";

/** The wayfinders of so many floors are kept, so that a door that opens again costs nothing. */
const FLOORS_KEPT = 4;

/** A world's wayfinders: one for all, and one more for each model that sets penalties of its own. */
export class Navigation {
  private readonly penalties: readonly Penalty[];
  private shared: Wayfinder;
  /** By the key of their floor, the last used at the end. */
  private readonly recent = new Map<string, Wayfinder>();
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

  /** @internal Ways are found on another floor from now on. Equal floors have equal keys. */
  setFloor(key: string, floor: () => Floor): void {
    const { recent } = this;
    this.shared = recent.get(key) ?? new Wayfinder(floor(), this.penalties);
    recent.delete(key);
    recent.set(key, this.shared);
    if (recent.size > FLOORS_KEPT) recent.delete(recent.keys().next().value as string);
    this.byModel.fill(this.shared);
    for (const [model, penalties] of this.own) this.setPenalties(model, penalties);
  }
}
