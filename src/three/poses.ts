// How a crowd is handed to the graphics card. It needs no three, so a worker can pack it.
import { GoalStatus } from "../../components/goal.ts";
import { colorIndex, seriesColor } from "../io/formats/colors.ts";
import type { Frame } from "../simulation/frame.ts";
import { headingsOf } from "../simulation/heading.ts";
import type { Simulation } from "../simulation/simulation.ts";

/** One agent's floats. It is drawn between two moments, `from` and now. Positions count from the world's origin. */
export const POSE = {
  fromX: 0,
  fromY: 1,
  x: 2,
  y: 3,
  /** In radians, and never half a turn apart. */
  fromHeading: 4,
  heading: 5,
  /** The phase of the walk, in radians. */
  fromPhase: 6,
  phase: 7,
  radius: 8,
  /** In m/s. */
  speed: 9,
  /** 0xRRGGBB, which a float holds exactly. */
  color: 10,
  /** A `Role`, plus a fraction that varies its looks. */
  role: 11,
  width: 12,
} as const;

export const Role = { ordinary: 0, leader: 1, fallen: 2 } as const;

export interface Poses {
  count: number;
  values: Float32Array;
  /** Left, bottom, right and top. */
  bounds: [number, number, number, number];
}

/** The colour of the agent at this index of a frame, as 0xRRGGBB. */
export type ColorOf = (frame: Readonly<Frame>, index: number) => number;

/** Two steps, in metres. */
const GAIT_CYCLE = 1.4;
/** Slower than this, in m/s, a heading that only follows the velocity is noise. */
const SHUFFLING = 0.15;
const TURN = 2 * Math.PI;

/** Packs frames, and remembers the last so that each agent moves on from where it was drawn. */
export class Poser {
  private ids = new Uint32Array(0);
  private values = new Float32Array(0);
  private spare = new Float32Array(0);
  private count = 0;

  /** The result is overwritten by the call after the next. */
  pack(sim: Simulation, blend: number, colorOf?: ColorOf): Poses {
    const frame = sim.frame(blend);
    const { origin, factions, population, storage, components } = sim.world;
    const { Leader } = storage.stores;
    const Heading = headingsOf(sim.world);
    const agents = population.agentsOf(-1);
    const { count, id, vx, vy } = frame;
    const { ids, values: old } = this;
    const values = this.spare.length >= POSE.width * count ? this.spare : new Float32Array(2 * POSE.width * count);
    const bounds: Poses["bounds"] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let i = 0, known = 0; i < count; i++) {
      while (known < this.count && ids[known] < id[i]) known++;
      const isKnown = known < this.count && ids[known] === id[i];
      const at = POSE.width * i;
      const was = POSE.width * known;
      const x = frame.x[i] - origin.x;
      const y = frame.y[i] - origin.y;
      const speed = Math.sqrt(vx[i] * vx[i] + vy[i] * vy[i]);
      const quirk = (id[i] * 0.618034) % 1;
      const fromX = isKnown ? old[was + POSE.x] : x;
      const fromY = isKnown ? old[was + POSE.y] : y;
      const fromHeading = isKnown ? old[was + POSE.heading] % TURN : frame.heading[i];
      const fromPhase = isKnown ? old[was + POSE.phase] % TURN : TURN * quirk;
      const walked = Math.sqrt((x - fromX) * (x - fromX) + (y - fromY) * (y - fromY));
      const turn = frame.heading[i] - fromHeading;
      const facesOwnWay = Boolean(Heading?.x?.[agents[i]] || Heading?.y?.[agents[i]]);
      const hasFallen = components.Goal.status[agents[i]] === GoalStatus.fallen;
      const share = facesOwnWay ? 1 : speed < SHUFFLING ? 0 : Math.min(1, 5 * walked);
      values[at + POSE.fromX] = fromX;
      values[at + POSE.fromY] = fromY;
      values[at + POSE.x] = x;
      values[at + POSE.y] = y;
      values[at + POSE.fromHeading] = fromHeading;
      values[at + POSE.heading] = fromHeading + share * (turn - TURN * Math.round(turn / TURN));
      values[at + POSE.fromPhase] = fromPhase;
      values[at + POSE.phase] = fromPhase + (TURN * walked) / (GAIT_CYCLE * Math.max(0.4, Math.sqrt(speed / 1.3)));
      values[at + POSE.radius] = frame.radius[i];
      values[at + POSE.speed] = speed;
      values[at + POSE.color] = colorOf
        ? colorOf(frame, i) & 0xffffff
        : seriesColor(colorIndex(frame, i, factions.length - 1));
      values[at + POSE.role] =
        (hasFallen ? Role.fallen : Leader?.pull?.[agents[i]] ? Role.leader : Role.ordinary) + 0.99 * quirk;
      if (x < bounds[0]) bounds[0] = x;
      if (y < bounds[1]) bounds[1] = y;
      if (x > bounds[2]) bounds[2] = x;
      if (y > bounds[3]) bounds[3] = y;
    }
    if (ids.length < count) this.ids = new Uint32Array(2 * count);
    this.ids.set(id.subarray(0, count));
    [this.values, this.spare, this.count] = [values, old, count];
    return { count, values, bounds };
  }
}
