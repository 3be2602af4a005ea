import type { Region } from "../geometry/region.ts";
import type { Target } from "./compiled-scene.ts";
import type { CoreStores } from "./core-stores.ts";
import type { RouteSteps, Step } from "./route-steps.ts";

const NOWHERE: readonly Region[] = [];

/** Some targets to choose from. Routes share equal choices, and so their fields. */
export interface Choice {
  /** Tells it from the world's other choices. */
  readonly number: number;
  readonly targets: readonly Target[];
  readonly areas: readonly Region[];
}

/** One step of a route. */
export interface Leg extends Omit<Step, "targets"> {
  /** By `Goal.pick`: all of its targets, then each alone. */
  readonly choices: readonly Choice[];
}

/** The routes in use, numbered so that a component can name one. Route 0 has no steps. */
export class Routes {
  /** What a snapshot stores: adding these in order gives the same numbers. */
  readonly steps: RouteSteps[] = [];
  /** By route. */
  readonly legs: Leg[][] = [];
  private readonly targets: readonly Target[];
  private readonly numbers = new Map<string, number>();
  private readonly choices = new Map<string, Choice>();

  constructor(targets: readonly Target[]) {
    this.targets = targets;
    this.add([]);
  }

  add(steps: RouteSteps): number {
    const key = JSON.stringify(steps);
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    this.numbers.set(key, this.steps.length);
    this.legs.push(steps.map((step) => this.legOf(Array.isArray(step) ? { targets: step } : step)));
    return this.steps.push(steps) - 1;
  }

  /** The areas of which an agent is heading for one. There are none if it has no route or is busy with a task. */
  goalAreas(Goal: CoreStores["Goal"], agent: number): readonly Region[] {
    if (Goal.route[agent] === 0 || Goal.busy[agent]) return NOWHERE;
    return this.legs[Goal.route[agent]][Goal.leg[agent]].choices[Goal.pick[agent]].areas;
  }

  private legOf({ targets, weights, task, loop }: Step): Leg {
    const choices = [targets, ...targets.map((target) => [target])].map((some) => this.choiceOf(some));
    return { choices, weights, task, loop };
  }

  private choiceOf(indices: number[]): Choice {
    const targets = indices.map((index) => this.targets[index]);
    const areas = targets.map((target) => target.area);
    const choice = this.choices.get(indices.join()) ?? { number: this.choices.size, targets, areas };
    this.choices.set(indices.join(), choice);
    return choice;
  }
}
