"""Webs aimed, cut to the chords and to each other, and gathered into joints."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import combinations, pairwise
from typing import NamedTuple

import shapely

from ..errors import InputError, refusal
from ..geometry import (
    HalfPlane,
    Point,
    Polygon,
    area,
    clipped,
    dot,
    extent,
    heading,
    is_convex,
    left_of,
    midpoint,
    point_at,
    right_of,
    scaled,
    segment_at,
    shared_edges,
    step,
)
from ..lumber import Lumber
from ..shapes.patterns import Layout, WebLine
from .chord import Chord
from .chords import Chords

ROLES = ("top", "bottom")
MERGE = 51.0  # A.2.9.3
JOINT_GAP = 13.0  # webs that land this close to each other share a plate
PLUMB_CUT_LEAN = 0.26  # sin 15°: a plumb cut on a steeper web would be a long sliver
LumberIn = Callable[[str], Lumber]


class Post(NamedTuple):
    """A vertical that the outline itself asks for."""

    slot: str
    x: float


@dataclass(frozen=True)
class FittedWeb:
    field: str  # the input to name if it does not fit
    slot: str
    lumber: Lumber
    aims: dict[str, Point]
    vertical: bool
    outline: Polygon = ()

    @property
    def depth(self) -> float:
        return self.lumber.depth

    @property
    def grain(self) -> Point:
        return heading(self.aims["bottom"], self.aims["top"])

    def leaving(self, role: str) -> Point:
        return scaled(self.grain, -1 if role == "top" else 1)

    def refused(self, why: str) -> InputError:
        top, bottom = self.aims["top"][0], self.aims["bottom"][0]
        return refusal(self.field, f"the web from x = {top:.0f} on top to x = {bottom:.0f} on the bottom {why}")


@dataclass(frozen=True)
class Landing:
    """The stretch of a chord's inner edge that one joint takes up, with its webs from left to right."""

    role: str
    start: float
    end: float
    webs: tuple[int, ...]
    vertex: int | None = None  # the pitch break that it holds


def voids_of(chords: Chords) -> dict[str, tuple[float, float]]:
    """The stretches that no web may enter, by the slot of the verticals that bound each."""
    room, chase = chords.outline.room, chords.outline.chase
    return ({"wall": (room.left, room.right)} if room else {}) | ({"chase": chase} if chase else {})


def void_posts(chords: Chords, lumber_in: LumberIn) -> list[Post]:
    return [
        Post(f"{name}{side}", x + (side - 0.5) * lumber_in(f"{name}{side}").depth)
        for name, faces in voids_of(chords).items()
        for side, x in enumerate(faces)
    ]


def fit_webs(
    chords: Chords, layout: Layout, lumber_in: LumberIn, listed: bool
) -> tuple[list[FittedWeb], list[Landing]]:
    webs = _aimed(chords, layout, lumber_in, listed)
    interior = shapely.Polygon(chords.interior)
    planes = [_chord_cuts(chords, web) for web in webs]
    webs = [_cut(web, cuts, interior) for web, cuts in zip(webs, planes, strict=True)]
    landings = [landing for role in ROLES for landing in _landings(chords, chords[role], webs)]
    for landing in landings:
        for left, right in pairwise(landing.webs):
            parting = _parting(webs[left], webs[right], landing.role)
            if not webs[left].vertical:
                planes[left].append(parting)
            if not webs[right].vertical:
                planes[right].append(HalfPlane(scaled(parting.normal, -1), -parting.limit))
    webs = [web if web.vertical else _cut(web, cuts, interior) for web, cuts in zip(webs, planes, strict=True)]
    _refuse_overlaps(webs)
    return webs, [_measured(chords[landing.role], landing, webs) for landing in landings]


def _aimed(chords: Chords, layout: Layout, lumber_in: LumberIn, listed: bool) -> list[FittedWeb]:
    span = chords.outline.span
    own = [
        Post(f"end{-end.side}", end.x + end.inwards * lumber_in(f"end{-end.side}").depth / 2)
        for end in chords.ends
        if end.detail == "vertical"
    ] + void_posts(chords, lumber_in)
    lines = [(WebLine(x, x), "shape", slot) for slot, x in own]
    for index, line in enumerate(layout):
        field = f"webs[{index}]" if listed else "webs"
        for role, x in zip(ROLES, line, strict=True):
            if x > span + 1:
                raise refusal(f"{field}.{role}", f"{x:g} mm is outside the truss, which ends at {span:g} mm")
        # A list may name a vertical that the outline already has.
        if not any(max(abs(x - post.x) for x in line) <= lumber_in(post.slot).depth / 2 + 1 for post in own):
            lines.append((line, field, f"web{index}"))
    posts = [(line.top, lumber_in(slot).depth) for line, _, slot in lines if abs(line.top - line.bottom) < 1]
    webs = []
    for line, field, slot in lines:
        lean = line.top - line.bottom
        if abs(lean) < 1:
            xs = line.top, line.top
        else:
            xs = _aim(chords.top, line.top, -lean, posts), _aim(chords.bottom, line.bottom, lean, posts)
        aims = {role: point_at(chords[role].inner, x) for role, x in zip(ROLES, xs, strict=True)}
        web = FittedWeb(field, slot, lumber_in(slot), aims, abs(lean) < 1)
        if min(xs) <= chords.ends[0].reach or max(xs) >= chords.ends[1].reach:
            raise web.refused("lands in a heel")
        if math.dist(*aims.values()) < 1 or (xs[0] - xs[1]) * lean < 0:
            raise web.refused("has no room")
        for name, (left, right) in voids_of(chords).items():
            if min(xs) < right - 1 and max(xs) > left + 1:
                raise web.refused(f"runs through the {'room' if name == 'wall' else name}")
        webs.append(web)
    for one, other in combinations(webs, 2):
        top, bottom = (one.aims[role][0] - other.aims[role][0] for role in ROLES)
        if top * bottom < -1 or abs(top) + abs(bottom) < 1:
            raise other.refused("crosses or repeats another web")
    return sorted(webs, key=lambda web: web.aims["top"][0] + web.aims["bottom"][0])


