// Everything that a step depends on, in a form that does not depend on entities.
import { ARRAY_TYPES } from "../engine/heap.ts";
import type { Path } from "../navigation/path.ts";
import type { SavedFixtures } from "../world/fixtures.ts";
import type { CrowdCounts } from "../world/population.ts";
import type { RouteSteps } from "../world/route-steps.ts";
import type { Runner } from "../world/runner.ts";
import type { World } from "../world/world.ts";
import { checkClaims, type SystemState, type Unclaimed } from "./claims.ts";
import type { Release } from "./release.ts";
import { componentOf, type SavedComponent, valuesOf } from "./saved-component.ts";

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
  systems: SystemState[];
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

/**
 * Fills a new, empty world with a state that `release` made, and returns what no system claims. A component or field
 * that the state lacks starts at zero.
 */
export function applyState(world: World, runner: Runner, state: State, release: Release): Unclaimed {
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
  const unclaimed = checkClaims(state, runner.slotsInUse(), release, storage);
  for (const { system } of runner.slotsInUse()) {
    for (const component of system.components ?? []) storage.register(component);
  }
  // A component that no system declares is stored all the same, so it follows its agents into the next save.
  for (const saved of state.components) {
    if (!Object.hasOwn(storage.stores, saved.name)) storage.register(componentOf(saved));
  }

  const { fields = [] } = state.components.find(({ name }) => name === "Agent") ?? {};
  const { id: ids, model: models } = Object.fromEntries(fields.map((field) => [field[0], valuesOf(field)]));
  storage.reserve(ids.length);
  const agents = Array.from(ids, (id, index) => population.createEntity(id, modelOf[models[index]]));
  for (const { name, members, fields } of state.components) {
    for (const field of fields) {
      const values = valuesOf(field);
      const column = storage.stores[name][field[0]];
      const isModel = column === world.components.Agent.model;
      for (let i = 0; i < agents.length; i++) column[agents[i]] = isModel ? modelOf[values[i]] : values[i];
    }
    for (let i = 0; members && i < agents.length; i++) {
      if (members[i]) entities.add(agents[i], storage.stores[name]);
    }
  }
  const states = new Map(state.systems);
  // A system that kept no state when it was saved gets a new one, and does not `start` again.
  for (const { label, system, owner } of runner.slotsInUse()) {
    if (states.get(label) === null) states.set(label, system.state?.(world, compiled.params.get(owner) ?? {}));
  }
  runner.setUp(states);
  return unclaimed;
}
