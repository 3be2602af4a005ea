import { bisectRight } from "d3-array";
import { Random } from "../../src/engine/random.ts";
import { Region } from "../../src/geometry/region.ts";
import { boundsOf } from "../../src/geometry/segments.ts";
import { math, type Point, Vector, type World } from "../../src/world/api.ts";
import type { Crowd } from "../../src/world/compiled-scene.ts";
import { randomPlace } from "../../src/world/placement.ts";
import { drawTrait } from "../../src/world/traits.ts";
import type { Occupancy } from "./occupancy.ts";

/** How many random places an agent tries in its crowd's first step, before the rest wait for the next step. */
const FIRST_TRIES = 2000;
/** How many random places an agent tries in each later step. */
const LATER_TRIES = 100;
/** How many directions are tried for a place beside a companion. */
const COMPANION_TRIES = 12;
/** The gap between the bodies of two companions as they enter, in metres. */
const COMPANION_GAP = 0.05;
/** After this many tries companions may stand outside the area, which may be too small for a whole group. */
const TRIES_INSIDE = 90;

/** A free place for one agent. `member` is that agent's index in its crowd. */
interface Place {
  member: number;
  x: number;
  y: number;
  radius: number;
}

/** The places of a group that enters together, or of one agent that is alone. */
export type Party = Place[];

/** How many of a crowd should have entered by a time, in seconds. A group enters when its first member is due. */
export function dueCount({ count, start, rate, batch, times }: Crowd, time: number): number {
  if (time < start - 1e-9) return 0;
  if (times) return bisectRight(times, time - start + 1e-9);
  return rate === Infinity ? count : Math.min(count, batch * (Math.floor(((time - start) * rate) / batch + 1e-6) + 1));
}

/** Places and spawns one crowd's agents. It has its own random streams, so its draws depend on no other crowd's. */
export class Entrance {
  /** Two opposite corners of a box round all the places where the crowd's agents can enter. */
  readonly corners: Point[];
  private readonly world: World;
  private readonly index: number;
  private readonly crowd: Crowd;
  private readonly traits: Random;
  private readonly places: Random;
  /** The size of each group, at the index of its first member. */
  private readonly groupSizes: Uint8Array | undefined;
  private readonly spot = new Vector();
  private readonly beside = new Vector();

  constructor(world: World, index: number) {
    const crowd = world.compiled.crowds[index];
    this.world = world;
    this.index = index;
    this.crowd = crowd;
    this.traits = new Random(world.compiled.seed, `traits ${index}`);
    this.places = new Random(world.compiled.seed, `places ${index}`, world);
    const { left, bottom, right, top } = crowd.place instanceof Region ? crowd.place.bounds : boundsOf(crowd.place);
    const spill = crowd.groups ? Infinity : 0;
    this.corners = [
      [left - spill, bottom - spill],
      [right + spill, top + spill],
    ];
    this.groupSizes = crowd.groups && new Uint8Array(crowd.count);
    let member = 0;
    for (const size of crowd.groups ?? []) {
      this.groupSizes?.set([size], member);
      member += size;
    }
  }

  /** Whether any of the crowd's agents is due and has not yet entered. */
  get hasAnyoneDue(): boolean {
    return this.spawned < dueCount(this.crowd, this.world.time);
  }

  /**
   * Takes the listed positions of the agents that are due, as far as they are free. Agents that enter in the same step
   * may overlap each other, unless the crowd has a rate.
   */
  takeListedPlaces(occupancy: Occupancy): Party[] {
    const { place, rate } = this.crowd;
    if (place instanceof Region) return [];
    return this.takeWhileDue((first, size) => {
      const party = place.slice(first, first + size).map(([x, y], i) => {
        return { member: first + i, x, y, radius: this.radiusOf(first + i) };
      });
      if (!party.every(({ x, y, radius }) => occupancy.isFree(x, y, radius))) return undefined;
      if (rate < Infinity) for (const { x, y, radius } of party) occupancy.add(x, y, radius);
      return party;
    });
  }

