"""Plane geometry on plain tuples. Polygons run anticlockwise."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

Point = tuple[float, float]
Polygon = tuple[Point, ...]
Segment = tuple[Point, Point]
TINY = 1e-6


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
    return scaled(minus(end, start), 1 / math.dist(start, end))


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
    return zip(polygon, (*polygon[1:], *polygon[:1]), strict=True)


def area(polygon: Sequence[Point]) -> float:
    """Positive for an anticlockwise polygon."""
    return sum(cross(a, b) for a, b in edges(polygon)) / 2


def is_convex(polygon: Polygon) -> bool:
    sides = [heading(a, b) for a, b in edges(polygon)]
    return all(cross(a, b) > -TINY for a, b in edges(sides))


def extent(points: Sequence[Point], direction: Point) -> tuple[float, float]:
    along = [dot(point, direction) for point in points]
    return min(along), max(along)


def clipped(polygon: Polygon, *planes: HalfPlane) -> Polygon:
    """The part of a convex polygon inside every half-plane; empty if there is none."""
    for normal, limit in planes:
        kept: list[Point] = []
        for a, b in edges(polygon):
            over_a, over_b = dot(normal, a) - limit, dot(normal, b) - limit
            if over_a <= TINY:
                kept.append(a)
            if min(over_a, over_b) < -TINY and max(over_a, over_b) > TINY:
                kept.append(step(a, minus(b, a), over_a / (over_a - over_b)))
        polygon = tuple(kept)
    return polygon if len(polygon) > 2 else ()


def distance_to(polygon: Polygon, point: Point) -> float:
    """From a point to the polygon's boundary."""
    nearest = math.inf
    for a, b in edges(polygon):
        side = minus(b, a)
        share = min(1.0, max(0.0, dot(minus(point, a), side) / dot(side, side)))
        nearest = min(nearest, math.dist(point, step(a, side, share)))
    return nearest


def shared_edges(one: Polygon, other: Polygon) -> list[Segment]:
    """Where two polygons touch along a line, each running the way that `one` does."""
    found = []
    for a, b in edges(one):
        along, length = heading(a, b), math.dist(a, b)
        for c, d in edges(other):
            if abs(cross(along, minus(c, a))) < 1e-3 and abs(cross(along, minus(d, a))) < 1e-3:
                start, end = max(0.0, dot(along, minus(d, a))), min(length, dot(along, minus(c, a)))
                if end - start > 0.01:
                    found.append((step(a, along, start), step(a, along, end)))
    return found


def segment_at(line: Sequence[Point], x: float) -> int:
    """The index of the segment over x in a line that runs left to right; the end ones extend outwards."""
    return bisect_right(line, x, 1, len(line) - 1, key=lambda point: point[0]) - 1


def point_at(line: Sequence[Point], x: float) -> Point:
    index = segment_at(line, x)
    (x0, y0), (x1, y1) = line[index], line[index + 1]
    return x, y0 + (y1 - y0) * (x - x0) / (x1 - x0)
