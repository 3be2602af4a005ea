// Plays a recording in a world, as a model that puts people where they were. So all that watches a simulation watches it too.
import { bisectRight, rollup } from "d3-array";
import { hypot } from "../../engine/math.ts";
import type { Point } from "../../geometry/segments.ts";
import type { Scene } from "../../scene/schema.ts";
import { createSimulation } from "../../simulation/create.ts";
import type { Simulation } from "../../simulation/simulation.ts";
import {
  type Context,
  defineComponent,
  defineModel,
  defineSystem,
  GoalStatus,
  type Model,
  type WorldWith,
} from "../../world/api.ts";
import { SPAWNED_CROWD } from "../../world/compiled-scene.ts";
import { RECORDED, type Recording, type Track } from "./recording.ts";
import { zeroOf } from "./reenact.ts";

/** In metres, where the file has none. */
const RADIUS = 0.18;
/** A velocity is taken over this many seconds before and after, which evens out the sway of a head. */
const SMOOTHING = 0.2;
const MOST_CROWDS = 1000;
const NEVER = 1e9;
/** Times that were written with few digits still count as the step's. */
const SLACK = 1e-5;

/** `id` is the file's, if that is a number. */
const Recorded = defineComponent("Recorded", { id: "f64" });
type World = WorldWith<[typeof Recorded]>;

/** On the floor of a scene, with its measuring places. */
export async function playRecording(recording: Recording, ground: Scene): Promise<{ sim: Simulation; model: Model }> {
  const { tracks, interval, end } = recording;
  const isNamed = new Set(tracks.map(({ crowd }) => crowd)).size <= MOST_CROWDS;
  const nameOf = ({ crowd = RECORDED }: Track): string =>
    !isNamed ? RECORDED : crowd === SPAWNED_CROWD ? `${crowd} in the run` : crowd;
  const counts = rollup(tracks, ({ length }) => length, nameOf);
  const names = [...counts.keys()];
  const model = modelOf(recording, (track) => names.indexOf(nameOf(track)));
  const { floor, walls, obstacles, measure } = ground;
  // Whole steps fit a frame, so that every recorded position is shown.
  const dt = Math.max(0.01, interval / Math.ceil(interval / 0.1 - SLACK));
  const crowds = names.map((name) => ({ name, area: floor, count: counts.get(name), radius: 0.01, start: NEVER }));
  const scene: Scene = {
    version: 1,
    model: RECORDED,
    dt,
    duration: end - zeroOf(recording),
    floor,
    walls,
    obstacles,
    measure,
    crowds,
  };
  return { sim: await createSimulation(scene, { mods: [model] }), model };
}

/** The agent with the id n is the nth track. */
function modelOf(recording: Recording, crowdOf: (track: Track) => number): Model {
  const { tracks } = recording;
  const zero = zeroOf(recording);
  const groups = new Map<string, number[]>();
  for (const [index, { group }] of tracks.entries())
    if (group) groups.set(group, [groups.get(group)?.[0] ?? index + 1, index + 1]);

  const place = (world: World, agent: number): void => {
    const { Agent, Position, Velocity, Goal } = world.components;
    const track = tracks[Agent.id[agent] - 1];
    const now = zero + world.time;
    const [from, to] = [
      Math.max(track.time[0], now - SMOOTHING),
      Math.min(track.time[track.time.length - 1], now + SMOOTHING),
    ];
    const [before, after] = [positionAt(track, from), positionAt(track, to)];
    const [vx, vy] = [0, 1].map((axis) => (to > from ? (after[axis] - before[axis]) / (to - from) : 0));
    const tamed = Math.min(1, 100 / hypot(vx, vy));
    [Position.x[agent], Position.y[agent]] = world.origin.toWorld(positionAt(track, now));
    [Velocity.x[agent], Velocity.y[agent]] = [vx * tamed, vy * tamed];
    Goal.status[agent] = GoalStatus.walking;
  };
  const follow = (world: World, { agents, model }: Context<unknown>): void => {
    const { population, components } = world;
    const now = zero + world.time;
    for (const agent of agents) {
      const { time } = tracks[components.Agent.id[agent] - 1];
      place(world, agent);
      if (now <= time[time.length - 1] + SLACK) continue;
      population.counts[components.Agent.crowd[agent]].goals++;
      population.remove(components.Agent.id[agent], "arrived");
    }
    for (
      let track = tracks[population.nextId - 1];
      track?.time[0] <= now + SLACK;
      track = tracks[population.nextId - 1]
    ) {
      const [first = 0, last = 0] = groups.get(track.group ?? "") ?? [];
      const traits = {
        crowd: crowdOf(track),
        model,
        group: last > first ? first : 0,
        faction: 0,
        route: [],
        speed: 0,
        delay: 0,
      };
      const id = world.spawner.add({
        ...traits,
        radius: track.radius ?? RADIUS,
        position: world.origin.toWorld(positionAt(track, now)),
      });
      world.commands.submitFor(id, (agent) => {
        world.components.Recorded.id[agent] = Number.isSafeInteger(Number(track.id)) ? Number(track.id) : 0;
        place(world, agent);
      });
    }
  };
  return defineModel({
    name: RECORDED,
    collision: "none",
    systems: [
      // The engine neither steers nor moves those who stand.
      defineSystem({
        name: "stand-by",
        pass: "spawn",
        run({ components: { Goal, Velocity } }) {
          Goal.status.fill(GoalStatus.standing);
          Velocity.x.fill(0);
          Velocity.y.fill(0);
        },
      }),
      defineSystem({ name: "follow-tracks", pass: "resolve", components: [Recorded], start: follow, run: follow }),
    ],
  });
}

function positionAt({ time, x, y }: Track, now: number): Point {
  const next = Math.min(time.length - 1, bisectRight(time, now));
  const last = Math.max(0, next - 1);
  const share = next > last ? Math.min(1, Math.max(0, (now - time[last]) / (time[next] - time[last]))) : 0;
  return [x[last] + share * (x[next] - x[last]), y[last] + share * (y[next] - y[last])];
}
