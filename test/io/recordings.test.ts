import { readFileSync } from "node:fs";
import { join } from "node:path";
import sqlite from "node-sqlite3-wasm";
import { describe, expect, test } from "vitest";
import { areaOf } from "../../src/geometry/polygons.ts";
import { playRecording } from "../../src/io/recordings/playback.ts";
import { readRecording } from "../../src/io/recordings/read-recording.ts";
import { groundOf, liesOn, reenact } from "../../src/io/recordings/reenact.ts";
import { openRecorder } from "../../src/node/recorder.ts";
import { openDatabase } from "../../src/node/sqlite.ts";
import { folderWith } from "../support/command.ts";
import { utf16 } from "../support/plans.ts";
import { finish, oneDoor, open, positionsOf, rect, room, walkers } from "../support/scenes.ts";

const folder = folderWith();
const read = (name, content, options = {}) => readRecording(name, Buffer.from(content), options, openDatabase);
const pathsOf = ({ tracks }) => tracks.map(({ id, time, x, y }) => ({ id, time, x, y }));

async function recorded(scene, name, fps) {
  const sim = await open(scene);
  const recorder = await openRecorder(sim, join(folder, name), fps);
  recorder.record(sim);
  const summary = finish(sim, () => recorder.record(sim));
  recorder.commit();
  return { summary, recording: await read(name, readFileSync(join(folder, name))) };
}

describe.each(["a.csv", "a.txt", "a.SQLITE"])("a run written to %s", (name) => {
  test("plays back with its flow and density, and a model can re-enact it", async () => {
    const { summary, recording } = await recorded(
      oneDoor({ measure: { ...oneDoor().measure, areas: { queue: rect(8, 4, 10, 6) } } }),
      name,
      20,
    );
    const scene = reenact(recording, {
      ...oneDoor(),
      measure: { ...oneDoor().measure, areas: { queue: rect(8, 4, 10, 6) } },
    });
    const played = finish((await playRecording(recording, scene)).sim);
    expect(played.lines.door).toEqual({ crossings: 60, flow: expect.closeTo(summary.lines.door.flow, 3) });
    expect(played.areas.queue.density).toBeCloseTo(summary.areas.queue.density, 1);
    expect(liesOn(recording, oneDoor())).toBe(true);
    expect(liesOn(recording, { version: 1, floor: rect(0, 0, 5, 5) })).toBe(false);
    expect(finish(await open(scene))).toMatchObject({ arrived: 60, lines: { door: { crossings: 60 } } });
  });
});

test("all three formats hold the same positions, on a map too, and a name comes back as it was", async () => {
  const [east, north, name] = [395_000, 5_268_000, '=a;"b",\nc'];
  const scene = {
    version: 1,
    floor: rect(east, north, east + 6, north + 4),
    obstacles: [rect(east + 2, north, east + 3, north + 1)],
    targets: { out: { area: rect(east + 5, north, east + 6, north + 4) } },
    crowds: [walkers([[east + 1, north + 2]], { name })],
  };
  const [csv, text, database] = await Promise.all(
    ["b.csv", "b.txt", "b.sqlite"].map(async (file) => (await recorded(scene, file, 8)).recording),
  );
  expect(pathsOf(text)).toEqual(pathsOf(csv));
  expect(pathsOf(database)).toEqual(pathsOf(csv));
  expect(csv.tracks[0].x[0]).toBe(east + 1);
  expect(csv.tracks[0].crowd).toEqual(name);
  expect(csv.interval).toBe(0.125);
  expect(areaOf(database.floor)).toBe(23);
});

const PATHS = [{ id: "1", time: [0, 0.5], x: [1.5, 2], y: [-1, -1.25] }];

test.each([
  ["a.csv", "time,id,x,y\n0,1,1.5,-1\n0.5,1,2,-1.25"],
  ["a.CSV", utf16("time\tid\tx\ty\r\n0\t1\t1.5\t-1\r\n0.5\t1\t2\t-1.25\r\n")],
  ["a.csv", "\ufeffRun 7, Monday;;;\n\nTime;ID;X;Y\n0;1;1,5;-1\n;;;\n0,5;1;2;-1,25\n"],
  ["a.csv", 'sep=,\nid,"y (cm)",x/cm,t [ms]\n1.0,-125,200,500\n01,-100,"150,0",0\n'],
  ["a.csv", "frame,id,pos_x,pos_y\n0,1,1.5,-1\n1,1,2,-1.25\n1,1,2,-1.25", { fps: 2 }],
  ["a.txt", "time;id;x;y\n0;1;1,5;-1\n0,5;1;2;-1,25"],
  ["a.txt", "# framerate: 2 fps\n# id frame x/m y/m z/m\n1 0 1.5 -1 0\n1 1 2 -1.25 0\n"],
  [
    "a.txt",
    Buffer.from(
      "#J\xfclich\n#framerate: 2.00\n#X,Y,Z: coordinates (in centimetres)\n\n#ID\tFR\tX\tY\n1\t0\t150\t-100\r\n1\t1\t200\t-125",
      "latin1",
    ),
  ],
  ["a.txt", "1 0 150 -100 183\n1 1 200 -125 183", { unit: "cm", fps: 2 }],
])("file %# has the same track", async (name, content, options) => {
  expect(pathsOf(await read(name, content, options))).toEqual(PATHS);
});

