// The "grid" collision solver: projected Gauss-Seidel on the positions at the end of the step. A contact's normal is
// that of the step's start, so nothing passes through anything, however fast. It keeps nothing between steps.

import { Agent, Body, Position, PreviousPosition, Velocity } from "../../engine/generated/components.kernel";
import { Bytes, Ints } from "../../engine/kernels/columns.kernel";
import { clamp, hypot, least, most } from "../../engine/kernels/scalar.kernel";
import { float, int } from "../../engine/kernels/simd.kernel";
import { xOfRank, yOfRank } from "./bindings.kernel";
import { closestSquared, radiusAt } from "./contacts.kernel";
import { wallGapOf } from "./grid.kernel";
import { entityAt } from "./near-contact.kernel";
import { found, searchAround } from "./neighbours.kernel";
import { Block, offCentre, wallsAround } from "./wall-lists.kernel";

/** In metres: bodies may sink this far into a wall, so that a gap of just their width is passed; and a sweep that corrects less is the last. */
const WALL_SLOP = 0.002;
const SETTLED = 0.0002;
const MOST_SWEEPS = 120;
/** Each sweep overshoots by this factor, which carries a push through a deep crowd in fewer. */
const OVERSHOOT = 1.5;
/** In m/s: bodies that overlap part no faster, and keep none of it. */
const PARTING_SPEED = 0.9;
/** Parting may push this many times harder than the hardest push that stopped someone: it has to shift those behind too. */
const CRUSH_FACTOR = 8;
/** The mark of one whose contacts have been listed. */
const DONE = 2;

/** It keeps `agent` at least `apart` from `other` along the normal. For a wall `other` is 0, whose position is 0. */
@unmanaged
class Contact {
  agent: i32;
  other: i32;
  normalX: f64;
  normalY: f64;
  apart: f64;
  /** By how much they overlapped at the start, and how far they have been pushed apart. */
  overlap: f32;
  push: f32;
  /** The shares of a push that each takes. */
  ownShare: f32;
  otherShare: f32;
}

/* @entry */ export function contactBytes(): i32 {
  return offsetof<Contact>();
}

/* @inline */ function contactAt(contacts: usize, index: i32): Contact {
  return changetype<Contact>(contacts + usize(index) * offsetof<Contact>());
}

/** By place in a list of ranks that are near something: unmarks those whose move brings them within `margin` of nothing. */
/* @entry */ export function keepTouching(
  from: i32,
  to: i32,
  ranks: Ints,
  margin: f32,
  longest: f32,
  reachOfRank: usize,
  marks: Bytes,
): void {
  for (let place = from; place < to; place++) {
    const rank = ranks[place];
    const reach = float(reachOfRank, rank);
    let touches = wallGapOf(entityAt(rank)) < f64(reach + margin);
    for (let i = touches ? -1 : searchAround(rank, reach + longest + margin) - 1; i >= 0 && !touches; i--) {
      const limit = radiusAt(rank) + radiusAt(int(found(), i)) + margin;
      touches = closestSquared(rank, int(found(), i)) < limit * limit;
    }
    marks[rank] = i32(touches);
  }
}

/**
 * Lists what the marked ones among some ranks could be pushed into, and so on from those. Returns the number of contacts. If
 * that is more than `room`, the list is not whole. It uses up the ranks and the marks.
 */
/* @entry */ export function listContacts(
  ranks: Ints,
  count: i32,
  margin: f32,
  longest: f32,
  reachOfRank: usize,
  marks: Bytes,
  contacts: usize,
  room: i32,
): i32 {
  let queued = 0;
  for (let place = 0; place < count; place++) if (marks[ranks[place]]) ranks[queued++] = ranks[place];
  let listed = 0;
  for (let place = 0; place < queued; place++) {
    const rank = ranks[place];
    marks[rank] = DONE;
    const agent = entityAt(rank);
    // It may be pushed as far as anyone beside it moves.
    let move = float(reachOfRank, rank) - radiusAt(rank);
    const near = searchAround(rank, longest + longest + margin);
    for (let i = 0; i < near; i++) move = max(move, float(reachOfRank, int(found(), i)) - radiusAt(int(found(), i)));
    const reach = radiusAt(rank) + move;
    for (let i = 0; i < near; i++) {
      const other = int(found(), i);
      if (marks[other] === DONE) continue;
      // The room has one spare place, in which a contact can be tried.
      if (!touchBody(contactAt(contacts, min(listed, room)), agent, entityAt(other), f64(move + move + margin)))
        continue;
      listed++;
      if (!marks[other]) ranks[queued++] = other;
      marks[other] = 1;
    }
    if (wallGapOf(agent) >= f64(reach + margin)) continue;
    const x = float(xOfRank, rank);
    const y = float(yOfRank, rank);
    for (
      let block = wallsAround(x, y, reach + margin);
      load<f32>(block) < reach + margin + offCentre;
      block += Block.size
    ) {
      for (let wall = block; wall < block + 16; wall += 4) {
        if (touchWall(contactAt(contacts, min(listed, room)), agent, wall, f64(reach + margin))) listed++;
      }
    }
  }
  return listed;
}

