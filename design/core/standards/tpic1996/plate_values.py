"""5.2: a plate's listed values from the results of CSA S347 tests."""

from collections.abc import Sequence
from statistics import fmean

TOOTH_TESTS, STEEL_TESTS = 10, 3


def n_u(ultimate: Sequence[float]) -> float:
    return fmean(sorted(ultimate)[:3]) / 1.6


def n_s(at_slip: Sequence[float]) -> float:
    return fmean(at_slip) / 1.4


def steel_value(corrected: Sequence[float], F_u_ratio: float = 1.0) -> float:
    """t_p or v_p. The ratio is of the steel now used to the steel tested."""
    return fmean(sorted(corrected)[:2]) * F_u_ratio
