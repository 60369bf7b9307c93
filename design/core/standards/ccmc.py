"""Floor vibration by the CCMC method that 5.2.2.3 names: a limit on the floor's deflection under 1 kN. N and mm."""

from collections.abc import Sequence
from typing import NamedTuple

METHOD = "CCMC 1997, deflection under 1 kN"
FOOTFALL = 1000.0
WIDEST_SPACING = 610.0
SHEET_WIDTH = 1220.0
NAILED, GLUED, GYPSUM_SCREWED = 4.14, 344.7, 1.79  # slip moduli, N/mm for each mm of joist
STRONGBACK_E = 5500.0
STRONGBACK_OFFSET = 305.0  # the farthest that a row may be from midspan
STRONGBACK_DEPTHS = {"2x4": 89.0, "2x6": 140.0, "2x8": 184.0, "2x10": 235.0}


class Sheet(NamedTuple):
    """Stiffness for each mm of width, across the joists and along them."""

    t: float
    EI_across: float
    EI_along: float
    EA_along: float


SUBFLOORS = {
    "15.5 plywood": Sheet(15.5, 2.46759e6, 0.76943e6, 53.05e3),
    "18.5 plywood": Sheet(18.5, 4.24145e6, 1.63150e6, 79.17e3),
    "15.9 OSB": Sheet(15.9, 2.60882e6, 1.04850e6, 66.66e3),
    "19 OSB": Sheet(19.0, 4.50809e6, 1.81115e6, 79.99e3),
}
CEILINGS = {"12.7 gypsum": Sheet(12.7, 0.300e6, 0.255e6, 19.0e3), "15.9 gypsum": Sheet(15.9, 0.757e6, 0.678e6, 32.2e3)}


class Flange(NamedTuple):
    """A sheet acting with the joist: its EA after slip, and its height above the joist's centroid."""

    EA: float
    h: float


def deflection_limit(L: float) -> float:
    metres = L / 1000
    if metres < 3:
        return 2.0
    if metres < 5.5:
        return float(8.0 / metres**1.3)
    return float(2.55 / metres**0.63) if metres < 9.9 else 0.6


def EA_after_slip(sheet: Sheet, b: float, slip: float, length: float) -> float:
    """`length` runs between the sheet's open joints."""
    return b * sheet.EA_along / (1 + 10 * b * sheet.EA_along / (slip * length**2))


def EI_composite(EI: float, EA: float, flanges: Sequence[Flange]) -> float:
    A = EA + sum(flange.EA for flange in flanges)
    y = sum(flange.EA * flange.h for flange in flanges) / A
    return EI + sum(flange.EA * flange.h**2 for flange in flanges) - A * y**2


def K_sheet(sheet: Sheet, b: float, L: float) -> float:
    return 0.585 * sheet.EI_across * L / b**3


def K_strongback(depth: float, b: float, L: float) -> float:
    EI = STRONGBACK_E * 38 * depth**3 / 12
    return float(EI / b**3 * max(1 - 2 * STRONGBACK_OFFSET / L, 0) ** 1.71)


def K_1(EI_eff: float, L: float, K_b: float) -> float:
    K_j = EI_eff / L**3
    return K_j / (K_j + K_b)


def DF(K_1: float) -> float:
    """The share of a point load that stays on the joist under it."""
    return float(0.0294 + 0.536 * K_1**0.25 + 0.516 * K_1**0.5 - 0.31 * K_1**0.75)


def deflection(DF: float, EI_eff: float, L: float) -> float:
    return DF * FOOTFALL * L**3 / (48 * EI_eff)
