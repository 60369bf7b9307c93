"""The area loads as line loads on the chords and the collar."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ..framing.frame import Frame
from ..geometry import point_at
from ..spec import Spec
from .area import AreaLoads

WALL_THICKNESS = 89.0


class LineLoad(NamedTuple):
    """Downward, in N per mm of plan."""

    chord: str
    start: float
    end: float
    w: float
    source: int | None = None  # which of the truss file's line loads, if it is one


def area_lines(spec: Spec, frame: Frame, loads: AreaLoads) -> dict[str, list[LineLoad]]:
    """By kind of load."""
    outline = frame.chords.outline
    left, right = 0 - outline.overhang[0], outline.span + outline.overhang[1]
    in_kPa = {
        "D": [*_dead(frame, loads, spec.loads.dead_on_slope), *_room_dead(frame, loads)],
        "S": [LineLoad("top", left, right, loads.snow)],
        "L": [LineLoad("top", left, right, loads.top_live), *_ceiling_live(frame, loads)],
    }
    width = spec.spacing / 1000
    return {kind: [line._replace(w=line.w * width) for line in lines if line.w] for kind, lines in in_kPa.items()}


def _dead(frame: Frame, loads: AreaLoads, on_slope: bool) -> Iterator[LineLoad]:
    outline = frame.chords.outline
    breaks = [0 - outline.overhang[0], *(x for x, _ in outline.top[1:-1]), outline.span + outline.overhang[1]]
    for (start, end), slope, load in zip(pairwise(breaks), outline.top_slopes, loads.top_dead, strict=True):
        yield LineLoad("top", start, end, load * (math.hypot(1, slope) if on_slope else 1))
    for (x0, y0), (x1, y1) in pairwise(outline.bottom):
        yield LineLoad("bottom", x0, x1, loads.bottom_dead * (math.hypot(1, (y1 - y0) / (x1 - x0)) if on_slope else 1))


def _room_dead(frame: Frame, loads: AreaLoads) -> Iterator[LineLoad]:
    """The room's floor, and its lining by true area: the collar, the slopes, and each knee wall at its foot."""
    outline = frame.chords.outline
    if not (outline.room and loads.room):
        return
    (left, right, ceiling), lining = outline.room[:3], loads.room.ceiling_dead
    first, last = _collar_ends(frame)
    yield LineLoad("bottom", left, right, loads.room.dead)
    yield LineLoad("collar", first, last, lining)
    for start, end in ((left, first), (last, right)):
        for ((x0, _), (x1, _)), slope in zip(pairwise(outline.top), outline.top_slopes, strict=True):
            if min(end, x1) > max(start, x0):
                yield LineLoad("top", max(start, x0), min(end, x1), lining * math.hypot(1, slope))
    for face, foot in ((left, left - WALL_THICKNESS), (right, right)):
        height = min(ceiling, point_at(frame.chords.top.inner, face)[1]) - point_at(frame.chords.bottom.inner, face)[1]
        yield LineLoad("bottom", foot, foot + WALL_THICKNESS, lining * height / WALL_THICKNESS)


def _ceiling_live(frame: Frame, loads: AreaLoads) -> list[LineLoad]:
    """In the roof space: all along the bottom chord, or beside a room and above it."""
    span, room = frame.chords.outline.span, frame.chords.outline.room
    if not (room and loads.room):
        return [LineLoad("bottom", 0, span, loads.bottom_live)]
    return [
        LineLoad("bottom", 0, room.left, loads.bottom_live),
        LineLoad("bottom", room.left, room.right, max(loads.room.live, loads.bottom_live)),
        LineLoad("bottom", room.right, span, loads.bottom_live),
        LineLoad("collar", *_collar_ends(frame), loads.bottom_live),
    ]


def _collar_ends(frame: Frame) -> tuple[float, float]:
    """Where the ceiling meets the slopes."""
    xs = [x for piece in frame.pieces if piece.role == "collar" for x, _ in piece.outline]
    return min(xs), max(xs)
