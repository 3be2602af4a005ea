// Lays a traced formula out as loops over agents, four at a time. Each stage is one WebAssembly function.
import { LANES } from "../../engine/formulas/arithmetic.ts";
import { Assembler, kernelNumber, type Statement } from "../../engine/formulas/assembler.ts";
import { partsOf, type Term, Varies } from "../../engine/formulas/graph.ts";
import { atOffset } from "../../engine/formulas/instructions.ts";
import type { Memory } from "../../engine/formulas/memory.ts";
import type { Block } from "../../engine/heap.ts";
import { LINE } from "../../engine/loops.ts";
import type { ContactList } from "../../physics/contact-list.ts";
import { ROW_BYTES } from "../../physics/contact-row.layout.ts";
import type { World } from "../world.ts";
import { columnOf } from "./agent-view.ts";
import type { Loop, Program } from "./program.ts";

/** A compiled stage, for so many items, with its uniforms at an address. */
export type Stage = (length: number, uniforms: number) => void;

/** What may differ between two runs of one formula in a step: whose agents it is for, and their contacts. */
export interface Subject {
  model: number;
  contacts: ContactList | undefined;
}

/** The room in which a formula over neighbours works. All such formulas of a world share it. */
export interface Workspace {
  /** By rank: what the formula reads of a neighbour. The row before the first takes the writes for entities that are no agents. */
  readonly rows: Block<"f32">;
  /** By rank, after one spare entry: 1 for the agents that the formula is to run for. */
  readonly marks: Block<"u8">;
  /** Four lists of neighbours for each thread. */
  readonly lists: Block<"i32">;
  /** The address of the list of the marked entries. */
  worklist: number;
}

type Rewrite = (term: Term) => Term;

/** Builds the stages of one formula. */
export class Stages {
  /** What it reads of each neighbour: the largest parts of its loops that depend on the neighbour alone. */
  readonly row: Term[];
  private readonly world: World;
  private readonly program: Program;
  private readonly graph: Memory;
  private readonly subject: Subject;
  private readonly first: Term;
  private readonly range: Term[];
  /** The lanes that hold agents, and those that the formula is to run for. */
  private readonly isAgent: Term;
  private readonly isDue: Term;
  /** Takes the guard as given. */
  private readonly guarded: Rewrite;
  /** Asks of the agent itself what a term asks of a neighbour. */
  private readonly asOwn: Rewrite;
  /** Reads the agent's own values from four entities in a row. */
  private readonly inOrder: Rewrite;

  constructor(world: World, program: Program, subject: Subject) {
    const { graph, uniforms, guard, loops } = program;
    this.world = world;
    this.program = program;
    this.graph = graph;
    this.subject = subject;
    this.first = graph.variable("scalar", Varies.byAgent);
    this.range = [graph.variable("scalar", 0), graph.variable("scalar", 0)];
    const [id, ownModel] = ["id", "model"].map((field) => program.read("own", columnOf(world, "Agent", field).block));
    const model = uniforms.term("model", "whole", () => subject.model);
    this.isAgent = graph.mask(id);
    const isOwn = graph.and(this.isAgent, graph.or(graph.less(model, 0), graph.equal(ownModel, model)));
    this.isDue = guard.reduce((all, each) => graph.and(all, each), isOwn);
    const given = new Map(guard.flatMap((each) => [[each, true] as const, [graph.not(each), false] as const]));
    this.guarded = graph.rewriter((term) => (given.has(term) ? graph.truth(given.get(term) === true) : undefined));
    this.asOwn = graph.rewriter(({ op, kind, args, immediates }) =>
      op === "neighbour" ? graph.make("own", kind, args, immediates, Varies.byAgent) : undefined,
    );
    this.inOrder = graph.rewriter(({ op, kind, args, immediates: [size] }) =>
      op === "own" ? graph.load(kind, graph.entry(args[0], this.first, size), size) : undefined,
    );
    const bodies = loops.flatMap(({ next, changes }) => [...next, changes].map(this.guarded));
    const parts = partsOf(bodies, ({ varies }) => varies === Varies.byNeighbour);
    // One instruction on fields that the row has anyway costs less than a field more.
    const isCheap = ({ op, args }: Term): boolean =>
      op !== "neighbour" && args.every((arg) => !arg.varies || parts.includes(arg));
    this.row = parts.filter((part) => !isCheap(part));
  }

