// Carries the tangential springs of the contacts from step to step, since each step lists its contacts anew.
import type { ContactList } from "../../src/physics/contact-list.ts";
import type { AgentList } from "../../src/world/api.ts";
import type { Springs } from "./voigt.ts";

/** What a spring is saved under: the other body's id, or below 0 for a wall. */
function keyOf(contacts: ContactList, ids: Uint32Array, agent: number, contact: number): number {
  const other = contacts.otherOf(agent, contact);
  return other > 0 ? ids[other] : other;
}

/** Gives the contacts that still touch the springs that they had in the last step. */
export function recallSprings({ springs }: Springs, contacts: ContactList, agents: AgentList, ids: Uint32Array): void {
  for (let i = 0, at = 0; i < agents.length && at < springs.length; i++) {
    const agent = agents[i];
    for (; at < springs.length && springs[at] <= ids[agent]; at += 3) {
      for (let contact = springs[at] === ids[agent] ? contacts.countOf(agent) - 1 : -1; contact >= 0; contact--) {
        if (keyOf(contacts, ids, agent, contact) === springs[at + 1])
          contacts.setSpring(agent, contact, springs[at + 2]);
      }
    }
  }
}

/** Saves the springs that are loaded. */
export function rememberSprings(
  { springs }: Springs,
  contacts: ContactList,
  agents: AgentList,
  ids: Uint32Array,
): void {
  let written = 0;
  for (const agent of agents) {
    for (let contact = contacts.countOf(agent) - 1; contact >= 0; contact--) {
      const spring = contacts.springOf(agent, contact);
      if (spring === 0) continue;
      springs[written++] = ids[agent];
      springs[written++] = keyOf(contacts, ids, agent, contact);
      springs[written++] = spring;
    }
  }
  springs.length = written;
}
