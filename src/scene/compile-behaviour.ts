import { show } from "../engine/errors.ts";
import { hypot } from "../engine/math.ts";
import { type Path, problemAt } from "../engine/validate.ts";
import type { Floor } from "../geometry/floor.ts";
import { type Point, Vector } from "../geometry/segments.ts";
import type { CompiledScene, Door, Queue } from "../world/compiled-scene.ts";
import type { CompiledCue } from "../world/cues.ts";
import { indexOfName } from "../world/names.ts";
import type { GoalOptions } from "../world/orders.ts";
import type { Origin } from "../world/origin.ts";
import { resolveRoute } from "../world/route-steps.ts";
import { checkStart } from "../world/traits.ts";
import type { Scene } from "./schema.ts";

/** The default distance between two places in a queue, in metres. */
const DEFAULT_SPACING = 0.6;
/** A queue that outgrows its line goes straight on for up to this many places. */
const MOST_EXTRA_PLACES = 200;
/** A queue's extra places end where they would come within this many metres of a wall. */
const WALL_CLEARANCE = 0.3;
const MOST_PLACES = 100_000;

type SceneCue = NonNullable<Scene["script"]>[number];
type SceneContext = Pick<CompiledScene, "origin" | "targets" | "doors" | "queues" | "crowds">;

/** Converts a scene's doors to world coordinates, and fills in their defaults. */
export function compileDoors({ doors = {} }: Scene, origin: Origin): Door[] {
  return Object.entries(doors).map(([name, { line, cycle, open = !cycle, wait = cycle !== undefined }]) => ({
    name,
    line: line ? origin.polyline(line, ["doors", name, "line"]) : [],
    open: open || (cycle !== undefined && !cycle.start),
    wait,
    cycle: cycle && { ...cycle, start: cycle.start ?? 0 },
  }));
}

/** Lays out the places of a scene's queues. It throws if a counter or a point of a line is off the floor. */
export function compileQueues({ queues = {} }: Scene, context: Pick<CompiledScene, "floor" | "origin">): Queue[] {
  const { floor, origin } = context;
  return Object.entries(queues).map(([name, { service, spacing = DEFAULT_SPACING, ...given }]) => {
    const counters = given.counters.map((counter) => origin.toWorld(counter));
    const line = origin.polyline(given.line, ["queues", name, "line"]);
    for (const [key, points] of Object.entries({ counters, line })) {
      for (const [index, point] of points.entries()) {
        checkStart(context, point, `someone in queue ${show(name)}`, ["queues", name, key, index], "stand");
      }
    }
    return { name, counters, service, places: placesAlong(line, spacing, floor) };
  });
}

/** The places of a queue from its head: `spacing` metres apart along its line, and then straight on. */
function placesAlong(line: readonly Point[], spacing: number, floor: Floor): Point[] {
  const places: Point[] = [];
  const [last, next] = [new Vector(), new Vector()];
  const stride = new Vector();
  let along = 0;
  for (const [index, [x, y]] of line.slice(0, -1).entries()) {
    const [dx, dy] = [line[index + 1][0] - x, line[index + 1][1] - y];
    const length = hypot(dx, dy);
    if (length === 0) continue;
    stride.set((spacing * dx) / length, (spacing * dy) / length);
    for (; along <= length && places.length < MOST_PLACES; along += spacing) {
      if (floor.contains(next.set(x + (along * dx) / length, y + (along * dy) / length))) places.push([next.x, next.y]);
    }
    along -= length;
  }
  for (let extra = 0; extra < MOST_EXTRA_PLACES; extra++) {
    last.set(...places[places.length - 1]);
    if (!floor.isClear(last, next.set(last.x + stride.x, last.y + stride.y), WALL_CLEARANCE)) break;
    places.push([next.x, next.y]);
  }
  return places;
}

/** Checks a scene's script, and returns its cues in order of time. */
export function compileScript({ script = [] }: Scene, context: SceneContext): CompiledCue[] {
  const placed = new Set<string>();
  return [...script.entries()]
    .sort(([, a], [, b]) => a.at - b.at)
    .map(([index, cue]) => compileCue(cue, context, placed, ["script", index]));
}

/** Compiles one cue. `placed` holds the names of the obstacles that earlier cues have left standing. */
function compileCue(cue: SceneCue, context: SceneContext, placed: Set<string>, path: Path): CompiledCue {
  const { origin, doors } = context;
  if ("crowd" in cue) return compileGoalCue(cue, context, path);
  if ("door" in cue) {
    indexOfName("door", doors, cue.door, [...path, "door"]);
    return { kind: "door", at: cue.at, door: cue.door, open: cue.open };
  }
  const { obstacle, shape } = cue;
  if (shape) origin.region(shape, [...path, "shape"]);
  if (shape) placed.add(obstacle);
  else if (!placed.delete(obstacle))
    throw problemAt(
      [...path, "obstacle"],
      `there is no obstacle ${show(obstacle)} by then. Add it with an earlier cue.`,
    );
  return { kind: "obstacle", at: cue.at, obstacle, shape: shape && origin.shapeToWorld(shape) };
}

function compileGoalCue(cue: Extract<SceneCue, { crowd: string }>, context: SceneContext, path: Path): CompiledCue {
  const { origin, crowds, targets } = context;
  const { at, goal } = cue;
  const place = [...path, "goal"];
  const crowd = indexOfName("crowd", crowds, cue.crowd, [...path, "crowd"]);
  if (typeof goal === "string") indexOfName("target", targets, goal, place);
  else if (goal && "route" in goal) resolveRoute(context, goal.route, [...place, "route"]);
  else if (goal && !("length" in goal) && !("near" in goal)) {
    const [kind, subject] = "follow" in goal ? (["follow", goal.follow] as const) : (["flee", goal.flee] as const);
    if (typeof subject === "string") {
      const other = indexOfName("crowd", crowds, subject, [...place, kind]);
      return { kind, at, crowd, other, distance: goal.distance };
    }
  }
  return { kind: "goal", at, crowd, goal: origin.goalToWorld(goal as GoalOptions) };
}
