import { MovingOutline } from "../../src/physics/moving-outline.ts";
import { Pusher } from "../../src/physics/pusher.ts";
import { defineSystem, Vector, type World } from "../../src/world/api.ts";
import type { Obstacle } from "../../src/world/fixtures.ts";

/** Those within this many metres of an obstacle's way may be pushed into it by others. */
const MARGIN = 0.5;

/** What obstacles have pushed at the start of this step. */
class Slides {
  readonly pusher: Pusher;
  /** The floor without the obstacles that moved, or undefined if nobody was pushed. */
  floor: World["floor"] | undefined;
  readonly here = new Vector();
  readonly there = new Vector();

  constructor(world: World) {
    this.pusher = new Pusher(world.components, world.fixedFloor, world.collision !== "none");
  }
}

/**
 * Pushes people ahead of and aside from the obstacles that have just been moved. It runs before anything else in the
 * step, which then finds everybody outside the obstacles' new places.
 */
export const slideObstacles = defineSystem({
  name: "slide-obstacles",
  pass: "sense",
  before: "begin-step",
  setup: (world) => world.shared(Slides),
  run(world, { agents, cache: slides }) {
    const { pusher, here } = slides;
    slides.floor = undefined;
    if (!hasSlide(world)) return;
    const { Body, Position } = world.components;
    const moving: Obstacle[] = [];
    const outlines: MovingOutline[] = [];
    for (const obstacle of world.fixtures.obstacles.values()) {
      if (obstacle.slide?.step !== world.step) continue;
      moving.push(obstacle);
      outlines.push(new MovingOutline(obstacle.slide.from, obstacle.area.edges));
    }
    const reached: number[] = [];
    for (const agent of agents) {
      here.set(Position.x[agent], Position.y[agent]);
      // One whose centre is already inside an obstacle is left to `ease-out`.
      let [isNear, isInside] = [false, false];
      for (let i = 0; i < outlines.length; i++) {
        if (!outlines[i].mayReach(here, Body.radius[agent] + MARGIN)) continue;
        isNear = true;
        isInside ||= outlines[i].measure(here) < 0;
      }
      if (isNear && !isInside) reached.push(agent);
    }
    if (reached.length === 0) return;
    slides.floor = world.fixtures.floorWithout(moving);
    pusher.begin(agents, slides.floor);
    pusher.sweep(outlines, reached, world.dt);
    pusher.stopMoved(world.dt);
  },
});

function hasSlide({ fixtures: { obstacles }, step }: World): boolean {
  if (obstacles.size > 0) for (const { slide } of obstacles.values()) if (slide?.step === step) return true;
  return false;
}

/** Makes one move of an obstacle's push and the step that followed it, for whatever reads `PreviousPosition` later. */
export const joinMoves = defineSystem({
  name: "join-moves",
  pass: "resolve",
  before: "watch-headway",
  setup: (world) => world.shared(Slides),
  run(world, { cache: { floor, pusher, here, there } }) {
    if (!floor) return;
    const { Position, PreviousPosition } = world.components;
    for (const agent of pusher.moved) {
      here.set(pusher.startX[agent], pusher.startY[agent]);
      // The two moves may lead round the end of a wall, and the line that joins them through it.
      if (floor.walls.blocks(here, there.set(Position.x[agent], Position.y[agent]))) {
        Position.x[agent] = PreviousPosition.x[agent];
        Position.y[agent] = PreviousPosition.y[agent];
      }
      PreviousPosition.x[agent] = here.x;
      PreviousPosition.y[agent] = here.y;
    }
  },
});
