"""The specified load cases: dead, snow and live, and each pattern of the last two."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..framing.frame import Frame
from ..spec import Spec
from ..standards.tpic2019.loads import ATTIC_LIVE
from .area import area_loads
from .carried import extent_of, lever, require_on_chords
from .lines import LineLoad, area_lines
from .patterns import WHOLE, Pattern, patterns_of

KINDS = {"D": "dead", "S": "snow", "L": "live"}


@dataclass(frozen=True)
class LoadCase:
    id: str
    kind: str
    name: str
    pattern: str  # its pattern's key; empty for the whole load
    lines: tuple[LineLoad, ...]
    points: tuple[float, ...]  # downward, one for each point load of the truss file
    carried: tuple[float, ...]  # the greatest intensity of each line load of the truss file
    measures: tuple[float, float, float]  # its size with point and line loads, without, and with each by its effect


def load_cases(spec: Spec, frame: Frame) -> tuple[LoadCase, ...]:
    """Dead load first. A case with no load in it is left out, and so is a pattern that changes nothing."""
    outline = frame.chords.outline
    require_on_chords(spec, outline)
    levers = [lever(frame, load.at, load.at) for load in spec.point_loads]
    cases, areas = [], area_loads(spec, outline)
    carried = any(load.live for load in spec.point_loads) or any(load.live for load in spec.line_loads)
    heavy = carried or areas.top_live > 0 or areas.bottom_live > ATTIC_LIVE
    for kind, lines in area_lines(spec, frame, areas).items():
        for index, load in enumerate(spec.line_loads):
            if w := getattr(load, KINDS[kind]):
                lines.append(LineLoad(load.chord, *extent_of(load, outline), w, index))
        whole = _case(spec, frame, levers, kind, kind, lines, WHOLE)
        if not (size := whole.measures[0]):
            continue
        found = [whole]
        uneven = spec.loads.given or (kind == "L" and bool(spec.loads.top_live))
        for pattern in patterns_of(kind, frame, uneven, heavy) if kind != "D" else ():
            case = _case(spec, frame, levers, f"{kind}{len(found)}", kind, lines, pattern)
            if case.measures[0] and (max(pattern.shares) > 1 or case.measures[0] < size * (1 - 1e-9)):
                found.append(case)
        cases += found
    return tuple(cases)


def _case(
    spec: Spec, frame: Frame, levers: Sequence[float], name: str, kind: str, whole: Sequence[LineLoad], pattern: Pattern
) -> LoadCase:
    stretches = pattern.stretches
    lines = tuple(
        LineLoad(line.chord, max(line.start, start), min(line.end, end), line.w * share, line.source)
        for line in whole
        for start, end, share in stretches
        if share and min(line.end, end) > max(line.start, start)
    )
    points = tuple(
        getattr(load, KINDS[kind]) * max(share for start, end, share in stretches if start <= load.at <= end)
        for load in spec.point_loads
    )
    carried = tuple(
        max((line.w for line in lines if line.source == index), key=abs, default=0.0)
        for index in range(len(spec.line_loads))
    )
    spread = sum(line.w * (line.end - line.start) for line in lines if line.source is None)
    others = [(abs(load), effect) for load, effect in zip(points, levers, strict=True)]
    others += [
        (abs(line.w) * (line.end - line.start), lever(frame, line.start, line.end))
        for line in lines
        if line.source is not None
    ]
    measures = spread + sum(load for load, _ in others), spread, spread + sum(load * effect for load, effect in others)
    title = ", ".join(filter(None, (KINDS[kind].capitalize(), pattern.name)))
    return LoadCase(name, kind, title, pattern.key, lines, points, carried, measures)
