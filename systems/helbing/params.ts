import { z } from "../../src/world/api.ts";

export const mass = z.number().min(1).max(1e4).default(80).describe("m, in kg.");

export const stiffness = z
  .number()
  .min(0)
  .max(1e7)
  .default(1.2e5)
  .describe("k, the body force per metre of overlap, in kg/s².");

export const strength = z.number().min(0).max(1e5).default(2000).describe("A, the repulsion at contact, in N.");

export const range = z.number().min(0.02).max(2).default(0.08).describe("B, its decay length, in metres.");
