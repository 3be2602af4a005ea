// Reads and writes well-known text, as OGC 06-103r4 defines it. The parsers on npm read a mistyped number as another
// one, and give no place for an error.
import { InputError, show } from "../engine/errors.ts";
import { DEEPEST, MOST_CORNERS, TOO_DEEP, TOO_MANY_CORNERS } from "../engine/limits.ts";
import { countIn, problemInText } from "../engine/text-place.ts";
import type { Polygon } from "./polygons.ts";
import { FURTHEST, type Point } from "./segments.ts";

/** The polygons, lines and points of a WKT geometry, gathered from every depth of its collections. */
export interface Wkt {
  polygons: Polygon[];
  lines: Point[][];
  points: Point[];
  /** The members of the geometry, if it is a collection that holds nothing but collections. */
  collections?: Wkt[];
}

const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(E[-+]?\d+)?$/;
const TYPE = /^(MULTI)?(POINT|LINESTRING|POLYGON|GEOMETRYCOLLECTION)(ZM|Z|M)?$/;

const nothing = (): Wkt => ({ polygons: [], lines: [], points: [] });

function mergeWkt(members: readonly Wkt[]): Wkt {
  return {
    polygons: members.flatMap(({ polygons }) => polygons),
    lines: members.flatMap(({ lines }) => lines),
    points: members.flatMap(({ points }) => points),
  };
}

/** Estimates the corners in a WKT text without parsing it. A ring's repeated first corner is not counted. */
export const cornersInWkt = (text: string): number =>
  Math.max(countIn(text, ",") - countIn(text, "("), countIn(text, "(") / 2);

/**
 * Parses WKT, and throws an `InputError` with the line and column of a mistake. Heights and measures are dropped.
 * Several geometries, one after another, count as a collection.
 */
export function parseWkt(text: string): Wkt {
  if (cornersInWkt(text) > MOST_CORNERS) throw new InputError(TOO_MANY_CORNERS);
  const parser = new Parser(text);
  const members = [parser.geometry(0)];
  while (parser.token !== "" && members.length <= MOST_CORNERS) members.push(parser.geometry(0));
  if (parser.token !== "") throw new InputError(TOO_MANY_CORNERS);
  return members.length === 1 ? members[0] : mergeWkt(members);
}

/** Writes polygons as a WKT `POLYGON`, or as a `MULTIPOLYGON` if there are several. */
export function writeWkt(polygons: readonly Polygon[]): string {
  const ringOf = (ring: Point[]): string => `(${[...ring, ring[0]].map(([x, y]) => `${x} ${y}`).join(", ")})`;
  const parts = polygons.map((rings) => `(${rings.map(ringOf).join(", ")})`);
  return parts.length === 1 ? `POLYGON ${parts[0]}` : `MULTIPOLYGON (${parts.join(", ")})`;
}

class Parser {
  /** The current token in capitals. It is empty at the end of the text. */
  token = "";
  private offset = 0;
  private readonly text: string;
  private readonly tokens = /[(),]|[^\s(),;]+/g;

  constructor(text: string) {
    this.text = text;
    this.next();
  }

  geometry(depth: number): Wkt {
    if (depth > DEEPEST) throw problemInText(this.text, this.offset, TOO_DEEP);
    if (this.token.startsWith("SRID=")) this.next();
    const [, multi, type] = TYPE.exec(this.token) ?? [];
    if (!type)
      throw this.expected(
        "POLYGON, MULTIPOLYGON or GEOMETRYCOLLECTION",
        "Export it as WKT, with curves as straight lines.",
      );
    this.next();
    if (/^(ZM|Z|M)$/.test(this.token)) this.next();
    const some = <Part>(part: () => Part): Part[] => (multi ? this.list(part) : [part()]);
    const line = (): Point[] => this.list(() => this.point());
    const isSome = (parts: unknown[]): boolean => parts.length > 0;
    if (type === "POLYGON")
      return { ...nothing(), polygons: some(() => this.list(line).filter(isSome)).filter(isSome) };
    if (type === "LINESTRING") return { ...nothing(), lines: some(line).filter(isSome) };
    if (type === "POINT")
      return { ...nothing(), points: some(() => (NUMBER.test(this.token) ? [this.point()] : line())).flat() };
    const members = this.list(() => ({
      isCollection: this.token.startsWith("GEOMETRY"),
      wkt: this.geometry(depth + 1),
    }));
    const parts = members.map(({ wkt }) => wkt);
    return { ...mergeWkt(parts), collections: members.every(({ isCollection }) => isCollection) ? parts : undefined };
  }

  private list<Item>(item: () => Item): Item[] {
    if (this.take("EMPTY")) return [];
    if (!this.take("(")) throw this.expected('"(" or EMPTY');
    const items = [item()];
    while (this.take(",")) items.push(item());
    if (!this.take(")")) throw this.expected('"," or ")"');
    return items;
  }

  private point(): Point {
    const point: Point = [this.number(), this.number()];
    for (let extra = 0; extra < 2 && (NUMBER.test(this.token) || this.token === "NAN"); extra++) this.next();
    return point;
  }

  private number(): number {
    const value = Number(this.token);
    if (!NUMBER.test(this.token)) throw this.expected("a number", "Write a point as x y, with decimal points.");
    if (Math.abs(value) > FURTHEST) throw this.expected(`a coordinate within ${FURTHEST} of 0`);
    this.next();
    return value;
  }

  private take(token: string): boolean {
    const isThere = this.token === token;
    if (isThere) this.next();
    return isThere;
  }

  private next(): void {
    const match = this.tokens.exec(this.text);
    this.token = match?.[0].toUpperCase() ?? "";
    this.offset = match?.index ?? this.text.length;
  }

  private expected(what: string, cure = "Mend it there."): InputError {
    const problem = this.token === "" ? "and the text ends. Is it cut off?" : `not ${show(this.token)}. ${cure}`;
    return problemInText(this.text, this.offset, `expected ${what}, ${problem}`);
  }
}
