import { InputError } from "../engine/errors.ts";
import { ContactList } from "../physics/contact-list.ts";
import type { System } from "./system.ts";
import type { World } from "./world.ts";

/** A world's contact lists: one for each model that lists `findContacts`. Model −1 stands for all. */
export class ContactLists {
  private readonly world: World;
  private readonly lists = new Map<number, { list: ContactList; step: number }>();
  private readonly gaps = new Map<number, number>();
  /** For a model that finds no contacts. */
  private readonly empty: ContactList;

  constructor(world: World) {
    this.world = world;
    this.empty = new ContactList(world);
  }

  /** For a force that acts across a gap: has all within this many metres of a model's agents listed from now on. */
  within(model: number, gap: number): this {
    this.gaps.set(model, Math.max(this.gaps.get(model) ?? 0, gap));
    return this;
  }

  /** Gives a model a list. */
  open(model: number): this {
    this.lists.set(model, { list: new ContactList(this.world), step: -1 });
    return this;
  }

  /** Lists a model's contacts if this step has not, and measures them. */
  update(model: number): void {
    const { world, gaps } = this;
    const entry = this.lists.get(model);
    if (entry && world.substep === 0) {
      const asked = [...gaps].filter(([asker]) => asker === model || asker < 0 || model < 0);
      entry.list.list(model, world.population.agentsOf(model), Math.max(0, ...asked.map(([, gap]) => gap)));
      entry.step = world.stepInHand;
    }
    entry?.list.measure();
  }

  /** A model's contacts, as the last sub-step measured them. */
  current(model: number): ContactList {
    const entry = this.lists.get(model) ?? this.lists.get(-1);
    if (!entry || entry.step === this.world.stepInHand) return entry?.list ?? this.empty;
    throw new InputError('contacts are known only after "find-contacts", in the passes from "substep" on.');
  }
}

/** The system that `self.contacts` needs. It lists a model's contacts once a step, and measures them in each sub-step. */
export const findContacts: System = {
  name: "find-contacts",
  pass: "substep",
  setup: (world, { model }) => world.shared(ContactLists).open(model),
  run: (world, { model }) => world.shared(ContactLists).update(model),
};
