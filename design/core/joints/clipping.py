"""Real polygons and lines, clipped against many plate positions at once."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..arrays import Array, Indices, Mask
from ..geometry import HalfPlane, Point, Polygon, Segment, edges

NOTHING = 1e-9  # stands in for a capacity of zero
_CORNERS = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)], dtype=float)
# A line exactly on a plate's edge is not under it, whichever way the rounding falls.
_EDGE = 1e-5


class Notch(NamedTuple):
    """A corner of the outline that points into the truss, as a valley does, with its two sides' outward normals."""

    corner: Point
    before: Point
    after: Point


Bound = HalfPlane | Notch


@dataclass(frozen=True)
class Placements:
    """Plates in position, one to an entry. Length and angle (degrees) are along the slots."""

    x: Array
    y: Array
    angle: Array
    width: Array
    length: Array

    @classmethod
    def single(cls, centre: Point, angle: float, width: float, length: float) -> "Placements":
        return cls(*np.array([[*centre, angle, width, length]], dtype=float).T)

    @classmethod
    def joined(cls, parts: Sequence["Placements"]) -> "Placements":
        return cls(*np.hstack([[each.x, each.y, each.angle, each.width, each.length] for each in parts]))

    def __len__(self) -> int:
        return len(self.x)

    def __getitem__(self, which: Indices | Mask | slice) -> "Placements":
        return Placements(self.x[which], self.y[which], self.angle[which], self.width[which], self.length[which])

    @cached_property
    def axis(self) -> tuple[Array, Array]:
        radians = np.radians(self.angle)
        return np.cos(radians), np.sin(radians)

    @cached_property
    def distinct_angles(self) -> tuple[Array, Indices]:
        """The few angles in use and each plate's among them, so that resistances are worked out once an angle."""
        return np.unique(self.angle, return_inverse=True)

    @cached_property
    def corners(self) -> tuple[Array, Array]:
        """x and y, by corner and plate."""
        (cos, sin), u, v = self.axis, _CORNERS[:, :1] * self.length / 2, _CORNERS[:, 1:] * self.width / 2
        return self.x + u * cos - v * sin, self.y + u * sin + v * cos

    def grown(self, by: float) -> "Placements":
        return Placements(self.x, self.y, self.angle, self.width + by, self.length + by)

    def outline(self, index: int) -> Polygon:
        x, y = self.corners
        return tuple(zip(x[:, index].tolist(), y[:, index].tolist(), strict=True))

    def clearances(self, bounds: Sequence[Bound]) -> Array:
        """How far each plate is inside each bound, by bound and plate; the notches come last."""
        planes = [(*each.normal, each.limit) for each in bounds if isinstance(each, HalfPlane)]
        found = self._inside(*np.array(planes).reshape(-1, 3).T[..., None])
        notches = [self.facing(each)[1] for each in bounds if isinstance(each, Notch)]
        return np.vstack([found, *notches]) if notches else found

    def facing(self, bound: Bound) -> tuple[tuple[Array | float, Array | float], Array]:
        """By plate, the way to a bound and how far it is. The line that parts it from a notch is a side of either."""
        if isinstance(bound, HalfPlane):
            return bound.normal, self._inside(*bound.normal, bound.limit)
        (cos, sin), (ax, ay), (bx, by), ones = self.axis, bound.before, bound.after, np.ones(len(self))
        nx = np.array([ax * ones, bx * ones, cos, -cos, -sin, sin])
        ny = np.array([ay * ones, by * ones, sin, -sin, cos, -cos])
        sense = ax * by - ay * bx
        between = ((ax * ny - ay * nx) * sense >= -1e-12) & ((nx * by - ny * bx) * sense >= -1e-12)
        room = np.where(between, self._inside(nx, ny, nx * bound.corner[0] + ny * bound.corner[1]), -np.inf)
        best = room.argmax(axis=0), np.arange(len(self))
        return (nx[best], ny[best]), room[best]

    def _inside(self, nx: Array | float, ny: Array | float, limit: Array | float) -> Array:
        cos, sin = self.axis
        reach = np.abs(nx * cos + ny * sin) * self.length + np.abs(ny * cos - nx * sin) * self.width
        return np.asarray(limit - nx * self.x - ny * self.y - reach / 2, dtype=float)

    def gap_to(self, other: Polygon) -> Array:
        """The widest gap to a convex polygon, along either's axes; negative if they overlap."""
        u, v = self.local(np.array(other))
        own = np.maximum(
            np.maximum(u.min(axis=0), -u.max(axis=0)) - self.length / 2,
            np.maximum(v.min(axis=0), -v.max(axis=0)) - self.width / 2,
        )
        beyond = [HalfPlane.left_of_line(b, a) for a, b in edges(other)]
        return np.asarray(np.maximum(own, self.clearances(beyond).max(axis=0)), dtype=float)

    def local(self, points: Array) -> tuple[Array, Array]:
        """Along and across the slots from each plate's centre, by point and plate."""
        (cos, sin), dx, dy = self.axis, points[:, :1] - self.x, points[:, 1:] - self.y
        return dx * cos + dy * sin, dy * cos - dx * sin


