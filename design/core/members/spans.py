"""The lengths between the model's supports, that deflection and vibration are judged over."""

from typing import NamedTuple

from ..framing.frame import Frame
from ..spec import Bearing
from ..standards.tpic2019 import serviceability as tpic
from ..truss import Truss


class Held(NamedTuple):
    x: float
    node: int


class Span(NamedTuple):
    name: str
    left: Held
    right: Held


class Cantilever(NamedTuple):
    side: str
    root: float
    length: float


def _supports(truss: Truss, bearing: Bearing) -> list[Held]:
    nodes = truss.analogue.bearing_nodes[truss.frame.bearings.index(bearing)]
    return sorted(Held(truss.analogue.model.nodes[node].at[0], node) for node in nodes)


def supported_spans(truss: Truss) -> list[Span]:
    return [
        Span(f"span {n}", _supports(truss, left)[-1], _supports(truss, right)[0])
        for n, (left, right) in enumerate(truss.frame.spans, 1)
    ]


def held_stretches(truss: Truss) -> list[Span]:
    """From the first to the last support of each continuous bearing."""
    supports = {f"over R{n}": _supports(truss, bearing) for n, bearing in enumerate(truss.frame.bearings, 1)}
    return [Span(name, held[0], held[-1]) for name, held in supports.items() if len(held) > 1]


def cantilevers(truss: Truss) -> list[Cantilever]:
    model = truss.analogue.model
    xs = [model.nodes[support.node].at[0] for support in model.supports]
    ends = Cantilever("left", min(xs), min(xs)), Cantilever("right", max(xs), truss.outline.span - max(xs))
    return [end for end in ends if end.length > 1]


def top_bearing_factor(frame: Frame) -> float:
    """6.6.5. Gap A runs from the bearing's face to the first joint."""
    if not frame.chords.outline.on_flat:
        return 1.0
    stations = [joint.station for joint in frame.along["top"]]
    gaps = [
        min(max(station.start - bearing.end, bearing.start - station.end) for station in stations)
        for bearing in frame.bearings
        if bearing.chord == "top"
    ]
    return tpic.top_bearing_factor(gaps)