test.each([
  ["a.txt", "1 0 150 -100 183", "its unit or its frame rate (--fps). Older files are in cm. Give --unit"],
  ["a.txt", "# x/m\n1 0 1 1", "Give --fps"],
  ["a.txt", "# framerate: 2\n# x/m\n1 0 1 1 0\n1 1 1 0", "line 4: expected 5 numbers"],
  ["a.csv", "frame,id,x,y\n0,1,1,1", "Give --fps"],
  [
    "a.csv",
    "time;id;x;y\n0;1;1,5;1\n1;1;1.234;1",
    'line 3: x is "1.234" and line 2 has "1,5", so "." and "," are ambiguous.',
  ],
  ["a.csv", "time,id,x,y\n0,1,1,5,2,5", "line 2: it has 6 cells, and the header 4."],
  ["a.csv", "time,id,x,y,crowd\n0,1,1,1,a\n1,1,1,1", "line 3: it has 4 cells"],
  ["a.csv", 'time,id,x,y,crowd\n0,1,1,1,"a\nb"\n#N/A,1,1,1,c', 'line 4: time is "#N/A"'],
  ["a.csv", "time,id,x,y\n0,1,1,1\n0,1,2,2", 'id "1" is in two places at 0 s.'],
  ["a.csv", "time,id,x (px),y (px)\n0,1,1,1", "Give --unit"],
  ["a.csv", "0,1,1,1", "it has no header"],
  ["a.csv", "\n".repeat(10_002_000), "over 10,000,000 rows"],
  ["a.sqlite", "SQLite format 3\0 and no more", "SQLite cannot read it"],
])("bad file %# is refused with its cause", async (name, content, message) => {
  await expect(read(name, content)).rejects.toThrow(message);
});

describe("SQLite", () => {
  let count = 0;
  const ROWS =
    "CREATE TABLE trajectory_data (frame, id, pos_x, pos_y); INSERT INTO trajectory_data VALUES (0, 1, 1.5, -1), (1, 1, 2, -1.25);";
  const PLAN = "'POLYGON ((0 -2, 4 -2, 4 0, 0 0, 0 -2))'";
  function database(version, statements) {
    const path = join(folder, `${++count}.sqlite`);
    const made = new sqlite.Database(path);
    made.exec(
      `CREATE TABLE metadata (key, value); INSERT INTO metadata VALUES ('version', '${version}'), ('fps', '2.0'); ${statements}`,
    );
    made.close();
    return readFileSync(path);
  }

  test.each([
    [1, `CREATE TABLE geometry (wkt); INSERT INTO geometry VALUES (${PLAN})`],
    [3, `CREATE TABLE geometry (hash, wkt); INSERT INTO geometry VALUES (9007199254740993123, ${PLAN})`],
  ])("version %d has its tracks and its floor", async (version, geometry) => {
    const recording = await read("a.db", database(version, ROWS + geometry));
    expect(pathsOf(recording)).toEqual(PATHS);
    expect(areaOf(recording.floor)).toBe(8);
  });

  test("a newer version, a cut-off file and a view in place of a table are refused", async () => {
    await expect(read("a.db", database(4, ROWS))).rejects.toThrow("it is version 4");
    await expect(read("a.db", database(2, ROWS).subarray(0, 5000))).rejects.toThrow("cut off");
    await expect(read("a.db", database(2, "CREATE VIEW trajectory_data AS SELECT 1"))).rejects.toThrow(
      'no table "trajectory_data"',
    );
  });
});

test("playback has each person from its first row to its last, through walls and empty spells", async () => {
  const recording = await read("a.csv", "time,id,x,y\n0,7,1,1\n1,7,9,1\n3,4,2,2\n4,4,2,3");
  const { sim } = await playRecording(recording, {
    ...groundOf(recording),
    walls: [
      [
        [5, 0],
        [5, 4],
      ],
    ],
  });
  const seen = [0.5, 1, 2, 3.5].map((time) => {
    sim.step(sim.world.stepsIn(time) - sim.world.step);
    return { ended: sim.ended, positions: positionsOf(sim) };
  });
  expect(seen).toEqual([
    { ended: false, positions: [[5, 1]] },
    { ended: false, positions: [[9, 1]] },
    { ended: false, positions: [] },
    { ended: false, positions: [[2, 2.5]] },
  ]);
});

test("a crowd with `times` enters at them", async () => {
  const crowd = walkers(
    [
      [1, 1],
      [1, 3],
      [1, 5],
    ],
    { times: [0, 2, 2], start: 1 },
  );
  const sim = await open(room({ crowds: [crowd] }));
  const times = [];
  sim.on("spawn", ({ time }) => times.push(time));
  finish(sim);
  expect(times).toEqual([1, 3, 3]);
  await expect(open(room({ crowds: [{ ...crowd, times: [0, 2, 1] }] }))).rejects.toThrow(
    "crowds[0].times[2]: it is before",
  );
});
