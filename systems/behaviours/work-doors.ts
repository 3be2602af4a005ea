import { defineSystem } from "../../src/world/api.ts";

const [OPEN, SHUT, OBSTACLE] = [0x4fbf8f, 0xff6b5e, 0xb4bbc7];

/** Opens and shuts the doors that have a cycle. A `setDoor` command holds until the cycle's next change. */
export const workDoors = defineSystem({
  name: "work-doors",
  pass: "spawn",
  run(world) {
    for (const { name, cycle } of world.fixtures.doors) {
      if (!cycle) continue;
      const isOpenAt = (step: number): boolean => {
        const time = world.secondsIn(step) - cycle.start + 1e-7;
        return time >= 0 && time % (cycle.open + cycle.shut) < cycle.open;
      };
      if (isOpenAt(world.step) !== isOpenAt(world.step - 1)) world.setDoor(name, isOpenAt(world.step));
    }
  },
  draw({ fixtures: { doors, open, obstacles } }, _, pen) {
    for (const [door, { line }] of doors.entries()) {
      if (line.length > 0) pen.line(...line[0], ...line[1], open[door] ? OPEN : SHUT);
    }
    for (const {
      area: { edges },
    } of obstacles.values()) {
      for (let at = 0; at < edges.length; at += 4)
        pen.line(edges[at], edges[at + 1], edges[at + 2], edges[at + 3], OBSTACLE);
    }
  },
});
