"""All that one joint asks of its plate, as ratios that must not pass 1."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..catalogue import PlateSeries
from ..framing.frame import Joint
from .bites import Bites, bites_of
from .clipping import Placements
from .forces import JointForces
from .grip import Grip, grips_of
from .misplacement import POSITIONS, misplaced
from .setting import Setting
from .shape import JointShape, shape_of
from .steel import SpliceSteel, Steel, splice_steel_of, steel_of

NOTHING = 1e-9  # stands in for a capacity of zero


@dataclass(frozen=True)
class Demands:
    series: PlateSeries
    shape: JointShape
    forces: JointForces
    grips: tuple[Grip, ...]  # one for each piece, as are the bites
    bites: tuple[Bites, ...]
    steel: Steel
    splice: SpliceSteel | None

    def grip_ratio(self, plates: Placements, index: int) -> Array:
        angles, which = plates.distinct_angles
        needed = self.grips[index].least_areas(angles)[0][which]
        return needed / (self.shape.effective[index].covered(plates) + NOTHING)

    def steel_ratio(self, plates: Placements) -> Array:
        ratio = (self.steel.demand[:, None] / (self.steel.capacity(plates) + NOTHING)).max(axis=0)
        if self.splice:
            ratio = np.maximum(ratio, self.splice.tension.max() / (self.splice.capacity(plates) + NOTHING))
        return np.asarray(ratio, dtype=float)

    def teeth(self, plates: Placements, index: int) -> tuple[Array, Array]:
        """Required, for a JSI of 1 (G.4.1.4.1), and provided; on one face."""
        (angles, which), density = plates.distinct_angles, self.series.teeth_per_mm2
        required = np.ceil(self.grips[index].least_areas(angles)[1] * density - 1e-6)[which] + 0
        return required, np.floor(self.shape.effective[index].covered(plates) * density + 1e-6)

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

    def misplaced_ratio(self, plates: Placements) -> Array:
        ratios = self.strength_ratio(misplaced(plates, self.shape.boundary))
        return np.asarray(ratios.reshape(len(POSITIONS), -1).max(axis=0), dtype=float)


def demands_of(setting: Setting, joint: Joint, forces: JointForces) -> Demands:
    shape = shape_of(setting, joint)
    return Demands(
        setting.series,
        shape,
        forces,
        grips_of(setting, shape, forces),
        bites_of(setting, shape, forces),
        steel_of(setting, shape, forces),
        splice_steel_of(setting, shape, forces),
    )
