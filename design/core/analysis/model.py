"""A plane frame of nodes and elements, and the loads on it."""

from dataclasses import dataclass
from typing import NamedTuple

from ..geometry import Point


class Node(NamedTuple):
    id: str
    at: Point


class Element(NamedTuple):
    id: str
    i: int
    j: int
    E: float
    A: float
    I: float
    pin_i: bool
    pin_j: bool
    piece: str | None = None  # None if fictitious


class Support(NamedTuple):
    node: int
    fix: str


@dataclass(frozen=True)
class Model:
    nodes: tuple[Node, ...]
    elements: tuple[Element, ...]
    supports: tuple[Support, ...]


class ElementLoad(NamedTuple):
    """From `start` to `end`, measured from node i; global N per mm of element, and linear if given at the end too."""

    element: int
    start: float
    end: float
    wx: float
    wy: float
    wx_end: float | None = None
    wy_end: float | None = None

    @property
    def at_end(self) -> tuple[float, float]:
        return self.wx if self.wx_end is None else self.wx_end, self.wy if self.wy_end is None else self.wy_end


class NodeLoad(NamedTuple):
    node: int
    fx: float
    fy: float


class Loading(NamedTuple):
    element_loads: tuple[ElementLoad, ...]
    node_loads: tuple[NodeLoad, ...]
