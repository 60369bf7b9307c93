"""Webs cut to the chords and to each other."""

import math
from dataclasses import replace
from itertools import combinations, pairwise

import shapely

from ..geometry import (
    HalfPlane,
    Polygon,
    area,
    clipped,
    dot,
    extent,
    heading,
    is_convex,
    left_of,
    midpoint,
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


def fit_webs(
    chords: Chords, layout: Layout, lumber_in: LumberIn, listed: bool
) -> tuple[list[FittedWeb], list[Landing]]:
    webs = aimed_webs(chords, layout, lumber_in, listed)
    interior = shapely.Polygon(chords.interior)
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


def _cut(web: FittedWeb, cuts: list[HalfPlane], interior: shapely.Polygon) -> FittedWeb:
    grain, across, depth = web.grain, left_of(web.grain), web.depth
    foot, head = step(web.aims["bottom"], grain, -20 * depth), step(web.aims["top"], grain, 20 * depth)
    board = tuple(step(end, across, side * depth / 2) for end, side in ((foot, 1), (foot, -1), (head, -1), (head, 1)))
    parts = shapely.get_parts(shapely.Polygon(clipped(board, *cuts)).intersection(interior))
    middle = shapely.Point(midpoint(web.aims["top"], web.aims["bottom"]))
    part = next((part for part in parts if part.area > 1 and part.intersects(middle)), None)
    outline = tidied(shapely.get_coordinates(part).tolist()[:-1]) if part else ()
    if not outline:
        raise web.refused("does not fit between the chords")
    centre = dot(web.aims["top"], across)
    on_edges = [[p for p in outline if abs(dot(p, across) - centre - side * depth / 2) < 1e-3] for side in (1, -1)]
    # Only a vertical may be notched, over a pitch break.
    if not web.vertical and (min(map(len, on_edges)) < 2 or not is_convex(outline)):
        raise web.refused("is too short or too crowded to cut")
    return replace(web, outline=outline)


def tidied(ring: list[list[float]]) -> Polygon:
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
    shapes = [shapely.Polygon(web.outline) for web in webs]
    for one, other in combinations(range(len(webs)), 2):
        apart = spans[one][1] < spans[other][0] + 1e-3 or spans[other][1] < spans[one][0] + 1e-3
        if not apart and shapes[one].intersection(shapes[other]).area > 0.1:
            raise (webs[one] if webs[other].field == "shape" else webs[other]).refused("overlaps another web")
