"""6.2.2: loading conditions. These are in the engine's units; where the clause gives two figures, either will do."""

from ...units import FOOT, INCH, POUND

WIDEST_SPACING, LONGEST_PANEL = 610.0, 30 * INCH  # mm
LEAST_LIVE = 40 * POUND / FOOT**2 * 1000  # kPa
HEAVIEST_PARTITION = 60 * POUND / FOOT  # kN/m
UNKNOWN_WEIGHT_SHARE = 0.6
_ROUNDING = 1e-6


def bars_to_ignoring(weight: float, spacing: float, panel: float, live: float, residential: bool) -> list[str]:
    """6.2.2.1(a) to (d): why a non-bearing partition's weight must be applied; empty if it need not be."""
    bars = {
        "the spacing is over 24 in": spacing > WIDEST_SPACING + _ROUNDING,
        "a top chord panel is over 30 in": panel > LONGEST_PANEL + _ROUNDING,
        "this is not a residential floor": not residential,
        "the live load is under 40 psf": residential and live < LEAST_LIVE - _ROUNDING,
        "it weighs over 60 plf": weight > HEAVIEST_PARTITION + _ROUNDING,
    }
    return [reason for reason, holds in bars.items() if holds]


def uplift_share(nominal: float, least_weight: float | None) -> float:
    """6.2.2.4: how much of the nominal dead load may resist wind uplift."""
    if least_weight is None:
        return UNKNOWN_WEIGHT_SHARE
    return 1.0 if least_weight >= nominal else least_weight / nominal


def unloaded_stretches(panel: tuple[float, float], span: tuple[float, float]) -> list[tuple[float, float]]:
    """6.2.2.5: from an open panel to the nearest bearing; to each in turn if they are equally near."""
    sides = (span[0], panel[0]), (panel[1], span[1])
    nearest = min(end - start for start, end in sides)
    return [(start, end) for start, end in sides if 0 < end - start <= nearest + INCH]
