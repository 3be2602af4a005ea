"""Runs the open hall with JuPedSim or RVO2. Reads the hall as JSON, and prints step times and positions."""

import json
import math
import sys
import time

hall = json.load(sys.stdin)
(width, depth), radius, speed = hall["size"], hall["radius"], hall["speed"]


def box(left, right):
    return [(left, 0), (right, 0), (right, depth), (left, depth)]


def jupedsim():
    """JuPedSim's default model at its default step of 0.01 s, which its guide advises against lengthening."""
    import jupedsim as jps

    # JuPedSim refuses a body that touches a wall or another body.
    floor = [(x, y + math.copysign(0.01, y - 1)) for x, y in box(0, width)]
    simulation = jps.Simulation(model=jps.CollisionFreeSpeedModel(), geometry=floor)
    exits = [simulation.add_exit_stage(box(0, 1)), simulation.add_exit_stage(box(width - 1, width))]
    journeys = [simulation.add_journey(jps.JourneyDescription([stage])) for stage in exits]
    for start, goal in zip(hall["starts"], hall["goals"]):
        side = int(goal[0] > start[0])
        simulation.add_agent(
            jps.CollisionFreeSpeedModelAgentParameters(
                journey_id=journeys[side], stage_id=exits[side], position=tuple(start), radius=radius - 1e-4, desired_speed=speed
            )
        )

    def advance(step):
        started = time.perf_counter()
        simulation.iterate(round(step * hall["dt"] / 0.01) - simulation.iteration_count())
        return time.perf_counter() - started

    return advance, lambda: [agent.position for agent in simulation.agents()]


def rvo2():
    """RVO2 with ten neighbours within 2 m and a horizon of 2 s. Setting the preferred velocities is not timed, since
    Python would slow it."""
    import pyrvo

    simulation = pyrvo.RVOSimulator(hall["dt"], 2, 10, 2, 2, radius, speed)
    agents = [simulation.add_agent(tuple(start)) for start in hall["starts"]]
    simulation.add_obstacle(box(0, width)[::-1])
    simulation.process_obstacles()

    def positions():
        return [(point.x, point.y) for point in map(simulation.get_agent_position, agents)]

    def advance(_):
        for agent, here, goal in zip(agents, positions(), hall["goals"]):
            scale = speed / math.dist(here, goal)
            simulation.set_agent_pref_velocity(agent, ((goal[0] - here[0]) * scale, (goal[1] - here[1]) * scale))
        started = time.perf_counter()
        simulation.do_step()
        return time.perf_counter() - started

    return advance, positions


advance, positions = {"jupedsim": jupedsim, "pyrvo": rvo2}[sys.argv[1]]()
seconds, looks = [], []
for step in range(1, hall["steps"] + 1):
    seconds.append(advance(step))
    if step % hall["stepsBetweenLooks"] == 0:
        looks.append(positions())
json.dump({"seconds": seconds, "looks": looks}, sys.stdout)