/** Returns whether the gap between them is within range. */
function touchBody(contact: Contact, agent: i32, other: i32, range: f64): bool {
  let x = PreviousPosition.x[agent] - PreviousPosition.x[other];
  let y = PreviousPosition.y[agent] - PreviousPosition.y[other];
  const distance = hypot(x, y);
  const both = Body.radius[agent] + Body.radius[other];
  if (distance > both + range) return false;
  if (distance === 0) {
    // Two on one spot part along a line that differs from pair to pair.
    x = Agent.id[agent] < Agent.id[other] ? -1 : 1;
    y = x * (f64((Agent.id[agent] + Agent.id[other]) % 5) - 2);
  }
  const firmness = Body.firm[agent] - Body.firm[other];
  contact.agent = agent;
  contact.other = other;
  contact.normalX = x / hypot(x, y);
  contact.normalY = y / hypot(x, y);
  contact.apart = least(both, distance);
  contact.overlap = f32(most(0, both - distance));
  contact.push = 0;
  contact.ownShare = firmness > 0 ? 0 : firmness < 0 ? 1 : 0.5;
  contact.otherShare = 1 - contact.ownShare;
  return true;
}

/** `wall` is a lane of a block. Returns whether it is within range. */
function touchWall(contact: Contact, agent: i32, wall: usize, range: f64): bool {
  const fromX = PreviousPosition.x[agent] - f64(load<f32>(wall + Block.x0));
  const fromY = PreviousPosition.y[agent] - f64(load<f32>(wall + Block.y0));
  const alongX = f64(load<f32>(wall + Block.x1) - load<f32>(wall + Block.x0));
  const alongY = f64(load<f32>(wall + Block.y1) - load<f32>(wall + Block.y0));
  const share = clamp((fromX * alongX + fromY * alongY) / (alongX * alongX + alongY * alongY + 1e-12), 0, 1);
  const distance = hypot(fromX - share * alongX, fromY - share * alongY);
  if (distance > range || distance === 0) return false;
  const radius = Body.radius[agent] - WALL_SLOP;
  contact.agent = agent;
  contact.other = 0;
  contact.normalX = (fromX - share * alongX) / distance;
  contact.normalY = (fromY - share * alongY) / distance;
  contact.apart =
    PreviousPosition.x[agent] * contact.normalX +
    PreviousPosition.y[agent] * contact.normalY +
    least(0, radius - distance);
  contact.overlap = f32(most(0, radius - distance));
  contact.push = 0;
  contact.ownShare = 1;
  contact.otherShare = 0;
  return true;
}

/** First nobody may get nearer than touching, which changes velocities. Then those who overlap are eased apart, which does not. */
/* @entry */ export function solveContacts(contacts: usize, count: i32, dt: f64): void {
  sweepUntilSettled(contacts, count, Infinity);
  let overlaps = false;
  let heaviest = 0.0;
  for (let i = 0; i < count; i++) {
    const contact = contactAt(contacts, i);
    const speed = f64(contact.push) / dt;
    Velocity.x[contact.agent] += speed * contact.normalX * contact.ownShare;
    Velocity.y[contact.agent] += speed * contact.normalY * contact.ownShare;
    Velocity.x[contact.other] -= speed * contact.normalX * contact.otherShare;
    Velocity.y[contact.other] -= speed * contact.normalY * contact.otherShare;
    heaviest = most(heaviest, contact.push);
    contact.push = 0;
    contact.apart += least(contact.overlap, PARTING_SPEED * dt);
    if (contact.overlap > SETTLED) overlaps = true;
  }
  // With no limit, a body in a gap too narrow for it would shoot out. With a fixed one, a crush would sink into itself.
  if (overlaps) sweepUntilSettled(contacts, count, PARTING_SPEED * dt + CRUSH_FACTOR * heaviest);
}

/** No contact pushes by more than `limit` metres in all. */
function sweepUntilSettled(contacts: usize, count: i32, limit: f64): void {
  const x = Position.x;
  const y = Position.y;
  for (let sweep = 0, largest = Infinity; sweep < MOST_SWEEPS && largest > SETTLED; sweep++) {
    largest = 0;
    // The first sweep is exact for a pair alone.
    const gain = sweep < 2 ? 1.0 : OVERSHOOT;
    for (let i = 0; i < count; i++) {
      const contact = contactAt(contacts, sweep & 1 ? count - 1 - i : i);
      const agent = contact.agent;
      const other = contact.other;
      const short = contact.apart - (x[agent] - x[other]) * contact.normalX - (y[agent] - y[other]) * contact.normalY;
      const push = clamp(gain * short, -f64(contact.push), limit - f64(contact.push));
      if (push === 0) continue;
      contact.push += f32(push);
      largest = most(largest, abs(push));
      x[agent] += push * contact.normalX * contact.ownShare;
      y[agent] += push * contact.normalY * contact.ownShare;
      if (other === 0) continue;
      x[other] -= push * contact.normalX * contact.otherShare;
      y[other] -= push * contact.normalY * contact.otherShare;
    }
  }
}