  /** By entity: leaves the greatest of a value for `Loops.greatest`. */
  greatest(value: Term): Stage {
    const { graph } = this;
    const line = this.ownLine();
    const soFar = graph.make("v128.load", "float", [line], atOffset(0), Varies.byAgent);
    return this.stage([
      { do: [graph.store(line, graph.max(soFar, this.inOrder(graph.and(this.isAgent, this.asOwn(value)))))] },
    ]);
  }

  /** By entity: the whole of a formula that has no neighbours. */
  alone(): Stage {
    const { graph, program, first, subject } = this;
    const { uniforms } = program;
    const lower: Rewrite = (term) => this.inOrder(this.guarded(term));
    const isDue = this.inOrder(this.isDue);
    const rows = uniforms.term("contacts", "scalar", () => subject.contacts?.rows.array.byteOffset ?? 0);
    const starts = uniforms.term("starts", "scalar", () => subject.contacts?.starts.array.byteOffset ?? 0);
    // An entry of `starts` has four bytes and stands for four entities.
    const rowAt = (offset: number): Term =>
      graph.entry(rows, graph.loadScalar(graph.entry(starts, first, 1), offset), ROW_BYTES);
    const loops = program.loops.flatMap((loop) => {
      const stores = ("stores" in loop ? loop.stores : []).map(lower).map((store) => {
        const old = graph.make("v128.load", "float", [store.args[0]], store.immediates);
        return graph.make(
          store.op,
          "effect",
          [store.args[0], graph.select(isDue, store.args[1], old)],
          store.immediates,
        );
      });
      return this.loop(loop, lower, { from: rowAt(0), to: rowAt(4), step: ROW_BYTES }, stores);
    });
    const stores = this.outputs().map(({ block, value }) => {
      const size = block.array.BYTES_PER_ELEMENT;
      const masked = graph.select(isDue, lower(value), this.inOrder(program.read("own", block)));
      return graph.store(graph.entry(uniforms.addressOf(block), first, size), masked, size);
    });
    return this.stage([{ ifAny: isDue, body: [...loops, { do: stores }] }]);
  }

  /** By entity: fills each agent's row, and marks those whom the formula is for. So a neighbour is read as it was before the formula. */
  prepare({ rows, marks }: Workspace): Stage {
    const { graph, program, inOrder } = this;
    const { uniforms } = program;
    const places = inOrder(
      graph.and(this.isAgent, graph.add(program.read("own", this.world.neighbours.rankOfEntity), 1)),
    );
    const addresses = graph
      .lanes(places)
      .map((place) => graph.entry(uniforms.addressOf(rows), place, 4 * this.row.length));
    const fields = this.row.map((term) => inOrder(this.asOwn(term)));
    const marking = graph.scatter(uniforms.addressOf(marks), places, graph.whole(inOrder(this.isDue)), 1);
    return this.stage([{ do: [...graph.storeRows(addresses, fields), ...marking] }]);
  }

