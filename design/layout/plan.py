"""The placement plan as plain geometry, in mm on the job's own axes: what any drawing of it is made from."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any, NamedTuple

import shapely

from design.core.geometry import Point, Polygon, Segment

from .floor import thickness
from .sets import overhangs_of

Stored = Mapping[str, Any]  # a TrussSet's to_dict()
_OPPOSITE = {"front": "back", "back": "front", "left": "right", "right": "left"}
_OUTWARD = {"front": (0.0, -1.0), "back": (0.0, 1.0), "left": (-1.0, 0.0), "right": (1.0, 0.0)}
_DIMENSION_BAND = 1500.0


class Marked(NamedTuple):
    """What the job knows of a member of the set."""

    mark: str
    plies: int = 1
    state: str = "pass"
    url: str = ""
    words: str = ""  # its state, for people


@dataclass(frozen=True)
class PlanTruss:
    marked: Marked
    role: str
    start: Point  # of the centre line, overhangs included
    end: Point
    outline: Polygon
    spacing: float


@dataclass(frozen=True)
class DimensionLine:
    ticks: tuple[Point, ...]  # on the edge of the roof or floor
    outward: Point
    tier: int  # 0 is the nearest


@dataclass(frozen=True)
class PlanBlock:
    name: str
    edge: Polygon
    outside: Polygon  # the walls' outer faces
    rooms: tuple[Polygon, ...]  # their inner faces
    creases: tuple[Segment, ...]
    trusses: tuple[PlanTruss, ...]
    dimensions: tuple[DimensionLine, ...]


@dataclass(frozen=True)
class Plan:
    blocks: tuple[PlanBlock, ...]

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        xs, ys = zip(*(point for block in self.blocks for point in block.edge), strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    def overlaps(self) -> list[tuple[str, str]]:
        """Blocks that stand on the same ground."""
        pairs = combinations(((block.name, shapely.Polygon(block.outside)) for block in self.blocks), 2)
        return [(one, other) for (one, a), (other, b) in pairs if not a.buffer(-160).disjoint(b.buffer(-160))]


def plan_of(blocks: Sequence[tuple[str, Stored, Mapping[str, Marked]]]) -> Plan:
    """Each block is its name, its set, and its members by their keys."""
    edges = [_rectangle(laid, *laid["edge"]) for _name, laid, _marks in blocks]
    return Plan(
        tuple(
            PlanBlock(
                name,
                edges[index],
                _rectangle(laid, 0, 0, laid["length"], laid["width"]),
                tuple(_rooms(laid)),
                tuple((_placed(laid, start), _placed(laid, end)) for start, end in laid["creases"]),
                tuple(_trusses(laid, marks)),
                tuple(_dimensions(laid, edges[:index] + edges[index + 1 :])),
            )
            for index, (name, laid, marks) in enumerate(blocks)
        )
    )


def _turned(laid: Stored, point: Sequence[float]) -> Point:
    cos, sin = math.cos(math.radians(laid["turn"])), math.sin(math.radians(laid["turn"]))
    return round(point[0] * cos - point[1] * sin, 6), round(point[0] * sin + point[1] * cos, 6)


def _placed(laid: Stored, point: Sequence[float]) -> Point:
    x, y = _turned(laid, point)
    return laid["origin"][0] + x, laid["origin"][1] + y


def _rectangle(laid: Stored, left: float, front: float, right: float, back: float) -> Polygon:
    return tuple(_placed(laid, corner) for corner in ((left, front), (right, front), (right, back), (left, back)))


def _rooms(laid: Stored) -> Iterator[Polygon]:
    wall = laid["wall"]
    faces = [wall, *(y + side * wall / 2 for y in laid["inner_walls"] for side in (-1, 1)), laid["width"] - wall]
    for front, back in zip(faces[::2], faces[1::2], strict=True):
        yield _rectangle(laid, wall, front, laid["length"] - wall, back)


def _trusses(laid: Stored, marks: Mapping[str, Marked]) -> Iterator[PlanTruss]:
    for member in laid["members"]:
        marked, shape = marks[member["key"]], member["definition"]["shape"]
        ply = thickness(shape.get("on_flat", False))
        before, after = overhangs_of(shape)
        for place in member["places"]:
            (x, y), span = place["start"], math.dist(place["start"], place["end"])
            dx, dy = (place["end"][0] - x) / span, (place["end"][1] - y) / span
            half = marked.plies * ply / 2
            shift, first, last = place["grows"] * (half - ply / 2), -before, span + after
            spots = [(first, 0.0), (last, 0.0), (first, -half), (last, -half), (last, half), (first, half)]
            start, end, *outline = (
                _placed(laid, (x + along * dx - (shift + left) * dy, y + along * dy + (shift + left) * dx))
                for along, left in spots
            )
            yield PlanTruss(marked, member["role"], start, end, tuple(outline), laid["spacing"])


def _dimensions(laid: Stored, neighbours: Sequence[Polygon]) -> Iterator[DimensionLine]:
    """Each on its own side, unless another block is more in the way there than opposite."""
    left, front, right, back = laid["edge"]
    others = shapely.union_all([shapely.Polygon(edge) for edge in neighbours])
    bands = {
        "front": (left, front - _DIMENSION_BAND, right, front),
        "back": (left, back, right, back + _DIMENSION_BAND),
        "left": (left - _DIMENSION_BAND, front, left, back),
        "right": (right, front, right + _DIMENSION_BAND, back),
    }
    covered = {
        side: round(shapely.Polygon(_rectangle(laid, *band)).intersection(others).area / 1e6)
        for side, band in bands.items()
    }
    tiers = dict.fromkeys(bands, 0)
    for chain in sorted(laid["chains"], key=lambda chain: -len(chain["ticks"])):
        side = min(chain["side"], _OPPOSITE[chain["side"]], key=covered.__getitem__)
        level = {"front": front, "back": back, "left": left, "right": right}[side]
        ticks = ((tick, level) if side in ("front", "back") else (level, tick) for tick in chain["ticks"])
        yield DimensionLine(tuple(_placed(laid, tick) for tick in ticks), _turned(laid, _OUTWARD[side]), tiers[side])
        tiers[side] += 1
