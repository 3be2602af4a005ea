import { type AgentList, type Block, defineSystem, math, query, Vector, type World, z } from "../../src/world/api.ts";
import { endOfGroup } from "../shared/companions.ts";
import { Sight } from "../shared/sight.ts";
import type { Link } from "./link.ts";

/** A member this many metres from the next in its chain has lost touch, and the chain counts as two parties. */
const OUT_OF_TOUCH = 3;

/** A group taken as one body: equations 9 and 10. One who is alone is a party too. */
export class Party {
  /** Its members, as a range of `Parties.everyone`. */
  first = 0;
  end = 0;
  readonly centre = new Vector();
  readonly velocity = new Vector();
  /** The mean of the directions in which its members want to walk. */
  readonly heading = new Vector();
  /** The member nearest the centre, and how near. Neighbours are searched from there. */
  middle = 0;
  offCentre = Number.NaN;
}

/** Whether a party that wants to go somewhere has the far end of a link in its field of view. */
export function isInView({ heading: { x, y } }: Party, link: Link, cosHalfView: number): boolean {
  return (x !== 0 || y !== 0) && -(link.x * x + link.y * y) >= cosHalfView * math.hypot(x, y);
}

/** The parties of all models, since each is seen by the others: the first `count` of `all`. */
export class Parties {
  readonly all: Party[] = [];
  count = 0;
  everyone: AgentList = [];
  /** By entity: the index of its party. */
  readonly indexOf: Block<"i32">;
  /** The largest `offCentre`. */
  widest = Number.NaN;
  private readonly world: World;
  private readonly sight: Sight;

  constructor(world: World) {
    this.world = world;
    this.sight = new Sight(world);
    this.indexOf = world.scratch("i32");
  }

  update(groupsAsOne: boolean): void {
    const { world } = this;
    const everyone = query(world, [world.components.Position]);
    this.everyone = everyone;
    this.count = 0;
    this.widest = 0;
    for (let first = 0, end = 0; first < everyone.length; first = end) {
      const last = groupsAsOne ? endOfGroup(world, everyone, first) : first + 1;
      for (end = first + 1; end < last && this.areInTouch(everyone[end - 1], everyone[end]); ) end++;
      this.add(first, end);
    }
  }

  private areInTouch(agent: number, next: number): boolean {
    const { x, y } = this.world.components.Position;
    return math.hypot(x[next] - x[agent], y[next] - y[agent]) < OUT_OF_TOUCH && !this.sight.isWallBetween(agent, next);
  }

  private add(first: number, end: number): void {
    const { Position, Velocity, Steering } = this.world.components;
    this.all[this.count] ??= new Party();
    const party = this.all[this.count];
    party.first = first;
    party.end = end;
    this.average(party, Position, party.centre);
    this.average(party, Velocity, party.velocity);
    this.average(party, Steering, party.heading);
    party.offCentre = Infinity;
    for (let i = first; i < end; i++) {
      const agent = this.everyone[i];
      const distance = math.hypot(Position.x[agent] - party.centre.x, Position.y[agent] - party.centre.y);
      this.indexOf.array[agent] = this.count;
      if (distance >= party.offCentre) continue;
      party.middle = agent;
      party.offCentre = distance;
    }
    this.widest = Math.max(this.widest, party.offCentre);
    this.count++;
  }

  private average({ first, end }: Party, values: { x: Float32Array; y: Float32Array }, out: Vector): void {
    out.set(0, 0);
    for (let i = first; i < end; i++) {
      out.x += values.x[this.everyone[i]] / (end - first);
      out.y += values.y[this.everyone[i]] / (end - first);
    }
  }
}

export const findParties = defineSystem({
  name: "find-parties",
  // After `decide`, since a party's view follows where it wants to go.
  pass: "force",
  params: {
    groupsAsOne: z
      .boolean()
      .default(true)
      .describe("Whether a group keeps its distance as one body, or each member alone."),
  },
  setup: (world, { model }) => world.shared(Parties, model),
  run: (_, { params, cache: parties }) => parties.update(params.groupsAsOne),
});
