"""Why no plate holds a joint: a hint for whoever chooses the lumber."""

from dataclasses import dataclass
from functools import cached_property

from ..checks import Check
from ..framing.frame import Joint, Piece
from . import rules
from .choice import nearest_miss
from .duty import Duty
from .placing import Placing
from .records import GRIP_RULES, STEEL_RULES, plated


@dataclass(frozen=True)
class Shortfall:
    joint: Joint
    duty: Duty
    placing: Placing

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        """Those that a quickly found nearest miss fails, the worst first."""
        if self.placing.alone(self.duty):
            return (Check(rules.FIT, self.joint.id, None, 1.1, 1.0),)
        demands = self.placing.demands(self.duty)
        checks = plated(demands, nearest_miss(demands, (), quick=True), 0.0).checks
        ranked = sorted(checks, key=lambda check: -check.ratio)
        return tuple(check for check in ranked if not check.passes) or tuple(ranked[:1])

    @property
    def ratio(self) -> float:
        return self.checks[0].ratio

    @property
    def cause(self) -> str:
        rule = self.checks[0].rule
        if rule is rules.FIT:
            return "crowded"
        return "grip" if rule in GRIP_RULES else "steel" if rule in STEEL_RULES else "bite"

    @property
    def pieces(self) -> tuple[Piece, ...]:
        """Those that fell short, the worst first."""
        by_id = {piece.id: piece for piece in self.joint.pieces}
        names = (name for check in self.checks for name in (check.part.split("+") if check.part else by_id))
        return tuple(by_id[name] for name in dict.fromkeys(names))
