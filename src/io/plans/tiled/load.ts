// A Tiled map with its tilesets and templates read, and its layers unpacked. All is in pixels, with y down.
import { InputError, show } from "../../../engine/errors.ts";
import { counted, MOST_CELLS, MOST_CORNERS, TOO_MANY_CORNERS } from "../../../engine/limits.ts";
import { type Path, problemAt, validate } from "../../../engine/validate.ts";
import type { Point } from "../../../geometry/segments.ts";
import { parseJson } from "../../formats/json.ts";
import { decodeText } from "../../formats/text.ts";
import type { ReadBeside } from "../draft.ts";
import {
  layerSchema,
  mapSchema,
  objectSchema,
  type Tagged,
  type TiledMap,
  type TiledObject,
  tilesetSchema,
} from "./schema.ts";
import { cellsOf } from "./tile-data.ts";

/** The other bits of a cell flip its tile. */
const ID_BITS = 0x0fffffff;

export interface Tile {
  tags: string[];
  /** Its collision shapes, within a picture of this size. */
  shapes: TiledObject[];
  width: number;
  height: number;
  offset: Point;
  /** The place in the picture that an object's position stands for, such as "bottomleft". */
  alignment: string;
}

export interface Layer {
  name: string;
  /** Its own and those of the groups that it is in. */
  tags: string[];
  offset: Point;
  /** `column` and `row` are those of the first cell. */
  chunks: { column: number; row: number; columns: number; cells: Uint32Array }[];
  objects: TiledObject[];
  isImage: boolean;
}

/** What an option can name a thing by: its name, its class, and its properties that are true. */
export function tagsOf({ name, type, class: kind, properties = [] }: Tagged): string[] {
  const flags = properties.map(({ name: key, value }) =>
    String(value) === "true" ? key : `${key}=${value}`.toLowerCase() === "walkable=false" ? "unwalkable" : "",
  );
  return [name, type, kind, ...flags].filter((tag): tag is string => Boolean(tag));
}

/** A file in either of Tiled's formats. */
async function parseTiled(bytes: Uint8Array): Promise<unknown> {
  const isXml = /^\s*</.test(decodeText(bytes.subarray(0, 64), () => "latin1"));
  return isXml ? (await import("./tmx.ts")).parseTmx(bytes) : parseJson(bytes);
}

export class LoadedMap {
  readonly map: TiledMap;
  readonly layers: Layer[] = [];
  /** The files that it names and that are not there. */
  readonly missing: string[] = [];
  private readonly tiles = new Map<number, Tile>();
  /** By rising first id: what the tiles have that say nothing of their own. */
  private readonly plainTiles: { first: number; tile: Tile }[] = [];
  private readonly files = new Map<string, unknown>();
  private readonly read: ReadBeside;
  private cellCount = 0;
  private cornerCount = 0;

  private constructor(json: unknown, read: ReadBeside) {
    this.map = validate(mapSchema, json, []);
    this.read = read;
  }

  static async of(json: unknown, read: ReadBeside): Promise<LoadedMap> {
    const loaded = new LoadedMap(json, read);
    await loaded.addLayers(loaded.map.layers, { tags: [], offset: [0, 0] }, []);
    for (const [index, entry] of loaded.map.tilesets.entries()) {
      const tileset = entry.source === undefined ? entry : await loaded.fileAt(entry.source);
      if (tileset) loaded.addTileset(entry.firstgid, tileset, ["tilesets", index]);
    }
    loaded.plainTiles.sort((a, b) => a.first - b.first);
    return loaded;
  }

  /** Undefined if its tileset is missing. */
  tileOf(cell: number): Tile | undefined {
    return this.tiles.get(cell & ID_BITS) ?? this.plainTiles.findLast(({ first }) => first <= (cell & ID_BITS))?.tile;
  }

  /** Call it before so many corners are made. */
  countCorners(corners: number): void {
    this.cornerCount += corners;
    if (this.cornerCount > MOST_CORNERS) throw new InputError(TOO_MANY_CORNERS);
  }

  private async fileAt(path: string): Promise<unknown> {
    if (this.files.has(path)) return this.files.get(path);
    try {
      const bytes = await this.read(path);
      if (!bytes) this.missing.push(path);
      this.files.set(path, bytes && (await parseTiled(bytes)));
      return this.files.get(path);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${show(path)}: ${error.message}`) : error;
    }
  }

  private addTileset(first: number, json: unknown, path: Path): void {
    const { tilewidth, tileheight, tileoffset, objectalignment, tiles, tileproperties } = validate(
      tilesetSchema,
      json,
      path,
    );
    const alignment = objectalignment.replace("unspecified", "") || "bottomleft";
    const plain: Tile = {
      tags: [],
      shapes: [],
      width: tilewidth,
      height: tileheight,
      offset: [tileoffset.x, tileoffset.y],
      alignment,
    };
    this.plainTiles.push({ first, tile: plain });
    for (const [id, properties] of Object.entries(tileproperties))
      this.tiles.set(first + Number(id), { ...plain, tags: tagsOf({ properties }) });
    for (const [key, tile] of Object.entries(tiles)) {
      const id = first + Number("id" in tile ? tile.id : key);
      const { imagewidth: width = tilewidth, imageheight: height = tileheight, objectgroup } = tile;
      const tags = [...(this.tiles.get(id)?.tags ?? []), ...tagsOf(tile)];
      this.tiles.set(id, { ...plain, tags, width, height, shapes: objectgroup?.objects ?? [] });
    }
  }

  private async addLayers(given: readonly unknown[], parent: Pick<Layer, "tags" | "offset">, at: Path): Promise<void> {
    for (const [index, json] of given.entries()) {
      const path = [...at, "layers", index];
      const { type, ...own } = validate(layerSchema, json, path);
      const layer: Layer = {
        name: own.name,
        tags: [...parent.tags, ...tagsOf(own)],
        offset: [parent.offset[0] + own.offsetx, parent.offset[1] + own.offsety],
        chunks: [],
        objects: [],
        isImage: type === "imagelayer",
      };
      if (type === "group") await this.addLayers(own.layers, layer, path);
      else this.layers.push(layer);
      for (const { x, y, width, height, data } of own.chunks ??
        (own.data === undefined ? [] : [{ ...own, data: own.data, x: 0, y: 0 }])) {
        this.cellCount += width * height;
        if (this.cellCount > MOST_CELLS)
          throw problemAt(
            path,
            `the map has over ${counted(MOST_CELLS)} cells, which is the limit. Take a part of it.`,
          );
        const cells = await cellsOf(data, own.compression, width * height).catch((error) =>
          Promise.reject(
            error instanceof InputError ? new InputError(`layer ${show(own.name)}: ${error.message}`) : error,
          ),
        );
        layer.chunks.push({ column: x, row: y, columns: width, cells });
      }
      for (const object of own.objects) this.countCorners(Object(object.polygon ?? object.polyline).length ?? 4);
      for (const [number, object] of own.objects.entries())
        layer.objects.push(await this.objectOf(object, [...path, "objects", number]));
    }
  }

  /** A template's tile counts from its own tileset, so only its box is taken. */
  private async objectOf(own: { template?: string }, path: Path): Promise<TiledObject> {
    const { gid, ...base } = Object(Object(own.template && (await this.fileAt(own.template))).object);
    const inherited = validate(objectSchema, base, path).properties;
    const object = validate(objectSchema, { ...base, ...(gid && { gid: 0 }), ...own }, path);
    const names = new Set(object.properties.map(({ name }) => name));
    return { ...object, properties: [...inherited.filter(({ name }) => !names.has(name)), ...object.properties] };
  }
}
