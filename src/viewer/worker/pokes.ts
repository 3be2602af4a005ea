// The calls that the tools make on a world. Each depends on the world and the poke alone, so a replay does the same.
import { meanOf, type Point, type Simulation, Vector } from "../../index.ts";
import type { Call } from "../../simulation/replay.ts";
import type { Poke } from "./protocol.ts";

/** In metres. */
const OBSTACLE_RADIUS = 0.8;
const ELBOW_ROOM = 0.25;
const GOLDEN_ANGLE = 2.399963;

/** Make each call before taking the next. */
export function* callsFor(sim: Simulation, poke: Poke): Generator<Call> {
  if (poke.kind === "spawn") yield* spawnAround(sim, poke.at, poke.count);
  else if (poke.kind === "send") yield* send(sim, poke);
  else if (poke.kind === "obstacle") yield toggleObstacle(sim, poke.at);
  else if (poke.kind === "door") yield ["setDoor", poke.name, !sim.isOpen(poke.name)];
  else if (poke.kind === "steer") for (const id of playersOf(sim)) yield ["setVelocity", id, poke.velocity];
  else for (const id of playersOf(sim)) yield ["remove", id];
  if (poke.kind !== "enter") return;
  const id = sim.world.population.nextId;
  yield ["spawn", { position: freePlaces(sim, poke.at, 1)[0] }];
  yield ["setVelocity", id, [0, 0]];
}

export function playersOf({ world }: Simulation): number[] {
  const players = world.uses.has("players") ? world.entities.query([world.storage.stores.Player]) : [];
  return players.map((agent) => world.components.Agent.id[agent]);
}

/** They take the route of the crowd that enters nearest. In a scene with no route they stand. */
function spawnAround(sim: Simulation, at: Point, count: number): Call[] {
  const { origin, compiled } = sim.world;
  const [here, nearest] = [new Vector().set(...origin.toWorld(at)), new Vector()];
  const distances = compiled.crowds.map(({ place }) => {
    if ("length" in place) nearest.set(...(place[0] ?? [Infinity, 0]));
    else place.nearest(here, nearest);
    return Math.hypot(nearest.x - here.x, nearest.y - here.y);
  });
  const { route, model, faction, radius, speed, priority, turnRate } =
    sim.scene.crowds?.[distances.indexOf(Math.min(...distances))] ?? {};
  return freePlaces(sim, at, count).map((position) => [
    "spawn",
    { position, route, model, faction, radius, speed, priority, turnRate },
  ]);
}

/** Up to so many places on a sunflower's spiral, in sight of its middle. */
function freePlaces(sim: Simulation, at: Point, count: number): Point[] {
  const { floor, origin, compiled } = sim.world;
  const radius = Math.max(
    meanOf(compiled.models[compiled.model].radius),
    ...compiled.crowds.map((crowd) => meanOf(crowd.radius)),
  );
  const [middle, spot] = [new Vector().set(...origin.toWorld(at)), new Vector()];
  const places: Point[] = [];
  for (let seed = 0; places.length < count && seed < 10 * count + 30; seed++) {
    const reach = 0.7 * (2 * radius + ELBOW_ROOM) * Math.sqrt(seed);
    spot.set(middle.x + reach * Math.cos(seed * GOLDEN_ANGLE), middle.y + reach * Math.sin(seed * GOLDEN_ANGLE));
    const place = origin.toScene([spot.x, spot.y]);
    if (floor.fits(spot, radius) && !floor.walls.blocks(middle, spot) && sim.near(place, 2 * radius).length === 0)
      places.push(place);
  }
  if (places.length === 0) throw new Error("There is no room there. Click on free floor.");
  return places;
}

/** One agent or everyone, to the target that holds the point, or else each to a slot as near to the point as it can get. */
function send(sim: Simulation, { to, id }: Poke & { kind: "send" }): Call[] {
  const { count, id: everyone } = sim.frame();
  const point = new Vector().set(...sim.world.origin.toWorld(to));
  const target = sim.world.targets.find(({ area }) => area.contains(point))?.name;
  const players = playersOf(sim);
  const ids = (id !== undefined ? [id] : [...everyone.subarray(0, count)]).filter((each) => !players.includes(each));
  return target === undefined ? [["send", ids, to]] : ids.map((each) => ["setGoal", each, target]);
}

function toggleObstacle(sim: Simulation, at: Point): Call {
  const point = new Vector().set(...sim.world.origin.toWorld(at));
  const [hit] = [...sim.world.fixtures.obstacles].find(([, { area }]) => area.contains(point)) ?? [];
  return hit !== undefined
    ? ["setObstacle", hit, null]
    : ["setObstacle", `dropped at ${at}`, { circle: at, radius: OBSTACLE_RADIUS }];
}
