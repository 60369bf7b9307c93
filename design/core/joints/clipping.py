"""Real polygons and lines, clipped against many plate positions at once."""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate

import numpy as np

from ..arrays import Array
from ..geometry import Point, Polygon, Segment, edges
from .placements import Placements

NOTHING = 1e-9  # stands in for a capacity of zero
# A line exactly on a plate's edge is not under it, whichever way the rounding falls.
_EDGE = 1e-5
_NOT_ZERO = 1e-30  # changes no number but zero, which can then divide


class Lines:
    def __init__(self, segments: Sequence[Segment]) -> None:
        starts = [(x, y, 1.0) for (x, y), _ in segments]
        runs = [(end[0] - x, end[1] - y, 0.0) for (x, y), end in segments]
        self._both = np.array(starts + runs).reshape(-1, 3)
        self.starts, self.runs = self._both[: len(starts), :2], self._both[len(starts) :, :2]

    @cached_property
    def lengths(self) -> Array:
        return np.hypot(self.runs[:, :1], self.runs[:, 1:])

    def in_square(self, plates: Placements) -> tuple[Array, Array]:
        """The starts and the runs, by axis, line and plate, where a plate runs from -1 to 1. No run is zero."""
        both = self._both @ plates.to_square
        return both[:, : len(self.starts)], both[:, len(self.starts) :] + _NOT_ZERO

    def inside(self, plates: Placements) -> tuple[Array, Array]:
        """The shares of each line at which it enters and leaves each plate; it misses if they are out of order."""
        start, run = self.in_square(plates)
        edge = np.copysign((1 - 2 * _EDGE / plates.table[4:6])[:, None], run)
        first, last = (edge + start) / run, (edge - start) / run
        return -np.minimum(np.minimum(first[0], first[1]), 0), np.minimum(np.minimum(last[0], last[1]), 1)

    def covered(self, plates: Placements) -> Array:
        """The length under the plate, by line and plate."""
        enters, leaves = self.inside(plates)
        return np.asarray(np.maximum(leaves - enters, 0) * self.lengths, dtype=float)


class Region:
    """One or more anticlockwise polygons that do not overlap. Only `share` of the `weakened` parts counts as area."""

    def __init__(self, polygons: Sequence[Polygon], weakened: Sequence[Polygon] = (), share: float = 1.0) -> None:
        self.polygons = tuple(polygons)
        self.sides = [side for polygon in (*polygons, *weakened) for side in edges(polygon)]
        self.weights = [1.0] * sum(map(len, polygons)) + [share - 1] * sum(map(len, weakened))


class Areas:
    """Of several regions, clipped together."""

    def __init__(self, regions: Sequence[Region]) -> None:
        self._sides = Lines([side for region in regions for side in region.sides])
        self._weights = np.zeros((len(regions), len(self._sides.starts)))
        for row, end in enumerate(accumulate(len(region.sides) for region in regions)):
            self._weights[row, end - len(regions[row].sides) : end] = regions[row].weights

    def covered(self, plates: Placements) -> Array:
        """By region and plate: Green's theorem, with the boundary pressed into the plate's square."""
        (u, v), (du, dv) = self._sides.in_square(plates)
        pressed = np.array([u, u + du]).clip(-1, 1)
        heights = pressed - u
        heights *= dv / du
        heights += v
        (c0, c1), (v0, v1) = heights.clip(-1, 1), heights
        # The mean height along each side: c0 until it enters the plate, a straight run, then c1.
        climb = c1 - c0
        mean = v1 - c0 - climb / 2
        mean *= climb / (v1 - v0 + _NOT_ZERO)
        mean += c0
        mean *= pressed[0] - pressed[1]
        return np.asarray(np.maximum(self._weights @ mean * (plates.length * plates.width / 4), 0), dtype=float)


class Extents:
    """How far the covered parts of several regions reach. Exact for one that is convex, and otherwise short."""

    def __init__(self, regions: Sequence[Region], wanted: Sequence[tuple[int, Point]]) -> None:
        """Each of `wanted` is a region's place and a direction."""
        most = max(len(region.sides) for region in regions)
        # A side that is repeated changes nothing, and gives every region as many.
        sides = [side for region in regions for side in (region.sides * most)[:most]]
        self._sides, self._shape = Lines(sides), (len(regions), most, -1)
        self._region = np.array([place for place, _ in wanted], dtype=np.intp)
        self._directions = np.array([direction for _, direction in wanted])
        ends = np.array([self._sides.starts, self._sides.runs]).reshape(2, len(regions), most, 2)
        self._starts, self._runs = ends.take(self._region, axis=1) @ self._directions[..., None]
        self._inward = np.array([_inward(*side) for side in sides])

    def reached(self, plates: Placements) -> Array:
        """By what is wanted, and plate."""
        enters, leaves = self._sides.inside(plates)
        crossings = np.where(leaves >= enters, [enters, leaves], np.nan).reshape(2, *self._shape)
        on_sides = self._starts + self._runs * crossings.take(self._region, axis=1)
        corners = plates.corners.reshape(2, -1)
        within = (self._inward[:, :2] @ corners + self._inward[:, 2:]).reshape(self._shape).min(axis=1) >= 0
        at_corners = np.where(within.take(self._region, axis=0), self._directions @ corners, np.nan)
        along = np.concatenate([*on_sides, at_corners.reshape(len(self._region), 4, -1)], axis=1)
        return np.asarray(np.fmax(np.fmax.reduce(along, axis=1) - np.fmin.reduce(along, axis=1), 0), dtype=float)


def _inward(start: Point, end: Point) -> tuple[float, float, float]:
    """Times (x, y, 1), this is negative for a point that is clear outside the side."""
    (x0, y0), (x1, y1) = start, end
    return y0 - y1, x1 - x0, x0 * y1 - y0 * x1 + 10 * _EDGE * math.dist(start, end)
