import { existsSync, readFileSync } from "node:fs";
import { areaOf } from "../../src/geometry/polygons.ts";
import { importPlan, Region, Vector } from "../../src/index.ts";
import { polygonsOf } from "../../src/world/shapes.ts";

/** The same room in every format: 10 × 6 m, with a block from (4, 3) to (6, 5). */
export const ROOMS = ["room.wkt", "room.map", "room.map.scen", "room.tmj", "room.tmx", "room.scenario", "room.dxf"];
export const planFile = (name) => readFileSync(`test/fixtures/plans/${name}`);
const read = async (name) =>
  /^[\w.]+\.\w+$/.test(name) && existsSync(`test/fixtures/plans/${name}`) ? planFile(name) : undefined;

/**
 * Imports a plan, and adds its floor's `area` and `has`, which tells whether a point is on it. An object is read as
 * JSON.
 */
export async function imported(name, content = planFile(name), options = {}) {
  const plan = await importPlan(name, content.constructor === Object ? JSON.stringify(content) : content, {
    read,
    ...options,
  });
  const polygons = polygonsOf(plan.scene.floor);
  const floor = Region.ofPolygons(polygons);
  return {
    ...plan,
    area: areaOf(polygons),
    has: (x, y) => floor.contains(new Vector().set(x, y)),
    told: plan.notes.join("\n"),
  };
}

export const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
