"""The area of teeth that each piece needs, for strength (7.3.3.2) and against slip (7.4.2)."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

import numpy as np

from ..arrays import Array
from ..catalogue import ToothValues
from ..geometry import HalfPlane, Point, clipped, degrees_of, left_of
from ..loads.combinations import LimitState
from ..standards.tpic2019 import joints as tpic
from ..standards.tpic2019 import splices
from .clipping import NOTHING, Areas, Extents, Region
from .duty import Duty, has_heel_forces, is_chord, is_wedge_tie
from .forces import gripped, passed_on
from .moment import tension_on_flat
from .placements import Placements
from .pulls import Pulls, Twists
from .setting import Setting
from .shape import JointShape

__all__ = ["AllPulls", "Grip", "MomentGrip", "Pulls", "ShearGrip", "Twists", "grips_of"]


@dataclass(frozen=True)
class MomentGrip:
    ultimate: Twists
    slip: Twists
    region: Region
    grain: Point

    @cached_property
    def _clipping(self) -> tuple[Areas, Extents]:
        return Areas([self.region]), Extents([self.region], [(0, self.grain), (0, left_of(self.grain))])

    def diagonal(self, plates: Placements) -> Array:
        """D, with h along or across the grain, whichever makes it less."""
        if not self.region.sides:
            return np.zeros(len(plates))
        areas, extents = self._clipping
        return np.asarray(splices.diagonal(areas.covered(plates)[0], extents.reached(plates)).min(axis=0), dtype=float)


@dataclass(frozen=True)
class ShearGrip:
    """F.4(1): the teeth on each side of the centre line hold the net shear."""

    pulls: Pulls
    halves: tuple[Region, Region]

    @cached_property
    def _areas(self) -> Areas:
        return Areas(self.halves)

    def lesser_half(self, plates: Placements) -> Array:
        return np.asarray(self._areas.covered(plates).min(axis=0), dtype=float)


@dataclass(frozen=True)
class Grip:
    ultimate: Pulls
    slip: Pulls
    J_H: float
    jsi_limit: float
    moment: MomentGrip | None = None
    shear: ShearGrip | None = None

    def twisted_and_sheared(self, plates: Placements, covered: Array, ultimate: Array, slip: Array) -> Array:
        """By plate, the areas for strength and against slip, from those that the forces alone need."""
        if self.moment:
            D = self.moment.diagonal(plates)
            ultimate = np.maximum(ultimate, self.moment.ultimate.areas(plates.angle, D).max(axis=(0, 1)))
            slip = np.maximum(slip, self.moment.slip.areas(plates.angle, D).max(axis=(0, 1)))
        if self.shear:
            # The shear's stress in the lesser half adds to the chord force's.
            angles, which = plates.slots
            needed = self.shear.pulls.areas(angles).max(axis=0)[which]
            ultimate = ultimate + needed * np.maximum(covered / (self.shear.lesser_half(plates) + NOTHING), 2)
        return np.array([ultimate, slip])


class AllPulls:
    """The forces on all of a joint's pieces in one table: every piece's for strength, and then against slip."""

    def __init__(self, grips: Sequence[Grip]) -> None:
        parts = [*(grip.ultimate for grip in grips), *(grip.slip for grip in grips)]
        self.table = Pulls.joined(parts)
        self.starts = list(accumulate((len(each.forces) for each in parts), initial=0))
        self.jsi_limits = np.array([[grip.jsi_limit] for grip in grips])
        self._by_angles: dict[bytes, Array] = {}

    def areas(self, angles: Array) -> Array:
        """For strength and against slip, by piece and slot angle."""
        if (key := angles.tobytes()) not in self._by_angles:
            worst = np.maximum.reduceat(self.table.areas(angles), self.starts[:-1])
            self._by_angles[key] = worst.reshape(2, len(self.jsi_limits), -1)
        return self._by_angles[key]

    def with_reserve(self, areas: Array) -> Array:
        """The greater of the two, after G.4.1.4's reserve on strength."""
        return np.asarray(np.maximum(areas[0] / self.jsi_limits, areas[1]), dtype=float)

    def least_areas(self, angles: Array) -> Array:
        """By piece and slot angle. No plate does with less."""
        return self.with_reserve(self.areas(angles))


