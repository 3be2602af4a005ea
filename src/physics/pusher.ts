import type { AgentList } from "../engine/agent-list.ts";
import { hypot } from "../engine/math.ts";
import type { Floor } from "../geometry/floor.ts";
import { Vector } from "../geometry/segments.ts";
import type { Bodies } from "./bodies.ts";
import { BodyHash } from "./body-hash.ts";
import type { MovingOutline } from "./moving-outline.ts";

/** A player or an obstacle advances by at most this many metres before the bodies round it are parted. */
const STAGE = 0.05;
/** In metres: an overlap that is left alone, and the deepest that a player may cause. */
const SETTLED = 0.001;
const DEEPEST = 0.005;
/** Bodies that overlap already are parted by this many metres as a push goes through them. */
const PARTING = 0.01;
/** A player that makes less than this share of a stage goes no further in this step. */
const LEAST_HEADWAY = 0.05;
/** Pushes are passed on from body to body this often in a stage, at most. */
const MOST_ROUNDS = 40;
/** A body that has been pushed passes this share of each new overlap on. Above a half, it gets down a row sooner. */
const PASSED_ON = 0.8;
/** A body moves at most this many times as far as the player or the obstacle, so none shoots out of a wedge. */
const PLAYER_LEVERAGE = 2;
const OBSTACLE_LEVERAGE = 3;
/** However slow the obstacle, one whom it squeezes against a wall may get out at this speed, in m/s. */
const ESCAPE_SPEED = 8;
/** One who is right in front of a player moves aside by this share of the player's advance. */
const PLOUGH = 0.7;
/** A body is pushed off the walls this often before its place counts as too narrow. */
const WALL_PUSHES = 4;
/** The rank of a player. A firm body has 1, and any other 0. */
const PLAYER = 2;
/** A body's marks. */
const [MOVED, STAGED, WAITING] = [1, 2, 4];

/**
 * Moves bodies out of the way of what the game moves: players and obstacles. The collision solvers cannot, since they
 * know no wall that moves, and no body that is unstoppable for a crowd and yet is stopped by one person against a wall.
 * It works on positions, in short stages, and only on the bodies that a push reaches. It adds no speed.
 */
export class Pusher {
  /** The bodies that have been moved since `begin`. */
  readonly moved: number[] = [];
  /** By entity: where it was at `begin`. */
  startX = new Float32Array(0);
  startY = new Float32Array(0);
  private readonly bodies: Bodies;
  /** Whether bodies push each other. */
  private readonly isSolid: boolean;
  private readonly hash = new BodyHash();
  private floor: Floor;
  private outlines: readonly MovingOutline[] = [];
  /** By entity: a body is not moved by one of a lower rank. */
  private ranks = new Uint8Array(0);
  /** By entity: whether it is in `moved`, in `staged` and in `waiting`. */
  private marks = new Uint8Array(0);
  /** The bodies that have moved in this stage, and by entity where they were before it. */
  private readonly staged: number[] = [];
  private stageX = new Float32Array(0);
  private stageY = new Float32Array(0);
  /** The bodies whose overlaps have to be looked at. */
  private readonly waiting: number[] = [];
  /** The furthest that a body may move in this stage, in metres. */
  private limit = 0;
  /** The player that is walking, or 0. */
  private player = 0;
  private readonly here = new Vector();
  private readonly there = new Vector();

  constructor(bodies: Bodies, floor: Floor, isSolid: boolean) {
    this.bodies = bodies;
    this.floor = floor;
    this.isSolid = isSolid;
  }

  /** Takes the bodies as they stand now. Nobody is pushed through a wall of `floor`. */
  begin(agents: AgentList, floor: Floor): void {
    const { Position } = this.bodies;
    const { length } = Position.x;
    if (this.marks.length !== length) {
      [this.startX, this.startY, this.stageX, this.stageY] = [0, 0, 0, 0].map(() => new Float32Array(length));
      [this.marks, this.ranks] = [new Uint8Array(length), new Uint8Array(length)];
    }
    this.floor = floor;
    this.startX.set(Position.x);
    this.startY.set(Position.y);
    this.marks.fill(0);
    this.moved.length = this.staged.length = this.waiting.length = 0;
    this.hash.fill(this.bodies, agents, length);
  }

