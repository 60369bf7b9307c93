"""The vibration-controlled span of a floor by CSA O86:19 A.5.4.5. N and mm, with mass in kg/m."""

from collections.abc import Callable
from typing import NamedTuple

from . import ccmc

METHOD = "CSA O86:19 A.5.4.5, vibration-controlled span"
NAILED, GLUED = 5.0, 100.0  # slip moduli, N/mm for each mm of joist
PANEL_WIDTH = 1219.2
CONCRETE_E, CONCRETE_DENSITY = 22_000.0, 2300.0
GRAVITY = 9.81
BRACED_OR_CEILED = 1.05


class Panel(NamedTuple):
    """For each mm of width. Its strong axis runs across the joists."""

    t: float
    EI_across: float
    EI_along: float
    EA_across: float
    EA_along: float
    density: float

    @property
    def sheet(self) -> ccmc.Sheet:
        return ccmc.Sheet(self.t, self.EI_across, self.EI_along, self.EA_along)


_DENSITIES = {"OSB": 600.0, "DFP": 550.0, "CSP": 500.0}
_TABLE_A1 = {  # t; EI in N·m²/m and EA in MN/m, each across the joists and along them
    "OSB": [
        (12, 1100, 220, 55, 36),
        (15, 1400, 300, 56, 36),
        (18, 2800, 720, 75, 44),
        (22, 6100, 2100, 99, 55),
        (28.5, 11000, 4400, 108, 61),
    ],
    "DFP": [
        (12.5, 1700, 350, 94, 47),
        (15.5, 3000, 630, 94, 47),
        (18.5, 4600, 1300, 94, 47),
        (20.5, 5800, 1900, 94, 47),
        (22.5, 7600, 2500, 120, 75),
        (25.5, 11000, 3700, 120, 71),
        (28.5, 14000, 5700, 140, 95),
        (31.5, 18000, 7400, 140, 95),
    ],
    "CSP": [
        (12.5, 1400, 350, 79, 47),
        (15.5, 2300, 630, 79, 47),
        (18.5, 3900, 1400, 100, 71),
        (20.5, 4600, 1900, 79, 47),
        (22.5, 5700, 2200, 100, 71),
        (25.5, 8000, 3400, 100, 71),
        (28.5, 11000, 5200, 130, 95),
        (31.5, 14000, 6700, 130, 95),
    ],
}
PANELS = {
    f"{t:g} {kind}": Panel(t, EI * 1e3, EI_along * 1e3, EA * 1e3, EA_along * 1e3, _DENSITIES[kind])
    for kind, rows in _TABLE_A1.items()
    for t, EI, EI_along, EA, EA_along in rows
}
_STANDS_FOR = {
    "15.5 plywood": ("15.5 CSP", "15.5 DFP"),
    "18.5 plywood": ("18.5 CSP", "18.5 DFP"),
    "15.9 OSB": ("15 OSB",),
    "19 OSB": ("18 OSB",),
}


def panel(name: str) -> Panel:
    """One of the CCMC method's sheets is as soft and as heavy as any panel of Table A.1 that it could be."""
    *stiffnesses, densities = zip(*(PANELS[each] for each in _STANDS_FOR.get(name, (name,))), strict=True)
    return Panel._make([*map(min, stiffnesses), max(densities)])


def topping_weight(t_c: float) -> float:
    """In kPa."""
    return CONCRETE_DENSITY * GRAVITY * t_c / 1e6


def K_tss(K_1: float, sign: int = 1) -> float:
    """Our sources differ on the last term's sign. Plus gives the shorter span."""
    return float(0.0294 + 0.536 * K_1**0.25 + 0.516 * K_1**0.5 + sign * 0.31 * K_1**0.75)


def l_v(EI_eff: float, K_tss: float, m_L: float) -> float:
    return float(122 * (EI_eff / 1e6) ** 0.284 / (K_tss**0.14 * m_L**0.15))


class Deck(NamedTuple):
    """The subfloor and any concrete on it, for one joist at a spacing of b."""

    panel: Panel
    b: float
    glued: bool = False
    t_c: float = 0.0

    @property
    def mass(self) -> float:
        return self.b * (self.panel.density * self.panel.t + CONCRETE_DENSITY * self.t_c) / 1e6

    @property
    def EI_c(self) -> float:
        return CONCRETE_E * self.t_c**3 / 12

    @property
    def EI_own(self) -> float:
        return self.b * (self.panel.EI_along + self.EI_c)

    def flange(self, span: float) -> ccmc.Flange:
        """Its height is above the joist's top edge."""
        t_s, EA_s, EA_c = self.panel.t, self.panel.EA_along, CONCRETE_E * self.t_c
        slip, L_1 = (NAILED, span) if self.t_c else (GLUED if self.glued else NAILED, PANEL_WIDTH)
        EA = ccmc.EA_after_slip(self.panel.sheet._replace(EA_along=EA_s + EA_c), self.b, slip, L_1)
        return ccmc.Flange(EA, (EA_s * t_s / 2 + EA_c * (t_s + self.t_c / 2)) / (EA_s + EA_c))

    def K_L(self, span: float) -> float:
        EA_s, EA_c, h_3 = self.panel.EA_across, CONCRETE_E * self.t_c, (self.panel.t + self.t_c) / 2
        return 0.585 * span * (self.panel.EI_across + self.EI_c + h_3**2 * EA_c * EA_s / (EA_c + EA_s)) / self.b**3


class Limit(NamedTuple):
    l_v: float
    EI_eff: float
    K_1: float
    K_tss: float
    m_L: float


def longest_span(deck: Deck, composite: Callable[[ccmc.Flange], float], joist_mass: float, sign: int = 1) -> Limit:
    """`composite` is the joist's EI with a flange on it. The span depends on itself, and settles in a few rounds."""
    span, m_L = 4000.0, joist_mass + deck.mass
    for _ in range(16):
        EI_eff = composite(deck.flange(span)) + deck.EI_own
        K_1 = ccmc.K_1(EI_eff, span, deck.K_L(span))
        span = l_v(EI_eff, K_tss(K_1, sign), m_L)
    return Limit(span, EI_eff, K_1, K_tss(K_1, sign), m_L)
