// `npm run bench:files`: measures how the time and memory of the command grow with ten times the corners or rows.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { range } from "d3-array";
import { BIN } from "../shared/checkout.ts";
import { table, tableRow } from "../shared/markdown.ts";

const REPORT_MEMORY = "data:text/javascript,process.on('exit',()=>console.error('\\n'+process.resourceUsage().maxRSS))";
const CORNERS = 20_000;
const ROWS = 200_000;
const PEOPLE = 500;

type Ring = number[][];

/** The rings of a hall with about this many corners: the square floor first, then its pillars. */
function hallOf(corners: number): Ring[] {
  const across = Math.round(Math.sqrt(corners / 4));
  const square = (x: number, y: number, side: number): Ring => [
    [x, y],
    [x + side, y],
    [x + side, y + side],
    [x, y + side],
  ];
  return [
    square(0, 0, 3 * across + 1),
    ...range(across * across).map((i) => square(3 * (i % across) + 1, 3 * Math.floor(i / across) + 1, 1)),
  ];
}

function cellsOf(corners: number): number[][] {
  const side = range(3 * Math.round(Math.sqrt(corners / 4)));
  return side.map((row) => side.map((column) => Number(row % 3 === 1 && column % 3 === 1)));
}

const PLANS: Record<string, (corners: number) => string | object> = {
  wkt: (corners) => `POLYGON(${hallOf(corners).map((ring) => `(${ring.map((point) => point.join(" "))})`)})`,
  dxf(corners) {
    const lines = hallOf(corners).map(
      (ring) => `0\nLWPOLYLINE\n8\nwalkable\n70\n1\n${ring.map(([x, y]) => `10\n${x}\n20\n${y}\n`).join("")}`,
    );
    return `0\nSECTION\n2\nENTITIES\n${lines.join("")}0\nENDSEC\n0\nEOF\n`;
  },
  map(corners) {
    const rows = cellsOf(corners).map((row) => row.map((cell) => ".@"[cell]).join(""));
    return `type octile\nheight ${rows.length}\nwidth ${rows.length}\nmap\n${rows.join("\n")}`;
  },
  tmj(corners) {
    const cells = cellsOf(corners);
    const size = { width: cells.length, height: cells.length };
    return {
      ...size,
      tilewidth: 8,
      tileheight: 8,
      layers: [{ ...size, type: "tilelayer", name: "walls", data: cells.flat() }],
    };
  },
  scenario(corners) {
    const [[, , [width, height]], ...pillars] = hallOf(corners);
    const obstacles = pillars.map((ring) => ({ shape: { type: "POLYGON", points: ring.map(([x, y]) => ({ x, y })) } }));
    return { scenario: { topography: { attributes: { bounds: { x: 0, y: 0, width, height } }, obstacles } } };
  },
};

const folder = mkdtempSync(join(tmpdir(), "crowdwright-"));

function cost(...args: string[]): { seconds: number; megabytes: number } {
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ["--import", REPORT_MEMORY, BIN, ...args], {
    cwd: folder,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(stderr);
  return { seconds: (performance.now() - started) / 1000, megabytes: Number(stderr.trim().split("\n").pop()) / 1024 };
}

function compare(task: string, size: number, measure: (size: number) => ReturnType<typeof cost>): void {
  const [small, large] = [measure(size), measure(10 * size)];
  const time = [`${large.seconds.toFixed(1)} s`, `${(large.seconds / small.seconds).toFixed(1)} ×`];
  const memory = [`${large.megabytes.toFixed(0)} MB`, `${(large.megabytes / small.megabytes).toFixed(1)} ×`];
  console.log(tableRow([task, ...time, ...memory]));
}

try {
  console.log(table(["task", "time", "against a tenth", "peak memory", "against a tenth"], []));
  for (const [extension, make] of Object.entries(PLANS)) {
    compare(`import .${extension}`, CORNERS, (corners) => {
      const content = make(corners);
      writeFileSync(join(folder, `plan.${extension}`), typeof content === "string" ? content : JSON.stringify(content));
      return cost("import", `plan.${extension}`, "--out", "scene.json");
    });
  }
  const floor = { circle: [0, 0], radius: 20 };
  writeFileSync(
    join(folder, "crowd.json"),
    JSON.stringify({ version: 1, floor, crowds: [{ area: floor, count: PEOPLE }] }),
  );
  for (const extension of ["csv", "txt", "sqlite"]) {
    compare(`write .${extension}`, ROWS, (rows) =>
      cost("run", "crowd.json", "--fps", "100", "--until", `${rows / PEOPLE / 100}`, "--out", `${rows}.${extension}`),
    );
    compare(`read .${extension}`, ROWS, (rows) => cost("check", `${rows}.${extension}`));
  }
} finally {
  rmSync(folder, { recursive: true });
}
