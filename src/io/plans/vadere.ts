import { InputError, show } from "../../engine/errors.ts";
import { MOST_AGENTS, MOST_CORNERS, TOO_MANY_CORNERS } from "../../engine/limits.ts";
import { validate } from "../../engine/validate.ts";
import { type Polygon, ringOfBox } from "../../geometry/polygons.ts";
import { Region, sidesOfCircle } from "../../geometry/region.ts";
import type { SceneCrowd } from "../../scene/schema.ts";
import { Draft } from "./draft.ts";
import { scenarioSchema, type VadereShape, type VadereSource, type VadereTarget } from "./vadere-schema.ts";

const READ = ["attributes", "obstacles", "measurementAreas", "sources", "targets", "dynamicElements"];

export function readVadere(json: unknown): Draft {
  checkCorners(json);
  const { name, scenario } = validate(scenarioSchema, json, []);
  const { topography } = scenario;
  const { attributes, obstacles, measurementAreas, sources, dynamicElements } = topography;
  const draft = new Draft();
  const duration = scenario.attributesSimulation?.finishTime;
  draft.settings = { name, duration };
  const border = attributes.bounded ? attributes.boundingBoxWidth : 0;
  const { x, y, width, height } = attributes.bounds;
  if (Math.min(width, height) > 2 * border)
    draft.walkable = [
      [ringOfBox({ left: x + border, bottom: y + border, right: x + width - border, top: y + height - border })],
    ];
  draft.solids = obstacles.map(({ shape }) => polygonOf(shape));
  for (const { id, shape } of measurementAreas)
    draft.measuringAreas.set(draft.freeName(nameOf("area", id)), [polygonOf(shape)]);

  const routeOf = addTargets(draft, topography.targets);
  const { speedDistributionMean: mean, speedDistributionStandardDeviation: sd = 0 } =
    topography.attributesPedestrian ?? {};
  const speed = mean === undefined ? undefined : { mean, sd };
  for (const source of sources) {
    const crowd = draft.freeName(nameOf("source", source.id));
    const arrivals = arrivalsOf(source, duration ?? Infinity, (what) => draft.skip(`${what} of ${show(crowd)}`));
    draft.crowds.push({
      name: crowd,
      area: [polygonOf(source.shape)],
      ...arrivals,
      route: routeOf(source.targetIds),
      speed,
    });
  }
  for (const { position, targetIds, freeFlowSpeed } of dynamicElements) {
    if (targetIds.length === 0) draft.skip("placed pedestrian with no target");
    else
      draft.crowds.push({
        name: draft.freeName("placed"),
        positions: [[position.x, position.y]],
        route: routeOf(targetIds),
        speed: freeFlowSpeed ?? speed,
      });
  }
  for (const [key, value] of Object.entries(topography)) {
    if (!READ.includes(key) && !key.startsWith("attributes"))
      draft.skip(show(key), Array.isArray(value) ? value.length : Number(Boolean(value)));
  }
  const stimuli = scenario.stimulusInfos ?? scenario.eventInfos;
  draft.skip("stimulus", Array.isArray(stimuli) ? stimuli.length : 0);
  draft.notes.push("Vadere's model settings, body radius and output processors do not carry over.");
  return draft;
}

/** Before the slower check of each value. */
function checkCorners(json: unknown): void {
  const count = (value: unknown): number => {
    if (typeof value !== "object" || value === null) return 0;
    const { type, radius } = value as Record<string, unknown>;
    if (type === "CIRCLE") return sidesOfCircle(Math.min(Math.abs(Number(radius)) || 0, 1e4));
    return type === "RECTANGLE"
      ? 4
      : Object.values(value).reduce((sum: number, part) => sum + count(part), Number("x" in value));
  };
  if (count(json) > MOST_CORNERS) throw new InputError(TOO_MANY_CORNERS);
}

