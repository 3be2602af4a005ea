import type { Region } from "../geometry/region.ts";
import type { Target } from "./compiled-scene.ts";
import type { CoreStores } from "./core-stores.ts";
import type { RouteSteps, Step } from "./route-steps.ts";

const NOWHERE: readonly Region[] = [];

/** A set of targets, of which an agent must reach one. Routes share equal choices, and so share floor fields. */
export interface Choice {
  /** A number that no other choice in this world has. */
  readonly number: number;
  /** The targets to choose from. */
  readonly targets: readonly Target[];
  /** The area of each target. Pass this very array to `ways.toAreas`, since floor fields are cached by its identity. */
  readonly areas: readonly Region[];
}

/** One step of a route, as `goals.legOf` returns it. */
export interface Leg extends Omit<Step, "targets"> {
  /** The step's choices, indexed by `Goal.pick`. Entry 0 has all of its targets, and entry n the nth target alone. */
  readonly choices: readonly Choice[];
}

/** The routes in use, numbered so that a component can name one. Route 0 has no steps. */
export class Routes {
  /** The steps of each route, which snapshots store. Adding them in order gives the routes the same numbers. */
  readonly steps: RouteSteps[] = [];
  /** The legs of each route, indexed by `Goal.route` and then by `Goal.leg`. */
  readonly legs: Leg[][] = [];
  private readonly targets: readonly Target[];
  private readonly numbers = new Map<string, number>();
  private readonly choices = new Map<string, Choice>();

  constructor(targets: readonly Target[]) {
    this.targets = targets;
    this.add([]);
  }

  /** Returns the number of the route with these steps, and adds the route if it is new. */
  add(steps: RouteSteps): number {
    const key = JSON.stringify(steps);
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    this.numbers.set(key, this.steps.length);
    this.legs.push(steps.map((step) => this.legOf(Array.isArray(step) ? { targets: step } : step)));
    return this.steps.push(steps) - 1;
  }

  /** The areas that an agent is heading for. There are none if it has no route or is busy with a task. */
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
