"""The snow on a roof before it is moved about: the site's factors, and the load that they give on any slope."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ..shapes.outline import Outline
from ..spec import Spec
from ..spec.loads import ENGINEERED
from ..standards.nbc import snow as nbc
from ..standards.tpic2019 import loads as tpic
from .code import importance_of
from .obstacles import obstacles_of, why_snow_stays
from .roof import Roof
from .workings import Working, n


@dataclass(frozen=True)
class Snowfall:
    code: str
    S_s: float
    S_r: float
    stated: float | None = None  # by the designer or the authority
    I_s: float = 1.0
    C_w: float = 1.0
    slippery: bool = False
    roof_width: float | None = None  # Part 9's, in mm
    l_c: float = 0.0
    low: bool = False
    least: float = tpic.LEAST_SNOW

    @property
    def engineered(self) -> bool:
        return self.code in ENGINEERED

    @property
    def C_b(self) -> float:
        if not self.engineered:
            return tpic.C_b(self.roof_width)
        return max(nbc.C_b(self.l_c, self.C_w), 1.0 if self.low else 0.0)

    @property
    def sheltered(self) -> "Snowfall":
        """Wherever snow gathers, C_w is 1."""
        return self if self.C_w == 1 else replace(self, C_w=1.0)

    def C_s(self, alpha: float) -> float:
        return nbc.C_s(alpha, self.slippery)

    def derived(self, C_s: float, C_a: float) -> float:
        C = self.C_b * self.C_w * C_s * C_a
        # The 1995 code is not known to cap the rain.
        return self.I_s * (self.S_s * C + self.S_r) if self.code == "farm" else nbc.S(self.I_s, self.S_s, self.S_r, C)

    def unraised(self, alpha: float = 0.0, C_a: float = 1.0) -> float:
        """Before the minimum."""
        if not self.engineered:
            by_part_9 = self.C_b * self.S_s + self.S_r if self.code == "part9" else 0.0
            return max(by_part_9, self.stated or 0.0) * C_a
        if self.stated is not None:
            return max(self.I_s, 1.0) * self.stated * C_a
        return self.derived(self.C_s(alpha), C_a)

    def on(self, alpha: float = 0.0, C_a: float = 1.0) -> float:
        return max(self.unraised(alpha, C_a), self.least)

    def rescaled(self, roof: Roof, I_s: float) -> list[float]:
        """For each facet, its load at another importance over its load at this one. The minimum takes no factor."""
        if not self.engineered or self.code == "farm":
            return [1.0]
        own = self.I_s if self.stated is None else max(self.I_s, 1.0)
        loads = (self.unraised(facet.alpha) for facet in roof.facets)
        return [max(S / own * I_s, self.least) / max(S, self.least) for S in loads]

    def factors(self) -> Iterator[Working]:
        if not self.engineered or self.stated is not None:
            return
        yield Working("I_s", "by the importance category", self.I_s, "", "Table 5.1.3.3")
        yield Working("l_c", "2w − w²/l", self.l_c, "m", "NBC 4.1.6.2(2)")
        if self.low and self.C_b == 1:
            why = f"the roof is less than 1 + S_s/γ = {n(1 + self.S_s / nbc.gamma(self.S_s))} m above grade"
        elif self.l_c * self.C_w**2 <= 70:
            why = f"l_c C_w² = {n(self.l_c * self.C_w**2)}, which is 70 or less"
        else:
            why = f"[1 − (1 − 0.8 C_w) exp(−(l_c C_w² − 70)/100)] / C_w, with l_c C_w² = {n(self.l_c * self.C_w**2)}"
        yield Working("C_b", why, self.C_b, "", "NBC 4.1.6.2(2)")
        yield Working("C_w", "sheltered" if self.C_w == 1 else "exposed to wind", self.C_w, "", "NBC 4.1.6.2(3), (4)")

    def sum(self, name: str, alpha: float, C_a: float = 1.0) -> Iterator[Working]:
        """The load on one slope."""
        S, times = self.unraised(alpha, C_a), f" × {n(C_a)}" * (C_a != 1)
        if self.code == "given":
            yield Working(name, f"as given{times}", S, "kPa", "5.2.1.2")
        elif self.code == "part9" and self.C_b * self.S_s + self.S_r >= (self.stated or 0):
            formula = f"C_b S_s + S_r = {n(self.C_b)} × {n(self.S_s)} + {n(self.S_r)}"
            yield Working(name, formula, S, "kPa", "5.2.1.1(1)")
        elif self.stated is not None:
            times += f" × I_s of {n(self.I_s)}" * (self.I_s > 1)
            yield Working(name, f"the authority's {n(self.stated)}{times}", S, "kPa", "5.2.1.2(1)(e)")
        else:
            rule = "(60 − α)/45, slippery" if self.slippery else "(70 − α)/40"
            formula = f"{rule}, from 0 to 1, with α = {n(alpha)}°"
            yield Working("C_s", formula, self.C_s(alpha), "", "NBC 4.1.6.2(5), (6)")
            yield self.derivation(name, self.C_s(alpha), C_a)
        if tpic.LEAST_SNOW < self.least > S:
            yield Working(name, "raised to the authority's", self.least, "kPa", "5.1.1")
        elif S < tpic.LEAST_SNOW:
            clause = {"part9": "5.2.1.1(3)", "farm": "5.2.1.4(4)"}.get(self.code, "5.2.1.2(5)")
            yield Working(name, "raised to the minimum", tpic.LEAST_SNOW, "kPa", clause)

    def derivation(self, name: str, C_s: float, C_a: float) -> Working:
        S, C = self.derived(C_s, C_a), (self.C_b, self.C_w, C_s, C_a)
        rain = S / self.I_s - self.S_s * self.C_b * self.C_w * C_s * C_a
        capped = ", the rain capped at the snow's weight" * (rain < self.S_r - 1e-9)
        numbers = f"{n(self.I_s)} × [{n(self.S_s)} × {' × '.join(map(n, C))} + {n(max(rain, 0))}]"
        return Working(name, f"I_s [S_s C_b C_w C_s C_a + S_r] = {numbers}{capped}", S, "kPa", "NBC 4.1.6.2(1)")


def snowfall_of(spec: Spec, outline: Outline, roof: Roof, code: str) -> Snowfall:
    loads = spec.loads
    S_s, S_r, building = loads.ground_snow or 0.0, loads.rain or 0.0, loads.building
    if code == "given":
        return Snowfall(code, S_s, S_r, max(loads.snow or 0.0, loads.authority_snow or 0.0))
    # A roof cannot be narrower than its truss, whatever the job says.
    reach = roof.end - roof.start
    if code == "part9":
        return Snowfall(
            code, S_s, S_r, loads.authority_snow, roof_width=loads.roof_width and max(loads.roof_width, reach)
        )
    slippery = bool(loads.slippery) and not why_snow_stays(spec, roof)
    snow = Snowfall(code, S_s, S_r, loads.authority_snow, nbc.I_S[importance_of(spec)], slippery=slippery)
    if loads.code == "part9":  # it has moved to Part 4, and the authority spoke of Part 9
        snow = replace(snow, stated=None, least=max(loads.authority_snow or 0.0, tpic.LEAST_SNOW))
    if building is None:
        return snow
    sides = min(building.length, building.width), max(building.length, building.width, outline.span)
    heights = [y for _, y in outline.top]
    mean_height = (building.eave_height + (max(heights) - min(heights)) / 2) / 1000
    snow = replace(snow, l_c=nbc.l_c(*sides) / 1000, low=nbc.is_low_roof(mean_height, S_s))
    exposed = replace(snow, C_w=exposure_factor(spec))
    return snow if exposed.C_w == 1 or why_sheltered(spec, roof, exposed) else exposed


def exposure_factor(spec: Spec) -> float:
    return max(nbc.C_W[spec.loads.exposure or "sheltered"], tpic.LEAST_C_W)


def why_sheltered(spec: Spec, roof: Roof, exposed: Snowfall) -> str | None:
    """NBC 4.1.6.2(4): what keeps C_w at 1 on a site that is said to be exposed."""
    if importance_of(spec) not in nbc.EXPOSURE_COUNTS_FOR:
        return "the building's importance is above normal"
    if spec.loads.wind and spec.loads.wind.terrain == "rough":
        return "the terrain is rough"
    for each in obstacles_of(spec, roof):
        if each.drift.kind != "valley":
            reach = nbc.sheltered_reach(exposed.S_s, exposed.C_b, exposed.C_w, (each.drift.height or 0) / 1000)
            if each.nearest(roof) < reach:
                return f"a {each.drift.kind} shelters the roof"
    return None
