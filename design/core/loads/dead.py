"""The permanent loads: the building's own weight, soil, and partitions."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from ..framing.frame import Frame
from ..geometry import point_at
from ..spec import Spec
from ..spec.carried import Wall
from ..standards.nbc.live import USES
from ..standards.tpic2019 import loads as tpic
from .area import AreaLoads, topping_of
from .carried import extent_of
from .lines import LineLoad
from .patterns import WHOLE, by_span
from .recipe import Recipe, area_working, widened
from .us_cases import is_ignored
from .workings import Working, n

WALL_THICKNESS = 89.0


def dead_recipes(spec: Spec, frame: Frame, loads: AreaLoads) -> Iterator[Recipe]:
    lines = [*_dead(frame, loads, spec.loads.dead_on_slope), *_room_dead(frame, loads)]
    yield Recipe("D", "Dead", widened(lines, loads), lambda: _explain(spec, frame, loads), "dead")
    soil, roof = spec.loads.soil or 0.0, loads.roof
    on_top = widened([LineLoad("top", roof.start, roof.end, soil)], loads)
    yield Recipe("D", "Soil", on_top, lambda: [area_working("Soil", soil, loads.width, "5.1.3.1(2)")], "soil", "soil")
    if loads.partitions or spec.walls:
        whole = _partitions(spec, frame, loads)
        yield whole
        yield from (replace(whole.patterned(pattern), special="partitions") for pattern in by_span(frame, "L"))


def typed_dead_recipes(spec: Spec, frame: Frame, loads: AreaLoads) -> Iterator[Recipe]:
    """The dead load that resists wind, where a minimum raised what was typed: the rest holds nothing down."""
    typed = spec.loads
    top = tuple(load if typed.top_dead is None else typed.top_dead + topping_of(spec) for load in loads.top_dead)
    light = replace(
        loads, top_dead=top, bottom_dead=loads.bottom_dead if typed.bottom_dead is None else typed.bottom_dead
    )
    if (light.top_dead, light.bottom_dead) == (loads.top_dead, loads.bottom_dead):
        return
    lines, raised = (list(_dead(frame, each, typed.dead_on_slope)) for each in (light, loads))
    # The trusses that it carries were raised to the same minimums.
    share = sum(line.total for line in lines) / sum(line.total for line in raised)

    def explain() -> Iterator[Working]:
        yield from _explain(spec, frame, light)
        if spec.is_girder:
            yield Working("Share of point and line loads", "the chords' load as typed, over that raised", share, "", "")

    lines = widened([*lines, *_room_dead(frame, loads)], loads)
    yield Recipe("D", "Dead, as typed", lines, explain, "dead", "typed", WHOLE._replace(shares=(share,)))


def is_neglected(wall: Wall, spec: Spec, frame: Frame, loads: AreaLoads) -> bool:
    """5.3.2(4)."""
    light = wall.at is not None and wall.weight <= tpic.LIGHT_PARTITION + 1e-9
    return light and may_neglect_walls(spec, frame, loads)


def may_neglect_walls(spec: Spec, frame: Frame, loads: AreaLoads) -> bool:
    if spec.us.ignore_partitions:  # its own conditions take the place of these
        return False
    outline = frame.chords.outline
    panel = max((b.station.at[0] - a.station.at[0] for a, b in pairwise(frame.along["top"])), default=0.0)
    house = outline.floor and loads.use in (None, USES["residential"])
    return house and spec.widest_strip <= tpic.WIDEST_SPACING and not (outline.on_flat and panel > tpic.PARTITION_PANEL)


def collar_ends(frame: Frame) -> tuple[float, float]:
    """Where the ceiling meets the slopes."""
    xs = [x for piece in frame.pieces if piece.role == "collar" for x, _ in piece.outline]
    return min(xs), max(xs)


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
    first, last = collar_ends(frame)
    yield LineLoad("bottom", left, right, loads.room.dead)
    yield LineLoad("collar", first, last, lining)
    for start, end in ((left, first), (last, right)):
        for ((x0, _), (x1, _)), slope in zip(pairwise(outline.top), outline.top_slopes, strict=True):
            if min(end, x1) > max(start, x0):
                yield LineLoad("top", max(start, x0), min(end, x1), lining * math.hypot(1, slope))
    for face, foot in ((left, left - WALL_THICKNESS), (right, right)):
        height = min(ceiling, point_at(frame.chords.top.inner, face)[1]) - point_at(frame.chords.bottom.inner, face)[1]
        yield LineLoad("bottom", foot, foot + WALL_THICKNESS, lining * height / WALL_THICKNESS)


def _explain(spec: Spec, frame: Frame, loads: AreaLoads) -> Iterator[Working]:
    clause = "5.3.2" if frame.chords.outline.floor else "5.3.1"
    along = ", along the slope" * spec.loads.dead_on_slope
    for load in dict.fromkeys(loads.top_dead):
        yield area_working(f"Top chord{along}", load, loads.width, clause)
    yield area_working(f"Bottom chord{along}", loads.bottom_dead, loads.width, clause)
    if loads.room:
        yield area_working("Room floor", loads.room.dead, loads.width, "5.3.2")
        yield area_working("Room lining, on its true area", loads.room.ceiling_dead, loads.width, "5.3.1")


def _partitions(spec: Spec, frame: Frame, loads: AreaLoads) -> Recipe:
    outline = frame.chords.outline
    chord = "top" if outline.floor else "bottom"
    floor = outline.room[:2] if outline.room else (loads.roof.start, loads.roof.end)
    lines = widened([LineLoad(chord, *floor, loads.partitions)], loads)
    walls = [wall for wall in spec.walls if not is_neglected(wall, spec, frame, loads)]
    walls = [wall for wall in walls if not is_ignored(wall, spec, frame, loads)]
    for wall in walls:
        if wall.at is None:
            lines.append(LineLoad(chord, *extent_of(wall, outline), wall.weight))
        else:
            start = min(max(wall.at - WALL_THICKNESS / 2, 0.0), outline.span - WALL_THICKNESS)
            lines.append(
                LineLoad(
                    chord, start, start + WALL_THICKNESS, wall.weight * loads.width_at(wall.at) * 1000 / WALL_THICKNESS
                )
            )

    def explain() -> Iterator[Working]:
        if loads.partitions:
            yield area_working("Allowance", loads.partitions, loads.width, "5.3.2(3)")
        for wall in walls:
            if wall.at is None:
                yield Working("Wall along the truss", "as entered", wall.weight, "kN/m", "5.3.2(4)(e)")
            else:
                width = loads.width_at(wall.at)
                formula = f"{n(wall.weight)} kN/m × {n(width)} m"
                yield Working(f"Wall at x = {wall.at:.0f}", formula, wall.weight * width, "kN", "5.3.2(4)")

    return Recipe("D", "Partitions", lines, explain, special="partitions")