  /** Ranks the bodies for `walk`: these players above firm bodies, and those above the rest. */
  rank(players: AgentList): void {
    this.ranks.set(this.bodies.Body.firm);
    for (let i = 0; i < players.length; i++) this.ranks[players[i]] = PLAYER;
  }

  /** Moves a player by (x, y), as far as the walls let it and the others can make room. */
  walk(player: number, x: number, y: number): void {
    const { Position } = this.bodies;
    const length = hypot(x, y);
    const stages = Math.ceil(length / STAGE);
    this.player = player;
    for (let stage = 0; stage < stages; stage++) {
      this.beginStage((PLAYER_LEVERAGE * length) / stages);
      this.shift(player, x / stages, y / stages);
      this.plough(x / stages, y / stages);
      // If the others cannot make room, the player slides along them. If that fails too, it is held.
      this.relax(false);
      let isParted = this.isParted();
      if (!isParted) {
        for (let i = 0; i < this.staged.length; i++) this.wake(this.staged[i]);
        this.relax(true);
        isParted = this.isParted();
      }
      const made = hypot(Position.x[player] - this.stageX[player], Position.y[player] - this.stageY[player]);
      if (!isParted) this.undoStage();
      if (!isParted || made < (LEAST_HEADWAY * length) / stages) break;
    }
    this.player = 0;
  }

  /** Moves obstacles along their whole way. `reached` lists the bodies that they may touch themselves. */
  sweep(outlines: readonly MovingOutline[], reached: readonly number[], dt: number): void {
    const longest = outlines.reduce((most, outline) => Math.max(most, outline.longest), 0);
    const stages = Math.ceil(longest / STAGE);
    this.outlines = outlines;
    this.ranks.fill(0);
    for (let stage = 1; stage <= stages; stage++) {
      this.beginStage(Math.max(ESCAPE_SPEED * dt, OBSTACLE_LEVERAGE * longest) / stages);
      for (const outline of outlines) {
        outline.setShare(stage / stages);
        for (const agent of reached) this.deflect(agent, outline, 1 / stages);
      }
      this.relax(false);
      // An obstacle cannot be held. Where there is no room, people overlap each other and not it.
      for (let i = 0; i < this.staged.length; i++) this.leaveOutlines(this.staged[i]);
    }
    this.outlines = [];
  }

  /** Takes from each moved body the part of its velocity that goes against the push. */
  stopMoved(dt: number): void {
    const { Position, Velocity } = this.bodies;
    for (let i = 0; i < this.moved.length; i++) {
      const agent = this.moved[i];
      const x = Position.x[agent] - this.startX[agent];
      const y = Position.y[agent] - this.startY[agent];
      const against = Velocity.x[agent] * x + Velocity.y[agent] * y;
      if (against >= 0) continue;
      // It loses no more speed than the push had.
      const share = Math.max(against / (x * x + y * y), -1 / dt);
      Velocity.x[agent] -= share * x;
      Velocity.y[agent] -= share * y;
    }
  }

  private beginStage(limit: number): void {
    const { marks, staged, waiting } = this;
    for (let i = 0; i < staged.length; i++) marks[staged[i]] = MOVED;
    staged.length = waiting.length = 0;
    this.limit = limit;
  }

  private undoStage(): void {
    const { Position } = this.bodies;
    for (let i = 0; i < this.staged.length; i++) {
      const agent = this.staged[i];
      Position.x[agent] = this.stageX[agent];
      Position.y[agent] = this.stageY[agent];
      this.hash.update(this.bodies, agent);
    }
  }

