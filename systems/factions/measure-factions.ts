import { type AgentList, defineSystem, math, type Vector, type World } from "../../src/world/api.ts";
import { Centres } from "./find-centres.ts";
import { preysOn, sideOf } from "./sides.ts";

/** An agent is cut off in a direction if an enemy stands in that one of these equal sectors round it. */
const SECTORS = 36;
/** The enclosure is averaged over about this many members. */
const SAMPLE = 100;

/** How each faction has moved so far, and the shape that it has now. */
export const measureFactions = defineSystem({
  name: "measure-factions",
  pass: "measure",
  state: (world) => world.factions.map(() => ({ samples: 0, speeds: 0, drifts: 0 })),
  setup: (world) => ({ x: new Float64Array(world.factions.length), y: new Float64Array(world.factions.length) }),
  run(world, { agents, state, cache: { x, y } }) {
    const { Velocity } = world.components;
    x.fill(0);
    y.fill(0);
    for (const agent of agents) {
      const side = sideOf(world, agent);
      state[side].samples++;
      state[side].speeds += math.hypot(Velocity.x[agent], Velocity.y[agent]);
      x[side] += Velocity.x[agent];
      y[side] += Velocity.y[agent];
    }
    for (let side = 0; side < state.length; side++) state[side].drifts += math.hypot(x[side], y[side]);
  },
  summarize(world, { agents, state }) {
    const { points } = new Centres(world).update(world, agents);
    const entries = world.factions.map(({ name }, side) => {
      const { samples, speeds, drifts } = state[side];
      const members = agents.filter((agent) => sideOf(world, agent) === side);
      const enemies = agents.filter((agent) => preysOn(world, sideOf(world, agent), side));
      const motion = { speed: samples > 0 ? speeds / samples : null, coherence: speeds > 0 ? drifts / speeds : null };
      const shape =
        members.length > 0
          ? { ...axesOf(world, members, points[side]), enclosed: enclosureOf(world, members, enemies) }
          : {};
      return [name, { members: members.length, ...motion, ...shape }];
    });
    return { factions: Object.fromEntries(entries.slice(1)) };
  },
});

/** The standard deviations of the members' places along their long and their short axis. */
function axesOf(world: World, members: AgentList, centre: Vector): { width: number; depth: number } {
  const { Position } = world.components;
  let [xx, xy, yy] = [0, 0, 0];
  for (const agent of members) {
    const [dx, dy] = [Position.x[agent] - centre.x, Position.y[agent] - centre.y];
    xx += (dx * dx) / members.length;
    xy += (dx * dy) / members.length;
    yy += (dy * dy) / members.length;
  }
  const half = math.hypot((xx - yy) / 2, xy);
  return { width: Math.sqrt((xx + yy) / 2 + half), depth: Math.sqrt(Math.max(0, (xx + yy) / 2 - half)) };
}

/** The share of a member's horizon in which it has an enemy who is not weaker. */
function enclosureOf(world: World, members: AgentList, enemies: AgentList): number {
  const { Position } = world.components;
  const sample = members.filter((_, index) => index % Math.ceil(members.length / SAMPLE) === 0);
  const cosines = Array.from({ length: SECTORS / 2 - 1 }, (_, edge) => math.cos((2 * Math.PI * (edge + 1)) / SECTORS));
  let covered = 0;
  for (const agent of sample) {
    const sectors = new Set<number>();
    for (const enemy of enemies) {
      const [dx, dy] = [Position.x[enemy] - Position.x[agent], Position.y[enemy] - Position.y[agent]];
      const cosine = dx / math.hypot(dx, dy);
      const sector = cosines.findLastIndex((edge) => cosine < edge) + 1;
      sectors.add(dy < 0 ? ~sector : sector);
    }
    covered += sectors.size;
  }
  return covered / SECTORS / sample.length;
}
