"""Appendix D: a single-ply web with one 38 x 89 T-brace."""

import numpy as np

BRACE = "2x4 SPF No.2"
NAIL_SPACING = 150.0

# Table D.1, in kN, at standard term and with load sharing.
_LENGTHS = (915, 1220, 1525, 1830, 2135, 2440, 2745, 3050)
_FORCES = {
    64: (27.75, 23.61, 18.95, 14.63, 11.11, 8.41, 6.41, 4.94),
    89: (37.99, 31.61, 24.75, 18.70, 13.94, 10.41, 7.86, 6.02),
    114: (47.83, 39.00, 29.90, 22.18, 16.30, 12.05, 9.03, 6.88),
    140: (57.31, 45.89, 34.55, 25.24, 18.34, 13.45, 10.02, 7.59),
}
LONGEST_WEB = float(_LENGTHS[-1])


def web_force(depth: float, length: float) -> float:
    """Table D.1, in N. A shorter or deeper web than it lists gets no more than it lists, and a longer one nothing."""
    listed = [each for each in _FORCES if each <= depth]
    if not listed or not length <= LONGEST_WEB:
        return 0.0
    return 1000 * float(np.interp(length, _LENGTHS, _FORCES[max(listed)]))


def equivalent_width(b: float, d: float) -> float:
    """Of the rectangle that is as slender out of plane as the web and its brace together."""
    return float(np.sqrt((d * b**3 + 38 * 89**3) / (b * d + 38 * 89)))
