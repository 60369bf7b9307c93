"""A load along a chord, and a sideways push on an upright face."""

import math
from typing import NamedTuple


class LineLoad(NamedTuple):
    """In N per mm of plan."""

    chord: str
    start: float
    end: float
    w: float
    source: int | None = None  # which of the truss file's line loads, if it is one
    w_end: float | None = None  # if it is not even
    direction: str = "down"  # or right, or normal: towards a surface of this slope
    slope: float = 0.0

    def at(self, x: float) -> float:
        if self.w_end is None:
            return self.w
        return self.w + (self.w_end - self.w) * (x - self.start) / (self.end - self.start)

    def part(self, start: float = -math.inf, end: float = math.inf, share: float = 1.0) -> "LineLoad":
        start, end = max(start, self.start), min(end, self.end)
        w_end = None if self.w_end is None else self.at(end) * share
        return LineLoad(self.chord, start, end, self.at(start) * share, self.source, w_end, self.direction, self.slope)

    @property
    def total(self) -> float:
        return (self.w + self.at(self.end)) / 2 * (self.end - self.start)

    @property
    def components(self) -> tuple[float, float]:
        """fx and fy for each unit of w."""
        return (1.0, 0.0) if self.direction == "right" else (self.slope, -1.0)


class Push(NamedTuple):
    """On the truss's end, or on a plumb step in its top chord."""

    x: float
    force: float  # to the right


def trapezoid(chord: str, start: float, end: float, first: float, last: float) -> LineLoad:
    """Kept as an even load if it is one."""
    return LineLoad(chord, start, end, first, w_end=None if math.isclose(first, last, rel_tol=1e-6) else last)
