"""Clause 7.5.8.4: a pair of plates at a splice that carries moment. Tension is positive."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array


@dataclass(frozen=True)
class SpliceSection:
    """The wood and the steel across the cut. `F_c` holds a value for each combination."""

    b: float
    d: float
    F_c: Array  # f_c K_D K_H K_S K_T K_Zc
    yield_ratio: float  # F_y / F_u
    K_F: float


def C_m(X: float, L: float, P_f: Array, P_E: float) -> Array:
    """7.5.8.4.1.1, with X twice the distance to the nearest panel point."""
    return np.maximum(1 - X / L * P_f / P_E, 0)


def neutral_axis(section: SpliceSection, t_p: Array, w_br: Array, z: Array, T_f: Array) -> Array:
    """7.5.8.4.1.1's y, from the compressed edge."""
    r = section.yield_ratio
    return (t_p * (r * (1.8 * z + w_br) + w_br + z) - 1.67 * T_f) / (
        section.b * 1.4 * section.F_c + t_p * (1.8 * r + 1)
    )


def M_rT(section: SpliceSection, t_p: Array, w_br: Array, z: Array, T_f: Array) -> Array:
    """7.5.8.4.1.1 without C_m; t_p is one plate's. It is nothing once the neutral axis has left the wood or steel."""
    r, d, y = section.yield_ratio, section.d, neutral_axis(section, t_p, w_br, z, T_f)
    T_1, T_2 = 2 * t_p * r * (w_br - y + z), t_p * (1 - r) * (w_br - y + z)
    C_s, C_w = 0.8 * t_p * r * (y - z), y * section.b * 1.4 * section.F_c
    couple = T_1 * (w_br + y + z - d) + T_2 * (4 * w_br + 2 * y + 4 * z - 3 * d) / 3 + C_s * (d - z - y) + C_w * (d - y)
    return np.where((y <= np.minimum(d, w_br + z)) & (w_br > 0), np.maximum(0.24 * section.K_F * couple, 0), 0)


def combined_index(M_f: Array, M_rTO: Array, X_f: Array, X_r: Array) -> Array:
    """7.5.8.4.1.2."""
    return M_f / np.maximum(M_rTO, 1e-9) + np.abs(X_f) / np.maximum(X_r, 1e-9)


def M_rT_on_flat(section: SpliceSection, T_rp: Array, T_f: Array) -> Array:
    """7.5.8.4.1.3, for plates on the wide faces."""
    spare = np.maximum(T_rp - np.maximum(T_f, 0), 0)
    return np.maximum(spare * (section.d - spare / (4 * section.b * section.F_c)) / 2, 0)


def T_rp_needed(section: SpliceSection, M_f: Array, T_f: Array) -> Array:
    """7.5.8.4.1.3 solved for T_rp. Past the most that the wood can give, it is more than any plate has."""
    crushing = section.b * section.F_c
    left = section.d**2 - 2 * np.abs(M_f) / crushing
    return np.maximum(T_f, 0) + np.where(left < 0, 1e9, 2 * crushing * (section.d - np.sqrt(np.abs(left))))


def diagonal(A_ef: Array, h: Array) -> Array:
    """7.5.8.4.2's D."""
    return np.hypot(A_ef / np.maximum(h, 1e-9), h)


def moment_as_force(M_f: Array, D: Array) -> Array:
    """7.5.8.4.2's N_fM, times A_ef."""
    return 4 * np.abs(M_f) / np.maximum(D, 1e-9)
