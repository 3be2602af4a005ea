import type { World } from "../../index.ts";
import { POSE, type Poses } from "../../three/poses.ts";
import type { Sketch } from "./sketch.ts";

export const TRAIL_SECONDS = 6;
const INTERVAL = 0.3;
/** In a larger crowd only some leave a trail. */
const MOST_TRAILS = 1500;

/** Where agents have been lately. */
export class Trails {
  /** By id: x and y in turn, oldest first. */
  private places = new Map<number, number[]>();
  private step = 0;

  /** Call it before each step. After a jump in time it starts anew. */
  note(world: World): void {
    if (world.step !== this.step + 1) this.places.clear();
    this.step = world.step;
    if (world.step % world.stepsIn(INTERVAL) !== 0) return;
    const { Agent, Position } = world.components;
    const agents = world.population.agentsOf(-1);
    const stride = 2 ** Math.max(0, Math.ceil(Math.log2(agents.length / MOST_TRAILS)));
    const entries = agents
      .filter((agent) => Agent.id[agent] % stride === 0)
      .map((agent): [number, number[]] => {
        const earlier = this.places.get(Agent.id[agent])?.slice((-2 * TRAIL_SECONDS) / INTERVAL) ?? [];
        return [Agent.id[agent], [...earlier, Position.x[agent], Position.y[agent]]];
      });
    this.places = new Map(entries);
  }

  draw(world: World, { values }: Poses, sketch: Sketch): void {
    if (world.step !== this.step + 1) return;
    for (const [index, agent] of world.population.agentsOf(-1).entries()) {
      const earlier = this.places.get(world.components.Agent.id[agent]);
      if (!earlier) continue;
      const at = POSE.width * index;
      const trail = [...earlier, values[at + POSE.fromX], values[at + POSE.fromY]];
      for (let i = 2; i < trail.length; i += 2)
        sketch.line(trail[i - 2], trail[i - 1], trail[i], trail[i + 1], values[at + POSE.color]);
    }
  }
}
