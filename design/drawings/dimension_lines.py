"""Dimension lines, set outside all that has been drawn so far."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, pairwise, product

from design.core.geometry import Point, midpoint, step

from . import svg
from .canvas import DOWN, UP, Canvas
from .figures import Units
from .labels import Label, Spot, around

SIZE = 7.0
TICK = 1.6


class DimensionLines:
    def __init__(self, canvas: Canvas, units: Units) -> None:
        self.canvas, self.units, self.placer = canvas, units, canvas.placer
        self.lines: list[str] = []
        self.labels: list[str] = []
        self.rows: list[list[float]] = []
        self.witnesses: dict[tuple[Point, bool], Point] = {}

    def row(self, points: Sequence[Point], side: Point, names: Mapping[float, str] | None = None) -> None:
        """`names` are for the stretches that start at those x; one is left off where it would not fit."""
        # Rounding the places, not the gaps, makes them add up to the span.
        places = dict(sorted((self.units.snapped(point[0]), point) for point in points))
        if side == DOWN:
            if list(places) in self.rows and not names:
                return
            self.rows.append(list(places))
        named, labels = {self.units.snapped(x): name for x, name in (names or {}).items()}, []
        for start, end in pairwise(places):
            figure = self.units.length(end - start)
            whole = Label.of(f"{figure} {named.get(start, '')}".strip(), SIZE)
            fits = whole.width + 3 < (end - start) * self.canvas.scale
            labels.append(whole if fits else Label.of(figure, SIZE))
        self._across(list(places.values()), labels, side)

    def overall(self, points: Sequence[Point]) -> None:
        """The span, which starts at x = 0, and the overhangs."""
        labels = [Label.of(self.units.length(b[0] - a[0]), SIZE, bold=a[0] == 0) for a, b in pairwise(points)]
        self._across(points, labels, DOWN)

    def tip_to_tip(self, left: Point, right: Point) -> None:
        self._across([left, right], [Label.of(f"{self.units.length(right[0] - left[0])} overall", SIZE)], DOWN)

    def _across(self, points: Sequence[Point], labels: Sequence[Label], side: Point) -> None:
        _, top, _, bottom = self.placer.extent
        y = top - 5 if side == UP else bottom + 10.5
        ticks = [(self.canvas.point(point)[0], y) for point in points]
        self._line(ticks, points, upright=False)
        widest_first = sorted(zip(labels, pairwise(ticks), strict=True), key=lambda each: -math.dist(*each[1]))
        for label, (start, end) in widest_first:
            spots = _figure_spots(label, start, end, first=start == ticks[0], last=end == ticks[-1])
            # The middle may be on a match line.
            anchors = midpoint(start, end), midpoint(start, midpoint(start, end))
            led = (spot for anchor in anchors for spot in around(label, anchor, side, near=0))
            self.labels.append(self.placer.place(label, chain(spots, led)))

    def upright(self, low: Point, high: Point, x: float, side: int, name: str = "") -> None:
        ticks = [(x, self.canvas.point(point)[1]) for point in (low, high)]
        self._line(ticks, [low, high], upright=True)
        label, middle = Label.of(f"{self.units.length(high[1] - low[1])} {name}".strip(), SIZE), midpoint(*ticks)
        turned = Spot(step(middle, (side, 0), TICK + 1.5 + label.height / 2), -90)
        self.labels.append(self.placer.place(label, chain([turned], around(label, middle, (side, 0), near=0))))

    def finished(self) -> str:
        """Witness lines come last, so that they give way to labels and not the reverse."""
        inks = self.canvas.inks
        parts = (part for (start, _), end in self.witnesses.items() for part in self.placer.broken_line(start, end))
        return (
            svg.group((svg.line(*part) for part in parts), stroke=inks.faint, stroke_width=0.25)
            + svg.group(self.lines, stroke=inks.text, stroke_width=0.35)
            + svg.group(self.labels, fill=inks.text)
        )

    def _line(self, ticks: Sequence[Point], points: Sequence[Point], upright: bool) -> None:
        self.lines.append(svg.line(ticks[0], ticks[-1]))
        self.placer.keep_off([ticks[0], ticks[-1]])
        for tick, point in zip(ticks, points, strict=True):
            slash = step(tick, (1, -1), -TICK), step(tick, (1, -1), TICK)
            self.lines.append(svg.line(*slash, stroke_width=0.7))
            self.placer.keep_off(slash)
            self.witnesses[self.canvas.point(point), upright] = tick


def _figure_spots(label: Label, start: Point, end: Point, first: bool, last: bool) -> Iterator[Spot]:
    """Over its line if it fits there, or else just past the end of the chain."""
    if label.width + 3 < end[0] - start[0]:
        slack = (end[0] - start[0] - label.width) / 2 - 1.5
        for aside, lift in product((0, -min(slack, label.width + 20), min(slack, label.width + 20)), (1.6, TICK + 1.3)):
            yield Spot(step(midpoint(start, end), (aside, -label.height / 2 - lift), 1))
    if first:
        yield Spot(step(start, (-1, 0), label.width / 2 + TICK + 2))
    if last:
        yield Spot(step(end, (1, 0), label.width / 2 + TICK + 2))
