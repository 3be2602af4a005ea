import { defineSystem } from "../../src/world/api.ts";
import { ContactLists } from "../../src/world/contacts.ts";
import { Spin } from "./components.ts";
import { recallSprings, rememberSprings } from "./joints.ts";
import { jointParams, physical } from "./params.ts";
import { noSprings } from "./voigt.ts";

/** The physical force and torque between cylinders that overlap, and from walls: equations 6 and 8. */
export const touch = defineSystem({
  name: "touch",
  pass: "substep",
  requires: "find-contacts",
  components: [Spin],
  params: { ...jointParams, physical },
  state: noSprings,
  formulas: {
    // Equation 6: a spring and a dashpot along the normal and along the tangent, and a slider. It never pulls.
    press(self, { mass, friction, physical }, math, world) {
      const { Acceleration, Body, Spin } = self;
      const dt = world.dt / world.substeps;
      let [forceX, forceY, dragging] = [0, 0, 0];
      for (const contact of self.contacts()) {
        const { normal, other } = contact;
        const push = Math.max(0, physical.normalSpring * contact.overlap + physical.normalDashpot * contact.closing);
        const grip = friction * push;
        const sliding = contact.sliding + Spin.rate * Body.radius + other.Spin.rate * other.Body.radius;
        contact.spring = math.clamp(contact.spring + physical.tangentSpring * dt * sliding, -grip, grip);
        const drag = math.clamp(contact.spring + physical.tangentDashpot * sliding, -grip, grip);
        forceX += push * normal.x - drag * normal.y;
        forceY += push * normal.y + drag * normal.x;
        dragging += drag;
      }
      Acceleration.x += forceX / mass;
      Acceleration.y += forceY / mass;
      // A cylinder's moment of inertia is m r² / 2.
      Spin.acceleration -= (2 * dragging) / (mass * Body.radius);
    },
  },
  run(world, { model, agents, state, formulas }) {
    const { Agent } = world.components;
    const contacts = world.shared(ContactLists).current(model);
    if (world.substep === 0) recallSprings(state, contacts, agents, Agent.id);
    formulas.press();
    if (world.substep === world.substeps - 1) rememberSprings(state, contacts, agents, Agent.id);
  },
});
