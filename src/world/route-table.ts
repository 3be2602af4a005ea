import type { Block } from "../engine/heap.ts";
import type { KernelRuntime } from "../engine/kernel-runtime.ts";
import { clamp } from "../engine/math.ts";
import type { Choice, Routes } from "./routes.ts";

const FURTHEST = 2e9;

/**
 * The routes as one array of integers, for the kernels. It starts with an offset for each route. That leads to an
 * offset for each leg, that to an offset for each value of `Goal.pick`, and that to a choice. A choice is its number,
 * its count of targets, and each target's bounding box in millimetres.
 */
export class RouteTable {
  readonly block: Block<"i32">;
  private readonly runtime: KernelRuntime;
  private readonly routes: Routes;
  /** The number of routes that are in the table. */
  private written = 0;
  /** The number of routes whose offsets fit at the start of the table. */
  private capacity = 0;
  /** The number of entries in use. */
  private end = 0;
  private readonly offsets = new Map<Choice, number>();

  constructor(runtime: KernelRuntime, routes: Routes) {
    this.runtime = runtime;
    this.routes = routes;
    this.block = runtime.heap.allocate("i32", 0);
    runtime.bind("routeTable", this.block);
  }

  /** Writes the routes that are new to the table. It may move the heap's arrays. */
  refresh(): void {
    const { legs } = this.routes;
    if (legs.length > this.capacity) {
      [this.written, this.capacity, this.end] = [0, 2 * legs.length, 2 * legs.length];
      this.offsets.clear();
    }
    for (; this.written < legs.length; this.written++) {
      const offset = this.append(
        legs[this.written].map(({ choices }) => this.append(choices.map((choice) => this.offsetOf(choice)))),
      );
      this.block.array[this.written] = offset;
    }
  }

  private offsetOf(choice: Choice): number {
    const boxes = (): number[] =>
      choice.areas.flatMap(({ bounds: { left, bottom, right, top } }) =>
        [1000 * left - 2, 1000 * bottom - 2, 1000 * right + 2, 1000 * top + 2].map((side) =>
          clamp(side, -FURTHEST, FURTHEST),
        ),
      );
    const offset = this.offsets.get(choice) ?? this.append([choice.number, choice.areas.length, ...boxes()]);
    this.offsets.set(choice, offset);
    return offset;
  }

  private append(values: readonly number[]): number {
    const { block, end } = this;
    this.end += values.length;
    if (this.end > block.array.length) this.runtime.heap.resize([block], 2 * this.end);
    block.array.set(values, end);
    return end;
  }
}
