"""Clause 7 and Appendix G.4: the resistance of one plate. Angles are in degrees."""

import math
from typing import NamedTuple

import numpy as np

from ...arrays import Array
from ...catalogue import PlateSeries, ToothValues
from ...lumber import Lumber
from ..edition import PlateFactors
from ..o86 import RELATIVE_DENSITY
from .members import Conditions

GROSS_METHOD = 0.8  # 7.1.6
LONE_WEB_BITE = 25.0  # 7.1.7.1
DRY_LUMBER = 19.0  # percent; Table 7.3.2.2
PRESSED_SHARE, PRESSED_SHARE_AT_CUTS = 0.5, 0.65  # 7.5.2(1), 7.5.8.3
SPLICE_COVER = 0.65  # 7.5.8.1
UNBLOCKED_EXTENSION, BLOCKED_EXTENSION = 13.0, 89.0  # 7.5.8.2
BEARING_BLOCK_BITE = 0.6  # 6.7.6.1.2(3)
FLUSH_PLATE_WIDTH = 76.2  # 6.5.4.2
WEDGE_TIE_SHARE, LONE_TIE_FACTOR = 0.2, 1.2  # B.2.3, B.2.4(1)
LONG_SPAN_JSI = 0.8  # 6.7.7.1(3)
OLD_HOLES = 0.5  # G.4.1.3


class Tolerances(NamedTuple):
    """G.4.2's misplacement, in mm and degrees, and G.4.1.4's limit on the grip JSI."""

    shift: float
    turn: float
    jsi_limit: float


WIDE_FACE, NARROW_FACE = Tolerances(6.4, 5.0, 0.9), Tolerances(3.2, 0.0, 0.95)

_BITE_LENGTHS = (12_500, 18_300, 24_400)
_BITES = {  # Table 7.1.7
    64: (38, 45, 51, 57),
    89: (38, 45, 51, 57),
    114: (38, 45, 51, 57),
    140: (38, 51, 57, 64),
    184: (51, 57, 64, 76),
    235: (64, 70, 76, 83),
    286: (76, 76, 83, 89),
}


def tolerances(narrow_face: bool, long_span: bool) -> Tolerances:
    usual = NARROW_FACE if narrow_face else WIDE_FACE
    return usual._replace(jsi_limit=LONG_SPAN_JSI) if long_span else usual


def end_and_edge_distance(tooth_length: float) -> tuple[float, float]:
    """7.1.6(2), raised to G.4.1.2.1's figures so that designer and inspector count the same teeth."""
    return max(12.7, tooth_length / 2), max(6.4, tooth_length / 4)


def minimum_bite(lumber: Lumber, truss_length: float) -> float:
    """No more than the face that is plated, which is 38 mm on flat."""
    return min(_BITES[int(lumber.wide_face)][sum(truss_length > limit for limit in _BITE_LENGTHS)], lumber.d)


def K_SF(conditions: Conditions) -> float:
    """Table 7.3.2.2."""
    return 0.67 if conditions.wet else 0.8 if conditions.green else 1.0


def factors(conditions: Conditions) -> PlateFactors:
    """7.3.2."""
    return PlateFactors(K_SF(conditions), conditions.K_T, conditions.K_F)


def J_H(angle_between_chords: float) -> float:
    """7.5.7(2)."""
    slope = math.tan(math.radians(min(angle_between_chords, 89)))
    return min(0.85, max(0.65, 0.85 - 0.05 * (12 * slope - 2)))


def heel_cut_factor(butt_cut: float, depth: float) -> float:
    """B.3.1 and B.3.2: what the chord forces are multiplied by."""
    return max(1.0, 2 * butt_cut / depth)


def acute(angle: Array) -> Array:
    """The angle between two lines, from 0 to 90."""
    return np.abs(angle - 180 * np.rint(angle / 180))


def lateral(values: ToothValues | Array, theta: Array, rho: Array) -> Array:
    """n_u (7.3.3.3) or n_s (7.4.2.2), with the load at theta to the grain and at rho, 0 to 90, to the slots."""
    return between_slots(*lateral_ends(values, theta), rho)


def lateral_ends(values: ToothValues | Array, theta: Array) -> tuple[Array, Array]:
    """With the load along the slots, and across them."""
    p, q, p_across, q_across = values
    sin2 = np.sin(np.radians(theta)) ** 2
    cos2 = 1 - sin2
    return p * q / (p * sin2 + q * cos2), p_across * q_across / (p_across * sin2 + q_across * cos2)


def between_slots(along: Array, across: Array, rho: Array) -> Array:
    return along + (across - along) / 90 * rho


def N_r_factor(on_plates: PlateFactors, K_D: Array, J_H: float) -> Array:
    """7.3.3.2: N_r over n_u."""
    return K_D * (0.9 * on_plates.K_SF * on_plates.K_T * J_H * on_plates.K_F)


def t_p(series: PlateSeries, rho: Array) -> Array:
    """7.2.3, N/mm, pulled at rho, 0 to 90, to the slots."""
    along, across = series.tension
    return along + (across - along) * rho / 90


def T_r(series: PlateSeries, rho: Array, K_F: float) -> Array:
    """7.3.3.4."""
    return 0.6 * K_F * t_p(series, rho)


def V_r(series: PlateSeries, alpha: Array, K_F: float) -> Array:
    """7.3.3.5, N/mm, sheared at alpha, 0 to 90, to the slots. A plate is seen from both faces, so the lower sense."""
    angles, values = zip(*series.shear, strict=True)
    return 0.6 * K_F * np.minimum(np.interp(alpha, angles, values), np.interp(180 - alpha, angles, values))


def blocked_K(X: Array, d: float) -> Array:
    """7.5.8.2(2)."""
    return 0.97 * np.exp(-0.001 * (3.937 + 0.0186 * (88.9 - d)) * X)


def w_br(on_chord: Array, X: Array, d: float, blocked: bool, never_less: bool = True) -> Array:
    """7.5.8.2: the effective width of a splice plate that reaches X past the chord.

    Blocked, it is `never_less` than unblocked, which 1996 does not grant.
    """
    unblocked = on_chord + np.minimum(X, UNBLOCKED_EXTENSION)
    X = np.minimum(X, BLOCKED_EXTENSION)
    return np.maximum((on_chord + X) * blocked_K(X, d), unblocked * never_less) if blocked else unblocked


def cross_grain_strength(lumber: Lumber) -> float:
    """7.5.6, in N for each mm of bite. Only D.Fir-L has the higher figure."""
    return 55.0 if lumber.species == "DFL" and not lumber.composite else 41.0


def cross_grain_bite(P: Array, lumber: Lumber) -> Array:
    """7.5.6, for a factored pull of P newtons across the grain."""
    if not lumber.composite and lumber.density < RELATIVE_DENSITY["SPF"]:
        # There is no figure for lighter wood. The two that are given go nearly as the square of the density.
        P = P * (RELATIVE_DENSITY["SPF"] / lumber.density) ** 2
    return np.minimum(np.maximum((P - 2500) / cross_grain_strength(lumber), 0), 0.75 * lumber.d)
