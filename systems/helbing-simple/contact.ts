import type { World } from "../../src/world/api.ts";

/** Bodies with a gap of less than this are in contact, in metres. */
export const CONTACT_GAP = 0.03;

/** The radius of the largest body in the world, which bounds a search for contacts. */
export function largestRadius({ loops }: World): number {
  loops.each("offerRadii");
  return loops.greatest();
}
