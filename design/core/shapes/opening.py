"""The space between the chords, and the lines that webs take across it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ..geometry import Point, cross, dot, heading, minus, point_at, scaled, segment_at

CHORDS = ("top", "bottom")
SAME_PLACE = 2.0  # lengths typed in sixteenths may differ by this much


class WebLine(NamedTuple):
    top: float
    bottom: float


Layout = tuple[WebLine, ...]


class HeavyLoad(NamedTuple):
    chord: str
    at: float | None  # None if it is spread along the chord
    force: float


class Run(NamedTuple):
    """How a web lies between the chords' inner edges. Angles are in degrees."""

    length: float
    direction: float  # from its foot
    sharpest: float  # against either chord; 0 if it would graze a corner
    head: Point
    foot: Point


@dataclass(frozen=True)
class Opening:
    """The space for webs. It starts where a heel's chords part, or else at the very end."""

    top: tuple[Point, ...]
    bottom: tuple[Point, ...]
    top_inner: tuple[Point, ...]
    bottom_inner: tuple[Point, ...]
    start: float
    end: float
    web_depth: float
    supports: tuple[float, ...]  # the centre of each bearing, or both ends of a continuous one
    longest_web: float  # that the stock allows
    carried: tuple[tuple[float, float], ...] = ()  # by continuous bearings
    posts: tuple[float, ...] = ()  # knee walls and chase verticals, which the framing adds
    voids: tuple[tuple[float, float], ...] = ()
    open_ends: tuple[bool, bool] = (False, False)
    hung_ends: tuple[bool, bool] = (False, False)  # on a top chord bearing
    loads: tuple[HeavyLoad, ...] = ()
    studs: float | None = None
    on_flat: bool = False
    _runs: dict[WebLine, Run] = field(default_factory=dict, compare=False, repr=False, init=False)

    @property
    def span(self) -> float:
        return self.bottom[-1][0]

    @property
    def peak(self) -> float | None:
        """Where a gable or a single slope is highest; None for any other top."""
        heights = [y for _, y in self.top]
        if len(heights) == 3 and heights[0] < heights[1] > heights[2]:
            return self.top[1][0]
        if len(heights) == 2 and abs(heights[1] - heights[0]) > self.span / 12:
            return self.end if heights[1] > heights[0] else self.start
        return None

    @cached_property
    def uprights(self) -> tuple[float, ...]:
        """Where the framing puts a vertical of its own."""
        ends = zip((self.start, self.end), self.open_ends, strict=True)
        return tuple(sorted([*(x for x, is_open in ends if not is_open and not 0 < x < self.span), *self.posts]))

    @cached_property
    def bays(self) -> tuple[tuple[float, float], ...]:
        """The stretches to fill with webs, from left to right."""
        stretches = pairwise([self.start, *sorted(self.posts), self.end])
        return tuple((a, b) for a, b in stretches if not any(low < (a + b) / 2 < high for low, high in self.voids))

    @cached_property
    def is_symmetric(self) -> bool:
        """In all but its loads."""
        edges = all(
            self.mirrors([x for x, _ in edge])
            and all(abs(a[1] - b[1]) <= SAME_PLACE for a, b in zip(edge, edge[::-1], strict=True))
            for edge in (self.top, self.bottom)
        )
        # Bearings of unequal width at the two ends make no difference to the webs.
        inner = [x for x in self.supports if self.start + self.web_depth < x < self.end - self.web_depth]
        ends = self.open_ends[0] == self.open_ends[1] and self.hung_ends[0] == self.hung_ends[1]
        return edges and ends and all(map(self.mirrors, (inner, self.posts, (self.start, self.end))))

    @property
    def is_fully_carried(self) -> bool:
        return any(left <= self.start + 150 and right >= self.end - 150 for left, right in self.carried)

    def mirrors(self, xs: Sequence[float]) -> bool:
        ordered = sorted(xs)
        return all(abs(a + b - self.span) <= SAME_PLACE for a, b in zip(ordered, ordered[::-1], strict=True))

    def breaks(self, chord: str) -> list[float]:
        return [x for x, _ in (self.top if chord == "top" else self.bottom)[1:-1]]

    def inside_corners(self, chord: str) -> list[float]:
        """A plumb step is two breaks a hair apart. Of each pair, this is the one that no vertical can reach."""
        edge, side = (self.top, 1) if chord == "top" else (self.bottom, -1)
        return [max(ends, key=lambda end: side * end[1])[0] for ends in pairwise(edge) if ends[1][0] - ends[0][0] < 1]

    @cached_property
    def tallest(self) -> float:
        return max(map(self.height_at, (self.start, self.end, *self.breaks("top"))))

    def height_at(self, x: float) -> float:
        return point_at(self.top_inner, x)[1] - point_at(self.bottom_inner, x)[1]

    def run_of(self, web: WebLine) -> Run:
        if web not in self._runs:
            self._runs[web] = self._measured(web)
        return self._runs[web]

    def _measured(self, web: WebLine) -> Run:
        ends = [self._landing(chord, x, web.top == web.bottom) for chord, x in zip(CHORDS, web, strict=True)]
        head, foot = (point for _, point, _ in ends)
        length = math.dist(head, foot)
        if length < 1:
            return Run(0.0, 90.0, 0.0, head, foot)
        up = heading(foot, head)
        # Each is measured anticlockwise from the chord on one hand to the web, and on to the chord on the other.
        (left, _, right), (before, _, after) = ends
        fans = (
            (heading(head, left), scaled(up, -1), heading(head, right)),
            (heading(foot, after), up, heading(foot, before)),
        )
        sharpest = min(max(0.0, min(_turn(one, way), _turn(one, other) - _turn(one, way))) for one, way, other in fans)
        for edge, side in ((self.top_inner, 1), (self.bottom_inner, -1)):
            for corner in edge[1:-1]:
                between = min(head[0], foot[0]) + 1 < corner[0] < max(head[0], foot[0]) - 1
                if (
                    between
                    and side * math.copysign(1, up[0]) * cross(up, minus(corner, foot)) < self.web_depth / 2 + 15
                ):
                    sharpest = 0.0
        return Run(length, _turn((0, -1), up) - 90, sharpest, head, foot)

    def _landing(self, chord: str, x: float, plumb: bool) -> tuple[Point, Point, Point]:
        """Where a web meets the chord's inner edge, between the points of that edge on either hand."""
        outer, inner = (self.top, self.top_inner) if chord == "top" else (self.bottom, self.bottom_inner)
        apart, vertex = min((abs(at - x), index) for index, (at, _) in enumerate(outer))
        if apart <= SAME_PLACE and 0 < vertex < len(outer) - 1:
            before, corner, after = inner[vertex - 1 : vertex + 2]
            if x in self.inside_corners(chord) or not plumb:
                return before, corner, after
            return before, (x, corner[1]), after
        (x0, y0), (x1, y1) = inner[(index := segment_at(inner, x)) : index + 2]
        return (x0 - (x1 - x0), y0 - (y1 - y0)), point_at(inner, x), (x1 + (x1 - x0), y1 + (y1 - y0))


def _turn(start: Point, end: Point) -> float:
    """Anticlockwise, from 0 to 360."""
    return math.degrees(math.atan2(cross(start, end), dot(start, end))) % 360