/** An id of -1 stands for none. */
const nameOf = (kind: string, id: number): string => (id < 0 ? kind : `${kind}-${id}`);

function polygonOf(shape: VadereShape): Polygon {
  if (shape.type === "POLYGON") return [shape.points.map(({ x, y }) => [x, y])];
  if (shape.type === "CIRCLE") return Region.circle([shape.center.x, shape.center.y], shape.radius).rings;
  return [ringOfBox({ left: shape.x, bottom: shape.y, right: shape.x + shape.width, top: shape.y + shape.height })];
}

/** Returns what makes a route of a list of ids. Targets that share an id are one, and the first that absorbs ends a route. */
function addTargets(draft: Draft, targets: readonly VadereTarget[]): (ids: number[]) => SceneCrowd["route"] {
  const waits = new Map<string, number>();
  for (const { id, shape, absorbing, absorber, waitingTime, waiter } of targets) {
    const name = nameOf("target", id);
    const target = draft.targets.get(name) ?? { area: [], stay: !(absorber?.enabled ?? absorbing ?? true) };
    target.area.push(polygonOf(shape));
    draft.targets.set(name, target);
    const wait = waiter?.enabled ? (waiter.distribution?.updateFrequency ?? waiter.distribution?.mean) : waitingTime;
    if (wait) waits.set(name, Math.min(wait, 1e6));
    else if (waiter?.enabled) draft.skip(`waiting time of ${show(name)}`);
  }
  return (ids) => {
    const wanted = ids.map((id) => nameOf("target", id));
    for (const name of wanted) if (!draft.targets.has(name)) draft.skip(`step to ${show(name)}, which is missing`);
    const names = wanted.filter((name) => draft.targets.has(name));
    const last = names.findIndex((name) => !draft.targets.get(name)?.stay);
    return names
      .slice(0, last < 0 ? undefined : last + 1)
      .map((to) => (waits.has(to) ? { to, wait: waits.get(to) } : to));
  };
}

/** A source lets in a batch at its start, and then at each interval up to and including its end. */
function arrivalsOf(
  source: VadereSource,
  duration: number,
  skip: (what: string) => void,
): Pick<SceneCrowd, "count" | "start" | "rate" | "batch"> {
  const { spawner, distributionParameters: given } = source;
  const kind = spawner?.distribution?.type ?? source.interSpawnTimeDistribution ?? "constant";
  const listed = Array.isArray(given)
    ? { [/poisson/i.test(kind) ? "numberPedsPerSecond" : "updateFrequency"]: given[0] }
    : given;
  const { updateFrequency, mean, numberPedsPerSecond, spawnTime } = spawner?.distribution ?? listed ?? {};
  const interval =
    Math.max(0, source.spawnDelay ?? 0) ||
    (updateFrequency ?? mean ?? (numberPedsPerSecond && 1 / numberPedsPerSecond));
  const start = spawnTime ?? spawner?.constraintsTimeStart ?? source.startTime ?? 0;
  const end = Math.min(duration, spawner?.constraintsTimeEnd ?? source.endTime ?? 0);
  const batch = Math.min(MOST_AGENTS, Math.floor(spawner?.eventElementCount ?? source.spawnNumber ?? 1));
  const batches = interval && interval > 1e-6 && end > start ? Math.floor((end - start) / interval + 1e-9) + 1 : 1;
  const most = spawner?.constraintsElementsMax ?? source.maxSpawnNumberTotal ?? -1;
  const count = Math.floor(Math.min(batch * batches, most < 0 ? Infinity : most));
  if (end > start && !/constant|single/i.test(kind))
    skip(interval ? "the spread of the intervals" : "all but the first batch");
  if (spawner && !/regular/i.test(spawner.type)) skip("the changing size of the batches");
  if (source.groupSizeDistribution.slice(1).some((share) => share > 0)) skip("the group sizes");
  return { count, start: start || undefined, ...(interval && count > batch && { rate: batch / interval, batch }) };
}
