import * as ecs from "bitecs";
import { type AgentList, type Cursor, TrackedList } from "./agent-list.ts";
import type { Store } from "./component.ts";
import { InputError } from "./errors.ts";
import type { Block, Heap } from "./heap.ts";
import type { Storage } from "./storage.ts";

type EntityIndex = ReturnType<typeof ecs.createEntityIndex>;

/** A cached query. `children` leads to the queries with one more term, so a lookup builds no key. */
interface Query {
  readonly terms: Store[];
  readonly children: Map<Store, Query>;
  list: number[];
  version: number;
}

/**
 * bitECS keeps a Set of components for each entity, over 200 bytes an agent. Only its relations and
 * its listing functions read them; queries use bit masks. So this world keeps none.
 */
function createLeanWorld(index: EntityIndex): ecs.World {
  const world = ecs.createWorld(index);
  const ignore = (): void => {};
  const noComponents = { add: ignore, delete: ignore };
  Reflect.get(world, ecs.$internal).entityComponents = { get: () => noComponents, set: ignore, delete: ignore };
  return world;
}

/**
 * The agents of a world as bitECS entities. bitECS reuses entities and reorders queries, so this
 * adds ids that are never reused, and lists in id order.
 *
 * bitECS is told only of the components that some agents lack.
 */
export class Entities {
  /** Records where a loop over one of these lists was cut short. */
  readonly cursor: Cursor = { entity: 0 };
  /** The number of agents in the world. */
  count = 0;
  /** An upper bound on the entities: every one that has been in use is below this number. */
  extent = 0;
  private readonly index = ecs.createEntityIndex();
  private readonly world = createLeanWorld(this.index);
  /** bitECS's list of entities, living ones first. It is a typed array, at a third of the memory. */
  private readonly dense: Block<"i32">;
  private readonly storage: Storage;
  /** The agents' ids in ascending order. Those of removed agents stay until the next `compact`. */
  private readonly ids: Block<"u32">;
  /** The entity of each entry of `ids`, or 0 if that agent has been removed. */
  readonly entityById: Block<"i32">;
  private readonly marks: Block<"u8">;
  /** The number of entries in `ids` and `entityById`, counting those of removed agents. */
  listed = 0;
  private version = 0;
  private readonly root = this.newQuery([]);
  private readonly byKind: Query[] = [];

  constructor(storage: Storage, heap: Heap) {
    this.storage = storage;
    this.ids = storage.scratch("u32");
    this.entityById = storage.scratch("i32");
    this.marks = storage.scratch("u8");
    this.dense = storage.scratch("i32");
    const sparse = storage.scratch("i32");
    const point = (): unknown => Object.assign(this.index, { dense: this.dense.array, sparse: sparse.array });
    heap.onMove(point);
    point();
  }

  /** Makes an entity for a new agent, whose `id` must be higher than every id before it. It may move the arrays. */
  create(id: number): number {
    if (this.count + 1 >= this.extent) {
      // bitECS cannot lengthen a typed array, so it is given a new entity to reuse.
      this.extent = this.count + 2;
      this.storage.reserve(this.count + 1);
      this.dense.array[this.count] = this.count + 1;
    }
    const entity = ecs.addEntity(this.world);
    if (this.listed === this.storage.capacity) this.compact();
    this.ids.array[this.listed] = id;
    this.entityById.array[this.listed++] = entity;
    this.count++;
    this.version++;
    return entity;
  }

  /** Frees the entity of the agent with this id, and zeroes its components. The agent must exist. */
  destroy(id: number): void {
    const index = this.indexOf(id);
    const entity = this.entityById.array[index];
    this.entityById.array[index] = 0;
    ecs.removeEntity(this.world, entity);
    this.storage.clear(entity);
    this.count--;
    this.version++;
  }

  /** The entity of the agent with this id, or 0 if that agent is not in the world. */
  find(id: number): number {
    const index = this.indexOf(id);
    return index < this.listed && this.ids.array[index] === id ? this.entityById.array[index] : 0;
  }

