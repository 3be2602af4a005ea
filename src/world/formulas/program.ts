// Traces one formula against a world: what `self`, `other`, a contact and `world` stand for.
import type { Component } from "../../engine/component.ts";
import { type Carried, type Cell, commonPath, isOperand, type Path, Refusal } from "../../engine/formulas/flow.ts";
import { normal, type TermFunction, uniform } from "../../engine/formulas/functions.ts";
import { type Kind, Term, Varies } from "../../engine/formulas/graph.ts";
import { Memory } from "../../engine/formulas/memory.ts";
import { truthOf } from "../../engine/formulas/operators.ts";
import { Tracer } from "../../engine/formulas/tracer.ts";
import { Uniforms } from "../../engine/formulas/uniforms.ts";
import { Callable, numeric, operandOf, Sequence, View } from "../../engine/formulas/values.ts";
import type { Block } from "../../engine/heap.ts";
import type { Random } from "../../engine/random.ts";
import type { Column } from "../../engine/storage.ts";
import * as Row from "../../physics/contact-row.layout.ts";
import type { World } from "../world.ts";
import { type Reader, viewOfAgent } from "./agent-view.ts";

/** A traced loop. Its body reads a neighbour through `neighbour` terms, and a contact from the row at `index`. */
export type Loop = Carried & { readonly index: Term } & (
    | { readonly range: Term; readonly counts: Term }
    | { readonly gap: number; readonly stores: readonly Term[] }
  );

/** What a formula does, as terms. */
export class Program {
  readonly graph = new Memory();
  readonly uniforms = new Uniforms(this.graph);
  readonly loops: Loop[] = [];
  /** The values whose greatest it asks for, with what each was last found to be. */
  readonly maxima = new Map<Term, { value: number }>();
  /** Conditions that hold wherever it does anything. */
  guard: Term[] = [];
  /** The lanes for which it returns true. */
  picks = this.graph.truth(false);
  private readonly world: World;
  private readonly components: readonly Component[];
  private readonly tracer: Tracer;
  private readonly fields = new Map<Column, Cell>();
  private readonly readFromContacts = new Set<Block>();
  private readonly loopPaths: Path[] = [];
  private isInLoop = false;

  constructor(world: World, components: readonly Component[], place: string) {
    this.world = world;
    this.components = components;
    this.tracer = new Tracer(this.graph, place);
  }

  /** The columns that it changes, and their new values. */
  get stores(): { column: Column; value: Term }[] {
    return [...this.fields]
      .map(([column, cell]) => ({ column, value: cell.value as Term }))
      .filter(({ column, value }) => value !== this.read("own", column.block));
  }

  trace(formula: unknown, params: unknown, math: View, random: Random): void {
    const { graph, tracer } = this;
    const { flow } = tracer;
    const result = tracer.call(formula, [this.self(), params, math, this.worldView(random)]);
    flow.forEachCase(result, (each) => {
      if (typeof each === "object" && each !== null && !isOperand(each))
        throw new Refusal(
          "it returns an object. Assign to the fields of `self`, or write a force between two as `pairs`.",
        );
    });
    const isTruth = (value: unknown): boolean => value === true || (value instanceof Term && value.kind === "mask");
    const [{ cell: returned }] = flow.writes.slice(-1);
    this.picks = truthOf(
      graph,
      flow,
      flow.forEachCase(result, (each) => isTruth(each) && each),
    );
    const cells = new Set(this.fields.values());
    const effects = flow.writes.filter(({ cell, value }) => cells.has(cell) || (cell === returned && value));
    this.guard = flow.conditions(
      flow.start,
      commonPath(flow.start, [...effects.map(({ path }) => path), ...this.loopPaths]),
    );
    const raced = this.stores.find(({ column }) => this.readFromContacts.has(column.block))?.column;
    if (raced)
      throw new Refusal(
        `it changes ${raced.component.name}.${raced.field}, and reads it from a contact. Write to another field.`,
      );
  }

  /** An array's entry for the agent itself, or for the neighbour in hand. */
  read(whose: "own" | "neighbour", block: Block): Term {
    const varies = whose === "own" ? Varies.byAgent : Varies.byNeighbour;
    return this.graph.make(
      whose,
      kindOf(block),
      [this.uniforms.addressOf(block)],
      [block.array.BYTES_PER_ELEMENT],
      varies,
    );
  }

  private agent(reader: Reader, more = {}): View {
    return viewOfAgent(this.world, this, this.components, reader, more);
  }

  private neighbour(): View {
    return this.agent({ read: (block) => this.read("neighbour", block) });
  }

  private self(): View {
    const { graph, fields } = this;
    const { flow } = this.tracer;
    const cellOf = (block: Block): Cell | undefined => [...fields].find(([column]) => column.block === block)?.[1];
    const write = (column: Column, value: unknown): void => {
      const cell = fields.get(column) ?? { value: this.read("own", column.block), path: flow.start };
      fields.set(column, cell);
      flow.assign(cell, graph[kindOf(column.block)](operandOf(graph, value)));
    };
    return this.agent(
      { read: (block) => (cellOf(block)?.value as Term) ?? this.read("own", block), write },
      {
        neighbours: () => new Callable(([range]) => new Sequence((body) => this.overNeighbours(range, body))),
        contacts: () => new Callable(([gap = 0]) => new Sequence((body) => this.overContacts(gap, body))),
      },
    );
  }

