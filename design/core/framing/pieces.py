"""The truss as it is cut and assembled: numbered pieces and joints."""

from dataclasses import dataclass
from functools import cached_property

from ..geometry import Point, Polygon, extent
from ..lumber import Lumber
from .stations import Station


@dataclass(frozen=True)
class Piece:
    id: str
    role: str  # top, bottom, web, collar, slider, wedge, block, bearing_block or stud
    lumber: Lumber
    outline: Polygon
    grain: Point
    vertical: bool = False
    slot: str = ""  # its place in the truss, by which its lumber is chosen

    @cached_property
    def length(self) -> float:
        start, end = extent(self.outline, self.grain)
        return end - start


@dataclass(frozen=True)
class Joint:
    id: str
    station: Station  # the bottom chord's, at a heel
    chords: tuple[Piece, ...]  # the hosts: left then right; top then bottom at a heel or a wedge
    webs: tuple[Piece, ...]  # all that lands on them, left to right

    @property
    def kind(self) -> str:
        return self.station.kind

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        """In order around the joint."""
        return (self.chords[0], *self.webs, *self.chords[1:])
