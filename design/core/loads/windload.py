"""The net wind pressure on each surface of a low building, or as the designer gives it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..shapes.outline import Outline
from ..spec import Spec
from ..spec.site import Building, Pressures, Wind
from ..standards.nbc import wind as nbc
from .area import AreaLoads
from .code import importance_of
from .patterns import SIDES
from .roof import FLAT, Facet, Roof
from .workings import Explanation, Working, n

SURFACES = ("windward wall", "windward roof", "leeward roof", "leeward wall")
SHORTEST_EAVE_SLOPE = 7.0  # degrees: under it the eave's height will do for the roof's


class Blow(NamedTuple):
    """One wind case. Pressures are net, in kPa, and positive towards the surface."""

    name: str
    comes_from: str
    lifts: bool
    walls: dict[str, float]  # by the side that each faces
    roof: Callable[[Facet, float], float]  # on this facet at this x
    breaks: tuple[float, ...]
    explain: Explanation


@dataclass(frozen=True)
class LowBuilding:
    wind: Wind
    building: Building
    roof: Roof
    span: float
    I_w: float
    rise: float  # of the roof, from eave to ridge, in m
    from_end: float | None

    @property
    def H(self) -> float:
        return self.building.eave_height / 1000

    @cached_property
    def alpha(self) -> float:
        return self.roof.steepest.alpha

    @property
    def h(self) -> float:
        return max(self.H + (self.rise / 2 if self.alpha >= SHORTEST_EAVE_SLOPE else 0.0), nbc.LEAST_HEIGHT)

    @cached_property
    def C_e(self) -> float:
        return nbc.C_e(self.h, self.wind.terrain)

    @cached_property
    def C_ei(self) -> float:
        return nbc.C_e(max((self.H + self.rise) / 2, nbc.LEAST_HEIGHT), self.wind.terrain)

    @property
    def y(self) -> float:
        return nbc.end_zone_width(self.H, min(self.building.length, self.building.width) / 1000)

    @cached_property
    def end_zone(self) -> bool:
        """A distance past the middle is nearer to the other end."""
        return self.from_end is None or min(self.from_end, self.building.length - self.from_end) <= self.y * 1000

    @property
    def q(self) -> float:
        return self.I_w * (self.wind.q50 or 0.0) * self.wind.hill

    def blows(self) -> Iterator[Blow]:
        for case in "AB":
            for side in SIDES:
                yield from (self._blow(case, side, C_pi) for C_pi in nbc.C_PI[self.wind.category])

    def _blow(self, case: str, side: str, C_pi: float) -> Blow:
        p_i = self.q * self.C_ei * nbc.C_GI * C_pi
        reach = nbc.WINDWARD_REACH * self.building.eave_height
        wide = case == "A" and self.roof.is_whole and self.building.width > nbc.WIDE * self.building.eave_height
        # One of several flat trusses across a building may lie wholly in its windward half.
        all_windward = self.alpha <= FLAT and not self.roof.is_whole

        def C_gC_p(surface: int, alpha: float) -> float:
            return nbc.C_gC_p(case, surface, self.end_zone, alpha)

        def surface_at(facet: Facet, x: float) -> int:
            past = wide and (x if side == "left" else self.span - x) > reach and C_gC_p(2, facet.alpha) < 0
            return 2 if all_windward or (facet.faces == side and not past) else 3

        def net(surface: int, alpha: float) -> float:
            return self.q * self.C_e * C_gC_p(surface, alpha) - p_i

        def explain() -> Iterator[Working]:
            yield from self._factors()
            numbers = " × ".join(map(n, (self.I_w, self.wind.q50 or 0, self.C_ei, self.wind.hill, nbc.C_GI, C_pi)))
            yield Working("p_i", f"I_w q C_ei C_t C_gi C_pi = {numbers}", p_i, "kPa", "NBC 4.1.7.3(3), 4.1.7.7")
            ends = ((facet, x) for facet in self.roof.facets for x in (facet.start, facet.end))
            roofs = sorted({(surface_at(facet, x), round(facet.alpha, 6)) for facet, x in ends})
            for surface, alpha in ((1, self.alpha), *roofs, (4, self.alpha)):
                factors = self.I_w, self.wind.q50 or 0, self.C_e, self.wind.hill, C_gC_p(surface, alpha)
                formula = f"I_w q C_e C_t C_gC_p − p_i = {' × '.join(map(n, factors))} − {n(p_i)}"
                name = f"{SURFACES[surface - 1].capitalize()} ({surface}{'E' * self.end_zone}), α = {alpha:.3g}°"
                yield Working(name, formula, net(surface, alpha), "kPa", "NBC 4.1.7.6")

        way = f"from the {side}" if case == "A" else f"along the ridge, {side} corner windward"
        return Blow(
            name=f"{way}, {'suction' if C_pi < 0 else 'pressure' if C_pi else 'no pressure'} inside",
            comes_from=side,
            lifts=C_pi >= 0,
            walls={each: net(1 if each == side else 4, self.alpha) for each in SIDES},
            roof=lambda facet, x: net(surface_at(facet, x), facet.alpha),
            breaks=(reach if side == "left" else self.span - reach,) if wide else (),
            explain=explain,
        )

    def _factors(self) -> Iterator[Working]:
        rule = "max(0.9, (h/10)^0.2)" if self.wind.terrain == "open" else "max(0.7, 0.7 (h/12)^0.3)"
        zone = "the truss is within it" if self.end_zone else "the truss is past it"
        yield Working("I_w", "by the importance category", self.I_w, "", "Table 5.1.3.3")
        yield Working("h", "the roof's mid-height, or under 7° its eave; at least 6", self.h, "m", "NBC 4.1.7.3(6)")
        yield Working("C_e", f"{rule}, in {self.wind.terrain} terrain", self.C_e, "", "NBC 4.1.7.3(5)")
        yield Working("End zone y", f"max(6, 2z); {zone}", self.y, "m", "NBC Figure 4.1.7.6.-A")


def low_building(spec: Spec, outline: Outline, loads: AreaLoads) -> LowBuilding | None:
    wind, building, roof = spec.loads.wind, spec.loads.building, loads.roof
    if outline.floor or not (loads.engineered and wind and building) or wind.pressures or spec.loads.site_problems():
        return None
    rise = outline.height
    # A jack or a hip stops short of the ridge.
    if outline.purlined or not roof.is_whole:
        rise = max(rise, building.width / 2 * min(abs(roof.steepest.slope), 2.0))
    I_w = nbc.I_W[importance_of(spec)]
    return LowBuilding(wind, building, roof, outline.span, I_w, rise / 1000, spec.loads.from_end)


def blows_of(spec: Spec, outline: Outline, loads: AreaLoads) -> list[Blow]:
    if method := low_building(spec, outline, loads):
        return list(method.blows())
    given = spec.loads.wind.pressures if spec.loads.wind and not outline.floor else ()
    return [_given(number, pressures) for number, pressures in enumerate(given, 1)]


def _given(number: int, given: Pressures) -> Blow:
    def explain() -> Iterator[Working]:
        for key, value in given.model_dump(exclude={"name"}).items():
            yield Working(key.replace("_", " ").capitalize(), "net, as given", value, "kPa", "5.2.1.2(6)")

    return Blow(
        name=given.name or f"given case {number}",
        comes_from="left" if given.left_wall >= given.right_wall else "right",
        lifts=given.left_roof + given.right_roof < 0,
        walls={"left": given.left_wall, "right": given.right_wall},
        roof=lambda facet, _: given.left_roof if facet.faces == "left" else given.right_roof,
        breaks=(),
        explain=explain,
    )
