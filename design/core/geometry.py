"""Plane geometry on plain tuples. Polygons run anticlockwise. The loops spell out their arithmetic, for speed."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from operator import itemgetter
from typing import NamedTuple

Point = tuple[float, float]
Polygon = tuple[Point, ...]
Segment = tuple[Point, Point]
TINY = 1e-6
_X = itemgetter(0)


class HalfPlane(NamedTuple):
    """The points p with normal . p <= limit; the normal is a unit vector."""

    normal: Point
    limit: float

    @classmethod
    def behind(cls, point: Point, normal: Point) -> "HalfPlane":
        return cls(normal, dot(normal, point))

    @classmethod
    def left_of_line(cls, start: Point, end: Point) -> "HalfPlane":
        return cls.behind(start, right_of(heading(start, end)))

    def moved_in(self, distance: float) -> "HalfPlane":
        return HalfPlane(self.normal, self.limit - distance)


def dot(a: Point, b: Point) -> float:
    return a[0] * b[0] + a[1] * b[1]


def cross(a: Point, b: Point) -> float:
    return a[0] * b[1] - a[1] * b[0]


def minus(a: Point, b: Point) -> Point:
    return a[0] - b[0], a[1] - b[1]


def step(point: Point, direction: Point, distance: float) -> Point:
    return point[0] + direction[0] * distance, point[1] + direction[1] * distance


def scaled(a: Point, factor: float) -> Point:
    return a[0] * factor, a[1] * factor


def midpoint(a: Point, b: Point) -> Point:
    return (a[0] + b[0]) / 2, (a[1] + b[1]) / 2


def heading(start: Point, end: Point) -> Point:
    share = 1 / math.dist(start, end)
    return (end[0] - start[0]) * share, (end[1] - start[1]) * share


def left_of(direction: Point) -> Point:
    return -direction[1], direction[0]


def right_of(direction: Point) -> Point:
    return direction[1], -direction[0]


def degrees_of(direction: Point) -> float:
    return math.degrees(math.atan2(direction[1], direction[0]))


def meeting(a: Point, along_a: Point, b: Point, along_b: Point) -> Point:
    """Where two lines that are not parallel cross."""
    return step(a, along_a, cross(minus(b, a), along_b) / cross(along_a, along_b))


def edges(polygon: Sequence[Point]) -> Iterator[Segment]:
    return pairwise((*polygon, *polygon[:1]))


def area(polygon: Sequence[Point]) -> float:
    """Positive for an anticlockwise polygon."""
    return sum([a[0] * b[1] - a[1] * b[0] for a, b in edges(polygon)]) / 2


def is_convex(polygon: Polygon) -> bool:
    sides = [heading(a, b) for a, b in edges(polygon)]
    return all(cross(a, b) > -TINY for a, b in edges(sides))


def extent(points: Sequence[Point], direction: Point) -> tuple[float, float]:
    dx, dy = direction
    along = [x * dx + y * dy for x, y in points]
    return min(along), max(along)


def clipped(polygon: Polygon, *planes: HalfPlane) -> Polygon:
    """The part of a convex polygon inside every half-plane; empty if there is none."""
    for (nx, ny), limit in planes:
        overs = [nx * x + ny * y - limit for x, y in polygon]
        if not overs or max(overs) <= TINY:
            continue
        kept: list[Point] = []
        for index, a in enumerate(polygon):
            after = index + 1 - len(polygon)
            over_a, over_b = overs[index], overs[after]
            if over_a <= TINY:
                kept.append(a)
            if (over_a < -TINY and over_b > TINY) or (over_b < -TINY and over_a > TINY):
                kept.append(step(a, minus(polygon[after], a), over_a / (over_a - over_b)))
        polygon = tuple(kept)
    return polygon if len(polygon) > 2 else ()


def distance_to(polygon: Polygon, point: Point) -> float:
    """From a point to the polygon's boundary."""
    (x, y), nearest = point, math.inf
    for (ax, ay), (bx, by) in edges(polygon):
        dx, dy = bx - ax, by - ay
        share = ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy)
        share = 0.0 if share < 0 else 1.0 if share > 1 else share
        if (far := math.hypot(ax + dx * share - x, ay + dy * share - y)) < nearest:
            nearest = far
    return nearest


def shared_edges(one: Polygon, other: Polygon) -> list[Segment]:
    """Where two polygons touch along a line, each running the way that `one` does."""
    found = []
    for a, b in edges(one):
        (ax, ay), length = a, math.dist(a, b)
        along = dx, dy = (b[0] - ax) * (1 / length), (b[1] - ay) * (1 / length)
        in_line = [-1e-3 < dx * (y - ay) - dy * (x - ax) < 1e-3 for x, y in other]
        for index, (c, d) in enumerate(edges(other)) if in_line.count(True) > 1 else ():
            if in_line[index] and in_line[index + 1 - len(other)]:
                start, end = max(0.0, dot(along, minus(d, a))), min(length, dot(along, minus(c, a)))
                if end - start > 0.01:
                    found.append((step(a, along, start), step(a, along, end)))
    return found


def segment_at(line: Sequence[Point], x: float) -> int:
    """The index of the segment over x in a line that runs left to right; the end ones extend outwards."""
    return bisect_right(line, x, 1, len(line) - 1, key=_X) - 1


def point_at(line: Sequence[Point], x: float) -> Point:
    index = segment_at(line, x)
    (x0, y0), (x1, y1) = line[index], line[index + 1]
    return x, y0 + (y1 - y0) * (x - x0) / (x1 - x0)
