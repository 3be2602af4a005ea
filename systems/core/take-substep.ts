import { type Block, defineSystem, GoalStatus, type World } from "../../src/world/api.ts";

/** Per agent, for one axis: how things stood before the first sub-step, and how far it has moved since. */
class Axis {
  private readonly position: Block<"f32">;
  private readonly velocity: Block<"f32">;
  private readonly acceleration: Block<"f32">;
  /** Kept apart from the position, in which so short a move would be rounded away far from the origin. */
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

  /** One semi-implicit Euler step. The `force` pass's sum then stands ready for the next. */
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

/** Notes what the `force` pass has summed, which holds through all the sub-steps. */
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
