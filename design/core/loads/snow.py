"""Snow on the roof: full, partial, and blown over the ridge."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from ..framing.frame import Frame
from ..shapes.outline import Outline
from ..spec import Spec
from ..standards.nbc import snow as nbc
from .area import AreaLoads
from .drifts import drift_recipes
from .heaps import Heap, heaped
from .lines import LineLoad
from .patterns import SIDES, Pattern, partial_snow, patterns_of
from .recipe import Recipe, area_working, widened
from .roof import Facet, Roof
from .snowfall import Snowfall
from .workings import Working, n


def snow_recipes(spec: Spec, frame: Frame, loads: AreaLoads) -> Iterator[Recipe]:
    snow, roof, outline = loads.snowfall, loads.roof, frame.chords.outline
    if snow is None:
        # A floor has no snow of its own, but may carry a roof's.
        whole = Recipe("S", "Snow", [], list, "snow")
        yield from (whole, *map(whole.patterned, patterns_of("S", frame, False)))
        return

    def explain() -> Iterator[Working]:
        yield from snow.factors()
        for alpha in _slopes(roof.facets if snow.engineered and snow.stated is None else roof.facets[:1]):
            yield from snow.sum("S", alpha)
            yield area_working("On the truss", snow.on(alpha), loads.width, "")

    lines = [LineLoad("top", facet.start, facet.end, snow.on(facet.alpha)) for facet in roof.facets]
    service, plain = max(snow.rescaled(roof, nbc.I_S_SERVICE)), min(snow.rescaled(roof, 1.0))
    whole = Recipe("S", "Snow", widened(lines, loads), explain, "snow", service=service, plain=plain)
    yield whole
    if snow.engineered:
        yield from map(whole.patterned, partial_snow(frame, roof.ridges))
        for side in SIDES:
            yield from _unbalanced(whole, loads, snow, side)
        if outline.is_bowstring:
            yield from (heaped(whole, loads, heap) for heap in _arch(outline, roof, snow.sheltered))
        yield from (heaped(whole, loads, heap) for heap in _hip_end(outline, roof, snow))
    else:
        yield from map(whole.patterned, patterns_of("S", frame, uneven=snow.code == "given"))
    yield from drift_recipes(spec, loads, whole)


def _slopes(facets: tuple[Facet, ...] | list[Facet]) -> list[float]:
    return list({round(facet.alpha, 3): facet.alpha for facet in facets}.values())


def _unbalanced(whole: Recipe, loads: AreaLoads, snow: Snowfall, side: str) -> Iterator[Recipe]:
    """NBC 4.1.6.9. A shed roof has no such case, but one slope of a wider roof may be its leeward side."""
    roof, sheltered = loads.roof, snow.sheltered
    leeward, windward = roof.facing(side), [facet for facet in roof.facets if facet.faces != side]
    if not leeward or (roof.is_whole and not windward):
        return
    alpha = max(facet.alpha for facet in leeward)
    if (C_a := nbc.leeward_C_a(alpha)) is None:
        return

    def explain() -> Iterator[Working]:
        yield from sheltered.factors()
        yield Working("C_a, leeward", f"0.25 + α/20, at most 1.25, with α = {n(alpha)}°", C_a, "", "NBC 4.1.6.9")
        for each in _slopes(leeward):
            yield from sheltered.sum("S, leeward", each, C_a)

    def load(other: Callable[[float], float]) -> Callable[[Facet, float], float]:
        return lambda facet, _: sheltered.on(facet.alpha, C_a) if facet.faces == side else other(facet.alpha)

    # What the truss carries is taken to lie under the same slope as the place where it hangs.
    more = max(C_a, *(sheltered.on(facet.alpha, C_a) / snow.on(facet.alpha) for facet in leeward))
    limits = tuple(facet.end for facet in roof.facets[:-1])
    others: dict[str, Callable[[float], float]] = {"none": lambda _: 0.0}
    # The wind is not known to sweep a low slope bare.
    if windward and nbc.leeward_C_a(max(facet.alpha for facet in windward)) is None:
        others["full"] = sheltered.on
    for rest, other in others.items():
        shares = tuple(more if facet.faces == side else float(rest == "full") for facet in roof.facets)
        name = f"{C_a:.3g} times on the {side}" + f" and {rest} on the other side" * bool(windward)
        recipe = heaped(whole, loads, Heap(name, "unbalanced", load(other), (), explain))
        yield replace(recipe, pattern=Pattern(name, side, limits, shares))


def _hip_end(outline: Outline, roof: Roof, snow: Snowfall) -> Iterator[Heap]:
    """A hip's level top lies under the roof's end slope, which is leeward when the wind blows along the ridge."""
    alpha, sheltered = roof.steepest.alpha, snow.sheltered
    C_a = nbc.leeward_C_a(alpha)
    if not (outline.purlined and C_a and sheltered.on(alpha, C_a) > snow.on()):
        return

    def explain() -> Iterator[Working]:
        yield from sheltered.factors()
        yield from sheltered.sum("S, on the level top", alpha, C_a)

    def load(facet: Facet, _: float) -> float:
        return snow.on(facet.alpha) if facet.alpha > 1e-3 else sheltered.on(alpha, C_a)

    yield Heap(f"{C_a:.3g} times on the hip's end slope", "unbalanced", load, (), explain)


def _arch(outline: Outline, roof: Roof, snow: Snowfall) -> Iterator[Heap]:
    """NBC 4.1.6.10: from nothing at the crown to its most at the eave, or where the slope passes 30°."""
    heights = [y for _, y in outline.top]
    rise = (max(heights) - min(heights)) / outline.span
    if rise <= nbc.ARCH_RISE + 1e-9 or not roof.ridges:
        return
    crown, most = roof.ridges[0], nbc.arch_C_a(rise, snow.C_b)

    def heap(side: str) -> Heap:
        outwards = [(each.end, each) for each in roof.facing(side)[::-1]] if side == "left" else []
        outwards = outwards or [(each.start, each) for each in roof.facing(side)]
        eave = 0.0 if side == "left" else outline.span
        peak = next((x for x, facet in outwards if facet.alpha > nbc.ARCH_SLOPE + nbc.ANGLE_ROUNDING), eave)

        def load(facet: Facet, x: float) -> float:
            share = min(abs(x - crown) / abs(peak - crown), 1.0) if not math.isclose(peak, crown) else 1.0
            return snow.unraised(facet.alpha, most * share) if facet.faces == side else 0.0

        def explain() -> Iterator[Working]:
            yield from snow.factors()
            formula = f"min(2, h/(0.06 b)) / C_b, with h/b = {n(rise)}"
            yield Working(f"C_a, from x = {peak:.0f} outwards", formula, most, "", "NBC 4.1.6.10")
            yield from snow.sum(
                "S there", min(each.alpha for each in roof.facets if each.start <= peak <= each.end), most
            )

        return Heap(f"drifted down the arch's {side} side", "unbalanced", load, (peak,), explain)

    yield from map(heap, SIDES)
