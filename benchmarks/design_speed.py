"""Time our analysis, and whole designs, beside OpenSeesPy's bare analysis of 40 load cases on a 19-member truss.

Part 4 with wind is also set beside Part 9. Times are CPU time, so other work on the machine counts for little.

pip install -e ".[bench]" && python benchmarks/design_speed.py
"""

import math
import platform
import statistics
import time
from collections.abc import Callable
from itertools import pairwise
from typing import Any

import openseespy.opensees as ops
from threadpoolctl import threadpool_limits

from design.core import design_truss
from design.core.analysis.model import Element, ElementLoad, Loading, Model, Node, Support
from design.core.analysis.solver import Solution, solve
from design.core.geometry import heading
from design.core.loads.combining import forget_combinations

ROUNDS, PEER_RUNS, LOAD_CASES = 15, 10, 40
OURS = "Our analysis of the same"
NO2 = "2x4 SPF No.2"
OPEN: dict[str, Any] = {
    "shape": {"type": "common", "span": 8000, "pitch": "6/12", "overhang": 450},
    "loads": {"code": "part9", "ground_snow": 2.4, "rain": 0.4, "top_dead": 0.3, "bottom_dead": 0.35},
}
GIVEN = OPEN | {"webs": "fink", "lumber": {"top": NO2, "bottom": NO2, "webs": NO2}}
DEEP = OPEN | {"webs": "fink", "lumber": {"top": "2x6 SPF No.2", "bottom": "2x6 SPF No.2", "webs": NO2}}
TORONTO = OPEN | {"loads": OPEN["loads"] | {"ground_snow": 0.9}}
WIND = {"code": "part4", "building": {"length": 20_000, "width": 8000, "eave_height": 3000}, "wind": {"q50": 0.44}}
# Each is also designed under Part 4 with wind. The Fink needs 2x6 chords to pass there.
PAIRS = {"8 m Fink in 2x6, lumber given": DEEP, "8 m common, open, light snow": TORONTO, "8 m common, open": OPEN}


# A 12 m double Fink: 6 top panels, 5 bottom panels and 8 webs. Nodes count from 1.
NODES = [*((2000.0 * n, 1000.0 * min(n, 6 - n)) for n in range(7)), *((2400.0 * n, 0.0) for n in range(1, 5))]
CHORDS = [*pairwise([1, 2, 3, 4, 5, 6, 7]), *pairwise([1, 8, 9, 10, 11, 7])]
WEBS = [(2, 8), (8, 3), (3, 9), (9, 4), (4, 10), (10, 5), (5, 11), (11, 6)]
E, A, INERTIA = 9500.0, 3382.0, 2.232e6


def peer_analysis() -> list[list[float]]:
    """Built once, then solved for each case. It gives the last case's end forces."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for node, at in enumerate(NODES, 1):
        ops.node(node, *at)
    ops.fix(1, 1, 1, 0)
    ops.fix(7, 0, 1, 0)
    ops.geomTransf("Linear", 1)
    ops.uniaxialMaterial("Elastic", 1, E)
    for tag, ends in enumerate(CHORDS, 1):
        ops.element("elasticBeamColumn", tag, *ends, A, E, INERTIA, 1)
    for tag, ends in enumerate(WEBS, len(CHORDS) + 1):
        ops.element("Truss", tag, *ends, A, 1)
    ops.timeSeries("Constant", 1)
    ops.system("BandSPD")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    for case in range(1, LOAD_CASES + 1):
        ops.pattern("Plain", case, 1)
        ops.eleLoad("-ele", *range(1, len(CHORDS) + 1), "-type", "-beamUniform", -1 - case / LOAD_CASES)
        if ops.analyze(1) != 0:
            raise RuntimeError("the peer's analysis failed")
        forces = [ops.eleForce(tag) for tag in range(1, len(CHORDS) + len(WEBS) + 1)]
        ops.remove("loadPattern", case)
    return forces


def our_analysis() -> Solution:
    """The same model and cases, built afresh each time too."""
    model = Model(
        tuple(Node(str(n), at) for n, at in enumerate(NODES)),
        tuple(Element("", i - 1, j - 1, E, A, INERTIA, (i, j) in WEBS, (i, j) in WEBS) for i, j in (*CHORDS, *WEBS)),
        (Support(0, "xy"), Support(6, "y")),
    )
    runs = [(math.dist(NODES[i - 1], NODES[j - 1]), *heading(NODES[i - 1], NODES[j - 1])) for i, j in CHORDS]
    loadings = []
    for case in range(1, LOAD_CASES + 1):
        w = 1 + case / LOAD_CASES
        loads = [ElementLoad(n, 0.0, length, w * sin, -w * cos) for n, (length, cos, sin) in enumerate(runs)]
        loadings.append(Loading(tuple(loads), ()))
    return solve(model, loadings)


def check_agreement() -> None:
    for theirs, ours in zip(peer_analysis(), our_analysis().end_forces[-1], strict=True):
        if abs(math.hypot(*theirs[:2]) - math.hypot(*ours[:2])) > 1e-3 or abs(theirs[2] - ours[2]) > 1e-3:
            raise RuntimeError("the two analyses differ")


def whole_design(truss: dict[str, Any]) -> Callable[[], None]:
    def run() -> None:
        forget_combinations()
        if design_truss(truss).to_dict()["status"] != "pass":
            raise RuntimeError("the benchmark's truss no longer passes")

    return run


def milliseconds(run: Callable[[], object]) -> float:
    start = time.process_time()
    run()
    return (time.process_time() - start) * 1000


def main() -> None:
    designs = {"8 m Fink, lumber given": whole_design(GIVEN)}
    for name, truss in PAIRS.items():
        designs[name] = whole_design(truss)
        designs[f"{name}, Part 4 with wind"] = whole_design(truss | {"loads": truss["loads"] | WIND})
    check_agreement()
    for warm_up in designs.values():
        warm_up()
    peer: list[float] = []
    times: dict[str, list[float]] = {name: [] for name in (OURS, *designs)}
    # Taking turns lets a busy machine slow both sides alike.
    for _ in range(ROUNDS):
        peer += [milliseconds(peer_analysis) for _ in range(PEER_RUNS)]
        times[OURS] += [milliseconds(our_analysis) for _ in range(PEER_RUNS)]
        for name, run in designs.items():
            times[name].append(milliseconds(run))
    unit = statistics.median(peer)
    print(f"Python {platform.python_version()} on {platform.machine()}; medians of {ROUNDS} rounds")
    medians = {"OpenSeesPy, 40 load cases": unit} | {name: statistics.median(each) for name, each in times.items()}
    for name, median in medians.items():
        part_9 = name.removesuffix(", Part 4 with wind")
        beside = f"{median / medians[part_9]:6.1f} x Part 9" if part_9 != name else ""
        print(f"{name:<50}{median:8.2f} ms{median / unit:8.2f} x{beside}")


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
