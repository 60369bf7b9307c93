"""Compression across the grain at bearings and under webs (6.5.4)."""

from collections.abc import Callable, Collection
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..checks import Check, Value, governing
from ..framing.frame import Joint
from ..geometry import segment_at
from ..spec import Bearing
from ..standards.tpic2019 import members as tpic
from ..truss import Truss
from . import rules
from .heels import check_heel_shear

CLEAR_OF_END = 75.0  # 6.5.4.6.1(1)
LOW_BENDING = 0.25  # of M_r: our reading of 6.5.4.6.1(2)


@dataclass(frozen=True)
class BearingDesign:
    id: str
    bearing: Bearing
    node: int
    joint: Joint | None
    reactions: Array  # factored, for all plies: one for each combination
    required_width: float | None  # None if no width will do
    checks: tuple[Check, ...]


def design_bearings(truss: Truss, flush: Collection[str]) -> tuple[BearingDesign, ...]:
    """`flush` names the bearings that a plate covers as 6.5.4.2 asks for K_p."""
    return tuple(_design_bearing(truss, index, f"R{index + 1}" in flush) for index in range(len(truss.frame.bearings)))


def _design_bearing(truss: Truss, index: int, flush: bool) -> BearingDesign:
    name, bearing, node = f"R{index + 1}", truss.frame.bearings[index], truss.analogue.model.supports[index].node
    joint = next((joint for joint in truss.frame.joints if joint.id == truss.analogue.joint_at(node)), None)
    lumber, conditions, K_D, ids = truss.choice.bottom, truss.conditions, truss.uls.K_D, truss.uls.ids
    reactions = truss.uls.combined(truss.solution.reactions[:, node, 1])
    Q_f = np.maximum(reactions, 0) / truss.plies
    K_p = tpic.K_P_FLUSH if flush else 1.0
    K_B = tpic.K_B if _earns_length_factor(truss, bearing, node) else lambda _: 1.0
    per_mm = tpic.Q_r(lumber, conditions, K_D, 1.0, K_p=K_p)
    values: dict[str, Array | Value] = {"f_cp": lumber.f_cp, "K_D": K_D, "K_S": conditions.K_S("cp")}
    values |= {"K_T": conditions.K_T, "b": lumber.b, "L_b": bearing.width, "K_B": K_B(bearing.width), "K_p": K_p}

    def whole(width: float) -> float:
        return width * K_B(width)

    checks = [governing(rules.BEARING, name, None, ids, Q_f, per_mm * whole(bearing.width), **values)]
    widths = [_least_width(whole, float((Q_f / per_mm).max()))]
    if near := _loads_near(truss, bearing, joint):
        load, contact = near

        def under_load(width: float) -> float:
            return 2 / 3 * tpic.average_bearing(width, contact) * K_B(max(width, contact))

        values |= {"L'_b": tpic.average_bearing(bearing.width, contact), "K_B": K_B(max(bearing.width, contact))}
        checks.append(
            governing(rules.NEAR_SUPPORT, name, None, ids, load, per_mm * under_load(bearing.width), **values)
        )
        widths.append(_least_width(under_load, float((load / per_mm).max())))
    if joint and joint.kind == "heel":
        checks += check_heel_shear(truss, name, bearing, joint, Q_f)
    return BearingDesign(
        name, bearing, node, joint, reactions, None if max(widths) == np.inf else max(widths), tuple(checks)
    )


def _least_width(effective: Callable[[float], float], needed: float) -> float:
    """The width from which on `effective` is enough. K_B drops at 150 mm, so that side is tried first."""
    low, high = (0.0, 150.0) if effective(150.0) >= needed else (150.0, 100_000.0)
    if effective(high) < needed:
        return np.inf
    while high - low > 1e-3:
        middle = (low + high) / 2
        low, high = (low, middle) if effective(middle) >= needed else (middle, high)
    return high


def _earns_length_factor(truss: Truss, bearing: Bearing, node: int) -> bool:
    """6.5.4.6.1."""
    ends = [0.0, truss.outline.span, *(j.station.at[0] for j in truss.frame.along["bottom"] if j.station.cuts_chord)]
    if any(abs(end - bearing.centre) < bearing.width / 2 + CLEAR_OF_END for end in ends):
        return False
    # Away from the ends, exactly one element of the chord starts at the support; a heel's first point has none.
    starting = [e for e in truss.analogue.chord_elements["bottom"][1:] if truss.analogue.model.elements[e].i == node]
    M_r = tpic.M_r(truss.choice.bottom, truss.conditions, truss.uls.K_D)
    return bool(starting) and bool((np.abs(truss.factored.moment[:, starting[0], 0]) <= LOW_BENDING * M_r).all())


def _loads_near(truss: Truss, bearing: Bearing, joint: Joint | None) -> tuple[Array, float] | None:
    """What presses on the chord within its depth of the support's centre, and over what length (6.5.4.3)."""
    reach = truss.choice.bottom.depth
    joints = [
        j
        for j in truss.frame.along["bottom"]
        if j.webs and (j is joint or j.station.distance_to(bearing.centre) <= reach)
    ]
    loads = [
        n for n, p in enumerate(truss.spec.point_loads) if p.chord == "bottom" and abs(p.at - bearing.centre) <= reach
    ]
    if not joints and not loads:
        return None
    pressed = sum((_pressed_by_webs(truss, each) for each in joints), np.zeros(len(truss.uls.ids)))
    points = np.array([sum(case.points[n] for n in loads) for case in truss.cases], dtype=float)
    contact = sum(each.station.end - each.station.start for each in joints) or truss.choice.bottom.b
    return np.maximum(pressed + truss.uls.combined(points) / truss.plies, 0), contact


def _pressed_by_webs(truss: Truss, joint: Joint) -> Array:
    """The webs' net factored push into the chord, on one ply."""
    chord, end = truss.frame.chords[joint.station.role], int(joint.station.role == "top")
    elements = [member.elements[0] for member in truss.analogue.members if member.piece in joint.webs]
    inward = chord.inward(segment_at(chord.inner, joint.station.at[0]))
    return -truss.uls.combined(truss.end_pushes[:, elements, end].sum(axis=1)) @ inward / truss.plies


def check_web_bearing(truss: Truss) -> list[Check]:
    """Plates carry no compression (7.5.2(2)), so the chord takes all of it across the grain."""
    checks = []
    for joint in truss.frame.joints:
        if joint.webs and (Q_f := _pressed_by_webs(truss, joint)).max() > 1:
            lumber, station = joint.chords[0].lumber, joint.station
            L_b = (station.end - station.start) / max(piece.grain[0] for piece in joint.chords)
            Q_r = tpic.Q_r(lumber, truss.conditions, truss.uls.K_D, L_b)
            values: dict[str, Array | Value] = {"f_cp": lumber.f_cp, "K_D": truss.uls.K_D, "b": lumber.b, "L_b": L_b}
            checks.append(governing(rules.WEB_BEARING, joint.id, joint.chords[0].id, truss.uls.ids, Q_f, Q_r, **values))
    return checks
