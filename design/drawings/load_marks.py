"""Point and line loads on an elevation."""

import math
from collections.abc import Iterator, Sequence

from design.core.geometry import Point, Segment, point_at

from . import callouts, svg
from .canvas import Canvas, Data
from .labels import Label, Spot, around
from .names import ROLES
from .windows import rectangle

LOAD_KINDS = ("dead", "snow", "live")
ARROW_LENGTH = 15.0
_BAND, _ARROW_SPACING, _NAME_ROOM = 7.0, 11.0, 21.0


def draw_point_loads(canvas: Canvas, truss: Data, loads: Sequence[Data]) -> Iterator[str]:
    for load in loads:
        high, low = sorted(_shaft(canvas, truss, load), key=lambda end: end[1])
        canvas.placer.keep_off(rectangle(high[0] - 1.8, high[1], high[0] + 1.8, low[1]))
        yield _arrow(*((low, high) if _lifts(load) else (high, low)), canvas.inks.text, 1.0)


def label_point_loads(canvas: Canvas, truss: Data, loads: Sequence[Data]) -> Iterator[str]:
    for n, load in enumerate(loads, 1):
        label, (_, free_end) = Label.of(f"P{n}", callouts.SMALL), _shaft(canvas, truss, load)
        yield canvas.placer.place(label, around(label, free_end, callouts.outward_from(load["chord"])))


def draw_line_loads(canvas: Canvas, loads: Sequence[Data]) -> Iterator[str]:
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
        tail, tip = (high + _BAND, high) if _lifts(load) else (high, high + _BAND)
        label = Label.of(f"Q{n} on {ROLES[load['chord']]}", callouts.SMALL)
        middle, gap = (left + right) / 2, label.width / 2 + 4
        if right - left > label.width + 2 * _ARROW_SPACING:
            stretches, spots = [(left, middle - gap), (middle + gap, right)], [middle]
        else:
            label = Label.of(f"Q{n}", callouts.SMALL)
            stretches, spots = [(left, right)], [right + label.width / 2 + 4]
        for start, end in stretches:
            count = max(1, round((end - start) / _ARROW_SPACING))
            xs = (start + (end - start) * each / count for each in range(count + 1))
            yield from (_arrow((x, tail), (x, tip), ink, 0.6) for x in xs)
            yield svg.line((start, tail), (end, tail), stroke=ink, stroke_width=0.55)
            placer.keep_off(rectangle(start - 1.1, high, end + 1.1, high + _BAND))
        yield placer.place(label, (Spot((x, high + _BAND / 2)) for x in spots))


def _lifts(load: Data) -> bool:
    return sum(load.get(kind) or 0 for kind in LOAD_KINDS) < 0


def _shaft(canvas: Canvas, truss: Data, load: Data) -> Segment:
    """On paper, from the end at the chord to the free end."""
    x, y = canvas.point(point_at(truss["outline"][load["chord"]], load["at"]))
    outward = callouts.outward_from(load["chord"])[1]
    return (x, y + outward), (x, y + outward * ARROW_LENGTH)


def _arrow(tail: Point, tip: Point, ink: str, size: float) -> str:
    x, y = tip[0], tip[1] + (-4.5 if tip[1] > tail[1] else 4.5) * size
    shaft = svg.line(tail, (x, y), stroke=ink, stroke_width=0.9 * size)
    return shaft + svg.polygon([tip, (x - 1.8 * size, y), (x + 1.8 * size, y)], fill=ink)
