import {
  type AgentList,
  defineSystem,
  GoalStatus,
  type Point,
  type Random,
  Vector,
  type WorldWith,
  z,
} from "../../src/world/api.ts";
import { distanceToWay } from "../shared/distance-to-way.ts";
import { Detour, Pace } from "./components.ts";
import { JAMMED, Jams } from "./jams.ts";

/** In seconds: the time over which slowness is felt, the time between rounds of thinking, and how long a choice holds. */
const SLOWNESS_TIME = 4;
const ROUND = 0.5;
const COMMITMENT = 15;
/** Each thinks in one of so many rounds, and of these no more than so many search for another way. */
const TURNS = 6;
const MOST_SEARCHES = 8;
/** In a larger crowd turns come round more slowly, so that no more than so many think in a round. */
const MOST_THINKING = 200;
/** In metres of plain floor: the least delay worth a search, and what each who is already on the way there adds. */
const LEAST_DELAY = 12;
const PER_NEWCOMER = 0.7;
/** Working its way out of a crowd costs as much as so many metres. */
const TURNING_BACK = 8;
/** Another way to the same place strays at least this many metres from the one in hand. */
const DIFFERENT = 1.5;

type Choosing = WorldWith<[typeof Detour]>;

interface Option {
  pick: number;
  way: Point[];
  cost: number;
}

/** Weighs the jams ahead against the other exits and the other ways. Each change of mind must pay better than the last. */
export const chooseWay = defineSystem({
  name: "choose-way",
  pass: "decide",
  components: [Detour, Pace],
  params: {
    gainToSwitch: z
      .number()
      .min(0)
      .max(1)
      .default(0.2)
      .describe("The share of its time that another way must save. With 1 nobody changes."),
  },
  uses: { SLOWNESS_TIME, JAMMED, GoalStatus },
  formulas: {
    // Returns those who have changed their way.
    feelSlowness({ Detour, Pace }, { SLOWNESS_TIME }, _, world) {
      Detour.slowness += Math.min(1, world.dt / SLOWNESS_TIME) * (Pace.hindrance - Detour.slowness);
      return Detour.changes > 0;
    },
    findJammed: ({ Detour, Goal }, { JAMMED, GoalStatus }) =>
      Goal.status === GoalStatus.walking && Detour.slowness >= JAMMED,
    findSlow: ({ Detour, Goal }, { JAMMED, GoalStatus }) =>
      Goal.status === GoalStatus.walking && Detour.slowness >= JAMMED / 2,
  },
  run(world, context) {
    const { params, random, formulas } = context;
    const { Detour, Goal } = world.components;
    for (const agent of formulas.feelSlowness()) {
      if (Detour.leg[agent] !== legOf(world, agent)) Detour.changes[agent] = 0;
      Detour.astray[agent] = Number(Detour.changes[agent] > 0 && world.ways.hasOwn(agent));
    }
    if (world.step % world.stepsIn(ROUND) !== 0 || params.gainToSwitch === 1) return;
    if (formulas.findJammed().length === 0) return;
    const jams = new Jams(world, formulas.findSlow());
    if (jams.isEmpty) return;
    const { agents } = context;
    const newcomers = countNewcomers(world, agents);
    for (const { agent, way, cost } of mostDelayed(world, agents, jams, random)) {
      let bar = cost - TURNING_BACK;
      for (let i = 0; i <= Detour.changes[agent]; i++) bar *= 1 - params.gainToSwitch;
      const keyOf = (pick: number): number => world.goals.legOf(agent)?.choices[pick].number ?? -1;
      const totalOf = ({ pick, cost }: Option): number => cost + PER_NEWCOMER * (newcomers.get(keyOf(pick)) ?? 0);
      const [best] = optionsOf(world, agent, way, jams).sort((a, b) => totalOf(a) - totalOf(b));
      if (!best || totalOf(best) >= bar) continue;
      for (const member of partyOf(world, agent)) {
        Goal.pick[member] = best.pick;
        takeDetour(world, member, best.way);
        newcomers.set(keyOf(best.pick), 1 + (newcomers.get(keyOf(best.pick)) ?? 0));
      }
    }
  },
});

/** Puts a walker on a way of its own, which it keeps to for a while, against those who have its goal. */
export function takeDetour(world: Choosing, agent: number, way: readonly Point[]): void {
  const { Detour } = world.components;
  Detour.changes[agent] = Math.min(255, Detour.changes[agent] + 1);
  Detour.astray[agent] = 1;
  Detour.since[agent] = world.step;
  Detour.leg[agent] = legOf(world, agent);
  world.ways.take(agent, way);
}

