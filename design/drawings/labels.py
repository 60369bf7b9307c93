"""Puts each label in the best free place: clear of the drawing, of other labels and of their leader lines."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import islice, product
from typing import NamedTuple

import numpy as np
import shapely

from design.core.geometry import Point, degrees_of, dot, left_of, midpoint, step

from . import svg

CLEARANCE = 1.1
# Further than this from what it names, a label gets a leader line.
NEAR = 6.0
_RINGS = (2, 4, 6, 9, 12, 16, 20, 25, 31, 38, 46)
COMPASS = [(math.cos(n * math.pi / 12), math.sin(n * math.pi / 12)) for n in range(24)]
_CORNERS = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) / 2
_BATCH = 48


class Label(NamedTuple):
    markup: str  # centred on the origin
    width: float
    height: float

    @classmethod
    def of(cls, words: str, size: float = svg.TEXT_SIZE, bold: bool = False, **attributes: object) -> "Label":
        return cls(
            svg.text(words, (0, 0), size, bold, "middle", **attributes), svg.text_width(words, size, bold), size * 0.9
        )

    def above(self, other: "Label", gap: float = 0.8) -> "Label":
        markup = self.at((0, -(other.height + gap) / 2)) + other.at((0, (self.height + gap) / 2))
        return Label(markup, max(self.width, other.width), self.height + gap + other.height)

    def before(self, other: "Label", gap: float = 2.0) -> "Label":
        markup = self.at((-(other.width + gap) / 2, 0)) + other.at(((self.width + gap) / 2, 0))
        return Label(markup, self.width + gap + other.width, max(self.height, other.height))

    def on_ground(self, fill: str) -> "Label":
        width, height = self.width + 2, self.height + 2
        ground = svg.element("rect", x=-width / 2, y=-height / 2, width=width, height=height, fill=fill)
        return self._replace(markup=ground + self.markup)

    def at(self, centre: Point, angle: float = 0.0) -> str:
        turn = f" rotate({svg.number(angle)})" if angle else ""
        return svg.group([self.markup], transform=f"translate({svg.number(centre[0])} {svg.number(centre[1])}){turn}")


class Spot(NamedTuple):
    centre: Point
    angle: float = 0.0
    leader_to: Point | None = None


def around(label: Label, anchor: Point, toward: Point, radius: float = 0.0, near: float = NEAR) -> Iterator[Spot]:
    """Places round a thing of this radius, the nearest and those on its `toward` side first."""
    for gap, way in _nearest_first(toward):
        to_edge = min(label.width / max(abs(way[0]), 1e-9), label.height / max(abs(way[1]), 1e-9)) / 2
        yield Spot(step(anchor, way, radius + gap + to_edge), leader_to=anchor if gap > near else None)


@lru_cache(maxsize=32)
def _nearest_first(toward: Point) -> list[tuple[float, Point]]:
    return sorted(product(_RINGS, COMPASS), key=lambda choice: choice[0] + 6 * (1 - dot(choice[1], toward)))


def beside(label: Label, start: Point, end: Point, depth: float, toward: Point) -> Iterator[Spot]:
    """Places lying along a bar of this depth, from its middle outwards."""
    length = math.dist(start, end) or 1.0
    along = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    normal = left_of(along)
    # Never upside down, and an upright one reads from the right.
    angle = (degrees_of(along) + 90.5) % 180 - 90.5
    offset = (depth + label.height) / 2 + CLEARANCE + 0.4
    for side in (1, -1) if dot(normal, toward) >= 0 else (-1, 1):
        for share in (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74):
            yield Spot(step(step(start, along, share * length), normal, side * offset), angle)


def pointing_at(label: Label, start: Point, end: Point, depth: float, toward: Point) -> Iterator[Spot]:
    """Level places with a leader to the middle of a bar."""
    return around(label, midpoint(start, end), toward, depth / 2, near=0)


class Placer:
    def __init__(self, ink: str) -> None:
        self.ink = ink
        self.left_out = self.leaders = 0
        self._drawn: list[shapely.Geometry] = []
        self._labels: list[shapely.Geometry] = []
        self._dividers: list[shapely.Geometry] = []

    def copy(self) -> "Placer":
        """For a set of labels that is shown in place of another."""
        twin = Placer(self.ink)
        twin._drawn, twin._labels = [*self._drawn], [*self._labels]
        return twin

    def keep_off(self, points: Sequence[Point]) -> None:
        """A polygon, or a line if there are two points."""
        self._drawn.append(shapely.Polygon(points) if len(points) > 2 else shapely.LineString(points))

    def divide(self, line: Sequence[Point]) -> None:
        """Neither a label nor its leader may cross this line, which is no part of the drawing's extent."""
        self._dividers.append(shapely.LineString(line))

    @property
    def extent(self) -> svg.Box:
        left, top, right, bottom = shapely.total_bounds([*self._drawn, *self._labels]).tolist()
        return left, top, right, bottom

    def place(self, label: Label, spots: Iterable[Spot]) -> str:
        """The label's markup at the first spot that is free, or nothing if none is: a crowd of labels names nothing."""
        if spot := self.first_free(label, spots):
            return self._put(label, spot)
        self.left_out += 1
        return ""

    def first_free(self, label: Label, spots: Iterable[Spot]) -> Spot | None:
        uncrossed = [*self._labels, *self._dividers]
        taken, labels = shapely.STRtree([*self._drawn, *uncrossed]), shapely.STRtree(uncrossed)
        remaining = iter(spots)
        while batch := list(islice(remaining, _BATCH)):
            blocked = set(taken.query(_boxes(label, batch, CLEARANCE), predicate="intersects")[0].tolist())
            for spot in (spot for index, spot in enumerate(batch) if index not in blocked):
                leader = _leader(label, spot)
                if leader is None or not labels.query(leader, predicate="intersects").size:
                    return spot
        return None

    def broken_line(self, start: Point, end: Point) -> list[list[Point]]:
        """The parts of a line that stay clear of all that is drawn."""
        whole: shapely.Geometry = shapely.LineString([start, end])
        tree = shapely.STRtree([*self._drawn, *self._labels])
        near = tree.geometries[tree.query(whole, predicate="dwithin", distance=CLEARANCE)]
        if near.size:
            whole = shapely.difference(whole, shapely.union_all(shapely.buffer(near, CLEARANCE, quad_segs=1)))
        return [_points(part) for part in shapely.get_parts(whole) if part.length > 2]

    def _put(self, label: Label, spot: Spot) -> str:
        self._labels.append(_boxes(label, [spot], 0)[0])
        markup = label.at(spot.centre, spot.angle)
        if (leader := _leader(label, spot)) is None:
            return markup
        self._drawn.append(leader)
        self.leaders += 1
        return svg.line(*_points(leader), stroke=self.ink, stroke_width=0.3) + markup


def _padded(label: Label, margin: float) -> Point:
    """Words side by side need more room than words above each other, or they read as one."""
    return label.width + 3 * margin, label.height + 2 * margin


def _boxes(label: Label, spots: Sequence[Spot], margin: float) -> np.ndarray:
    x, y = (_CORNERS * _padded(label, margin)).T
    angles = np.radians([spot.angle for spot in spots])[:, None]
    cos, sin = np.cos(angles), np.sin(angles)
    corners = np.stack([x * cos - y * sin, x * sin + y * cos], axis=-1)
    return np.asarray(shapely.polygons(corners + np.array([spot.centre for spot in spots])[:, None]))


def _leader(label: Label, spot: Spot) -> shapely.Geometry | None:
    if spot.leader_to is None:
        return None
    leader = shapely.LineString([spot.centre, spot.leader_to]).difference(_boxes(label, [spot], 0.4)[0])
    return None if leader.is_empty else leader


def _points(line: shapely.Geometry) -> list[Point]:
    return [(x, y) for x, y in shapely.get_coordinates(line).tolist()]
