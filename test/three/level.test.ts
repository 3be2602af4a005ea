import { BoxGeometry, Group, InstancedMesh, Matrix4, Mesh, PlaneGeometry } from "three";
import { expect, test } from "vitest";
import { Vector } from "../../src/index.ts";
import { floorFromLevel } from "../../src/three/index.ts";
import { finish, open, rect, walkers } from "../support/scenes.ts";

const box = (size, x, y, z) => new Mesh(new BoxGeometry(...size).translate(x, y, z));
const ground = () => new Mesh(new PlaneGeometry(20, 10)).rotateX(-Math.PI / 2);

async function floorOf(level, options) {
  const sim = await open({ version: 1, floor: floorFromLevel(level, options) });
  const { floor, origin } = sim.world;
  return { area: floor.outline.area, has: (x, y) => floor.contains(new Vector().set(...origin.toWorld([x, y]))) };
}

test("walls, crates and tables are cut out, and a kerb, an arch and what is hidden are not", async () => {
  const crates = new InstancedMesh(new BoxGeometry(2, 3, 2).translate(0, 1.5, 0), undefined, 2);
  for (const [index, x] of [-7, -3].entries()) crates.setMatrixAt(index, new Matrix4().makeTranslation(x, 0, -3));
  const [table, kerb, arch] = [
    box([2, 0.1, 2], 5, 0.8, -3),
    box([2, 0.15, 2], 5, 0.075, 3),
    box([2, 0.5, 2], -5, 2.5, 3),
  ];
  const hidden = Object.assign(box([2, 2, 2], 0, 1, 0), { visible: false });
  const level = new Group().add(ground(), crates, table, kerb, arch, hidden);
  const { area, has } = await floorOf(level.translateX(100));
  expect(has(93, 3)).toBe(false);
  expect(has(97, 3)).toBe(false);
  expect(has(105, 3)).toBe(false);
  expect(has(105, -3)).toBe(true);
  expect(has(95, -3)).toBe(true);
  expect(has(100, 0)).toBe(true);
  expect(Math.abs(area - 188)).toBeLessThan(9);
});

test("a crowd passes a level's 1 m door, also if the level is mirrored", async () => {
  const level = new Group().add(ground(), box([0.2, 3, 4.5], 0, 1.5, 2.75), box([0.2, 3, 4.5], 0, 1.5, -2.75));
  level.scale.x = -1;
  const crowds = [walkers(undefined, { area: rect(-9, -4, -5, 4), count: 20 })];
  expect(
    finish(
      await open({ version: 1, floor: floorFromLevel(level), targets: { out: { area: rect(8, -5, 10, 5) } }, crowds }),
    ).arrived,
  ).toBe(20);
});

test("a level of two storeys asks which", async () => {
  const ramp = new Mesh(
    new PlaneGeometry(Math.hypot(8, 3), 2)
      .rotateX(-Math.PI / 2)
      .rotateZ(Math.atan2(3, 8))
      .translate(-2, 1.5, 0),
  );
  const level = new Group().add(ground(), ramp, box([8, 0.1, 10], 6, 2.95, 0));
  expect(() => floorFromLevel(level)).toThrow('Choose a storey with "heights"');
  const { has } = await floorOf(level, { heights: [2.5, 4] });
  expect(has(6, 3)).toBe(true);
  expect(has(-6, 3)).toBe(false);
  expect(() => floorFromLevel(new Group())).toThrow("no ground can be walked");
});
