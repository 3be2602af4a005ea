import type { Drawing } from "dxf";
import { InputError, show } from "../../../engine/errors.ts";
import { mapPoints, type Polygon, ringOfBox } from "../../../geometry/polygons.ts";
import { boundsOf, type Point, spanOf } from "../../../geometry/segments.ts";
import { UNIT_NAMES } from "../../../world/values.ts";
import { MissingOptionError, metresIn } from "../../formats/missing-option.ts";
import { some } from "../../formats/text.ts";
import { type Choices, Draft } from "../draft.ts";
import { namesAmong } from "../names.ts";
import { showPoint } from "../repair.ts";
import { linesByLayer } from "./lines.ts";
import { parseDxf } from "./parse.ts";
import { outerAndInner, ringsAndLines } from "./rings.ts";

/** JuPedSim's names, with or without its prefix. */
const USUAL = {
  walkable: /^(jps-)?walkable/i,
  solid: /^(jps-)?(obstacle|walls?$)/i,
  exit: /^(jps-)?exit/i,
  start: /^(jps-)?distribution/i,
};
/** In metres, by the value of $INSUNITS. */
const INSUNITS: Record<number, number | undefined> = {
  1: 0.0254,
  2: 0.3048,
  3: 1609.344,
  4: 0.001,
  5: 0.01,
  6: 1,
  7: 1000,
  10: 0.9144,
  14: 0.1,
  15: 10,
  16: 100,
  21: 1200 / 3937,
};
/** A drawing with no unit is taken as in metres if it is no wider than this. */
const WIDEST_UNLABELLED = 1000;
const FROZEN = 1;

export function readDxf(bytes: Uint8Array, choices: Choices): Draft {
  const draft = new Draft();
  const drawing = parseDxf(bytes, draft);
  const layers = linesByLayer(drawing, draft);
  const roles = rolesOf(drawing, [...layers.keys()], choices);
  const linesOn = (names: Iterable<string>): Point[][] => [...names].flatMap((name) => layers.get(name) ?? []);
  const scale = scaleOf(
    drawing,
    spanOf(boundsOf(linesOn(roles.walkable.size > 0 ? roles.walkable : roles.solid).flat())),
    choices,
    draft,
  );
  const sorted = (names: Set<string>, joins: boolean): ReturnType<typeof ringsAndLines> =>
    ringsAndLines(mapPoints([linesOn(names)], ([x, y]) => [x * scale, y * scale])[0], joins);
  const asPolygons = (rings: Point[][]): Polygon[] => rings.map((ring) => [ring]);

  // Loose lines on a solid layer are walls. Were they joined, a room's four would fill it.
  const [floor, solid, exits, starts] = [
    sorted(roles.walkable, true),
    sorted(roles.solid, false),
    sorted(roles.exit, true),
    sorted(roles.start, true),
  ];
  if (floor.open.length > 0 && floor.rings.length === 0)
    throw new InputError(
      `the floor's outline is open at ${showPoint(floor.open[0][0])}, in metres. Close it, or name its layer with --solid to have walls.`,
    );
  const { outer, inner } = outerAndInner(floor.rings);
  draft.walkable = asPolygons(
    roles.walkable.size > 0 ? outer : [ringOfBox(boundsOf([...solid.rings, ...solid.open].flat()))],
  );
  draft.solids = asPolygons([...inner, ...solid.rings]);
  draft.walls = [...floor.open, ...solid.open];
  if (floor.open.length > 0)
    draft.notes.push(
      `${some(floor.open.length, "open line on the floor's layer is a wall", "open lines on the floor's layer are walls")}, the first at ${showPoint(floor.open[0][0])}.`,
    );
  for (const ring of exits.rings) draft.targets.set(draft.freeName("exit"), { area: [[ring]] });
  for (const ring of starts.rings) draft.crowds.push({ name: draft.freeName("start"), area: [[ring]] });
  draft.skip("exit or start that is not closed", exits.open.length + starts.open.length);
  for (const [name, lines] of layers) {
    const isUsed = Object.values(roles).some((names) => names.has(name));
    if (!isUsed)
      draft.skip(
        `line on ${isHidden(drawing, name) ? "hidden " : ""}layer ${show(name)}, which --solid can add`,
        lines.length,
      );
  }
  return draft;
}

/** A layer that is switched off has a negative colour. */
function isHidden({ tables }: Drawing, name: string): boolean {
  const { flags = 0, colorNumber = 0 } = tables.layers?.[name] ?? {};
  return (flags & FROZEN) !== 0 || colorNumber < 0;
}

function rolesOf(drawing: Drawing, names: string[], choices: Choices): Record<keyof typeof USUAL, Set<string>> {
  if (names.length === 0) throw new InputError("it has no lines in model space. Draw the floor as a closed polyline.");
  const visible = names.filter((name) => !isHidden(drawing, name));
  const usual = (role: keyof typeof USUAL): Set<string> => new Set(visible.filter((name) => USUAL[role].test(name)));
  const solid = namesAmong(names, choices.solid, "solid");
  const walkable =
    namesAmong(names, choices.walkable, "walkable") ??
    new Set([...usual("walkable")].filter((name) => !solid?.has(name)));
  if (walkable.size === 0 && !solid?.size) {
    if (visible.length !== 1 || choices.walkable)
      throw new MissingOptionError(
        "the drawing does not say which layer is the floor, or with --solid which are the walls.",
        "walkable",
        names,
      );
    walkable.add(visible[0]);
  }
  return {
    walkable,
    solid: solid ?? new Set([...usual("solid")].filter((name) => !walkable.has(name))),
    exit: usual("exit"),
    start: usual("start"),
  };
}

/** Metres to the drawing's unit. */
function scaleOf({ header }: Drawing, span: number, { unit }: Choices, draft: Draft): number {
  if (unit !== undefined) return metresIn(unit);
  const declared = INSUNITS[header.insUnits ?? 0];
  if (declared !== undefined) return declared;
  if (span > WIDEST_UNLABELLED || header.insUnits)
    throw new MissingOptionError(
      `the drawing has no usual unit, and is ${Number(span.toPrecision(4))} across.`,
      "unit",
      UNIT_NAMES,
    );
  draft.notes.push("The drawing has no unit, and is taken as in metres. --unit gives another.");
  return 1;
}
