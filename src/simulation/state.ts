// Everything that a step depends on, in a form that does not depend on entities.
import { InputError, show } from "../engine/errors.ts";
import { ARRAY_TYPES } from "../engine/heap.ts";
import type { Path } from "../navigation/path.ts";
import type { SavedFixtures } from "../world/fixtures.ts";
import type { CrowdCounts } from "../world/population.ts";
import type { RouteSteps } from "../world/route-steps.ts";
import type { Runner } from "../world/runner.ts";
import type { World } from "../world/world.ts";

export interface SavedComponent {
  name: string;
  /** For an optional component: 1 for each agent that has it. */
  members: Uint8Array | null;
  /** Per field: its name, its type and its values in id order, little-endian. */
  fields: [name: string, type: string, bytes: Uint8Array][];
}

export interface State {
  step: number;
  nextId: number;
  tallies: CrowdCounts[];
  routes: RouteSteps[];
  /** The models in use, by name. `Agent.model` is saved as an index into this. */
  models: string[];
  /** The add-ons that commands have called for. A snapshot may lack this and the next two. */
  uses?: string[];
  fixtures?: SavedFixtures;
  paths?: [id: number, path: Path][];
  components: SavedComponent[];
  /** Each running system's label and `state`. */
  systems: [label: string, state: unknown][];
}

const byName = (a: { name: string }, b: { name: string }): number => (a.name < b.name ? -1 : 1);

export function captureState(world: World, runner: Runner): State {
  const { storage, entities, population, compiled } = world;
  const agents = entities.all();
  const models = [...population.modelsInUse].map((index) => compiled.models[index].name).sort();
  const savedModel = compiled.models.map(({ name }) => models.indexOf(name));
  const components = [...storage.components].map(([store, { name, fields, optional }]): SavedComponent => {
    return {
      name,
      members: optional ? Uint8Array.from(agents, (agent) => Number(entities.has(agent, store))) : null,
      fields: Object.entries(fields).map(([field, type]) => {
        const column = store[field];
        const values = new ARRAY_TYPES[type](agents.length);
        for (let i = 0; i < agents.length; i++) values[i] = column[agents[i]];
        const saved = column === world.components.Agent.model ? values.map((model) => savedModel[model]) : values;
        return [field, type, new Uint8Array(saved.buffer)];
      }),
    };
  });
  return {
    step: world.step,
    nextId: population.nextId,
    tallies: population.counts,
    routes: world.routes.steps,
    models,
    uses: [...world.uses].sort(),
    fixtures: world.fixtures.save(),
    paths: [...world.ways.paths].sort(([a], [b]) => a - b),
    components: components.sort(byName),
    systems: runner.running.map(({ slot, state }) => [slot.label, state]),
  };
}

/** Fills a new, empty world. */
export function applyState(world: World, runner: Runner, state: State): void {
  const { storage, entities, population, compiled } = world;
  world.step = state.step;
  population.nextId = state.nextId;
  population.counts = state.tallies;
  for (const steps of state.routes) world.routes.add(steps);
  for (const name of state.uses ?? []) world.uses.add(name);
  if (state.fixtures) world.fixtures.load(state.fixtures);
  for (const [id, path] of state.paths ?? []) world.ways.paths.set(id, path);
  const modelOf = state.models.map((name) => compiled.models.findIndex((model) => model.name === name));
  for (const model of modelOf) population.modelsInUse.add(model);
  for (const { system } of runner.slotsInUse()) {
    for (const component of system.components ?? []) storage.register(component);
  }

  const [ids, models] = ["id", "model"].map((field) => savedColumn(world, state, "Agent", field));
  storage.reserve(ids.length);
  const agents = Array.from(ids, (id, index) => population.createEntity(id, modelOf[models[index]]));
  for (const { name, members, fields } of state.components) {
    for (const [field] of fields) {
      const values = savedColumn(world, state, name, field);
      const column = storage.stores[name][field];
      const isModel = column === world.components.Agent.model;
      for (let i = 0; i < agents.length; i++) column[agents[i]] = isModel ? modelOf[values[i]] : values[i];
    }
    for (let i = 0; members && i < agents.length; i++) {
      if (members[i]) entities.add(agents[i], storage.stores[name]);
    }
  }
  runner.setUp(new Map(state.systems));
}

function savedColumn(world: World, state: State, name: string, field: string): ArrayLike<number> {
  const saved = state.components.find((each) => each.name === name)?.fields.find(([each]) => each === field);
  const column = world.storage.columns.find((each) => each.component.name === name && each.field === field);
  if (saved && column?.block.type === saved[1])
    return new ARRAY_TYPES[column.block.type](new Uint8Array(saved[2]).buffer);
  throw new InputError(
    `the snapshot holds ${show(`${name}.${field}`)} (${saved?.[1]}), which no system declares. Pass the mods that it was made with.`,
  );
}
