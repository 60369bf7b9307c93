"""Clause 5, and what it takes from the NBC. Area loads are in kPa."""

import math

LONGEST_CLEAR_SPAN = 12_200.0  # 5.2.1.1(2)
WIDEST_SPACING, LONGEST_BOWSTRING = 610.0, 6000.0  # NBC 9.4.2.1, 9.4.2.2
LEAST_SNOW = 1.0  # 5.2.1.1(3), 5.2.1.2(5)
TIE_DOWN_WIND = 0.8  # 5.2.1.1(5)
ATTIC_LIVE = 0.5  # 5.2.1.2(5)
ROOM_WITH_STAIR = 1.4  # NBC Table 4.1.5.3
FLOOR_LIVE = 1.9  # 5.2.2.1(1)
LEAST_BOTTOM_DEAD, LEAST_UNCEILED_DEAD = 0.35, 0.25  # Table 5.3.1
FLOOR_TOP_DEAD, FLOOR_BOTTOM_DEAD = 0.5, 0.25  # 5.3.2
PARTITION_PANEL = 750.0  # 5.3.2(4)(c)
PARTIAL_SNOW = 0.5  # NBC 4.1.6.3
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


def leeward_C_a(slope: float) -> float | None:
    """NBC 4.1.6.9, with the windward side bare. None at 15° or less, where there is no such case (5.2.1.2(4))."""
    degrees = math.degrees(math.atan(abs(slope)))
    return min(1.25, 0.25 + degrees / 20) if degrees > 15 + SLOPE_ROUNDING else None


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
