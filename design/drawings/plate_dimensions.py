"""The dimensions on a joint's detail. Each runs from the datum, so the tape is hooked only once."""

import math
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from design.core.geometry import Point, Segment, degrees_of, dot, extent, left_of, midpoint, minus, scaled, step

from . import parts, svg
from .canvas import Canvas, Data
from .figures import Units
from .labels import Label, Spot, around
from .setting_out import Measure, SettingOut

SIZE = 8.0
_FIRST_ROW, _ROW, _TICK = 6.0, 13.5, 1.7


class _Dimension(NamedTuple):
    words: str
    ends: Segment  # from the datum's line
    way: Point
    outward: Point


class PlateDimensions:
    def __init__(self, canvas: Canvas, plate: Data, setting: SettingOut, units: Units, drawn: Sequence[Point]) -> None:
        """`drawn` holds the corners of all that the dimensions must stand outside, on paper."""
        self.canvas, self.units, self.datum = canvas, units, canvas.point(plate["datum"])
        self.dimensions: list[_Dimension] = []
        self.witnesses: list[Segment] = []
        self.datum_lines: list[Segment] = []
        self.rings = [] if setting.square else [measure.corners[0] for measure in setting.along]
        for measures in (setting.along, setting.off):
            sides = [self._nearer_side(measure, drawn) for measure in measures]
            for side in dict.fromkeys(sides):
                self._lay_out([each for each, its in zip(measures, sides, strict=True) if its == side], side, drawn)
        self.strokes = [stroke for dimension in self.dimensions for stroke in _strokes(dimension)]
        for line in self.strokes:
            canvas.placer.keep_off(line)

    def figures(self) -> str:
        labels = [(Label.of(each.words, SIZE), each) for each in self.dimensions]
        return "".join(self.canvas.placer.place(label, _spots(label, each)) for label, each in labels)

    def lines(self) -> str:
        """Drawn after the labels, to which the witness lines give way."""
        ink = self.canvas.inks.text
        return (
            svg.group(self._broken(self.witnesses), stroke="#555", stroke_width=0.3)
            + svg.group(self._broken(self.datum_lines), stroke=ink, stroke_width=0.4, stroke_dasharray="5 1 1 1")
            + svg.group((svg.line(*line) for line in self.strokes), stroke=ink, stroke_width=0.5)
            + "".join(parts.draw_mark(self.canvas, parts.jig_mark(ink), corner) for corner in self.rings)
        )

    def _broken(self, lines: Sequence[Segment]) -> list[str]:
        return [svg.line(*part) for line in lines for part in self.canvas.placer.broken_line(*line)]

    def _nearer_side(self, measure: Measure, drawn: Sequence[Point]) -> Point:
        """Where its witness line is shortest; for a plate's side, the datum's line counts as well."""
        starts = self.canvas.points(measure.corners)
        one = left_of(_on_paper(measure.way))

        def length(side: Point) -> float:
            edge = extent(drawn, side)[1]
            return round(edge - extent(starts, side)[1] + (edge - dot(self.datum, side)) * (len(starts) > 1), 3)

        return min(one, scaled(one, -1), key=length)

    def _lay_out(self, measures: Sequence[Measure], outward: Point, drawn: Sequence[Point]) -> None:
        way, reach = _on_paper(measures[0].way), extent(drawn, outward)[1] - dot(self.datum, outward)
        rows, furthest = {True: 0, False: 0}, 0.0
        for measure in sorted(measures, key=lambda measure: abs(measure.distance)):
            # A side that is flush with the datum is fixed by the measure to the side opposite.
            if len(measure.corners) > 1 and not self.units.snapped(measure.distance) and len(measures) > 1:
                continue
            forward = measure.distance > 0
            out = reach + _FIRST_ROW + rows[forward] * _ROW
            rows[forward], furthest = rows[forward] + 1, max(furthest, out)
            start, onward = step(self.datum, outward, out), way if forward else scaled(way, -1)
            end = step(start, way, measure.distance * self.canvas.scale)
            self.dimensions.append(_Dimension(self.units.taped(abs(measure.distance)), (start, end), onward, outward))
            corner = min(self.canvas.points(measure.corners), key=lambda corner: math.dist(corner, end))
            self.witnesses.append((corner, step(end, outward, _TICK)))
        self.datum_lines.append((self.datum, step(self.datum, outward, furthest + _TICK)))


def _on_paper(way: Point) -> Point:
    return way[0], -way[1]


def _strokes(dimension: _Dimension) -> Iterator[Segment]:
    yield dimension.ends
    slant = minus(dimension.outward, left_of(dimension.outward))
    for end in dimension.ends:
        yield step(end, slant, -_TICK), step(end, slant, _TICK)


def _spots(label: Label, dimension: _Dimension) -> Iterator[Spot]:
    """Along its line if it fits there, or else just past the end."""
    _, (start, end), way, outward = dimension
    angle, middle = (degrees_of(way) + 90.5) % 180 - 90.5, midpoint(start, end)
    lifts = (1.6, _TICK + 1.4) if label.width + 2 < math.dist(start, end) else ()
    over = (Spot(step(middle, outward, label.height / 2 + lift), angle) for lift in lifts)
    past = Spot(step(end, way, label.width / 2 + _TICK + 2.2), angle)
    return chain(over, [past], around(label, middle, outward, near=0))
