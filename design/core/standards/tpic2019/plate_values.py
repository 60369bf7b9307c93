"""Clause 7.2: a plate's listed values from the results of CSA S347 tests."""

K_M_SAWN = 0.83  # the moisture response factors K_mu and K_ms between pieces of sawn lumber


def R_c(R_u: float, CV: float) -> float:
    """7.2.2."""
    return min(R_u * (1 - 2.104 * CV), 0.753 * R_u)


def B(CV: float) -> float:
    """7.2.2."""
    return min(1.44 - 2.18 * CV, 1.1)


def n_u(R_u: float, CV: float, K_pu: float = 1.0, K_mu: float = K_M_SAWN) -> float:
    """7.2.2."""
    return 0.8 * R_c(R_u, CV) * B(CV) * K_pu * K_mu


def steel_value(characteristic: float, CF: float) -> float:
    """t_p (7.2.3) or v_p (7.2.4)."""
    return characteristic * CF


def n_s(R_s: float, K_ps: float = 1.0, K_ms: float = K_M_SAWN) -> float:
    """7.2.5."""
    return R_s / 1.2 * K_ps * K_ms
