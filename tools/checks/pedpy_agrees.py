"""PedPy must open our text and SQLite output, and find the flow and the density of our summary to 2 %."""

import json
import math
import pathlib
import subprocess
import sys
import tempfile

import pedpy
import shapely

ROOT = pathlib.Path(__file__).resolve().parents[2]
TOLERANCE = 0.02
DOOR = [[10, 4.5], [10, 5.5]]
QUEUE = [[8, 4], [9.5, 6]]
PILLAR_RADIUS = 0.3


def scene(east, north):
    """A room with a door and a pillar, with its corner at this point."""

    def at(points):
        return [[x + east, y + north] for x, y in points]

    return {
        "version": 1,
        "floor": {"rect": at([[0, 0], [14, 10]])},
        "walls": [at([[10, 0], DOOR[0]]), at([DOOR[1], [10, 10]])],
        "obstacles": [{"circle": at([[7, 5]])[0], "radius": PILLAR_RADIUS}],
        "targets": {"out": {"area": {"rect": at([[13, 0], [14, 10]])}}},
        "crowds": [{"area": {"rect": at([[1, 1], [6, 9]])}, "count": 80, "route": ["out"]}],
        "measure": {"lines": {"door": at(DOOR)}, "areas": {"queue": {"rect": at(QUEUE)}}},
    }


def run(room, out, fps):
    file = out.with_suffix(".json")
    file.write_text(json.dumps(room))
    command = ["node", ROOT / "dist/src/cli/main.js", "run", file, "--json", "--out", out, "--fps", str(fps)]
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)


def measure(room, trajectories):
    line = pedpy.MeasurementLine(room["measure"]["lines"]["door"])
    _, crossings = pedpy.compute_n_t(traj_data=trajectories, measurement_line=line)
    times = sorted(crossings.frame / trajectories.frame_rate)
    first, last = math.ceil(0.1 * len(times)), math.ceil(0.9 * len(times))
    corner, opposite = room["measure"]["areas"]["queue"]["rect"]
    area = pedpy.MeasurementArea(shapely.box(*corner, *opposite))
    density = pedpy.compute_classic_density(traj_data=trajectories, measurement_area=area)
    return len(times), (last - first) / (times[last - 1] - times[first - 1]), density.density.mean()


def agrees(what, theirs, ours, tolerance=TOLERANCE):
    holds = abs(theirs - ours) <= tolerance * ours
    print(f"{'ok  ' if holds else 'FAIL'} {what}: PedPy {theirs:.4f}, ours {ours:.4f}")
    return holds


def check(out, fps, room):
    summary = run(room, out, fps)
    verdicts = []
    if out.suffix == ".txt":
        trajectories = pedpy.load_trajectory_from_txt(trajectory_file=out)
    else:
        trajectories = pedpy.load_trajectory_from_jupedsim_sqlite(trajectory_file=out)
        floor = pedpy.load_walkable_area_from_jupedsim_sqlite(trajectory_file=out)
        verdicts += [
            agrees(f"{out.name} floor", floor.area, 140 - math.pi * PILLAR_RADIUS**2, 0.001),
            agrees(f"{out.name} on the floor", pedpy.is_trajectory_valid(traj_data=trajectories, walkable_area=floor), 1, 0),
        ]
    crossings, flow, density = measure(room, trajectories)
    return verdicts + [
        agrees(f"{out.name} frame rate", trajectories.frame_rate, fps, 0),
        agrees(f"{out.name} crossings", crossings, summary["lines"]["door"]["crossings"], 0),
        agrees(f"{out.name} flow", flow, summary["lines"]["door"]["flow"]),
        agrees(f"{out.name} density", density, summary["areas"]["queue"]["density"]),
    ]


with tempfile.TemporaryDirectory() as name:
    folder = pathlib.Path(name)
    results = [
        *check(folder / "room.txt", 10, scene(0, 0)),
        *check(folder / "room.sqlite", 25, scene(0, 0)),
        *check(folder / "map.sqlite", 10, scene(395_000, 5_268_000)),
    ]
sys.exit(0 if all(results) else 1)
