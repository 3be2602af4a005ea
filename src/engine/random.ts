import { hashText, mix } from "./hash.ts";
import { cos, log } from "./math.ts";

const TWO_TO_THE_32 = 4294967296;

/**
 * A named stream of random numbers with no state: each is a hash of the seed, the name, the step,
 * a key and a draw. The order of the calls cannot matter, and there is nothing to save.
 * The same key and draw give the same number throughout a step.
 */
export class Random {
  private readonly stream: number;
  private readonly clock: { readonly step: number };

  constructor(seed: number, name: string, clock: { readonly step: number } = { step: 0 }) {
    this.stream = mix(mix(mix(seed) + Math.floor(seed / TWO_TO_THE_32)) ^ hashText(name));
    this.clock = clock;
  }

  /** 32 random bits. `key` is usually an agent's id; count `draw` up for more numbers. */
  bits(key: number, draw = 0): number {
    return mix(mix(mix(this.stream + this.clock.step) ^ key) + Math.imul(draw, 0x9e3779b9));
  }

  /** Uniform in (0, 1). */
  uniform(key: number, draw = 0): number {
    return ((this.bits(key, draw) >>> 0) + 0.5) / TWO_TO_THE_32;
  }

  /** Normal, with mean 0 and standard deviation 1. */
  normal(key: number, draw = 0): number {
    const radius = Math.sqrt(-2 * log(this.uniform(key, draw)));
    return radius * cos(2 * Math.PI * this.uniform(key, ~draw));
  }
}
