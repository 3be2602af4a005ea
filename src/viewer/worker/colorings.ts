import type { Simulation } from "../../index.ts";
import { legendOf, seriesColor } from "../../io/formats/colors.ts";
import type { ColorOf } from "../../three/poses.ts";
import type { Legend, Look } from "./protocol.ts";
import { colorOn, RAMPS } from "./ramps.ts";
import { pressOf } from "./readings.ts";

const ALONE = 0x77829a;

/** With no `colorOf`, agents have the colour of their crowd or faction. */
export function coloringOf(sim: Simulation, coloring: Look["coloring"]): { legend: Legend; colorOf?: ColorOf } {
  const { world } = sim;
  const agents = world.population.agentsOf(-1);
  if (coloring === "speed") {
    const legend = {
      ...RAMPS.speed,
      most: Math.max(
        2,
        Math.floor(agents.reduce((most, agent) => Math.max(most, world.components.Gait.speed[agent]), 0)),
      ),
    };
    return { legend, colorOf: ({ vx, vy }, i) => colorOn(legend, Math.sqrt(vx[i] * vx[i] + vy[i] * vy[i])) };
  }
  if (coloring === "press") {
    const press = pressOf(world);
    return { legend: RAMPS.press, colorOf: (_, i) => colorOn(RAMPS.press, press[agents[i]]) };
  }
  if (coloring === "group") {
    const { id } = world.components.Group;
    const entries = [
      { name: "alone", color: ALONE },
      { name: "companions share a colour", color: seriesColor(0) },
    ];
    return { legend: { entries }, colorOf: (_, i) => (id[agents[i]] === 0 ? ALONE : seriesColor(id[agents[i]])) };
  }
  const { Agent, Group } = world.components;
  const crowds = world.compiled.crowds.length;
  const hasAdded =
    (world.population.counts[crowds].spawned > 0 || world.population.counts[crowds].joined !== undefined) &&
    agents.some((agent) => Agent.crowd[agent] === crowds && Group.faction[agent] === 0);
  const added = { name: "added", color: seriesColor(world.factions.length - 1 + crowds) };
  return { legend: { entries: [...legendOf(sim), ...(hasAdded ? [added] : [])] } };
}
