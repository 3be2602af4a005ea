import { type Block, defineSystem, math, type World } from "../../src/world/api.ts";
import { Links } from "../shared/links.ts";
import { Parties } from "./find-parties.ts";
import { Joints } from "./joints.ts";
import { perceptionParams } from "./params.ts";
import { noSprings } from "./voigt.ts";

type Pair = readonly [x: Block<"f32">, y: Block<"f32">];

/** Each party as one disc, kept at the entity of its middle member. */
class Discs {
  readonly links: Links;
  /** The id of its first member; 0 at any other entity. */
  readonly keys: Block<"u32">;
  readonly centre: Pair;
  readonly velocity: Pair;
  readonly heading: Pair;
  readonly radius: Block<"f32">;

  constructor(world: World) {
    this.links = new Links(world);
    this.keys = world.scratch("u32");
    [this.centre, this.velocity, this.heading] = [pairIn(world), pairIn(world), pairIn(world)];
    this.radius = world.scratch("f32");
  }

  /** Two discs touch when their centres are `reach` apart. It may move the heap's arrays. */
  link(world: World, model: number, parties: Parties, reach: number): void {
    const { links, centre, velocity, heading, radius } = this;
    const keys = this.keys.array.fill(0);
    const spans = links.spans.array.fill(-1);
    for (let index = 0; index < parties.count; index++) {
      const party = parties.all[index];
      const { middle } = party;
      keys[middle] = world.components.Agent.id[parties.everyone[party.first]];
      spans[middle] = party.offCentre;
      radius.array[middle] = reach / 2;
      setPair(centre, middle, party.centre);
      setPair(velocity, middle, party.velocity);
      setPair(heading, middle, party.heading);
    }
    links.list(model, parties.widest, reach);
    links.run("measureLinks", ...addressesOf(centre), ...addressesOf(velocity), radius.array.byteOffset);
  }
}

const pairIn = (world: World): Pair => [world.scratch("f32"), world.scratch("f32")];
const addressesOf = ([x, y]: Pair): [number, number] => [x.array.byteOffset, y.array.byteOffset];

function setPair(pair: Pair, agent: number, { x, y }: { x: number; y: number }): void {
  pair[0].array[agent] = x;
  pair[1].array[agent] = y;
}

/** The out-group repulsion of equations 11 to 13, from the centre of each other group. It pushes on all members alike. */
export const repelGroups = defineSystem({
  name: "repel-groups",
  pass: "force",
  params: perceptionParams,
  state: noSprings,
  setup(world, { model, params, state }) {
    const discs = new Discs(world);
    const joints = new Joints(world, discs.links, params.psychological, params, state);
    return { parties: world.shared(Parties, model), discs, joints, push: pairIn(world) };
  },
  run(world, { model, agents, params, cache: { parties, discs, joints, push } }) {
    discs.link(world, model, parties, params.perception);
    joints.recall(agents, discs.keys.array);
    const cosHalfView = math.cos(params.fieldOfView / 2);
    discs.links.run(
      "repelGroups",
      joints.address,
      world.dt,
      cosHalfView,
      ...addressesOf(discs.heading),
      ...addressesOf(push),
    );
    joints.remember(agents, discs.keys.array);
    const { Acceleration } = world.components;
    for (let index = 0; index < parties.count; index++) {
      const { first, end, middle } = parties.all[index];
      for (let member = first; member < end; member++) {
        Acceleration.x[parties.everyone[member]] += push[0].array[middle];
        Acceleration.y[parties.everyone[member]] += push[1].array[middle];
      }
    }
  },
});
