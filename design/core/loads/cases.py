"""Specified load cases on a Part 9 roof truss (5.2.1.1, 5.3.1), before any model exists."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ..shapes.outline import ROUNDING, Outline
from ..spec import Bearing, Spec
from ..standards.tpic2019 import loads as tpic

# Between fully loaded spans, snow is halved as in NBC 4.1.6.3 and live load is taken off.
PATTERN_SHARE = {"S": 0.5, "L": 0.0}


class LineLoad(NamedTuple):
    """Downward, in N per mm of plan."""

    chord: str
    start: float
    end: float
    w: float


@dataclass(frozen=True)
class LoadCase:
    id: str
    kind: str
    name: str
    lines: tuple[LineLoad, ...]
    points: tuple[float, ...]  # downward, one for each point load of the truss file
    levers: tuple[float, ...]  # each point load's effect on the span, beside that of as much load spread evenly

    @property
    def spread(self) -> float:
        return sum(line.w * (line.end - line.start) for line in self.lines)

    @property
    def magnitude(self) -> float:
        return self.spread + sum(map(abs, self.points))

    @property
    def measures(self) -> tuple[float, float, float]:
        """Its size with the point loads, without them, and with each weighted by its effect."""
        weighted = sum(abs(load) * lever for load, lever in zip(self.points, self.levers, strict=True))
        return self.magnitude, self.spread, self.spread + weighted


@dataclass(frozen=True)
class AreaLoads:
    """The specified loads in kPa, after the standard's minimums."""

    C_b: float
    snow: float
    top_dead: tuple[float, ...]  # one for each slope of the top chord
    bottom_dead: float
    bottom_live: float


def area_loads(spec: Spec, outline: Outline) -> AreaLoads:
    loads = spec.loads
    # A roof cannot be narrower than its truss, whatever the job says.
    C_b = tpic.C_b(loads.roof_width and max(loads.roof_width, outline.span + sum(outline.overhang)))
    return AreaLoads(
        C_b=C_b,
        snow=tpic.roof_snow(loads.ground_snow, loads.rain, C_b),
        top_dead=tuple(max(loads.top_dead or 0, tpic.least_top_dead(slope)) for slope in outline.top_slopes),
        bottom_dead=max(loads.bottom_dead or 0, tpic.LEAST_BOTTOM_DEAD),
        bottom_live=loads.bottom_live,
    )


def load_cases(spec: Spec, outline: Outline, bearings: tuple[Bearing, ...]) -> tuple[LoadCase, ...]:
    loads, width = area_loads(spec, outline), spec.spacing / 1000
    left, right = 0 - outline.overhang[0], outline.span + outline.overhang[1]
    slopes = pairwise([left, *(x for x, _ in outline.top[1:-1]), right])
    dead = [
        LineLoad("top", start, end, load * width * (math.hypot(1, slope) if spec.loads.dead_on_slope else 1))
        for (start, end), slope, load in zip(slopes, outline.top_slopes, loads.top_dead, strict=True)
    ]
    for (x0, y0), (x1, y1) in pairwise(outline.bottom):
        surface = math.hypot(1, (y1 - y0) / (x1 - x0)) if spec.loads.dead_on_slope else 1
        dead.append(LineLoad("bottom", x0, x1, loads.bottom_dead * width * surface))
    snow = (LineLoad("top", left, right, loads.snow * width),)
    live = (LineLoad("bottom", 0, outline.span, loads.bottom_live * width),) if loads.bottom_live else ()
    # Spread evenly, load lies on average a quarter of a span from the nearest bearing.
    quarter = max(after.centre - before.centre for before, after in pairwise(bearings)) / 4
    levers = tuple(min(abs(load.at - each.centre) for each in bearings) / quarter for load in spec.point_loads)
    variable = [
        LoadCase("S", "S", "Snow", snow, tuple(load.snow for load in spec.point_loads), levers),
        LoadCase("L", "L", "Live", live, tuple(load.live for load in spec.point_loads), levers),
    ]
    cases = [LoadCase("D", "D", "Dead", tuple(dead), tuple(load.dead for load in spec.point_loads), levers)]
    for case in variable:
        if case.magnitude > 0:
            cases += [case, *_patterns(case, _span_limits(outline, bearings), [load.at for load in spec.point_loads])]
    return tuple(cases)


def _span_limits(outline: Outline, bearings: tuple[Bearing, ...]) -> list[float]:
    """Where one loaded span gives way to the next. A cantilever is a span of its own."""
    inner = [b.centre for b in bearings[1:-1]]
    first, last = bearings[0], bearings[-1]
    left = [first.centre] if first.start > ROUNDING else []
    right = [last.centre] if last.start + last.width < outline.span - ROUNDING else []
    return [-math.inf, *left, *inner, *right, math.inf]


def _patterns(case: LoadCase, limits: list[float], places: list[float]) -> list[LoadCase]:
    """5.2.1.1(4): alternate spans, each span alone, and each pair of neighbours with the alternate spans beyond."""
    count = len(limits) - 1
    spans = range(count)
    choices = [tuple(spans[0::2]), tuple(spans[1::2]), *((span,) for span in spans)]
    choices += [tuple(sorted([*spans[span::-2], *spans[span + 1 :: 2]])) for span in spans[:-1]]
    patterns: list[LoadCase] = []
    for full in dict.fromkeys(choices):
        if 0 < len(full) < count:
            shares = [1.0 if span in full else PATTERN_SHARE[case.kind] for span in spans]
            name = f"{case.name}, full on span {', '.join(str(span + 1) for span in full)} of {count}"
            patterns.append(_patterned(case, f"{case.id}{len(patterns) + 1}", name, limits, shares, places))
    return patterns


def _patterned(
    case: LoadCase, case_id: str, name: str, limits: list[float], shares: list[float], places: list[float]
) -> LoadCase:
    spans = list(zip(pairwise(limits), shares, strict=True))
    lines = [
        LineLoad(line.chord, max(line.start, start), min(line.end, end), line.w * share)
        for line in case.lines
        for (start, end), share in spans
        if share
    ]
    points = [
        load * max(share for (start, end), share in spans if start <= x <= end)
        for load, x in zip(case.points, places, strict=True)
    ]
    return LoadCase(case_id, case.kind, name, tuple(lines), tuple(points), case.levers)
