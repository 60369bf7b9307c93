"""The wood in a heel, which the model's fictitious members stand for, and how far it may cantilever."""

import numpy as np

from ..arrays import Array
from ..checks import Check, Value, governing
from ..framing.frame import Joint
from ..geometry import meeting, point_at
from ..shapes.outline import ROUNDING
from ..spec import Bearing
from ..standards.tpic2019 import members as tpic
from ..truss import Truss
from . import rules


def check_heel_shear(truss: Truss, name: str, bearing: Bearing, joint: Joint, reaction: Array) -> list[Check]:
    """F.3: where the chords' centre lines meet well inside the bearing, the wood between carries the reaction."""
    chords = truss.frame.chords
    end, top, bottom = chords.ends[joint.station.vertex or 0], chords.top, chords.bottom
    truss_point = meeting(top.centre[end.side], top.grains[end.side], bottom.centre[end.side], bottom.grains[end.side])
    projection = bearing.centre + end.inwards * (bearing.width + bottom.lumber.depth) / 2
    if (truss_point[0] - projection) * end.inwards <= 0:
        return []
    return [_shear(truss, name, joint.id, "bottom", projection, reaction)]


def check_loads_in_heels(truss: Truss) -> list[Check]:
    """Point loads on a fictitious member and off the bearing: their own chord must carry them in shear."""
    frame, analogue, checks = truss.frame, truss.analogue, []
    for end in (end for end in frame.chords.ends if end.throat):
        joint, bearing = frame.along["bottom"][end.side], frame.bearings[end.side]
        xs = [analogue.model.nodes[node].at[0] for node in analogue.joint_nodes[joint.id]]
        for role in ("top", "bottom"):
            loads = {
                index: load.at
                for index, load in enumerate(truss.spec.point_loads)
                if load.chord == role and min(xs) <= analogue.model.nodes[analogue.load_nodes[index]].at[0] <= max(xs)
                if abs(load.at - bearing.centre) > bearing.width / 2
            }
            if loads:
                by_case = np.array([sum(case.points[index] for index in loads) for case in truss.cases])
                thinnest = min(loads.values(), key=lambda x: abs(x - end.x))
                force = np.abs(truss.uls.combined(by_case)) / truss.plies
                checks.append(_shear(truss, joint.id, joint.chords[role != "top"].id, role, thinnest, force))
    return checks


def _shear(truss: Truss, subject: str, part: str, role: str, x: float, force: Array) -> Check:
    chords, K_D = truss.frame.chords, truss.uls.K_D
    lumber = chords[role].lumber
    under_scarf = point_at(chords.top.inner, x)[1] - point_at(chords.bottom.outer, x)[1]
    depth = min(under_scarf, lumber.d) if role == "bottom" else lumber.d
    values: dict[str, Array | Value] = {"f_v": lumber.f_v, "D'": depth, "K_D": K_D}
    V_r = tpic.V_r(lumber, truss.conditions, K_D) * depth / lumber.d
    return governing(rules.HEEL_SHEAR, subject, part, truss.uls.ids, force, V_r, **values)


def check_short_cantilevers(truss: Truss) -> list[Check]:
    """B.1 and B.2.2, for bearings that are set in from the end but that the model puts at a heel."""
    frame, checks = truss.frame, []
    for end, length in zip(frame.chords.ends, frame.cantilevers, strict=True):
        joint = frame.along["bottom"][end.side]
        at_heel = truss.analogue.joint_at(truss.analogue.model.supports[end.side].node) == joint.id
        if end.throat and at_heel and length > ROUNDING:
            L_b = frame.bearings[end.side].width
            C = max(tpic.short_cantilever(end.scarf, L_b), ROUNDING)
            checks.append(Check(rules.PLAIN_CANTILEVER, joint.id, None, length, C, None, {"S": end.scarf, "L_b": L_b}))
    if not checks:
        return []
    lengths, between = [check.demand for check in checks], frame.bearings[-1].centre - frame.bearings[0].centre
    limits = ((sum(lengths), between / 4), (max(lengths), 1372.0))
    overall = (Check(rules.SHORT_CANTILEVER, "truss", None, *limit) for limit in limits)
    return [*checks, max(overall, key=lambda check: check.ratio)]
