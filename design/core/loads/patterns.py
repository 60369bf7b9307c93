"""Where snow or live load is full and where it is not: span by span, within a span, and on one side of a ridge."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..framing.frame import Frame
from ..shapes.outline import ROUNDING
from ..standards.nbc.snow import leeward_C_a
from ..standards.tpic2019 import loads as tpic
from .bays import open_bays
from .carried import span_ends

# Where it is not full, snow is halved and live load is taken off.
REST = {"S": tpic.PARTIAL_SNOW, "L": 0.0}
MOST_SPANS_ALONE = 4
MOST_FLOOR_CUTS, MOST_ROOF_CUTS = 12, 5
BAY_SHARE = 0.85
END_SHARE = 0.05  # leaving less of a span than this unloaded changes nothing
SIDES = ("left", "right")  # the keys of the patterns on one side of a ridge or a room


class Pattern(NamedTuple):
    name: str
    key: str  # the same for the snow and the live load that press the same way
    limits: tuple[float, ...]  # between one stretch and the next
    shares: tuple[float, ...]  # of the full load, on each stretch
    special: str = "partial"

    @property
    def clause(self) -> str:
        return {"span": "5.2.1.1(4)", "unbalanced": "NBC 4.1.6.9"}.get(self.special, "5.2.1.2(2), 5.2.2")

    @property
    def stretches(self) -> list[tuple[float, float, float]]:
        bounds = pairwise([-math.inf, *self.limits, math.inf])
        return [(start, end, share) for (start, end), share in zip(bounds, self.shares, strict=True)]

    def share_at(self, x: float) -> float:
        return max(share for start, end, share in self.stretches if start <= x <= end)


WHOLE = Pattern("", "", (), (1.0,), "")


def patterns_of(kind: str, frame: Frame, uneven: bool, heavy: bool = False) -> list[Pattern]:
    """A roof's load varies within a span only if it is `uneven`, which Part 9's snow is not.

    Under a ridge, unbalanced snow outweighs partial live load, unless that is `heavy` or bends a four-sided bay.
    """
    outline, limits = frame.chords.outline, _span_limits(frame)
    spans = _by_span(limits, REST[kind])
    if outline.floor:
        return spans + (_within_spans(frame, limits, 0.0, MOST_FLOOR_CUTS) if kind == "L" else [])
    if outline.room and kind == "L":
        return spans + halves((outline.room.left + outline.room.right) / 2, 0.0)
    if not (uneven or outline.room):
        return spans
    unbalanced = _unbalanced(frame)
    if unbalanced and kind == "S":
        return spans + unbalanced
    if unbalanced and not (frame.spans and (heavy or open_bays(frame))):
        return spans
    sides = halves(unbalanced[0].limits[0], 0.0) if unbalanced else []
    return spans + sides + _within_spans(frame, limits, REST[kind], MOST_ROOF_CUTS)


def by_span(frame: Frame, kind: str) -> list[Pattern]:
    return _by_span(_span_limits(frame), REST[kind])


def partial_snow(frame: Frame, ridges: Sequence[float]) -> list[Pattern]:
    """NBC 4.1.6.3, at any slope."""
    limits, rest = _span_limits(frame), REST["S"]
    sides = [each._replace(key=each.name) for ridge in ridges for each in halves(ridge, rest)]
    found = {(each.limits, each.shares): each for each in (*sides, *_within_spans(frame, limits, rest, MOST_ROOF_CUTS))}
    return [*_by_span(limits, rest), *found.values()]


def _span_limits(frame: Frame) -> list[float]:
    """Where one loaded span gives way to the next. A cantilever is a span of its own; a continuous bearing is none."""
    ends, (left, right) = span_ends(frame), frame.cantilevers
    limits = [(before[1] + after[0]) / 2 for before, after in pairwise(ends)]
    first, last = frame.bearings[0], max(frame.bearings, key=lambda bearing: bearing.end)
    if left > ROUNDING:
        limits.insert(0, first.start if first.continuous else first.centre)
    if right > ROUNDING:
        limits.append(last.end if last.continuous else last.centre)
    return limits


def _by_span(limits: Sequence[float], rest: float) -> list[Pattern]:
    """5.2.1.1(4): alternate spans, each span alone, and each pair of neighbours with the alternate spans beyond."""
    count = len(limits) + 1
    spans = range(count)
    choices = [tuple(spans[0::2]), tuple(spans[1::2]), *((span,) for span in spans if count <= MOST_SPANS_ALONE)]
    choices += [tuple(sorted([*spans[span::-2], *spans[span + 1 :: 2]])) for span in spans[:-1]]
    names = {full: f"full on span {_numbered(full)} of {count}" for full in choices if 0 < len(full) < count}
    return [
        Pattern(name, name, tuple(limits), tuple(1.0 if span in full else rest for span in spans), "span")
        for full, name in names.items()
    ]


def _numbered(spans: Iterable[int]) -> str:
    return ", ".join(str(span + 1) for span in spans)


def _within_spans(frame: Frame, limits: Sequence[float], rest: float, most: int) -> list[Pattern]:
    """For the greatest shear each way at a cut: full on one side of it, and on alternate spans from there."""
    ends, bays, patterns = span_ends(frame), [bay.top for bay in open_bays(frame)], []
    for start, end in ends:
        cuts = _cuts(frame, start, end, max(1, most // len(ends)))
        patterns += [_beside(x, side, limits, rest, bool(limits)) for x in cuts for side in SIDES]
        # A bay bends under both shear and thrust, so load on the other spans may help it or hurt it.
        ways = (True, False) if limits else (False,)
        patterns += [_beside(*cut, limits, rest, way) for cut in _bay_cuts(bays, start, end) for way in ways]
    return patterns


def _beside(x: float, side: str, limits: Sequence[float], rest: float, alternate: bool) -> Pattern:
    before = sum(limit < x for limit in limits)
    cut, first = (*limits[:before], x, *limits[before:]), before + (side == "right")
    full = range(first % 2, len(cut) + 1, 2) if alternate else (first,)
    name = f"full to the {side} of x = {x:.0f}" + (" and on alternate spans" if alternate else "")
    return Pattern(name, name, cut, tuple(1.0 if stretch in full else rest for stretch in range(len(cut) + 1)))


def _bay_cuts(bays: Sequence[tuple[float, float]], start: float, end: float) -> list[tuple[float, str]]:
    """The widest four-sided bay is worst with load on one side of it and on most of the bay itself as well."""
    inside = [(left, right) for left, right in bays if start < left and right < end]
    if not inside:
        return []
    left, right = max(inside, key=lambda bay: bay[1] - bay[0])
    reach = BAY_SHARE * (right - left)
    return [(left + reach, "left"), (right - reach, "right")]


def _cuts(frame: Frame, start: float, end: float, most: int) -> list[float]:
    """In each top panel, where a load changes the sign of the panel's shear; evenly spread if that gives too many."""
    length, chase = end - start, frame.chords.outline.chase

    def neutral_points(panels: Iterable[tuple[float, float]]) -> list[float]:
        inside = [(left, right) for left, right in panels if start < left and right < end]
        shares = [(left - start) / (length - (right - left)) for left, right in inside]
        return [start + share * length for share in shares if END_SHARE < share < 1 - END_SHARE]

    points = [joint.station.at[0] for joint in frame.along["top"] if joint.station.is_panel_point]
    cuts = neutral_points(pairwise(points))
    if len(cuts) > most:
        cuts = [start + length * n / (most + 1) for n in range(1, most + 1)]
        cuts += neutral_points([chase] if chase else [])
    return sorted({round(x, 3) for x in cuts or [(start + end) / 2]})


