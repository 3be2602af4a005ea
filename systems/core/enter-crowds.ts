import { Random } from "../../src/engine/random.ts";
import { Region } from "../../src/geometry/region.ts";
import { boundsOf } from "../../src/geometry/segments.ts";
import { defineSystem, type Point, Vector, type World } from "../../src/world/api.ts";
import { randomPlace } from "../../src/world/placement.ts";
import type { Crowd } from "../../src/world/plan.ts";
import { drawTrait } from "../../src/world/traits.ts";
import { LIMITS } from "../../src/world/values.ts";
import { Occupancy } from "./occupancy.ts";

/** Tries at a free place before the rest of a crowd waits for the next step: at its start, and later. */
const FIRST_TRIES = 2000;
const LATER_TRIES = 100;

/** A crowd's way in. Its random streams are its own, so one crowd's draws do not depend on another's. */
interface Entrance {
  readonly index: number;
  readonly crowd: Crowd;
  readonly corners: Point[];
  readonly traits: Random;
  readonly places: Random;
}

/** Room for the crowd's agent with this number. */
interface Place {
  member: number;
  x: number;
  y: number;
  radius: number;
}

/** How many of a crowd should have entered by this time. */
export function dueCount({ count, start, rate }: Crowd, time: number): number {
  if (time < start - 1e-9) return 0;
  return rate === Infinity ? count : Math.min(count, Math.floor((time - start) * rate + 1e-6) + 1);
}

/** Lets the scene's crowds in when their time has come and there is room. */
export const enterCrowds = defineSystem({
  name: "enter-crowds",
  pass: "spawn",
  setup: (world): Entrance[] =>
    world.plan.crowds.map((crowd, index) => {
      const { left, bottom, right, top } = crowd.place instanceof Region ? crowd.place.bounds : boundsOf(crowd.place);
      return {
        index,
        crowd,
        corners: [
          [left, bottom],
          [right, top],
        ],
        traits: new Random(world.plan.seed, `traits ${index}`),
        places: new Random(world.plan.seed, `places ${index}`, world),
      };
    }),
  start: (world, { cache }) => admit(world, cache),
  run(world, { cache }) {
    if (world.step > 0) admit(world, cache);
  },
});

function admit(world: World, entrances: readonly Entrance[]): void {
  let open: Entrance[] | undefined;
  for (const entrance of entrances) {
    if (world.population.tallies[entrance.index].spawned >= dueCount(entrance.crowd, world.time)) continue;
    open ??= [];
    open.push(entrance);
  }
  if (!open) return;
  // Nothing here holds on to an array, so agents can enter at once, without a queue as long as the crowd.
  world.population.flush();
  const occupancy = new Occupancy(world, boundsOf(open.flatMap(({ corners }) => corners)), LIMITS.radius.most);
  // Listed positions are taken first, so that random places keep clear of them.
  const listed = open.map((entrance) => takeListedPlaces(world, entrance, occupancy));
  for (const { x, y, radius } of listed.flat()) occupancy.add(x, y, radius);
  const places = open.map((entrance, at) => listed[at].concat(takeRandomPlaces(world, entrance, occupancy)));
  world.storage.reserve(places.reduce((sum, { length }) => sum + length, world.entities.count));
  for (const [at, { crowd, index, traits }] of open.entries()) {
    for (const { member, x, y, radius } of places[at]) {
      world.population.add({
        crowd: index,
        model: crowd.model,
        route: crowd.route,
        position: [x, y],
        radius,
        speed: drawTrait(crowd, "speed", traits, member),
        delay: drawTrait(crowd, "delay", traits, member),
      });
    }
  }
}

/** Those who are listed to enter together do so even if they overlap; with a rate, each waits for room. */
function takeListedPlaces(world: World, entrance: Entrance, occupancy: Occupancy): Place[] {
  const { place, rate } = entrance.crowd;
  const taken: Place[] = [];
  if (place instanceof Region) return taken;
  const due = dueCount(entrance.crowd, world.time);
  for (let member = world.population.tallies[entrance.index].spawned; member < due; member++) {
    const [x, y] = place[member];
    const radius = drawTrait(entrance.crowd, "radius", entrance.traits, member);
    if (!occupancy.isFree(x, y, radius)) break;
    if (rate < Infinity) occupancy.add(x, y, radius);
    taken.push({ member, x, y, radius });
  }
  return taken;
}

function takeRandomPlaces(world: World, entrance: Entrance, occupancy: Occupancy): Place[] {
  const { place, start } = entrance.crowd;
  const taken: Place[] = [];
  if (!(place instanceof Region)) return taken;
  const due = dueCount(entrance.crowd, world.time);
  const tries = world.step === world.stepsIn(start) ? FIRST_TRIES : LATER_TRIES;
  const spot = new Vector();
  for (let member = world.population.tallies[entrance.index].spawned; member < due; member++) {
    const radius = drawTrait(entrance.crowd, "radius", entrance.traits, member);
    let found = false;
    for (let attempt = 0; attempt < tries && !found; attempt++) {
      found =
        randomPlace(world.floor, place, radius, entrance.places, member, attempt, spot) &&
        occupancy.isFree(spot.x, spot.y, radius);
    }
    if (!found) break;
    occupancy.add(spot.x, spot.y, radius);
    taken.push({ member, x: spot.x, y: spot.y, radius });
  }
  // Entering row by row, neighbours on the floor become neighbours in memory.
  return taken.sort((a, b) => Math.floor(a.y) - Math.floor(b.y) || a.x - b.x);
}
