import { boundsOf } from "../../src/geometry/segments.ts";
import { defineSystem, type World } from "../../src/world/api.ts";
import { LIMITS } from "../../src/world/values.ts";
import { Entrance } from "./entrance.ts";
import { Occupancy } from "./occupancy.ts";

/** Lets the scene's crowds in when their time has come and there is room. */
export const enterCrowds = defineSystem({
  name: "enter-crowds",
  pass: "spawn",
  setup: (world) => world.compiled.crowds.map((_, index) => new Entrance(world, index)),
  start: (world, { cache }) => admit(world, cache),
  run(world, { cache }) {
    if (world.step > 0) admit(world, cache);
  },
});

function admit(world: World, entrances: readonly Entrance[]): void {
  let open: Entrance[] | undefined;
  for (const entrance of entrances) {
    if (!entrance.hasAnyoneDue) continue;
    open ??= [];
    open.push(entrance);
  }
  if (!open) return;
  // Nothing here holds on to an array, so agents can enter at once, without a queue as long as the crowd.
  world.commands.flush();
  const occupancy = new Occupancy(world, boundsOf(open.flatMap(({ corners }) => corners)), LIMITS.radius.most);
  // Listed positions are taken first, so that random places keep clear of them.
  const listed = open.map((entrance) => entrance.takeListedPlaces(occupancy));
  for (const { x, y, radius } of listed.flat(2)) occupancy.add(x, y, radius);
  const parties = open.map((entrance, at) => listed[at].concat(entrance.takeRandomPlaces(occupancy)));
  world.storage.reserve(parties.flat().reduce((sum, { length }) => sum + length, world.entities.count));
  for (const [at, entrance] of open.entries()) for (const party of parties[at]) entrance.admit(party);
}
