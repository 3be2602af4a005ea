import type { Point } from "../../index.ts";

/** By the key's place on the keyboard, whatever its layout: forward and leftward. */
const DIRECTIONS = new Map<string, Point>([
  ["KeyW", [1, 0]],
  ["ArrowUp", [1, 0]],
  ["KeyS", [-1, 0]],
  ["ArrowDown", [-1, 0]],
  ["KeyA", [0, 1]],
  ["ArrowLeft", [0, 1]],
  ["KeyD", [0, -1]],
  ["ArrowRight", [0, -1]],
]);
/** In m/s. */
const [WALKING, RUNNING] = [1.5, 3.2];

/** Turns the keys that are held into a player's velocity. */
export class Walker {
  private readonly held = new Set<string>();
  private isRunning = false;
  private sent = "0,0";

  constructor() {
    addEventListener("keyup", ({ code, shiftKey }) => {
      this.held.delete(code);
      this.isRunning = shiftKey;
    });
    addEventListener("blur", () => this.held.clear());
  }

  /** Returns whether the key is one that walks. */
  press({ code, shiftKey }: KeyboardEvent): boolean {
    this.isRunning = shiftKey;
    if (DIRECTIONS.has(code)) this.held.add(code);
    return DIRECTIONS.has(code);
  }

  /** The velocity, if it has changed since the last call. Forward is toward `bearing`, in radians. */
  news(bearing: number): Point | undefined {
    const [forward, left] = [0, 1].map((axis) =>
      [...this.held].reduce((sum, code) => sum + (DIRECTIONS.get(code)?.[axis] ?? 0), 0),
    );
    const speed = forward === 0 && left === 0 ? 0 : this.isRunning ? RUNNING : WALKING;
    const angle = bearing + Math.atan2(left, forward);
    const velocity = [Math.cos(angle), Math.sin(angle)].map((part) => Math.round(20 * speed * part) / 20 + 0) as Point;
    if (String(velocity) === this.sent) return undefined;
    this.sent = String(velocity);
    return velocity;
  }
}
