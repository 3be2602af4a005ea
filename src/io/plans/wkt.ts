import { InputError } from "../../engine/errors.ts";
import { mapPoints, type Polygon } from "../../geometry/polygons.ts";
import { parseWkt } from "../../geometry/wkt.ts";
import { partsOfWkt } from "../../geometry/wkt-area.ts";
import { metresIn } from "../formats/missing-option.ts";
import { type Choices, Draft } from "./draft.ts";

export function readWkt(text: string, { unit = "m" }: Pick<Choices, "unit">): Draft {
  const draft = new Draft();
  const scale = metresIn(unit);
  const wkt = parseWkt(text);
  const inMetres = (polygons: Polygon[]): Polygon[] =>
    scale === 1 ? polygons : mapPoints(polygons, ([x, y]) => [x * scale, y * scale]);
  const [floor, exits, starts = [], ...others] = partsOfWkt(wkt).map(({ polygons }) => inMetres(polygons));
  if (floor.length === 0) throw new InputError("it has no polygon. Export the floor as a POLYGON or a MULTIPOLYGON.");
  draft.walkable = floor;
  if (exits) draft.notes.push("Its collections are read as JuPedSim's: the floor, the exits, and where people start.");
  for (const exit of exits ?? []) draft.targets.set(draft.freeName("exit"), { area: [exit] });
  for (const start of starts) draft.crowds.push({ name: draft.freeName("start"), area: [start] });
  draft.skip("waypoint", others.flat().length);
  draft.skip("LINESTRING", wkt.lines.length);
  draft.skip("POINT", wkt.points.length);
  return draft;
}
