import { build as bundle } from "rolldown";
import { BoxGeometry, Group, Matrix4, Mesh, MeshBasicMaterial, Vector3 } from "three";
import { expect, test } from "vitest";
import { CrowdView } from "../../src/three/index.ts";
import { POSE, Poser, Role } from "../../src/three/poses.ts";
import { open, rect, room } from "../support/scenes.ts";

test("the core entry does not load three", async () => {
  const importsOf = async (input) =>
    (await bundle({ input, external: /^three/, write: false, logLevel: "silent" })).output.flatMap(
      ({ imports }) => imports,
    );
  expect(await importsOf("src/index.ts")).not.toContain("three");
  expect(await importsOf("src/three/index.ts")).toContain("three");
});

test("a user's mesh stands where each agent is and faces its way, also on a map and as the crowd grows", async () => {
  const [east, north] = [5e6, 4e6];
  const sim = await open({ version: 1, floor: rect(east, north, east + 40, north + 40) });
  const nose = new Mesh(new BoxGeometry(), new MeshBasicMaterial());
  nose.position.set(0, 1, 1);
  const view = new CrowdView({ mesh: new Group().add(nose) });
  view.update(sim);
  for (let i = 0; i < 30; i++)
    sim.setGoal(sim.spawn({ position: [east + 1 + i, north + 1] }), [east + 1 + i, north + 39]);
  sim.step(20);
  view.update(sim, 1);
  view.updateMatrixWorld();
  const copies = view.getObjectByProperty("isInstancedMesh", true);
  const matrix = new Matrix4();
  copies.getMatrixAt(29, matrix);
  const [x, y] = sim.agent(30).position;
  expect(copies.count).toBe(30);
  const place = copies.localToWorld(new Vector3().setFromMatrixPosition(matrix));
  expect(place.toArray()).toEqual([expect.closeTo(x, 1), 1, expect.closeTo(-y - 1, 1)]);
  expect(() => new CrowdView({ mesh: new Group() })).toThrow("holds no mesh");
  expect(() => view.update(undefined)).toThrow("expected a simulation");
});

test("each pose moves on from the same agent's last, and leaders are marked", async () => {
  const crowds = [{ area: rect(1, 1, 8, 9), count: 12, faction: "red", route: ["out"] }];
  const sim = await open(room({ factions: { red: { leaders: 1 } }, crowds }));
  const poser = new Poser();
  sim.step(5);
  poser.pack(sim, 1);
  const [x] = sim.agent(7).position;
  sim.remove(2);
  sim.step(5);
  const { values, count } = poser.pack(sim, 1);
  expect(values[5 * POSE.width + POSE.fromX]).toEqual(x);
  expect(values[5 * POSE.width + POSE.x]).toEqual(sim.agent(7).position[0]);
  const roles = Array.from({ length: count }, (_, i) => Math.floor(values[i * POSE.width + POSE.role]));
  expect(roles.filter((role) => role === Role.leader)).toHaveLength(1);
});
