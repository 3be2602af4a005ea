import { math, type World, type z } from "../../src/world/api.ts";
import { Link } from "../shared/link.ts";
import { Parties, type Party } from "./find-parties.ts";
import type { perceptionParams } from "./params.ts";
import { type Springs, Voigt } from "./voigt.ts";

type Params = z.output<z.ZodObject<typeof perceptionParams>>;

/** The out-group repulsion of equations 11 to 13, whatever it comes from. */
export class Perception {
  readonly parties: Parties;
  readonly voigt: Voigt;
  /** Its `offset` and `relative` say how a party stands to what it may `mind`. */
  readonly link = new Link();
  private readonly world: World;
  private readonly cosHalfView: number;

  constructor(world: World, model: number, params: Params, state: Springs) {
    this.world = world;
    this.parties = world.shared(Parties, model);
    this.voigt = new Voigt(params.psychological, params, state);
    this.link.reach = params.perception;
    this.cosHalfView = math.cos(params.fieldOfView / 2);
  }

  /** If the link's other end is near and in view, it pushes on all members alike. `key` names it for the spring. */
  mind(party: Party, key: number): void {
    const { world, link } = this;
    const { everyone } = this.parties;
    const { x, y } = party.heading;
    link.measure();
    const isInView = (x !== 0 || y !== 0) && -(link.x * x + link.y * y) >= this.cosHalfView * math.hypot(x, y);
    if (link.overlap < 0 || !isInView) return;
    this.voigt.hold(link, world.components.Agent.id[everyone[party.first]], key, world.dt);
    for (let member = party.first; member < party.end; member++) link.accelerate(world, everyone[member]);
  }
}