def grips_of(setting: Setting, shape: JointShape, duty: Duty) -> tuple[Grip, ...]:
    return tuple(_grip(setting, shape, duty, index) for index in range(len(shape.joint.pieces)))


def _grip(setting: Setting, shape: JointShape, duty: Duty, index: int) -> Grip:
    joint, J_H = shape.joint, 1.0
    grain, last = joint.pieces[index].grain, index == len(joint.pieces) - 1
    if has_heel_forces(joint):
        J_H = tpic.J_H(abs(degrees_of(joint.chords[0].grain) - degrees_of(joint.chords[1].grain)))

    def pulls(readings: list[Array], J_H: float = 1.0) -> tuple[Pulls, Pulls]:
        return _pulls(setting, readings, grain, J_H, any_angle=is_wedge_tie(joint))

    factors, by_case = setting.both_states, passed_on(duty, range(index, index + 1))
    forces = [factors @ force for force in by_case]
    readings = [each for force in forces for each in gripped(shape, index, force)]
    if has_heel_forces(joint) and last:
        # Whatever the top chord puts into the plate must come out through the bottom chord's teeth. J_H stands in
        # for this among the heel's other effects, so it is taken back out here and not counted twice.
        readings.append(gripped(shape, index, -factors @ passed_on(duty, range(index))[0])[0])
        readings[-1][: len(setting.uls.ids)] *= J_H
    if shape.wide:
        tension = np.concatenate([tension_on_flat(setting, duty, state) for state in (setting.uls, setting.sls)])
        readings.append(tension[:, None] * np.array(grain) * (1 if index else -1))
    # 7.5.8.4.1.3's record reads that last reading for every combination.
    ultimate, slip = (each if shape.wide else each.pruned() for each in pulls(readings, J_H))

    moment = shear = None
    if duty.moment and not shape.wide and is_chord(joint, index):
        # A lap's moment is about a node on the lapped faces, half a depth off this chord's centre line.
        arm = joint.pieces[index].lumber.d / 2 if joint.kind == "lap" else 0.0
        moments = np.array([np.abs(factors @ duty.moment.M) + arm * np.abs(force @ grain) for force in forces])
        by_state = zip(pulls(forces), np.split(moments, [len(setting.uls.ids)], axis=1), strict=True)
        strength, service = (Twists(each, M.ravel()).pruned() for each, M in by_state)
        moment = MomentGrip(strength, service, shape.effective[index], grain)
    if duty.shear and last:
        start, end = duty.shear.line
        sides = HalfPlane.left_of_line(start, end), HalfPlane.left_of_line(end, start)
        one, other = (
            Region([*filter(None, (clipped(p, side) for p in shape.effective[index].polygons))]) for side in sides
        )
        V_f = np.append(duty.shear.V_fNet, np.zeros(len(setting.sls.ids)))
        shear = ShearGrip(pulls([V_f[:, None] * np.array(grain)])[0].pruned(), (one, other))
    return Grip(ultimate, slip, J_H, shape.tolerances.jsi_limit, moment, shear)


def _pulls(setting: Setting, readings: list[Array], grain: Point, J_H: float, any_angle: bool) -> tuple[Pulls, Pulls]:
    """For strength and against slip. With `any_angle`, the teeth take their values for the slots' weaker direction."""
    forces, uls, method = np.array(readings), setting.uls, tpic.GROSS_METHOD if setting.gross else 1.0
    direction = np.degrees(np.arctan2(forces[..., 1], forces[..., 0]))
    theta, factor = tpic.acute(direction - degrees_of(grain)), np.full(direction.shape, setting.factors.K_SF * method)
    factor[:, : len(uls.ids)] = tpic.N_r_factor(setting.factors, uls.K_D, J_H) * method

    def of(state: LimitState, rows: slice, values: ToothValues) -> Pulls:
        if any_angle:
            p, q = min(values[::2]), min(values[1::2])
            values = p, q, p, q
        ways, angles, factors = direction[:, rows].ravel(), theta[:, rows].ravel(), factor[:, rows].ravel()
        return Pulls(state.ids * len(readings), forces[:, rows].reshape(-1, 2), ways, angles, values, factors)

    series, count = setting.series, len(uls.ids)
    return of(uls, slice(count), series.ultimate), of(setting.sls, slice(count, None), series.slip)
