"""Compression across the grain at bearings (6.5.4), and its reinforcement by a flush plate (7.5.9)."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..checks import Check, Rule, Value, governing
from ..framing.frame import Joint
from ..framing.stations import Station
from ..geometry import extent, segment_at
from ..loads.carried import extent_of
from ..lumber import Lumber
from ..spec import Bearing
from ..standards.tpic2019 import members as tpic
from ..truss import Truss
from . import rules
from .entered import line_force
from .heel_shear import heel_shear
from .web_bearing import pressed_by_webs

CLEAR_OF_END = 75.0  # 6.5.4.6.1(1)
LOW_BENDING = 0.25  # of M_r: our reading of 6.5.4.6.1(2)
LEAST_CONTACT = 38.0  # of a point load: one ply of what it comes from


@dataclass(frozen=True)
class BearingDesign:
    id: str
    bearing: Bearing
    node: int  # the most loaded, if it is continuous
    joint: Joint | None
    by_case: Array  # the specified reactions, for all plies
    reactions: Array  # factored, for all plies: one for each combination
    required_width: float | None  # None if it is continuous, or if no width will do
    checks: tuple[Check, ...]
    flush: bool = False  # its checks rest on a flush plate
    wants_flush_plate: bool = False  # it fails without one, and one would help


class _Limit(NamedTuple):
    check: Check
    length: Callable[[float], float]  # the length that resists, with K_B, for a bearing of any width

    def least_width(self, width: float) -> float:
        """From which on it passes, given the width checked. K_B drops at 150 mm, so that side is tried first."""
        check = self.check
        needed = self.length(width) * check.demand / check.capacity if check.capacity > 0 else np.inf
        low, high = (0.0, 150.0) if self.length(150.0) >= needed else (150.0, 100_000.0)
        if not self.length(high) >= needed:
            return np.inf
        while high - low > 1e-3:
            middle = (low + high) / 2
            low, high = (low, middle) if self.length(middle) >= needed else (middle, high)
        return high


def design_bearings(
    truss: Truss, flush: Collection[str] = (), shear_plated: Collection[str] = ()
) -> tuple[BearingDesign, ...]:
    """`flush` names the bearings that a plate covers as 6.5.4.2 asks; `shear_plated` the heels with F.4's plate."""
    return tuple(each.design(each.name in flush, shear_plated) for each in _supports(truss))


def check_bearings_at_best(truss: Truss) -> tuple[Check, ...]:
    checks: list[Check] = []
    for support in _supports(truss):
        checks += [limit.check for limit in support.limits(support.can_be_flush)]
        if support.joint and (shear := heel_shear(truss, support.joint)) and not shear.needed:
            checks.append(shear.check)
    return tuple(checks)


def _supports(truss: Truss) -> list["_Support"]:
    return [_Support(truss, index) for index in range(len(truss.frame.bearings))]


