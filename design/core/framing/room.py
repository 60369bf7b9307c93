"""An attic room's collar, the hangers that hold it up from the pitch breaks above, and any posts below them."""

from dataclasses import dataclass, replace

import shapely

from ..errors import refusal
from ..geometry import Point, Polygon, extent, point_at
from .aiming import ROLES, FittedWeb, LumberIn
from .chord import Chord
from .chords import Chords
from .landings import JOINT_GAP, Landing, gathered, touching
from .stations import Station
from .webs import tidied

SHORTEST_HANGER = 200.0


@dataclass(frozen=True)
class Collar:
    chord: Chord
    outline: Polygon
    stations: tuple[Station, ...]  # of the hangers


def fit_collar(
    chords: Chords, webs: list[FittedWeb], landings: list[Landing], lumber_in: LumberIn
) -> tuple[Collar, list[FittedWeb], list[Landing]]:
    """The webs come back with the hangers after them. In a landing, the collar is the index after the last web."""
    room, lumber, top = chords.outline.room, lumber_in("collar"), chords.top
    assert room
    interior, upper = shapely.Polygon(chords.interior), room.ceiling + lumber.depth
    outline = _part(interior, shapely.box(0, room.ceiling, chords.outline.span, upper))
    touches = touching(top, outline, 0) if outline else []
    if len(touches) != 2:
        raise refusal("shape", "the room's ceiling is too high: there is no space above it for a collar")
    left, right = extent(outline, (1, 0))
    if left < room.left + JOINT_GAP or right > room.right - JOINT_GAP:
        raise refusal("shape", "the room's walls reach its ceiling: widen the room or raise the ceiling")

    webs, spots, stations = list(webs), list[Landing](), list[Station]()
    for x, y in (corner for corner in top.inner[1:-1] if corner[1] - upper >= SHORTEST_HANGER):
        uprights = {"top": _upright(interior, "hanger", lumber_in, (x, upper), (x, y))}
        if room.post:
            floor = point_at(chords.bottom.inner, x)
            uprights = {"bottom": _upright(interior, "post", lumber_in, floor, (x, room.ceiling))} | uprights
        for role, web in uprights.items():
            spots += touching(chords[role], web.outline, len(webs))
            webs.append(web)
        start, end = extent([point for web in uprights.values() for point in web.outline], (1, 0))
        indices = tuple(range(len(webs) - len(uprights), len(webs)))
        contact = min(web.depth for web in uprights.values())
        stations.append(Station("collar", "web", (x, upper), start, end, indices, contact=contact))
    spots += [replace(each, webs=(len(webs),)) for each in touches]
    every = [*landings, *spots]
    landings = [each for role in ROLES for each in gathered([spot for spot in every if spot.role == role], JOINT_GAP)]
    if any(len(webs) in each.webs and len(each.webs) > 1 for each in landings):
        raise refusal("shape", "the room's collar crowds another joint: move the ceiling or the walls")
    chord = Chord("collar", (lumber,), ((left, room.ceiling), (right, room.ceiling)))
    return Collar(chord, outline, tuple(stations)), webs, landings


def _upright(interior: shapely.Polygon, slot: str, lumber_in: LumberIn, foot: Point, head: Point) -> FittedWeb:
    """A hanger runs on up into the top chord, and a post down into the floor, to be cut there."""
    lumber = lumber_in(slot)
    low, high = (foot[1], head[1] + 10 * lumber.depth) if slot == "hanger" else (foot[1] - 10 * lumber.depth, head[1])
    board = shapely.box(foot[0] - lumber.depth / 2, low, foot[0] + lumber.depth / 2, high)
    return FittedWeb("shape", slot, lumber, {"top": head, "bottom": foot}, True, _part(interior, board))


def _part(interior: shapely.Polygon, board: shapely.Polygon) -> Polygon:
    """Empty unless the board is cut into exactly one piece."""
    part = interior.intersection(board)
    return tidied(shapely.get_coordinates(part).tolist()[:-1]) if part.geom_type == "Polygon" and part.area > 1 else ()
