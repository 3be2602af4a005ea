// Tiled's XML files, in the form of its JSON ones.
import { parseXml, XmlElement } from "@rgrove/parse-xml";
import { InputError, messageOf } from "../../../engine/errors.ts";
import {
  counted,
  DEEPEST,
  MOST_CELLS,
  MOST_CORNERS,
  MOST_PARTS,
  TOO_DEEP,
  TOO_MANY_CORNERS,
} from "../../../engine/limits.ts";
import { countIn } from "../../../engine/text-place.ts";
import { decodeText } from "../../formats/text.ts";

type Json = Record<string, unknown>;

const LAYER_TYPES = new Map([
  ["layer", "tilelayer"],
  ["objectgroup", "objectgroup"],
  ["imagelayer", "imagelayer"],
  ["group", "group"],
]);
const NUMBERS = /^(x|y|id|gid|firstgid|rotation|infinite|offset[xy]|(tile)?(width|height))$/;

/** A map, a tileset or a template. */
export function parseTmx(bytes: Uint8Array): Json {
  const text = decodeText(bytes, (lossy) => /^\s*<\?xml[^>]{0,99}encoding=["']([\w-]+)/.exec(lossy)?.[1]).trimStart();
  if (countIn(text, "<") > MOST_PARTS)
    throw new InputError(
      `it has over ${counted(MOST_PARTS)} elements, which is the limit. Save its layers as CSV or base64.`,
    );
  const root = rootOf(text);
  if (root.name === "tileset") return tilesetOf(root);
  if (root.name === "template") return { object: childrenOf(root, "object").map(objectOf)[0] };
  if (root.name !== "map") throw new InputError("it is XML, but no Tiled map. Name a .tmx file.");
  return { ...attributesOf(root), tilesets: childrenOf(root, "tileset").map(tilesetOf), layers: layersOf(root, 0) };
}

function rootOf(text: string): XmlElement {
  try {
    return parseXml(text).root as XmlElement;
  } catch (error) {
    if (error instanceof RangeError) throw new InputError(TOO_DEEP);
    const { line, column } = Object(error);
    const cause = messageOf(error).split(" (line")[0].slice(0, 100);
    throw new InputError(`line ${line}, column ${column}: ${cause}. Is the file cut off? Save it again from Tiled.`);
  }
}

function childrenOf(parent: XmlElement | undefined, name?: string): XmlElement[] {
  return (parent?.children ?? []).filter(
    (child): child is XmlElement => child instanceof XmlElement && child.name === (name ?? child.name),
  );
}

function attributesOf(element: XmlElement): Json {
  const entries = Object.entries(element.attributes).map(([key, value]) => [
    key,
    NUMBERS.test(key) && !Number.isNaN(Number(value)) ? Number(value) : value,
  ]);
  const properties = childrenOf(childrenOf(element, "properties")[0]).map(({ attributes }) => ({ ...attributes }));
  return { ...Object.fromEntries(entries), ...(properties.length > 0 && { properties }) };
}

function layersOf(parent: XmlElement, depth: number): Json[] {
  if (depth > DEEPEST) throw new InputError(TOO_DEEP);
  return childrenOf(parent)
    .filter(({ name }) => LAYER_TYPES.has(name))
    .map((layer) => {
      const [data] = childrenOf(layer, "data");
      const { encoding, compression } = data?.attributes ?? {};
      const chunks = childrenOf(data, "chunk").map((chunk) => ({
        ...attributesOf(chunk),
        data: tilesOf(chunk, encoding),
      }));
      const isEmpty = !data || (data.text.trim() === "" && childrenOf(data).length === 0);
      return {
        ...attributesOf(layer),
        type: LAYER_TYPES.get(layer.name),
        compression,
        ...(chunks.length > 0 || isEmpty ? { chunks } : { data: tilesOf(data, encoding) }),
        objects: childrenOf(layer, "object").map(objectOf),
        layers: layersOf(layer, depth + 1),
      };
    });
}

function tilesOf(data: XmlElement, encoding: string | undefined): string | ArrayLike<number> {
  if (encoding === "base64") return data.text;
  if (encoding !== "csv") return childrenOf(data, "tile").map(({ attributes }) => Number(attributes.gid ?? 0));
  const text = data.text.trim().replace(/,$/, "");
  const count = countIn(text, ",") + 1;
  if (count > MOST_CELLS)
    throw new InputError(`a layer has over ${counted(MOST_CELLS)} cells, which is the limit. Take a part of the map.`);
  let start = 0;
  return new Float64Array(count).map(() => {
    const end = text.indexOf(",", start) + 1 || text.length + 1;
    const tile = Number(text.slice(start, end - 1));
    start = end;
    return tile;
  });
}

function objectOf(object: XmlElement): Json {
  const parts = childrenOf(object)
    .filter(({ name }) => name !== "properties")
    .map(({ name, attributes: { points } }) => {
      if (points === undefined) return [name, true];
      if (countIn(points, ",") > MOST_CORNERS) throw new InputError(TOO_MANY_CORNERS);
      const pairs = points
        .trim()
        .split(/\s+/)
        .map((pair) => pair.split(",").map(Number));
      return [name, pairs.map(([x, y]) => ({ x, y }))];
    });
  return { ...attributesOf(object), ...Object.fromEntries(parts) };
}

function tilesetOf(tileset: XmlElement): Json {
  const tiles = childrenOf(tileset, "tile").map((tile) => {
    const { width, height } = childrenOf(tile, "image").map(attributesOf)[0] ?? {};
    const objects = childrenOf(childrenOf(tile, "objectgroup")[0], "object").map(objectOf);
    return { ...attributesOf(tile), imagewidth: width, imageheight: height, objectgroup: { objects } };
  });
  return { ...attributesOf(tileset), tiles, tileoffset: childrenOf(tileset, "tileoffset").map(attributesOf)[0] };
}
