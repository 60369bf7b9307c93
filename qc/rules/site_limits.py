"""ANSI/TPI 1 6.1.1's limits for a truss that is set and braced. Its tables round; these are its formulas."""

from design.core.units import INCH

from .limits import Limit

CLAUSES = {
    "bow": "ANSI/TPI 1 6.1.1.1",
    "plumb": "ANSI/TPI 1 6.1.1.2",
    "position": "ANSI/TPI 1 6.1.1.3",
    "bearing_gap": "ANSI/TPI 1 6.1.1.4",
}
POSITION = Limit(6.0, 1 / 4)
BEARING_GAP = Limit(13.0, 1 / 2)


def bow_limit(length: float) -> Limit:
    """6.1.1.1, which gives its bounds in inches alone."""
    most = min(max(0.75 * INCH, length / 200), 2 * INCH)
    return Limit(most, most / INCH)


def plumb_limit(depth: float) -> Limit:
    """6.1.1.2."""
    return Limit(min(depth / 50, 50.0), min(depth / INCH / 50, 2.0))


def bearing_gap_limit(drawn: float) -> Limit:
    """6.1.1.4, unless the drawing specifies more, as it may where the truss stands on a block."""
    return BEARING_GAP if drawn <= BEARING_GAP.mm else Limit(drawn, drawn / INCH)
