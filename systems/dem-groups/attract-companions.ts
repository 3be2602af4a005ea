import { defineSystem } from "../../src/world/api.ts";
import { Sight } from "../shared/sight.ts";
import { Link } from "./link.ts";
import { jointParams, psychological } from "./params.ts";
import { noSprings, Voigt } from "./voigt.ts";

/** Equation 7: a group is a chain, and two neighbours in it pull on each other when they do not touch. */
export const attractCompanions = defineSystem({
  name: "attract-companions",
  pass: "force",
  params: { ...jointParams, psychological },
  state: noSprings,
  setup: (world, { params, state }) => ({
    voigt: new Voigt(params.psychological, params, state),
    link: new Link(),
    sight: new Sight(world),
  }),
  run(world, { agents, cache: { voigt, link, sight } }) {
    const { Agent, Group } = world.components;
    for (let i = 1; i < agents.length; i++) {
      const agent = agents[i - 1];
      const next = agents[i];
      if (Group.id[agent] === 0 || Group.id[agent] !== Group.id[next]) continue;
      link.between(world, agent, next);
      if (link.overlap >= 0) continue;
      // A pull through a wall would pin both to it.
      if (sight.isWallBetween(agent, next)) continue;
      // The joint only pushes, so it is loaded the other way round.
      link.overlap = -link.overlap;
      link.closing = -link.closing;
      voigt.hold(link, Agent.id[agent], Agent.id[next], world.dt);
      link.pushing = -link.pushing;
      link.accelerate(world, agent);
      link.x = -link.x;
      link.y = -link.y;
      link.accelerate(world, next);
    }
    voigt.endStep();
  },
  draw(world, { agents }, pen) {
    const { Group, Position } = world.components;
    for (let i = 1; i < agents.length; i++) {
      const [agent, next] = [agents[i - 1], agents[i]];
      if (Group.id[agent] === 0 || Group.id[agent] !== Group.id[next]) continue;
      pen.line(Position.x[agent], Position.y[agent], Position.x[next], Position.y[next]);
    }
  },
});