  /** Turns those whom the player meets squarely to a side, since frictionless discs would be driven on ahead of it. */
  private plough(x: number, y: number): void {
    const { player, hash } = this;
    const { Position } = this.bodies;
    for (let i = hash.near(this.bodies, player) - 1; i >= 0; i--) {
      const other = hash.found[i];
      const dx = Position.x[other] - Position.x[player];
      const dy = Position.y[other] - Position.y[player];
      const ahead = dx * x + dy * y;
      if (ahead <= 0 || this.ranks[other] === PLAYER) continue;
      const share = (PLOUGH * ahead * ahead) / ((dx * dx + dy * dy) * (x * x + y * y));
      const left = x * dy - y * dx < 0 ? -share : share;
      this.shift(other, -left * y, left * x);
    }
  }

  /** Moves a body that an outline runs into toward the nearer of its ends at which there is room to get by. */
  private deflect(agent: number, outline: MovingOutline, share: number): void {
    const { Body, Position } = this.bodies;
    const { here, there } = this;
    const radius = Body.radius[agent];
    here.set(Position.x[agent], Position.y[agent]);
    const depth = outline.mayReach(here, radius) ? radius - outline.measure(here) : 0;
    if (depth <= 0) return;
    const { x, y } = outline.normal;
    const advance = share * (outline.move.x * x + outline.move.y * y);
    let [side, shortest] = [0, Infinity];
    for (let turn = -1; turn <= 1 && advance > 0; turn += 2) {
      const length = outline.extentFrom(here, -turn * y, turn * x) + radius;
      there.set(here.x - length * turn * y, here.y + length * turn * x);
      if (length >= shortest || !this.floor.isClear(here, there, radius / 2)) continue;
      if (this.floor.walls.distance(there, radius) < this.floor.walls.distance(here, radius) - DEEPEST) continue;
      [side, shortest] = [turn, length];
    }
    // One with a wall at its back has to be out by the time that the obstacle has squeezed it to three quarters.
    const { walls } = this.floor;
    const range = shortest + radius;
    const isCornered = side !== 0 && walls.blocks(here, there.set(here.x + range * x, here.y + range * y));
    const room = isCornered ? Math.max(advance, walls.distance(here, range) - radius / 2 - depth) : Infinity;
    const aside = side === 0 ? 0 : side * Math.min(shortest, Math.max(depth, (shortest * advance) / room));
    this.shift(agent, depth * x - aside * y, depth * y + aside * x);
  }

  private leaveOutlines(agent: number): void {
    const { Body, Position } = this.bodies;
    const radius = Body.radius[agent];
    for (let i = 0; i < this.outlines.length; i++) {
      const outline = this.outlines[i];
      if (!outline.mayReach(this.here.set(Position.x[agent], Position.y[agent]), radius)) continue;
      const depth = radius - outline.measure(this.here);
      // One whose centre was inside from the start is `ease-out`'s to move.
      if (depth > SETTLED && depth < radius + this.limit)
        this.shift(agent, depth * outline.normal.x, depth * outline.normal.y);
    }
  }

  /** Parts the waiting bodies from those that they overlap, and so on from those. */
  private relax(playerYields: boolean): void {
    const { waiting, hash, marks } = this;
    for (let round = 0; round < MOST_ROUNDS && waiting.length > 0; round++) {
      const count = waiting.length;
      for (let i = 0; i < count; i++) {
        const agent = waiting[i];
        marks[agent] &= ~WAITING;
        this.leaveOutlines(agent);
        for (let j = this.isSolid ? hash.near(this.bodies, agent) - 1 : -1; j >= 0; j--)
          this.part(agent, hash.found[j], playerYields);
      }
      waiting.copyWithin(0, count);
      waiting.length -= count;
    }
  }

  private part(agent: number, other: number, playerYields: boolean): void {
    const { Body, Position } = this.bodies;
    const { ranks, player } = this;
    const dx = Position.x[other] - Position.x[agent];
    const dy = Position.y[other] - Position.y[agent];
    const distance = hypot(dx, dy);
    const both = Body.radius[agent] + Body.radius[other];
    const depth = Math.min(both, this.startDistance(agent, other) + PARTING) - distance;
    if (depth <= SETTLED || distance === 0) return;
    let share = ranks[agent] === ranks[other] ? (playerYields ? 0.5 : PASSED_ON) : Number(ranks[agent] > ranks[other]);
    if (agent === player && (playerYields || ranks[other] === PLAYER)) share = 0;
    if (other === player && (playerYields || ranks[agent] === PLAYER)) share = 1;
    const scale = depth / distance;
    if (share > 0) this.shift(other, share * scale * dx, share * scale * dy);
    if (share < 1) this.shift(agent, (share - 1) * scale * dx, (share - 1) * scale * dy);
  }

