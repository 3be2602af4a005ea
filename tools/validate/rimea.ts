// The tests of the RiMEA guideline that apply to a flat floor. Each runs its scenes and gives its own verdict.
import { type Point, type Scene, type Simulation, type Summary, Vector } from "crowdwright";
import { deviation, max, mean } from "d3-array";
import { grid, line, points, rect, series } from "../../scenes/shapes.ts";
import { speedIn } from "./corridors.ts";
import { open } from "./open.ts";

export interface Verdict {
  found: string;
  passes: boolean;
}

export interface RimeaTest {
  number: number;
  setUp: string;
  mustHold: string;
  run(): Promise<Verdict>;
}

/** Runs a scene to its end. `watch` may subscribe to events, and returns what to do after each step. */
async function play(
  scene: Omit<Scene, "version">,
  watch?: (sim: Simulation) => (() => void) | undefined,
): Promise<Summary> {
  const sim = await open({ version: 1, duration: 900, ...scene });
  const afterStep = watch?.(sim);
  while (!sim.ended) {
    sim.step();
    afterStep?.();
  }
  const summary = sim.summary();
  sim.dispose();
  return summary;
}

/** The time at which everyone had left, in seconds. It is NaN if anybody remains. */
const timeOf = ({ active, waiting, time }: Summary): number => (active + waiting === 0 ? time : Number.NaN);

/** A wall at this y from x0 to x1, with a 1 m door that begins at each x given. */
function wallWithDoors(y: number, x0: number, x1: number, doors: readonly number[]): Point[][] {
  const ends = [x0, ...doors.flatMap((x) => [x, x + 1]), x1];
  return series(ends.length / 2, 0, 2).map((at) => line(ends[at], y, ends[at + 1], y));
}

export const weidmann = (density: number): number =>
  Math.max(0, 1.34 * (1 - Math.exp(-1.913 * (1 / density - 1 / 5.4))));
export const DENSITIES = [0.5, 1, 2, 3, 4, 5, 6];

let curve: Promise<number[]> | undefined;

/** The speeds at `DENSITIES` in a corridor 4 m wide. */
export function speedCurve(): Promise<number[]> {
  curve ??= Promise.all(DENSITIES.map((density) => speedIn({ width: 4, density, flows: "one way" })));
  return curve;
}

async function freeWalk(): Promise<Verdict> {
  const crowds = [{ positions: points(0, 1), speed: 1.33, route: ["end"] }];
  const time = timeOf(
    await play({ floor: rect(-1, 0, 41, 2), targets: { end: { area: rect(40, 0, 41, 2) } }, crowds }),
  );
  return { found: `${time.toFixed(1)} s`, passes: time >= 26 && time <= 34 };
}

async function fundamentalDiagram(): Promise<Verdict> {
  const speeds = await speedCurve();
  const off = Math.max(...speeds.map((speed, i) => Math.abs(speed - weidmann(DENSITIES[i]))));
  const falls = speeds.every((speed, i) => i === 0 || speed < speeds[i - 1]);
  return {
    found: `it ${falls ? "falls" : "does not fall"}, at most ${off.toFixed(2)} m/s off`,
    passes: falls && off <= 0.2,
  };
}

async function delays(): Promise<Verdict> {
  const times = series(10, 10, 10);
  const crowds = times.map((delay, i) => ({ positions: points(1 + 0.7 * i, 1 + (i % 2)), delay, route: ["out"] }));
  const started = new Map<number, number>();
  await play(
    {
      floor: rect(0, 0, 8, 7),
      walls: wallWithDoors(5, 0, 8, [3.5]),
      targets: { out: { area: rect(0, 6, 8, 7) } },
      crowds,
    },
    (sim) => () => {
      const { count, id, vx, vy } = sim.frame();
      for (let i = 0; i < count; i++)
        if (Math.hypot(vx[i], vy[i]) > 0.2 && !started.has(id[i])) started.set(id[i], sim.time);
    },
  );
  const off = Math.max(...times.map((time, i) => Math.abs((started.get(i + 1) ?? Infinity) - time)));
  return { found: `within ${off.toFixed(2)} s`, passes: off < 0.5 };
}

