"""How far a plate must reach onto each piece at its design position (7.1.7, 7.5.5, 7.5.6, 7.5.8.1)."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from ..arrays import Array
from ..checks import Rule, Value
from ..geometry import Point, left_of, segment_at
from ..standards.tpic2019 import joints as tpic
from ..standards.tpic2019 import members as tpic_members
from . import rules
from .clipping import Lines, Placements, Region
from .forces import JointForces
from .setting import Setting
from .shape import JointShape, centre_line

LONE_WEB_BITE = 25.0  # 7.1.7.1


@dataclass(frozen=True)
class Bite:
    rule: Rule
    direction: Point
    least: float
    on_line: bool = False  # measured along the piece's line, and not over all that the plate covers
    combination: str | None = None
    values: Mapping[str, Value] = field(default_factory=dict)


@dataclass(frozen=True)
class Bites:
    """All that one piece asks for."""

    needs: tuple[Bite, ...]
    wood: Region
    line: Lines | None  # a web's centre line, or the cut between two chords
    edge: tuple[Point, Point] | None  # a point on a straight chord's inner edge, and the way into the chord

    @property
    def least(self) -> Array:
        return np.array([need.least for need in self.needs])[:, None]

    def measured(self, plates: Placements) -> Array:
        """By need and plate."""
        directions = np.array([need.direction for need in self.needs])
        bites = self.wood.extents(plates, directions)
        if self.edge:
            # A turned plate's bite is taken at its middle, not at the corner that pokes deepest.
            ((x, y), (nx, ny)), (cos, sin) = self.edge, plates.axis
            turned = np.maximum(np.abs(nx * cos + ny * sin) / plates.length, np.abs(ny * cos - nx * sin) / plates.width)
            depth = np.maximum((plates.x - x) * nx + (plates.y - y) * ny + 0.5 / turned, 0)
            across = np.abs(directions @ (nx, ny)) > 0.999
            bites[across] = np.minimum(bites[across], depth)
        if self.line:
            bites[[need.on_line for need in self.needs]] = self.line.covered(plates)
        return bites


def bites_of(setting: Setting, shape: JointShape, forces: JointForces) -> tuple[Bites, ...]:
    return tuple(_bites(setting, shape, forces, index) for index in range(len(shape.joint.pieces)))


def _bites(setting: Setting, shape: JointShape, forces: JointForces, index: int) -> Bites:
    joint, span = shape.joint, setting.chords.outline.span
    piece, chord = joint.pieces[index], setting.chords[joint.station.role]
    least = tpic.minimum_bite(piece.lumber, span + sum(setting.chords.outline.overhang))
    lone_web = joint.kind == "web" and len(joint.webs) == 1
    excepted = lone_web and span < 12_500 and all(each.lumber.d <= 140 for each in joint.pieces)
    needs = []
    for grain in dict.fromkeys(each.grain for each in (joint.chords if piece.role == "web" else [piece])):
        needs.append(
            Bite(rules.BITE, grain, LONE_WEB_BITE if excepted else least, values={"measured": "along the chord"})
        )
        needs.append(Bite(rules.BITE, left_of(grain), least, values={"measured": "across the chord"}))
    needs.append(_net_section(setting, shape, forces, index))
    if piece.role == "web":
        needs.append(Bite(rules.BITE, piece.grain, least, True, values={"measured": "along the web's centre line"}))
        return Bites(tuple(needs), shape.wood[index], Lines([centre_line(piece)]), None)
    needs.append(_cross_grain(setting, shape, forces, index))
    at, line = joint.station.at, None
    if joint.station.cuts_chord:
        vertex = joint.station.vertex
        # A pitch break that is only ever pressed shut needs the width on its chords, and not on the cut itself.
        pulled = (setting.uls.factors @ forces.own[index] @ piece.grain * (1 if index else -1)).max() > 1
        if not vertex or pulled:
            line = Lines([(at, chord.outer[vertex] if vertex else chord.across(at, 1))])
        needs.append(Bite(rules.SPLICE_COVER, left_of(piece.grain), tpic.SPLICE_COVER * piece.lumber.d, bool(line)))
    inward = chord.inward(segment_at(chord.inner, at[0]))
    edge = None if joint.kind in ("heel", "pitch_break") else (at, (-inward[0], -inward[1]))
    return Bites(tuple(needs), shape.wood[index], line, edge)


def _net_section(setting: Setting, shape: JointShape, forces: JointForces, index: int) -> Bite:
    joint, K_D = shape.joint, setting.uls.K_D
    piece, lumber = joint.pieces[index], joint.pieces[index].lumber
    axial = setting.uls.factors @ forces.own[index] @ piece.grain
    if len(joint.chords) == 1 and index == 0:
        tension = np.abs(axial)  # what a through chord is handed pulls on one side or the other
    else:
        body = np.mean(piece.outline, axis=0) - joint.station.at
        inwards = -1 if joint.station.vertex == -1 else 1
        tension = axial * (inwards if joint.kind == "heel" else np.sign(body @ piece.grain))
    P_r = tpic_members.P_r(lumber, setting.conditions, K_D, tpic_members.K_Zc(lumber.d, piece.length), 1.0)
    resistance = np.where(tension >= 0, tpic_members.T_r(lumber, setting.conditions, K_D), P_r)
    # 7.5.5(1): chords that butt end to end bear on each other.
    force = np.maximum(tension, 0) if piece.role != "web" and joint.station.cuts_chord else np.abs(tension)
    worst = int(np.argmax(force / resistance))
    values: dict[str, Value] = {"force": float(force[worst]), "resistance": float(resistance[worst]), "d": lumber.d}
    least = float(lumber.depth * force[worst] / resistance[worst])
    return Bite(rules.NET_SECTION, left_of(piece.grain), least, False, setting.uls.ids[worst], values)


def _cross_grain(setting: Setting, shape: JointShape, forces: JointForces, index: int) -> Bite:
    joint = shape.joint
    piece, across = joint.pieces[index], left_of(joint.pieces[index].grain)
    P = np.zeros(len(setting.uls.ids))
    if len(joint.chords) == 2:
        for force in forces.of(shape, range(index, index + 1)):
            P = np.maximum(P, np.abs(setting.uls.factors @ force @ across))
    inward = np.array(across) * (-1 if piece.role == "top" else 1)
    if joint.kind == "heel" and piece.role == "bottom":
        P = np.maximum(P, setting.uls.factors @ forces.own[0] @ inward)
    if joint.webs and joint.kind != "pitch_break":
        # A strut offsets a tie's pull only by the share of its push that goes through the plate.
        pulls = setting.uls.factors @ forces.own[1 : 1 + len(joint.webs)] @ inward
        P = np.maximum(P, np.where(pulls > 0, pulls, tpic.PRESSED_SHARE * pulls).sum(axis=0))
    worst = int(np.argmax(P))
    least = float(tpic.cross_grain_bite(P, piece.lumber)[worst])
    return Bite(rules.CROSS_GRAIN, across, least, False, setting.uls.ids[worst], {"P": float(P[worst])})