  /** Whether an entity has a component. It is always true of a component that is not optional. */
  has(entity: number, store: Store): boolean {
    return !this.storage.componentOf(store).optional || ecs.hasComponent(this.world, entity, store);
  }

  /** Gives an entity an optional component, unless it has it already. */
  add(entity: number, store: Store): void {
    if (this.has(entity, store)) return;
    // Wrapped, or bitECS would misread a store with a field named "component".
    ecs.addComponent(this.world, entity, { component: store });
    this.storage.presence.get(this.storage.componentOf(store).name)?.array.fill(1, entity, entity + 1);
    this.version++;
  }

  /** Takes an optional component from an entity and zeroes its fields. It throws for any other component. */
  remove(entity: number, store: Store): void {
    const component = this.storage.componentOf(store);
    if (!component.optional) {
      throw new InputError(`every agent has ${component.name}. Define it with { optional: true } to remove it.`);
    }
    ecs.removeComponent(this.world, entity, store);
    this.storage.clear(entity, component);
    this.version++;
  }

  /** Lists the entities that have all of these components, in id order. The list is cached until agents change. */
  query(stores: readonly Store[]): AgentList {
    let query = this.root;
    for (let i = 0; i < stores.length; i++) {
      if (this.storage.componentOf(stores[i]).optional) query = this.extend(query, stores[i]);
    }
    return this.refresh(query);
  }

  /** Lists the entities of all agents, in id order. */
  all(): AgentList {
    return this.refresh(this.root);
  }

  /** Lists the entities whose entry in `kinds` is `kind`. The list is cached, so call `forgetLists` when a kind changes. */
  ofKind(kinds: Uint8Array, kind: number): AgentList {
    this.byKind[kind] ??= this.newQuery([]);
    const query = this.byKind[kind];
    if (query.version === this.version) return query.list;
    const marks = this.marks.array;
    for (let entity = 0; entity < this.extent; entity++) marks[entity] = Number(kinds[entity] === kind);
    return this.listMarked(query);
  }

  /** Has every cached list made anew. */
  forgetLists(): void {
    this.version++;
  }

  private newQuery(terms: Store[]): Query {
    return { terms, children: new Map(), list: new TrackedList(this.cursor), version: -1 };
  }

  private extend(query: Query, term: Store): Query {
    let child = query.children.get(term);
    if (!child) {
      child = this.newQuery([...query.terms, term]);
      query.children.set(term, child);
    }
    return child;
  }

  private refresh(query: Query): AgentList {
    if (query.version === this.version) return query.list;
    // A loop may still be walking the old list when its body adds or removes an optional component.
    if (query.terms.length > 0) query.list = new TrackedList(this.cursor);
    const members = query.terms.length > 0 ? ecs.query(this.world, query.terms) : undefined;
    const marks = this.marks.array.fill(members ? 0 : 1);
    for (let i = 0; members && i < members.length; i++) marks[members[i]] = 1;
    return this.listMarked(query);
  }

  private listMarked(query: Query): AgentList {
    query.version = this.version;
    if (this.listed > this.count) this.compact();
    const marks = this.marks.array;
    const { list } = query;
    const everyone = this.entityById.array;
    let length = 0;
    for (let i = 0; i < this.count; i++) if (marks[everyone[i]]) list[length++] = everyone[i];
    list.length = length;
    return list;
  }

  /** Drops the entries of removed agents from `ids` and `entityById`. */
  private compact(): void {
    const ids = this.ids.array;
    const entities = this.entityById.array;
    let kept = 0;
    for (let i = 0; i < this.listed; i++) {
      if (entities[i] === 0) continue;
      ids[kept] = ids[i];
      entities[kept++] = entities[i];
    }
    this.listed = kept;
  }

  /** The first index whose id is not below `id`. */
  private indexOf(id: number): number {
    const ids = this.ids.array;
    let low = 0;
    for (let high = this.listed; low < high; ) {
      const middle = (low + high) >>> 1;
      if (ids[middle] < id) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
