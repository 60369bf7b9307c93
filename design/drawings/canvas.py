"""A drawing in progress: its scale, its inks, and the room that is taken."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from design.core.geometry import Point, Polygon, Segment

from .labels import Placer
from .svg import Box

Data = Mapping[str, Any]  # a result, a preview, or a part of one
POINTS_PER_MM = 72 / 25.4
_PLUMB = 0.1
UP, DOWN = (0.0, -1.0), (0.0, 1.0)


class Inks(NamedTuple):
    text: str
    faint: str
    edge: str
    chord: str
    web: str
    stud: str
    plate: str
    plate_opacity: float
    bearing: str


PAPER = Inks(
    "#000", "#777", edge="#000", chord="#fff", web="#fff", stud="#fff", plate="#555", plate_opacity=0.35, bearing="#fff"
)
SCREEN = Inks(
    text="#1c2630",
    faint="#a3aeb9",
    edge="#5d4a2c",
    chord="#e9cf9f",
    web="#f5e6c6",
    stud="#fbf5e8",
    plate="#c3ccd4",
    plate_opacity=0.85,
    bearing="#dde2e7",
)


class Canvas:
    def __init__(self, scale: float, inks: Inks) -> None:
        """`scale` is points of paper for each mm of truss."""
        self.scale, self.inks = scale, inks
        self.placer = Placer(inks.text)

    @classmethod
    def fitting(cls, truss: Data, width: float, height: float, inks: Inks = SCREEN) -> "Canvas":
        across, up = size_of(truss)
        return cls(min(width / across, height / up), inks)

    def point(self, at: Sequence[float]) -> Point:
        return at[0] * self.scale, -at[1] * self.scale

    def points(self, points: Iterable[Sequence[float]]) -> Polygon:
        return tuple(map(self.point, points))

    def occupy(self, points: Iterable[Sequence[float]]) -> Polygon:
        """The shape on paper, which labels keep off from now on."""
        on_paper = self.points(points)
        self.placer.keep_off(on_paper)
        return on_paper

    def box(self, margin: float = 2.0, least_width: float = 0.0) -> Box:
        left, top, right, bottom = self.placer.extent
        side = max(margin, (least_width - (right - left)) / 2)
        return left - side, top - margin, right + side, bottom + margin


def size_of(truss: Data) -> tuple[float, float]:
    """The width and height of all its lumber."""
    xs, ys = zip(*(point for piece in truss["pieces"] for point in piece["outline"]), strict=True)
    return max(xs) - min(xs), max(ys) - min(ys)


def slopes_of(edge: Iterable[Sequence[float]]) -> list[Segment]:
    """A chord's straight stretches, without its plumb steps."""
    return [(start, end) for start, end in pairwise(polygon_of(edge)) if end[0] - start[0] > _PLUMB]


def polygon_of(points: Iterable[Sequence[float]]) -> Polygon:
    return tuple((x, y) for x, y in points)
