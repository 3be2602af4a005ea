// Compiles a system's formulas for one world, and runs their stages in order.
import { CORE_COMPONENTS } from "../../../components/index.ts";
import { InputError, show } from "../../engine/errors.ts";
import { Refusal } from "../../engine/formulas/flow.ts";
import { type AnyFunction, functionsIn, isRecord, parseFunctions } from "../../engine/formulas/syntax.ts";
import { mathView, operandOf, View } from "../../engine/formulas/values.ts";
import type { Block } from "../../engine/heap.ts";
import type { Column } from "../../engine/storage.ts";
import { ContactLists, findContacts } from "../contacts.ts";
import type { Context, System } from "../system.ts";
import type { World } from "../world.ts";
import { Program } from "./program.ts";
import { type Stage, Stages, type Subject } from "./stages.ts";
import { SharedWorkspace } from "./workspace.ts";

/** A compiled formula. Calling it runs it, and gives the agents for which it returned true. */
export interface RunnableFormula {
  (): Int32Array;
  /** The function that it was compiled from, and the context whose parameters it holds. */
  readonly source: AnyFunction;
  readonly context: Context;
  /** The columns that it may change. */
  readonly written: readonly Column[];
}

const NOBODY = new Int32Array(0);

/** Every formula and helper of these systems, in a fixed order. */
export const formulasOf = (systems: readonly System[]): AnyFunction[] =>
  systems.flatMap(({ formulas, uses }) => (formulas ? functionsIn([formulas, uses]) : []));

/** Must be awaited before the systems are set up. */
export const parseFormulas = (systems: readonly System[]): Promise<void> => parseFunctions(formulasOf(systems));

/** Call it when a system is set up. It may move the heap's arrays. */
export function compileFormulas(
  world: World,
  system: System,
  context: Context,
  label: string,
): Record<string, RunnableFormula> {
  if (!system.formulas) return {};
  const parts = [context.params, system.uses ?? {}, system.inputs?.(world, context) ?? {}];
  const names = parts.flatMap(Object.keys);
  const twin = names.find((name, index) => names.indexOf(name) < index);
  if (twin)
    throw new InputError(
      `system ${show(label)}: ${show(twin)} is in two of \`params\`, \`uses\` and \`inputs\`. Rename one.`,
    );
  const params = Object.assign({}, ...parts);
  const compiled = Object.entries(system.formulas).map(([name, source]) => {
    const place = `system ${show(label)}, formula ${show("pairs" in params ? "pairs" : name)}`;
    try {
      const formula = new CompiledFormula(world, system, context, source, params, place);
      return [name, Object.assign(() => formula.run(), { source, context, written: formula.written })];
    } catch (error) {
      throw error instanceof Refusal ? new InputError(`${place}: ${error.message}`) : error;
    }
  });
  return Object.fromEntries(compiled);
}

class CompiledFormula {
  readonly written: readonly Column[];
  private readonly world: World;
  /** Whether its parameters have switched it off. */
  private readonly isIdle: boolean;
  private readonly model: number;
  private readonly program: Program;
  private readonly subject: Subject;
  /** The tables among its parameters, and their copies in the heap. */
  private readonly tables: { given: Float32Array; copy: Block<"f32"> }[] = [];
  private readonly maxima: { stage: Stage; found: { value: number } }[];
  private readonly runStages: () => void;
  private readonly values: Block<"f32">;
  private wholes: Int32Array = NOBODY;

  constructor(world: World, system: System, context: Context, source: AnyFunction, params: unknown, place: string) {
    const program = new Program(world, [...CORE_COMPONENTS, ...(system.components ?? [])], place);
    this.world = world;
    this.model = context.model;
    this.program = program;
    this.subject = { model: context.model, contacts: undefined };
    program.trace(source, this.withTables(params), mathView(program.graph), context.random);
    if (program.loops.some((loop) => "gap" in loop) && ![system.requires].flat().includes(findContacts.name))
      throw new Refusal(
        'it loops over contacts. Add `requires: "find-contacts"`, so that a scene without them gets a warning.',
      );
    this.written = program.stores.map(({ column }) => column);
    this.isIdle = this.written.length + program.loops.length === 0 && program.picks.is(0);
    const stages = new Stages(world, program, this.subject);
    this.maxima = [...program.maxima].map(([value, found]) => ({ stage: stages.greatest(value), found }));
    this.runStages = program.loops.some((loop) => "range" in loop) ? this.amongNeighbours(stages) : this.alone(stages);
    this.values = world.heap.allocate("f32", program.uniforms.length);
  }

  run(): Int32Array {
    const { loops } = this.world;
    if (this.isIdle) return NOBODY;
    for (const { given, copy } of this.tables) copy.array.set(given);
    for (const { stage, found } of this.maxima) {
      this.runStage(stage, loops.extent);
      found.value = loops.greatest();
    }
    this.runStages();
    return this.program.picks.is(0) ? NOBODY : loops.picked();
  }

  private runStage(stage: Stage, length: number): void {
    const floats = this.values.array;
    if (this.wholes.buffer !== floats.buffer)
      this.wholes = new Int32Array(floats.buffer, floats.byteOffset, floats.length);
    this.program.uniforms.write(floats, this.wholes);
    stage(length, floats.byteOffset);
  }

  /** A system that is in no model runs once for each model, since each has a list of contacts of its own. */
  private alone(stages: Stages): () => void {
    const { world, subject, model } = this;
    const stage = stages.alone();
    const gaps = this.program.loops.flatMap((loop) => ("gap" in loop ? loop.gap : []));
    if (gaps.length === 0) return () => this.runStage(stage, world.loops.extent);
    const lists = world.shared(ContactLists).within(model, Math.max(...gaps));
    return () => {
      for (subject.model of model < 0 ? world.population.modelsInUse : [model]) {
        subject.contacts = lists.current(subject.model);
        this.runStage(stage, world.loops.extent);
      }
    };
  }

  private amongNeighbours(stages: Stages): () => void {
    const { world } = this;
    const workspace = world.shared(SharedWorkspace).withRowsOf(stages.row.length);
    const [prepare, main] = [stages.prepare(workspace), stages.amongNeighbours(workspace)];
    return () => {
      world.neighbours.checkCurrent();
      this.runStage(prepare, world.loops.extent);
      this.runStage(main, workspace.listMarked());
    };
  }

  /** A table's index is cut to a whole number within it. */
  private withTables(value: unknown): unknown {
    if (typeof value !== "object") return value;
    const { graph, uniforms } = this.program;
    const tableOf = (block: Block, length: () => number): View =>
      new View((key) => {
        const last = uniforms.term(length, "whole", () => length() - 1);
        if (key === "length") return graph.add(last, 1);
        return graph.gather(
          "float",
          uniforms.addressOf(block),
          graph.max(graph.min(graph.whole(operandOf(graph, key)), last), 0),
        );
      });
    if (this.world.heap.holds(value) && value.type === "f32")
      return { array: tableOf(value, () => value.array.length) };
    if (Array.isArray(value)) return value.map((each) => this.withTables(each));
    if (isRecord(value))
      return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, this.withTables(each)]));
    if (!(value instanceof Float32Array)) return value;
    const copy = this.world.heap.allocate("f32", value.length);
    this.tables.push({ given: value, copy });
    return tableOf(copy, () => value.length);
  }
}
