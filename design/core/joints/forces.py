"""What each piece hands to a joint, and the share of it that teeth and steel must carry (7.5.1 to 7.5.3)."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..framing.frame import Joint
from ..geometry import Point
from ..standards.tpic2019 import joints as tpic
from ..truss import Truss
from .shape import JointShape


@dataclass(frozen=True)
class JointForces:
    """Forces on one ply's joint in each load case; tension pulls away along its piece."""

    own: Array  # piece, case, (fx, fy)
    outside: Array | None  # a load or reaction on a cut between two chords, which may fall to either
    factor: float  # for a high heel cut

    def of(self, shape: JointShape, group: range) -> list[Array]:
        """The forces that this run of pieces may have to pass to the rest."""
        force = self.own[group.start : group.stop].sum(axis=0) * self.factor
        pieces = shape.joint.pieces[group.start : group.stop]
        if self.outside is not None and any(piece.role != "web" for piece in pieces):
            return [force, force + self.outside]
        return [force]


def forces_at(truss: Truss, joint: Joint) -> JointForces:
    analogue = truss.analogue
    nodes, ends = analogue.joint_nodes[joint.id], truss.solution.ends.tolist()

    def handed(elements: list[int] | tuple[int, ...], which: tuple[int, ...] = (0, 1)) -> Array:
        pushes = [truss.end_pushes[:, e, end] for e in elements for end in which if ends[e][end] in nodes]
        return np.asarray(sum(pushes), dtype=float) / truss.plies

    webs = [handed(next(m.elements for m in analogue.members if m.piece is web)) for web in joint.webs]
    if joint.kind == "heel":
        own = np.array([handed(analogue.chord_elements[chord.role]) for chord in joint.chords])
        for index, (load, node) in enumerate(zip(truss.spec.point_loads, analogue.load_nodes, strict=True)):
            if node in nodes and load.chord == "top":
                own[0, :, 1] -= [case.points[index] / truss.plies for case in truss.cases]
        butt_cut = truss.frame.chords.ends[joint.station.vertex or 0].butt_cut
        return JointForces(own, None, tpic.heel_cut_factor(butt_cut, joint.chords[1].lumber.depth))
    if len(joint.chords) == 1:
        # A chord that runs through takes only what the webs hand it.
        return JointForces(np.array([-np.sum(webs, axis=0), *webs]), None, 1.0)
    elements = analogue.chord_elements[joint.station.role]
    own = np.array([handed(elements, (1,)), *webs, handed(elements, (0,))])
    outside = -own.sum(axis=0)
    return JointForces(own, outside if np.abs(outside).max() > 0.01 else None, 1.0)


def after_bearing(force: Array, normal: Point, share: float) -> Array:
    """The force with only this share of the part that presses on the cut."""
    return force - (1 - share) * np.maximum(force @ normal, 0)[:, None] * np.array(normal)


def gripped(shape: JointShape, index: int, force: Array) -> list[Array]:
    """What a piece's teeth must hold, on each reading of its bearing face."""
    joint, group = shape.joint, range(index, index + 1)
    piece = joint.pieces[index]
    at_cut = piece.role != "web" and joint.station.cuts_chord
    share = tpic.PRESSED_SHARE_AT_CUTS if at_cut else tpic.PRESSED_SHARE
    normals = dict.fromkeys(face.outward(group) for face in shape.bearing_faces(group))
    forces = [after_bearing(force, normal, share) for normal in normals]
    if joint.kind == "heel":
        forces.append((force @ piece.grain)[:, None] * np.array(piece.grain))  # B.3.1: the full chord force
    return forces
