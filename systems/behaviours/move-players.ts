import { Player } from "../../components/player.ts";
import { defineSystem, math, query } from "../../src/world/api.ts";

/** The top speed of a player that `moveTo` sends to a point, in m/s. A far point is run to, not jumped to. */
const TOP_SPEED = 20;

/** Sets the velocity of the agents that the game moves, in place of their model's. Walls still stop them. */
export const movePlayers = defineSystem({
  name: "move-players",
  pass: "integrate",
  components: [Player],
  run(world) {
    const { Player, Position, PreviousPosition, Velocity } = world.components;
    for (const agent of query(world, [Player])) {
      // Sub-steps may have moved it already.
      Position.x[agent] = PreviousPosition.x[agent];
      Position.y[agent] = PreviousPosition.y[agent];
      const isPoint = Player.isPoint[agent];
      const x = isPoint ? (Player.x[agent] - Position.x[agent]) / world.dt : Player.x[agent];
      const y = isPoint ? (Player.y[agent] - Position.y[agent]) / world.dt : Player.y[agent];
      const share = isPoint ? Math.min(1, TOP_SPEED / math.hypot(x, y)) : 1;
      Velocity.x[agent] = share * x;
      Velocity.y[agent] = share * y;
    }
  },
  draw(world, _, pen) {
    const { Body, Player, Position } = world.components;
    for (const agent of query(world, [Player]))
      pen.circle(Position.x[agent], Position.y[agent], Body.radius[agent] + 0.1, 0xffffff);
  },
});
