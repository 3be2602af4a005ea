import { math } from "../../src/world/api.ts";
import type { Link } from "./link.ts";

export interface Constants {
  readonly normalSpring: number;
  readonly tangentSpring: number;
  readonly normalDashpot: number;
  readonly tangentDashpot: number;
}

/** The tangential springs that are loaded, as the owner's id, the other's key and the force, by ascending owner. */
export interface Springs {
  springs: number[];
}

export const noSprings = (): Springs => ({ springs: [] });

/** Equation 6: a spring and a dashpot along the normal and along the tangent, and a slider. It never pulls. */
export class Voigt {
  private readonly constants: Constants;
  private readonly mass: number;
  private readonly friction: number;
  private readonly state: Springs;
  /** The next step's springs, and how far the last step's have been read. */
  private next: number[] = [];
  private written = 0;
  private read = 0;

  constructor(constants: Constants, { mass, friction }: { mass: number; friction: number }, state: Springs) {
    this.constants = constants;
    this.mass = mass;
    this.friction = friction;
    this.state = state;
  }

  /** Loads the link's spring for `dt` seconds, and sets its `pushing` and `dragging`. */
  private load(link: Link, dt: number): void {
    const { normalSpring, tangentSpring, normalDashpot, tangentDashpot } = this.constants;
    // The sum of the normal spring's increments since the first touch is its constant times the overlap.
    const normal = Math.max(0, normalSpring * link.overlap + normalDashpot * link.closing);
    const grip = this.friction * normal;
    link.spring = math.clamp(link.spring + tangentSpring * link.sliding * dt, -grip, grip);
    link.pushing = normal / this.mass;
    link.dragging = math.clamp(link.spring + tangentDashpot * link.sliding, -grip, grip) / this.mass;
  }

  /** Gives a link the spring that it had in the last step, or a slack one. */
  private recall(link: Link, owner: number, key: number): void {
    const { springs } = this.state;
    while (this.read < springs.length && springs[this.read] < owner) this.read += 3;
    link.spring = 0;
    for (let at = this.read; at < springs.length && springs[at] === owner; at += 3) {
      if (springs[at + 1] === key) link.spring = springs[at + 2];
    }
  }

  private remember(link: Link, owner: number, key: number): void {
    if (link.spring === 0) return;
    this.next[this.written++] = owner;
    this.next[this.written++] = key;
    this.next[this.written++] = link.spring;
  }

  /** Loads a link once a step, and keeps its spring for the next. Owners must come in ascending order. */
  hold(link: Link, owner: number, key: number, dt: number): void {
    this.recall(link, owner, key);
    this.load(link, dt);
    this.remember(link, owner, key);
  }

  /** Springs that were not remembered in this step go slack. */
  endStep(): void {
    const last = this.state.springs;
    this.next.length = this.written;
    this.state.springs = this.next;
    this.next = last;
    this.written = 0;
    this.read = 0;
  }
}
