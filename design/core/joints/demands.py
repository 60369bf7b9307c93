"""All that one joint asks of its plate, as ratios that must not pass 1."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ..arrays import Array
from ..catalogue import PlateSeries
from .bites import Bites, bites_of
from .clipping import NOTHING, Areas
from .duty import Duty
from .grip import AllPulls, Grip, grips_of
from .misplacement import misplaced
from .placements import Placements
from .reach import Reach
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

    @cached_property
    def pulls(self) -> AllPulls:
        return AllPulls(self.grips)

    @cached_property
    def effective(self) -> Areas:
        return Areas(self.shape.effective)

    @cached_property
    def reach(self) -> Reach:
        return Reach(self.bites)

    def pulled_areas(self, plates: Placements) -> Array:
        """As `areas`, for the forces alone."""
        angles, which = plates.slots
        return self.pulls.areas(angles).take(which, axis=2)

    def areas(self, plates: Placements, covered: Array) -> Array:
        """For strength and against slip, by piece and plate, with no reserve. `covered` is the area that each has."""
        areas = self.pulled_areas(plates)
        for index, grip in enumerate(self.grips):
            if grip.moment or grip.shear:
                areas[:, index] = grip.twisted_and_sheared(plates, covered[index], *areas[:, index])
        return areas

    def grip_ratio(self, plates: Placements) -> Array:
        """Of the worst piece."""
        covered = self.effective.covered(plates)
        needed = self.pulls.with_reserve(self.areas(plates, covered))
        return np.asarray((needed / (covered + NOTHING)).max(axis=0), dtype=float)

    def steel_ratio(self, plates: Placements) -> Array:
        ratio = self.steel.ratio(plates)
        return np.maximum(ratio, self.splice.ratio(plates)) if self.splice else ratio

    def teeth(self, plates: Placements) -> tuple[Array, Array]:
        """Required, for a JSI of 1 (G.4.1.4.1), and provided; on one face, by piece and plate."""
        covered = self.effective.covered(plates)
        return self.teeth_in(self.areas(plates, covered), covered)

    def teeth_in(self, areas: Array, covered: Array) -> tuple[Array, Array]:
        needed, density = np.minimum(np.maximum(*areas), MOST_AREA), self.series.teeth_per_mm2
        return np.ceil(needed * density - 1e-6) + 0, np.floor(covered * density + 1e-6)

    def bite_ratio(self, plates: Placements) -> Array:
        """The worst of what is checked at the design position alone."""
        required, provided = self.teeth(plates)
        bites = self.reach.least / (self.reach.measured(plates) + NOTHING)
        return np.asarray(np.maximum(bites.max(axis=0), (required / (provided + NOTHING)).max(axis=0)), dtype=float)

    def strength_ratio(self, plates: Placements) -> Array:
        return np.maximum(self.grip_ratio(plates), self.steel_ratio(plates))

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
