"""Dimension lines, set outside all that has been drawn so far."""

import math
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise

from design.core.geometry import Point, midpoint, point_at, step

from . import svg
from .canvas import DOWN, UP, Canvas, Data
from .figures import Units
from .labels import Label, Spot, around

SIZE = 7.0
TICK = 1.6


def draw_dimensions(canvas: Canvas, truss: Data, units: Units, tip_to_tip: bool = False) -> str:
    outline, dimensions = truss["outline"], _Dimensions(canvas, units)
    top, bottom, (left, right) = outline["top"], outline["bottom"], outline["overhang"]
    left_edge, _, right_edge, _ = canvas.placer.extent

    if len(panel_points := _panel_points(truss, "top")) > 2:
        dimensions.panels(panel_points, UP)
    if len(panel_points := _panel_points(truss, "bottom")) > 2:
        dimensions.panels(panel_points, DOWN)
    tips = [point_at(top, x) for x, overhang in ((-left, left), (outline["span"] + right, right)) if overhang]
    ends = sorted([bottom[0], bottom[-1], *tips], key=lambda point: point[0])
    dimensions.overall(ends)
    if tip_to_tip and tips:
        dimensions.tip_to_tip(ends[0], ends[-1])

    dimensions.upright(bottom[0], top[0], left_edge - 6, -1)
    dimensions.upright(bottom[-1], top[-1], right_edge + 6, 1)
    lowest, highest = min(reversed(bottom), key=lambda p: p[1]), max(reversed(top), key=lambda p: p[1])
    if highest[1] - lowest[1] > max(outline["heels"]) + 0.5:
        dimensions.upright(lowest, highest, right_edge + 21, 1)
    return dimensions.finished()


def _panel_points(truss: Data, role: str) -> list[Point]:
    """The joints, and the centre of any bearing that is under none. A preview knows only its pitch breaks."""
    edge, span = truss["outline"][role], truss["outline"]["span"]
    if "joints" in truss:
        xs = [j["at"][0] for j in truss["joints"] if j["chord"] == role and j["kind"] not in ("heel", "corner")]
    else:
        xs = [x for x, _ in edge[1:-1]]
    if role == "bottom":
        for bearing in truss["bearings"]:
            half = bearing["width"] / 2
            if all(abs(bearing["from"] + half - x) > half + 1 for x in (0, *xs, span)):
                xs.append(bearing["from"] + half)
    return [point_at(edge, x) for x in (0, *xs, span)]


class _Dimensions:
    def __init__(self, canvas: Canvas, units: Units) -> None:
        self.canvas, self.units, self.placer = canvas, units, canvas.placer
        self.lines: list[str] = []
        self.labels: list[str] = []
        self.witnesses: dict[tuple[Point, bool], Point] = {}

    def panels(self, points: Sequence[Point], side: Point) -> None:
        # Rounding the places, not the gaps, makes the panels add up to the span.
        places = dict(sorted((self.units.snapped(point[0]), point) for point in points))
        labels = [Label.of(self.units.length(end - start), SIZE) for start, end in pairwise(places)]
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
            self.labels.append(
                self.placer.place(label, chain(spots, around(label, midpoint(start, end), side, near=0)))
            )

    def upright(self, low: Point, high: Point, x: float, side: int) -> None:
        ticks = [(x, self.canvas.point(point)[1]) for point in (low, high)]
        self._line(ticks, [low, high], upright=True)
        label, middle = Label.of(self.units.length(high[1] - low[1]), SIZE), midpoint(*ticks)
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
        for lift in (1.6, TICK + 1.3):
            yield Spot(step(midpoint(start, end), UP, label.height / 2 + lift))
    if first:
        yield Spot(step(start, (-1, 0), label.width / 2 + TICK + 2))
    if last:
        yield Spot(step(end, (1, 0), label.width / 2 + TICK + 2))
