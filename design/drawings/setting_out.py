"""A plate's position as a builder measures it: from the datum, along a line on the wood and square to that line."""

import math
from typing import NamedTuple

from design.core.geometry import Point, Segment, cross, distance_to, dot, edges, heading, left_of, minus

from . import parts
from .canvas import Data, polygon_of
from .names import CHORDS

_PARALLEL = 1e-3  # a sine; half a millimetre over the longest plate
_FLUSH = 0.5


class Edge(NamedTuple):
    piece: str
    ends: Segment
    of_host: bool  # a chord, or the web that a stud stands on
    lengthwise: bool  # and so not a cut


class Measure(NamedTuple):
    way: Point
    distance: float  # from the datum, negative against `way`
    corners: tuple[Point, ...]  # the plate's corner that it reaches, or the two of its side


class SettingOut(NamedTuple):
    edge: Edge
    way: Point
    square: bool  # the plate's sides run with the edge, so the measures are to its sides and not to two corners
    along: list[Measure]
    off: list[Measure]


def pieces_at(result: Data, joint: Data) -> list[Data]:
    """In the order of the joint's contacts, each as the face that the plate is on."""
    pieces = {piece["id"]: piece for piece in result["pieces"]}
    return [
        pieces[contact["piece"]] | ({"outline": contact["outline"]} if contact.get("outline") else {})
        for contact in joint["contacts"]
    ]


def edges_at_datum(result: Data, joint: Data) -> list[Edge]:
    datum, hosts = joint["plate"]["datum"], (*CHORDS, joint["chord"])
    found = [
        (distance_to(ends, datum), Edge(piece["id"], ends, piece["role"] in hosts, _parallel(heading(*ends), grain)))
        for piece in pieces_at(result, joint)
        for grain in [piece["grain"]]
        for ends in edges(polygon_of(piece["outline"]))
    ]
    nearest = min(distance for distance, _ in found)
    return [edge for distance, edge in found if distance < nearest + 0.05]


def setting_out(result: Data, joint: Data) -> SettingOut:
    plate = joint["plate"]
    slots, outline = parts.slot_direction(plate), parts.plate_outline(plate)

    def is_square(edge: Edge) -> bool:
        return any(_parallel(heading(*edge.ends), side) for side in (slots, left_of(slots)))

    def merit(edge: Edge) -> tuple[bool, ...]:
        # A heel's butt cut is too short to lay a square against.
        usable = math.dist(*edge.ends) > 50
        return usable, is_square(edge) and (edge.of_host or edge.lengthwise), edge.of_host, edge.lengthwise

    edge = max(edges_at_datum(result, joint), key=merit)
    way, datum = heading(*sorted(edge.ends)), plate["datum"]
    if is_square(edge):
        along, off = (_to_sides(outline, datum, each) for each in (way, left_of(way)))
    else:
        # The long side nearest the edge: the further apart two corners are, the truer the plate's angle.
        long_sides = (side for side in edges(outline) if math.dist(*side) > max(plate["width"], plate["length"]) - 1)
        side = min(long_sides, key=lambda side: sum(abs(cross(way, minus(corner, datum))) for corner in side))
        along, off = (
            [Measure(each, dot(minus(corner, datum), each), (corner,)) for corner in side]
            for each in (way, left_of(way))
        )
    return SettingOut(edge, way, is_square(edge), along, off)


def _to_sides(outline: tuple[Point, ...], datum: Point, way: Point) -> list[Measure]:
    """To both sides if the datum lies between them, and otherwise to the nearer."""
    ordered = sorted(outline, key=lambda corner: dot(corner, way))
    first, last = (Measure(way, dot(minus(side[0], datum), way), tuple(side)) for side in (ordered[:2], ordered[2:]))
    if first.distance > _FLUSH:
        return [first]
    return [last] if last.distance < -_FLUSH else [first, last]


def _parallel(one: Point, other: Point) -> bool:
    return abs(cross(one, other)) < _PARALLEL