def halves(middle: float, rest: float) -> list[Pattern]:
    names = (f"full to the {side} of x = {middle:.0f}" if rest else f"on the {side} only" for side in SIDES)
    each = zip(names, SIDES, ((1.0, rest), (rest, 1.0)), strict=True)
    return [Pattern(name, side, (round(middle, 3),), shares) for name, side, shares in each]


def _unbalanced(frame: Frame) -> list[Pattern]:
    """Snow blown over the ridge, each way; none on a roof with no ridge, or too low a pitch."""
    outline, steps = frame.chords.outline, frame.chords.top.steps
    slopes = [0.0 if n in steps else abs(slope) for n, slope in enumerate(outline.top_slopes)]
    highest = max(y for _, y in outline.top)
    crest = [index for index, (_, y) in enumerate(outline.top) if y > highest - ROUNDING]
    sides = slopes[: crest[0]], slopes[crest[-1] :]
    if not all(sides):
        return []
    left, right = (leeward_C_a(math.degrees(math.atan(max(side)))) for side in sides)
    if not (left or right):
        return []
    ridge, patterns = (outline.top[crest[0]][0] + outline.top[crest[-1]][0]) / 2, []
    for side, C_a in (("left", left), ("right", right)):
        leeward, windward = (C_a, 0.0) if C_a else (1.0, tpic.PARTIAL_SNOW)
        name = f"{leeward:.3g} times on the {side} and {'none' if C_a else 'half'} on the other side"
        shares = (leeward, windward) if side == "left" else (windward, leeward)
        patterns.append(Pattern(name, side, (ridge,), shares, "unbalanced"))
    return patterns
