import type { Point } from "../geometry/segments.ts";

export const EVENT_TYPES = [
  "spawn",
  "waypoint",
  "arrive",
  "remove",
  "unreachable",
  "stuck",
  "enter",
  "leave",
  "serve",
] as const;
export type EventType = (typeof EVENT_TYPES)[number];

/** Something that happened to one agent. */
export interface AgentEvent {
  readonly type: EventType;
  readonly id: number;
  /** In seconds. */
  readonly time: number;
  readonly crowd: string;
  /** In the scene's coordinates. */
  readonly position: Point;
  /** For `waypoint` and `arrive`: the target reached, unless the goal was a point. */
  readonly target?: string;
  /** For `enter` and `leave`. */
  readonly zone?: string;
  /** For `serve`: the queue at one of whose counters the service begins. */
  readonly queue?: string;
}

export type EventPlace = Pick<AgentEvent, "target" | "zone" | "queue">;
