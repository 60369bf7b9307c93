"""Subsection 4.1.7's static procedure, for the main structure of a low building."""

from functools import lru_cache

import numpy as np

I_W = {"low": 0.8, "normal": 1.0, "high": 1.15, "post_disaster": 1.25}
I_W_SERVICE = 0.75
TERRAINS = ("open", "rough")
TALLEST = 20.0
LEAST_HEIGHT = 6.0
C_GI = 2.0
C_PI = {1: (-0.15, 0.0), 2: (-0.45, 0.30), 3: (-0.70, 0.70)}
WIDE, WINDWARD_REACH = 5.0, 2.5  # in eave heights

# Figure 4.1.7.6.-A, as (interior, end zone). Surfaces: windward wall and roof, then leeward roof and wall.
_SLOPES = (0, 5, 20, 30, 45, 90)
_LOW = ((0.75, 1.15), (-1.3, -2.0), (-0.7, -1.0), (-0.55, -0.8))
_MIDDLING = ((1.0, 1.5), (-1.3, -2.0), (-0.9, -1.3), (-0.8, -1.2))
_STEEP = ((1.05, 1.3), (0.4, 0.5), (-0.8, -1.0), (-0.7, -0.9))
_PLUMB = ((1.05, 1.3), (1.05, 1.3), (-0.7, -0.9), (-0.7, -0.9))
_ACROSS = (_LOW, _LOW, _MIDDLING, _STEEP, _STEEP, _PLUMB)
_ALONG = ((-0.85, -0.9), (-1.3, -2.0), (-0.7, -1.0), (-0.85, -0.9))


@lru_cache(maxsize=256)
def C_gC_p(case: str, surface: int, end_zone: bool, alpha: float) -> float:
    """Load case A is wind across the ridge, and B along it."""
    if case == "B":
        return _ALONG[surface - 1][end_zone]
    return float(np.interp(alpha, _SLOPES, [row[surface - 1][end_zone] for row in _ACROSS]))


def C_e(h: float, terrain: str) -> float:
    """4.1.7.3(5)."""
    return float(max(0.9, (h / 10) ** 0.2) if terrain == "open" else max(0.7, 0.7 * (h / 12) ** 0.3))


def is_low_building(H: float, least_plan: float) -> bool:
    """4.1.7.6(1)."""
    return H <= TALLEST and least_plan > H


def end_zone_width(H: float, least_plan: float) -> float:
    """y, measured along the building."""
    z = max(min(0.1 * least_plan, 0.4 * H), 0.04 * least_plan, 1.0)
    return max(6.0, 2 * z)
