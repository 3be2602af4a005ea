import { createSimulation } from "crowdwright";

const sim = await createSimulation({
  version: 1,
  floor: { rect: [[0, 0], [10, 6]] },
  walls: [[[5, 0], [5, 4]]],
});
const id = sim.spawn({ position: [1, 2], speed: 1.4 });
sim.setGoal(id, [8, 3]);
sim.on("arrive", (event) => console.log(`agent ${event.id} arrived after ${event.time} s`));

for (let frame = 0; frame < 900; frame++) sim.advance(1 / 60);
console.log(sim.agent(id)?.position);
sim.dispose();
