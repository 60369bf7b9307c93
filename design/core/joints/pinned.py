"""A pinned plate narrows what may be tried at its joint, and is then judged as any other is."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace

from ..checks import Check, Rule
from ..geometry import Point
from ..spec.pins import PlatePin
from . import rules
from .demands import Demands
from .placements import Placements
from .shape import slot_angle

CLEARANCE = 6.4  # between plates
SAME_ANGLE = 0.06  # a slope typed to a tenth of a degree is that slope
PIN_PARTS = ("size", "centre", "angle")

_MOVE = "move the plate, or unpin it"
ANGLE = Rule(
    "pinned plate's turn", "7.5.8", "°", "turn from square = 0", "only a plate square to the chord can be checked here"
)
EDGE = Rule("pinned plate's projection", "7.1.4", "mm", "distance past the truss's edge = 0", _MOVE)
GAP = Rule("pinned plate's clearance", "7.1.4", "mm", f"{CLEARANCE:g} ≤ gap to the next plate", _MOVE)
COVER = Rule("pinned plate's miss", "7.1.4", "", "cuts, ties and shear lines left uncovered = 0", _MOVE)
UNUSED = Rule("unused plate pin", "7.1.4", "", "pins with no plate = 0", "this joint has no such plate; remove the pin")


@dataclass(frozen=True)
class PinnedDemands(Demands):
    size: tuple[float, float] | None = None
    centre: Point | None = None
    angle: float | None = None

    @classmethod
    def of(cls, demands: Demands, pin: PlatePin) -> "PinnedDemands":
        shape, angle = demands.shape, pin.angle
        if angle is not None:
            angle = next((each for each in shape.angles if _turn(each, angle) < SAME_ANGLE), slot_angle(angle))
        centre = pin.centre and (shape.datum[0] + pin.centre[0], shape.datum[1] + pin.centre[1])
        given = {field.name: getattr(demands, field.name) for field in fields(demands)}
        return cls(**given, size=pin.size, centre=centre, angle=angle)

    @property
    def askew(self) -> float:
        """Its turn from square, where the rules for splices, moment, shear and bearing take a plate to be square."""
        duty = self.duty
        flush = any(bite.rule is rules.FLUSH for _, bite in duty.covers)
        if self.angle is None or not (self.splice or duty.moment or duty.shear or flush or self.shape.wide):
            return 0.0
        return min(_turn(each, self.angle) for each in self.shape.angles)

    def why_not_held(self, plate: Placements, others: Sequence[Placements]) -> Check:
        """What no chosen plate would ever do, and so has no check of its own among a joint's."""
        joint = self.shape.joint.id
        if self.askew:
            return Check(ANGLE, joint, None, self.askew, 0.0)
        if (past := -float(plate.clearances(self.shape.outline).min())) >= 1e-4:
            return Check(EDGE, joint, None, past, 0.0)
        gap = min((float(plate.gap_to(other.outline(0))[0]) for other in others), default=CLEARANCE)
        if gap < CLEARANCE - 1e-6:
            return Check(GAP, joint, None, CLEARANCE, max(gap, 0.0))
        return Check(COVER, joint, None, 1.0, 0.0)


def _turn(one: float, other: float) -> float:
    return abs(slot_angle(one - other))


def advised(demands: Demands, checks: Sequence[Check]) -> Sequence[Check]:
    """The usual remedies take it that no plate would do."""
    if not isinstance(demands, PinnedDemands):
        return checks
    remedy = "this plate is pinned: change it, or unpin it"
    return [each if each.passes else replace(each, rule=each.rule._replace(remedy=remedy)) for each in checks]


def pinned_angles(demands: Demands) -> tuple[float, ...]:
    """Empty if the angle is left open."""
    return (demands.angle,) if isinstance(demands, PinnedDemands) and demands.angle is not None else ()


def pinned_parts(demands: Demands) -> list[str]:
    parts = PIN_PARTS if isinstance(demands, PinnedDemands) else ()
    return [name for name in parts if getattr(demands, name) is not None]


def pinned_place(demands: Demands) -> tuple[tuple[float, float] | None, Point | None]:
    """The size and the centre, each None if it is left open."""
    return (demands.size, demands.centre) if isinstance(demands, PinnedDemands) else (None, None)
