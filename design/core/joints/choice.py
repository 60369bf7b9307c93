"""The smallest plate that passes at a joint or, if none does, the one that comes nearest."""

from collections.abc import Callable, Sequence

import numpy as np

from ..arrays import Array, Mask
from ..checks import ROUNDING
from ..geometry import Polygon
from ..standards.tpic2019.joints import SHIFT
from .clipping import Placements
from .demands import Demands
from .grid import STEP, grid_of

Filter = Callable[[Placements], Mask]
CHUNK = 96
# Among plates of one size, these trade a little margin for a position that is easy to build.
OFF_CENTRE_COST = 0.002  # a mm along the chord
UNUSUAL_ANGLE_COST = 0.05


def smallest_plate(demands: Demands, others: Sequence[Polygon], wanted: Filter | None = None) -> Placements | None:
    if not demands.steel.could_hold(np.array(demands.shape.angles)):
        return None
    for batch in grid_of(demands, strict=True).batches():
        plates = _with_room(demands, batch, others)
        if wanted:
            plates = plates[wanted(plates)]
        plates = _sound_as_designed(demands, plates)
        for start in range(0, len(plates), CHUNK):
            chunk = plates[start : start + CHUNK]
            ratio = demands.misplaced_ratio(chunk)
            if (passes := ratio <= 1).any():
                return _in_order(demands, chunk[passes], ratio[passes])[:1]
    return None


def nearest_miss(demands: Demands, others: Sequence[Polygon]) -> Placements:
    def worst(plates: Placements) -> Array:
        # A larger plate has to earn its place.
        return (
            np.maximum(demands.strength_ratio(plates), demands.bite_ratio(plates))
            * (plates.width * plates.length) ** 0.03
        )

    plates = _with_room(demands, grid_of(demands, strict=False).sample(), others)
    if not len(plates):
        shape = demands.shape
        return Placements.single(shape.datum, shape.angles[0], *min(demands.series.sizes))
    plates = _with_room(demands, _nudged(plates[np.argsort(worst(plates), kind="stable")[:6]]), others)
    plates = plates[np.argsort(worst(plates), kind="stable")[:CHUNK]]
    ratio = np.maximum(demands.misplaced_ratio(plates), demands.bite_ratio(plates))
    return plates[np.argsort(ratio * (plates.width * plates.length) ** 0.03, kind="stable")[:1]]


def _with_room(demands: Demands, plates: Placements, others: Sequence[Polygon]) -> Placements:
    plates = plates[plates.clearances(demands.shape.outline).min(axis=0) > -1e-4]
    if len(plates):
        reach = np.hypot(plates.width, plates.length).max() / 2 + SHIFT
        left, right = plates.x.min() - reach, plates.x.max() + reach
        for other in others:
            if max(other)[0] > left and min(other)[0] < right:
                plates = plates[plates.gap_to(other) >= SHIFT]
    return plates


def _sound_as_designed(demands: Demands, plates: Placements) -> Placements:
    """The cheap tests come first, and each sees only the plates that are left."""
    for bites in demands.bites:
        if bites.line:
            least = max(need.least for need in bites.needs if need.on_line)
            plates = plates[bites.line.covered(plates)[0] >= least * (1 - ROUNDING)]
    worst = demands.steel_ratio(plates)
    for index in reversed(range(len(demands.grips))):
        plates, worst = plates[worst <= 1], worst[worst <= 1]
        if not len(plates):
            return plates
        worst = np.maximum(worst, demands.grip_ratio(plates, index))
    plates, worst = plates[worst <= 1], worst[worst <= 1]
    bitten = demands.bite_ratio(plates) <= 1 + ROUNDING / 2
    return _in_order(demands, plates[bitten], worst[bitten])


def _in_order(demands: Demands, plates: Placements, ratio: Array) -> Placements:
    """Smallest first, then best placed; a mirrored joint gets the same order."""
    shape = demands.shape
    dx, dy = plates.x - shape.datum[0], plates.y - shape.datum[1]
    along = np.abs(dx * shape.axis[0] + dy * shape.axis[1])
    cost = ratio + OFF_CENTRE_COST * along + UNUSUAL_ANGLE_COST * (plates.angle != shape.angles[0])
    return plates[np.lexsort((np.hypot(dx, dy).round(3), cost.round(6), (plates.width * plates.length).round()))]


def _nudged(plates: Placements) -> Placements:
    u, v = (each.reshape(-1, 1) * STEP for each in np.mgrid[-4:5, -4:5])
    cos, sin = plates.axis
    x, y = plates.x + u * cos - v * sin, plates.y + u * sin + v * cos
    return Placements(
        x.ravel(), y.ravel(), *(np.tile(each, len(u)) for each in (plates.angle, plates.width, plates.length))
    )