  private startDistance(agent: number, other: number): number {
    return hypot(this.startX[agent] - this.startX[other], this.startY[agent] - this.startY[other]);
  }

  /**
   * Whether every overlap of the bodies in this stage is slight, or has shrunk. If an old one could stay as it is, the
   * player would gain in each step on what the collision solver has squeezed out of the row in front of it.
   */
  private isParted(): boolean {
    const { Body, Position } = this.bodies;
    const { staged, hash } = this;
    for (let i = 0; i < staged.length; i++) {
      const agent = staged[i];
      for (let j = hash.near(this.bodies, agent) - 1; j >= 0; j--) {
        const other = hash.found[j];
        const distance = hypot(Position.x[other] - Position.x[agent], Position.y[other] - Position.y[agent]);
        const isDeep = distance < Body.radius[agent] + Body.radius[other] - DEEPEST;
        if (isDeep && distance < this.startDistance(agent, other) + PARTING / 2) return false;
      }
    }
    return true;
  }

  /** Moves a body by (x, y), within the stage's limit and along any wall that it meets. It may not move at all. */
  private shift(agent: number, x: number, y: number): void {
    const { Body, Position, PreviousPosition } = this.bodies;
    const { here, there, marks } = this;
    const { walls } = this.floor;
    here.set(Position.x[agent], Position.y[agent]);
    if (!(marks[agent] & MOVED)) this.moved.push(agent);
    if (!(marks[agent] & STAGED)) {
      this.staged.push(agent);
      this.stageX[agent] = here.x;
      this.stageY[agent] = here.y;
    }
    marks[agent] |= MOVED | STAGED;
    const gap = walls.distance(here, Body.radius[agent] - SETTLED);
    // The limit applies to what the walls leave of a move, or a push against a wall would use it up.
    if (!this.leaveWalls(there.set(here.x + x, here.y + y), gap)) return;
    const [dx, dy] = [there.x - this.stageX[agent], there.y - this.stageY[agent]];
    const share = this.limit / hypot(dx, dy);
    if (share < 1 && !this.leaveWalls(there.set(this.stageX[agent] + share * dx, this.stageY[agent] + share * dy), gap))
      return;
    there.set(Math.fround(there.x), Math.fround(there.y));
    if (Math.abs(there.x - here.x) + Math.abs(there.y - here.y) < SETTLED / 100 || walls.blocks(here, there)) return;
    // The line from the step's start must be free too: recordings join positions with straight lines.
    const isWalking = this.player !== 0;
    here.set(
      isWalking ? PreviousPosition.x[agent] : this.startX[agent],
      isWalking ? PreviousPosition.y[agent] : this.startY[agent],
    );
    if (walls.blocks(here, there)) return;
    Position.x[agent] = there.x;
    Position.y[agent] = there.y;
    this.hash.update(this.bodies, agent);
    this.wake(agent);
  }

  /** Moves a point until it is `gap` metres from the walls, and returns whether that worked. */
  private leaveWalls(point: Vector, gap: number): boolean {
    const { walls } = this.floor;
    for (let pushes = 0; ; pushes++) {
      const distance = walls.distance(point, gap);
      if (distance > gap - SETTLED / 10) return true;
      if (distance === 0 || pushes === WALL_PUSHES) return false;
      const { x, y } = walls.nearest;
      point.set(x + ((point.x - x) * gap) / distance, y + ((point.y - y) * gap) / distance);
    }
  }

  private wake(agent: number): void {
    if (!(this.marks[agent] & WAITING)) this.waiting.push(agent);
    this.marks[agent] |= WAITING;
  }
}
