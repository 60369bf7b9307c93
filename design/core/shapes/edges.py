"""A custom outline's edges, freed of the rounding and stray points that other programs leave in them."""

import math
from itertools import pairwise

from ..errors import refusal
from ..geometry import Point, cross, heading, meeting, minus, point_at
from ..spec.quantities import SHORTEST_SPAN
from ..spec.shape import ROUNDING, Custom

Line = tuple[Point, ...]
SHORTEST_SEGMENT = 100.0
STEEPEST = 4.0
MOST_CORNERS = 30
STEP_RUN = 0.01
LONGEST_SEAT = 200.0
LARGEST_NICK = 6.4  # a segment too short to cut is left out if that moves the edge no further than this


def custom_edges(shape: Custom, top_depth: float) -> tuple[Line, Line]:
    top, bottom = _edge(shape.top, "top"), _edge(shape.bottom, "bottom")
    span = bottom[-1][0]
    if span < SHORTEST_SPAN:
        raise refusal("shape.bottom", f"must span at least {SHORTEST_SPAN} mm")
    if abs(top[-1][0] - span) > ROUNDING:
        raise refusal("shape.top", f"must end at x = {span:g}, as the bottom does; overhangs are given apart")
    top = _on_full_heels((*top[:-1], point_at(top, span)), bottom, top_depth)
    # Corners that were meant to be one above the other take one plumb web.
    bottom = tuple((next((over for over, _ in top if abs(over - x) <= ROUNDING), x), y) for x, y in bottom)
    top, bottom = _with_steps_opened(top), _with_steps_opened(bottom)
    for x, _ in (*top, *bottom):
        if point_at(top, x)[1] <= point_at(bottom, x)[1]:
            raise refusal("shape.top", f"must be above the bottom edge, but at x = {x:g} it is not")
    return top, bottom


def _edge(given: Line, role: str) -> Line:
    field = f"shape.{role}"
    if abs(given[0][0]) > ROUNDING:
        raise refusal(f"{field}[0]", "must start at x = 0")
    for index, (before, point) in enumerate(pairwise(given), 1):
        if point[0] < before[0] - ROUNDING:
            raise refusal(f"{field}[{index}]", "must be right of the point before")
    points = _without_ends(given, role)
    if role == "bottom" and abs(points[0][1]) > ROUNDING:
        raise refusal(f"{field}[0]", "must be [0, 0]: heights are measured from there")
    start = (0.0, points[0][1] if role == "top" else 0.0)
    corners = _without_nicks(_plumbed(_corners((start, *points[1:]))))
    for number, ((x0, y0), (x1, y1)) in enumerate(pairwise(corners)):
        if x0 == x1 and 0 < number < len(corners) - 2 and corners[number - 1][0] < x0:
            continue
        at = f"{field}[{min(range(len(given)), key=lambda index: math.dist(given[index], (x1, y1)))}]"
        if role == "bottom" and any(
            _is_seat(corners, side) and number == side % (len(corners) - 1) for side in (0, -1)
        ):
            continue
        if x1 - x0 < SHORTEST_SEGMENT:
            raise refusal(at, f"must be at least {SHORTEST_SEGMENT:g} mm right of the corner before, or plumb with it")
        if abs(y1 - y0) > STEEPEST * (x1 - x0):
            raise refusal(at, f"makes a slope steeper than {STEEPEST * 12:g}/12")
    if len(corners) > MOST_CORNERS:
        raise refusal(field, f"has {len(corners)} corners; the limit is {MOST_CORNERS}")
    return _levelled(corners)


def _is_seat(bottom: Line, side: int) -> bool:
    """Whether this end is a short level run, cut into a chord that rises from it."""
    if len(bottom) < 3:
        return False
    end, corner, beyond = (bottom[::-1] if side else bottom)[:3]
    rises = 0 < beyond[1] - corner[1] <= abs(beyond[0] - corner[0])
    return abs(corner[1] - end[1]) <= ROUNDING and abs(corner[0] - end[0]) <= LONGEST_SEAT and rises


def without_seats(bottom: Line) -> Line:
    """The bottom chord's edge before any level seat is cut into its ends."""
    if _is_seat(bottom, 0):
        bottom = (point_at(bottom[1:3], bottom[0][0]), *bottom[2:])
    if _is_seat(bottom, -1):
        bottom = (*bottom[:-2], point_at(bottom[-3:-1], bottom[-1][0]))
    return bottom


