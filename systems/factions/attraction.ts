import type { AgentList, Block, World } from "../../src/world/api.ts";
import { newPull } from "./sides.ts";

/** The sum is cut off at this many decay lengths. */
const DECAY_LENGTHS = 5;

/** The force ξ e^(−Ψ r) toward each agent of the same kind. The loop is src/kernels/papers/kin.ts. */
export class Attraction {
  /** By entity, to be filled before each `apply`. One with 0 neither feels nor exerts the force. */
  readonly kinds: Block<"i32">;
  private readonly sortedKinds: Block<"i32">;
  private readonly sumX: Block<"f32">;
  private readonly sumY: Block<"f32">;
  private readonly pull = newPull();
  private readonly world: World;
  private readonly strength: number;
  private readonly length: number;
  private readonly cap: number | null;

  constructor(world: World, strength: number, length: number, cap: number | null) {
    this.kinds = world.scratch("i32");
    this.sortedKinds = world.scratch("i32");
    this.sumX = world.scratch("f32");
    this.sumY = world.scratch("f32");
    this.world = world;
    this.strength = strength;
    this.length = length;
    this.cap = cap;
  }

  apply(agents: AgentList): void {
    const { world, strength, length, kinds, sumX, sumY, pull } = this;
    if (strength === 0) return;
    world.loops.ranks("sortByRank", kinds.array.byteOffset, this.sortedKinds.array.byteOffset);
    world.loops.ranks(
      "sumAttractions",
      this.sortedKinds.array.byteOffset,
      DECAY_LENGTHS * length,
      length,
      sumX.array.byteOffset,
      sumY.array.byteOffset,
    );
    for (const agent of agents) {
      if (kinds.array[agent] !== 0)
        pull.set(strength * sumX.array[agent], strength * sumY.array[agent]).apply(world, agent, this.cap);
    }
  }
}
