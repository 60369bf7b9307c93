"""Cutting lumber down to what a picture shows. Shapely does it, because a notched piece is not convex."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from design.core.geometry import Point, Polygon


def areas_within(outline: Sequence[Point], window: Sequence[Point]) -> list[Polygon]:
    common = shapely.Polygon(outline).intersection(shapely.Polygon(window))
    return [_points(part)[:-1] for part in shapely.get_parts(common) if part.area > 1e-3]


def lines_within(line: Sequence[Point], window: Sequence[Point]) -> list[Polygon]:
    common = shapely.LineString(line).intersection(shapely.Polygon(window))
    return [_points(part) for part in shapely.get_parts(common) if part.length > 1e-3]


def inset(outline: Sequence[Point], distance: float) -> list[Polygon]:
    """Closed lines that run this far inside the outline."""
    inner = shapely.Polygon(outline).buffer(-distance, join_style="mitre")
    return [_points(part) for part in shapely.get_parts(inner) if not part.is_empty]


def closed(outline: Polygon) -> Polygon:
    return *outline, outline[0]


def rectangle(left: float, top: float, right: float, bottom: float) -> Polygon:
    return (left, top), (right, top), (right, bottom), (left, bottom)


def points_inside(outline: Sequence[Point], spacing: float, nearest_to: Point | None = None) -> Iterator[Point]:
    """A grid of places for a label, those nearest the given point (or the middle) first."""
    shape = shapely.Polygon(outline)
    left, top, right, bottom = shape.bounds
    x, y = nearest_to or (shape.centroid.x, shape.centroid.y)
    xs, ys = np.meshgrid(np.arange(left, right, spacing), np.arange(top, bottom, spacing))
    inside = shapely.contains_xy(shape, xs, ys)
    xs, ys = xs[inside], ys[inside]
    for index in np.argsort(np.hypot(xs - x, ys - y), kind="stable"):
        yield float(xs[index]), float(ys[index])


def _points(geometry: shapely.Geometry) -> Polygon:
    return tuple((x, y) for x, y in shapely.get_coordinates(geometry).tolist())
