"""The loads that hang on a girder's outer ply, as a load along each chord for its nails to pass on."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..loads.carried import extent_of
from ..spec import Spec
from ..truss import Truss
from .entered import line_intensities, point_force

REACH = 305.0  # the nails this far to each side of a point load share it
CLUSTER = 300.0  # point loads closer together than this are taken as one


class SideLoad(NamedTuple):
    start: float
    end: float
    w: Array  # factored, in N/mm, for each combination


def is_one_sided(spec: Spec) -> bool:
    return not all(load.all_plies for load in spec.point_loads) or not all(load.all_plies for load in spec.line_loads)


def side_loads(truss: Truss, role: str) -> list[SideLoad]:
    """Left to right, with no overlaps. All are taken to be on the same face, and to add whichever way they act."""
    loads = _spread_points(truss, role)
    for n, line in enumerate(truss.spec.line_loads):
        if line.chord == role and not line.all_plies:
            w = np.abs(truss.uls.factors @ line_intensities(truss, n)).max(axis=1)
            loads.append(SideLoad(*extent_of(line, truss.outline), w))
    found = []
    for start, end in pairwise(sorted({x for load in loads for x in (load.start, load.end)})):
        over = [load.w for load in loads if load.start <= start and end <= load.end]
        if over and end - start > 1e-6:
            found.append(SideLoad(start, end, np.sum(over, axis=0)))
    return found


def _spread_points(truss: Truss, role: str) -> list[SideLoad]:
    """Each over its tributary length: REACH to each side, but not past halfway to the next or the chord's end."""
    hung = [(load.at, n) for n, load in enumerate(truss.spec.point_loads) if load.chord == role and not load.all_plies]
    clusters: list[list[tuple[float, int]]] = []
    for at, n in sorted(hung):
        if not clusters or at - clusters[-1][0][0] >= CLUSTER:
            clusters.append([])
        clusters[-1].append((at, n))
    if not clusters:
        return []
    left, right = truss.outline.overhang if role == "top" else (0.0, 0.0)
    bounds = [-left, *((one[-1][0] + other[0][0]) / 2 for one, other in pairwise(clusters)), truss.outline.span + right]
    spread = []
    for cluster, (least, most) in zip(clusters, pairwise(bounds), strict=True):
        # Only the nails within reach of every load in it count.
        start, end = max(least, cluster[-1][0] - REACH), min(most, cluster[0][0] + REACH)
        forces = np.abs(truss.uls.factors @ np.transpose([point_force(truss, n) for _, n in cluster]))
        spread.append(SideLoad(start, end, forces.sum(axis=1) / (end - start)))
    return spread
