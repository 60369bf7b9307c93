"""An attic room's collar, and the hangers that hold it up from the pitch breaks above."""

from dataclasses import dataclass, replace

import shapely

from ..errors import refusal
from ..geometry import Polygon, extent, point_at
from ..lumber import Lumber
from .chord import Chord
from .chords import Chords
from .stations import Station
from .webs import JOINT_GAP, MERGE, FittedWeb, Landing, LumberIn, footprint, tidied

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
    touches = _joined(footprint(top, outline)) if outline else []
    if len(touches) != 2:
        raise refusal("shape", "the room's ceiling is too high: there is no space above it for a collar")
    left, right = extent(outline, (1, 0))
    if left < room.left + JOINT_GAP or right > room.right - JOINT_GAP:
        raise refusal("shape", "the room's walls reach its ceiling: widen the room or raise the ceiling")

    webs, landings, stations = list(webs), list(landings), []
    for place, landing in enumerate(landings):
        if landing.role == "top" and landing.vertex and top.inner[landing.vertex][1] - upper >= SHORTEST_HANGER:
            hanger = _hanger(chords, interior, top.inner[landing.vertex][0], upper, lumber_in("hanger"))
            start, end = extent(hanger.outline, (1, 0))
            landings[place] = replace(landing, start=start, end=end, webs=(len(webs),))
            stations.append(Station("collar", "web", hanger.aims["bottom"], start, end, (len(webs),)))
            webs.append(hanger)
    for start, end in touches:
        # It shares the plate of a pitch break that it lands on.
        near = [
            each for each in landings if each.role == "top" and start - MERGE < each.end and each.start < end + MERGE
        ]
        if any(each.webs for each in near) or len(near) > 1:
            raise refusal("shape", f"the room's collar crowds the joint near x = {start:.0f}: move the ceiling or wall")
        landings = [each for each in landings if each not in near]
        landings.append(Landing("top", start, end, (len(webs),), near[0].vertex if near else None))
    chord = Chord("collar", (lumber,), ((left, room.ceiling), (right, room.ceiling)))
    return Collar(chord, outline, tuple(stations)), webs, landings


def _hanger(chords: Chords, interior: shapely.Polygon, x: float, foot: float, lumber: Lumber) -> FittedWeb:
    head = point_at(chords.top.inner, x)
    board = shapely.box(x - lumber.depth / 2, foot, x + lumber.depth / 2, head[1] + 10 * lumber.depth)
    return FittedWeb("shape", "hanger", lumber, {"top": head, "bottom": (x, foot)}, True, _part(interior, board))


def _part(interior: shapely.Polygon, board: shapely.Polygon) -> Polygon:
    """Empty unless the board is cut into exactly one piece."""
    part = interior.intersection(board)
    return tidied(shapely.get_coordinates(part).tolist()[:-1]) if part.geom_type == "Polygon" and part.area > 1 else ()


def _joined(stretches: list[tuple[float, float]]) -> list[tuple[float, float]]:
    joined: list[tuple[float, float]] = []
    for start, end in stretches:
        first = joined.pop()[0] if joined and start - joined[-1][1] < 0.1 else start
        joined.append((first, end))
    return joined
