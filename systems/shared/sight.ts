import { Vector, type World } from "../../src/world/api.ts";

/** For forces between two agents who need not be neighbours, whom `neighbours.find` would have screened. */
export class Sight {
  private readonly world: World;
  private readonly from = new Vector();
  private readonly to = new Vector();

  constructor(world: World) {
    this.world = world;
  }

  isWallBetween(agent: number, other: number): boolean {
    const { x, y } = this.world.components.Position;
    return this.world.floor.walls.blocks(this.from.set(x[agent], y[agent]), this.to.set(x[other], y[other]));
  }
}
