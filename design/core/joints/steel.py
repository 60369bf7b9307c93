"""The steel across every line on which a joint could part (7.5.1(2), 7.5.3(2), 7.5.4, 7.5.8.2)."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..catalogue import PlateSeries
from ..geometry import degrees_of, heading, step
from ..standards.tpic2019 import joints as tpic
from .clipping import Lines, Placements
from .forces import JointForces, after_bearing
from .setting import Setting
from .shape import JointShape


@dataclass(frozen=True)
class Steel:
    """One row for each run of pieces that could part from the rest, in each combination."""

    groups: tuple[range, ...]
    combinations: tuple[str, ...]
    demand: Array
    in_shear: Array  # by row and face: 7.5.4's share of V_r, and zero off the parting line
    in_tension: Array
    lines: Lines
    directions: Array
    at_heel: bool  # then the first face is the scarf, and the others are past its ends
    series: PlateSeries
    K_F: float

    def per_mm(self, angles: Array) -> tuple[Array, Array]:
        """V_r and T_r of the pair of plates, by face and slot angle."""
        alpha = tpic.acute(self.directions[:, None] - angles)
        return 2 * tpic.V_r(self.series, alpha, self.K_F), 2 * tpic.T_r(self.series, 90 - alpha, self.K_F)

    def lengths(self, plates: Placements) -> Array:
        """Of effective steel, by face and plate."""
        lengths = self.lines.covered(plates)
        if self.at_heel:
            # Steel in the throat counts for no more than the steel over the scarf, which keeps the plate there.
            lengths[1:] = np.minimum(lengths[1:], lengths[0])
        return lengths

    def could_hold(self, angles: Array) -> bool:
        """Whether a plate over every line, at the best of these angles, would be enough."""
        V_r, T_r = (each * self.lines.lengths for each in self.per_mm(angles))
        return bool((self.in_shear @ V_r + self.in_tension @ T_r >= self.demand[:, None]).all(axis=0).any())

    def capacity(self, plates: Placements) -> Array:
        """By row and plate."""
        (angles, which), lengths = plates.distinct_angles, self.lengths(plates)
        V_r, T_r = self.per_mm(angles)
        return self.in_shear @ (V_r[:, which] * lengths) + self.in_tension @ (T_r[:, which] * lengths)


@dataclass(frozen=True)
class SpliceSteel:
    """The section straight across a chord splice."""

    tension: Array  # one for each combination
    compressed: bool  # in any combination, which tightens the gap that G.5.1 allows
    lines: Lines  # the cut, and its run past the inner edge
    grain: float
    d: float
    blocked: bool
    series: PlateSeries
    K_F: float

    def width(self, plates: Placements) -> Array:
        on_chord, X = self.lines.covered(plates)
        return tpic.w_br(on_chord, X, self.d, self.blocked)

    def capacity(self, plates: Placements) -> Array:
        return 2 * tpic.T_r(self.series, tpic.acute(plates.angle - self.grain), self.K_F) * self.width(plates)


def steel_of(setting: Setting, shape: JointShape, forces: JointForces) -> Steel:
    faces, joint, count = shape.faces, shape.joint, len(shape.joint.pieces)
    # With one chord, that chord against all the webs is already among the runs of webs.
    first = int(len(joint.chords) == 1)
    runs = [range(a, b) for a in range(first, count) for b in range(a + 1, count + 1) if b - a < count]
    # Steel past a cut's end counts in tension only at a splice, where 7.5.8.2(1) says so.
    stretches = np.array([not face.reach or (joint.kind == "splice" and not joint.webs) for face in faces])
    groups, demands, tensions, members = [], [], [], []
    for group in runs:
        on_line = np.array([face.leaves(group) for face in faces], dtype=float)
        outward = np.array([face.outward(group) for face in faces])
        for force in forces.of(shape, group):
            for face in shape.bearing_faces(group):
                # 7.5.2(2): what presses on the cut goes through the wood.
                carried = after_bearing(setting.uls.factors @ force, face.outward(group), 0.0)
                size = np.hypot(*carried.T)
                pull = np.clip(-carried @ outward.T / np.maximum(size, 1e-9)[:, None], 0, 1)
                groups += [group] * len(size)
                demands.append(size)
                tensions.append(np.arcsin(pull) / (np.pi / 2) * stretches * on_line)
                members.append(np.tile(on_line, (len(size), 1)))
    in_tension = np.vstack(tensions)
    return Steel(
        groups=tuple(groups),
        combinations=setting.uls.ids * len(demands),
        demand=np.concatenate(demands).round(6),
        in_shear=np.vstack(members) - in_tension,
        in_tension=in_tension,
        lines=Lines([face.line for face in faces]),
        directions=np.array([degrees_of(heading(*face.line)) for face in faces]),
        at_heel=joint.kind == "heel",
        series=setting.series,
        K_F=setting.conditions.K_F,
    )


def splice_steel_of(setting: Setting, shape: JointShape, forces: JointForces) -> SpliceSteel | None:
    joint = shape.joint
    if joint.kind != "splice":
        return None
    chord, inner = joint.chords[0], joint.station.at
    outer = setting.chords[chord.role].across(inner, 1)
    lines = Lines([(outer, inner), (inner, step(inner, heading(outer, inner), tpic.BLOCKED_EXTENSION))])
    left, right = (setting.uls.factors @ forces.own[side] @ chord.grain for side in (0, -1))
    tension = np.maximum(np.maximum(-left, right), 0)
    return SpliceSteel(
        tension,
        bool(np.minimum(-left, right).min() < -1),
        lines,
        degrees_of(chord.grain),
        chord.lumber.d,
        bool(joint.webs),
        setting.series,
        setting.conditions.K_F,
    )
