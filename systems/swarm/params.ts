import { z } from "../../src/world/api.ts";

/** Each term is an expected velocity, and accelerates by that over m. */
export const mass = z.number().min(0.01).max(100).default(0.75).describe("m, which is a time, in seconds.");

export const influence = z
  .number()
  .min(0)
  .max(20)
  .default(1.67)
  .describe("2r, the diameter of an agent's influence, in metres.");

export const repulsion = z
  .enum(["smooth", "stepped"])
  .default("smooth")
  .describe("What avoids collisions: the β term (smooth), or Bruzzone's repulsion (stepped).");

export const standStill = z
  .boolean()
  .default(true)
  .describe("Whether one who stands is not repelled. As published (false), a standing crowd spreads out.");

/** A distance counts as at least this many metres. */
export const NEAREST = 0.01;

/** A term's divisor: α, β or χ. */
export const divisor = z.number().min(1e-6).max(1e6);
