"""The plates worth trying at a joint: every size and angle, centred on quarter-inch steps from the datum."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Indices
from ..geometry import Point, dot, extent, left_of
from .clipping import Placements
from .demands import Demands

STEP = 6.35
BATCH = 1200
COARSE_STEPS = 8


@dataclass(frozen=True)
class Grid:
    """For each size, smallest first, and each angle: the block of steps in which the centre could lie."""

    datum: Point
    sizes: Array  # block, (width, length)
    angles: Array
    first: Indices  # block, (along, across)
    counts: Indices

    def batches(self) -> Iterator[Placements]:
        """Each holds whole sizes, so that the first batch with a plate that passes has the smallest."""
        totals = np.cumsum(self.counts.prod(axis=1)).tolist()
        ends = (np.flatnonzero(np.diff(self.sizes.prod(axis=1), append=np.inf) > 1) + 1).tolist()
        start, done = 0, 0
        for end in ends:
            if totals[end - 1] - done >= BATCH or end == len(totals):
                yield self._plates(slice(start, end), np.ones_like(self.counts))
                start, done = end, totals[end - 1]

    def sample(self) -> Placements:
        return self._plates(slice(None), -(-self.counts // COARSE_STEPS))

    def _plates(self, blocks: slice, strides: Indices) -> Placements:
        counts = -(-self.counts // strides)
        each = counts[blocks].prod(axis=1)
        block = np.repeat(np.arange(len(counts))[blocks], each)
        place = np.arange(len(block)) - np.repeat(np.cumsum(each) - each, each)
        u, v = ((self.first[block] + np.column_stack(np.divmod(place, counts[block, 1])) * strides[block]) * STEP).T
        cos, sin = np.cos(np.radians(self.angles))[block], np.sin(np.radians(self.angles))[block]
        x, y = self.datum[0] + u * cos - v * sin, self.datum[1] + u * sin + v * cos
        return Placements(x, y, self.angles[block], self.sizes[block, 0], self.sizes[block, 1])


def grid_of(demands: Demands, strict: bool) -> Grid:
    """Leaves out only what cannot pass or, if not `strict`, only what does not reach every piece."""
    shape = demands.shape
    sizes = np.array(sorted(demands.series.sizes, key=lambda size: (round(size[0] * size[1]), size[1])))
    angles = np.array(shape.angles)
    needed = np.array([grip.least_areas(angles)[0] for grip in demands.grips]) * strict
    first, last = np.empty((2, len(sizes), len(angles), 2), dtype=np.intp)
    for column, angle in enumerate(np.radians(angles)):
        slots = (math.cos(angle), math.sin(angle))
        for axis, (way, size) in enumerate(((slots, sizes[:, ::-1]), (left_of(slots), sizes))):
            low, high = _centre_range(demands, way, size[:, 0], size[:, 1], needed[:, column], strict)
            origin = dot(shape.datum, way)
            first[:, column, axis] = np.ceil((low - origin) / STEP - 1e-6)
            last[:, column, axis] = np.floor((high - origin) / STEP + 1e-6)
    counts = last - first + 1
    size_of, angle_of = np.nonzero((counts > 0).all(axis=2) & (sizes.prod(axis=1)[:, None] >= needed.sum(axis=0)))
    return Grid(shape.datum, sizes[size_of], angles[angle_of], first[size_of, angle_of], counts[size_of, angle_of])


def _centre_range(
    demands: Demands, way: Point, size: Array, breadth: Array, needed: Array, strict: bool
) -> tuple[Array, Array]:
    """Where the centre may lie in one direction, from stretches that the plate must overlap by so much."""
    shape = demands.shape
    overlaps: list[tuple[tuple[float, float], Array | float]] = []
    for index, piece in enumerate(shape.joint.pieces):
        cuts = [end for face in shape.faces if index in face.between for end in face.line]
        overlaps.append((extent(cuts, way), 0.0))
        if not strict:
            continue
        if effective := [point for polygon in shape.effective[index].polygons for point in polygon]:
            widest = np.minimum(breadth, piece.lumber.depth / max(abs(dot(piece.grain, way)), 1e-9))
            overlaps.append((extent(effective, way), needed[index] / widest))
        bites = demands.bites[index]
        for need in bites.needs:
            share = abs(dot(need.direction, way))
            if need.on_line and bites.line:
                start, run = bites.line.starts[0] @ way, bites.line.runs[0] @ way
                overlaps.append(((min(start, start + run), max(start, start + run)), need.least * share))
            elif share > 1 - 1e-12:
                overlaps.append((extent(piece.outline, way), need.least))
    low, high = np.full((2, len(size)), [[-np.inf], [np.inf]])
    for (start, end), overlap in overlaps:
        low, high = np.maximum(low, start + overlap - size / 2), np.minimum(high, end - overlap + size / 2)
    for normal, limit in shape.outline:
        if dot(normal, way) > 1 - 1e-12:
            high = np.minimum(high, limit - size / 2)
        elif dot(normal, way) < 1e-12 - 1:
            low = np.maximum(low, size / 2 - limit)
    return np.minimum(low, 1e9), np.maximum(high, -1e9)
