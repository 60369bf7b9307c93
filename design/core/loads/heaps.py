"""Snow of any depth along the roof, as trapezoids."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from .area import AreaLoads
from .lines import LineLoad, trapezoid
from .patterns import WHOLE
from .recipe import Recipe, widened
from .roof import Facet
from .workings import Explanation

INSIDE = 1e-6  # mm, so that a load is read on the near side of a jump
SHORTEST = 25.0
CLOSE = 1e-3  # kPa


class Heap(NamedTuple):
    name: str
    special: str
    load: Callable[[Facet, float], float]  # kPa, on this facet at this x
    breaks: Sequence[float]  # each x where it jumps or is known to bend
    explain: Explanation


def heaped(whole: Recipe, loads: AreaLoads, heap: Heap) -> Recipe:
    """What the truss carries stays full."""
    lines: list[LineLoad] = []
    for facet in loads.roof.facets:
        inner = {x for x in heap.breaks if facet.start + 1e-3 < x < facet.end - 1e-3}
        for start, end in pairwise(sorted({facet.start, facet.end, *inner})):
            lines += _straight(heap, facet, start, end)
    return replace(
        whole,
        name=f"Snow, {heap.name}",
        lines=widened(lines, loads),
        explain=heap.explain,
        special=heap.special,
        pattern=WHOLE._replace(key=heap.name),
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
