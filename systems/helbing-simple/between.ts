import type { World } from "../../src/world/api.ts";

/** Bodies with a gap of less than this are in contact, in metres. */
export const CONTACT_GAP = 0.03;

/** The line between two bodies at the start of the step. */
export class Between {
  /** The unit vector from the first to the second; zero if they stand on one spot. */
  x = Number.NaN;
  y = Number.NaN;
  /** From edge to edge, in metres. */
  gap = Number.NaN;

  measure(world: World, first: number, second: number): this {
    const { PreviousPosition, Body } = world.components;
    const dx = PreviousPosition.x[second] - PreviousPosition.x[first];
    const dy = PreviousPosition.y[second] - PreviousPosition.y[first];
    const distance = Math.sqrt(dx * dx + dy * dy);
    this.x = dx / (distance || 1);
    this.y = dy / (distance || 1);
    this.gap = distance - Body.radius[first] - Body.radius[second];
    return this;
  }
}
