import { hashText } from "../engine/hash.ts";
import { problemAt } from "../engine/validate.ts";
import type { Point } from "../geometry/segments.ts";
import { formUp } from "../navigation/formation.ts";
import type { SendOptions } from "./agent-orders.ts";
import type { FloorQueries } from "./floor-queries.ts";
import type { Goals } from "./goals.ts";

interface Dependencies {
  readonly entities: { find(id: number): number };
  readonly goals: Goals;
  readonly queries: FloorQueries;
}

/** Makes the command that gives each agent of a squad a slot round a point. It passes over those who have left. */
export function sendCommand(
  { entities, goals, queries }: Dependencies,
  given: readonly number[],
  point: Point,
  { formation = "blob", spacing, heading }: SendOptions,
): () => void {
  const ids = given.toSorted((a, b) => a - b);
  const twice = ids.find((id, index) => id === ids[index - 1]);
  if (twice !== undefined) throw problemAt(["send", "ids"], `agent ${twice} is listed twice. List it once.`);
  return () => {
    const agents = ids.map((id) => entities.find(id)).filter((agent) => agent !== 0);
    if (agents.length === 0) return;
    // The same call is a new order if it now leads somewhere else, as when a gate has opened.
    const centre = queries.reachOfAgent(agents[0]).nearest(point)?.map(Math.round);
    const squad = hashText(JSON.stringify([ids, point, formation, spacing, heading, centre])) >>> 0 || 1;
    if (agents.every((agent) => goals.isInSquad(agent, squad))) return;
    const units = agents.map((agent) => queries.reachOfAgent(agent));
    const slots = formUp(units, point, { formation, spacing, heading }, (from, radius) =>
      queries.reachOf(from, radius),
    );
    for (const [index, agent] of agents.entries()) goals.setPoint(agent, slots[index], true, squad);
  };
}
