import type { World } from "../../src/world/api.ts";

type Scale = Record<"speed" | "room" | "reach" | "time", number>;

/**
 * A helper formula: the factors by which an agent's ways exceed a calm walker's. All are 1 up to 1.8 m/s. A quicker
 * agent acts as a walker would in a larger world. The `room` that it wants grows with its body, from a radius of 0.2 m.
 * Its `reach`, how far ahead it looks and reacts, is at least the root of its `speed`. What is left shortens its `time`.
 */
export function scaleOf({ Body, Gait }: { Body: { radius: number }; Gait: { speed: number } }): Scale {
  const speed = Math.max(1, Gait.speed * (1 / 1.8));
  const room = Math.max(1, Math.min(Body.radius * (1 / 0.2), speed));
  const reach = Math.max(room, Math.sqrt(speed));
  return { speed, room, reach, time: reach / speed };
}

/** `scaleOf` for an entity. */
export const scaleAt = ({ components: { Body, Gait } }: World, agent: number): Scale =>
  scaleOf({ Body: { radius: Body.radius[agent] }, Gait: { speed: Gait.speed[agent] } });
