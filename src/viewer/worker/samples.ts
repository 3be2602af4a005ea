import { mean, sum } from "d3-array";
import { GoalStatus, type Simulation } from "../../index.ts";
import type { Sample } from "./protocol.ts";
import { densityAt, withNeighbours } from "./readings.ts";

const MOST_SAMPLES = 600;
/** The means are taken over about so many of those who walk. */
const WALKERS = 200;

/** The figures for the plots. When they are too many, every other one goes. */
export class Samples {
  list: Sample[] = [];
  private seconds = 0.5;

  /** Call it before each step. */
  note({ world, runner, time }: Simulation): void {
    const last = this.list[this.list.length - 1];
    if (last && time < last.time + this.seconds - 1e-6) return;
    const { Goal, Velocity } = world.components;
    const all = world.population.agentsOf(-1).filter((agent) => Goal.status[agent] === GoalStatus.walking);
    const walkers = all.filter((_, i) => i % Math.ceil(all.length / WALKERS) === 0);
    const lines = runner.running.find(({ slot }) => slot.label === "measure-lines")?.state as { times: number[] }[];
    this.list.push({
      time,
      arrivals: sum(world.population.counts, ({ goals }) => goals),
      crossings: sum(lines, ({ times }) => times.length),
      density: withNeighbours(world, () => mean(walkers, (agent) => densityAt(world, agent))) ?? null,
      speed: mean(walkers, (agent) => Math.hypot(Velocity.x[agent], Velocity.y[agent])) ?? null,
    });
    if (this.list.length <= MOST_SAMPLES) return;
    this.list = this.list.filter((_, i) => i % 2 === 0);
    this.seconds *= 2;
  }

  dropAfter(time: number): void {
    this.list = this.list.filter((sample) => sample.time <= time);
  }
}
