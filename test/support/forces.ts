import { expect } from "vitest";
import { BUILT_IN } from "../../systems/index.ts";
import { open, room } from "./scenes.ts";

/** Systems that add no force of their own, and so stay on when one force is tested alone. */
const HELPERS = ["find-contacts", "find-parties", "turn"];

/** The `disable` list that switches off all forces of a model or an add-on except these. */
export function allBut(owner, forces) {
  const { systems } = [...BUILT_IN.models, ...BUILT_IN.addOns].find(({ name }) => name === owner);
  return systems
    .filter(
      ({ name, pass }) => ["force", "substep", "integrate"].includes(pass) && ![...forces, ...HELPERS].includes(name),
    )
    .map(({ name }) => `${owner}/${name}`);
}

/** Gives the agents these velocities, in the order of their ids. */
export function launch(sim, velocities) {
  const { Velocity } = sim.world.components;
  for (const [index, [x, y]] of velocities.entries()) {
    Velocity.x[sim.world.entityOf(index + 1)] = x;
    Velocity.y[sim.world.entityOf(index + 1)] = y;
  }
  return sim;
}

/** Takes one step in the 20 × 10 m room with only these forces of the model, and returns the simulation. */
export async function stepUnder(model, forces, { velocities = [], params = {}, disable = [], ...scene }) {
  const settings = {
    model,
    collision: "none",
    params: { [model]: params },
    disable: [...allBut(model, forces), ...disable],
  };
  const sim = launch(await open(room({ ...settings, ...scene })), velocities);
  sim.step();
  return sim;
}

export const accelerationOf = (sim, id = 1) => Object.values(sim.agent(id).components.Acceleration);

/** Matches numbers to this many decimals. */
export const near = (values, decimals = 3) => values.map((value) => expect.closeTo(value, decimals));

/** A crowd at these places, given as x, y, x, y and so on. */
export const at = (...coordinates) => ({
  positions: Array.from({ length: coordinates.length / 2 }, (_, i) => coordinates.slice(2 * i, 2 * i + 2)),
});
