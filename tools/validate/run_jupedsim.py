"""Runs one bottleneck with JuPedSim's default model and parameters. Reads it as JSON, and prints the crossing times."""

import json
import sys

import jupedsim as jps

layout = json.load(sys.stdin)
simulation = jps.Simulation(model=jps.CollisionFreeSpeedModel(), geometry=layout["floor"])
stage = simulation.add_exit_stage(layout["exit"])
journey = simulation.add_journey(jps.JourneyDescription([stage]))
for start in layout["starts"]:
    simulation.add_agent(
        jps.CollisionFreeSpeedModelAgentParameters(journey_id=journey, stage_id=stage, position=tuple(start))
    )

times = {}
while len(times) < len(layout["starts"]) and simulation.elapsed_time() < layout["duration"]:
    simulation.iterate(5)
    for agent in simulation.agents():
        if agent.position[0] > layout["lineX"]:
            times.setdefault(agent.id, simulation.elapsed_time())
json.dump({"times": list(times.values()), "version": jps.__version__}, sys.stdout)
