"""Where an installed truss is measured, and the limit that its geometry gives at each place."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from design.core.geometry import Point, dot
from design.core.units import parse_length

from .limits import Limit
from .site_limits import POSITION, bearing_gap_limit, bow_limit, plumb_limit

Json = Mapping[str, Any]
Edge = Sequence[Sequence[float]]

LONGEST_NAME = 20
_SHORTEST_PANEL = 300.0  # under this it is a stub at a bearing or a step
_SAME_STATION = 100.0
_UPRIGHT = 0.1
_WEBS = ("web", "collar", "slider", "stud")
_NO_PANEL_POINT = ("splice", "stud", "tie", "shear")


class Spot(NamedTuple):
    check: str  # a key of the readings' `site`
    name: str  # its key within that
    part: str  # chord, panel, web, station or bearing
    title: str
    basis: float | None  # the L or D that the limit comes from
    limit: Limit
    line: tuple[Point, ...]  # where it is on the truss


def spots_of(result: Json, stations: Iterable[str] = ()) -> list[Spot]:
    """With any of `stations` that is a distance from the left end, since plumb may be read at any point."""
    named = [*_chords(result), *_panels(result), *_webs(result), *_stations(result), *_bearings(result)]
    taken = {spot.name for spot in named if spot.check == "plumb"}
    others = ((name, _distance(result, name)) for name in dict.fromkeys(stations) if name not in taken)
    return named + [_station(result, name, f"{name} from the left end", x) for name, x in others if x is not None]


def _chords(result: Json) -> Iterator[Spot]:
    span = result["outline"]["span"]
    for chord in ("top", "bottom"):
        edge, name = result["outline"][chord], f"{chord} chord"
        yield _bow(name, "chord", f"the {name}", span, edge)
        stretches = [ends for ends in _stretches(edge) if math.dist(*ends) >= _SHORTEST_PANEL]
        for number, ends in enumerate(stretches if len(stretches) > 1 else (), 1):
            yield _bow(f"{name} {number}", "chord", f"{name} {number}", math.dist(*ends), ends)


def _panels(result: Json) -> Iterator[Spot]:
    nodes = {node["id"]: (node["x"], node["y"]) for node in result["model"]["nodes"]}
    for member in result["members"]:
        if member["role"] in ("top", "bottom") and member["length"] >= _SHORTEST_PANEL:
            name, ends = member["id"], [nodes[node] for node in member["nodes"]]
            yield _bow(name, "panel", f"panel {name}", member["length"], ends)


def _webs(result: Json) -> Iterator[Spot]:
    for piece in (each for each in result["pieces"] if each["role"] in _WEBS):
        along = piece["grain"]
        across = (-along[1], along[0])
        (first, last), sides = (_extent(piece["outline"], way) for way in (along, across))
        middle = sum(sides) / 2
        ends = [(at * along[0] + middle * across[0], at * along[1] + middle * across[1]) for at in (first, last)]
        yield _bow(piece["id"], "web", f"{piece['role']} {piece['id']}", piece["length"], ends)


def _extent(outline: Edge, way: Point) -> tuple[float, float]:
    distances = [dot((x, y), way) for x, y in outline]
    return min(distances), max(distances)


def _bow(name: str, part: str, title: str, length: float, line: Edge) -> Spot:
    return Spot("bow", name, part, title, length, bow_limit(length), tuple((x, y) for x, y in line))


def _stations(result: Json) -> list[Spot]:
    """Each panel point and each end, from the left."""
    span = result["outline"]["span"]
    joints = [each for each in result["joints"] if each["at"] and each["kind"] not in _NO_PANEL_POINT]
    joints.sort(key=lambda each: (each["kind"] != "pitch_break", each["chord"] != "top"))
    places = [(each["id"], each["id"], min(max(each["at"][0], 0.0), span)) for each in joints]
    kept: list[Spot] = []
    for name, title, x in (*places, ("left end", "the left end", 0.0), ("right end", "the right end", span)):
        if all(abs(x - spot.line[0][0]) > _SAME_STATION for spot in kept):
            kept.append(_station(result, name, title, x))
    return sorted(kept, key=lambda spot: spot.line[0][0])


def _station(result: Json, name: str, title: str, x: float) -> Spot:
    # At a step the shallower side governs.
    top, bottom = min(_heights(result["outline"]["top"], x)), max(_heights(result["outline"]["bottom"], x))
    return Spot("plumb", name, "station", title, top - bottom, plumb_limit(top - bottom), ((x, top), (x, bottom)))


def _heights(edge: Edge, x: float) -> Iterator[float]:
    for (x0, y0), (x1, y1) in _stretches(edge):
        if x0 - _UPRIGHT <= x <= x1 + _UPRIGHT:
            yield y0 + (y1 - y0) * (x - x0) / (x1 - x0)


def _stretches(edge: Edge) -> list[Edge]:
    return [(start, end) for start, end in pairwise(edge) if end[0] - start[0] > _UPRIGHT]


def _distance(result: Json, name: str) -> float | None:
    try:
        x = parse_length(name)
    except ValueError:
        return None
    return x if len(name) <= LONGEST_NAME and 0 <= x <= result["outline"]["span"] + _UPRIGHT / 2 else None


def _bearings(result: Json) -> Iterator[Spot]:
    outline = result["outline"]
    for bearing in result["bearings"]:
        name, left, y = bearing["id"], bearing["from"], bearing["y"]
        seat = ((left, y), (left + bearing["width"], y))
        yield Spot("position", name, "bearing", name, None, POSITION, seat)
        # A top chord's tail at a heel or an open end has no web beside its bearing.
        if bearing["chord"] == "top" and outline["ends"][left > outline["span"] / 2] == "vertical":
            drawn = bearing["top_chord"]["gap"] if bearing["top_chord"] else 0.0
            yield Spot("bearing_gap", name, "bearing", name, None, bearing_gap_limit(drawn), seat)
