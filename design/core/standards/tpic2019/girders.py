"""Girders: fastening the plies (6.7.4.2, Appendix C) and the girder heel (6.7.4.1, Appendix F)."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ...arrays import Array

MOST_PLIES_ONE_SIDED, MOST_PLIES_EVEN = 5, 10  # 6.7.4.2(1), (2)
THROUGH_FASTENED_PLIES = 4  # 6.7.4.2(3)
BOLT_DIAMETER, SCREW_DIAMETER, SCREW_PENETRATION = 12.7, 6.4, 25.0
BOLT_HOLE = BOLT_DIAMETER + 2

NAIL_LENGTH = 76.0
NAIL_DIAMETER = {"common": 3.66, "power": 3.05}
NAIL_SHARE = {"common": 1.0, "power": 0.71}
WEB_NAIL_SPACING = 150  # Table C.1.1

# Every cell of Tables C.1.2 to C.1.5 is this many N a nail, at the spacings in whole inches that they round.
_NAIL_RESISTANCE = 707.25
_EXACT_SPACING = {305: 304.8, 152: 152.4, 127: 127.0, 102: 101.6}
_ROWS = {64: (1, 1), 89: (1, 2), 114: (1, 2), 140: (2, 3), 184: (2, 4), 235: (3, 5), 286: (3, 6)}  # Table C.1.1


class Nailing(NamedTuple):
    rows: int
    spacing: int

    @property
    def per_mm(self) -> float:
        return self.rows / _EXACT_SPACING.get(self.spacing, self.spacing)


def nail_rows(depth: float) -> range:
    """Table C.1.1. Between its depths, the least rows are the deeper one's and the most the shallower one's."""
    least = _ROWS[min((d for d in _ROWS if d >= round(depth)), default=286)][0]
    most = _ROWS[max((d for d in _ROWS if d <= round(depth)), default=64)][1]
    return range(least, max(least, most) + 1)


def nailings(depth: float, plies: int) -> list[Nailing]:
    """The patterns that Appendix C has for a chord, from the fewest nails to the most."""
    spacings = (305, 152, 102 if plies == 2 else 127)
    patterns = (Nailing(rows, spacing) for rows in nail_rows(depth) for spacing in spacings)
    return sorted(patterns, key=lambda each: (round(each.per_mm, 9), each.rows))


def outer_ply_load(nailing: Nailing, plies: int, nails: str, shares: Mapping[str, float] = NAIL_SHARE) -> float:
    """Tables C.1.2 to C.1.5, in kN/m at standard term. The outer ply keeps its own share of the load."""
    return _NAIL_RESISTANCE * shares[nails] * nailing.per_mm * plies / (plies - 1)


def least_scarfed_depth(depth: float) -> float:
    """6.7.4.1.1(1) and F.4(4), for sawn lumber."""
    return max(depth / 2, 100.0)


def V_fNet(V_f: Array, V_rW: Array, L: float, D: float) -> Array:
    """F.4(1), with the forces of one ply; zero where the wood needs no plate."""
    return 1.5 * L * np.maximum(V_f - V_rW, 0) / D
