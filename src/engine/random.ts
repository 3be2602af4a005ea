import { hashText, mix } from "./hash.ts";
import { cos, log } from "./math.ts";

const TWO_TO_THE_32 = 4294967296;

/**
 * A named stream of random numbers. It has no state: each number is a hash of the seed, the name, the step, a `key` and
 * a `draw`. So the order of the calls does not matter, and there is nothing to save. The same key and draw give the
 * same number throughout a step, and a new one in the next step.
 *
 * @example
 * const { Agent, Acceleration } = world.components;
 * Acceleration.x[agent] += random.normal(Agent.id[agent], 0);
 * Acceleration.y[agent] += random.normal(Agent.id[agent], 1);
 */
export class Random {
  private readonly stream: number;
  private readonly clock: { readonly step: number };

  /** Makes the stream for a seed and a name. Without a `clock`, its numbers are the same in every step. */
  constructor(seed: number, name: string, clock: { readonly step: number } = { step: 0 }) {
    this.stream = mix(mix(mix(seed) + Math.floor(seed / TWO_TO_THE_32)) ^ hashText(name));
    this.clock = clock;
  }

  /** @internal The bits from which all of this step's numbers are made. */
  get streamNow(): number {
    return mix(this.stream + this.clock.step);
  }

  /** 32 random bits, as a signed integer. `key` is usually an agent's id. Count `draw` up for more in one step. */
  bits(key: number, draw = 0): number {
    return mix(mix(this.streamNow ^ key) + Math.imul(draw, 0x9e3779b9));
  }

  /**
   * A uniform random number between 0 and 1, and never either. `key` is usually an agent's id. Count `draw` up for more
   * numbers in one step.
   */
  uniform(key: number, draw = 0): number {
    return ((this.bits(key, draw) >>> 0) + 0.5) / TWO_TO_THE_32;
  }

  /**
   * A normal random number with mean 0 and standard deviation 1. `key` is usually an agent's id. Count `draw` up for
   * more numbers in one step.
   */
  normal(key: number, draw = 0): number {
    const radius = Math.sqrt(-2 * log(this.uniform(key, draw)));
    return radius * cos(2 * Math.PI * this.uniform(key, ~draw));
  }
}