function legOf({ components: { Goal } }: Choosing, agent: number): number {
  return (Math.imul(Goal.since[agent], 31) + Goal.leg[agent] + 65_536 * Goal.round[agent]) >>> 0;
}

/** Those who have changed their way and have not reached its jam yet, by the number of their choice. */
function countNewcomers(world: Choosing, agents: AgentList): Map<number, number> {
  const { Detour } = world.components;
  const counts = new Map<number, number>();
  for (const agent of agents) {
    const isUnderWay = Detour.slowness[agent] < 0.7 || world.secondsIn(world.step - Detour.since[agent]) < COMMITMENT;
    if (Detour.changes[agent] === 0 || !isUnderWay) continue;
    const key = world.goals.choiceOf(agent)?.number ?? -1;
    counts.set(key, 1 + (counts.get(key) ?? 0));
  }
  return counts;
}

/** Those whose turn it is to think, and who search: the longer their delay, the likelier. */
function mostDelayed(
  world: Choosing,
  agents: AgentList,
  jams: Jams,
  random: Random,
): { agent: number; way: Point[]; cost: number }[] {
  const { Agent, Detour, Goal } = world.components;
  const round = world.step / world.stepsIn(ROUND);
  const turns = Math.max(TURNS, Math.ceil(agents.length / MOST_THINKING));
  const delayed = [];
  for (const agent of agents) {
    if ((round + Agent.id[agent]) % turns !== 0 || Goal.status[agent] !== GoalStatus.walking) continue;
    if (Detour.changes[agent] > 0 && world.secondsIn(world.step - Detour.since[agent]) < COMMITMENT) continue;
    const way = world.ways.ahead(agent);
    if (!way) continue;
    const cost = world.ways.costOf(agent, way, jams.delayOf);
    const delay = cost - Goal.remaining[agent];
    if (delay > LEAST_DELAY) delayed.push({ agent, way, cost, urge: delay * random.uniform(Agent.id[agent]) });
  }
  return delayed.sort((a, b) => b.urge - a.urge).slice(0, MOST_SEARCHES);
}

/** The plain way to each target that it may choose, and the way round the jams to the place that it is bound for. */
function optionsOf(world: Choosing, agent: number, current: Point[], jams: Jams): Option[] {
  const { Goal } = world.components;
  const leg = Goal.busy[agent] ? undefined : world.goals.legOf(agent);
  const round = world.ways.toPoint(agent, current[current.length - 1], jams.delayOf);
  const options = [{ pick: Goal.pick[agent], way: round && cutShort(world, agent, round, jams) }];
  for (let pick = 1; leg && !leg.weights && leg.choices.length > 2 && pick < leg.choices.length; pick++) {
    options.push({ pick, way: world.ways.toAreas(agent, leg.choices[pick].areas) });
  }
  return options.flatMap(({ pick, way }) =>
    way?.some((point) => distanceToWay(point, current) > DIFFERENT)
      ? [{ pick, way, cost: world.ways.costOf(agent, way, jams.delayOf) }]
      : [],
  );
}

/** A wide target may be in sight of a corner, long before the point of it that the way was planned to. */
function cutShort(world: Choosing, agent: number, way: Point[], jams: Jams): Point[] {
  const [corner, end] = [new Vector(), new Vector()];
  const ways = [way];
  for (const area of world.goalAreas(agent)) {
    for (let stop = 1; stop < way.length - 1; stop++) {
      area.nearest(corner.set(...way[stop]), end);
      if (world.floor.isClear(corner, end, 0.9 * world.components.Body.radius[agent]))
        ways.push([...way.slice(0, stop + 1), [end.x, end.y]]);
    }
  }
  const costs = ways.map((each) => world.ways.costOf(agent, each, jams.delayOf));
  return ways[costs.indexOf(Math.min(...costs))];
}

/** An agent, and its companions close by who are on the same leg. */
function partyOf(world: Choosing, agent: number): number[] {
  const { Goal, Group } = world.components;
  const near =
    Group.id[agent] === 0 || Goal.busy[agent] || Goal.route[agent] === 0 ? 0 : world.neighbours.find(agent, 4);
  const companions = [...world.neighbours.found.subarray(0, near)].filter(
    (other) =>
      Group.id[other] === Group.id[agent] &&
      Goal.status[other] === GoalStatus.walking &&
      world.goalAreas(other) === world.goalAreas(agent),
  );
  return [agent, ...companions];
}
