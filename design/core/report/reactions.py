"""Each bearing's reactions by type of load, in the result format."""

import numpy as np

from ..arrays import Array
from ..truss import Truss
from .plain import Json

SPREAD = ("", "span", "partial", "least")


def reaction_entries(truss: Truss, index: int, upward: Array) -> Json:
    """`upward` is the bearing's reaction in each load case."""
    sideways = horizontal_reactions(truss, index)
    by_kind: dict[str, list[int]] = {}
    for number, case in enumerate(truss.cases):
        by_kind.setdefault(case.kind, []).append(number)

    def of(kind: str, special: str | None = None) -> list[float]:
        cases = (number for number in by_kind.get(kind, ()) if special in (None, truss.cases[number].special))
        return [float(upward[number]) for number in cases]

    dead, soil, partitions = sum(of("D", "")), sum(of("D", "soil")), [0.0, *of("D", "partitions")]
    unfactored = {kind: [min(of(kind)), max(of(kind))] for kind in by_kind}
    unfactored["D"] = [min([dead, *of("D", "typed")]) + soil + min(partitions), dead + soil + max(partitions)]
    # A roof's own live load stands in for snow, and is handed on as snow. A girder has its own concentrated load.
    on_roof, live = of("L", "roof_live"), [each for special in SPREAD for each in of("L", special)]
    own_live = sum(of("L", ""))
    snow = of("S") + [each - own_live for each in on_roof]
    return {
        "unfactored": unfactored,
        "horizontal": float(np.abs(truss.uls.factors @ sideways).max().round(6)),
        "horizontal_unfactored": {
            kind: most for kind, cases in by_kind.items() if (most := float(np.abs(sideways[cases]).max())) > 0.01
        },
        "specified": {
            "dead": dead + max(partitions),
            "soil": soil,
            "snow": max([0.0, *snow]),
            "live": max([0.0, *live]),
            "wind": max([0.0, *of("W")]),
            "uplift": max([0.0, *(-each for each in of("W"))]),
            "earthquake": max([0.0, *map(abs, of("E"))]),
            "least": {"snow": min(snow, default=0.0), "live": min(live, default=0.0)},
        },
    }


def horizontal_reactions(truss: Truss, index: int) -> Array:
    """In each load case. The first bearing is the model's pin; the last takes over in the cases that say so."""
    found = truss.solution.reactions[:, list(truss.analogue.bearing_nodes[index]), 0].sum(axis=1)
    if index == len(truss.frame.bearings) - 1:
        found = found - [case.sideways if case.held_last else 0.0 for case in truss.cases]
    return np.asarray(found, dtype=float)
