import { Heading } from "../../components/heading.ts";
import { HasHeadingOrder, HeadingOrder, HeadingOrderKind } from "../../components/heading-order.ts";
import { Priority } from "../../components/priority.ts";
import { cos, sin } from "../engine/math.ts";
import { problemAt } from "../engine/validate.ts";
import type { Point } from "../geometry/segments.ts";
import type { AgentChanges, FaceOptions } from "./agent-orders.ts";
import type { Attachments } from "./attachments.ts";
import type { CompiledScene } from "./compiled-scene.ts";
import type { CoreStores } from "./core-stores.ts";
import type { Goals } from "./goals.ts";
import { indexOfName } from "./names.ts";
import type { Population } from "./population.ts";
import { indexOfCrowd, indexOfFaction } from "./traits.ts";

interface Dependencies {
  readonly compiled: Pick<CompiledScene, "crowds" | "models" | "factions">;
  readonly components: CoreStores;
  readonly attachments: Attachments;
  readonly population: Population;
  readonly goals: Goals;
  /** The names of the add-ons that commands have called for. */
  readonly uses: Set<string>;
}

type Command = (agent: number) => void;

/** Carries out the commands that change one agent's traits, place or heading. */
export class AgentEditor {
  /** The ids of the agents whose place, size or model has changed, until their systems' `reset` has been called. */
  readonly displaced: number[] = [];
  private readonly deps: Dependencies;

  constructor(deps: Dependencies) {
    this.deps = deps;
  }

  /** Makes the command of `setAgent`. Names are looked up now, so that a wrong one throws before anything changes. */
  changeCommand({ speed, radius, priority, turnRate, ...names }: AgentChanges): Command {
    const { compiled, components, population, goals } = this.deps;
    const { Agent, Body, Gait, Group } = components;
    const lookUp = (key: keyof typeof names, indexOf: (name: string, path: string[]) => number): number | undefined => {
      const name = names[key];
      return name === undefined ? undefined : name === null ? 0 : indexOf(name, ["setAgent", key]);
    };
    const crowd = lookUp("crowd", (name, path) => indexOfCrowd(compiled, name, path));
    const model = lookUp("model", (name, path) => indexOfName("model", compiled.models, name, path));
    const faction = lookUp("faction", (name, path) => indexOfFaction(compiled, name, path));
    return (agent) => {
      const isResized = radius !== undefined && Math.fround(radius) !== Body.radius[agent];
      const hasNewModel = model !== undefined && model !== Agent.model[agent];
      if (speed !== undefined) Gait.speed[agent] = speed;
      if (faction !== undefined) Group.faction[agent] = faction;
      if (crowd !== undefined) population.moveToCrowd(agent, crowd);
      if (priority !== undefined) this.setPriority(agent, priority);
      if (turnRate !== undefined) this.setTurnRate(agent, turnRate ?? 0);
      if (isResized) Body.radius[agent] = radius;
      if (hasNewModel) population.moveToModel(agent, model);
      // The old model may have held the body firm, and the new one would never let go of it.
      if (hasNewModel && !goals.playerOf(agent)) Body.firm[agent] = 0;
      if (!isResized && !hasNewModel) return;
      goals.replan(agent, false);
      this.displaced.push(Agent.id[agent]);
    };
  }

  /** Puts an agent at rest at a point. It keeps its goal. */
  teleport(agent: number, [x, y]: Point): void {
    const { Agent, Position, PreviousPosition, Velocity } = this.deps.components;
    Position.x[agent] = PreviousPosition.x[agent] = x;
    Position.y[agent] = PreviousPosition.y[agent] = y;
    Velocity.x[agent] = Velocity.y[agent] = 0;
    this.deps.goals.replan(agent, true);
    this.displaced.push(Agent.id[agent]);
  }

  /** Makes the command that has agent `id` face something. */
  faceCommand(id: number, toward: FaceOptions): Command {
    const order = { kind: HeadingOrderKind.way as number, other: 0, x: 0, y: 0 };
    if (typeof toward === "number") {
      Object.assign(order, { kind: HeadingOrderKind.direction, x: cos(toward), y: sin(toward) });
    } else if (toward && "agent" in toward) {
      if (toward.agent === id) throw problemAt(["face"], `agent ${id} cannot face itself. Name another.`);
      Object.assign(order, { kind: HeadingOrderKind.agent, other: toward.agent });
    } else if (toward) {
      Object.assign(order, { kind: HeadingOrderKind.point, x: toward[0], y: toward[1] });
    }
    return (agent) => this.orderHeading(agent, order, toward === null);
  }

  /** Turns an agent at once to an angle, in radians. */
  setHeading(agent: number, angle: number): void {
    this.deps.attachments.set(agent, Heading, { x: cos(angle), y: sin(angle), rate: 0 });
  }

  setPriority(agent: number, value: number): void {
    const { attachments } = this.deps;
    if (value === 0) attachments.remove(agent, Priority);
    else attachments.set(agent, Priority, { value });
  }

  /** With 0 the agent has the default. */
  setTurnRate(agent: number, turnRate: number): void {
    this.orderHeading(agent, { turnRate }, turnRate === 0);
  }

  /** An agent that is left with the defaults has no order, so that its model's `face` turns it again. */
  private orderHeading(agent: number, values: Record<string, number>, isDefault: boolean): void {
    const { attachments, uses } = this.deps;
    if (isDefault && !attachments.find(agent, HeadingOrder)) return;
    uses.add("heading-orders");
    attachments.set(agent, HeadingOrder, values);
    attachments.set(agent, HasHeadingOrder, {});
    const { kind, turnRate } = attachments.storeOf(HeadingOrder);
    if (kind[agent] !== HeadingOrderKind.way || turnRate[agent] !== 0) return;
    attachments.remove(agent, HeadingOrder);
    attachments.remove(agent, HasHeadingOrder);
  }
}
