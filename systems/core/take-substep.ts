import { type Block, defineSystem, GoalStatus, type World } from "../../src/world/api.ts";

/** Integrates one axis over the sub-steps. It keeps each agent's state from before the first, and its move since. */
class Axis {
  private readonly position: Block<"f32">;
  private readonly velocity: Block<"f32">;
  private readonly acceleration: Block<"f32">;
  /**
   * The move so far. It is kept apart from the position, which would round so short a move away far from the origin.
   */
  private readonly moved: Block<"f32">;
  private readonly name: "x" | "y";

  constructor(world: World, name: "x" | "y") {
    this.name = name;
    this.position = world.scratch("f32");
    this.velocity = world.scratch("f32");
    this.acceleration = world.scratch("f32");
    this.moved = world.scratch("f32");
  }

  begin({ components: { Position, Velocity, Acceleration } }: World): void {
    this.position.array.set(Position[this.name]);
    this.velocity.array.set(Velocity[this.name]);
    this.acceleration.array.set(Acceleration[this.name]);
    this.moved.array.fill(0);
  }

  /** Takes one semi-implicit Euler sub-step, and then resets the acceleration to the sum of the `force` pass. */
  advance(world: World, agents: readonly number[]): void {
    const { Position, Velocity, Acceleration, Goal } = world.components;
    const position = Position[this.name];
    const velocity = Velocity[this.name];
    const acceleration = Acceleration[this.name];
    const start = this.position.array;
    const moved = this.moved.array;
    const dt = world.dt / world.substeps;
    for (let i = 0; i < agents.length; i++) {
      const agent = agents[i];
      velocity[agent] = Goal.status[agent] === GoalStatus.fallen ? 0 : velocity[agent] + acceleration[agent] * dt;
      moved[agent] += velocity[agent] * dt;
      position[agent] = start[agent] + moved[agent];
    }
    acceleration.set(this.acceleration.array);
  }

  /** Hands back the mean acceleration, and a start from which `move` lands where the sub-steps did. */
  end(world: World, agents: readonly number[]): void {
    const { Agent, Position, Velocity, Acceleration } = world.components;
    const position = Position[this.name];
    const velocity = Velocity[this.name];
    const acceleration = Acceleration[this.name];
    for (let i = 0; i < agents.length; i++) {
      const agent = agents[i];
      const takesSubsteps = world.compiled.models[Agent.model[agent]].substep !== undefined;
      const lead = takesSubsteps ? this.moved.array[agent] - velocity[agent] * world.dt : 0;
      position[agent] = this.position.array[agent] + lead;
      acceleration[agent] = (velocity[agent] - this.velocity.array[agent]) / world.dt;
    }
    velocity.set(this.velocity.array);
  }
}

class Axes {
  readonly both: Axis[];

  constructor(world: World) {
    this.both = [new Axis(world, "x"), new Axis(world, "y")];
  }
}

/** Stores the accelerations that the `force` pass has summed, which hold through all the sub-steps. */
export const beginSubsteps = defineSystem({
  name: "begin-substeps",
  pass: "substep",
  setup: (world) => world.shared(Axes).both,
  run(world, { cache: axes }) {
    if (world.substep === 0) for (const axis of axes) axis.begin(world);
  },
});

/** Moves everyone on by one sub-step. After the last, the `integrate` pass goes on as in any other step. */
export const takeSubstep = defineSystem({
  name: "take-substep",
  pass: "substep",
  setup: (world) => world.shared(Axes).both,
  run(world, { agents, cache: axes }) {
    for (const axis of axes) {
      axis.advance(world, agents);
      if (world.substep === world.substeps - 1) axis.end(world, agents);
    }
  },
});