async function corner(): Promise<Verdict> {
  const scene = {
    floor: { polygon: points(0, 0, 12, 0, 12, 12, 10, 12, 10, 2, 0, 2) },
    targets: { out: { area: rect(10, 11.5, 12, 12) } },
    crowds: [{ area: rect(0, 0, 6, 2), count: 20, route: ["out"] }],
  };
  let nearest = Infinity;
  const point = new Vector();
  const { arrived } = await play(scene, (sim) => () => {
    const { count, x, y } = sim.frame();
    const { floor } = sim.world;
    for (let i = 0; i < count; i++)
      nearest = Math.min(nearest, floor.contains(point.set(x[i], y[i])) ? floor.walls.distance(point, 1) : 0);
  });
  return {
    found: `${arrived} arrive; no centre is nearer to a wall than ${nearest.toFixed(2)} m`,
    passes: arrived === 20 && nearest > 0.12,
  };
}

async function speeds(): Promise<Verdict> {
  const [count, length, speed] = [200, 40, { mean: 1.34, sd: 0.26 }];
  const walked: number[] = [];
  const scene = {
    floor: rect(-1, 0, length + 1, 2 * count),
    targets: { end: { area: rect(length, 0, length + 1, 2 * count) } },
    crowds: [{ positions: grid([0], series(count, 1, 2)), speed, route: ["end"] }],
  };
  await play(scene, (sim) => void sim.on("arrive", ({ time }) => walked.push(length / time)));
  const [middle = 0, spread = 0] = [mean(walked), deviation(walked)];
  const error = speed.sd / Math.sqrt(count);
  return {
    found: `${middle.toFixed(2)} ± ${spread.toFixed(2)} m/s`,
    passes:
      walked.length === count && Math.abs(middle - speed.mean) < 3 * error && Math.abs(spread - speed.sd) < 3 * error,
  };
}

async function fewerExits(): Promise<Verdict> {
  const timeWith = async (north: number[]): Promise<number> =>
    timeOf(
      await play({
        floor: rect(0, -2, 30, 22),
        walls: [...wallWithDoors(0, 0, 30, [7, 22]), ...wallWithDoors(20, 0, 30, north)],
        targets: { south: { area: rect(0, -2, 30, -1) }, north: { area: rect(0, 21, 30, 22) } },
        crowds: [{ area: rect(2, 2, 28, 18), count: 1000, route: [["south", "north"]] }],
      }),
    );
  const [four, two] = [await timeWith([7, 22]), await timeWith([])];
  return {
    found: `${four.toFixed(0)} s, then ${two.toFixed(0)} s: ${(two / four).toFixed(2)} times`,
    passes: Math.abs(two / four - 2) <= 0.2,
  };
}

async function assignedExits(): Promise<Verdict> {
  const lefts = series(6, 0, 3);
  const doors = lefts.map((x) => x + 1);
  // Each agent is sent to the further exit, so the two streams meet in the corridor.
  const rooms = lefts.flatMap((x, i) =>
    [0, 6.2].map((y) => ({ area: rect(x, y, x + 3, y + 5), exit: i < 3 ? "east" : "west" })),
  );
  let right = 0;
  const scene = {
    floor: rect(-2, 0, 20, 11.2),
    walls: [5, 6.2].flatMap((y) => [
      ...wallWithDoors(y, -2, 20, doors),
      ...series(7, 0, 3).map((x) => line(x, y, x, y < 6 ? 0 : 11.2)),
    ]),
    targets: { west: { area: rect(-2, 5, -1, 6.2) }, east: { area: rect(19, 5, 20, 6.2) } },
    crowds: rooms.map(({ area, exit }, i) => ({ name: String(i), area, count: 2, route: [exit] })),
  };
  await play(
    scene,
    (sim) =>
      void sim.on(
        "arrive",
        ({ crowd, position }) => (right += Number(position[0] > 9 === (rooms[Number(crowd)].exit === "east"))),
      ),
  );
  return { found: `${right} of ${2 * rooms.length}`, passes: right === 2 * rooms.length };
}

