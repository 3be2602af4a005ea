import { createSimulation } from "crowdwright";

const sim = await createSimulation({
  version: 1,
  floor: { rect: [[0, 0], [30, 10]] },
  zones: { courtyard: { rect: [[10, 0], [20, 10]] } },
});
const player = sim.spawn({ position: [2, 5] });
const guard = sim.spawn({ position: [15, 9], speed: 2 });

sim.setVelocity(player, [1.2, 0]);
sim.setObstacle("well", { circle: [15, 7], radius: 0.8 });
sim.on("enter", ({ id }) => {
  if (id === player && sim.inSight(guard, { range: 10 }).includes(player)) sim.setGoal(guard, { follow: player });
});

for (let frame = 0; frame < 1200; frame++) sim.advance(1 / 60);
console.log(sim.near([26, 5], 1.5));
sim.dispose();