def _aim(chord: Chord, x: float, towards: float, posts: list[tuple[float, float]]) -> float:
    """A diagonal aims at its joint's point: the corner beside a vertical, a pitch break, or x itself."""
    for post, depth in posts:
        if abs(x - post) <= depth / 2 + 1:
            return post + math.copysign(depth / 2, towards)
    breaks = zip(chord.outer[1:-1], chord.inner[1:-1], strict=True)
    apart, nearest = min(((min(abs(x - a[0]), abs(x - b[0])), b[0]) for a, b in breaks), default=(MERGE, x))
    return nearest if apart < MERGE else x


def _chord_cuts(chords: Chords, web: FittedWeb) -> list[HalfPlane]:
    """Cuts that stop a diagonal from running on past a break that points into the truss."""
    cuts = []
    for role in () if web.vertical else ROLES:
        chord, aim = chords[role], web.aims[role]
        towards = math.copysign(1, web.leaving(role)[0])
        cuts.append(chord.clear_side(segment_at(chord.inner, aim[0] + towards * 1e-3)))
        if any(x == aim[0] and chord.is_reentrant(vertex) for vertex, (x, _) in enumerate(chord.inner[1:-1], 1)):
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


def footprint(chord: Chord, outline: Polygon) -> list[tuple[float, float]]:
    """The stretches of x over which a web touches the chord."""
    ring = chord.inner if chord.role == "top" else chord.inner[::-1]
    # Closed behind the chord, where no web can touch.
    behind = chord.outer[::-1] if chord.role == "top" else chord.outer
    return sorted(extent(face, (1, 0)) for face in shared_edges(outline, (*ring, *behind)))


def _landings(chords: Chords, chord: Chord, webs: list[FittedWeb]) -> list[Landing]:
    role = chord.role
    xs = [-math.inf, *(x for x, _ in chord.inner[1:-1]), math.inf]
    # Two breaks close together are still two joints, so each claims less than half of what lies between them.
    shares = [min(MERGE, (right - left) / 2 - JOINT_GAP) for left, right in pairwise(xs)]
    spots = [Landing(role, x - shares[at - 1], x + shares[at], (), at) for at, x in enumerate(xs[1:-1], 1)]
    for index, web in enumerate(webs):
        touches = footprint(chord, web.outline)
        if not touches or any(after[0] - before[1] > 0.1 for before, after in pairwise(touches)):
            raise web.refused(f"runs into the {role} chord")
        start, end = touches[0][0], touches[-1][1]
        if any(heel.throat and start - 1 < heel.reach < end + 1 for heel in chords.ends):
            raise web.refused("lands in a heel")
        spots.append(Landing(role, start, end, (index,)))
    landings: list[Landing] = []
    for spot in sorted(spots, key=lambda spot: spot.start):
        if landings and spot.start < landings[-1].end + JOINT_GAP:
            last = landings.pop()
            if last.vertex and spot.vertex:
                raise refusal(
                    "webs" if last.webs else "shape", f"two pitch breaks crowd one joint near x = {spot.start:.0f}"
                )
            spot = Landing(role, last.start, max(last.end, spot.end), last.webs + spot.webs, last.vertex or spot.vertex)
        landings.append(spot)

    def left_to_right(index: int) -> tuple[float, float]:
        return round(webs[index].aims[role][0], 3), webs[index].leaving(role)[0]

    return [replace(landing, webs=tuple(sorted(landing.webs, key=left_to_right))) for landing in landings]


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


def _measured(chord: Chord, landing: Landing, webs: list[FittedWeb]) -> Landing:
    """The landing as the cut webs leave it."""
    xs = [x for index in landing.webs for touch in footprint(chord, webs[index].outline) for x in touch]
    if landing.vertex:
        xs.append(chord.inner[landing.vertex][0])
    return replace(landing, start=min(xs), end=max(xs))
