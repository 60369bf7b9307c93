"""Clause 5. Area loads are in kPa."""

import math
from typing import NamedTuple

LONGEST_CLEAR_SPAN = 12_200.0  # 5.2.1.1(2)
WIDEST_SPACING, LARGEST_ROOF, LONGEST_BOWSTRING = 610.0, 4550e6, 6000.0  # NBC 9.4.2.1, 9.4.2.2
LEAST_SNOW = 1.0  # 5.2.1.1(3), 5.2.1.2(5)
LEAST_C_W = 0.75  # 5.2.1.2(1)(a) goes no lower than 60% of the ground snow, where the NBC allows 40%
TIE_DOWN_WIND = 0.8  # 5.2.1.1(5)
ATTIC_LIVE = 0.5  # 5.2.1.2(5)
ROOM_WITH_STAIR = 1.4  # NBC Table 4.1.5.3
FLOOR_LIVE = 1.9  # 5.2.2.1(1)
LEAST_BOTTOM_DEAD = 0.35  # Table 5.3.1
FLOOR_TOP_DEAD, FLOOR_BOTTOM_DEAD = 0.5, 0.25  # 5.3.2
LEAST_PARTITIONS = 1.0  # 5.3.2(3)(a)
PARTITION_PANEL, LIGHT_PARTITION = 750.0, 0.88  # 5.3.2(4)(c) and (d), in mm and kN/m
LONG_TERM, SHORT_TERM = 0.65, 1.15  # K_D
FARM_CODES = ("part2", "farm")
PARTIAL_SNOW = 0.5  # NBC 4.1.6.3
FLAT_SLOPE = 1 / 6
SLOPE_ROUNDING = 1e-6


class Dead(NamedTuple):
    dead: float
    soil: float
    partitions: float  # they may be taken away, so they never count as holding a truss down


class Factors(NamedTuple):
    dead: tuple[Dead, ...]
    principal: dict[str, float]  # by kind
    companion: dict[str, float]  # by the principal's kind and then its own


DEAD_ALONE, WITH_EARTHQUAKE = Dead(1.4, 1.5, 1.4), Dead(1.0, 1.0, 1.0)
MOVED_PARTITIONS, SNOW_WITH_EARTHQUAKE = 1.25, 0.25


def ultimate_factors(farm: bool, stores: bool) -> Factors:
    """Table 5.1.4.1. A 1995 farm building takes that code's 0.85 and 1.5, which are the more severe."""
    light, more = 0.85 if farm else 0.9, 0.5 * stores
    return Factors(
        (Dead(1.25, 1.5, 1.25), Dead(light, light, 0.0)),
        {"S": 1.5, "L": 1.5, "W": 1.5 if farm else 1.4},
        {"SL": 1.0 + more, "LS": 1.0, "SW": 0.4, "LW": 0.4, "WS": 0.5, "WL": 0.5 + more},
    )


def service_factors(farm: bool, stores: bool) -> Factors:
    """Table 5.1.4.2. In 1995 snow and live load were one load, and 0.7 of it went with 0.7 of the wind."""
    live = 0.5 if stores else 0.35
    companion = {"SL": live, "LS": 0.35, "SW": 0.3, "LW": 0.3, "WS": 0.35, "WL": live}
    if farm:
        companion = {pair: 0.7 if "W" in pair else 1.0 for pair in companion}
    return Factors((Dead(1.0, 1.0, 1.0),), dict.fromkeys("SLW", 1.0), companion)


def C_b(roof_width: float | None) -> float:
    """5.2.1.1(1)."""
    return 0.45 if roof_width is not None and roof_width <= 4300 else 0.55


def roof_snow(S_s: float, S_r: float, C_b: float) -> float:
    """5.2.1.1(1) and (3)."""
    return max(C_b * S_s + S_r, LEAST_SNOW)


def least_top_dead(slope: float, code: str) -> float:
    """Table 5.3.1, which leaves out 1:6 itself; it gets the heavier load."""
    return 0.5 if abs(slope) <= FLAT_SLOPE + SLOPE_ROUNDING else 0.2 if code in FARM_CODES else 0.25


def least_bottom_dead(code: str, unceiled: bool) -> float:
    """Table 5.3.1."""
    return (0.2 if code in FARM_CODES else 0.25) if unceiled else LEAST_BOTTOM_DEAD


def is_flat(slope: float) -> bool:
    """6.4.4.7, 6.5.12.2(4)."""
    return abs(slope) < FLAT_SLOPE - SLOPE_ROUNDING


def K_D(P_L: float, P_S: float) -> float:
    """6.4.4.2, from the specified long-term and standard-term loads."""
    if P_S <= 0:
        return 0.65
    return max(0.65, 1 - 0.5 * math.log10(P_L / P_S)) if P_L > P_S else 1.0
