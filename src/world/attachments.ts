import type { Component, Store } from "../engine/component.ts";
import type { Entities } from "../engine/entities.ts";
import type { Storage } from "../engine/storage.ts";

/** Reads and writes the components that commands give to agents. A world stores each only from its first use. */
export class Attachments {
  private readonly storage: Storage;
  private readonly entities: Entities;

  constructor(storage: Storage, entities: Entities) {
    this.storage = storage;
    this.entities = entities;
  }

  /** A component's arrays. The first call for a component makes them, which may move the heap's arrays. */
  storeOf<C extends Component>(component: C): Store<C["fields"]> {
    const { storage } = this;
    const { name } = storage.resolve(component);
    if (!Object.hasOwn(storage.stores, name)) storage.register(component);
    return storage.stores[name] as Store<C["fields"]>;
  }

  /** A component's arrays if the agent has that component. It changes nothing. */
  find<C extends Component>(agent: number, component: C): Store<C["fields"]> | undefined {
    const { storage, entities } = this;
    const { name } = storage.resolve(component);
    if (!Object.hasOwn(storage.stores, name) || !entities.has(agent, storage.stores[name])) return undefined;
    return storage.stores[name] as Store<C["fields"]>;
  }

  /** Gives an agent a component unless it has it, and sets some of its fields. It may move the heap's arrays. */
  set<C extends Component>(agent: number, component: C, values: { [Field in keyof C["fields"]]?: number }): void {
    const store: Store = this.storeOf(component);
    this.entities.add(agent, store);
    for (const field in values) store[field][agent] = values[field] ?? 0;
  }

  /** Takes an optional component from an agent, if it has it. */
  remove(agent: number, component: Component): void {
    const store = this.find(agent, component);
    if (store) this.entities.remove(agent, store);
  }
}
