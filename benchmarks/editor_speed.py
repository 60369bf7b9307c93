"""The editor's quick check beside the whole search, in seconds of CPU: python benchmarks/editor_speed.py"""

import json
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from design.core import design_truss
from design.editing.checking import check_truss

EXAMPLES = Path(__file__).parent.parent / "examples"
WIND = {"code": "part4", "building": {"length": 30000, "width": 15000, "eave_height": 5000}, "wind": {"q50": 0.5}}
TOO_MUCH = {"chord": "top", "at": 1500, "dead": 15000}


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def main() -> None:
    names = ("fink", "mono", "hip", "girder", "attic", "floor")
    trusses = {name: json.loads((EXAMPLES / f"{name}.json").read_text()) for name in names}
    shape = {"type": "common", "span": 15000, "pitch": "6/12", "overhang": 600}
    trusses["15 m, wind"] = {"shape": shape, "loads": {"ground_snow": 2.4, "rain": 0.4, **WIND}}
    print(f"{'':12}{'search':>8}{'lumber':>8}{'whole':>8}{'failing':>8}")
    for name, truss in trusses.items():
        start = time.process_time()
        drawn = truss | design_truss(truss).to_dict()["as_drawn"]
        searched = time.process_time() - start
        overloaded = drawn | {"point_loads": [*drawn.get("point_loads", ()), TOO_MUCH]}
        checks = (
            partial(check_truss, drawn, plates=False),
            partial(check_truss, drawn),
            partial(check_truss, overloaded),
        )
        print(f"{name:12}{searched:8.2f}" + "".join(f"{seconds(check):8.2f}" for check in checks))


if __name__ == "__main__":
    main()
