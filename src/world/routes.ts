import type { Region } from "../geometry/region.ts";
import type { RouteSteps, Target } from "./plan.ts";

/** One step of a route: the targets to choose from. Routes share equal legs, and so their fields. */
export interface Leg {
  readonly targets: readonly Target[];
  readonly areas: readonly Region[];
}

/** The routes in use, numbered so that a component can name one. Route 0 has no steps. */
export class Routes {
  /** What a snapshot stores: adding these in order gives the same numbers. */
  readonly steps: RouteSteps[] = [];
  /** By route. */
  readonly legs: Leg[][] = [];
  private readonly targets: readonly Target[];
  private readonly numbers = new Map<string, number>();
  private readonly knownLegs = new Map<string, Leg>();

  constructor(targets: readonly Target[]) {
    this.targets = targets;
    this.add([]);
  }

  add(steps: RouteSteps): number {
    const key = steps.join(";");
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    this.numbers.set(key, this.steps.length);
    this.legs.push(steps.map((choice) => this.legOf(choice)));
    return this.steps.push(steps) - 1;
  }

  private legOf(choice: number[]): Leg {
    const targets = choice.map((index) => this.targets[index]);
    const leg = this.knownLegs.get(choice.join()) ?? { targets, areas: targets.map((target) => target.area) };
    this.knownLegs.set(choice.join(), leg);
    return leg;
  }
}
