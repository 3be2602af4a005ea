import type { Component } from "../../engine/component.ts";
import { Either, Refusal } from "../../engine/formulas/flow.ts";
import type { Term } from "../../engine/formulas/graph.ts";
import type { Memory } from "../../engine/formulas/memory.ts";
import type { Uniforms } from "../../engine/formulas/uniforms.ts";
import { View } from "../../engine/formulas/values.ts";
import type { Block } from "../../engine/heap.ts";
import type { Column } from "../../engine/storage.ts";
import { unknownName } from "../../engine/suggest.ts";
import type { World } from "../world.ts";

/** How a formula gets at one agent's entries. Only `self` can be written. */
export interface Reader {
  read(block: Block): Term;
  write?(column: Column, value: unknown): void;
}

/** The column of a component's field. */
export function columnOf(world: World, name: string, key: unknown): Column {
  const columns = world.storage.columns.filter(({ component }) => component.name === name);
  const column = columns.find(({ field }) => field === key);
  if (!column)
    throw new Refusal(
      unknownName(
        `field of ${name}`,
        String(key),
        columns.map(({ field }) => field),
      ),
    );
  if (column.block.type === "f64")
    throw new Refusal(`a formula works in 32 bits. Make ${name}.${key} an "f32", or use \`run\`.`);
  return column;
}

/** An agent as a formula sees it: its components, its surroundings, and `more`. */
export function viewOfAgent(
  world: World,
  { graph, uniforms }: { graph: Memory; uniforms: Uniforms },
  components: readonly Component[],
  { read, write }: Reader,
  more: Readonly<Record<string, () => unknown>>,
): View {
  const viewOf = (component: Component): unknown => {
    const { name } = world.storage.resolve(component);
    const get = (key: unknown): Term => read(columnOf(world, name, key).block);
    const view = new View(get, write && ((key, value) => write(columnOf(world, name, key), value)));
    const presence = world.storage.presence.get(name);
    return presence ? new Either(graph.mask(read(presence)), view, undefined) : view;
  };
  // See `RouteTable`. One with no route looks at the table's first entry throughout.
  const destination = (): Term => {
    const [route, busy, leg, pick] = ["route", "busy", "leg", "pick"].map((field) =>
      read(columnOf(world, "Goal", field).block),
    );
    const hasRoute = graph.and(graph.mask(route), graph.equal(busy, 0));
    const lookUp = (index: Term): Term =>
      graph.gather("whole", uniforms.addressOf(world.routeTable.block), graph.and(hasRoute, index));
    return graph.choose(hasRoute, lookUp(lookUp(graph.add(lookUp(graph.add(lookUp(route), leg)), pick))), -1);
  };
  const members = Object.fromEntries(components.map((component) => [component.name, () => viewOf(component)]));
  const surroundings = { wallGap: () => read(world.neighbours.gaps), destination };
  const cure = " A component beyond the core ones must be listed in the system's `components`.";
  return View.of("component", { ...surroundings, ...more, ...members }, cure);
}