def _without_ends(points: Line, role: str) -> Line:
    """An edge that was traced round the truss also runs up its plumb ends."""
    left = [point for point in points if point[0] <= points[0][0] + ROUNDING]
    right = [point for point in points if point[0] >= points[-1][0] - ROUNDING]
    if len(left) + len(right) > len(points):
        raise refusal(f"shape.{role}", f"must span at least {SHORTEST_SPAN} mm")
    outermost = max if role == "top" else min
    first, last = (outermost(end, key=lambda point: point[1]) for end in (left, right))
    return first, *points[len(left) : -len(right)], (points[-1][0], last[1])


def _off_line(point: Point, start: Point, end: Point) -> float:
    return math.dist(point, start) if start == end else abs(cross(heading(start, end), minus(point, start)))


def _corners(points: Line) -> Line:
    """Douglas and Peucker's simplification: no point left out is further than rounding from what remains."""
    offsets = [_off_line(point, points[0], points[-1]) for point in points[1:-1]]
    if max(offsets, default=0) <= ROUNDING:
        return points[0], points[-1]
    furthest = 1 + offsets.index(max(offsets))
    corners = [*_corners(points[: furthest + 1])[:-1], *_corners(points[furthest:])]
    # A level run ties for furthest, so the split may have fallen in the middle of one.
    at = corners.index(points[furthest])
    run = points[points.index(corners[at - 1]) : points.index(corners[at + 1]) + 1]
    if all(_off_line(point, run[0], run[-1]) <= ROUNDING for point in run):
        del corners[at]
    return tuple(corners)


def _without_nicks(corners: Line) -> Line:
    for index, (a, b) in enumerate(pairwise(corners)):
        if b[0] - a[0] < SHORTEST_SEGMENT and len(corners) > 2:
            before, after = corners[:index], corners[index + 2 :]
            for merged in _mergers(before, a, b, after):
                line = (*before, merged, *after)
                if all(p[0] <= q[0] for p, q in pairwise(line)) and _moved(line, a, b, merged) <= LARGEST_NICK:
                    return _without_nicks(_corners(line))
    return corners


def _mergers(before: Line, a: Point, b: Point, after: Line) -> list[Point]:
    """Single points that could stand for the short segment from a to b, best first."""
    if not before or not after:
        return [b if before else a]
    leading, trailing = heading(before[-1], a), heading(b, after[0])
    crossing = [meeting(a, leading, b, trailing)] if abs(cross(leading, trailing)) > 1e-6 else []
    return [*(point for point in crossing if a[0] - ROUNDING <= point[0] <= b[0] + ROUNDING), a, b]


def _moved(line: Line, a: Point, b: Point, merged: Point) -> float:
    return max(_off_line(merged, a, b), *(abs(point_at(line, x)[1] - y) for x, y in (a, b)))


def _plumbed(corners: Line) -> Line:
    kept = [corners[0]]
    for x, y in corners[1:]:
        kept.append((kept[-1][0] if x - kept[-1][0] <= ROUNDING else x, y))
    return tuple(kept)


def _with_steps_opened(corners: Line) -> Line:
    """Leans each plumb step a hair, so that an edge has one height at every x."""
    points = list(corners)
    for index, (a, b) in enumerate(pairwise(corners)):
        if a[0] == b[0]:
            points[index : index + 2] = (a[0] - STEP_RUN / 2, a[1]), (b[0] + STEP_RUN / 2, b[1])
    return tuple(points)


def _levelled(corners: Line) -> Line:
    kept = [corners[0]]
    for x, y in corners[1:]:
        kept.append((x, kept[-1][1] if abs(y - kept[-1][1]) <= ROUNDING else y))
    return tuple(kept)


def _on_full_heels(top: Line, bottom: Line, depth: float) -> Line:
    """A heel with no butt cut may have been rounded to just under its top chord's plumb depth."""
    points = list(top)
    for end, inner in ((0, 1), (-1, -2)):
        x, y = top[end]
        least = bottom[end][1] + depth / abs(heading(top[end], top[inner])[0])
        if 0 < least - y <= ROUNDING:
            points[end] = x, least + 0.01
    return tuple(points)
