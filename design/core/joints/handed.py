"""The forces that the analysed truss hands to each joint."""

from collections.abc import Iterable

import numpy as np

from ..arrays import Array
from ..framing.frame import Joint, Piece
from ..standards.tpic2019 import joints as tpic
from ..truss import Truss
from .duty import JointForces, is_wedge_tie


class Handed:
    def __init__(self, truss: Truss) -> None:
        self.truss, self.analogue = truss, truss.analogue
        self.ends: list[list[int]] = truss.solution.ends.tolist()
        self.pushes = truss.end_pushes / truss.plies
        self.elements: dict[str, list[int]] = {}  # by piece; none for one that is not in the model
        for member in self.analogue.members:
            self.elements.setdefault(member.piece.id, []).extend(member.elements)

    def at(self, joint: Joint) -> JointForces:
        if joint.kind == "heel":
            return self._heel(joint)
        if is_wedge_tie(joint):
            heel = self._heel(self._heel_of(joint))
            top, bottom = heel.own
            return JointForces(np.array([top, 0 * top, bottom]), heel.factor * tpic.WEDGE_TIE_SHARE)
        if joint.kind == "tie" and joint.webs[0].role == "bearing_block":
            # A.2.8.2's level fictitious member stands for this plate.
            pull = self._by(joint, (n for n, each in enumerate(self.analogue.model.elements) if each.piece is None))
            return JointForces(np.array([-pull, pull]))
        webs = [self._by(joint, self.elements.get(web.id, ())) for web in joint.webs]
        if joint.kind == "tie":
            # B.2.4(1): the whole chord force passes into the slider, whatever the model sends that way.
            chord_force = _along(self._heel(self._heel_of(joint)).own[:-1].sum(axis=0), joint.chords[0])
            analysed = np.array([-webs[0], webs[0]])
            return JointForces(np.array([chord_force, -chord_force]), tpic.LONE_TIE_FACTOR, analysed=analysed)
        if len(joint.chords) == 1:
            # A chord that runs through takes only what the webs hand it.
            return JointForces(np.array([-sum(webs), *webs]), hung=self._hung(joint))
        elements = self.analogue.chord_elements[joint.station.role]
        own = np.array([self._by(joint, elements, (1,)), *webs, self._by(joint, elements, (0,))])
        outside = -own.sum(axis=0)
        return JointForces(own, outside=outside if np.abs(outside).max() > 0.01 else None, hung=self._hung(joint))

    def _by(self, joint: Joint, elements: Iterable[int], which: tuple[int, ...] = (0, 1)) -> Array:
        """By case. A piece that is not in the model has no elements, and hands over nothing."""
        nodes = self.analogue.joint_nodes.get(joint.id, ())
        pushes = (self.pushes[:, e, end] for e in elements for end in which if self.ends[e][end] in nodes)
        return sum(pushes, np.zeros((len(self.pushes), 2)))

    def _heel(self, joint: Joint) -> JointForces:
        truss, nodes = self.truss, self.analogue.joint_nodes[joint.id]
        top, bottom = (self._by(joint, self.analogue.chord_elements[chord.role]) for chord in joint.chords)
        for index, (load, node) in enumerate(zip(truss.spec.point_loads, self.analogue.load_nodes, strict=True)):
            if node in nodes and load.chord == "top":
                top[:, 1] -= [case.points[index] / truss.plies for case in truss.cases]
        for bearing, (node, *_) in zip(truss.frame.bearings, self.analogue.bearing_nodes, strict=True):
            if node in nodes and bearing.chord == "top":
                top += truss.solution.reactions[:, node, :2] / truss.plies
                if node == self.analogue.model.supports[-1].node:  # where it holds the truss sideways, as a load
                    top[:, 0] -= [case.sideways * case.held_last / truss.plies for case in truss.cases]
        if not joint.webs:
            butt_cut = truss.frame.chords.ends[joint.station.vertex or 0].butt_cut
            return JointForces(np.array([top, bottom]), tpic.heel_cut_factor(butt_cut, joint.chords[1].lumber.depth))
        (piece,) = joint.webs
        slider = self._by(joint, self.elements[piece.id])
        if any(other.kind == "tie" and piece in other.webs for other in truss.frame.joints):
            # B.2.4(2): the slider stands for the top chord, which keeps only its shear.
            axial = _along(top, joint.chords[0])
            top, slider = top - axial, slider + axial
        return JointForces(np.array([top, slider, bottom]))

    def _heel_of(self, tie: Joint) -> Joint:
        heels = (joint for joint in self.truss.frame.joints if joint.kind == "heel")
        if is_wedge_tie(tie):
            return next(heel for heel in heels if heel.station.at == tie.station.at)
        return next(heel for heel in heels if heel.webs == tie.webs)

    def _hung(self, joint: Joint) -> Array | None:
        """7.5.6: the point loads over this joint, or within its chord's depth of it."""
        truss, station = self.truss, joint.station
        near = [
            index
            for index, load in enumerate(truss.spec.point_loads)
            if load.chord == station.role and station.distance_to(load.at) <= joint.chords[0].lumber.depth
        ]
        if not near or joint.kind == "stud":
            return None
        downward = np.array([sum(case.points[index] for index in near) for case in truss.cases]) / truss.plies
        return -downward if station.role == "top" else downward


def _along(force: Array, piece: Piece) -> Array:
    return (force @ piece.grain)[:, None] * np.array(piece.grain)
