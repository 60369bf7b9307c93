"""The cheapest plate that passes at a joint or, if none does, the one that comes nearest."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Array, Indices, Mask
from ..checks import ROUNDING
from ..geometry import Polygon
from .demands import Demands
from .grid import CELL, STEP, Grid, Spots, grid_of, sizes_by_price, whole_tiers
from .pinned import CLEARANCE, PinnedDemands, pinned_angles, pinned_place
from .placements import Placements

FIRST_CELLS, FIRST_SPOTS, FIRST_CHUNK = 600, 500, 48
# Among plates of one price, these trade a little margin for a position that is easy to build.
OFF_CENTRE_COST = 0.002  # a mm along the chord
UNUSUAL_ANGLE_COST = 0.05


class Obstacle(NamedTuple):
    outline: Polygon  # convex
    gap: float = CLEARANCE


def cheapest_plate(demands: Demands, obstacles: Sequence[Obstacle] = ()) -> Placements | None:
    return next((plates[:1] for plates in passing_plates(demands, obstacles)), None)


def passing_plates(demands: Demands, obstacles: Sequence[Obstacle] = ()) -> Iterator[Placements]:
    """Every plate that passes, a few at a time: the cheapest first, and then the best placed."""
    if isinstance(demands, PinnedDemands) and demands.askew:
        return
    for angles in [pinned] if (pinned := pinned_angles(demands)) else demands.shape.angles_in_turn:
        yield from _passing(demands, grid_of(demands, angles, strict=True), obstacles)


def _passing(demands: Demands, grid: Grid, obstacles: Sequence[Obstacle]) -> Iterator[Placements]:
    for cells in grid.cells(FIRST_CELLS):
        hopeful = _hopeful(demands, grid, cells)
        for run in whole_tiers(grid.tiers[hopeful.block], grid.spots_in(hopeful), FIRST_SPOTS):
            spots = grid.within(hopeful[run])
            plates, tiers = grid.plates(spots), grid.tiers[spots.block]
            order = _sound_as_designed(demands, plates, tiers, has_room(demands, plates, obstacles).nonzero()[0])
            start, count = 0, FIRST_CHUNK
            while start < len(order):
                chunk = order[start : start + count]
                holds, ratio = _hold_misplaced(demands, plates[chunk])
                chunk = chunk[holds]
                if len(chunk) and (bitten := demands.bite_ratio(plates[chunk]) <= 1 + ROUNDING / 2).any():
                    yield plates[_in_order(demands, plates, tiers, chunk[bitten], ratio[bitten])]
                start, count = start + count, min(2 * count, 400)


def nearest_miss(demands: Demands, obstacles: Sequence[Obstacle], quick: bool = False) -> Placements:
    def best(plates: Placements, ratio: Array, count: int) -> Placements:
        # A larger plate has to earn its place.
        return plates[np.argsort(ratio * (plates.width * plates.length) ** 0.03, kind="stable")[:count]]

    def as_designed(plates: Placements, count: int) -> Placements:
        demands.count(plates, 5)
        ratio = demands.strength_ratio(plates)
        near = ratio <= max(1.0, np.sort(ratio)[: 150 if quick else 1000][-1])
        return best(plates[near], np.maximum(ratio[near], demands.bite_ratio(plates[near])), count)

    angles = pinned_angles(demands) or demands.shape.angles
    size, centre = pinned_place(demands)
    plates = grid_of(demands, angles, strict=False).sample(4 if quick else 8)
    plates = plates[has_room(demands, plates, obstacles)]
    if not len(plates):
        return Placements.single(
            centre or demands.shape.datum, angles[0], *(size or sizes_by_price(demands.series)[0][0])
        )
    if not centre:
        plates = _nudged(as_designed(plates, 4 if quick else 8))
    plates = as_designed(plates[has_room(demands, plates, obstacles)], 24 if quick else 96)
    return best(plates, np.maximum(demands.misplaced_ratio(plates), demands.bite_ratio(plates)), 1)


def has_room(demands: Demands, plates: Placements, obstacles: Sequence[Obstacle]) -> Mask:
    inside = plates.clearances(demands.shape.outline).min(axis=0) > -1e-4
    return np.asarray(inside & is_clear(plates, obstacles))


def is_clear(plates: Placements, obstacles: Sequence[Obstacle]) -> Mask:
    clear = np.ones(len(plates), dtype=bool)
    if obstacles and len(plates):
        reach = float(np.hypot(plates.width, plates.length).max()) / 2 + CLEARANCE
        left, right = float(plates.x.min()) - reach, float(plates.x.max()) + reach
        low, high = float(plates.y.min()) - reach, float(plates.y.max()) + reach
        for outline, gap in obstacles:
            xs, ys = zip(*outline, strict=True)
            if max(xs) > left and min(xs) < right and max(ys) > low and min(ys) < high:
                clear &= plates.gap_to(outline) >= gap - 1e-6
    return clear


def _hopeful(demands: Demands, grid: Grid, cells: Spots) -> Spots:
    """A cell is dropped if what its plates share leaves the outline, or what they cover between them is too little."""
    middles, spread = grid.plates(cells, (CELL - 1) / 2), (CELL - 1) * STEP
    kept = np.flatnonzero(middles.grown(-spread).clearances(demands.shape.outline).min(axis=0) > -1e-4)
    unions = middles[kept].grown(spread)
    demands.count(unions, 1.5)
    angles, which = unions.slots
    gripped = demands.effective.covered(unions) + 1e-6 >= demands.pulls.least_areas(angles).take(which, axis=1)
    return cells[kept[gripped.all(axis=0) & (demands.steel.ratio(unions) <= 1)]]


def _sound_as_designed(demands: Demands, plates: Placements, tiers: Indices, kept: Indices) -> Indices:
    """Of the `kept` plates, in order."""
    left, reach = plates[kept], demands.reach
    demands.count(left, 1)
    worst = demands.steel_ratio(left)
    if reach.on_lines:
        worst[~(reach.lines.covered(left) >= reach.least[reach.on_lines] * (1 - ROUNDING)).all(axis=0)] = np.inf
    if not (sound := (worst <= 1).nonzero()[0]).size:
        return sound
    if len(sound) < 0.8 * len(kept):
        kept, left, worst = kept[sound], left[sound], worst[sound]
    worst = np.maximum(worst, demands.grip_ratio(left))
    return _in_order(demands, plates, tiers, kept[worst <= 1], worst[worst <= 1])


def _hold_misplaced(demands: Demands, plates: Placements) -> tuple[Indices, Array]:
    """Those that hold in every position, and their worst ratios."""
    positions, kept = demands.positions(plates), np.arange(len(plates))
    demands.count(positions, 1.5)
    worst = demands.steel_ratio(positions).reshape(-1, len(plates)).max(axis=0)
    if len(sound := (worst <= 1).nonzero()[0]) < 0.7 * len(kept):
        kept, worst = sound, worst[sound]
        if not len(kept):
            return kept, worst
        positions = positions[np.arange(len(positions)).reshape(-1, len(plates))[:, sound].ravel()]
    worst = np.maximum(worst, demands.grip_ratio(positions).reshape(-1, len(kept)).max(axis=0))
    return kept[worst <= 1], worst[worst <= 1]


def _in_order(demands: Demands, plates: Placements, tiers: Indices, kept: Indices, ratio: Array) -> Indices:
    """Cheapest first, then best placed; a mirrored joint gets the same order."""
    shape = demands.shape
    dx, dy = plates.x[kept] - shape.datum[0], plates.y[kept] - shape.datum[1]
    along = np.abs(dx * shape.axis[0] + dy * shape.axis[1])
    cost = ratio + OFF_CENTRE_COST * along + UNUSUAL_ANGLE_COST * (plates.angle[kept] != shape.angles[0])
    return kept[np.lexsort((np.hypot(dx, dy).round(3), cost.round(6), tiers[kept]))]


def _nudged(plates: Placements) -> Placements:
    u, v = (each.reshape(-1, 1) * STEP for each in np.mgrid[-4:5, -4:5])
    cos, sin = plates.cos, plates.sin
    x, y = plates.x + u * cos - v * sin, plates.y + u * sin + v * cos
    return Placements.of(
        x.ravel(), y.ravel(), *(np.tile(each, len(u)) for each in (plates.angle, plates.width, plates.length))
    )
