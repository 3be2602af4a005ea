import type { Mod, Simulation } from "../../index.ts";
import { POSE, Poser } from "../../three/poses.ts";
import { coloringOf } from "./colorings.ts";
import { controlsOf } from "./controls.ts";
import { Costs } from "./costs.ts";
import { drawContacts, drawGroupLinks } from "./links.ts";
import { Maps } from "./maps.ts";
import { playersOf } from "./pokes.ts";
import { Probe } from "./probe.ts";
import type { Legend, Look, Picture, Report } from "./protocol.ts";
import { Samples } from "./samples.ts";
import { Sketch } from "./sketch.ts";
import { Timeline } from "./timeline.ts";
import { Trails } from "./trails.ts";

const PLAYER = 0xffffff;

/** One run, and all that watches it. */
export class Side {
  readonly timeline: Timeline;
  readonly samples = new Samples();
  /** A recording plays as it was: it takes no commands and no mods. */
  isRecording = false;
  look: Look;
  /** An agent's id. */
  selected: number | undefined;
  /** What a system's `draw` threw in the last picture. */
  drawingError: unknown;
  private readonly poser = new Poser();
  private readonly probe = new Probe();
  private readonly trails = new Trails();
  private readonly costs = new Costs();
  private readonly maps = new Maps();
  private controls: { systems: Simulation["runner"]["running"]; made: ReturnType<typeof controlsOf> } | undefined;

  constructor(sim: Simulation, mods: readonly Mod[], look: Look) {
    this.look = look;
    this.timeline = new Timeline(sim, mods);
    this.timeline.beforeStep = (current) => {
      this.samples.note(current);
      this.costs.note(current);
      this.probe.watch(current, this.selected);
      if (this.look.layers.includes("trails")) this.trails.note(current.world);
    };
  }

  get sim(): Simulation {
    return this.timeline.sim;
  }

  /** A `still` picture has a report with the hash. */
  picture(detail: "bare" | "reported" | "still"): Picture {
    const { sim, look } = this;
    const { world } = sim;
    const agents = world.population.agentsOf(-1);
    const indexOf = (id: number | undefined): number =>
      id === undefined ? -1 : agents.indexOf(world.entityOf(id) ?? -1);
    const [player, chosen] = [indexOf(playersOf(sim)[0]), indexOf(this.selected)];
    const { legend, colorOf } = coloringOf(sim, look.coloring);
    const packed = this.poser.pack(sim, 1, colorOf);
    const poses = { ...packed, values: packed.values.slice(0, POSE.width * packed.count) };
    if (player >= 0) poses.values[POSE.width * player + POSE.color] = PLAYER;

    const sketch = new Sketch();
    const { map, legend: mapLegend } = this.maps.show(world, look.map, agents[chosen], sketch);
    if (look.layers.includes("trails")) this.trails.draw(world, poses, sketch);
    if (look.layers.includes("contacts")) drawContacts(world, sketch);
    if (look.layers.includes("group links")) drawGroupLinks(world, sketch);
    this.drawMarks(sketch);
    if (chosen >= 0) {
      const [x, y, radius] = [POSE.x, POSE.y, POSE.radius].map((field) => poses.values[POSE.width * chosen + field]);
      for (const gap of [0.12, 0.14, 0.16]) sketch.circle(x, y, radius + gap);
      this.probe.draw(sim, x, y, sketch);
    }
    return {
      poses,
      ids: Uint32Array.from(agents, (agent) => world.components.Agent.id[agent]),
      drawing: sketch.finish(),
      map,
      open: world.fixtures.open,
      obstacles: [...world.fixtures.obstacles.values()].map(({ area }) => area.rings),
      focus: player >= 0 ? player : chosen,
      hasPlayer: player >= 0,
      report:
        detail === "bare" ? undefined : this.report(mapLegend ? [legend, mapLegend] : [legend], detail === "still"),
    };
  }

  private drawMarks(sketch: Sketch): void {
    this.drawingError = undefined;
    try {
      if (this.look.layers.includes("systems' marks")) this.sim.draw(sketch);
    } catch (error) {
      this.drawingError = error;
    }
  }

  private report(legends: Legend[], withHash: boolean): Report {
    const { sim, selected } = this;
    const { running } = sim.runner;
    if (this.controls?.systems !== running)
      this.controls = { systems: running, made: controlsOf(sim, this.timeline.mods) };
    const { systems, ...controls } = this.controls.made;
    const agent = selected === undefined ? undefined : sim.agent(selected);
    const { model = "", seed = 1, params, disable } = sim.scene;
    return {
      ...controls,
      model,
      seed,
      counts: sim.counts(),
      hash: withHash ? sim.hash() : undefined,
      warnings: sim.warnings,
      legends,
      tuning: { params, disable },
      systems: systems.map((system) => ({ ...system, stepMs: system.isOn ? this.costs.of(system.name) : 0 })),
      agent: agent && { ...agent, influences: this.probe.influences(sim) },
      samples: this.samples.list,
    };
  }
}
