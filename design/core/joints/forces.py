"""The share of each piece's force that teeth and steel must carry (7.5.1 to 7.5.3)."""

import numpy as np

from ..arrays import Array
from ..geometry import Point
from ..standards.tpic2019 import joints as tpic
from .duty import Duty, has_heel_forces, is_chord
from .shape import JointShape

LAP_COVER = 203.0  # of the face between lapped chords


def passed_on(duty: Duty, group: range) -> list[Array]:
    """The forces that this run of pieces may have to pass to the rest, by case."""
    forces = duty.forces
    own = forces.own[group.start] if len(group) == 1 else forces.own[group.start : group.stop].sum(axis=0)
    found = [own * forces.factor]
    if forces.outside is not None and any(is_chord(duty.joint, index) for index in group):
        found.append(found[0] + forces.outside)
    if forces.analysed is not None:
        found.append(forces.analysed[group.start : group.stop].sum(axis=0))
    return found


def prying(shape: JointShape, duty: Duty, group: range, factors: Array) -> Array:
    """By combination: the even tension across a lap that stresses the steel as much as its moment does, 6 M / L."""
    last = len(shape.joint.pieces) - 1
    if shape.joint.kind != "lap" or not duty.moment or (0 in group) == (last in group):
        return np.zeros(len(factors))
    return 6 * np.abs(factors @ duty.moment.M) / (LAP_COVER - 2 * shape.tolerances.shift)


def after_bearing(force: Array, normal: Point, share: float) -> Array:
    """The force with only this share of the part that presses on the cut."""
    way = np.array(normal)
    return force - np.maximum(force @ way, 0)[:, None] * ((1 - share) * way)


def gripped(shape: JointShape, index: int, force: Array) -> list[Array]:
    """What a piece's teeth must hold, on each reading of its bearing face."""
    joint, group = shape.joint, range(index, index + 1)
    at_cut = is_chord(joint, index) and joint.station.cuts_chord
    share = tpic.PRESSED_SHARE_AT_CUTS if at_cut else tpic.PRESSED_SHARE
    forces = [after_bearing(force, normal, share) for normal in shape.bearing_normals(group)] or [force]
    if has_heel_forces(joint):
        grain = joint.pieces[index].grain
        forces.append((force @ grain)[:, None] * np.array(grain))  # B.3.1: the full chord force
    return forces
