import {
  defineSystem,
  drawAmount,
  GoalStatus,
  math,
  meanOf,
  type Random,
  type World,
  type WorldWith,
} from "../../src/world/api.ts";
import { Queueing } from "./components.ts";
import { NEVER, stepAfter, taskOf } from "./task.ts";

/** An agent within this many metres of the tail has joined the line. */
const JOIN_DISTANCE = 1.5;
/** The seconds that a counter is assumed to stand idle between two agents, when an agent compares queues. */
const CHANGEOVER = 2;

/** The state of one queue, as snapshots store it. Agents are named by id. */
interface Line {
  /** The agents that are on their way to the tail. */
  coming: number[];
  /** The agents in line, from the head. */
  waiting: number[];
  /** The agent at each counter or on its way there, or 0 for a free counter. */
  called: number[];
  /** The number of agents whose service has ended. */
  served: number;
  /** The number of agents that have been called to a counter. */
  calls: number;
  /** The steps that the called agents spent in line, summed. */
  stepsWaited: number;
  /** The most agents that have stood in line at once. */
  longest: number;
}

type QueueWorld = WorldWith<[typeof Queueing]>;

/** Carries out the route step `queue`. Each queue is one line, whose head goes to the nearest free counter. */
export const serveQueues = defineSystem({
  name: "serve-queues",
  pass: "resolve",
  components: [Queueing],
  state: (world): Line[] =>
    world.queues.map(({ counters }) => {
      return {
        coming: [],
        waiting: [],
        called: counters.map(() => 0),
        served: 0,
        calls: 0,
        stepsWaited: 0,
        longest: 0,
      };
    }),
  run(world, { agents, state: lines, random }) {
    const { Agent, Goal, Queueing } = world.components;
    for (const line of lines) dropLeavers(world, line);
    for (const agent of agents) {
      const choices = taskOf(world, agent)?.queues;
      if (!choices || Goal.until[agent] !== 0) continue;
      Goal.until[agent] = NEVER;
      Queueing.place[agent] = 0;
      lines[quickest(world, agent, choices, lines)].coming.push(Agent.id[agent]);
    }
    for (let queue = 0; queue < lines.length; queue++) {
      serve(world, queue, lines[queue], random);
      lineUp(world, queue, lines[queue]);
    }
  },
  summarize(world, { state: lines }) {
    const entries = lines.map(({ served, waiting, calls, stepsWaited, longest }, queue) => {
      const meanWait = calls > 0 ? world.secondsIn(stepsWaited / calls) : null;
      return [world.queues[queue].name, { served, waiting: waiting.length, longest, meanWait }];
    });
    return entries.length > 0 ? { queues: Object.fromEntries(entries) } : {};
  },
  draw(world, _, pen) {
    for (const { counters } of world.queues) for (const [x, y] of counters) pen.circle(x, y, 0.3, 0xe0b050);
  },
});

const entityOf = (world: World, id: number): number => world.entityOf(id) ?? 0;

/** Drops the agents that have left or have another goal. One with no path loses its turn, so it holds nobody up. */
function dropLeavers(world: QueueWorld, line: Line): void {
  const { Goal, Queueing } = world.components;
  const isQueueing = (id: number): boolean =>
    taskOf(world, entityOf(world, id))?.queues !== undefined && Goal.until[entityOf(world, id)] !== 0;
  const keepsTurn = (id: number): boolean => {
    if (!isQueueing(id)) return false;
    if (Goal.status[entityOf(world, id)] !== GoalStatus.unreachable) return true;
    Queueing.place[entityOf(world, id)] = 0;
    line.coming.push(id);
    return false;
  };
  line.coming = line.coming.filter(isQueueing);
  line.waiting = line.waiting.filter(keepsTurn);
  line.called = line.called.map((id) => (keepsTurn(id) ? id : 0));
}

/** Chooses the queue that would serve an agent soonest. Agents on their way count too, so that newcomers spread out. */
function quickest(world: World, agent: number, choices: readonly number[], lines: Line[]): number {
  if (choices.length === 1) return choices[0];
  const seconds = choices.map((queue) => {
    const { counters, places, service } = world.queues[queue];
    const { coming, waiting, called } = lines[queue];
    const way = world.ways.toPoint(agent, places[0]);
    const before = coming.length + waiting.length + called.filter((id) => id !== 0).length;
    const walk = way ? world.ways.costOf(agent, way) / Math.max(0.1, world.components.Gait.speed[agent]) : Infinity;
    return walk + meanOf(service) + (before * (meanOf(service) + CHANGEOVER)) / counters.length;
  });
  return choices[seconds.indexOf(Math.min(...seconds))];
}

/** Starts and ends the service at a queue's counters, and calls the head of the line to each free one. */
function serve(world: QueueWorld, queue: number, line: Line, random: Random): void {
  const { Goal, Position, Queueing } = world.components;
  const { name, counters, service } = world.queues[queue];
  for (const [counter, id] of line.called.entries()) {
    const agent = entityOf(world, id);
    if (id === 0) continue;
    if (Goal.until[agent] === NEVER && Goal.status[agent] === GoalStatus.holding) {
      Goal.until[agent] = stepAfter(world, drawAmount(service, random, id));
      world.announce("serve", agent, { queue: name });
    }
    if (world.step < Goal.until[agent]) continue;
    line.called[counter] = 0;
    line.served++;
    world.goals.finishTask(agent);
  }
  while (line.waiting.length > 0 && line.called.includes(0)) {
    const id = line.waiting.shift() as number;
    const agent = entityOf(world, id);
    const distances = counters.map(([x, y], counter) =>
      line.called[counter] ? Infinity : math.hypot(x - Position.x[agent], y - Position.y[agent]),
    );
    const counter = distances.indexOf(Math.min(...distances));
    line.called[counter] = id;
    line.calls++;
    line.stepsWaited += world.step - Queueing.since[agent];
    Goal.until[agent] = NEVER;
    world.goals.walkTo(agent, ...counters[counter]);
  }
  line.longest = Math.max(line.longest, line.waiting.length);
}

/** Sends each agent to its place in line. Those for whom the line has no place gather round its last one. */
function lineUp(world: QueueWorld, queue: number, line: Line): void {
  const { Goal, Queueing } = world.components;
  const { places } = world.queues[queue];
  const send = (agent: number, index: number): boolean => {
    const place = Math.min(index + 1, places.length);
    if (Queueing.place[agent] === place) return false;
    Queueing.place[agent] = place;
    world.goals.walkTo(agent, ...places[place - 1]);
    return true;
  };
  for (const [index, id] of line.waiting.entries()) send(entityOf(world, id), index);
  const tail = line.waiting.length;
  line.coming = line.coming.filter((id) => {
    const agent = entityOf(world, id);
    // Until it has taken a step toward a new place, `remaining` is still that of the old.
    if (send(agent, tail)) return true;
    const status = Goal.status[agent];
    if (status === GoalStatus.unreachable || (status === GoalStatus.walking && Goal.remaining[agent] > JOIN_DISTANCE))
      return true;
    Queueing.since[agent] = world.step;
    line.waiting.push(id);
    return false;
  });
}
