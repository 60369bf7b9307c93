"""A drawing as it goes on paper: whole, or in two strips that meet at a match line if it is long and crowded."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from . import svg
from .canvas import Canvas, Data
from .labels import Label
from .restraints import brace_points, t_brace_points

GAP = 5.0  # between strips, to match sheet.css
_FAR, _CAPTION = 5000.0, 11.0


class Strip(NamedTuple):
    svg: str
    width: float
    height: float


class Elevation(NamedTuple):
    strips: tuple[Strip, ...]
    scale: int  # mm of truss in a mm of paper
    left_out: int  # labels that found no room
    leaders: int  # labels that found none beside what they name

    @property
    def width(self) -> float:
        return max(strip.width for strip in self.strips)

    @property
    def height(self) -> float:
        return sum(strip.height + GAP for strip in self.strips) - GAP


def keep_match_line_clear(canvas: Canvas, result: Data) -> float:
    """Its x on paper, in the widest gap between joints and braces near midspan. No label will lie across it."""
    span = result["outline"]["span"]
    marks = [*(joint["plate"]["centre"] for joint in result["joints"]), *brace_points(result), *t_brace_points(result)]
    xs, chase = sorted([0, *(x for x, _ in marks), span]), result["outline"]["chase"]
    panels = [(left, right) for left, right in pairwise(xs) if not (chase and left < sum(chase) / 2 < right)]
    near = [(max(left, 0.43 * span), min(right, 0.57 * span)) for left, right in panels]
    x = sum(max(near, key=lambda gap: gap[1] - gap[0])) / 2 * canvas.scale
    canvas.placer.divide(((x, -_FAR), (x, _FAR)))
    return float(x)


def finished(canvas: Canvas, drawn: Sequence[str], scale: int, match_line: float | None) -> Elevation:
    left, top, right, bottom = box = canvas.box()
    boxes = [box]
    if match_line is not None:
        drawn = [*drawn, *_match_line(match_line, top, bottom)]
        bottom += _CAPTION
        boxes = [(left, top, match_line + 0.5, bottom), (match_line - 0.5, top, right, bottom)]
    strips = (Strip(svg.document(drawn, each), each[2] - each[0], each[3] - each[1]) for each in boxes)
    return Elevation(tuple(strips), scale, canvas.placer.left_out, canvas.placer.leaders)


def _match_line(x: float, top: float, bottom: float) -> list[str]:
    line = svg.line((x, top), (x, bottom + _CAPTION), stroke="#000", stroke_width=0.8, stroke_dasharray="9 2 2 2")
    captions = {"continued below": -1, "continued from above": 1}
    labels = ((Label.of(words, 6.5), side) for words, side in captions.items())
    return [line, *(label.at((x + side * (label.width / 2 + 4), bottom + _CAPTION / 2)) for label, side in labels)]