class Lines:
    def __init__(self, segments: Sequence[Segment]) -> None:
        ends = np.array(segments, dtype=float).reshape(-1, 2, 2)
        self.starts, self.runs = ends[:, 0], ends[:, 1] - ends[:, 0]
        self.lengths = np.hypot(*self.runs.T)[:, None]

    def local(self, plates: Placements) -> tuple[Array, Array, Array, Array]:
        """Each line's start and run in each plate's axes. No run is exactly zero, so that it can divide."""
        (cos, sin), x, y = plates.axis, self.runs[:, :1], self.runs[:, 1:]
        du, dv = x * cos + y * sin, y * cos - x * sin
        du[du == 0], dv[dv == 0] = 1e-12, 1e-12
        return *plates.local(self.starts), du, dv

    def inside(self, plates: Placements) -> tuple[Array, Array]:
        """The shares of each line at which it enters and leaves each plate; it misses if they are out of order."""
        u, v, du, dv = self.local(plates)
        middle_u, half_u = -u / du, (plates.length / 2 - _EDGE) / np.abs(du)
        middle_v, half_v = -v / dv, (plates.width / 2 - _EDGE) / np.abs(dv)
        enters = np.maximum(np.maximum(middle_u - half_u, middle_v - half_v), 0)
        return enters, np.minimum(np.minimum(middle_u + half_u, middle_v + half_v), 1)

    def covered(self, plates: Placements) -> Array:
        """The length under the plate, by line and plate."""
        enters, leaves = self.inside(plates)
        return np.asarray(np.maximum(leaves - enters, 0) * self.lengths, dtype=float)


class Region:
    """One or more anticlockwise polygons that do not overlap. Only `share` of the `weakened` parts counts as area."""

    def __init__(self, polygons: Sequence[Polygon], weakened: Sequence[Polygon] = (), share: float = 1.0) -> None:
        self.polygons = tuple(polygons)
        self.sides = Lines([side for polygon in (*polygons, *weakened) for side in edges(polygon)])
        self.weights = np.repeat([1.0, share - 1], [sum(map(len, each)) for each in (polygons, weakened)])

    def covered(self, plates: Placements) -> Array:
        """The area under each plate: Green's theorem, with the boundary pressed into the plate's rectangle."""
        u, v, du, dv = self.sides.local(plates)
        a, b, slope = plates.length / 2, plates.width / 2, dv / du
        u0, u1 = np.minimum(np.maximum(u, -a), a), np.minimum(np.maximum(u + du, -a), a)
        v0, v1 = v + slope * (u0 - u), v + slope * (u1 - u)
        c0, c1 = np.minimum(np.maximum(v0, -b), b), np.minimum(np.maximum(v1, -b), b)
        # The mean height along each side: c0 until it enters the plate, a straight run, then c1.
        rise = v1 - v0
        rise[rise == 0] = 1
        mean = c0 + (c1 - c0) * (v1 - (c0 + c1) / 2) / rise
        return np.asarray(np.maximum(self.weights @ ((u0 - u1) * mean), 0), dtype=float)

    def extents(self, plates: Placements, directions: Array) -> Array:
        """How far the covered part reaches in each direction, by direction and plate. Exact if convex, else short."""
        sides, (x, y) = self.sides, plates.corners
        enters, leaves = sides.inside(plates)
        start_x, start_y, run_x, run_y = (each[:, None] for each in (*sides.starts.T, *sides.runs.T))
        inside = (run_x * (y[:, None] - start_y) - run_y * (x[:, None] - start_x) >= -10 * _EDGE * sides.lengths).all(
            axis=1
        )
        valid = np.vstack([leaves >= enters, leaves >= enters, inside])
        xs = np.vstack([start_x + run_x * enters, start_x + run_x * leaves, x])
        ys = np.vstack([start_y + run_y * enters, start_y + run_y * leaves, y])
        along = np.where(valid, directions[:, 0, None, None] * xs + directions[:, 1, None, None] * ys, np.nan)
        return np.asarray(np.fmax(np.fmax.reduce(along, axis=1) - np.fmin.reduce(along, axis=1), 0), dtype=float)
