// Measures the flow through a bottleneck in Crowdwright, Detour and JuPedSim.
import { spawnSync } from "node:child_process";
import { type Point, type Scene, Vector } from "crowdwright";
import { flowOf } from "../../systems/core/measure-lines.ts";
import { DT, RADIUS } from "../shared/contender.ts";
import { DetourCrowd } from "../shared/detour.ts";
import { PYTHON } from "../shared/python.ts";
import { open } from "./open.ts";

/**
 * A flow in people a second. A run is `locked` if some people never pass. Its flow is then the number who did, divided
 * by the whole duration.
 */
export interface Flow {
  flow: number;
  locked: boolean;
}

export async function ourFlow(scene: Scene, seed: number): Promise<Flow> {
  const sim = await open({ ...scene, seed });
  while (!sim.ended) sim.step();
  const { lines, active, time } = sim.summary();
  sim.dispose();
  return { flow: active > 0 ? lines.opening.crossings / time : (lines.opening.flow ?? 0), locked: active > 0 };
}

/**
 * A scene's floor, exit and starting places for a peer, in world coordinates. The places leave room for the peers'
 * larger bodies.
 */
async function layoutOf(scene: Scene, seed: number) {
  const sim = await open({
    ...scene,
    seed,
    crowds: scene.crowds?.map((crowd) => ({ ...crowd, radius: RADIUS + 0.002 })),
  });
  const { floor, origin, targets } = sim.world;
  const { count, x, y } = sim.frame();
  if (sim.counts().waiting > 0) throw new Error("the peers' bodies do not all find room at the start");
  const starts = Array.from({ length: count }, (_, i) => origin.toWorld([x[i], y[i]]));
  const [lineX] = origin.toWorld(scene.measure?.lines?.opening[0] as Point);
  const duration = sim.scene.duration as number;
  sim.dispose();
  return { floor, exit: targets[0].area, starts, lineX, duration };
}

function flowFrom(times: number[], people: number, duration: number): Flow {
  const locked = times.length < people;
  return { flow: locked ? times.length / duration : (flowOf(times) ?? 0), locked };
}

export async function detourFlow(scene: Scene, seed: number): Promise<Flow> {
  const { floor, exit, starts, lineX, duration } = await layoutOf(scene, seed);
  const crowd = await DetourCrowd.on(floor, starts, 0.05);
  const { right, bottom, top } = exit.bounds;
  for (const agent of starts.keys()) crowd.send(agent, [right - 0.5, (bottom + top) / 2]);
  const [times, active, point] = [new Map<number, number>(), new Set(starts.keys()), new Vector()];
  for (let time = DT; time < duration && times.size < starts.length; time += DT) {
    crowd.step();
    for (const agent of active) {
      point.set(...crowd.positionOf(agent));
      if (point.x > lineX && !times.has(agent)) times.set(agent, time);
      if (exit.contains(point) && active.delete(agent)) crowd.remove(agent);
    }
  }
  crowd.dispose();
  return flowFrom([...times.values()], starts.length, duration);
}

export async function jupedsimFlow(scene: Scene, seed: number): Promise<Flow & { version: string }> {
  const { floor, exit, ...layout } = await layoutOf(scene, seed);
  const input = JSON.stringify({ ...layout, floor: floor.outline.rings[0], exit: exit.rings[0] });
  const { status, stdout, stderr } = spawnSync(PYTHON as string, ["tools/validate/run_jupedsim.py"], {
    input,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`JuPedSim did not run. Try \`${PYTHON} -m pip install jupedsim\`.\n${stderr}`);
  const { times, version } = JSON.parse(stdout);
  return { ...flowFrom(times, layout.starts.length, layout.duration), version };
}
