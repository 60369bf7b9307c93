"""Pieces as a sawyer sees them: lying flat, lower edge nearest, with the cuts at each end."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from design.core.geometry import Point, dot, left_of

from .canvas import Data

_ALIKE = 0.2  # mm; no saw tells such pieces apart
_ON_THE_EDGE = 0.01

# An end's corners from the lower edge to the upper, each as (back from its longest point, up from the lower edge).
End = tuple[Point, ...]


class Blank(NamedTuple):
    length: float
    left: End
    right: End

    @property
    def depth(self) -> float:
        return self.left[-1][1]

    @property
    def centre_line(self) -> float:
        return self.length - sum(_back_at(end, self.depth / 2) for end in (self.left, self.right))

    def turned_over(self) -> "Blank":
        left, right = (tuple((back, self.depth - up) for back, up in end[::-1]) for end in (self.left, self.right))
        return Blank(self.length, left, right)

    def ways_round(self) -> Iterator["Blank"]:
        for each in (self, self.turned_over()):
            yield each
            yield Blank(each.length, each.right, each.left)

    def matches(self, other: "Blank") -> bool:
        return abs(self.length - other.length) < _ALIKE and any(
            _alike(each.left, other.left) and _alike(each.right, other.right) for each in self.ways_round()
        )


@dataclass(frozen=True)
class Batch:
    """Pieces that come off the saw the same."""

    ids: list[str]
    lumber: str
    blank: Blank


def batches(result: Data) -> list[Batch]:
    found: list[Batch] = []
    for piece in result["pieces"]:
        blank = blank_of(piece)
        if same := next((b for b in found if b.lumber == piece["lumber"] and b.blank.matches(blank)), None):
            same.ids.append(piece["id"])
        else:
            found.append(Batch([piece["id"]], piece["lumber"], blank))
    return found


def blank_of(piece: Data) -> Blank:
    """As it lies in the truss, turned the shorter way to level; turned over if the cuts leave it no lower edge."""
    x, y = piece["grain"]
    along = (x, y) if x > -1e-9 else (-x, -y)
    corners = [(dot(corner, along), dot(corner, left_of(along))) for corner in piece["outline"]]
    (start, *_, end), (low, *_, high) = (sorted(values) for values in zip(*corners, strict=True))
    lower, upper = (
        sorted(corner for corner in corners if abs(corner[1] - edge) < _ON_THE_EDGE) for edge in (low, high)
    )
    left = tuple((u - start, v - low) for u, v in _walk(corners[::-1], lower[0], upper[0]))
    right = tuple((end - u, v - low) for u, v in _walk(corners, lower[-1], upper[-1]))
    blank = Blank(end - start, left, right)
    return blank.turned_over() if len(lower) < 2 else blank


def angle_of(start: Point, end: Point) -> float:
    """Between a cut and the lower edge, on the side of the wood that is kept: 90 is square."""
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


def is_notched(end: End) -> bool:
    """Its cuts meet in an inside corner, so the saw cannot run them through."""
    angles = [angle_of(*cut) for cut in pairwise(end)]
    return any(upper > lower + 0.01 for lower, upper in pairwise(angles))


def _walk(corners: list[Point], first: Point, last: Point) -> list[Point]:
    start = corners.index(first)
    onward = corners[start:] + corners[:start]
    return onward[: onward.index(last) + 1]


def _back_at(end: End, height: float) -> float:
    (back, low), (next_back, high) = next((a, b) for a, b in pairwise(end) if a[1] <= height < b[1])
    return back + (next_back - back) * (height - low) / (high - low)


def _alike(one: End, other: End) -> bool:
    return len(one) == len(other) and all(math.dist(a, b) < _ALIKE for a, b in zip(one, other, strict=True))
