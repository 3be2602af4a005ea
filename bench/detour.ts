import type { Scene } from "crowdwright";
import { Crowd, init } from "recast-navigation";
import { generateSoloNavMesh } from "recast-navigation/generators";
import { type Contender, DT, RADIUS, SPEED, type Start } from "./contender.ts";

const CELL = 0.1;

/** Detour's crowd with its default steering flags, neighbours within 2 m and acceleration up to 8 m/s². */
export async function detour(scene: Scene, start: Start): Promise<Contender> {
  await init();
  if (!("rect" in scene.floor)) throw new Error("the hall is a rectangle");
  const [width, depth] = scene.floor.rect[1];
  const corners = [0, 0, 0, 0, 0, depth, width, 0, depth, width, 0, 0];
  for (const [[x0, z0], [x1, z1]] of scene.walls ?? []) corners.push(x0, 0, z0, x0, 2, z0, x1, 2, z1, x1, 0, z1);
  const triangles = Array.from({ length: corners.length / 12 }, (_, quad) =>
    [0, 1, 2, 0, 2, 3].map((i) => 4 * quad + i),
  );
  const { navMesh } = generateSoloNavMesh(corners, triangles.flat(), {
    cs: CELL,
    ch: 0.2,
    walkableRadius: RADIUS / CELL,
  });
  if (!navMesh) throw new Error("Recast made no navigation mesh");

  const crowd = new Crowd(navMesh, { maxAgents: start.x.length, maxAgentRadius: RADIUS });
  const body = { radius: RADIUS, height: 1.8, maxSpeed: SPEED, maxAcceleration: 8, collisionQueryRange: 2 };
  const agents = Array.from(start.x, (x, i) => {
    const agent = crowd.addAgent({ x, y: 0, z: start.y[i] }, body);
    agent.requestMoveTarget({ x: start.direction[i] > 0 ? width - 0.5 : 0.5, y: 0, z: start.y[i] });
    return agent;
  });
  return {
    step: () => crowd.update(DT),
    positions() {
      const points = agents.map((agent) => agent.position());
      return { x: Float64Array.from(points, ({ x }) => x), y: Float64Array.from(points, ({ z }) => z) };
    },
  };
}
