"""The area of teeth that each piece needs, for strength (7.3.3.2) and against slip (7.4.2)."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..catalogue import ToothValues
from ..geometry import degrees_of
from ..loads.combinations import LimitState
from ..standards.tpic2019 import joints as tpic
from .forces import JointForces, gripped
from .setting import Setting
from .shape import JointShape


@dataclass(frozen=True)
class Pulls:
    """Every force that one piece's teeth must hold in a limit state, one to a row."""

    combinations: tuple[str, ...]
    forces: Array
    direction: Array
    theta: Array
    values: ToothValues
    factor: Array  # the resistance of one plate over its listed value

    def resistance(self, angles: Array) -> Array:
        """MPa for one plate, by row and slot angle."""
        rho = tpic.acute(self.direction[:, None] - angles)
        return tpic.lateral(self.values, self.theta[:, None], rho) * self.factor[:, None]

    def areas(self, angles: Array) -> Array:
        """Needed on each face, by row and slot angle."""
        return np.asarray(np.hypot(*self.forces.T)[:, None] / (2 * self.resistance(angles)), dtype=float)


@dataclass(frozen=True)
class Grip:
    ultimate: Pulls
    slip: Pulls
    J_H: float

    def least_areas(self, angles: Array) -> tuple[Array, Array]:
        """By slot angle: the area that keeps G.4.1.4.1's reserve, and the area with no reserve."""
        ultimate, slip = self.ultimate.areas(angles).max(axis=0), self.slip.areas(angles).max(axis=0)
        return np.maximum(ultimate / tpic.JSI_LIMIT, slip), np.maximum(ultimate, slip)


def grips_of(setting: Setting, shape: JointShape, forces: JointForces) -> tuple[Grip, ...]:
    joint = shape.joint
    method = tpic.GROSS_METHOD if setting.gross else 1.0
    J_H = 1.0
    if joint.kind == "heel":
        J_H = tpic.J_H(abs(degrees_of(joint.chords[0].grain) - degrees_of(joint.chords[1].grain)))
    ultimate = tpic.N_r_factor(setting.conditions, setting.uls.K_D, J_H) * method
    slip = np.full(len(setting.sls.ids), tpic.K_SF(setting.conditions) * method)

    def pulls(index: int, state: LimitState, values: ToothValues, factor: Array) -> Pulls:
        by_case = forces.of(shape, range(index, index + 1))
        readings = [each for force in by_case for each in gripped(shape, index, state.factors @ force)]
        if joint.kind == "heel" and index == 1:
            # Whatever the top chord puts into the plate must come out through the bottom chord's teeth. J_H stands in
            # for this among the heel's other effects, so it is taken back out here and not counted twice.
            across_scarf = -state.factors @ forces.of(shape, range(1))[0]
            readings.append(gripped(shape, index, across_scarf)[0] * (J_H if state is setting.uls else 1))
        rows = np.vstack(readings)
        direction = np.degrees(np.arctan2(rows[:, 1], rows[:, 0]))
        theta = tpic.acute(direction - degrees_of(joint.pieces[index].grain))
        return Pulls(state.ids * len(readings), rows, direction, theta, values, np.tile(factor, len(readings)))

    return tuple(
        Grip(
            pulls(index, setting.uls, setting.series.ultimate, ultimate),
            pulls(index, setting.sls, setting.series.slip, slip),
            J_H,
        )
        for index in range(len(joint.pieces))
    )
