import fc from "fast-check";
import { expect, test } from "vitest";
import { SCENES } from "../../scenes/index.ts";
import { sceneSchema } from "../../src/scene/schema.ts";
import { EDIT_TOOLS, Editor } from "../../src/viewer/editor/editor.ts";
import { itemsOf, removed, renamed } from "../../src/viewer/editor/items.ts";
import { snapped } from "../../src/viewer/editor/picking.ts";
import { sceneFile } from "../../src/viewer/files.ts";
import { addressOf, changesIn, sceneWith, settingsIn } from "../../src/viewer/setting.ts";
import { line, open, rect, room } from "../support/scenes.ts";

test("any gestures leave a scene that fits the schema, and undo and redo retrace them", () => {
  const point = fc.tuple(fc.double({ min: -1, max: 19, noNaN: true }), fc.double({ min: -1, max: 11, noNaN: true }));
  const gesture = fc.tuple(fc.constantFrom(...EDIT_TOOLS, "select", "select"), point, point, fc.boolean());
  fc.assert(
    fc.property(fc.array(gesture, { minLength: 5, maxLength: 15 }), fc.constantFrom(0, 0.1, 1), (gestures, grid) => {
      const scenes = [SCENES.get("post-office")];
      const editor = new Editor(scenes[0], { onScene: (scene) => scenes.push(scene), onOutline() {} });
      for (const [tool, from, to, deletes] of gestures) {
        const drag = Object.assign(editor, { tool, grid }).grab(from, 0.3);
        drag?.move(to);
        drag?.end();
        if (deletes && tool === "select") editor.removeSelected();
        sceneSchema.parse(editor.scene);
      }
      const made = [...scenes];
      for (const scene of made.toReversed()) {
        expect(editor.scene).toBe(scene);
        editor.undo();
      }
      for (const _ of made) editor.redo();
      expect(editor.scene).toBe(made.at(-1));
    }),
    { seed: 1, numRuns: 100 },
  );
});

test.each(["station", "market", "evacuation", "crossing"])(
  "%s still opens with all its names changed, or with those things deleted",
  async (name) => {
    let scene = SCENES.get(name);
    const named = () => itemsOf(scene).filter(({ kind }) => ["target", "door", "crowd"].includes(kind));
    for (const [index, item] of named().entries()) scene = renamed(scene, item, `new ${index}`).scene;
    const stepsOf = ({ crowds }) => crowds.map(({ route }) => route.length);
    expect(stepsOf((await open(scene)).scene)).toEqual(stepsOf(SCENES.get(name)));
    for (const item of named().filter(({ kind }) => kind !== "crowd")) scene = removed(scene, item);
    expect((await open(scene)).world.targets).toEqual([]);
    expect(() => renamed(scene, named()[0], scene.crowds[1].name)).toThrow("a name of its own");
  },
);

test("a point snaps to a near corner before the grid", () => {
  const scene = room({ walls: [line(3.13, 2.07, 8, 2)] });
  expect(
    [
      [3.2, 2.1],
      [5.2, 4.7],
    ].map((point) => snapped(scene, point, 0.5, 0.2)),
  ).toEqual([
    [3.13, 2.07],
    [5, 4.5],
  ]);
  expect(snapped(scene, [3.2049, 2.1], 0, 0.2)).toEqual([3.2, 2.1]);
});

test("a saved file holds its scene, whatever the names", async () => {
  const tricky = { version: 1, name: "[\n 1,  2 ]", floor: rect(-1e-7, 0, 5, 5) };
  for (const scene of [tricky, ...SCENES.values()])
    expect(JSON.parse(await sceneFile(scene).text())).toEqual(JSON.parse(JSON.stringify(scene)));
});

test("an address holds both sides, and only what differs from the scene", () => {
  const scene = room({ params: { pedestrian: { tau: 0.3, lane: 0.1 } } });
  const changes = changesIn(scene, { params: { pedestrian: { tau: 0.3, lane: 0.2 } }, disable: ["face"] });
  expect(changes).toEqual({ params: { pedestrian: { lane: 0.2 } }, disable: ["face"] });
  const settings = [
    { scene: "a & b#.json", seed: 7, ...changes },
    { scene: "station", model: "swarm" },
  ];
  expect(settingsIn(addressOf(settings))).toEqual(settings);
  expect(sceneWith(scene, settings[0])).toMatchObject({ seed: 7, params: { pedestrian: { tau: 0.3, lane: 0.2 } } });
  expect(() => settingsIn("#scene=a&params=%7B")).toThrow('broken "params"');
});
