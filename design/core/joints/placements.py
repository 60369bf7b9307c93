"""Many plate positions at once. A numpy call costs more than the arithmetic on a few hundred, so calls are few."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..arrays import Array, Indices, Mask
from ..geometry import HalfPlane, Point, Polygon, edges

_CORNERS = np.array([(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)])
_FEW = 16  # plates, whose angles cost less to use as they are than to sort


class Notch(NamedTuple):
    """A corner of the outline that points into the truss, as a valley does, with its two sides' outward normals."""

    corner: Point
    before: Point
    after: Point


Bound = HalfPlane | Notch
Slots = tuple[Array, Indices]


class Placements:
    """Plates in position, one to an entry. Length and angle (degrees) are along the slots."""

    def __init__(self, table: Array, slots: Slots | None = None) -> None:
        """`table` has a row for each of x, y, cos, sin, length, width and angle."""
        self.table, self._slots = table, slots
        self.x, self.y, self.cos, self.sin, self.length, self.width, self.angle = table

    @classmethod
    def of(cls, x: Array, y: Array, angle: Array, width: Array, length: Array) -> "Placements":
        radians = np.radians(angle)
        return cls(np.array([x, y, np.cos(radians), np.sin(radians), length, width, angle]))

    @classmethod
    def single(cls, centre: Point, angle: float, width: float, length: float) -> "Placements":
        return cls.of(*np.array([[*centre, angle, width, length]], dtype=float).T)

    @classmethod
    def joined(cls, parts: Sequence["Placements"]) -> "Placements":
        return cls(np.hstack([each.table for each in parts]))

    def __len__(self) -> int:
        return len(self.x)

    def __getitem__(self, which: Indices | Mask | slice) -> "Placements":
        slots = self._slots and (self._slots[0], self._slots[1][which])
        if isinstance(which, slice):
            return Placements(self.table[:, which], slots)
        return Placements(self.table.take(which.nonzero()[0] if which.dtype == bool else which, axis=1), slots)

    @property
    def slots(self) -> Slots:
        """A few angles and each plate's among them, so that resistances are worked out once an angle."""
        if self._slots is None:
            few = len(self) <= _FEW
            self._slots = (self.angle, np.arange(len(self))) if few else np.unique(self.angle, return_inverse=True)
        return self._slots

    @cached_property
    def corners(self) -> Array:
        """x and y, by corner and plate."""
        along, across = self.table[2:4] * self.length, np.array([-self.sin, self.cos]) * self.width
        return self.table[:2, None] + _CORNERS[:, :1] * along[:, None] + _CORNERS[:, 1:] * across[:, None]

    @cached_property
    def to_square(self) -> Array:
        """By axis, (x, y, 1) and plate: takes a point to where it lies if the plate runs from -1 to 1 each way."""
        x, y, cos, sin = self.x, self.y, self.cos, self.sin
        turn = np.array([cos, sin, -x * cos - y * sin, -sin, cos, x * sin - y * cos]).reshape(2, 3, -1)
        turn *= (2 / self.table[4:6])[:, None]
        return turn

    def grown(self, by: float) -> "Placements":
        table = self.table.copy()
        table[4:6] += by
        return Placements(table, self._slots)

    def outline(self, index: int) -> Polygon:
        return tuple((x, y) for x, y in self.corners[..., index].T.tolist())

    def clearances(self, bounds: Sequence[Bound]) -> Array:
        """How far each plate is inside each bound, by bound and plate; the notches come last."""
        planes = np.array([(*each.normal, -each.normal[1], each.limit) for each in bounds if type(each) is HalfPlane])
        planes = planes.reshape(-1, 4)
        normals, axis = planes[:, :2], self.table[2:4]
        reach = np.abs(normals @ axis) * self.length + np.abs(planes[:, 2::-2] @ axis) * self.width
        found: Array = planes[:, 3:] - normals @ self.table[:2] - reach / 2
        notches = [self.facing(each)[1] for each in bounds if type(each) is Notch]
        return np.vstack([found, *notches]) if notches else found

    def facing(self, bound: Bound) -> tuple[tuple[Array | float, Array | float], Array]:
        """By plate, the way to a bound and how far it is. The line that parts it from a notch is a side of either."""
        if isinstance(bound, HalfPlane):
            return bound.normal, self.clearances([bound])[0]
        cos, sin, (ax, ay), (bx, by), ones = self.cos, self.sin, bound.before, bound.after, np.ones(len(self))
        nx = np.array([ax * ones, bx * ones, cos, -cos, -sin, sin])
        ny = np.array([ay * ones, by * ones, sin, -sin, cos, -cos])
        sense = ax * by - ay * bx
        between = ((ax * ny - ay * nx) * sense >= -1e-12) & ((nx * by - ny * bx) * sense >= -1e-12)
        reach = np.abs(nx * cos + ny * sin) * self.length + np.abs(ny * cos - nx * sin) * self.width
        room = nx * (bound.corner[0] - self.x) + ny * (bound.corner[1] - self.y) - reach / 2
        room = np.where(between, room, -np.inf)
        best = room.argmax(axis=0), np.arange(len(self))
        return (nx[best], ny[best]), room[best]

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
        dx, dy = points[:, :1] - self.x, points[:, 1:] - self.y
        return dx * self.cos + dy * self.sin, dy * self.cos - dx * self.sin
