// Other people's floor plans: each must have its known area, and a crowd must cross it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  createSimulation,
  importPlan,
  type PlanOptions,
  type Point,
  type Scene,
  type Simulation,
  Vector,
} from "crowdwright";
import { readerBeside } from "../../src/node/read-file.ts";
import { expectNear, expectThat } from "./verdicts.ts";

/**
 * Each plan with its area in m², where a tile is 1 m wide. A plan that has options must be refused without them, by a
 * message that names the option.
 */
const PLANS: [file: string, area: number, options?: PlanOptions][] = [
  ["wkt/BUW.wkt", 1377.57],
  ["wkt/SiB2023_entrance_jupedsim.wkt", 62975.47],
  ["wkt/aknz_arrival.wkt", 10551.24],
  ["wkt/arena.wkt", 262.45],
  ["wkt/Geometrie_verwinkelt_v1.wkt", 38746.68],
  ["wkt/corner_with_shortcut.wkt", 337.5],
  ["wkt/crossing.wkt", 144],
  ["wkt/double_bottleneck.wkt", 108],
  ["wkt/office_rooms.wkt", 69.62],
  ["movingai/arena.map", 2054],
  ["movingai/arena.map.scen", 2054],
  ["movingai/den520d.map", 28178],
  ["tiled/navmesh-demo.json", 780],
  ["tiled/navmesh-demo.tmx", 780],
  ["tiled/perspective_walls.tmx", 947],
  ["tiled/orthogonal-outside.tmx", 45 * 31 - 11_028 / 256, { solid: "unreachable" }],
  ["tiled/island.tmx", 58 * 47, { solid: "none" }],
  ["vadere/rimea_01_pathway_discrete_brute_force.scenario", 88],
  ["vadere/rimea_06_corner.scenario", 173],
  ["vadere/rimea_09_public_room_4_exits_nelder_mead.scenario", 911],
  ["vadere/17-Threat-ImitatingBehavior-SelfCatThreatModel.scenario", 578.9],
  ["vadere/vadere_bottleneck.scenario", 59.5],
  ["dxf/turns.dxf", 120, { unit: "m" }],
  ["dxf/SiB2023_entrance_jupedsim.dxf", 62989.87],
];
const WALKERS = 30;
/** The clear radius that a walker's starting place needs, in metres. */
const ELBOW_ROOM = 0.3;

export async function checkPlans(folder: string): Promise<void> {
  for (const [name, area, options] of PLANS) {
    const file = join(folder, name);
    const read = (more?: PlanOptions) => importPlan(file, readFileSync(file), { ...more, read: readerBeside(file) });
    if (options) {
      const message = await read().then(() => "no message", String);
      expectThat(`${name} asks for its option`, message.includes(`--${Object.keys(options)[0]}`), message);
    }
    const imported = (await read(options)).scene;
    const hasCrowd = imported.crowds?.some(({ route }) => route) || imported.script;
    const scene = hasCrowd ? imported : await withCrossing(imported);
    const started = performance.now();
    const sim = await createSimulation(scene);
    sim.step();
    const seconds = (performance.now() - started) / 1000;
    expectNear(`${name} area`, sim.world.floor.outline.area, area, 0.05);
    const { stuck, crossings } = walk(sim);
    const { spawned, waiting, unreachable, active } = sim.counts();
    // Agents may remain at a target. If the run stopped before its end, all of them have arrived.
    const isThrough = crossings + waiting + unreachable === 0 && (active === 0 || !sim.ended);
    const outcome = `${spawned} people, ${sim.time} s, ${stuck} stood for 30 s on the way, started in ${seconds.toFixed(2)} s`;
    expectThat(
      `${name} is crossed`,
      spawned > 0 && isThrough,
      isThrough ? outcome : `${outcome}; ${JSON.stringify({ stuck, crossings, waiting, unreachable, active })}`,
    );
    sim.dispose();
  }
}

/** Runs until the scene ends or every agent has arrived. Counts the stuck events and the moves through a wall. */
function walk(sim: Simulation): { stuck: number; crossings: number } {
  const { floor, origin } = sim.world;
  const [from, to] = [new Vector(), new Vector()];
  const last = new Map<number, Point>();
  const seen = { stuck: 0, crossings: 0 };
  let arrivals = 0;
  sim.on("stuck", () => seen.stuck++);
  sim.on("arrive", () => arrivals++);
  for (const { spawned, waiting } = sim.counts(); !sim.ended && arrivals < spawned + waiting; sim.step()) {
    const { count, id, x, y } = sim.frame();
    for (let i = 0; i < count; i++) {
      const here = origin.toWorld([x[i], y[i]]);
      if (floor.walls.blocks(from.set(...(last.get(id[i]) ?? here)), to.set(...here))) seen.crossings++;
      last.set(id[i], here);
    }
  }
  return seen;
}

/** Adds a crowd at one end of the floor's largest part, and its target at the other. */
async function withCrossing(scene: Scene): Promise<Scene> {
  const sim = await createSimulation({ ...scene, crowds: [] });
  const { floor, origin } = sim.world;
  const [outline] = floor.outline.rings;
  const largest = origin.region({ polygon: outline.map((point) => origin.toScene(point)) });
  const step = Math.max(2 * ELBOW_ROOM, Math.sqrt(floor.outline.area / 20_000));
  const places: Point[] = [];
  for (let x = step / 2; x < floor.outline.bounds.right; x += step) {
    for (let y = step / 2; y < floor.outline.bounds.top; y += step) {
      const place = new Vector().set(x, y);
      if (floor.fits(place, ELBOW_ROOM) && largest.contains(place)) places.push(origin.toScene([x, y]));
    }
  }
  sim.dispose();
  const byDistanceFrom = ([x, y]: Point): Point[] =>
    places.toSorted((a, b) => Math.hypot(a[0] - x, a[1] - y) - Math.hypot(b[0] - x, b[1] - y));
  const line = byDistanceFrom(byDistanceFrom(places[0])[places.length - 1]);
  return {
    ...scene,
    targets: { end: { area: { circle: line[line.length - 1], radius: 1 } } },
    crowds: [{ positions: line.slice(0, WALKERS), route: ["end"] }],
  };
}
