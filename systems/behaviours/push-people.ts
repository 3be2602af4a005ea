import { Player } from "../../components/player.ts";
import { Pusher } from "../../src/physics/pusher.ts";
import { defineSystem, query } from "../../src/world/api.ts";

/** A player cannot run into one whose bearing from its course has a lower cosine than this, even along a wall. */
const BEHIND = -0.5;

/** The players whose move in this step is left to `push-people`. */
class HeldMoves {
  readonly players: number[] = [];
  /** For each of them, its move's x and y in metres. */
  readonly moves: number[] = [];
}

/** Takes the move of a player that may run into someone away from the collision solver, for `push-people` to make. */
export const holdPlayers = defineSystem({
  name: "hold-players",
  pass: "collide",
  before: "separate-bodies",
  components: [Player],
  setup: (world) => world.shared(HeldMoves),
  uses: { BEHIND },
  formulas: {
    findMeeting(self, { BEHIND }, math, world) {
      if (!self.Player) return false;
      const reachOf = ({ Body, Position, PreviousPosition }: Pick<typeof self, Moving>): number =>
        Body.radius + math.hypot(Position.x - PreviousPosition.x, Position.y - PreviousPosition.y);
      const [x, y] = [self.Position.x - self.PreviousPosition.x, self.Position.y - self.PreviousPosition.y];
      if (x === 0 && y === 0) return false;
      let meetings = 0;
      for (const other of self.neighbours(reachOf(self) + world.greatest(reachOf))) {
        const dx = other.PreviousPosition.x - self.PreviousPosition.x;
        const dy = other.PreviousPosition.y - self.PreviousPosition.y;
        const distance = math.hypot(dx, dy);
        if (distance < reachOf(self) + reachOf(other) && dx * x + dy * y > BEHIND * distance * math.hypot(x, y))
          meetings++;
      }
      return meetings > 0;
    },
  },
  run(world, { cache: { players, moves }, formulas }) {
    players.length = moves.length = 0;
    if (world.collision === "none" || query(world, [world.components.Player]).length === 0) return;
    const { Position, PreviousPosition } = world.components;
    const meeting = formulas.findMeeting();
    for (let i = 0; i < meeting.length; i++) {
      const player = meeting[i];
      players.push(player);
      moves.push(Position.x[player] - PreviousPosition.x[player], Position.y[player] - PreviousPosition.y[player]);
      Position.x[player] = PreviousPosition.x[player];
      Position.y[player] = PreviousPosition.y[player];
    }
  },
});

type Moving = "Body" | "Position" | "PreviousPosition";

/** Walks players through the people in their way, who are pushed aside. Where they cannot be, the player is held. */
export const pushPeople = defineSystem({
  name: "push-people",
  pass: "collide",
  after: "hold-walls",
  components: [Player],
  setup: (world) => ({
    held: world.shared(HeldMoves),
    pusher: new Pusher(world.components, world.fixedFloor, true),
  }),
  run(world, { agents, cache: { held, pusher } }) {
    const { players, moves } = held;
    if (players.length === 0) return;
    const { Player, Position, PreviousPosition, Velocity } = world.components;
    pusher.begin(agents, world.floor);
    pusher.rank(query(world, [Player]));
    for (let i = 0; i < players.length; i++) pusher.walk(players[i], moves[2 * i], moves[2 * i + 1]);
    pusher.stopMoved(world.dt);
    for (let i = 0; i < players.length; i++) {
      const player = players[i];
      Velocity.x[player] = (Position.x[player] - PreviousPosition.x[player]) / world.dt;
      Velocity.y[player] = (Position.y[player] - PreviousPosition.y[player]) / world.dt;
    }
  },
});
