"""Appendix G's limits. Each is printed in millimetres and in inches, and a reading is judged in its own units."""

from typing import NamedTuple

from design.core.units import INCH

_ROUNDING = 1e-6


class Measured(NamedTuple):
    mm: float
    in_inches: bool

    def __str__(self) -> str:
        return _inches(abs(self.mm) / INCH) if self.in_inches else f"{round(abs(self.mm), 2):g} mm"


class Limit(NamedTuple):
    mm: float
    inches: float

    def like(self, reading: Measured) -> Measured:
        return Measured(self.inches * INCH if reading.in_inches else self.mm, reading.in_inches)

    def exceeded_by(self, reading: Measured) -> bool:
        return abs(reading.mm) > self.like(reading).mm + _ROUNDING

    def reached_by(self, reading: Measured) -> bool:
        return abs(reading.mm) >= self.like(reading).mm - _ROUNDING


THIRTY_SECOND, SIXTEENTH, EIGHTH = Limit(0.8, 1 / 32), Limit(1.6, 1 / 16), Limit(3.2, 1 / 8)
QUARTER, HALF = Limit(6.4, 1 / 4), Limit(12.7, 1 / 2)

LEAST_FACE_SHARE = 0.85  # G.4.1.4
FAR_TURN = 15.0  # degrees; up to here the drawing's count of teeth is within 3% of the need


def embedded_share(gap: Measured) -> float:
    """Table G.4.1.6."""
    return 0.0 if SIXTEENTH.reached_by(gap) else 0.6 if THIRTY_SECOND.reached_by(gap) else 1.0


def most_teeth(covered: int) -> float:
    """The highest count to believe where the measured plate covers this many: a row more, on a small area."""
    return 1.25 * covered + 3


def shift_limit(designed_for: float) -> Limit:
    """G.4.2.2: the shift that the design allowed for, 6.4 on edge and 3.2 on flat."""
    return next(
        (each for each in (QUARTER, EIGHTH) if each.mm == designed_for), Limit(designed_for, designed_for / INCH)
    )


def far_turn(designed_for: float) -> float:
    """The turn past which the teeth needed are worked out again: any, if the design allowed for none."""
    return FAR_TURN if designed_for else 0.0


def gap_limit(butts_in_compression: bool) -> Limit:
    """G.5.1."""
    return SIXTEENTH if butts_in_compression else EIGHTH


def dimension_limit(name: str, specified: float) -> Limit:
    """G.5.2."""
    if name == "length":
        return QUARTER if specified <= 9144 + _ROUNDING else HALF
    return QUARTER if name == "height" and specified > 1200 + _ROUNDING else EIGHTH


def _inches(value: float) -> str:
    """As a tape reads where it can: 1/16 in, 1 1/4 in."""
    count = round(value * 64)
    if abs(value * 64 - count) > 1e-4:
        return f"{value:.3f} in"
    whole, top, bottom = *divmod(count, 64), 64
    while top and top % 2 == 0:
        top, bottom = top // 2, bottom // 2
    return " ".join([*([str(whole)] if whole or not top else []), *([f"{top}/{bottom}"] if top else []), "in"])
