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
/** The kinds of event that a simulation raises about its agents. */
export type EventType = (typeof EVENT_TYPES)[number];

/** Something that happened to one agent, as the handlers of `Simulation.on` get it. */
export interface AgentEvent {
  /** The kind of event, such as `"spawn"` or `"arrive"`. */
  readonly type: EventType;
  /** The id of the agent. After `arrive` or `remove`, that agent may have left the world already. */
  readonly id: number;
  /** The simulated time of the event, in seconds. */
  readonly time: number;
  /** The name of the agent's crowd. It is `"spawned"` for an agent that code added. */
  readonly crowd: string;
  /** Where the agent was at the time of the event, in the scene's coordinates. */
  readonly position: Point;
  /** The name of the target reached, in a `waypoint` or `arrive` event. A goal that is a point has none. */
  readonly target?: string;
  /** The name of the zone, in an `enter` or `leave` event. */
  readonly zone?: string;
  /** The name of the queue at which the agent's service begins, in a `serve` event. */
  readonly queue?: string;
}

/** The name of the target, zone or queue that an event concerns. */
export type EventPlace = Pick<AgentEvent, "target" | "zone" | "queue">;
