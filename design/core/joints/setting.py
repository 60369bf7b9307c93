"""What every joint of a truss has in common. A stored result holds all of it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Array
from ..catalogue import PlateSeries
from ..loads.combinations import LimitState
from ..lumber import Lumber
from ..shapes.outline import Outline
from ..standards.edition import Edition, PlateFactors
from ..standards.tpic2019 import joints as tpic
from ..standards.tpic2019 import members as tpic_members


@dataclass(frozen=True)
class Setting:
    outline: Outline
    uls: LimitState
    sls: LimitState
    conditions: tpic_members.Conditions
    series: PlateSeries
    gross: bool
    edition: Edition
    factors: PlateFactors

    @cached_property
    def both_states(self) -> Array:
        """The factors of the ultimate combinations, and then of the service ones."""
        return np.vstack([self.uls.factors, self.sls.factors])

    def tolerances(self, lumber: Lumber) -> tpic.Tolerances:
        return tpic.tolerances(lumber.flat, self.conditions.long_span)

    def K_Zc(self, lumber: Lumber) -> float:
        """For a length that no piece passes, so that a joint does not depend on where the next splice is."""
        outline = self.outline
        return tpic_members.K_Zc(lumber.wide_face, outline.span + sum(outline.overhang) + outline.height, lumber)
