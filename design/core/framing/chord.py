"""One chord's outer, centre and inner lines."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

from ..errors import refusal
from ..geometry import (
    HalfPlane,
    Point,
    cross,
    dot,
    heading,
    left_of,
    meeting,
    minus,
    point_at,
    scaled,
    segment_at,
    step,
)
from ..lumber import Lumber
from ..shapes.outline import ROUNDING

Line = tuple[Point, ...]
LONGEST_MITRE = 3.0  # depths
LAP = 304.8
SHORTEST_STEP = 150.0  # for a plate at each of its corners


@dataclass(frozen=True)
class Chord:
    """A whole chord from x = 0 to the span. Its pitch breaks are mitred, so a symmetric peak is plumb."""

    role: str
    lumbers: tuple[Lumber, ...]  # one for each slope
    outer: Line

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

    @cached_property
    def steps(self) -> tuple[int, ...]:
        """The plumb segments."""
        return tuple(n for n, (a, b) in enumerate(pairwise(self.outer)) if b[0] - a[0] < 1)

    @cached_property
    def laps(self) -> tuple[int, ...]:
        """The steps of just the chord's depth. There one piece lies along the next, and no upright piece is cut."""
        return tuple(n for n in self.steps if abs(self.lap_error(n)) <= ROUNDING and self._parallel_across(n))

    def outer_side(self, step_at: int) -> int:
        """The segment beside a step that lies further out."""
        return step_at + 1 if self.is_reentrant(step_at) else step_at - 1

    def lap_error(self, step_at: int) -> float:
        outer = self.outer_side(step_at)
        return math.dist(*self.outer[step_at : step_at + 2]) - self.lumbers[outer].depth / self.grains[outer][0]

    def _parallel_across(self, step_at: int) -> bool:
        return abs(cross(self.grains[step_at - 1], self.grains[step_at + 1])) < 2e-3

    def lap_middle(self, lap: int) -> Point:
        """On the inner edge, where webs land."""
        inner = 2 * lap - self.outer_side(lap)
        return point_at(self.inner[inner : inner + 2], self.centre[lap][0])

    def distance_along(self, point: Point) -> float:
        """From the left end of the inner edge to a point on it."""
        on = (
            n for n in self.steps if abs(point[0] - self.inner[n][0]) < 1 and _is_beside(self.inner[n : n + 2], point)
        )
        segment = next(on, segment_at(self.inner, point[0]))
        return self._distances[segment] + dot(minus(point, self.inner[segment]), self.grains[segment])

    @cached_property
    def _distances(self) -> tuple[float, ...]:
        return (0.0, *accumulate(math.dist(a, b) for a, b in pairwise(self.inner)))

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
        depths = (LAP if n in self.laps else lumber.depth for n, lumber in enumerate(self.lumbers))
        starts = [step(self.outer[n], self.inward(n), share * depth) for n, depth in enumerate(depths)]
        lines = list(zip(starts, self.grains, strict=True))
        ends = [meeting(*lines[side], self.outer[side], (0, 1)) for side in (0, -1)]
        first, last = ((self.outer[side][0], ends[side][1]) for side in (0, -1))
        return (first, *(meeting(*before, *after) for before, after in pairwise(lines)), last)


def _is_beside(plumb: Line, point: Point) -> bool:
    return min(plumb[0][1], plumb[1][1]) + 1e-3 < point[1] < max(plumb[0][1], plumb[1][1]) - 1e-3


def fit_chord(role: str, lumbers: tuple[Lumber, ...], outer: Line, field: str) -> Chord:
    chord = Chord(role, lumbers, outer)
    for lap in chord.laps:
        chord = _with_tight_lap(chord, lap)
    for n in (n for n in chord.steps if n not in chord.laps):
        if (height := math.dist(*outer[n : n + 2])) < SHORTEST_STEP:
            cause = f"the step at x = {outer[n][0]:.0f} is {height:.0f} mm: make it {SHORTEST_STEP:g} mm or more, or"
            raise refusal(field, f"{cause} the chord's own depth, {height - chord.lap_error(n):.0f} mm, to be lapped")
    for vertex, (before, after) in enumerate(pairwise(lumbers), 1):
        mitre, lapped = math.dist(chord.outer[vertex], chord.inner[vertex]), {vertex - 1, vertex} & {*chord.laps}
        if before.depth != after.depth and not lapped and mitre > LONGEST_MITRE * max(before.depth, after.depth):
            raise refusal(field, f"{before.name} and {after.name} cannot be mitred at x = {outer[vertex][0]:.0f}")
    for lumber, grain, (a, b) in zip(lumbers, chord.grains, pairwise(chord.inner), strict=True):
        if dot(minus(b, a), grain) < 25:
            raise refusal(field, f"two corners of the {role} edge are too close for {lumber.name}")
    return chord


def _with_tight_lap(chord: Chord, lap: int) -> Chord:
    """Takes up the rounding of a typed outline by moving the run to the right of the lap."""
    points, grain = list(chord.outer), chord.grains[lap - 1]
    inward, outer = chord.inward(lap - 1), chord.outer_side(lap)
    edge = step(points[lap], inward, chord.lumbers[outer].depth * (1 if outer < lap else -1))
    points[lap + 1] = meeting(edge, grain, points[lap + 1], (0, 1))
    run = points[lap + 2][0] - points[lap + 1][0]
    points[lap + 2] = points[lap + 2][0], points[lap + 1][1] + run * grain[1] / grain[0]
    return Chord(chord.role, chord.lumbers, tuple(points))
