"""How far a plate must reach onto each piece at its design position (7.1.7, 7.5.5, 7.5.6, 7.5.8.1, F.4)."""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..checks import Value
from ..framing.frame import Piece
from ..geometry import Point, cross, dot, extent, heading, left_of, scaled, step
from ..standards.tpic2019 import joints as tpic
from ..standards.tpic2019 import members as tpic_members
from . import rules
from .clipping import Region
from .coverage import bite_length
from .duty import Bite, Duty, butts, is_chord, is_wedge_tie, spans_web
from .faces import inwards
from .forces import LAP_COVER, passed_on
from .setting import Setting
from .shape import JointShape, centre_line

SLACK = 0.01  # a plate that ends just where a line does still covers it


@dataclass(frozen=True)
class Bites:
    """All that one piece asks for."""

    needs: tuple[Bite, ...]
    wood: Region
    edge: tuple[Point, Point] | None  # a point on a straight chord's inner edge, and the way into the chord


def bites_of(setting: Setting, shape: JointShape, duty: Duty) -> tuple[Bites, ...]:
    return tuple(_bites(setting, shape, duty, index) for index in range(len(shape.joint.pieces)))


def _bites(setting: Setting, shape: JointShape, duty: Duty, index: int) -> Bites:
    joint, piece, chord = shape.joint, shape.joint.pieces[index], is_chord(shape.joint, index)
    needs = [*_minimum(setting, shape, index), *(bite for place, bite in duty.covers if place == index)]
    if duty.forces.own[index].any() and not is_wedge_tie(joint):
        needs.append(_net_section(setting, shape, duty, index))
    if chord and joint.kind not in ("stud", "shear") and not is_wedge_tie(joint) and not shape.wide:
        needs.append(_cross_grain(setting, shape, duty, index))
    if not chord and piece.role == "web" and not spans_web(joint):
        needs += _web_shear(setting, duty, index)
    if butts(joint, index):
        # A pitch break that is only ever pressed shut needs the width on its chords, and not on the cut itself.
        pulled = (setting.uls.factors @ duty.forces.own[index] @ piece.grain * (1 if index else -1)).max() > 1
        line = shape.chord_cut if joint.kind == "splice" or pulled else None
        needs.append(Bite(rules.SPLICE_COVER, left_of(piece.grain), tpic.SPLICE_COVER * _cut_depth(shape, index), line))
    if chord and joint.kind == "lap":
        needs.append(Bite(rules.SPLICE_COVER, left_of(piece.grain), tpic.SPLICE_COVER * piece.lumber.d))
        needs += [] if index else [Bite(rules.LAP_COVER, piece.grain, LAP_COVER, shape.chord_cut)]
    if piece.role == "bearing_block":
        needs.append(Bite(rules.BLOCK_BITE, left_of(piece.grain), tpic.BEARING_BLOCK_BITE * piece.lumber.d))
    if duty.shear and index == len(joint.pieces) - 1:
        line = duty.shear.line
        needs.append(Bite(rules.SHEAR_COVER, heading(*line), max(math.dist(*line) - SLACK, 0), line))
    edge = None
    if chord and joint.kind not in ("heel", "pitch_break", "shear") and not is_wedge_tie(joint):
        side = shape.inner_side(index)
        edge = (
            step(joint.station.at, side, extent(piece.outline, side)[1] - dot(joint.station.at, side)),
            scaled(side, -1),
        )
    return Bites(tuple(needs), shape.wood[index], edge)


def _cut_depth(shape: JointShape, index: int) -> float:
    """A chord's depth, or as much of it as butts on a shallower one."""
    return min(shape.joint.pieces[index].lumber.d, math.dist(*shape.chord_cut) + 0.5)


def _minimum(setting: Setting, shape: JointShape, index: int) -> list[Bite]:
    """Table 7.1.7."""
    joint, piece, outline = shape.joint, shape.joint.pieces[index], setting.outline
    length, edition = bite_length(outline), setting.edition
    # A size that the edition does not list fails the truss, and is given a plate all the same.
    least = edition.minimum_bite(piece.lumber, length) or tpic.minimum_bite(piece.lumber, length)
    lone_web = joint.kind in ("web", "stud") and len(joint.webs) == 1
    excepted = lone_web and length < 12_500 and all(each.lumber.wide_face <= 140 for each in joint.pieces)
    # A slider, wedge or block lies along a chord, and is bitten as one.
    alongside = [chord for chord in joint.chords if abs(cross(chord.grain, piece.grain)) < 1e-6]
    as_chord = is_chord(joint, index) or bool(alongside)
    if spans_web(joint) and not is_chord(joint, index):
        # The plate holds the whole length of the web, however short that is.
        line = centre_line(piece)
        across = Bite(rules.BITE, left_of(piece.grain), least, values={"measured": "across the web"})
        return [
            across,
            Bite(rules.BITE, piece.grain, math.dist(*line) - SLACK, line, values={"measured": "along the web"}),
        ]
    needs = []
    for grain in dict.fromkeys(each.grain for each in ([piece] if as_chord else joint.chords)):
        along = (excepted and edition.lone_web_bite) or least
        needs.append(Bite(rules.BITE, grain, along, values={"measured": "along the chord"}))
        needs.append(Bite(rules.BITE, left_of(grain), least, values={"measured": "across the chord"}))
    if not as_chord:
        values: dict[str, Value] = {"measured": "along the web's centre line"}
        needs.append(Bite(rules.BITE, piece.grain, least, centre_line(piece), values=values))
    return needs