  /** Over the marked agents, in the order of the grid. Lanes past the end of the list do the last agent again. */
  amongNeighbours(workspace: Workspace): Stage {
    const { graph, program, world, row } = this;
    const { uniforms } = program;
    const offsets = LANES.reduce(
      (all, lane) => graph.make("i32x4.replace_lane", "whole", [all, graph.scalar(lane)], [lane]),
      graph.whole(0),
    );
    const items = graph.min(graph.add(graph.splat(this.first), offsets), graph.subtract(graph.splat(this.range[1]), 1));
    const ranks = graph.gather(
      "whole",
      uniforms.term("worklist", "scalar", () => workspace.worklist),
      items,
    );
    const entities = graph.gather("whole", uniforms.addressOf(world.neighbours.entityOfRank), ranks);
    const rowBytes = 4 * row.length;
    const firstRow = graph.entry(uniforms.addressOf(workspace.rows), graph.scalar(rowBytes), 1);
    const rowsOf = (scalars: Term[]): Term[] => scalars.map((rank) => graph.entry(firstRow, rank, rowBytes));
    const ownRow = row.map(this.asOwn);
    const lowering = (others: Term[]): Rewrite => {
      const lower = graph.rewriter((term) => {
        if (row.includes(term)) return graph.column(term.kind, rowsOf(others), row.indexOf(term));
        if (ownRow.includes(term)) return graph.column(term.kind, rowsOf(graph.lanes(ranks)), ownRow.indexOf(term));
        return term.op === "own" ? graph.gather(term.kind, term.args[0], entities, term.immediates[0]) : undefined;
      });
      return (term) => lower(this.guarded(term));
    };
    const lower = lowering([]);
    const listBytes = uniforms.term("list", "scalar", () => 4 * world.storage.capacity);
    const lists = LANES.map((lane) => {
      const number = graph.entry(graph.scalar(lane), this.thread(), LANES.length);
      return graph.entry(uniforms.addressOf(workspace.lists), graph.make("i32.mul", "scalar", [number, listBytes]), 1);
    });
    const loops = program.loops.flatMap((loop): Statement[] => {
      if (!("range" in loop)) return [];
      const { range, counts, index } = loop;
      // A second search with the same range must not pass for the first, whose lists are gone by then.
      const distinct = graph.variable("float", Varies.byAgent);
      const search = graph.make("call", "whole", [ranks, distinct, lists[0]], kernelNumber("searchAroundFour"));
      const pairs = graph.max(counts, graph.shuffle("whole", counts, counts, [2, 3, 0, 1]));
      const [longest] = graph.lanes(graph.max(pairs, graph.shuffle("whole", pairs, pairs, [1, 0, 3, 2])));
      const others = lists.map((list) => graph.loadScalar(graph.entry(list, index, 4)));
      return [
        { set: [distinct], to: [lower(range)] },
        { set: [counts], to: [search] },
        ...this.loop(loop, lowering(others), { from: graph.scalar(0), to: longest, step: 1 }, []),
      ];
    });
    const stores = this.outputs().flatMap(({ block, value }) =>
      graph.scatter(uniforms.addressOf(block), entities, lower(value), block.array.BYTES_PER_ELEMENT),
    );
    return this.stage([...loops, { do: stores }]);
  }

  private outputs(): { block: Block; value: Term }[] {
    const { stores, picks } = this.program;
    const outputs = stores.map(({ column, value }) => ({ block: column.block, value }));
    return picks.is(0) ? outputs : [...outputs, { block: this.world.loops.worklist, value: this.graph.whole(picks) }];
  }

  /** A turn in which no lane changes anything is skipped. */
  private loop(
    loop: Loop,
    lower: Rewrite,
    limits: { from: Term; to: Term; step: number },
    stores: Term[],
  ): Statement[] {
    const { variables, initial, next, results, changes, index } = loop;
    const turn = [{ do: stores }, { set: variables, to: next.map(lower) }];
    const isAlwaysBusy = "counts" in loop && changes.args.includes(loop.counts);
    return [
      { set: variables, to: initial.map(lower) },
      { index, ...limits, body: isAlwaysBusy ? turn : [{ ifAny: lower(changes), body: turn }] },
      { set: results, to: variables },
    ];
  }

  /** The address of this thread's line of `Loops.maxima`. */
  private ownLine(): Term {
    return this.graph.entry(this.program.uniforms.addressOf(this.world.loops.maxima), this.thread(), 4 * LINE);
  }

  private thread(): Term {
    return this.graph.make("call", "scalar", [], kernelNumber("threadNumber"));
  }

  private stage(body: Statement[]): Stage {
    const { graph, program, world, first, range } = this;
    const sink = graph.entry(this.ownLine(), graph.scalar(LANES.length), 4);
    const loop = { index: first, from: range[0], to: range[1], step: LANES.length, body };
    return world.runtime.load(
      new Assembler(graph, program.uniforms, range, sink).assemble(loop, world.loops.threads > 1),
    );
  }
}
