import type { Block, World } from "../../src/world/api.ts";

/** What the pair loop knows of each agent. src/kernels/outlook.ts has the same layouts. */
export const WALKER = {
  velocityX: 0,
  velocityY: 1,
  courseX: 2,
  courseY: 3,
  radius: 4,
  rank: 5,
  /** Those with the same number go to the same place, or are companions. NaN matches nobody. */
  stream: 6,
  group: 7,
  /** The direction and the speed that it reckons with. */
  wishX: 8,
  wishY: 9,
  speed: 10,
  /** How far it looks, in metres; 0 for one who does not look in this step. */
  range: 11,
  /** The metres beside its body in which a fellow counts as being ahead. */
  lane: 12,
  width: 13,
} as const;

/** What each makes of its neighbours. Fellows are those who go to the same place or in the same direction. */
export const OUTLOOK = {
  /** Those in range, per m². */
  density: 0,
  /** The turn to the left, as a tangent, that avoids those whom it would run into. */
  swerve: 1,
  /** Away from those who are too near; 1 for each who touches it. */
  pushX: 2,
  pushY: 3,
  /** Fellows, by nearness: those behind less those ahead, and those to the right less those to the left. */
  backlog: 4,
  lean: 5,
  /** Those who come toward it in its lane: those to the right less those to the left, and all. */
  against: 6,
  oncoming: 7,
  /** The free metres along its course. */
  gap: 8,
  /** Out of the path of those who outrank it. */
  asideX: 9,
  asideY: 10,
  /** The highest rank of these, and of the fellows beside it. */
  yieldRank: 11,
  fellowRank: 12,
  /** Away from the walls; 1 when it touches one. */
  wallX: 13,
  wallY: 14,
  width: 15,
} as const;

/** The pair loop's parameters, in order. `per` marks a reciprocal. */
// biome-ignore format: as in the kernel
export const SETTINGS = [
  "wallRange", "bias", "margin", "perHorizon", "overtaking", "dodging", "perSpace", "perLane", "nudge", "oncomingGap",
  "perReach", "pathMargin", "perBackReach",
] as const;

/** The rank of those who never give way: players, the fallen, and agents of other models. */
export const UNYIELDING = 1e6;

/** Each pedestrian looks and picks its stride this often, in seconds, or in every step if steps are longer. They take turns. */
const THINKING_TIME = 0.1;

/** What `look-around` hands on to the systems that follow it. */
export class Outlooks {
  /** Those who think in this step, and the seconds since they last did. */
  readonly thinkers: number[] = [];
  readonly dt: number;
  readonly stepsBetweenThoughts: number;
  /** A row for each entity. Only the thinkers' are filled. */
  readonly rows: Block<"f32">;

  constructor(world: World) {
    this.stepsBetweenThoughts = Math.max(1, Math.floor(THINKING_TIME / world.dt + 1e-6));
    this.dt = this.stepsBetweenThoughts * world.dt;
    this.rows = world.scratch("f32", OUTLOOK.width);
  }
}

export const outlooksOf = (world: World, { model }: { model: number }): Outlooks => world.shared(Outlooks, model);

/** How much of the way to its goal a value goes in `dt`, if it takes this many seconds. */
export const blendOf = ({ dt }: { dt: number }, seconds: number): number => Math.min(1, dt / seconds);