def _net_section(setting: Setting, shape: JointShape, duty: Duty, index: int) -> Bite:
    joint, K_D = shape.joint, setting.uls.K_D
    piece, lumber = joint.pieces[index], joint.pieces[index].lumber
    axial = setting.uls.factors @ duty.forces.own[index] @ piece.grain
    if joint.kind == "heel" or (joint.kind == "tie" and index == 0):
        tension = axial * np.sign(dot(piece.grain, inwards(joint)))
    elif len(joint.chords) == 1 and index == 0:
        tension = np.abs(axial)  # what a through chord is handed pulls on one side or the other
    else:
        tension = axial * np.sign(sum(extent(piece.outline, piece.grain)) / 2 - dot(joint.station.at, piece.grain))
    P_r = tpic_members.P_r(lumber, setting.conditions, K_D, setting.K_Zc(lumber), 1.0)
    resistance = np.where(tension >= 0, tpic_members.T_r(lumber, setting.conditions, K_D), P_r)
    # 7.5.5(1): chords that butt end to end bear on each other.
    force = np.maximum(tension, 0) if butts(joint, index) and setting.edition.butts_bear else np.abs(tension)
    worst = int((force / resistance).argmax())
    values: dict[str, Value] = {"force": float(force[worst]), "resistance": float(resistance[worst]), "d": lumber.d}
    least = float(lumber.depth * force[worst] / resistance[worst])
    return Bite(rules.NET_SECTION, left_of(piece.grain), least, None, setting.uls.ids[worst], values)


def _cross_grain(setting: Setting, shape: JointShape, duty: Duty, index: int) -> Bite:
    joint, forces, factors = shape.joint, duty.forces, setting.uls.factors
    piece, inward = joint.pieces[index], shape.inner_side(index)
    P = np.zeros(len(factors))
    if len(joint.chords) == 2:
        for force in passed_on(duty, range(index, index + 1)):
            P = np.maximum(P, np.abs(factors @ force @ inward))
    if joint.kind == "heel":
        if index:
            P = np.maximum(P, factors @ forces.own[:-1].sum(axis=0) @ inward)
    elif joint.webs and joint.kind != "pitch_break":
        # A strut offsets a tie's pull only by the share of its push that goes through the plate.
        handed = forces.own if forces.analysed is None else forces.analysed
        middle = sum(extent(piece.outline, inward))
        sides = np.sign(
            [sum(extent(web.outline, inward)) - middle if len(joint.chords) == 1 else 1 for web in joint.webs]
        )
        for side in set(sides.tolist()):
            pulls = factors @ handed[1 : 1 + len(joint.webs)][sides == side] @ inward * side
            P = np.maximum(P, np.where(pulls > 0, pulls, tpic.PRESSED_SHARE * pulls).sum(axis=0))
    if forces.hung is not None and (index or joint.kind != "heel"):
        P = np.maximum(P, factors @ forces.hung * abs(inward[1]))
    return _across_the_grain(setting, piece, P)


def _web_shear(setting: Setting, duty: Duty, index: int) -> list[Bite]:
    """Wind on an end vertical pulls across its grain, as the shear at a chord's end does."""
    piece = duty.joint.pieces[index]
    P = np.abs(setting.uls.factors @ (duty.forces.own[index] @ left_of(piece.grain)))
    return [bite] if P.max() > 1000 and (bite := _across_the_grain(setting, piece, P)).least else []


def _across_the_grain(setting: Setting, piece: Piece, P: Array) -> Bite:
    worst, lumber = int(P.argmax()), piece.lumber
    values = {"P": float(P[worst]), "d": lumber.d, "N per mm": tpic.cross_grain_strength(lumber)}
    least = float(tpic.cross_grain_bite(P[worst], lumber))
    return Bite(rules.CROSS_GRAIN, left_of(piece.grain), least, None, setting.uls.ids[worst], values)
