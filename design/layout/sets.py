"""A laid-out set as plain data, in the block's own x and y."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from design.core.geometry import Point, Segment

PLY = 38.1


def overhangs_of(shape: Mapping[str, Any]) -> tuple[float, float]:
    """A truss with two eaves has one value, so that on its form one field changes both."""
    given = shape.get("overhang", 0)
    return (given[0], given[1]) if isinstance(given, list) else (given, given)


def bearing_at(start: float, width: float) -> dict[str, Any]:
    """In full, as the editor saves it, so that drawing on a truss is not taken for moving its bearings."""
    return {"from": round(start, 1), "width": width, "chord": "bottom"}


@dataclass(frozen=True)
class Place:
    """One truss on plan: the centre line of its bottom chord, from its x = 0."""

    start: Point
    end: Point
    grows: int = 0  # further plies go to the left (1) or right (-1) of the line, or evenly (0)


@dataclass(frozen=True)
class Member:
    """Equal trusses. The key names their part in the set, and so outlasts a change of size or of mark."""

    key: str
    role: str
    definition: dict[str, Any]
    places: tuple[Place, ...]

    @property
    def quantity(self) -> int:
        return len(self.places)


@dataclass(frozen=True)
class Hanging:
    """On each truss of the girder's mark, one of the carried mark hangs by its right end."""

    carried: str
    girder: str
    at: float


@dataclass(frozen=True)
class Chain:
    """A dimension line along one side, and its ticks."""

    side: str  # front (y = 0), back, left (x = 0) or right
    ticks: tuple[float, ...]


@dataclass(frozen=True)
class TrussSet:
    kind: str
    length: float
    width: float
    wall: float
    spacing: float
    origin: Point
    turn: float
    storey: int
    members: tuple[Member, ...]
    chains: tuple[Chain, ...]
    edge: tuple[float, float, float, float]  # of the roof or floor: least x, least y, most x, most y
    hangings: tuple[Hanging, ...] = ()
    creases: tuple[Segment, ...] = ()  # the ridge and hips
    inner_walls: tuple[float, ...] = ()  # the y of each one's centre
    chosen: dict[str, float] = field(default_factory=dict)  # the values used for keys that may be left out
    notes: tuple[str, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        return _listed(asdict(self))


def _listed(value: Any) -> Any:
    """As JSON would give it back, so that a stored set compares equal to a fresh one."""
    if isinstance(value, dict):
        return {key: _listed(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_listed(each) for each in value]
    return round(value, 3) if isinstance(value, float) else value
