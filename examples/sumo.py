#!/usr/bin/env python3
"""Drives a scene's plan in SUMO, and reports SUMO's own count of collisions.

    pip install eclipse-sumo libsumo
    python3 examples/sumo.py off-ramp

All arguments go to `lanesort`, which must be on the PATH or named by $LANESORT. A scene without `units` needs `--speed 100`.
SUMO's own driving and safety checks are switched off, so the cars do exactly what the plan says.
"""

import csv
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

# This script's own name would hide SUMO's package.
sys.path.pop(0)
import libsumo
import sumo

# A driver who takes no part is a car.
CAR_METRES = 4.5
STEPS_PER_TICK = 50
# The road begins this many metres behind the board, and ends as far beyond its last place.
MARGIN_METRES = 100


def lanesort(*words: str) -> str:
    command = [os.environ.get("LANESORT", "lanesort"), *words, *sys.argv[1:]]
    ran = subprocess.run(command, stdout=subprocess.PIPE, text=True)
    if ran.returncode != 0:
        sys.exit("lanesort has no plan for this scene")
    return ran.stdout


def build_road(folder: Path, lanes: int, metres: float) -> Path:
    nodes, edges, net = (folder / f"road.{kind}.xml" for kind in ("nod", "edg", "net"))
    nodes.write_text(f'<nodes><node id="a" x="0" y="0"/><node id="b" x="{metres}" y="0"/></nodes>')
    edges.write_text(f'<edges><edge id="road" from="a" to="b" numLanes="{lanes}" speed="200"/></edges>')
    netconvert = Path(sumo.SUMO_HOME, "bin", "netconvert")
    subprocess.run([netconvert, "-n", nodes, "-e", edges, "-o", net], check=True, stdout=subprocess.DEVNULL)
    return net


def main() -> int:
    plan = json.loads(lanesort("solve", "--json", "--moves"))
    if "tick_seconds" not in plan or not plan["makespan"]:
        sys.exit("the scene needs `units` or --speed, and a car that has to move")
    lanes, tick = plan["columns"], plan["tick_seconds"]
    fixed = [{"column": column, "length": CAR_METRES, "moves": "." * plan["makespan"]} for column, _ in plan.get("fixed", [])]
    cars = plan["vehicles"] + fixed
    step = tick / STEPS_PER_TICK
    rows = list(csv.DictReader(lanesort("trace", "--format", "metres", "--fixed", "--step", str(step)).splitlines()))
    paths = [[float(row["x"]) for row in rows[index :: len(cars)]] for index in range(len(cars))]
    cruise = plan["metres"] / plan["seconds"]

    # SUMO counts lanes from the right, from 0, and places a car by its front bumper.
    lane_of = [lanes - car["column"] for car in cars]
    lengths = [car["length"] for car in cars]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        net = build_road(folder, lanes, max(path[-1] for path in paths) + 2 * MARGIN_METRES)
        routes = folder / "cars.rou.xml"
        vehicles = "".join(
            f'<vehicle id="{index}" type="{index}" route="r" depart="0" departLane="{lane_of[index]}" departSpeed="{cruise}"'
            f' departPos="{MARGIN_METRES + path[0] + length / 2}" insertionChecks="none"/>'
            for index, (path, length) in enumerate(zip(paths, lengths))
        )
        types = "".join(
            f'<vType id="{index}" length="{length}" maxSpeed="200" speedFactor="1" speedDev="0"/>'
            for index, length in enumerate(lengths)
        )
        routes.write_text(f'<routes>{types}<route id="r" edges="road"/>{vehicles}</routes>')
        options = {"step-length": round(step, 3), "lanechange.duration": tick - 2 * step, "collision.action": "warn", "collision.mingap-factor": 0}
        flags = [str(word) for option, value in options.items() for word in (f"--{option}", value)]
        libsumo.start(["sumo", "-n", str(net), "-r", str(routes), "--no-step-log", *flags])
        libsumo.simulationStep()
        for index in range(len(cars)):
            libsumo.vehicle.setSpeedMode(str(index), 0)
            libsumo.vehicle.setLaneChangeMode(str(index), 0)

        collisions = set()
        for number in range(plan["makespan"] * STEPS_PER_TICK):
            for index, (car, path) in enumerate(zip(cars, paths)):
                libsumo.vehicle.setSpeed(str(index), (path[number + 1] - path[number]) / step)
                move = car["moves"][number // STEPS_PER_TICK]
                if number % STEPS_PER_TICK == 0 and move in "<>":
                    lane_of[index] += 1 if move == "<" else -1
                    libsumo.vehicle.changeLane(str(index), lane_of[index], tick)
            libsumo.simulationStep()
            collisions.update(frozenset((hit.collider, hit.victim)) for hit in libsumo.simulation.getCollisions())
        arrived = sum(libsumo.vehicle.getLaneIndex(str(index)) == lane for index, lane in enumerate(lane_of))
        libsumo.close()

    print(f"{plan['seconds']:.1f} s and {plan['metres']:.0f} m: {arrived} of {len(cars)} cars are in their planned lanes")
    print(f"Collisions, by SUMO's count: {len(collisions)}")
    return int(bool(collisions) or arrived < len(cars))


if __name__ == "__main__":
    sys.exit(main())
