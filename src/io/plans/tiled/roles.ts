// What in a Tiled map is solid, and what is floor.
import { InputError, show } from "../../../engine/errors.ts";
import { MissingOptionError } from "../../formats/missing-option.ts";
import type { Choices } from "../draft.ts";
import { namesAmong } from "../names.ts";
import { type LoadedMap, tagsOf } from "./load.ts";

/** Stands for the collision shapes of all tiles. */
export const SHAPES = "shapes";
const SOLID = /^(walls?|colli(sions?|des?|ders?|dable)|obstacles?|solids?|block(ed|ing|ers?)|impassable|unwalkable)$/i;
const WALKABLE = /^(walkable|nav[ _-]?mesh)$/i;

/** The tags of each kind. With no walkable ones, the whole map is floor. */
export interface Roles {
  solid: Set<string>;
  walkable: Set<string>;
}

export function rolesIn(loaded: LoadedMap, choices: Choices): Roles {
  const tags = allTagsOf(loaded);
  const [solid, walkable] = [namesAmong(tags, choices.solid, "solid"), namesAmong(tags, choices.walkable, "walkable")];
  if (solid) return { solid, walkable: walkable ?? new Set() };
  const exact = tags.filter((tag) => SOLID.test(tag));
  // "Walls level 2" or "wall shadows" count only in a map with nothing plainer.
  const loose = loaded.layers.flatMap(({ name }) =>
    name.split(/[^a-z]+|(?<=[a-z])(?=[A-Z])/i).some((word) => SOLID.test(word)) && !/\b(no|non|not)\b/i.test(name)
      ? [name]
      : [],
  );
  const usual = new Set([...(exact.length > 0 ? exact : loose), ...tags.filter((tag) => tag === SHAPES)]);
  const floors = walkable ?? new Set(usual.size > 0 ? [] : tags.filter((tag) => WALKABLE.test(tag)));
  if (usual.size > 0 || floors.size > 0) return { solid: usual, walkable: floors };
  if (loaded.missing.length > 0)
    throw new InputError(
      `${show(loaded.missing[0])} is missing, and the map itself does not say what is solid. Put that file with it, or give --solid.`,
    );
  throw new MissingOptionError("the map does not say what is solid.", "solid", [...tags, "none"]);
}

/** Those of the layers, then of the objects and the tiles that are in use. */
function allTagsOf(loaded: LoadedMap): string[] {
  const objects = loaded.layers.flatMap((layer) => layer.objects);
  const used = new Set(objects.map(({ gid = 0 }) => gid));
  for (const { cells } of loaded.layers.flatMap(({ chunks }) => chunks)) for (const cell of cells) used.add(cell);
  const tiles = [...used].flatMap((cell) => loaded.tileOf(cell) ?? []);
  const ofTiles = tiles.flatMap(({ tags, shapes }) => (shapes.length > 0 ? [...tags, SHAPES] : tags));
  return [...new Set([...loaded.layers.flatMap(({ tags }) => tags), ...objects.flatMap(tagsOf), ...ofTiles])];
}