async function farExit(): Promise<Verdict> {
  const times: Record<string, number[]> = { near: [], far: [] };
  const scene = {
    floor: rect(0, 0, 30, 22),
    walls: [...wallWithDoors(20, 0, 30, [18, 28]), line(23.5, 20, 23.5, 22)],
    targets: { near: { area: rect(17, 21, 20, 22) }, far: { area: rect(27, 21, 30, 22) } },
    crowds: [{ area: rect(0, 0, 15, 20), count: 1000, route: [["near", "far"]] }],
  };
  await play(scene, (sim) => void sim.on("arrive", ({ target = "", time }) => times[target].push(time)));
  const { near, far } = times;
  return {
    found: `${near.length} take the near one from ${near[0].toFixed(0)} s on, and ${far.length} the far one from ${far[0]?.toFixed(0)} s on`,
    passes: near.length + far.length === 1000 && far.length >= 100 && near[0] < far[0],
  };
}

async function jamAtCorridor(): Promise<Verdict> {
  const counts: [number[], number[]] = [[], []];
  const scene = {
    floor: rect(0, 0, 27, 10),
    obstacles: [rect(10, -1, 15, 4.5), rect(10, 5.5, 15, 11)],
    walls: [line(25, 0, 25, 4.5), line(25, 5.5, 25, 10)],
    targets: { out: { area: rect(26, 0, 27, 10) } },
    crowds: [{ area: rect(0, 0, 5, 10), count: 150, route: ["out"] }],
  };
  const { arrived } = await play(scene, (sim) => () => {
    for (const [i, x] of [10, 25].entries()) counts[i].push(sim.within(rect(x - 2, 4, x, 6)).length / 4);
  });
  const [corridor = 0, exit = 0] = counts.map((densities) => max(densities));
  return {
    found: `at most ${corridor.toFixed(1)} per m² before the corridor, and ${exit.toFixed(1)} before the exit`,
    passes: arrived === 150 && corridor >= 4 && exit < 2.5,
  };
}

async function roundCorner(): Promise<Verdict> {
  const crowds = [{ area: rect(0, 0, 6, 20), count: 500, route: ["out"] }];
  const straight = async (length: number): Promise<number> =>
    timeOf(
      await play({
        floor: rect(0, 0, length + 1, 20),
        targets: { out: { area: rect(length, 0, length + 1, 20) } },
        crowds,
      }),
    );
  const floor = { polygon: points(0, 0, 54, 0, 54, 31, 34, 31, 34, 20, 0, 20) };
  const bent = timeOf(await play({ floor, targets: { out: { area: rect(34, 30, 54, 31) } }, crowds }));
  const [short, long] = [await straight(44), await straight(75.4)];
  return {
    found: `${bent.toFixed(0)} s, against ${short.toFixed(0)} s and ${long.toFixed(0)} s`,
    passes: short < bent && bent < long,
  };
}

const test = (number: number, setUp: string, mustHold: string, run: RimeaTest["run"]): RimeaTest => ({
  number,
  setUp,
  mustHold,
  run,
});

export const RIMEA: readonly RimeaTest[] = [
  test(1, "one person at 1.33 m/s walks 40 m", "26 to 34 s", freeWalk),
  test(
    4,
    "a corridor 4 m wide, at 0.5 to 6 per m²",
    "the speed falls, within 0.2 m/s of Weidmann's curve",
    fundamentalDiagram,
  ),
  test(5, "ten people with delays of 10 to 100 s", "each sets off within 0.5 s of its time", delays),
  test(6, "twenty people round a corner 2 m wide", "nobody crosses a wall", corner),
  test(7, "200 people with speeds of 1.34 ± 0.26 m/s", "the walked speeds agree, to three standard errors", speeds),
  test(9, "1,000 people leave 30 × 20 m by four doors of 1 m, then by two", "1.8 to 2.2 times as long", fewerExits),
  test(10, "twelve rooms, each assigned the further exit", "each uses its own", assignedExits),
  test(
    11,
    "1,000 people, a near exit and one 10 m further",
    "a tenth or more use the far one, after the near one",
    farExit,
  ),
  test(
    12,
    "150 people, two rooms joined by 5 × 1 m",
    "a jam before the corridor (4 per m²), and none before the exit (under 2.5)",
    jamAtCorridor,
  ),
  test(
    15,
    "500 people round a corner 20 m wide",
    "between the times for straight ways of 44 m and 75.4 m",
    roundCorner,
  ),
];
