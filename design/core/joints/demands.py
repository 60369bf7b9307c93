"""All that one joint asks of its plate, as ratios that must not pass 1."""

from dataclasses import dataclass, field

import numpy as np

from ..arrays import Array
from ..catalogue import PlateSeries
from .bites import Bites, bites_of
from .clipping import NOTHING, Placements
from .duty import Duty
from .grip import Grip, grips_of
from .misplacement import misplaced
from .setting import Setting
from .shape import JointShape, shape_of
from .steel import SpliceSteel, Steel, splice_steel_of, steel_of

MOST_AREA = 1e6  # mm²: keeps a count of teeth finite where a plate has slid off
BUILDING = 1.5


@dataclass(frozen=True)
class Demands:
    setting: Setting
    duty: Duty
    shape: JointShape
    grips: tuple[Grip, ...]  # one for each piece, as are the bites
    bites: tuple[Bites, ...]
    steel: Steel
    splice: SpliceSteel | None
    work: list[float] = field(default_factory=lambda: [BUILDING], compare=False)  # see `count`

    @property
    def series(self) -> PlateSeries:
        return self.setting.series

    def count(self, plates: Placements, overhead: float) -> None:
        """Notes the work of trying these plates, in about milliseconds: a budget needs a measure that never varies."""
        twisted = len(moment.ultimate.moments) / 2 + 6 if (moment := self.grips[0].moment) else 0
        self.work.append(
            overhead * 0.6 + len(plates) * (len(self.grips) + len(self.steel.demand) / 60 + twisted) / 3000
        )

    def grip_ratio(self, plates: Placements, index: int) -> Array:
        grip, covered = self.grips[index], self.shape.effective[index].covered(plates)
        ultimate, slip = grip.areas(plates, covered)
        return np.maximum(ultimate / grip.jsi_limit, slip) / (covered + NOTHING)

    def steel_ratio(self, plates: Placements) -> Array:
        ratio = self.steel.ratio(plates)
        return np.maximum(ratio, self.splice.ratio(plates)) if self.splice else ratio

    def teeth(self, plates: Placements, index: int) -> tuple[Array, Array]:
        """Required, for a JSI of 1 (G.4.1.4.1), and provided; on one face."""
        covered, density = self.shape.effective[index].covered(plates), self.series.teeth_per_mm2
        needed = np.minimum(np.maximum(*self.grips[index].areas(plates, covered)), MOST_AREA)
        return np.ceil(needed * density - 1e-6) + 0, np.floor(covered * density + 1e-6)

    def bite_ratio(self, plates: Placements) -> Array:
        """The worst of what is checked at the design position alone."""
        ratios = [(bites.least / (bites.measured(plates) + NOTHING)).max(axis=0) for bites in self.bites]
        for index in range(len(self.grips)):
            required, provided = self.teeth(plates, index)
            ratios.append(required / (provided + NOTHING))
        return np.asarray(np.max(ratios, axis=0), dtype=float)

    def strength_ratio(self, plates: Placements) -> Array:
        grips = [self.grip_ratio(plates, index) for index in range(len(self.grips))]
        return np.asarray(np.max([*grips, self.steel_ratio(plates)], axis=0), dtype=float)

    def positions(self, plates: Placements) -> Placements:
        return misplaced(plates, self.shape.boundary, self.shape.tolerances)

    def misplaced_ratio(self, plates: Placements) -> Array:
        return np.asarray(self.strength_ratio(self.positions(plates)).reshape(-1, len(plates)).max(axis=0), dtype=float)


def demands_of(setting: Setting, duty: Duty) -> Demands:
    shape = shape_of(setting, duty)
    return Demands(
        setting,
        duty,
        shape,
        grips_of(setting, shape, duty),
        bites_of(setting, shape, duty),
        steel_of(setting, shape, duty),
        splice_steel_of(setting, shape, duty),
    )
