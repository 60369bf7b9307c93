"""Webs pressing on a chord across its grain."""

from collections.abc import Iterable, Iterator
from functools import reduce

import numpy as np

from ..arrays import Array
from ..checks import Check, Value, governing
from ..framing.frame import Joint, Piece
from ..geometry import left_of
from ..standards.tpic2019 import members as tpic
from ..truss import Truss
from . import rules

# A slider's upper end lies along its chord, not on it; a bearing block's share is the bearing's own check.
_BEARING_ENDS: dict[str, tuple[int, ...]] = {"slider": (0,), "bearing_block": ()}


def check_web_bearing(truss: Truss) -> list[Check]:
    """Plates carry no compression (7.5.2(2)), so the chord takes all of it across the grain."""
    checks, K_D = [], truss.uls.K_D
    for joint, Q_f in pressed_by_webs(truss, truss.frame.joints):
        if Q_f.max() > 1:
            host = min(_hosts(joint), key=lambda piece: piece.lumber.f_cp)
            lumber, L_b = host.lumber, _contact(truss, joint)
            values: dict[str, Array | Value] = {"f_cp": lumber.f_cp, "K_D": K_D, "b": lumber.b, "L_b": L_b}
            values |= {"K_S": truss.conditions.K_S("cp"), "K_T": truss.conditions.K_T}
            Q_r = tpic.Q_r(lumber, truss.conditions, K_D, L_b)
            checks.append(
                governing(
                    rules.WEB_BEARING, joint.id, host.id, truss.uls.ids, Q_f, Q_r, **values, K_Zcp=tpic.K_Zcp(lumber)
                )
            )
    return checks


def _contact(truss: Truss, joint: Joint) -> float:
    """Along the chord. At a heel it is the slider's seat."""
    if joint.kind == "heel":
        end = truss.frame.chords.ends[joint.station.vertex or 0]
        return end.scarf - end.chord_scarf
    if joint.station.role == "collar":
        return min(web.lumber.depth for web in joint.webs)
    return joint.station.contact or joint.station.end - joint.station.start


def pressed_by_webs(truss: Truss, joints: Iterable[Joint]) -> Iterator[tuple[Joint, Array]]:
    """The net factored push into the chord, on one ply, at each of the joints where a member lands."""
    analogue, pushes = truss.analogue, truss.uls.combined(truss.end_pushes) / truss.plies
    ends: dict[tuple[str, int], tuple[int, Array]] = {}
    for member in (each for each in analogue.members if each.piece.role not in ("top", "bottom")):
        for side in _BEARING_ENDS.get(member.piece.role, (0, -1)):
            ends[member.piece.id, member.nodes[side]] = side, pushes[:, member.elements[side], side]
    for joint in joints:
        keys = ((web.id, node) for web in joint.webs for node in analogue.joint_nodes[joint.id])
        if not (landed := [ends[key] for key in keys if key in ends]):
            continue
        if joint.station.role == "collar":  # a hanger and a post may press on opposite edges
            yield joint, np.max([push[:, 1] * (1 if side else -1) for side, push in landed], axis=0)
        else:
            net, outwards = sum(push for _, push in landed), 1 if joint.station.role == "top" else -1
            yield joint, reduce(np.maximum, (net @ np.array(left_of(host.grain)) * outwards for host in _hosts(joint)))


def _hosts(joint: Joint) -> tuple[Piece, ...]:
    return joint.chords[1:] if joint.kind == "heel" else joint.chords
