from dataclasses import dataclass

from ..catalogue import PlateSeries
from ..framing.chords import Chords
from ..loads.combinations import LimitState
from ..standards.tpic2019.members import Conditions


@dataclass(frozen=True)
class Setting:
    """What every joint of a truss has in common. A stored result holds all of it."""

    chords: Chords
    uls: LimitState
    sls: LimitState
    conditions: Conditions
    series: PlateSeries
    gross: bool
