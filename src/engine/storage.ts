import type { Component, Store } from "./component.ts";
import { InputError, show } from "./errors.ts";
import type { Block, Heap, NumberType } from "./heap.ts";
import type { KernelRuntime } from "./kernel-runtime.ts";

/** One field of one component. */
export interface Column {
  readonly component: Component;
  readonly field: string;
  readonly block: Block;
}

const GROWTH = 1.5;
/** A vector loop may run so many entries past the last entity. */
const SPARE = 8;

const layoutOf = ({ fields, optional }: Component): string => JSON.stringify([fields, optional]);

/** A world's per-entity arrays. They share one capacity, and an unused entry is always zero. */
export class Storage {
  capacity = 64;
  /** By component name. The objects last as long as the world; their arrays do not. */
  readonly stores: Record<string, Store> = {};
  readonly components = new Map<Store, Component>();
  readonly columns: Column[] = [];
  /** For each optional component, by its name: a byte for each entity, 1 if it has the component. */
  readonly presence = new Map<string, Block<"u8">>();
  /** By their entries per entity. */
  private readonly blocks = new Map<number, Block[]>();
  private readonly renamed = new Map<Component, Component>();
  private readonly growthListeners: (() => void)[] = [];
  private readonly runtime: KernelRuntime;
  private readonly heap: Heap;

  constructor(runtime: KernelRuntime) {
    const { heap } = runtime;
    this.runtime = runtime;
    runtime.set("capacity", this.capacity);
    this.heap = heap;
    heap.onMove(() => {
      for (const { component, field, block } of this.columns) {
        const store: Record<string, unknown> = this.stores[component.name];
        store[field] = block.array;
      }
    });
  }

  /** Makes the component's arrays, unless they exist. Only components in use can clash, so a mod may take the name of an unused one. */
  register(declared: Component): void {
    const component = this.resolve(declared);
    if (Object.hasOwn(this.stores, component.name)) {
      if (layoutOf(this.componentOf(this.stores[component.name])) === layoutOf(component)) return;
      throw new InputError(`two different components are named ${show(component.name)}. Rename one.`);
    }
    const store: Record<string, Block["array"]> = {};
    // Assigning a score of computed keys would make it a hash table, and every system looks it up for every agent.
    Object.defineProperty(this.stores, component.name, { value: store, enumerable: true });
    this.components.set(store, component);
    if (component.optional) this.presence.set(component.name, this.scratch("u8"));
    for (const [field, type] of Object.entries(component.fields)) {
      const block = this.scratch(type);
      this.columns.push({ component, field, block });
      store[field] = block.array;
      this.runtime.bind(`${component.name}_${field}`, block);
    }
  }

  /** Of these components, has each with a `fallbackName` go by that, if a different one has its name. */
  avoidClashes(components: readonly Component[]): void {
    for (const each of components) {
      const clashes = (other: Component): boolean => other.name === each.name && layoutOf(other) !== layoutOf(each);
      if (each.fallbackName && components.some(clashes)) this.renamed.set(each, { ...each, name: each.fallbackName });
    }
  }

  /** A component under the name that it has in this world. */
  resolve<Each extends Component>(component: Each): Component<string, Each["fields"]> {
    return this.renamed.get(component) ?? component;
  }

  /** A registered component's arrays, whatever name it has in this world. */
  storeOf<Each extends Component>(component: Each): Store<Each["fields"]> {
    return this.stores[this.resolve(component).name] as Store<Each["fields"]>;
  }

  /** An array of `width` entries per entity that is neither hashed, saved nor cleared. */
  scratch<T extends NumberType>(type: T, width = 1): Block<T> {
    const block = this.heap.allocate(type, width * this.capacity);
    this.blocks.set(width, [...(this.blocks.get(width) ?? []), block]);
    return block;
  }

  /** Makes room for entities up to and including `entity`. */
  reserve(entity: number): void {
    if (entity + SPARE < this.capacity) return;
    this.capacity = Math.max(entity + SPARE + 1, Math.ceil(this.capacity * GROWTH));
    this.runtime.set("capacity", this.capacity);
    for (const [width, blocks] of this.blocks) this.heap.resize(blocks, width * this.capacity);
    for (const listener of this.growthListeners) listener();
  }

  /** Calls `listener` whenever the capacity has grown. */
  onGrowth(listener: () => void): void {
    this.growthListeners.push(listener);
  }

  clear(entity: number, only?: Component): void {
    for (const { component, block } of this.columns) {
      if (only === undefined || component === only) block.array[entity] = 0;
    }
    for (const [name, { array }] of this.presence) if (only === undefined || name === only.name) array[entity] = 0;
  }

  componentOf(store: Store): Component {
    const component = this.components.get(store);
    if (component) return component;
    throw new InputError(
      "expected a component from world.components. To use your own, list it in the system's `components`.",
    );
  }
}