  /** Finds free random places in the crowd's area for the agents that are due, and adds them to `occupancy`. */
  takeRandomPlaces(occupancy: Occupancy): Party[] {
    const { world, spot } = this;
    const { place, start } = this.crowd;
    if (!(place instanceof Region)) return [];
    const tries = world.step === world.stepsIn(start) ? FIRST_TRIES : LATER_TRIES;
    const parties = this.takeWhileDue((member, size) => {
      const radius = this.radiusOf(member);
      for (let attempt = 0; attempt < tries; attempt++) {
        if (!randomPlace(world.floor, place, radius, this.places, member, attempt, spot)) continue;
        if (!occupancy.isFree(spot.x, spot.y, radius)) continue;
        const party = [{ member, x: spot.x, y: spot.y, radius }];
        while (party.length < size && this.placeCompanion(party, place, occupancy, attempt));
        if (party.length < size) continue;
        for (const each of party) occupancy.add(each.x, each.y, each.radius);
        return party;
      }
      return undefined;
    });
    // Entering row by row, neighbours on the floor become neighbours in memory.
    return parties.sort(([a], [b]) => Math.floor(a.y) - Math.floor(b.y) || a.x - b.x);
  }

  /** Spawns a party's agents. Companions share their speed and their delay. */
  admit(party: Party): void {
    const { crowd, traits } = this;
    const { population, spawner } = this.world;
    const { model, faction, route, groupSpeeds, priority, turnRate } = crowd;
    const group = party.length > 1 ? population.nextId : 0;
    const speed =
      groupSpeeds?.[Math.min(party.length, groupSpeeds.length) - 1] ??
      drawTrait(crowd, "speed", traits, party[0].member);
    const delay = drawTrait(crowd, "delay", traits, party[0].member);
    for (const { x, y, radius } of party) {
      spawner.add({
        crowd: this.index,
        model,
        group,
        faction,
        route,
        position: [x, y],
        radius,
        speed,
        delay,
        priority,
        turnRate,
      });
    }
  }

  private get spawned(): number {
    return this.world.population.counts[this.index].spawned;
  }

  private radiusOf(member: number): number {
    return drawTrait(this.crowd, "radius", this.traits, member);
  }

  /** Calls `take` for each party that is due, in order. The first that finds no room holds up all after it. */
  private takeWhileDue(take: (first: number, size: number) => Party | undefined): Party[] {
    const parties: Party[] = [];
    const due = dueCount(this.crowd, this.world.time);
    for (let member = this.spawned; member < due; ) {
      const party = take(member, this.groupSizes?.[member] ?? 1);
      if (!party) break;
      parties.push(party);
      member += party.length;
    }
    return parties;
  }

  /** Adds one more to a party: beside its last member, or failing that beside an earlier one. */
  private placeCompanion(party: Party, area: Region, occupancy: Occupancy, attempt: number): boolean {
    const { spot, beside } = this;
    const { floor } = this.world;
    const member = party[0].member + party.length;
    const radius = this.radiusOf(member);
    for (const neighbour of party.toReversed()) {
      const apart = neighbour.radius + radius + COMPANION_GAP;
      for (let turn = 0; turn < COMPANION_TRIES; turn++) {
        const angle = 2 * Math.PI * (this.places.uniform(member, attempt) + turn / COMPANION_TRIES);
        spot.set(
          Math.fround(neighbour.x + apart * math.cos(angle)),
          Math.fround(neighbour.y + apart * math.sin(angle)),
        );
        const hasRoom =
          (attempt >= TRIES_INSIDE || area.contains(spot)) &&
          occupancy.isFree(spot.x, spot.y, radius) &&
          party.every((other) => math.hypot(other.x - spot.x, other.y - spot.y) >= other.radius + radius) &&
          floor.fits(spot, radius) &&
          !floor.walls.blocks(beside.set(neighbour.x, neighbour.y), spot);
        if (!hasRoom) continue;
        party.push({ member, x: spot.x, y: spot.y, radius });
        return true;
      }
    }
    return false;
  }
}
