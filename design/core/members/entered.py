"""The size of each entered point and line load in every load case."""

from itertools import pairwise

import numpy as np

from ..arrays import Array
from ..loads.entered import POINT_SPREAD
from ..truss import Truss


def point_force(truss: Truss, index: int) -> Array:
    """By case, in its own direction: down, or to the right."""
    load = truss.spec.point_loads[index]
    if load.direction == "down":
        return np.array([case.points[index] for case in truss.cases])
    spread = (
        [
            line.total
            for line in case.lines
            if (line.chord, line.direction, line.source) == (load.chord, "right", None)
            if line.start <= load.at <= line.end < line.start + POINT_SPREAD + 1e-6
        ]
        for case in truss.cases
    )
    return np.array([sum(each) for each in spread], dtype=float)


def line_intensities(truss: Truss, index: int) -> Array:
    """By case, at both ends of each stretch over which it is straight: any combination is greatest at one of them."""
    parts = [[line for line in case.lines if line.source == index] for case in truss.cases]
    stretches = list(pairwise(sorted({x for lines in parts for line in lines for x in (line.start, line.end)})))
    found = np.zeros((len(parts), max(len(stretches), 1), 2))
    for case, lines in enumerate(parts):
        for line in lines:
            for place, (start, end) in enumerate(stretches):
                if line.start <= start and end <= line.end:
                    found[case, place] += line.at(start), line.at(end)
    return found.reshape(len(parts), -1)


def line_force(truss: Truss, index: int, start: float, end: float) -> list[float]:
    """By case, downward, of the part between these two x."""
    return [
        sum(
            line.part(start, end).total
            for line in case.lines
            if line.source == index and line.direction == "down" and min(line.end, end) > max(line.start, start)
        )
        for case in truss.cases
    ]
