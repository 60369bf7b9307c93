"""Clauses 6.4.4 to 6.7.5: the resistance of one ply. K_D holds a value for each combination."""

import math
from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...lumber import Lumber

LOAD_SHARING_SPACING, LOAD_SHARING_PLIES = 610.0, 3  # 6.4.4.5
K_H_SHARED, K_HB_COMPOSITE = 1.1, 1.04
K_F_FLAT = 0.75  # 6.4.4.7, 7.3.2.4
K_P_FLUSH = 1.18  # 6.5.4.2
K_E_PANEL, K_E_BRACED = 0.8, 1.0  # 6.5.3.1
K_E_OVERHANG = 2.0  # O86 A.6.5.5.1, free at one end
SLENDEREST_STRUT, SLENDEREST_TIE = 50.0, 80.0  # 6.5.3.2, 6.5.5.2
BRACE_FORCE = 0.0125  # 6.7.5.2
LONGEST_SHORT_TOOTH = 9.5  # 6.5.1.1, 6.5.5.1
MODIFIED_CLEAR_SPAN, MODIFIED_LENGTH = 12_200.0, 18_300.0  # 6.5.12.2(3)
NAILED_SHARE = 0.6  # O86 6.5.6.4, of the solid section
LONG_SPAN, VERY_LONG_SPAN = 24_400.0, 30_500.0  # 6.7.7, clear
LONG_SPAN_HEEL, VERY_LONG_SPAN_CSI = 0.75, 0.9
CLOSE_NAILING = 228.0  # 6.7.7.2(2), and O86 6.5.6.4's six thicknesses
LONGEST_SHORT_CANTILEVER = 1372.0  # B.1(3)

_K_S_WET = {"b": 0.84, "v": 0.96, "c": 0.69, "cp": 0.67, "t": 0.84, "E": 0.94}  # Table 6.4.4.3
_K_ZB = {64: 1.7, 89: 1.7, 114: 1.5, 140: 1.4, 184: 1.2, 235: 1.1, 286: 1.0}  # Table 6.4.4.6; K_Zv is the same
_K_ZT = {64: 1.5, 89: 1.5, 114: 1.4, 140: 1.3, 184: 1.2, 235: 1.1, 286: 1.0}


@dataclass(frozen=True)
class Conditions:
    """The factors that hold for the whole truss."""

    K_H: float = 1.0
    K_T: float = 1.0
    K_F: float = 1.0
    wet: bool = False
    green: bool = False
    long_teeth: bool = False
    long_span: bool = False  # 6.7.7.1
    very_long_span: bool = False  # 6.7.7.2
    modified_formula: bool = False

    def K_S(self, strength: str) -> float:
        return _K_S_WET[strength] if self.wet else 1.0

    @property
    def E_factor(self) -> float:
        """6.6.2(1)."""
        return self.K_S("E") * self.K_T

    @property
    def csi_limit(self) -> float:
        return VERY_LONG_SPAN_CSI if self.very_long_span else 1.0

    def system_factor(self, strength: str, lumber: Lumber | None = None) -> float:
        """Table 6.4.4.5."""
        if lumber and lumber.composite:
            return K_HB_COMPOSITE if strength == "b" and self.K_H > 1 else 1.0
        return 1.0 if strength == "cp" else self.K_H

    def on(self, strength: str, K_D: Array, lumber: Lumber | None = None) -> Array:
        """K_D K_H K_S K_T."""
        return K_D * (self.system_factor(strength, lumber) * self.K_S(strength) * self.K_T)


def K_Zb(lumber: Lumber) -> float:
    if lumber.composite:
        return lumber.composite.K_Zb
    return 1.0 if lumber.machine_graded or lumber.light_framing else _K_ZB[int(lumber.wide_face)]


def K_Zv(lumber: Lumber) -> float:
    return 1.0 if lumber.composite or lumber.light_framing else _K_ZB[int(lumber.wide_face)]


def K_Zt(lumber: Lumber) -> float:
    if lumber.composite:
        return lumber.composite.K_Zt
    return 1.0 if lumber.machine_graded or lumber.light_framing else _K_ZT[int(lumber.wide_face)]


def K_Zc(d: float, L: float, lumber: Lumber | None = None) -> float:
    """6.5.3.3."""
    return 1.0 if lumber and lumber.composite else min(1.3, 6.3 * math.pow(d * L, -0.13))


def K_Zcp(lumber: Lumber) -> float:
    """Table 6.5.4.5."""
    return 1.0 if lumber.composite else 1 + 0.15 * min(max(lumber.b / lumber.d - 1, 0), 1)


