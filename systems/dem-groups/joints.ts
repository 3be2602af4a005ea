import type { AgentList, Block, World } from "../../src/world/api.ts";
import { LINK, type Links } from "../shared/links.ts";
import type { Constants, Springs } from "./voigt.ts";

/** The joints on a table of links: their constants for the kernels, and their tangential springs from step to step. */
export class Joints {
  private readonly constants: Block<"f32">;
  private readonly links: Links;
  private readonly state: Springs;

  constructor(
    world: World,
    links: Links,
    constants: Constants,
    body: { mass: number; friction: number },
    state: Springs,
  ) {
    const { normalSpring, tangentSpring, normalDashpot, tangentDashpot } = constants;
    // In the order of the kernel's `Joint`.
    const values = [normalSpring, tangentSpring, normalDashpot, tangentDashpot, body.friction, body.mass];
    this.constants = world.heap.allocate("f32", values.length);
    this.constants.array.set(values);
    this.links = links;
    this.state = state;
  }

  get address(): number {
    return this.constants.array.byteOffset;
  }

  /** Gives the links the springs that they had in the last step. `keys` names each entity, and ascends along `agents` where it is not 0. */
  recall(agents: AgentList, keys: Uint32Array): void {
    const { links } = this;
    const { springs } = this.state;
    for (let i = 0, at = 0; i < agents.length && at < springs.length; i++) {
      const agent = agents[i];
      for (; at < springs.length && springs[at] <= keys[agent]; at += 3) {
        for (let link = springs[at] === keys[agent] ? links.countOf(agent) - 1 : -1; link >= 0; link--) {
          const slot = links.slotOf(agent, link);
          if (this.keyAt(slot, keys) === springs[at + 1]) links.values[slot + LINK.spring] = springs[at + 2];
        }
      }
    }
  }

  remember(agents: AgentList, keys: Uint32Array): void {
    const { links } = this;
    const { springs } = this.state;
    let written = 0;
    for (const agent of agents) {
      for (let link = links.countOf(agent) - 1; link >= 0; link--) {
        const slot = links.slotOf(agent, link);
        if (links.values[slot + LINK.spring] === 0) continue;
        springs[written++] = keys[agent];
        springs[written++] = this.keyAt(slot, keys);
        springs[written++] = links.values[slot + LINK.spring];
      }
    }
    springs.length = written;
  }

  /** A wall's is negative, and an empty slot's is 0. */
  private keyAt(slot: number, keys: Uint32Array): number {
    const other = this.links.whole[slot + LINK.other];
    return other === 0 ? ~this.links.whole[slot + LINK.wall] : keys[other];
  }
}
