import { show } from "../../../engine/errors.ts";
import { MOST_AGENTS } from "../../../engine/limits.ts";
import { mapPoints, type Polygon, ringOfBox } from "../../../geometry/polygons.ts";
import { type Bounds, boundsOf, type Point } from "../../../geometry/segments.ts";
import { metresIn } from "../../formats/missing-option.ts";
import { polygonsOfCells } from "../cells.ts";
import { type Choices, Draft } from "../draft.ts";
import { type Figure, figuresOfObject, figuresOfTile, moved } from "./figures.ts";
import { type Layer, LoadedMap, type Tile, tagsOf } from "./load.ts";
import { type Roles, rolesIn, SHAPES } from "./roles.ts";
import type { TiledObject } from "./schema.ts";

const SOURCE = /(^|[^a-z])(start|spawn|source)s?([^a-z]|point|$)/i;
const TARGET = /(^|[^a-z])(exit|target|goal)s?([^a-z]|$)/i;
/** Half the side of a target that is a point, in metres. */
const POINT_TARGET = 0.5;

export async function readTiled(json: unknown, choices: Choices): Promise<Draft> {
  const loaded = await LoadedMap.of(json, choices.read);
  return new Conversion(loaded, rolesIn(loaded, choices), choices).draft;
}

class Conversion {
  readonly draft = new Draft();
  private readonly loaded: LoadedMap;
  private readonly roles: Roles;
  /** Metres to a pixel, and the map's height in pixels. */
  private readonly scale: number;
  private readonly height: number;

  constructor(loaded: LoadedMap, roles: Roles, { tile, unit }: Choices) {
    const { draft } = this;
    const { map, layers, missing } = loaded;
    this.loaded = loaded;
    this.roles = roles;
    this.scale = tile === undefined && unit !== undefined ? metresIn(unit) : (tile ?? 1) / map.tilewidth;
    this.height = map.height * map.tileheight;
    if (roles.walkable.size === 0)
      draft.walkable = mapPoints([[ringOfBox(extentOf(loaded))]], (point) => this.inMetres(point, [0, 0]));
    for (const layer of layers) {
      const isUsed = layer.chunks.map((chunk) => this.addChunk(layer, chunk)).includes(true);
      if (layer.isImage || (layer.chunks.length > 0 && !isUsed))
        draft.skip(`layer ${show(layer.name)}, which is not taken as solid`);
      for (const object of layer.objects) this.addObject(layer, object);
    }
    for (const file of missing) draft.skip(`file ${show(file)}, which is missing`);
    const listed = (tags: Set<string>): string => [...tags].map(show).join(", ") || "nothing";
    draft.notes.push(
      `Solid: ${listed(roles.solid)}. Floor: ${roles.walkable.size > 0 ? listed(roles.walkable) : "the whole map"}. --solid and --walkable choose others.`,
    );
    if ((tile ?? unit) === undefined) draft.notes.push("A tile is taken as 1 m wide. --tile gives another size.");
  }

