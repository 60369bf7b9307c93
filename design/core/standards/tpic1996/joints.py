"""Section 5, where it differs from 2019's clause 7, and the errata."""

import numpy as np

from ...arrays import Array
from ...lumber import Lumber
from ..edition import PlateFactors, Pressed
from ..tpic2019.members import Conditions

SEASONED = 15.0  # percent; Table 5.3.2.(2)
POWER_NAILS = 0.69  # the errata's note to Tables B.1.2 to B.1.5

_BITE_LENGTHS = (12_500, 18_300, 24_400, 30_500)
_BITES: dict[int, tuple[int | None, ...]] = {  # Table 5.1.(7)
    64: (38, 45, None, None),
    89: (38, 45, 51, 57),
    114: (38, 45, 51, 57),
    140: (38, 51, 57, 64),
    184: (51, 57, 64, 76),
    235: (64, 70, 76, 83),
    286: (76, 76, 83, 89),
}
_BITES_WITH_ERRATA = _BITES | {64: (38, 45, 51, 57)}


def minimum_bite(lumber: Lumber, truss_length: float, errata: bool) -> float | None:
    """5.1.(7); no more than the face that is plated."""
    row = (*(_BITES_WITH_ERRATA if errata else _BITES)[int(lumber.wide_face)], None)
    listed = row[sum(truss_length > limit for limit in _BITE_LENGTHS)]
    return listed and min(listed, lumber.d)


def K_SF(conditions: Conditions, moisture: float | None) -> float:
    """Table 5.3.2.(2)."""
    return 0.67 if conditions.wet else 0.8 if conditions.green or (moisture or 0) > SEASONED else 1.0


def K_T(pressed: Pressed) -> float:
    """Table 5.3.2.(3)."""
    return 1.0 if not pressed.fire_retardant else 0.9 if pressed.seasoned_after_treatment else 0.8


def factors(conditions: Conditions, pressed: Pressed) -> PlateFactors:
    """5.3.6 has no flat roof factor."""
    return PlateFactors(K_SF(conditions, pressed.moisture), K_T(pressed), 1.0)


def centred_moment(b: float, d: float, C: Array, t_p: Array, w_br: Array, T_f: Array) -> tuple[Array, Array]:
    """The errata's 5.5.8.4.1: y from the centre line towards the compressed edge, and M_Tr. t_p is the pair's.

    M_Tr is nothing once y has left the plate, where the formula is void, or the wood.
    """
    T_f = np.maximum(T_f, 0)
    y = (0.25 * b * d * C + 1.85 * T_f - 0.5 * w_br * t_p) / (t_p + 0.5 * b * C)
    M_Tr = 0.27 * t_p * (0.5 * w_br + y) ** 2 + 0.18 * b * C * (0.5 * d - y) ** 2 - T_f * y
    return y, np.where(np.abs(y) <= 0.5 * np.minimum(w_br, d), np.maximum(M_Tr, 0), 0)
