"""Charts as plain SVG. Each value is also written out or shown by shape, so none rests on colour."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from design.core.geometry import Point
from design.drawings import svg
from design.drawings.figures import NOTHING, Units
from design.drawings.windows import rectangle

from .trends import Defect, Scatter

INK, MUTED, GRID, ACCENT, SOFT, FAIL = "#1c2630", "#5b6875", "#dde2e7", "#1b5a8a", "#e7f0f7", "#b02a22"
WIDTH, SIZE = 560.0, 13.0
SCATTER_HALF, SCATTER_MARGIN = 110.0, 46.0
# In tolerances. A plate further out is drawn at the edge, so that it does not squeeze all the others together.
SCATTER_REACH = 2


class Column(NamedTuple):
    label: str
    percent: int | None


def rate_chart(columns: Sequence[Column], title: str) -> SafeString:
    left, height = 44.0, 190.0
    pitch = (WIDTH - left) / len(columns)
    drawn = []
    for percent in range(0, 101, 25):
        y = -height * percent / 100
        drawn += [svg.line((left, y), (WIDTH, y), stroke=GRID if percent else MUTED)]
        drawn += [_ending_at(f"{percent}%", (left - 6, y), MUTED)]
    # Counted from the last, which is the week on show.
    every = math.ceil((max(svg.text_width(each.label, SIZE) for each in columns) + 8) / pitch)
    for index, column in enumerate(columns):
        x, top = left + (index + 0.5) * pitch, -height * (column.percent or 0) / 100
        drawn.append(_rectangle((x - pitch * 0.3, top), (x + pitch * 0.3, 0), fill=ACCENT))
        drawn.append(svg.text(NOTHING if column.percent is None else f"{column.percent}%", (x, top - 10), SIZE))
        if (len(columns) - 1 - index) % every == 0:
            drawn.append(svg.text(column.label, (x, 15), SIZE, fill=MUTED))
    return _chart(drawn, (0, -height - 22, WIDTH + 6, 26), title)


def defect_chart(bars: Sequence[Defect], title: str) -> SafeString:
    left, pitch = max(svg.text_width(bar.label, SIZE) for bar in bars) + 10, 26.0
    scale = (WIDTH - left - 40) / max(4, *(bar.total for bar in bars))
    drawn = []
    for index, bar in enumerate(bars):
        y = (index + 0.5) * pitch
        drawn += [
            _ending_at(bar.label, (left - 8, y), INK),
            _rectangle((left, y - 8), (left + bar.total * scale, y + 8), fill=SOFT, stroke=ACCENT),
            _rectangle((left, y - 8), (left + bar.failed * scale, y + 8), fill=ACCENT),
            _starting_at(str(bar.total), (left + bar.total * scale + 6, y)),
        ]
    x, y = left, len(bars) * pitch + 18
    for words, fill in ((_("Failed"), ACCENT), (_("Did not fail"), SOFT)):
        drawn += [_rectangle((x, y - 6), (x + 12, y + 6), fill=fill, stroke=ACCENT), _starting_at(words, (x + 18, y))]
        x += svg.text_width(words, SIZE) + 36
    return _chart(drawn, (0, 0, WIDTH + 6, y + 10), title)


def scatter_chart(scatter: Scatter, units: Units, title: str) -> SafeString:
    """Offsets in mm, with a square for each tolerance that applies."""
    half, widest = SCATTER_HALF, max(scatter.tolerances)
    scale = half / (SCATTER_REACH * widest)

    def on_paper(along: float, across: float) -> Point:
        shrink = min(scale, half / max(abs(along), abs(across), 1e-9))
        return along * shrink, -across * shrink

    drawn = [_rectangle((-half, -half), (half, half), fill="none", stroke=GRID)]
    for side in sorted((each * scale for each in scatter.tolerances), reverse=True):
        drawn.append(_rectangle((-side, -side), (side, side), fill=SOFT, stroke=MUTED, stroke_dasharray="4 3"))
    drawn += [svg.line((-half, 0), (half, 0), stroke=GRID), svg.line((0, -half), (0, half), stroke=GRID)]
    drawn += _scatter_axes(widest, scale, units)
    # Plates read alike are drawn once.
    marks = (_face_mark(on_paper(dot.along, dot.across), dot.back, dot.outside) for dot in scatter.plates)
    drawn += [*dict.fromkeys(marks), _mean_mark(on_paper(*scatter.mean))]
    return _chart(drawn, (-half - SCATTER_MARGIN - 10, -half - 8, half + 16, half + SCATTER_MARGIN), title)


def scatter_key() -> list[tuple[SafeString, str]]:
    square = _rectangle((-7, -7), (7, 7), fill=SOFT, stroke=MUTED, stroke_dasharray="4 3")
    marks = [
        (_face_mark((0, 0), back=False, outside=False), _("Front")),
        (_face_mark((0, 0), back=True, outside=False), _("Back")),
        (_face_mark((0, 0), back=False, outside=True), _("Filled: out of tolerance")),
        (_mean_mark((0, 0)), _("Average")),
        (square, _("Tolerance")),
    ]
    return [(svg.document([mark], (-9, -9, 9, 9), aria_hidden="true"), words) for mark, words in marks]


def _face_mark(at: Point, back: bool, outside: bool) -> str:
    (x, y), ink = at, FAIL if outside else ACCENT
    look = {"fill": ink if outside else "none", "stroke": ink, "stroke_width": 1.1}
    if back:
        return svg.polygon([(x, y - 4.2), (x + 3.7, y + 2.4), (x - 3.7, y + 2.4)], **look)
    return svg.circle(at, 3.0, **look)


def _mean_mark(at: Point) -> str:
    x, y = at
    cross = [svg.line((x - 8, y), (x + 8, y)), svg.line((x, y - 8), (x, y + 8))]
    return svg.group(cross, stroke="#fff", stroke_width=5) + svg.group(cross, stroke=INK, stroke_width=2.2)


def _scatter_axes(tolerance: float, scale: float, units: Units) -> Iterator[str]:
    half, size = SCATTER_HALF, SIZE - 2
    for step in range(-SCATTER_REACH, SCATTER_REACH + 1):
        at, figure = step * tolerance * scale, units.small(step * tolerance)
        yield svg.line((at, half), (at, half + 4), stroke=MUTED)
        yield svg.line((-half - 4, -at), (-half, -at), stroke=MUTED)
        yield svg.text(figure, (at, half + 14), size, fill=MUTED)
        yield _ending_at(figure, (-half - 7, -at), MUTED, size)
    unit = {"unit": units.small_unit}
    yield svg.text(_("Along the slots, %(unit)s") % unit, (0, half + 34), size, fill=MUTED)
    upright = svg.text(_("Across the slots, %(unit)s") % unit, (0, -half - SCATTER_MARGIN - 2), size, fill=MUTED)
    yield svg.group([upright], transform="rotate(-90)")


def _chart(drawn: Sequence[str], box: svg.Box, title: str) -> SafeString:
    return svg.document(drawn, box, role="img", aria_label=title, fill=INK)


def _rectangle(corner: Point, opposite: Point, **look: Any) -> str:
    return svg.polygon(rectangle(*corner, *opposite), **look)


def _starting_at(words: str, at: Point) -> str:
    return svg.text(words, at, SIZE, anchor="start")


def _ending_at(words: str, at: Point, ink: str, size: float = SIZE) -> str:
    return svg.text(words, at, size, anchor="end", fill=ink)
