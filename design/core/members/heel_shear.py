"""Shear in the wood of a heel, which the model's fictitious members stand for (F.3, F.4)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..checks import Check, Value, governing
from ..conditions import is_girder
from ..framing.ends import End
from ..framing.frame import Joint, Piece
from ..geometry import Point, meeting, point_at
from ..loads.carried import extent_of
from ..lumber import Lumber
from ..shapes.outline import ROUNDING
from ..spec import Bearing
from ..standards.tpic2019 import girders
from ..standards.tpic2019 import members as tpic
from ..truss import Truss
from . import rules
from .entered import line_force


@dataclass(frozen=True)
class HeelShear:
    check: Check  # of the wood alone
    needed: bool  # the wood fails, and a shear plate may make up the rest
    V_fNet: Array  # for one ply's pair of plates, in each combination
    length: float  # L'
    start: Point  # the projection point
    end: Point  # the truss point


def bearing_at(truss: Truss, heel: Joint) -> tuple[str, Bearing, Array] | None:
    """The bearing that the model puts at this heel: its name, itself, and its factored reaction on one ply."""
    analogue = truss.analogue
    for n, (bearing, nodes) in enumerate(zip(truss.frame.bearings, analogue.bearing_nodes, strict=True), 1):
        if bearing.chord == "bottom" and (at := [node for node in nodes if node in analogue.joint_nodes[heel.id]]):
            return f"R{n}", bearing, truss.uls.combined(truss.solution.reactions[:, at[0], 1]) / truss.plies
    return None


def scarfed_depth(truss: Truss, end: End, x: float) -> float:
    """What the heel's cut leaves of the bottom chord's depth at x."""
    top, bottom, side = truss.frame.chords.top, truss.frame.chords.bottom, end.side
    cut = top.outer if end.detail == "girder" else top.inner
    above, below = (
        meeting(at[side], of.grains[side], (x, 0), (0, 1)) for at, of in ((cut, top), (bottom.outer, bottom))
    )
    underside = max(below[1], truss.outline.underside[side][1]) if truss.outline.seated else below[1]
    return max(0.0, min((above[1] - underside) * bottom.grains[side][0], bottom.lumbers[side].d))


def heel_shear(truss: Truss, joint: Joint) -> HeelShear | None:
    """F.3: where the chords' centre lines meet well inside the bearing, the wood between carries the reaction."""
    if joint.kind != "heel" or not (held := bearing_at(truss, joint)):
        return None
    (name, bearing, reaction), chords = held, truss.frame.chords
    end, top, bottom = chords.ends[joint.station.vertex or 0], chords.top, chords.bottom
    lumber = bottom.lumbers[end.side]
    truss_point = meeting(top.centre[end.side], top.grains[end.side], bottom.centre[end.side], bottom.grains[end.side])
    x = bearing.centre + end.inwards * (bearing.width + lumber.depth) / 2
    if (truss_point[0] - x) * end.inwards <= 0:
        return None
    V_f, depth, projection = np.abs(reaction), scarfed_depth(truss, end, x), point_at(bottom.centre, x)
    check, V_rW = _shear(truss, name, joint.id, joint.chords[1].lumber, depth, V_f)
    sawn_girder = end.detail == "girder" and not any(piece.lumber.composite for piece in joint.chords)  # F.1
    L, needed = math.dist(projection, truss_point), sawn_girder and not check.passes
    return HeelShear(check, needed, girders.V_fNet(V_f, V_rW, L, depth), L, projection, truss_point)


def check_loads_in_heels(truss: Truss) -> list[Check]:
    """Carried loads on a fictitious member and off the bearing: their own chord must take them in shear."""
    checks: list[Check] = []
    for end in (end for end in truss.frame.chords.ends if end.throat and is_girder(truss.spec)):
        heel = truss.frame.along["bottom"][end.side]
        for piece in heel.chords:
            if loads := list(_loads_in_heel(truss, end, heel, piece.role)):
                force = np.abs(truss.uls.combined(np.sum([by_case for _, by_case in loads], axis=0))) / truss.plies
                thinnest = min((x for x, _ in loads), key=lambda x: abs(x - end.x))
                depth = scarfed_depth(truss, end, thinnest) if piece.role == "bottom" else piece.lumber.d
                checks.append(_shear(truss, heel.id, piece.id, piece.lumber, depth, force)[0])
            checks += _lines_outside(truss, end, heel, piece)
    return checks


def _lines_outside(truss: Truss, end: End, heel: Joint, piece: Piece) -> list[Check]:
    """A line load on a short cantilever, with the point loads beside it, shears its chord at the bearing's face."""
    if not (held := bearing_at(truss, heel)) or end.inset_of(held[1]) <= ROUNDING:
        return []
    spec, face = truss.spec, (held[1].start, held[1].end)[end.side]
    start, stop = sorted((face, end.x - end.inwards * truss.outline.overhang[end.side]))
    forces = [line_force(truss, n, start, stop) for n, line in enumerate(spec.line_loads) if line.chord == piece.role]
    if not np.any(forces):
        return []
    points = (n for n, load in enumerate(spec.point_loads) if load.chord == piece.role and start <= load.at <= stop)
    forces += [[case.points[n] for case in truss.cases] for n in points]
    V_f = np.abs(truss.uls.combined(np.sum(forces, axis=0))) / truss.plies
    depth = scarfed_depth(truss, end, face) if piece.role == "bottom" else piece.lumber.d
    return [_shear(truss, heel.id, piece.id, piece.lumber, depth, V_f)[0]]


def _loads_in_heel(truss: Truss, end: End, heel: Joint, role: str) -> Iterator[tuple[float, list[float]]]:
    """Each one's x, and its force in each load case."""
    analogue, held = truss.analogue, bearing_at(truss, heel)
    xs = [analogue.model.nodes[node].at[0] for node in analogue.joint_nodes[heel.id]]
    left, right = (held[1].start, held[1].end) if held else (end.x, end.x)
    for n, load in enumerate(truss.spec.point_loads):
        within = min(xs) <= analogue.model.nodes[analogue.load_nodes[n]].at[0] <= max(xs)
        if load.chord == role and within and not (held and left <= load.at <= right):
            yield load.at, [case.points[n] for case in truss.cases]
    for n, line in enumerate(truss.spec.line_loads):
        start, stop = extent_of(line, truss.outline)
        start, stop = max(start, min(xs)), min(stop, max(xs))
        start, stop = (max(start, right), stop) if end.side == 0 else (start, min(stop, left))
        if line.chord == role and stop > start:
            yield (start + stop) / 2, line_force(truss, n, start, stop)


def _shear(truss: Truss, subject: str, part: str, lumber: Lumber, depth: float, V_f: Array) -> tuple[Check, Array]:
    K_D = truss.uls.K_D
    values: dict[str, Array | Value] = {"f_v": lumber.f_v, "D'": depth, "K_D": K_D, "K_Zv": tpic.K_Zv(lumber)}
    conditions = truss.conditions
    values |= {"b": lumber.b, "K_H": conditions.system_factor("v", lumber), "K_S": conditions.K_S("v")}
    values |= {"K_T": conditions.K_T, "K_F": conditions.K_F}
    V_r = tpic.V_r(lumber, conditions, K_D) * depth / lumber.d
    return governing(rules.HEEL_SHEAR, subject, part, truss.uls.ids, V_f, V_r, **values), V_r
