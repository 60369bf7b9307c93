"""Numbers as they are printed. Nothing is rounded so as to look safer than it is."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from design.core.checks import ROUNDING, UNBOUNDED
from design.core.units import FOOT, INCH, POUND, format_length

SIXTEENTH = INCH / 16
NOTHING = "–"
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def fixed(value: float, places: int) -> str:
    # The nudge sends a half away from zero, so that 6.35 is 6.4.
    return f"{round(value * (1 + 1e-12), places) + 0:.{places}f}".replace("-", "−")


def trimmed(value: float, places: int = 2) -> str:
    digits = fixed(value, places)
    return digits.rstrip("0").rstrip(".") if places else digits


def significant(value: float) -> str:
    """Four figures, or all of those before the point; from a billion, with a power of ten."""
    if abs(value) >= 1e9:
        power = math.floor(math.log10(abs(value))) // 3 * 3
        return f"{significant(value / 10**power)} × 10{str(power).translate(_SUPERSCRIPTS)}"
    return trimmed(value, min(5, max(0, 3 - math.floor(math.log10(abs(value)))))) if value else "0"


def rounded_up(value: float, step: float) -> float:
    return math.ceil(value / step - 1e-9) * step


def exceeds(value: float, limit: float = 1.0) -> bool:
    return value > limit * (1 + ROUNDING)


def ratio(value: float, limit: float = 1.0) -> str:
    if value >= UNBOUNDED * limit:
        return f">{UNBOUNDED * limit:.0f}"
    return fixed(max(rounded_up(value, 0.01), limit + 0.01) if exceeds(value, limit) else value, 2)


def range_of(values: Iterable[float]) -> str:
    ordered = sorted(values)
    return "–".join(dict.fromkeys(fixed(each, 2) for each in (ordered[0], ordered[-1])))


def dollars(amount: float, signed: bool = False) -> str:
    return f"{'−' if round(amount, 2) < 0 else '+' * signed}${abs(amount):,.2f}"


def pitch(slope: float) -> str:
    return f"{trimmed(abs(slope) * 12)}/12"


@dataclass(frozen=True)
class Units:
    """Each method takes mm, N or kPa and gives bare figures; the matching property names their unit."""

    imperial: bool = False

    @property
    def length_unit(self) -> str:
        return "ft-in-16ths" if self.imperial else "mm"

    @property
    def small_unit(self) -> str:
        return "in" if self.imperial else "mm"

    @property
    def small_unit_in_words(self) -> str:
        return "inches" if self.imperial else "mm"

    @property
    def force_unit(self) -> str:
        return "lb" if self.imperial else "kN"

    @property
    def pressure_unit(self) -> str:
        return "psf" if self.imperial else "kPa"

    @property
    def line_load_unit(self) -> str:
        return "plf" if self.imperial else "kN/m"

    @property
    def step(self) -> float:
        return SIXTEENTH if self.imperial else 1.0

    def snapped(self, mm: float) -> float:
        return round(mm / self.step) * self.step

    def length(self, mm: float) -> str:
        return format_length(mm, imperial=True) if self.imperial else fixed(mm, 0)

    def length_in_words(self, mm: float) -> str:
        """With its unit, where it needs one."""
        return self.length(mm) + ("" if self.imperial else " mm")

    def small(self, mm: float) -> str:
        if not self.imperial:
            return trimmed(mm, 1)
        sixteenths = round(abs(mm) / SIXTEENTH)
        whole, part = divmod(sixteenths, 16)
        figures = " ".join(str(each) for each in (whole, Fraction(part, 16)) if each) or "0"
        return f"−{figures}" if mm < 0 and sixteenths else figures

    def taped(self, mm: float) -> str:
        """A short distance, as finely as a tape reads. The nudge rounds both halves of a centred plate alike."""
        return self.small(self.snapped(mm + 1e-3))

    def least_size(self, mm: float) -> str:
        return self.small(rounded_up(mm, SIXTEENTH if self.imperial else 0.1))

    def most_size(self, mm: float) -> str:
        return self.small(-rounded_up(-mm, SIXTEENTH if self.imperial else 0.1))

    def least_length(self, mm: float) -> str:
        return self.length(rounded_up(mm, self.step))

    def nominal(self, mm: float) -> str:
        """A size that the standard rounded from quarter inches, such as a nail's length or spacing."""
        return self.small(round(mm / INCH * 4) * INCH / 4) if self.imperial else fixed(mm, 0)

    def movement(self, mm: float) -> str:
        return fixed(mm / INCH, 2) if self.imperial else fixed(mm, 1)

    def force(self, newtons: float) -> str:
        return fixed(newtons / POUND, 0) if self.imperial else fixed(newtons / 1000, 2)

    def least_force(self, newtons: float) -> str:
        """A force that someone else's fastening must resist, either way."""
        return self.force(math.copysign(rounded_up(abs(newtons), POUND if self.imperial else 10), newtons))

    def line_load(self, newtons_a_mm: float) -> str:
        return fixed(newtons_a_mm * FOOT / POUND, 0) if self.imperial else fixed(newtons_a_mm, 2)

    def pressure(self, kpa: float) -> str:
        return fixed(kpa / 1000 * FOOT**2 / POUND, 1) if self.imperial else fixed(kpa, 2)
