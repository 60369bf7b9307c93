"""The plates worth trying at a joint: every size and angle, centred on quarter-inch steps from the datum."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..arrays import Array, Indices, Mask
from ..catalogue import PlateSeries
from ..geometry import HalfPlane, Point, dot, extent, left_of
from .clipping import Placements
from .demands import Demands
from .pinned import pinned_place

STEP = 6.35
CELL = 4  # steps along a side
_IN_CELL = np.indices((CELL, CELL)).reshape(2, -1).T


@dataclass(frozen=True)
class Spots:
    """Plates by their block in a grid and their steps from its first centre; the cheapest come first."""

    block: Indices
    steps: Indices  # spot, (along, across)

    def __len__(self) -> int:
        return len(self.block)

    def __getitem__(self, which: Indices | Mask | slice) -> "Spots":
        return Spots(self.block[which], self.steps[which])


@dataclass(frozen=True)
class Grid:
    """For each size, cheapest first, and each angle: the block of steps in which the centre could lie."""

    datum: Point
    sizes: Array  # block, (width, length)
    tiers: Indices  # the same for sizes of one price and area
    angles: Array
    first: Indices  # block, (along, across)
    counts: Indices

    def cells(self, least: int) -> Iterator[Spots]:
        """The first spot of each square of CELL steps, in growing batches."""
        strides = np.full_like(self.counts, CELL)
        for blocks in whole_tiers(self.tiers, (-(-self.counts // CELL)).prod(axis=1), least):
            yield self._spots(blocks, strides)

    def within(self, cells: Spots) -> Spots:
        spots = Spots(np.repeat(cells.block, CELL**2), (cells.steps[:, None] + _IN_CELL).reshape(-1, 2))
        return spots[np.flatnonzero((spots.steps < self.counts[spots.block]).all(axis=1))]

    def sample(self, side: int) -> Placements:
        """At most `side` by `side` spots of each block."""
        return self.plates(self._spots(slice(None), -(-self.counts // side)))

    def plates(self, spots: Spots, offset: float = 0.0) -> Placements:
        block = spots.block
        u, v = ((self.first[block] + spots.steps + offset) * STEP).T
        cos, sin = np.cos(np.radians(self.angles))[block], np.sin(np.radians(self.angles))[block]
        x, y = self.datum[0] + u * cos - v * sin, self.datum[1] + u * sin + v * cos
        return Placements(x, y, self.angles[block], self.sizes[block, 0], self.sizes[block, 1])

    def _spots(self, blocks: slice, strides: Indices) -> Spots:
        counts = -(-self.counts // strides)
        each = counts[blocks].prod(axis=1)
        block = np.repeat(np.arange(len(counts))[blocks], each)
        place = np.arange(len(block)) - np.repeat(np.cumsum(each) - each, each)
        return Spots(block, np.column_stack(np.divmod(place, counts[block, 1])) * strides[block])


def whole_tiers(tiers: Indices, weights: Indices, least: int) -> Iterator[slice]:
    """Runs that weigh at least so much, and twice that each time, so that the first with a pass has the cheapest."""
    totals, start, done = np.cumsum(weights), 0, 0
    while start < len(tiers):
        last = min(int(np.searchsorted(totals, done + least)), len(tiers) - 1)
        end = int(np.searchsorted(tiers, tiers[last], "right"))
        yield slice(start, end)
        start, done, least = end, int(totals[end - 1]), min(2 * least, 4000)


@lru_cache(maxsize=16)
def sizes_by_price(series: PlateSeries) -> tuple[Array, Indices]:
    """Each size's width and length, and its tier."""
    ranked = sorted((round(series.price(w, length), 6), round(w * length), length, w) for w, length in series.sizes)
    tiers = {key: tier for tier, key in enumerate(dict.fromkeys(each[:2] for each in ranked))}
    return np.array([(w, length) for *_, length, w in ranked]), np.array([tiers[each[:2]] for each in ranked])


def grid_of(demands: Demands, slots: Sequence[float], strict: bool) -> Grid:
    """Leaves out only what cannot pass or, if not `strict`, only what does not reach every piece."""
    shape, (sizes, tiers) = demands.shape, sizes_by_price(demands.series)
    angles, (size_pin, centre) = np.array(slots), pinned_place(demands)
    if size_pin:
        wanted = (sizes == size_pin).all(axis=1)
        sizes, tiers = sizes[wanted], tiers[wanted]
    if strict:
        angles = angles[demands.steel.could_hold(angles)]
    needed = np.array([grip.least_areas(angles) for grip in demands.grips]) * strict
    first, last = np.empty((2, len(sizes), len(angles), 2), dtype=np.intp)
    for column, angle in enumerate(np.radians(angles).tolist()):
        along = (math.cos(angle), math.sin(angle))
        for axis, (way, size) in enumerate(((along, sizes[:, ::-1]), (left_of(along), sizes))):
            low, high = _centre_range(demands, way, size[:, 0], size[:, 1], needed[:, column].tolist(), strict)
            origin = dot(centre or shape.datum, way)
            first[:, column, axis] = np.ceil((low - origin) / STEP - 1e-6)
            last[:, column, axis] = np.floor((high - origin) / STEP + 1e-6)
    if centre:
        first, last = np.maximum(first, 0), np.minimum(last, 0)
    counts = last - first + 1
    size_of, angle_of = np.nonzero((counts > 0).all(axis=2) & (sizes.prod(axis=1)[:, None] >= needed.sum(axis=0)))
    blocks = size_of, angle_of
    return Grid(centre or shape.datum, sizes[size_of], tiers[size_of], angles[angle_of], first[blocks], counts[blocks])


def _centre_range(
    demands: Demands, way: Point, size: Array, breadth: Array, needed: list[float], strict: bool
) -> tuple[Array, Array]:
    """Where the centre may lie in one direction, from stretches that the plate must overlap by so much."""
    shape = demands.shape
    overlaps = [(extent(points, way), 0.0) for points in shape.anchors]
    for bites in demands.bites if strict else ():
        for need in bites.needs:
            if need.line:
                overlaps.append((extent(need.line, way), need.least * abs(dot(need.direction, way))))
            elif abs(dot(need.direction, way)) > 1 - 1e-12:
                overlaps.append((extent(bites.wood.polygons[0], way), need.least))
    # The plate's far edge is at `reach` or beyond, and its near edge at `start` or before.
    reach: Array | float = max(low + overlap for (low, _), overlap in overlaps)
    start: Array | float = min(high - overlap for (_, high), overlap in overlaps)
    for piece, region, area in zip(shape.joint.pieces, shape.effective, needed, strict=True):
        if area and region.polygons:
            low, high = extent([point for polygon in region.polygons for point in polygon], way)
            overlap = area / np.minimum(breadth, piece.lumber.depth / max(abs(dot(piece.grain, way)), 1e-9))
            reach, start = np.maximum(reach, low + overlap), np.minimum(start, high - overlap)
    lowest, highest = reach - size / 2, start + size / 2
    for normal, limit in (each for each in shape.outline if isinstance(each, HalfPlane)):
        if dot(normal, way) > 1 - 1e-12:
            highest = np.minimum(highest, limit - size / 2)
        elif dot(normal, way) < 1e-12 - 1:
            lowest = np.maximum(lowest, size / 2 - limit)
    return np.minimum(lowest, 1e9), np.maximum(highest, -1e9)
