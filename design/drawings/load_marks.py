"""Point and line loads on an elevation."""

import math
import statistics
from collections.abc import Iterator, Sequence
from itertools import pairwise

from design.core.geometry import Point, Segment, heading, left_of, point_at, step

from . import callouts, svg
from .canvas import Canvas, Data
from .labels import Label, Spot, around
from .names import ROLES
from .windows import rectangle

LOAD_KINDS = ("dead", "soil", "snow", "live", "wind", "uplift", "earthquake")
ARROW_LENGTH = 15.0
_BAND, _ARROW_SPACING, _NAME_ROOM = 7.0, 11.0, 21.0


def draw_point_loads(canvas: Canvas, truss: Data, loads: Sequence[Data]) -> Iterator[str]:
    for load in loads:
        tail, tip = sorted(_shaft(canvas, truss, load))
        across = left_of(heading(tail, tip))
        sides = ((tail, 1.8), (tip, 1.8), (tip, -1.8), (tail, -1.8))
        canvas.placer.keep_off([step(end, across, side) for end, side in sides])
        yield _arrow(*((tip, tail) if _is_reversed(load) else (tail, tip)), canvas.inks.text, 1.0)


def label_point_loads(canvas: Canvas, truss: Data, loads: Sequence[Data]) -> Iterator[str]:
    for n, load in enumerate(loads, 1):
        label, (_, free_end) = Label.of(f"P{n}", callouts.SMALL), _shaft(canvas, truss, load)
        yield canvas.placer.place(label, around(label, free_end, callouts.outward_from(load["chord"])))


def drag_loads(result: Data) -> list[Data]:
    whole = {"chord": "top", "direction": "right", "from": 0, "to": result["outline"]["span"]}
    return [whole | drag for drag in result["input"].get("drag_loads", ())]


def draw_line_loads(canvas: Canvas, loads: Sequence[Data], letter: str = "Q") -> Iterator[str]:
    """They act on plan, so each is a level band of arrows, outside all that has been drawn so far."""
    ink, placer = canvas.inks.text, canvas.placer
    levels: dict[str, tuple[float, float]] = {}  # each chord's last level, and where its room starts
    for n, load in enumerate(loads, 1):
        left, right = load["from"] * canvas.scale, load["to"] * canvas.scale
        high, free_from = levels.get(load["chord"], (0.0, math.inf))
        if left < free_from:
            _, top, _, bottom = placer.extent
            high = bottom + 3 if load["chord"] == "bottom" else top - 3 - _BAND
        levels[load["chord"]] = high, right + _NAME_ROOM
        tail, tip = (high + _BAND, high) if _is_reversed(load) else (high, high + _BAND)
        label = Label.of(f"{letter}{n} on {ROLES[load['chord']]}", callouts.SMALL)
        middle, gap = (left + right) / 2, label.width / 2 + 4
        if right - left > label.width + 2 * _ARROW_SPACING:
            stretches, spots = [(left, middle - gap), (middle + gap, right)], [middle]
        else:
            label = Label.of(f"{letter}{n}", callouts.SMALL)
            stretches, spots = [(left, right)], [right + label.width / 2 + 4]
        for start, end in stretches:
            count = max(1, round((end - start) / _ARROW_SPACING))
            xs = [start + (end - start) * each / count for each in range(count + 1)]
            if load.get("direction") == "right":
                shafts = ([(a + 1, high + _BAND / 2), (b - 1, high + _BAND / 2)] for a, b in pairwise(xs))
                yield from (_arrow(b, a, ink, 0.7) if _is_reversed(load) else _arrow(a, b, ink, 0.7) for a, b in shafts)
            else:
                yield from (_arrow((x, tail), (x, tip), ink, 0.6) for x in xs)
                yield svg.line((start, tail), (end, tail), stroke=ink, stroke_width=0.55)
            placer.keep_off(rectangle(start - 1.1, high, end + 1.1, high + _BAND))
        yield placer.place(label, (Spot((x, high + _BAND / 2)) for x in spots))


def ends_of(load: Data, kind: str) -> Sequence[float]:
    """A trapezoid has two figures."""
    size = load.get(kind) or 0
    return size if isinstance(size, list | tuple) else [size]


def _is_reversed(load: Data) -> bool:
    """Whether it acts up or to the left: by its weight, or else by its wind."""
    dead, soil, snow, live, wind, uplift, _ = (statistics.fmean(ends_of(load, kind)) for kind in LOAD_KINDS)
    return (dead + soil + snow + live or wind - uplift) < 0


def _shaft(canvas: Canvas, truss: Data, load: Data) -> Segment:
    """On paper, from the end at the chord to the free end."""
    x, y = canvas.point(point_at(truss["outline"][load["chord"]], load["at"]))
    outward = callouts.outward_from(load["chord"])[1]
    if load.get("direction") == "right":
        # Level, and so on the side where the chord falls away from it.
        _, before = canvas.point(point_at(truss["outline"][load["chord"]], load["at"] - 1))
        side = -1 if (y - before) * outward >= 0 else 1
        return (x, y + 3 * outward), (x + side * ARROW_LENGTH, y + 3 * outward)
    return (x, y + outward), (x, y + outward * ARROW_LENGTH)


def _arrow(tail: Point, tip: Point, ink: str, size: float) -> str:
    way = heading(tail, tip)
    neck = step(tip, way, -4.5 * size)
    shaft = svg.line(tail, neck, stroke=ink, stroke_width=0.9 * size)
    return shaft + svg.polygon([tip, *(step(neck, left_of(way), side * size) for side in (-1.8, 1.8))], fill=ink)