def K_p(lumber: Lumber) -> float:
    """6.5.4.2, under a flush plate."""
    return 1.0 if lumber.composite or lumber.flat else K_P_FLUSH


def net_width(lumber: Lumber, conditions: Conditions) -> float:
    """The notes to 6.5.1.1 and 6.5.5.1."""
    return lumber.b - 5 if lumber.composite and conditions.long_teeth else lumber.b


def A_n(lumber: Lumber, conditions: Conditions, hole: float = 0.0) -> float:
    return net_width(lumber, conditions) * (lumber.d - hole)


def S(lumber: Lumber, conditions: Conditions) -> float:
    return net_width(lumber, conditions) * lumber.d**2 / 6


def M_r(lumber: Lumber, conditions: Conditions, K_D: Array, K_L: Array | float = 1.0) -> Array:
    """6.5.1.1."""
    section = S(lumber, conditions) * K_Zb(lumber)
    return conditions.on("b", K_D, lumber) * (0.9 * lumber.f_b * section * conditions.K_F * K_L)


def V_r(lumber: Lumber, conditions: Conditions, K_D: Array, hole: float = 0.0) -> Array:
    """6.5.2."""
    section = 2 / 3 * A_n(lumber, conditions, hole) * K_Zv(lumber)
    return conditions.on("v", K_D, lumber) * (0.9 * lumber.f_v * section * conditions.K_F)


def T_r(lumber: Lumber, conditions: Conditions, K_D: Array, hole: float = 0.0) -> Array:
    """6.5.5.1."""
    section = A_n(lumber, conditions, hole) * K_Zt(lumber)
    return conditions.on("t", K_D, lumber) * (0.9 * lumber.f_t * section * conditions.K_F)


def K_C(lumber: Lumber, conditions: Conditions, K_D: Array, K_Zc: float, C_c: float) -> Array:
    """6.5.3.4."""
    slenderness = lumber.f_c * K_Zc * C_c**3 / (35 * lumber.E_05 * conditions.E_factor)
    return 1 / (1 + conditions.on("c", K_D, lumber) * slenderness)


def P_r(lumber: Lumber, conditions: Conditions, K_D: Array, K_Zc: float, K_C: Array | float) -> Array:
    """6.5.3.3."""
    return conditions.on("c", K_D, lumber) * (0.8 * lumber.f_c * lumber.area * K_Zc * conditions.K_F) * K_C


def P_E(lumber: Lumber, conditions: Conditions, L_e: float) -> float:
    """6.5.12.1."""
    return math.pi**2 * lumber.E_05 * conditions.E_factor * lumber.inertia / L_e**2


def Q_r(lumber: Lumber, conditions: Conditions, K_D: Array, L_b: float, K_B: float = 1.0, K_p: float = 1.0) -> Array:
    """6.5.4.2."""
    return conditions.on("cp", K_D) * (0.8 * lumber.f_cp * lumber.b * L_b * K_B * K_Zcp(lumber) * K_p)


def K_B(L_b: float) -> float:
    """6.5.4.6.2, no higher than Table 6.5.4.6 goes."""
    return min(1.75, (L_b + 9.525) / L_b) if L_b < 150 else 1.0


def average_bearing(one: float, other: float) -> float:
    """6.5.4.4, as a length."""
    return min((one + other) / 2, 1.5 * min(one, other))


def general_index(P_f: Array, P_r: Array, M_f: Array, M_r: Array, P_E: float) -> Array:
    """6.5.12.1; infinite at or past the Euler load."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(P_f < P_E, (P_f / P_r) ** 2 + M_f / M_r / (1 - P_f / P_E), np.inf)


def modified_index(P_f: Array, P_r: Array, M_f: Array, M_r: Array, P_E: float, K_M: Array) -> Array:
    """6.5.12.2.1; infinite at or past the Euler load."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(P_f < P_E, (P_f / P_r) ** 2 + M_f / (K_M * M_r), np.inf)


def K_M(M_1: Array, M_2: Array, L_p: float, d: float, continuous: bool) -> Array:
    """6.5.12.2.2. The moments keep their signs."""
    with np.errstate(divide="ignore", invalid="ignore"):
        r = M_1 / M_2
        shape = np.where(r > 1, 1.31 + 0.12 * r, 2.20 - 0.53 * r - 0.64 * r * r + 0.41 * r * r * r)
    shape = np.where(continuous & (r >= -1) & (r <= 3), shape, 1.67)
    return np.minimum(1.3, shape * math.pow(L_p / d, -1 / 6))