class _Support:
    def __init__(self, truss: Truss, index: int) -> None:
        self.truss, self.name, self.bearing = truss, f"R{index + 1}", truss.frame.bearings[index]
        self.nodes, self.chord = truss.analogue.bearing_nodes[index], truss.frame.chords[self.bearing.chord]
        self.by_node = truss.solution.reactions[:, list(self.nodes), 1]
        self.factored = truss.uls.combined(self.by_node)
        self.lumber = self.chord.lumber_at(self.bearing.centre)
        self.joint = None if self.bearing.continuous else self._joint_at(self.nodes[0])
        level = abs(self.chord.grains[segment_at(self.chord.outer, self.bearing.centre)][1]) < 1e-9
        self.can_be_flush = bool(self.joint) and self.chord.role == "bottom" and level and not self.lumber.composite

    def _joint_at(self, node: int) -> Joint | None:
        name = self.truss.analogue.joint_at(node)
        return next((joint for joint in self.truss.frame.joints if joint.id == name), None)

    def design(self, flush: bool, shear_plated: Collection[str]) -> BearingDesign:
        flush = flush and self.can_be_flush
        limits = self.limits(flush)
        checks, worst = [limit.check for limit in limits], _worst(limits)
        width = np.inf if self.bearing.continuous else max(limit.least_width(self.bearing.width) for limit in limits)
        if self.joint and self.joint.id not in shear_plated and (shear := heel_shear(self.truss, self.joint)):
            checks.append(shear.check)
        return BearingDesign(
            id=self.name,
            bearing=self.bearing,
            node=self.nodes[int(self.factored.max(axis=0).argmax())],
            joint=self.joint,
            by_case=self.by_node.sum(axis=1),
            reactions=self.factored.sum(axis=1),
            required_width=None if width == np.inf else width,
            checks=tuple(checks),
            flush=flush,
            wants_flush_plate=self.can_be_flush and not worst.passes and _worst(self.limits(True)).ratio < worst.ratio,
        )

    def limits(self, flush: bool) -> list[_Limit]:
        if self.bearing.continuous:
            return [max(map(self._under_support, range(len(self.nodes))), key=lambda limit: limit.check.ratio)]
        width, Q_f = self.bearing.width, np.maximum(self.factored[:, 0], 0) / self.truss.plies
        K_B = tpic.K_B if self._earns_length_factor() else lambda _: 1.0
        K_p = tpic.K_p(self.lumber) if flush else 1.0
        seat = self._longest_seat()
        values = {"L_b": min(width, seat), "K_B": K_B(width)}
        whole = self._limit(rules.BEARING, Q_f, lambda L: min(L, seat) * K_B(L), K_p, values)
        if not (near := self._loads_near()):
            return [whole]
        load, contact, overlap = near

        def under_load(L_b: float) -> float:
            return 2 / 3 * tpic.average_bearing(L_b, contact) * K_B(max(L_b, contact))

        values = {"L_b": width, "L'_b": tpic.average_bearing(width, contact), "K_B": K_B(max(width, contact))}
        ways = [self._limit(rules.NEAR_SUPPORT, load, under_load, K_p, values)]
        if flush and overlap:
            values = {"L_b": overlap, "K_B": K_B(width)}
            ways.append(self._limit(rules.REINFORCED_BEARING, Q_f, lambda L: min(L, overlap) * K_B(L), K_p, values))
        return [whole, min(ways, key=lambda limit: limit.check.ratio)]

    def _longest_seat(self) -> float:
        """With a bearing block, the chord rests on the block's end, and the block on what the bearing has under it."""
        if not self.bearing.block:
            return np.inf
        side = -(self.bearing.centre > 0)
        start, end = extent(self.truss.frame.along["top"][side].webs[side].outline, (1, 0))
        return max(0.0, min(end, self.bearing.end) - max(start, self.bearing.start))

    def _limit(
        self,
        rule: Rule,
        Q_f: Array,
        length: Callable[[float], float],
        K_p: float,
        lengths: dict[str, float],
        lumber: Lumber | None = None,
        part: str | None = None,
    ) -> _Limit:
        lumber, conditions, uls = lumber or self.lumber, self.truss.conditions, self.truss.uls
        values: dict[str, Array | Value] = {"f_cp": lumber.f_cp, "K_D": uls.K_D, "K_S": conditions.K_S("cp")}
        values |= {"K_T": conditions.K_T, "b": lumber.b, **lengths, "K_Zcp": tpic.K_Zcp(lumber), "K_p": K_p}
        Q_r = tpic.Q_r(lumber, conditions, uls.K_D, length(self.bearing.width), K_p=K_p)
        return _Limit(governing(rule, self.name, part, uls.ids, Q_f, Q_r, **values), length)

    def _under_support(self, index: int) -> _Limit:
        """On a continuous bearing each joint bears on its own length: 6.5.4.3 over a long support comes to that."""
        node = self.truss.analogue.model.nodes[self.nodes[index]]
        lumber, joint, x = self.chord.lumber_at(node.at[0]), self._joint_at(self.nodes[index]), node.at[0]
        on_wood = joint and joint.kind != "heel"
        start, end = (joint.station.start, joint.station.end) if joint else (x, x)
        spread = 0.0 if on_wood else lumber.depth
        L_b = max(0.0, min(end + spread, self.bearing.end) - max(start - spread, self.bearing.start))
        Q_f = np.maximum(self.factored[:, index], 0) / self.truss.plies
        return self._limit(rules.BEARING, Q_f, lambda _: L_b, 1.0, {"L_b": L_b, "K_B": 1.0}, lumber, node.id)

    def _earns_length_factor(self) -> bool:
        """6.5.4.6.1."""
        truss, bearing = self.truss, self.bearing
        cuts = (joint.station.at[0] for joint in truss.frame.along["bottom"] if joint.station.cuts_chord)
        clear = (abs(x - bearing.centre) - bearing.width / 2 for x in (0.0, truss.outline.span, *cuts))
        if bearing.chord == "top" or min(clear) < CLEAR_OF_END:
            return False
        # Away from the ends, exactly one element of the chord starts at the support; a heel's first point has none.
        elements = truss.analogue.model.elements
        starting = [e for e in truss.analogue.chord_elements["bottom"][1:] if elements[e].i == self.nodes[0]]
        M_r = tpic.M_r(self.lumber, truss.conditions, truss.uls.K_D)
        M_f = truss.uls.factors @ truss.solution.end_forces[:, starting, 2] / truss.plies
        return bool(starting) and bool((np.abs(M_f.T) <= LOW_BENDING * M_r).all())

    def _loads_near(self) -> tuple[Array, float, float] | None:
        """What presses on the chord within its depth of the support's centre (6.5.4.3), over what length, and how
        much of that length is over the bearing at the support's own joint (7.5.9)."""
        truss, bearing, reach = self.truss, self.bearing, self.lumber.depth
        if self.joint and self.joint.kind == "heel" and bearing.chord == "bottom":
            end, seat = truss.frame.chords.ends[self.joint.station.vertex or 0], self.joint.station
            if not end.chord_throat:  # the roof stands on a slider, and presses through the chord's whole depth
                return np.maximum(self.factored[:, 0], 0) / truss.plies, end.scarf, self._overlap(seat)
        joints = [
            joint
            for joint in (truss.frame.along["bottom"] if bearing.chord == "bottom" else ())
            if joint.station.webs and (joint is self.joint or joint.station.distance_to(bearing.centre) <= reach)
        ]
        carried = list(self._carried_near())
        if not joints and not carried:
            return None
        by_case = sum((np.array(force) for force, _ in carried), np.zeros(len(truss.cases)))
        pressed = sum((push for _, push in pressed_by_webs(truss, joints)), truss.uls.combined(by_case) / truss.plies)
        contact = sum(joint.station.end - joint.station.start for joint in joints)
        contact = contact or max(min((length for _, length in carried), default=0.0), LEAST_CONTACT)
        overlap = sum(self._overlap(joint.station) for joint in joints if joint is self.joint)
        return np.maximum(pressed, 0), contact, overlap

    def _carried_near(self) -> Iterator[tuple[list[float], float]]:
        """Each entered load within a depth of the centre: its force by case, and the length that it presses on."""
        truss, bearing, joint = self.truss, self.bearing, self.joint
        left, right = bearing.centre - self.lumber.depth, bearing.centre + self.lumber.depth
        least = {bearing.chord: LEAST_CONTACT}
        if joint and joint.kind == "heel" and bearing.chord == "bottom":  # the top chord hands its loads to the scarf
            least["top"] = truss.frame.chords.ends[joint.station.vertex or 0].chord_scarf
        for n, load in enumerate(truss.spec.point_loads):
            if load.chord in least and left <= load.at <= right:
                yield [case.points[n] for case in truss.cases], least[load.chord]
        for n, line in enumerate(truss.spec.line_loads):
            start, end = extent_of(line, truss.outline)
            if line.chord in least and (length := min(end, right) - max(start, left)) > 0:
                yield line_force(truss, n, left, right), length if line.chord == bearing.chord else least[line.chord]

    def _overlap(self, station: Station) -> float:
        return max(0.0, min(station.end, self.bearing.end) - max(station.start, self.bearing.start))


def _worst(limits: list[_Limit]) -> Check:
    return max((limit.check for limit in limits), key=lambda check: check.ratio)
