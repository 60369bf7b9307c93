"""The plates worth trying at a joint: every size and angle, centred on quarter-inch steps from the datum."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import accumulate, chain

import numpy as np

from ..arrays import Array, Indices, Mask
from ..catalogue import PlateSeries
from ..geometry import HalfPlane, Point
from .demands import Demands
from .pinned import pinned_place
from .placements import Placements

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
    slot: Indices  # each block's among the angles
    first: Indices  # block, (along, across)
    counts: Indices

    @cached_property
    def _firsts(self) -> Array:
        """The table of each block's first plate."""
        radians = np.radians(self.angles)
        (u, v), cos, sin = self.first.T * STEP, np.cos(radians)[self.slot], np.sin(radians)[self.slot]
        x, y = self.datum[0] + u * cos - v * sin, self.datum[1] + u * sin + v * cos
        return np.array([x, y, cos, sin, self.sizes[:, 1], self.sizes[:, 0], self.angles[self.slot]])

    def cells(self, least: int) -> Iterator[Spots]:
        """The first spot of each square of CELL steps, in growing batches."""
        strides = np.full_like(self.counts, CELL)
        for blocks in whole_tiers(self.tiers, (-(-self.counts // CELL)).prod(axis=1), least):
            yield self._spots(blocks, strides)

    def spots_in(self, cells: Spots) -> Indices:
        sides = np.minimum(self.counts.take(cells.block, axis=0) - cells.steps, CELL)
        return sides[:, 0] * sides[:, 1]

    def within(self, cells: Spots) -> Spots:
        room = self.counts.take(cells.block, axis=0) - cells.steps
        cell, place = ((_IN_CELL[:, 0] < room[:, :1]) & (_IN_CELL[:, 1] < room[:, 1:])).nonzero()
        return Spots(cells.block[cell], cells.steps.take(cell, axis=0) + _IN_CELL.take(place, axis=0))

    def sample(self, side: int) -> Placements:
        """At most `side` by `side` spots of each block."""
        return self.plates(self._spots(slice(None), -(-self.counts // side)))

    def plates(self, spots: Spots, offset: float = 0.0) -> Placements:
        table, (u, v) = self._firsts.take(spots.block, axis=1), (spots.steps.T + offset) * STEP
        table[0] += u * table[2] - v * table[3]
        table[1] += u * table[3] + v * table[2]
        return Placements(table, (self.angles, self.slot[spots.block]))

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
    if not len(angles):
        nowhere = np.empty((0, 2), dtype=np.intp)
        return Grid(shape.datum, sizes[:0], tiers[:0], angles, tiers[:0], nowhere, nowhere)
    needed = demands.pulls.least_areas(angles) * strict
    radians = np.radians(angles)
    cos, sin = np.cos(radians), np.sin(radians)
    ways = np.array([[cos, -sin], [sin, cos]])
    origin = ((centre or shape.datum) @ ways.reshape(2, -1)).reshape(2, -1, 1)
    lowest, highest = _centre_ranges(demands, ways, sizes.T[::-1, None], needed, strict)
    first = np.ceil((lowest - origin) / STEP - 1e-6).astype(np.intp).T
    last = np.floor((highest - origin) / STEP + 1e-6).astype(np.intp).T
    if centre:
        first, last = np.maximum(first, 0), np.minimum(last, 0)
    counts = last - first + 1
    size_of, angle_of = np.nonzero((counts > 0).all(axis=2) & (sizes.prod(axis=1)[:, None] >= needed.sum(axis=0)))
    blocks = size_of, angle_of
    return Grid(centre or shape.datum, sizes[size_of], tiers[size_of], angles, angle_of, first[blocks], counts[blocks])


def _centre_ranges(demands: Demands, ways: Array, sizes: Array, needed: Array, strict: bool) -> tuple[Array, Array]:
    """Where the centre may lie, by the plate's axis, its angle and its size: it must overlap some stretches by so much.

    `ways` is by (x, y), axis and angle, `sizes` by axis and size, and `needed` by piece and angle.
    """
    shape, flat = demands.shape, ways.reshape(2, -1)
    # Each is some points, a direction, the overlap that it needs that way, and whether it counts that way alone.
    stretches = [(points, (0.0, 0.0), 0.0, False) for points in shape.anchors]
    for bites in demands.bites if strict else ():
        stretches += [(n.line or bites.wood.polygons[0], n.direction, n.least, not n.line) for n in bites.needs]
    fixed = len(stretches)
    gripped = [index for index, region in enumerate(shape.effective) if region.polygons]
    for index in gripped:
        piece, points = shape.joint.pieces[index], tuple(chain(*shape.effective[index].polygons))
        stretches.append((points, piece.grain, piece.lumber.depth, False))
    along = np.array([point for each in stretches for point in each[0]]) @ flat
    starts = list(accumulate((len(each[0]) for each in stretches[:-1]), initial=0))
    low, high = np.minimum.reduceat(along, starts), np.maximum.reduceat(along, starts)
    rows = np.array([(*direction, length, alone) for _, direction, length, alone in stretches])
    share, length, alone = np.abs(rows[:, :2] @ flat), rows[:, 2:3], rows[:fixed, 3:] > 0
    overlap = np.where(alone & (share[:fixed] <= 1 - 1e-12), -np.inf, length[:fixed] * share[:fixed])
    # The plate's far edge is at `reach` or beyond, and its near edge at `start` or before.
    reach = (low[:fixed] + overlap).max(axis=0).reshape(2, -1, 1)
    start = (high[:fixed] - overlap).min(axis=0).reshape(2, -1, 1)
    if strict and gripped:
        by_piece = (len(gripped), 2, -1, 1)
        breadth = np.minimum(sizes[::-1], (length[fixed:] / np.maximum(share[fixed:], 1e-9)).reshape(by_piece))
        overlap = np.where(needed[gripped] > 0, needed[gripped], -np.inf)[:, None, :, None] / breadth
        reach = np.maximum(reach, (low[fixed:].reshape(by_piece) + overlap).max(axis=0))
        start = np.minimum(start, (high[fixed:].reshape(by_piece) - overlap).min(axis=0))
    planes = np.array([(*each.normal, each.limit) for each in shape.outline if isinstance(each, HalfPlane)])
    facing = planes[:, :2] @ flat
    ahead, behind = np.where([facing > 1 - 1e-12, facing < 1e-12 - 1], planes[:, 2:], np.inf).min(axis=1)
    half = sizes / 2
    lowest = np.maximum(reach - half, half - behind.reshape(2, -1, 1))
    highest = np.minimum(start + half, ahead.reshape(2, -1, 1) - half)
    return np.minimum(lowest, 1e9), np.maximum(highest, -1e9)
