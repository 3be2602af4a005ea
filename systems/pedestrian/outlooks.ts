import type { Block, LoopArguments, World } from "../../src/world/api.ts";

/** What each makes of its neighbours. Fellows are those who go to the same place or in the same direction. src/kernels/pedestrian/rows.ts has the same layout. */
export const OUTLOOK = {
  /** The turn to the left, as a tangent, that avoids those whom it would run into. */
  swerve: 0,
  /** Away from those who are too near; 1 for each who touches it. */
  pushX: 1,
  pushY: 2,
  /** Fellows, by nearness: those behind less those ahead, and those to the right less those to the left. */
  backlog: 3,
  lean: 4,
  /** Those who come toward it in its lane: those to the right less those to the left, and all. */
  against: 5,
  oncoming: 6,
  /** Out of the path of those who outrank it. */
  asideX: 7,
  asideY: 8,
  /** Those in range, per m². */
  density: 9,
  /** The free metres along its course. */
  gap: 10,
  /** The highest rank of those whom it steps aside for, and of the fellows beside it. */
  yieldRank: 11,
  fellowRank: 12,
  /** Away from the walls; 1 when it touches one. */
  wallX: 13,
  wallY: 14,
  width: 15,
} as const;

/** Each pedestrian looks and picks its stride this often, in seconds, or in every step if steps are longer. They take turns. */
const THINKING_TIME = 0.1;

type Thought = "lookAround" | "passCorners" | "giveBerth" | "swerve" | "keepGap" | "giveWay";

/** What `look-around` hands on to the systems that follow it. */
export class Outlooks {
  /** The seconds since this step's thinkers last thought. */
  readonly dt: number;
  readonly stepsBetweenThoughts: number;
  /** Each thinker has a slot, with its entity and its row. */
  count = 0;
  readonly thinkers: Block<"i32">;
  readonly rows: Block<"f32">;
  private readonly world: World;

  constructor(world: World) {
    this.stepsBetweenThoughts = Math.max(1, Math.floor(THINKING_TIME / world.dt + 1e-6));
    this.dt = this.stepsBetweenThoughts * world.dt;
    this.thinkers = world.heap.allocate("i32", 0);
    this.rows = world.heap.allocate("f32", 0);
    this.world = world;
  }

  /** Gives a slot to each entity that is marked. It may move the heap's arrays. */
  seat(marks: Block<"u8">): void {
    const { heap, loops } = this.world;
    const { byteOffset, length } = loops.marked(marks.array);
    if (length > this.thinkers.array.length) {
      const room = Math.ceil(1.05 * length) + 64;
      heap.resize([this.thinkers], room);
      heap.resize([this.rows], OUTLOOK.width * room);
    }
    this.thinkers.array.set(new Int32Array(heap.memory.buffer, byteOffset, length));
    this.count = length;
  }

  /** Runs a loop over the slots, which takes the thinkers and their rows before these arguments. */
  think<Loop extends Thought>(
    loop: Loop,
    ...args: LoopArguments[Loop] extends [number, number, ...infer Rest] ? Rest : never
  ): void {
    const all = [this.thinkers.array.byteOffset, this.rows.array.byteOffset, ...args];
    this.world.loops.over(this.count, loop, ...(all as LoopArguments[Loop]));
  }
}

export const outlooksOf = (world: World, { model }: { model: number }): Outlooks => world.shared(Outlooks, model);

/** How much of the way to its goal a value goes in `dt`, if it takes this many seconds. */
export const blendOf = ({ dt }: { dt: number }, seconds: number): number => Math.min(1, dt / seconds);
