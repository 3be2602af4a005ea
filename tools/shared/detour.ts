import type { Point, World } from "crowdwright";
import { Crowd, type CrowdAgent, init, type NavMesh } from "recast-navigation";
import { generateSoloNavMesh } from "recast-navigation/generators";
import { DT, type Positions, positionsAt, RADIUS, SPEED } from "./contender.ts";

/**
 * Detour's crowd with its default steering flags, neighbours within 2 m and acceleration up to 8 m/s². Detour's z axis
 * is our y.
 */
export class DetourCrowd {
  private readonly mesh: NavMesh;
  private readonly crowd: Crowd;
  private readonly agents: CrowdAgent[];

  /** Builds a navigation mesh of the floor and places the agents. `cell` is the side of Recast's voxels, in metres. */
  static async on(floor: World["floor"], starts: readonly Point[], cell = 0.1): Promise<DetourCrowd> {
    await init();
    const { right, top } = floor.outline.bounds;
    const { segments } = floor.walls;
    const corners = [0, 0, 0, 0, 0, top, right, 0, top, right, 0, 0];
    for (let at = 0; at < segments.length; at += 4) {
      const [x0, z0, x1, z1] = segments.subarray(at, at + 4);
      corners.push(x0, 0, z0, x0, 2, z0, x1, 2, z1, x1, 0, z1);
    }
    const triangles = Array.from({ length: corners.length / 12 }, (_, quad) =>
      [0, 1, 2, 0, 2, 3].map((i) => 4 * quad + i),
    );
    // The radius is one voxel short, since Recast also removes the voxel of a wall and the ledge beside it.
    const walkableRadius = Math.max(1, Math.round(RADIUS / cell) - 1);
    const { navMesh } = generateSoloNavMesh(corners, triangles.flat(), { cs: cell, ch: cell, walkableRadius });
    if (!navMesh) throw new Error("Recast made no navigation mesh");
    return new DetourCrowd(navMesh, starts);
  }

  private constructor(mesh: NavMesh, starts: readonly Point[]) {
    const body = { radius: RADIUS, height: 1.8, maxSpeed: SPEED, maxAcceleration: 8, collisionQueryRange: 2 };
    this.mesh = mesh;
    this.crowd = new Crowd(mesh, { maxAgents: starts.length, maxAgentRadius: RADIUS });
    this.agents = starts.map(([x, z]) => this.crowd.addAgent({ x, y: 0, z }, body));
  }

  send(agent: number, [x, z]: Point): void {
    if (!this.agents[agent].requestMoveTarget({ x, y: 0, z })) throw new Error(`Detour has no polygon at ${x}, ${z}`);
  }

  remove(agent: number): void {
    this.crowd.removeAgent(this.agents[agent]);
  }

  step(): void {
    this.crowd.update(DT);
  }

  positionOf(agent: number): Point {
    const { x, z } = this.agents[agent].position();
    return [x, z];
  }

  positions(): Positions {
    return positionsAt(this.agents.map((_, agent) => this.positionOf(agent)));
  }

  dispose(): void {
    this.crowd.destroy();
    this.mesh.destroy();
  }
}
