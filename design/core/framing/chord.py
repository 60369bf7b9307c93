"""One chord's outer, centre and inner lines."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from ..errors import refusal
from ..geometry import HalfPlane, Point, cross, heading, left_of, meeting, scaled, segment_at, step
from ..lumber import Lumber

Line = tuple[Point, ...]
LONGEST_MITRE = 3.0  # depths


@dataclass(frozen=True)
class Chord:
    """A whole chord from x = 0 to the span. Its pitch breaks are mitred, so a symmetric peak is plumb."""

    role: str
    lumbers: tuple[Lumber, ...]  # one for each slope
    outer: Line

    @property
    def lumber(self) -> Lumber:
        return self.lumbers[0]

    def lumber_at(self, x: float) -> Lumber:
        return self.lumbers[segment_at(self.inner, x)]

    @cached_property
    def grains(self) -> tuple[Point, ...]:
        return tuple(heading(a, b) for a, b in pairwise(self.outer))

    @cached_property
    def inner(self) -> Line:
        return self._offset(1.0)

    @cached_property
    def centre(self) -> Line:
        return self._offset(0.5)

    def inward(self, segment: int) -> Point:
        return scaled(left_of(self.grains[segment]), -1 if self.role == "top" else 1)

    def clear_side(self, segment: int) -> HalfPlane:
        """The side of this segment's inner edge where the webs are."""
        return HalfPlane.behind(self.inner[segment], scaled(self.inward(segment), -1))

    def is_reentrant(self, vertex: int) -> bool:
        """Whether the break points into the truss, as a valley or a scissor's apex does."""
        turn = cross(self.grains[vertex - 1], self.grains[vertex])
        return turn > 0 if self.role == "top" else turn < 0

    def across(self, inner_point: Point, share: float) -> Point:
        """From a point on the inner edge, square across this share of the depth."""
        segment = segment_at(self.inner, inner_point[0])
        return step(inner_point, self.inward(segment), -share * self.lumbers[segment].depth)

    def _offset(self, share: float) -> Line:
        starts = [step(self.outer[n], self.inward(n), share * lumber.depth) for n, lumber in enumerate(self.lumbers)]
        lines = list(zip(starts, self.grains, strict=True))
        ends = [meeting(*lines[side], self.outer[side], (0, 1)) for side in (0, -1)]
        first, last = ((self.outer[side][0], ends[side][1]) for side in (0, -1))
        return (first, *(meeting(*before, *after) for before, after in pairwise(lines)), last)


def fit_chord(role: str, lumbers: tuple[Lumber, ...], outer: Line, field: str) -> Chord:
    chord = Chord(role, lumbers, outer)
    for (before, after), corner, inner in zip(pairwise(lumbers), outer[1:-1], chord.inner[1:-1], strict=True):
        if before.depth != after.depth and math.dist(corner, inner) > LONGEST_MITRE * max(before.depth, after.depth):
            raise refusal(field, f"{before.name} and {after.name} cannot be mitred at x = {corner[0]:.0f}")
    for lumber, (a, b) in zip(lumbers, pairwise(chord.inner), strict=True):
        if b[0] - a[0] < 25:
            raise refusal(field, f"two corners of the {role} edge are too close for {lumber.name}")
    return chord
