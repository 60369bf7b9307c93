"""A load case before the entered loads have joined it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from .area import AreaLoads
from .lines import LineLoad, Push
from .patterns import WHOLE, Pattern
from .workings import Explanation, Working


@dataclass(frozen=True)
class Recipe:
    kind: str
    name: str
    lines: Sequence[LineLoad]
    explain: Explanation
    entered: str = ""  # the key of the point and line loads that join it
    special: str = ""
    pattern: Pattern = WHOLE  # how they are shared out
    pushes: Sequence[Push] = ()
    sideways: int = 1  # the sign of an entered wind or earthquake load that acts to the right
    upright: int = 1  # and of one that acts downward
    service: float = 1.0  # its load at service importance, over its load here
    plain: float = 1.0  # the same at an importance of 1, for K_D

    def patterned(self, pattern: Pattern) -> "Recipe":
        def explain() -> Iterable[Working]:
            yield from self.explain()
            for share in sorted(set(pattern.shares) - {1.0}):
                where = "where it is not full" if share < 1 else "on the leeward side"
                yield Working(f"Share {where}", pattern.name, share, "", pattern.clause)

        lines = [
            line.part(start, end, share)
            for line in self.lines
            for start, end, share in pattern.stretches
            if share and min(line.end, end) > max(line.start, start)
        ]
        name = f"{self.name}, {pattern.name}"
        return replace(self, name=name, lines=lines, explain=explain, special=pattern.special, pattern=pattern)


def widened(lines: Iterable[LineLoad], loads: AreaLoads) -> list[LineLoad]:
    """From kPa to N/mm."""
    return [
        line.part(start, end, width)
        for line in lines
        if line.w or line.w_end
        for start, end, width in loads.widths
        if min(line.end, end) > max(line.start, start)
    ]


def area_working(name: str, load: float, width: float, clause: str) -> Working:
    return Working(name, f"{load:.4g} kPa × {width:.4g} m", load * width, "kN/m", clause)
