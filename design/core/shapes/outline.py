"""The general outline that every shape becomes."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ..errors import refusal
from ..geometry import Point, point_at
from ..spec import Bearing
from ..spec.quantities import SHORTEST_SPAN, TALLEST
from ..spec.shape import Common, Custom, Mono, Shape

SHORTEST_SEGMENT = 100.0
STEEPEST = 4.0
USUAL_BUTT_CUT = 6.35
ROUNDING = 2.0  # a length typed in sixteenths may miss its mark by this much


class Room(NamedTuple):
    """An attic room: the knee walls' faces, and the underside of the collar."""

    left: float
    right: float
    ceiling: float


@dataclass(frozen=True)
class Outline:
    """The outer edges of both chords, left to right and without overhangs."""

    top: tuple[Point, ...]
    bottom: tuple[Point, ...]
    overhang: tuple[float, float]
    open_ends: tuple[bool, bool] = (False, False)  # no end vertical: each chord ends on its own bearing
    room: Room | None = None
    chase: tuple[float, float] | None = None  # clear between its verticals
    studs: float | None = None  # their spacing
    on_flat: bool = False
    floor: bool = False
    purlined: tuple[float, float] | None = None  # a level stretch of top chord under a pitched roof
    bearings: tuple[Bearing, ...] = ()  # used if the truss file gives none

    @property
    def span(self) -> float:
        return self.bottom[-1][0]

    @property
    def height(self) -> float:
        return max(y for _, y in self.top) - min(y for _, y in self.bottom)

    @property
    def heel_heights(self) -> tuple[float, float]:
        return self.top[0][1] - self.bottom[0][1], self.top[-1][1] - self.bottom[-1][1]

    @property
    def top_slopes(self) -> tuple[float, ...]:
        return tuple((y1 - y0) / (x1 - x0) for (x0, y0), (x1, y1) in pairwise(self.top))

    @property
    def is_bowstring(self) -> bool:
        """More facets than a gambrel has, each falling away from the last."""
        slopes = self.top_slopes
        return len(slopes) > 4 and all(after < before for before, after in pairwise(slopes))


def outline_of(shape: Shape, top_depth: float) -> Outline:
    """A named shape's heel height follows from its butt cut, and so from the top chord's depth."""
    if isinstance(shape, Custom):
        outline = _custom(shape)
    elif shape.heel and shape.butt_cut is not None:
        raise refusal("shape.butt_cut", "give a heel height or a butt cut, not both: each sets the other")
    else:
        top = _common_top(shape, top_depth) if isinstance(shape, Common) else _mono_top(shape, top_depth)
        outline = Outline(top, ((0.0, 0.0), (shape.span, 0.0)), shape.overhang)
    if outline.height > TALLEST:
        field = "shape.top" if isinstance(shape, Custom) else "shape.pitch"
        raise refusal(field, f"makes the truss {outline.height:.0f} mm tall; the limit is {TALLEST} mm")
    return outline


def _standard_heel(pitch: float, butt_cut: float | None, top_depth: float) -> float:
    return (USUAL_BUTT_CUT if butt_cut is None else butt_cut) + top_depth / math.cos(math.radians(pitch))


def _common_top(shape: Common, top_depth: float) -> tuple[Point, ...]:
    left, right = shape.heel or (_standard_heel(pitch, shape.butt_cut, top_depth) for pitch in shape.pitch)
    rise, fall = (math.tan(math.radians(pitch)) for pitch in shape.pitch)
    peak = (right - left + fall * shape.span) / (rise + fall)
    if not SHORTEST_SEGMENT <= peak <= shape.span - SHORTEST_SEGMENT:
        raise refusal("shape.heel" if shape.heel else "shape.pitch", "the two slopes do not meet within the span")
    return (0.0, left), (peak, left + rise * peak), (shape.span, right)


def _mono_top(shape: Mono, top_depth: float) -> tuple[Point, ...]:
    heel = shape.heel or _standard_heel(shape.pitch, shape.butt_cut, top_depth)
    return (0.0, heel), (shape.span, heel + math.tan(math.radians(shape.pitch)) * shape.span)


def _custom(shape: Custom) -> Outline:
    top, bottom = _edge(shape.top, "shape.top"), _edge(shape.bottom, "shape.bottom")
    span = bottom[-1][0]
    if bottom[0][1] != 0:
        raise refusal("shape.bottom[0]", "must be [0, 0]: heights are measured from there")
    if span < SHORTEST_SPAN:
        raise refusal("shape.bottom", f"must span at least {SHORTEST_SPAN} mm")
    if abs(top[-1][0] - span) > ROUNDING:
        raise refusal("shape.top", f"must end at x = {span:g}, as the bottom does; overhangs are given apart")
    top = (*top[:-1], point_at(top, span))
    for x, _ in (*top, *bottom):
        if point_at(top, x)[1] <= point_at(bottom, x)[1]:
            raise refusal("shape.top", f"must be above the bottom edge, but at x = {x:g} it is not")
    return Outline(top, bottom, shape.overhang)


def _edge(points: tuple[Point, ...], field: str) -> tuple[Point, ...]:
    if points[0][0] != 0:
        raise refusal(f"{field}[0]", "must start at x = 0")
    for index, ((x0, y0), (x1, y1)) in enumerate(pairwise(points), 1):
        if x1 - x0 < SHORTEST_SEGMENT:
            raise refusal(f"{field}[{index}]", f"must be at least {SHORTEST_SEGMENT:g} mm right of the point before")
        if abs(y1 - y0) > STEEPEST * (x1 - x0):
            raise refusal(f"{field}[{index}]", f"makes a slope steeper than {STEEPEST * 12:g}/12")
    corners = [points[0]]
    for point, following in pairwise(points[1:]):
        # A point on a straight run, to rounding, is no pitch break.
        if abs(point_at((corners[-1], following), point[0])[1] - point[1]) > ROUNDING / 2:
            corners.append(point)
    return (*corners, points[-1])
