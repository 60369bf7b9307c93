"""Snow of any depth along the roof, as trapezoids."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ..standards.nbc.snow import I_S_SERVICE
from .area import AreaLoads
from .lines import LineLoad, trapezoid
from .patterns import Pattern
from .recipe import Recipe, widened
from .roof import Facet
from .workings import Explanation

INSIDE = 1e-6  # mm, so that a load is read on the near side of a jump
SHORTEST = 25.0
CLOSE = 1e-3  # kPa
STAIRS = 4  # the even stretches in which a carried load follows a slope of the drift


class Heap(NamedTuple):
    name: str
    special: str
    load: Callable[[Facet, float], float]  # kPa, on this facet at this x
    breaks: Sequence[float]  # each x where it jumps or is known to bend
    explain: Explanation
    slid: Callable[[float], float] = lambda _: 0.0  # the part of its load that came off another roof


def heaped(whole: Recipe, loads: AreaLoads, heap: Heap) -> Recipe:
    """The snow that the truss carries deepens as its own does, and is never less than full."""
    snow, lines, limits, shares = loads.snowfall, [], [], []
    assert snow
    for facet in loads.roof.facets:
        inner = {x for x in heap.breaks if facet.start + 1e-3 < x < facet.end - 1e-3}
        for start, end in pairwise(sorted({facet.start, facet.end, *inner})):
            for line in _straight(heap, facet, start, end):
                lines.append(line)
                count = 1 if line.w_end is None else STAIRS
                xs = [line.start + (line.end - line.start) * step / count for step in range(count + 1)]
                limits += xs[1:]
                shares += [max(1.0, *(line.at(x) / snow.on(facet.alpha) for x in ends)) for ends in pairwise(xs)]
    # Where it is deep, the least snow no longer hides the importance factor.
    scaled = snow.engineered and snow.code != "farm" and snow.stated is None
    return replace(
        whole,
        name=f"Snow, {heap.name}",
        lines=widened(lines, loads),
        explain=heap.explain,
        special=heap.special,
        pattern=Pattern(heap.name, heap.name, tuple(limits[:-1]), tuple(shares)),
        service=max(whole.service, I_S_SERVICE / snow.I_s if scaled else 0.0),
    )


def _straight(heap: Heap, facet: Facet, start: float, end: float) -> Iterator[LineLoad]:
    """The cap on rain and the minimum put bends in the load, which halving finds."""
    middle = (start + end) / 2
    first, between, last = (heap.load(facet, x) for x in (start + INSIDE, middle, end - INSIDE))
    if abs(between - (first + last) / 2) > CLOSE and end - start > SHORTEST:
        yield from _straight(heap, facet, start, middle)
        yield from _straight(heap, facet, middle, end)
    else:
        yield trapezoid("top", start, end, round(first, 7), round(last, 7))
