"""Clauses 6.6 and 6.7.8.2. A deflection limit is what its length is divided by."""

from typing import NamedTuple

TOP_PANEL, CANTILEVER, OVERHANG = 180, 120, 120  # Table 6.6.2
PERMANENT = 360  # 6.6.3
ROLLER_TRAVEL = 25.0
TIGHT_GAP = 13.0  # 6.6.5
ROOM_WIDTH_TO_DEPTH = 22  # 6.7.8.2

_PART_9_TOTAL = {"gypsum": 360, "other": 240, "none": 180}
_PART_4_VARIABLE = {"gypsum": 360, "other": 240, "none": 240}


class Limits(NamedTuple):
    """What differs between the columns of Table 6.6.2."""

    total: int
    variable: int | None
    bottom_panel: int


FLOOR = Limits(180, 360, 360)


def part_9_roof(ceiling: str) -> Limits:
    return Limits(_PART_9_TOTAL[ceiling], None, 240)


def part_4_roof(ceiling: str, farm: bool) -> Limits:
    """Parts 2 and 4, or the 1995 farm code."""
    return Limits(180, _PART_4_VARIABLE[ceiling], 240 if farm else 360)


def any_roof(ceiling: str) -> Limits:
    """The stricter of Part 9 and Part 4 on every line."""
    return Limits(_PART_9_TOTAL[ceiling], _PART_4_VARIABLE[ceiling], 360)


def top_bearing_factor(gaps: list[float]) -> float:
    """6.6.5, from gap A at each top chord bearing of a truss with its lumber on flat."""
    if all(gap <= TIGHT_GAP + 1e-6 for gap in gaps):
        return 1.0
    return 1.125 if len(gaps) == 1 else 1.25
