import type { AgentList, World } from "../../src/world/api.ts";
import { Centres } from "./find-centres.ts";
import { newPull, preysOn, sideOf } from "./sides.ts";

/** A force ξ e^(−Ψ r): toward prey, scaled by the faction's aggression, or away from hunters, scaled by its fear. */
export class Reaction {
  private readonly world: World;
  private readonly centres: Centres;
  private readonly attacks: boolean;
  /** By faction; negative to run away. */
  private readonly sizes: number[];
  private readonly length: number;
  private readonly cap: number | null;
  private readonly pull = newPull();

  constructor(world: World, urge: "aggression" | "fear", strength: number, length: number, cap: number | null) {
    this.world = world;
    this.centres = world.shared(Centres);
    this.attacks = urge === "aggression";
    this.sizes = world.factions.map((faction) => (this.attacks ? strength : -strength) * faction[urge]);
    this.length = length;
    this.cap = cap;
  }

  /** To the centre of each enemy. */
  fromAfar(agents: AgentList): void {
    const { world, centres, sizes, pull } = this;
    for (const agent of agents) {
      const side = sideOf(world, agent);
      if (sizes[side] === 0) continue;
      for (let enemy = 1; enemy < sizes.length; enemy++) {
        if (centres.sizes[enemy] > 0 && this.minds(side, enemy))
          pull.toward(world, agent, centres.points[enemy], sizes[side], this.length);
      }
      pull.apply(world, agent, this.cap);
    }
  }

  private minds(side: number, enemy: number): boolean {
    return this.attacks ? preysOn(this.world, side, enemy) : preysOn(this.world, enemy, side);
  }
}
