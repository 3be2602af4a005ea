// A floor plan in another program's format, as a scene. Each format's reader is loaded when it is first needed.
import * as z from "zod";
import { InputError } from "../../engine/errors.ts";
import { counted } from "../../engine/limits.ts";
import { expecting, validate } from "../../engine/validate.ts";
import type { Scene } from "../../scene/schema.ts";
import { planOptionsShape } from "../../world/values.ts";
import { checkFileSize, extensionOf, PLAN_EXTENSIONS, stemOf } from "../formats/file-kinds.ts";
import { parseJson } from "../formats/json.ts";
import type { Unit } from "../formats/missing-option.ts";
import { ANY_CODE_PAGE, decodeText } from "../formats/text.ts";
import type { Choices, Draft, ReadBeside } from "./draft.ts";
import { sceneOfDraft } from "./to-scene.ts";

const MOST_NOTES = 100;

const optionsSchema = z.strictObject({
  ...planOptionsShape,
  read: z.custom<ReadBeside>((value) => typeof value === "function", expecting("a function")).optional(),
});

/** The options of `importPlan`, which supply what a floor plan's file does not say. */
export type PlanOptions = {
  /** What 1 in the file stands for, as a unit such as "mm" or in metres. Default: what the file says, or "m". */
  unit?: Unit | undefined;
  /** The side of a tile map's cell, in metres. Default: 1. */
  tile?: number | undefined;
  /** The layers, objects or tile properties that are solid, or "none". Default: the usual names, such as "wall". */
  solid?: string | readonly string[] | undefined;
  /** The layers, objects or tile properties that make up the floor. Default: the usual names. */
  walkable?: string | readonly string[] | undefined;
  /** Gets the bytes of a file that the plan names, such as a tileset, by its path from the plan's folder. */
  read?: ReadBeside | undefined;
};

/** A floor plan as `importPlan` has read it. */
export interface ImportedPlan {
  /** The plan as a scene, ready for `createSimulation`. */
  scene: Scene;
  /** A sentence for each thing that the import assumed, repaired or skipped. */
  notes: string[];
}

/**
 * Makes a scene of a floor plan in WKT, Tiled, Moving AI, Vadere or DXF. The extension of `name` tells the format, or
 * failing that the content does.
 *
 * @throws InputError if the content cannot be read as a plan, or the plan needs an option that is not given.
 * @example
 * const { scene, notes } = await importPlan("office.dxf", bytes, { unit: "mm" });
 */
export async function importPlan(
  name: string,
  content: Uint8Array | string,
  options: PlanOptions = {},
): Promise<ImportedPlan> {
  if (typeof name !== "string" || !(typeof content === "string" || content instanceof Uint8Array))
    throw new InputError("importPlan: give the file's name, and its text or its bytes as a Uint8Array.");
  return importShape(name, typeof content === "string" ? new TextEncoder().encode(content) : content, options, true);
}

/** @internal A shape that is not a floor may be of any size. */
export async function importShape(
  name: string,
  bytes: Uint8Array,
  options: PlanOptions,
  isFloor: boolean,
): Promise<ImportedPlan> {
  const { solid, walkable, read = async () => undefined, ...sizes } = validate(optionsSchema, options, []);
  const listOf = (names?: string | readonly string[]): readonly string[] | undefined =>
    typeof names === "string" ? [names] : names;
  checkFileSize("plan", bytes.length);
  const draft = await draftOf(extensionOf(name), bytes, {
    ...sizes,
    solid: listOf(solid),
    walkable: listOf(walkable),
    read,
  });
  draft.settings = { ...draft.settings, name: draft.settings.name || stemOf(name) };
  const scene = sceneOfDraft(draft, isFloor);
  const notes = [
    ...draft.notes,
    ...[...draft.skipped].map(([what, count]) => `Skipped: ${count > 1 ? `${counted(count)} × ` : ""}${what}.`),
  ];
  return {
    scene,
    notes:
      notes.length > MOST_NOTES
        ? [...notes.slice(0, MOST_NOTES), `And ${counted(notes.length - MOST_NOTES)} more notes.`]
        : notes,
  };
}

/** @internal The format of a plan that is JSON; undefined for anything else, such as a scene. */
export function formatOfJson(json: unknown): "tiled" | "vadere" | undefined {
  const { scenario, layers, tilewidth } = Object(json);
  return Object(scenario).topography ? "vadere" : layers && tilewidth ? "tiled" : undefined;
}

async function draftOf(extension: string, bytes: Uint8Array, choices: Choices): Promise<Draft> {
  const start = new TextDecoder("latin1")
    .decode(bytes.subarray(0, 400))
    .replace(/[^!-~\s]/g, "")
    .trim();
  const format = PLAN_EXTENSIONS.get(extension) ?? SIGNS.find(([sign]) => sign.test(start))?.[1];
  const text = (): string => decodeText(bytes, ANY_CODE_PAGE);
  if (start === "") throw new InputError("the file is empty, or is not text. Is it the right file?");
  if (format === "wkt") return (await import("./wkt.ts")).readWkt(text(), choices);
  if (format === "map") return (await import("./moving-ai.ts")).readMovingAiMap(text(), choices);
  if (format === "scen") return (await import("./moving-ai.ts")).readMovingAiProblems(text(), choices);
  if (format === "dxf") return (await import("./dxf/index.ts")).readDxf(bytes, choices);
  if (format === undefined)
    throw new InputError(
      `it is no floor plan that can be read. Save it as ${[...PLAN_EXTENSIONS.keys()].map((each) => `.${each}`).join(", ")}.`,
    );
  const json = start.startsWith("<") ? (await import("./tiled/tmx.ts")).parseTmx(bytes) : parseJson(bytes);
  const kind = formatOfJson(json) ?? format;
  if (kind === "json")
    throw new InputError("it is JSON, but no Tiled map or Vadere scenario. A scene needs no import.");
  if (kind === "tiled") return (await import("./tiled/index.ts")).readTiled(json, choices);
  const draft = (await import("./vadere.ts")).readVadere(json);
  if (choices.unit ?? choices.tile ?? choices.solid ?? choices.walkable)
    draft.skip("the options, since a Vadere scenario settles them itself");
  return draft;
}

/** How each format begins. */
const SIGNS = [
  [/^(SRID=|(MULTI)?POLYGON|GEOMETRYCOLLECTION)/i, "wkt"],
  [/^type\s+octile/i, "map"],
  [/^(999\s|0\s+SECTION|AutoCAD Binary)/, "dxf"],
  [/^</, "tiled"],
  [/^[{/]/, "json"],
] as const;
