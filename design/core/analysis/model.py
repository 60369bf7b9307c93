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
    """Uniform from `start` to `end`, measured from node i; global N per mm of element."""

    element: int
    start: float
    end: float
    wx: float
    wy: float


class NodeLoad(NamedTuple):
    node: int
    fx: float
    fy: float


class Loading(NamedTuple):
    element_loads: tuple[ElementLoad, ...]
    node_loads: tuple[NodeLoad, ...]