  /** Returns whether any of it counts. */
  private addChunk(layer: Layer, { column, row, columns, cells }: Layer["chunks"][number]): boolean {
    const { loaded, draft, roles } = this;
    const { tilewidth, tileheight } = loaded.map;
    const cornerAt = (x: number, y: number): Point => [(column + x) * tilewidth, (row + y) * tileheight];
    const before = draft.solids.length + draft.walkable.length + draft.walls.length;
    const [solid, walkable] = [new Uint8Array(cells.length), new Uint8Array(cells.length)];
    const kinds = new Map<number, { isSolid: boolean; isWalkable: boolean; figures: Figure[] }>();
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at];
      if (cell === 0) continue;
      let kind = kinds.get(cell);
      if (!kind) {
        const tile = loaded.tileOf(cell);
        const figures = tile && roles.solid.has(SHAPES) ? figuresOfTile(tile, cell) : [];
        kind = { ...this.rolesOf([...layer.tags, ...(tile?.tags ?? [])]), figures };
        kinds.set(cell, kind);
      }
      solid[at] = Number(kind.isSolid);
      walkable[at] = Number(kind.isWalkable);
      if (kind.isSolid || kind.figures.length === 0) continue;
      const [x, y] = cornerAt(at % columns, Math.floor(at / columns) + 1);
      for (const figure of kind.figures) {
        loaded.countCorners(figure.points.length);
        this.addSolid(moved(figure, (point) => this.inMetres([x + point[0], y + point[1]], layer.offset)));
      }
    }
    for (const [marks, list] of [
      [solid, draft.solids],
      [walkable, draft.walkable],
    ] as const) {
      const polygons = polygonsOfCells(marks, columns);
      loaded.countCorners(polygons.flat(2).length);
      for (const polygon of mapPoints(polygons, (point) => this.inMetres(cornerAt(...point), layer.offset)))
        list.push(polygon);
    }
    return draft.solids.length + draft.walkable.length + draft.walls.length > before;
  }

  private addObject(layer: Layer, object: TiledObject): void {
    const { draft } = this;
    const tile: Tile | undefined = this.loaded.tileOf(object.gid ?? 0);
    const tags = [...layer.tags, ...tagsOf(object), ...(tile?.tags ?? []), ...(tile?.shapes.length ? [SHAPES] : [])];
    const { isSolid, isWalkable } = this.rolesOf(tags);
    const figures = figuresOfObject(object, tile).map((figure) =>
      moved(figure, (point) => this.inMetres(point, layer.offset)),
    );
    const area = figures.filter(({ isClosed }) => isClosed).map(({ points }): Polygon => [points]);
    const point = figures[0].points.length === 1 ? figures[0].points[0] : undefined;
    // The object's own words come before its layer's.
    const word = [...tagsOf(object), ...layer.tags].find((tag) => SOURCE.test(tag) || TARGET.test(tag));
    if (isSolid && !point && !object.text) for (const figure of figures) this.addSolid(figure);
    else if (isWalkable && area.length > 0) draft.walkable.push(...area);
    else if (word === undefined || object.text || (!point && area.length === 0)) {
      const kind = object.class || object.type;
      draft.skip(`object ${kind && `of class ${show(kind)} `}in layer ${show(layer.name)}`);
    } else if (SOURCE.test(word)) {
      const count = Number(object.properties.find(({ name }) => /^(spawn_?)?count$/i.test(name))?.value);
      const place = point
        ? { positions: [point] }
        : { area, count: Number.isInteger(count) && count >= 0 && count <= MOST_AGENTS ? count : undefined };
      draft.crowds.push({ name: draft.freeName(object.name || "start"), ...place });
    } else {
      const around = ([x, y]: Point): Polygon[] => [
        [
          ringOfBox({
            left: x - POINT_TARGET,
            bottom: y - POINT_TARGET,
            right: x + POINT_TARGET,
            top: y + POINT_TARGET,
          }),
        ],
      ];
      draft.targets.set(draft.freeName(object.name || "exit"), { area: point ? around(point) : area });
    }
  }

  private addSolid({ points, isClosed }: Figure): void {
    if (isClosed) this.draft.solids.push([points]);
    else this.draft.walls.push(points);
  }

  private rolesOf(tags: readonly string[]): { isSolid: boolean; isWalkable: boolean } {
    const { solid, walkable } = this.roles;
    return { isSolid: tags.some((tag) => solid.has(tag)), isWalkable: tags.some((tag) => walkable.has(tag)) };
  }

  private inMetres([x, y]: Point, offset: Point): Point {
    return [(x + offset[0]) * this.scale, (this.height - y - offset[1]) * this.scale];
  }
}

/** In pixels. An infinite map, which is stored in chunks, reaches as far as its tiles. */
function extentOf({ map, layers }: LoadedMap): Bounds {
  function* corners(): Generator<Point> {
    for (const { column, row, columns, cells } of layers.flatMap(({ chunks }) => chunks)) {
      for (let at = 0; at < cells.length; at++) {
        if (cells[at] !== 0)
          yield* [0, 1].map(
            (by): Point => [
              (column + by + (at % columns)) * map.tilewidth,
              (row + by + Math.floor(at / columns)) * map.tileheight,
            ],
          );
      }
    }
  }
  const tiles = map.infinite ? boundsOf(corners()) : undefined;
  return tiles && tiles.right > tiles.left
    ? tiles
    : { left: 0, bottom: 0, right: map.width * map.tilewidth, top: map.height * map.tileheight };
}
