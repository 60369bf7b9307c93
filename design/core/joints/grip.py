"""The area of teeth that each piece needs, for strength (7.3.3.2) and against slip (7.4.2)."""

from dataclasses import dataclass, field

import numpy as np

from ..arrays import Array
from ..geometry import HalfPlane, Point, clipped, degrees_of, left_of
from ..loads.combinations import LimitState
from ..standards.tpic2019 import joints as tpic
from ..standards.tpic2019 import splices
from .clipping import NOTHING, Placements, Region
from .duty import Duty, has_heel_forces, is_chord, is_wedge_tie
from .forces import gripped, passed_on
from .moment import tension_on_flat
from .pulls import Pulls, Twists
from .setting import Setting
from .shape import JointShape

__all__ = ["Grip", "MomentGrip", "Pulls", "ShearGrip", "Twists", "grips_of"]


@dataclass(frozen=True)
class MomentGrip:
    ultimate: Twists
    slip: Twists
    region: Region
    grain: Point

    def diagonal(self, plates: Placements) -> Array:
        """D, with h along or across the grain, whichever makes it less."""
        heights = self.region.extents(plates, np.array([self.grain, left_of(self.grain)]))
        return np.asarray(splices.diagonal(self.region.covered(plates), heights).min(axis=0), dtype=float)


@dataclass(frozen=True)
class ShearGrip:
    """F.4(1): the teeth on each side of the centre line hold the net shear."""

    pulls: Pulls
    halves: tuple[Region, Region]

    def lesser_half(self, plates: Placements) -> Array:
        return np.minimum(*(half.covered(plates) for half in self.halves))


@dataclass(frozen=True)
class Grip:
    ultimate: Pulls
    slip: Pulls
    J_H: float
    jsi_limit: float
    moment: MomentGrip | None = None
    shear: ShearGrip | None = None
    _by_angles: dict[bytes, tuple[Array, Array]] = field(default_factory=dict, init=False, repr=False, compare=False)

    def pulled_areas(self, angles: Array) -> tuple[Array, Array]:
        """By slot angle, for the forces alone: the areas needed for strength and against slip."""
        if (key := angles.tobytes()) not in self._by_angles:
            self._by_angles[key] = self.ultimate.areas(angles).max(axis=0), self.slip.areas(angles).max(axis=0)
        return self._by_angles[key]

    def least_areas(self, angles: Array) -> Array:
        """By slot angle: what the forces alone need with G.4.1.4's reserve. No plate does with less."""
        ultimate, slip = self.pulled_areas(angles)
        return np.maximum(ultimate / self.jsi_limit, slip)

    def areas(self, plates: Placements, covered: Array) -> tuple[Array, Array]:
        """By plate, with no reserve: for strength and against slip. `covered` is the area that each has."""
        angles, which = plates.distinct_angles
        ultimate, slip = (each[which] for each in self.pulled_areas(angles))
        if self.moment:
            D = self.moment.diagonal(plates)
            ultimate = np.maximum(ultimate, self.moment.ultimate.areas(plates.angle, D).max(axis=(0, 1)))
            slip = np.maximum(slip, self.moment.slip.areas(plates.angle, D).max(axis=(0, 1)))
        if self.shear:
            # The shear's stress in the lesser half adds to the chord force's.
            needed = self.shear.pulls.areas(angles).max(axis=0)[which]
            ultimate = ultimate + needed * np.maximum(covered / (self.shear.lesser_half(plates) + NOTHING), 2)
        return ultimate, slip


def grips_of(setting: Setting, shape: JointShape, duty: Duty) -> tuple[Grip, ...]:
    return tuple(_grip(setting, shape, duty, index) for index in range(len(shape.joint.pieces)))


def _grip(setting: Setting, shape: JointShape, duty: Duty, index: int) -> Grip:
    joint, J_H = shape.joint, 1.0
    grain, last = joint.pieces[index].grain, index == len(joint.pieces) - 1
    if has_heel_forces(joint):
        J_H = tpic.J_H(abs(degrees_of(joint.chords[0].grain) - degrees_of(joint.chords[1].grain)))

    def pulls(state: LimitState, readings: list[Array], J_H: float = 1.0) -> Pulls:
        return _pulls(setting, state, readings, grain, J_H, any_angle=is_wedge_tie(joint))

    def own(state: LimitState) -> Pulls:
        by_case = passed_on(duty, range(index, index + 1))
        readings = [each for force in by_case for each in gripped(shape, index, state.factors @ force)]
        if has_heel_forces(joint) and last:
            # Whatever the top chord puts into the plate must come out through the bottom chord's teeth. J_H stands in
            # for this among the heel's other effects, so it is taken back out here and not counted twice.
            across_scarf = -state.factors @ passed_on(duty, range(index))[0]
            readings.append(gripped(shape, index, across_scarf)[0] * (J_H if state is setting.uls else 1))
        if shape.wide:
            readings.append(tension_on_flat(setting, duty, state)[:, None] * np.array(grain) * (1 if index else -1))
            return pulls(state, readings, J_H)  # 7.5.8.4.1.3's record reads this reading for every combination
        return pulls(state, readings, J_H).pruned()

    def twists(state: LimitState, M: Array) -> Twists:
        forces = [state.factors @ force for force in passed_on(duty, range(index, index + 1))]
        # A lap's moment is about a node on the lapped faces, half a depth off this chord's centre line.
        arm = joint.pieces[index].lumber.d / 2 if joint.kind == "lap" else 0.0
        moments = [np.abs(state.factors @ M) + arm * np.abs(force @ grain) for force in forces]
        return Twists(pulls(state, forces), np.concatenate(moments)).pruned()

    moment = shear = None
    if duty.moment and not shape.wide and is_chord(joint, index):
        moment = MomentGrip(
            twists(setting.uls, duty.moment.M), twists(setting.sls, duty.moment.M), shape.effective[index], grain
        )
    if duty.shear and last:
        start, end = duty.shear.line
        sides = HalfPlane.left_of_line(start, end), HalfPlane.left_of_line(end, start)
        one, other = (
            Region([*filter(None, (clipped(p, side) for p in shape.effective[index].polygons))]) for side in sides
        )
        shear = ShearGrip(pulls(setting.uls, [duty.shear.V_fNet[:, None] * np.array(grain)]).pruned(), (one, other))
    return Grip(own(setting.uls), own(setting.sls), J_H, shape.tolerances.jsi_limit, moment, shear)


def _pulls(
    setting: Setting, state: LimitState, readings: list[Array], grain: Point, J_H: float, any_angle: bool
) -> Pulls:
    """With `any_angle`, the teeth take their values for the weaker direction of the slots."""
    if state is setting.uls:
        values, factor = setting.series.ultimate, tpic.N_r_factor(setting.factors, state.K_D, J_H)
    else:
        values, factor = setting.series.slip, np.full(len(state.ids), setting.factors.K_SF)
    if any_angle:
        p, q = min(values[::2]), min(values[1::2])
        values = p, q, p, q
    rows = np.concatenate(readings)
    direction = np.degrees(np.arctan2(rows[:, 1], rows[:, 0]))
    factor = np.concatenate([factor * (tpic.GROSS_METHOD if setting.gross else 1.0)] * len(readings))
    return Pulls(state.ids * len(readings), rows, direction, tpic.acute(direction - degrees_of(grain)), values, factor)