  private overNeighbours(metres: unknown, body: (other: unknown) => void): void {
    const { graph } = this;
    const { flow } = this.tracer;
    if (typeof metres === "number" && !(metres >= 0))
      throw new Refusal(`the range must be 0 or more metres, not ${metres}.`);
    const range = graph.select(
      flow.reaching(flow.start, flow.path),
      graph.float(operandOf(graph, metres)),
      graph.float(-1),
    );
    const [index, counts] = [graph.variable("scalar", Varies.byPair), graph.variable("whole", Varies.byAgent)];
    const carried = this.loop("range", graph.less(graph.splat(index), counts), () => body(this.neighbour()), []);
    this.loops.push({ ...carried, index, range, counts });
  }

  private overContacts(gap: unknown, body: (contact: unknown) => void): void {
    const { graph, uniforms } = this;
    const { flow } = this.tracer;
    if (typeof gap !== "number" || !(gap >= 0 && gap < Infinity))
      throw new Refusal(
        "the gap must be 0 or more metres, and the same for all agents. Work it out from the parameters.",
      );
    const index = graph.variable("scalar", Varies.byPair);
    const load = (field: number, kind: Kind = "float"): Term => graph.load(kind, index, 4, field);
    const cells = {
      overlap: { value: load(Row.OVERLAP), path: flow.start },
      spring: { value: load(Row.SPRING), path: flow.start },
    };
    const readOther = (block: Block): Term => {
      this.readFromContacts.add(block);
      return graph.gather(
        kindOf(block),
        uniforms.addressOf(block),
        load(Row.OTHER, "whole"),
        block.array.BYTES_PER_ELEMENT,
      );
    };
    const members = {
      other: () => this.agent({ read: readOther }),
      isWall: () => graph.less(-1, load(Row.WALL, "whole")),
      normal: () => ({ x: load(Row.NORMAL_X), y: load(Row.NORMAL_Y) }),
      overlap: () => cells.overlap.value,
      closing: () => load(Row.CLOSING),
      sliding: () => load(Row.SLIDING),
      spring: () => cells.spring.value,
    };
    const contact = View.of("member of a contact", members, "", (key, value) => {
      if (key !== "overlap" && key !== "spring")
        throw new Refusal("of a contact, only `overlap` and `spring` can be changed.");
      flow.assign(cells[key], graph.float(operandOf(graph, value)));
    });
    const carried = this.loop("gap", graph.less(-gap, load(Row.OVERLAP)), () => body(contact), Object.values(cells));
    const stores = (["overlap", "spring"] as const)
      .map((name) => ({ value: cells[name].value, field: name === "overlap" ? Row.OVERLAP : Row.SPRING }))
      .filter(({ value, field }) => value !== load(field))
      .map(({ value, field }) => graph.store(index, value, 4, field));
    this.loops.push({ ...carried, index, gap, stores });
  }

  private loop(kind: "range" | "gap", active: Term, body: () => void, scoped: readonly Cell[]): Carried {
    const { flow } = this.tracer;
    if (this.isInLoop)
      throw new Refusal("loops cannot nest. Keep the inner sum in a component, with a formula of its own.");
    if (this.loops.some((loop) => !(kind in loop)))
      throw new Refusal("a formula loops over neighbours or over contacts, not both. Split it in two.");
    this.loopPaths.push(flow.path ?? flow.start);
    this.isInLoop = true;
    const carried = flow.loop(active, body, scoped);
    this.isInLoop = false;
    return carried;
  }

  private worldView(random: Random): View {
    const { graph, uniforms, world } = this;
    const draw = (onTerms: TermFunction): Callable =>
      numeric(graph, (g, key, ...rest) =>
        onTerms(
          g,
          uniforms.term(random, "whole", () => random.streamNow),
          key,
          ...rest,
        ),
      );
    const stepsIn = ([seconds]: unknown[]): number => {
      if (typeof seconds === "number") return world.stepsIn(seconds);
      throw new Refusal("stepsIn takes seconds that are the same for all agents. Divide by world.dt.");
    };
    return View.of("member of a formula's world", {
      dt: () => world.dt,
      step: () => uniforms.term("step", "whole", () => world.step),
      time: () => uniforms.term("time", "float", () => world.time),
      substeps: () => uniforms.term("substeps", "float", () => world.substeps),
      random: () => View.of("member of random", { uniform: () => draw(uniform), normal: () => draw(normal) }),
      stepsIn: () => new Callable(stepsIn),
      greatest: () => new Callable(([value]) => this.greatest(value)),
    });
  }

  private greatest(measure: unknown): Term {
    const { graph, maxima } = this;
    const term = graph.float(operandOf(graph, this.tracer.call(measure, [this.neighbour()])));
    if (term.varies & ~Varies.byNeighbour || this.isInLoop)
      throw new Refusal(
        "`greatest` takes a value of one agent alone. Ask for it before any loop, and leave `self` out.",
      );
    const found = maxima.get(term) ?? { value: 0 };
    maxima.set(term, found);
    return this.uniforms.term(found, "float", () => found.value);
  }
}

const kindOf = (block: Block): "float" | "whole" => (block.type === "f32" ? "float" : "whole");
