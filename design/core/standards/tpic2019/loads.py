"""Clause 5, for Part 9 roofs. Area loads are in kPa."""

import math

LONGEST_CLEAR_SPAN = 12_200.0  # 5.2.1.1(2)
LEAST_SNOW = 1.0  # 5.2.1.1(3)
TIE_DOWN_WIND = 0.8  # 5.2.1.1(5)
LEAST_BOTTOM_DEAD = 0.35  # Table 5.3.1
FLAT_SLOPE = 1 / 6
SLOPE_ROUNDING = 1e-6

# Tables 5.1.4.1 and 5.1.4.2: the factors on dead load, on the principal load and on its companion.
ULTIMATE = ((1.25, 1.5, 1.0), (0.9, 1.5, 1.0))
SERVICE = ((1.0, 1.0, 0.35),)
DEAD_ALONE = 1.4


def C_b(roof_width: float | None) -> float:
    """5.2.1.1(1)."""
    return 0.45 if roof_width is not None and roof_width <= 4300 else 0.55


def roof_snow(S_s: float, S_r: float, C_b: float) -> float:
    """5.2.1.1(1) and (3)."""
    return max(C_b * S_s + S_r, LEAST_SNOW)


def least_top_dead(slope: float) -> float:
    """Table 5.3.1, which leaves out 1:6 itself; it gets the heavier load."""
    return 0.5 if abs(slope) <= FLAT_SLOPE + SLOPE_ROUNDING else 0.25


def is_flat(slope: float) -> bool:
    """6.4.4.7, 6.5.12.2(4)."""
    return abs(slope) < FLAT_SLOPE - SLOPE_ROUNDING


def K_D(P_L: float, P_S: float) -> float:
    """6.4.4.2, from the specified long-term and standard-term loads."""
    if P_S <= 0:
        return 0.65
    return max(0.65, 1 - 0.5 * math.log10(P_L / P_S)) if P_L > P_S else 1.0
