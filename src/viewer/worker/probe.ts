import type { Simulation } from "../../index.ts";
import { seriesColor } from "../../io/formats/colors.ts";
import type { Influence } from "./protocol.ts";
import type { Sketch } from "./sketch.ts";

/** The vectors that systems steer by. The velocity counts only where collisions change it. */
const VECTORS = ["Steering", "Course", "Stride", "Acceleration", "Velocity"];
/** A pedestrian thinks only in some steps, so what a system did is shown for this many seconds. */
export const INFLUENCE_SECONDS = 0.12;
const SLIGHT = 0.005;

/** Watches what each system does to one agent. */
export class Probe {
  private readonly seen = new Map<string, Omit<Influence, "color"> & { time: number }>();
  /** Each keeps its colour while the agent stays selected. */
  private readonly colors = new Map<string, number>();
  private id: number | undefined;

  /** Call it before each step. */
  watch(sim: Simulation, id: number | undefined): void {
    const { world, runner, time } = sim;
    if (id !== this.id) for (const map of [this.seen, this.colors]) map.clear();
    this.id = id;
    const agent = id === undefined ? undefined : world.entityOf(id);
    runner.observer = undefined;
    if (agent === undefined) return;
    const read = (): number[][] =>
      VECTORS.map((name) => ["x", "y"].map((axis) => world.storage.stores[name]?.[axis]?.[agent] ?? 0));
    let before = read();
    runner.observer = ({ slot: { label, system } }) => {
      const after = read();
      for (const [i, component] of VECTORS.entries()) {
        const isReset = label === "find-way" && component === "Steering";
        const [x, y] = after[i].map((value, axis) => value - (isReset ? 0 : before[i][axis]));
        const counts =
          component === "Velocity" ? system.pass === "collide" : !["begin-step", "take-substep"].includes(label);
        if (counts && Math.hypot(x, y) > SLIGHT)
          this.seen.set(`${label} ${component}`, { system: label, component, x, y, time });
      }
      before = after;
    };
  }

  /** In the order of the step. */
  influences({ time, runner }: Simulation): Influence[] {
    const order = runner.running.map(({ slot }) => slot.label);
    return [...this.seen.values()]
      .filter((each) => each.time < time && time - each.time < INFLUENCE_SECONDS + 1e-6)
      .sort((a, b) => order.indexOf(a.system) - order.indexOf(b.system))
      .map(({ time: _, ...each }) => {
        const color = this.colors.get(each.system) ?? seriesColor(this.colors.size + 1);
        this.colors.set(each.system, color);
        return { ...each, color };
      });
  }

  /** An arrow is as long, in metres, as the square root of its size: forces span several orders. */
  draw(sim: Simulation, x: number, y: number, sketch: Sketch): void {
    for (const influence of this.influences(sim)) {
      const size = Math.hypot(influence.x, influence.y);
      const scale = Math.min(4, 1.2 * Math.sqrt(size)) / size;
      sketch.bar(x, y, scale * influence.x, scale * influence.y, 0.05, influence.color, 4);
    }
  }
}
