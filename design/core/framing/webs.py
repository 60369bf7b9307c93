"""Webs cut to the chords and to each other."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations, pairwise

import shapely

from ..geometry import (
    TINY,
    HalfPlane,
    Point,
    Polygon,
    area,
    clipped,
    cross,
    dot,
    edges,
    extent,
    heading,
    is_convex,
    left_of,
    midpoint,
    minus,
    right_of,
    scaled,
    segment_at,
    step,
)
from ..shapes.patterns import Layout
from .aiming import ROLES, FittedWeb, LumberIn, aimed_webs, void_posts, voids_of
from .chords import Chords
from .landings import Landing, as_cut, landings_on

__all__ = ["ROLES", "void_posts", "voids_of"]

PLUMB_CUT_LEAN = 0.26  # sin 15°: a plumb cut on a steeper web would be a long sliver


class _Interior:
    """The space between the chords."""

    def __init__(self, outline: Polygon) -> None:
        ring = tidied(outline)
        self._sides = [HalfPlane.left_of_line(a, b) for a, b in edges(ring)]
        # Most are convex, and plain clipping is far quicker than Shapely.
        convex = all(dot(normal, point) <= limit + TINY for normal, limit in self._sides for point in ring)
        self._shape = None if ring and convex else shapely.Polygon(outline)

    def part_of(self, board: Polygon, middle: Point) -> Sequence[Sequence[float]]:
        """What is left of a convex board around this point; empty if the point is cut away."""
        if self._shape is None:
            part = clipped(board, *self._sides)
            holds = area(part) > 1 and all(cross(minus(b, a), minus(middle, a)) >= -TINY for a, b in edges(part))
            return part if holds else ()
        parts, point = shapely.get_parts(shapely.Polygon(board).intersection(self._shape)), shapely.Point(middle)
        found = next((each for each in parts if each.area > 1 and each.intersects(point)), None)
        return list(shapely.get_coordinates(found).tolist()[:-1]) if found else ()


def fit_webs(
    chords: Chords, layout: Layout, lumber_in: LumberIn, listed: bool
) -> tuple[list[FittedWeb], list[Landing]]:
    webs = aimed_webs(chords, layout, lumber_in, listed)
    interior = _Interior(chords.interior)
    planes = [_chord_cuts(chords, web) for web in webs]
    webs = [_cut(web, cuts, interior) for web, cuts in zip(webs, planes, strict=True)]
    landings = [landing for role in ROLES for landing in landings_on(chords, chords[role], webs)]
    for landing in landings:
        for left, right in pairwise(landing.webs):
            parting = _parting(webs[left], webs[right], landing.role)
            if not webs[left].vertical:
                planes[left].append(parting)
            if not webs[right].vertical:
                planes[right].append(HalfPlane(scaled(parting.normal, -1), -parting.limit))
    webs = [web if web.vertical else _cut(web, cuts, interior) for web, cuts in zip(webs, planes, strict=True)]
    _refuse_overlaps(webs)
    return webs, [as_cut(chords[landing.role], landing, webs) for landing in landings]


def _chord_cuts(chords: Chords, web: FittedWeb) -> list[HalfPlane]:
    """Cuts that stop a diagonal from running on past a break that points into the truss."""
    cuts = []
    for role in () if web.vertical else ROLES:
        chord, aim = chords[role], web.aims[role]
        towards = math.copysign(1, web.leaving(role)[0])
        cuts.append(chord.clear_side(segment_at(chord.inner, aim[0] + towards * 1e-3)))
        if any(corner == aim and chord.is_reentrant(vertex) for vertex, corner in enumerate(chord.inner[1:-1], 1)):
            cuts.append(HalfPlane.behind(aim, (-towards, 0)))
    return cuts


def _cut(web: FittedWeb, cuts: list[HalfPlane], interior: _Interior) -> FittedWeb:
    grain, across, depth = web.grain, left_of(web.grain), web.depth
    foot, head = step(web.aims["bottom"], grain, -20 * depth), step(web.aims["top"], grain, 20 * depth)
    board = tuple(step(end, across, side * depth / 2) for end, side in ((foot, 1), (foot, -1), (head, -1), (head, 1)))
    outline = tidied(interior.part_of(clipped(board, *cuts), midpoint(web.aims["top"], web.aims["bottom"])))
    if not outline:
        raise web.refused("does not fit between the chords")
    centre = dot(web.aims["top"], across)
    on_edges = [[p for p in outline if abs(dot(p, across) - centre - side * depth / 2) < 1e-3] for side in (1, -1)]
    # Only a vertical may be notched, over a pitch break.
    if not web.vertical and (min(map(len, on_edges)) < 2 or not is_convex(outline)):
        raise web.refused("is too short or too crowded to cut")
    return replace(web, outline=outline)


def tidied(ring: Sequence[Sequence[float]]) -> Polygon:
    """Anticlockwise, without the repeated and in-line points that clipping leaves."""
    points = [(x, y) for x, y in ring]
    for point in list(points):
        at = points.index(point)
        before, after = points[at - 1], points[(at + 1) % len(points)]
        if abs(area((before, point, after))) <= 1e-5 * math.dist(before, after):
            del points[at]
        if len(points) < 3:
            return ()
    return tuple(points if area(points) > 0 else points[::-1])


def _parting(left: FittedWeb, right: FittedWeb, role: str) -> HalfPlane:
    """The left web's side of the cut between two neighbours."""
    if left.vertical or right.vertical:
        post, side = (left, 1) if left.vertical else (right, -1)
        return HalfPlane((1, 0), post.aims[role][0] + side * post.depth / 2)
    point = midpoint(left.aims[role], right.aims[role])
    one, other = left.leaving(role), right.leaving(role)
    if one[0] < -PLUMB_CUT_LEAN and other[0] > PLUMB_CUT_LEAN:
        return HalfPlane((1, 0), point[0])
    mitre = heading((0, 0), midpoint(one, other))
    return HalfPlane.behind(point, left_of(mitre) if role == "top" else right_of(mitre))


def _refuse_overlaps(webs: list[FittedWeb]) -> None:
    spans = [extent(web.outline, (1, 0)) for web in webs]
    for one, other in combinations(range(len(webs)), 2):
        apart = spans[one][1] < spans[other][0] + 1e-3 or spans[other][1] < spans[one][0] + 1e-3
        if not apart and _overlap(webs[one], webs[other]) > 0.1:
            raise (webs[one] if webs[other].field == "shape" else webs[other]).refused("overlaps another web")


def _overlap(one: FittedWeb, other: FittedWeb) -> float:
    if one.vertical or other.vertical:  # it may be notched
        return float(shapely.Polygon(one.outline).intersection(shapely.Polygon(other.outline)).area)
    return area(clipped(one.outline, *(HalfPlane.left_of_line(a, b) for a, b in edges(other.outline))))
