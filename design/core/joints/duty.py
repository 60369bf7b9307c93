"""What a truss asks of one plate, in plain values that a result can store."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..arrays import Array
from ..checks import Rule, Value
from ..framing.frame import Joint
from ..geometry import Point, Segment


@dataclass(frozen=True)
class JointForces:
    """Forces on one ply's joint in each load case; tension pulls away along its piece."""

    own: Array  # piece, case, (fx, fy)
    factor: float = 1.0  # for a high heel cut, or a tie plate
    outside: Array | None = None  # a load or reaction on a cut between two chords, which may fall to either
    analysed: Array | None = None  # as `own`, where that holds the standard's forces and the model's differ
    hung: Array | None = None  # by case: point loads that pull on the chord's outer edge here


@dataclass(frozen=True)
class Bite:
    """How far the plate must reach over a piece."""

    rule: Rule
    direction: Point
    least: float
    line: Segment | None = None  # measured along this, and not over all that the plate covers
    combination: str | None = None
    values: Mapping[str, Value] = field(default_factory=dict)

    @property
    def on_line(self) -> bool:
        return self.line is not None


@dataclass(frozen=True)
class SpliceMoment:
    """7.5.8.4, for one ply."""

    M: Array  # by case; positive when it compresses the chord's outer edge
    X: float  # twice the distance to the nearest panel point
    L: float
    P_E: float


@dataclass(frozen=True)
class NetShear:
    """F.4, for one ply."""

    V_fNet: Array  # by ultimate combination
    line: Segment  # L', on the bottom chord's centre line


@dataclass(frozen=True, eq=False)
class Duty:
    joint: Joint
    forces: JointForces
    covers: tuple[tuple[int, Bite], ...] = ()  # what a bearing asks for, each with its piece's place in the joint
    moment: SpliceMoment | None = None
    shear: NetShear | None = None
    shared_with: str | None = None  # the joint at the other end of a short web, which this plate holds too


def is_chord(joint: Joint, index: int) -> bool:
    """Whether the piece at this place in the joint is one that the others land on."""
    return index == 0 or index > len(joint.webs)


def butts(joint: Joint, index: int) -> bool:
    """Whether it is a chord that ends against another."""
    return joint.kind in ("splice", "pitch_break") and is_chord(joint, index)


def spans_web(joint: Joint) -> bool:
    """Whether its plate runs from chord to chord over a short web."""
    return joint.kind in ("corner", "web") and len(joint.chords) == 2


def on_wide_face(joint: Joint) -> bool:
    """7.5.8.4 is for plates in the wide face, which on flat is the chord's top and underside."""
    return joint.kind == "splice" and joint.station.moment and joint.chords[0].lumber.flat


def is_wedge_tie(joint: Joint) -> bool:
    return joint.kind == "tie" and len(joint.chords) == 2


def has_heel_forces(joint: Joint) -> bool:
    """A wedge's tie plate takes a share of its heel's."""
    return joint.kind == "heel" or is_wedge_tie(joint)
