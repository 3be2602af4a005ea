// What the page and the worker say to each other. Points are in world coordinates unless they say otherwise.

import type { AgentState, Counts, Point, Scene, SystemTiming } from "../../index.ts";
import type { MissingOptionError } from "../../io/formats/missing-option.ts";
import type { RecordingOptions } from "../../io/recordings/recording.ts";
import type { Poses } from "../../three/poses.ts";

/** A mod as the server bundles it: a script whose default export takes `require`, and its source map. */
export interface ModBundle {
  file: string;
  code: string;
  map: string;
}

/** A user's file, as a scene. */
export interface Opened {
  file: string;
  scene: Scene;
  notes: string[];
  /** Of a recording: whether it lies on the ground that was offered. */
  isOnOffer?: boolean;
}

/** A file cannot be read until the user has said this. */
export type Question = Pick<MissingOptionError, "problem" | "option" | "choices"> & { file: string };
export type Answers = RecordingOptions & { solid?: string[]; walkable?: string[] };

/** A scene whose floor a recording may lie on. It `isMeant` if the user brought it. */
export interface Ground {
  scene: Scene;
  isMeant: boolean;
}

/** What can change while a world runs. */
export type Tuning = Pick<Scene, "params" | "disable">;

/** In the scene's coordinates. */
export type Poke =
  | { kind: "spawn"; at: Point; count: number }
  | { kind: "send"; to: Point; id?: number }
  | { kind: "obstacle"; at: Point }
  | { kind: "door"; name: string }
  | { kind: "enter"; at: Point }
  | { kind: "steer"; velocity: Point }
  | { kind: "leave" };

export const COLORINGS = ["crowd", "group", "speed", "press"] as const;
export const MAPS = ["none", "density", "press", "floor field", "vorticity"] as const;
export const LAYERS = ["systems' marks", "trails", "contacts", "group links"] as const;

/** What the pictures should show. */
export interface Look {
  coloring: (typeof COLORINGS)[number];
  map: (typeof MAPS)[number];
  layers: (typeof LAYERS)[number][];
  selected?: { side: number; id: number };
}

export type Legend =
  | { entries: { name: string; color: number }[] }
  | { title: string; least: number; most: number; colors: readonly number[] };

/** Corners as x, y, red, green and blue. */
export interface Drawing {
  lines: Float32Array;
  /** Triangles under the agents, and over them. */
  under: Float32Array;
  over: Float32Array;
}

export interface Heatmap {
  /** A cell's side in metres. The first cell is at the origin. */
  cell: number;
  columns: number;
  rows: number;
  rgba: Uint8Array;
}

/** One side at one moment. */
export interface Picture {
  poses: Poses;
  ids: Uint32Array;
  drawing: Drawing;
  map?: Heatmap;
  /** By door. */
  open: boolean[];
  /** The rings of each obstacle that was added. */
  obstacles: Point[][][];
  /** The agent to follow, as an index into the poses: the player, or else the selected one. -1 for nobody. */
  focus: number;
  hasPlayer: boolean;
  report?: Report;
}

/** What one system did to one of the selected agent's vectors in its last step. */
export interface Influence {
  system: string;
  component: string;
  x: number;
  y: number;
  color: number;
}

/** The part of a JSON Schema that a control is made from. */
export interface ParamSchema {
  type?: string;
  description?: string;
  default?: unknown;
  enum?: unknown[];
  minimum?: number;
  exclusiveMinimum?: number;
  maximum?: number;
}

export interface Sample {
  time: number;
  /** Goals reached so far, and crossings of the measuring lines. */
  arrivals: number;
  crossings: number;
  /** Means over those who walk: people per m² around them, and m/s. Null if nobody walks. */
  density: number | null;
  speed: number | null;
}

/** What the panels show. It is made a few times a second. */
export interface Report {
  model: string;
  models: string[];
  seed: number;
  counts: Counts;
  /** It reads every agent, so it is made only at rest. */
  hash?: string;
  /** The simulation's `warnings`. */
  warnings: readonly string[];
  legends: Legend[];
  tuning: Tuning;
  systems: (SystemTiming & { isOn: boolean; isCore: boolean })[];
  params: { owner: string; name: string; schema: ParamSchema; value: unknown }[];
  agent?: AgentState & { influences: Influence[] };
  samples: Sample[];
}

export interface Moment {
  /** In seconds: now, the longest step, and the span that has been played and can be gone back to. */
  time: number;
  dt: number;
  earliest: number;
  furthest: number;
  /** When the world was poked or retuned. */
  marks: number[];
  ended: boolean;
  pictures: Picture[];
  /** A system failed. The world stands at the step before. */
  problem?: string;
}
