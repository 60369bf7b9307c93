"""Each member's strength and slenderness (6.5), and the bracing that a web needs (6.7.5)."""

from dataclasses import dataclass

import numpy as np

from ..analysis.analogue import Member
from ..analysis.diagrams import SHARES
from ..arrays import Array
from ..checks import Check, Rule, Value, governing
from ..conditions import modified_formula_bars
from ..geometry import extent, segment_at
from ..standards import o86
from ..standards.tpic2019 import members as tpic
from ..truss import Truss
from . import rules

MOST_BRACES = 2
NO_FORCE = 1e-3  # N: the solver's rounding, not a load
INDEX_RULES = (rules.BENDING, rules.COMPRESSION, rules.TENSION, rules.TENSION_BENDING, rules.GENERAL, rules.MODIFIED)


@dataclass(frozen=True)
class MemberDesign:
    """Forces are the largest factored ones, for all plies."""

    member: Member
    checks: tuple[Check, ...]
    tension: float
    compression: float
    moment: float
    braces: int = 0

    @property
    def csi(self) -> float:
        return max(check.ratio for check in self.checks if check.rule in INDEX_RULES)

    @property
    def brace_force(self) -> float:
        return tpic.BRACE_FORCE * self.compression if self.braces else 0.0


@dataclass(frozen=True)
class Buckling:
    plane: str
    dimension: float
    L_e: float
    L: float  # for K_Zc


def design_members(truss: Truss) -> tuple[MemberDesign, ...]:
    modified = not modified_formula_bars(truss.spec, truss.frame, truss.plies)
    return tuple(
        _design_web(truss, member) if member.piece.role == "web" else _design_chord(truss, member, modified)
        for member in truss.analogue.members
    )


class _MemberChecks:
    def __init__(self, truss: Truss, member: Member) -> None:
        self.truss, self.member, self.lumber = truss, member, member.piece.lumber
        self.K_D, self.conditions = truss.uls.K_D, truss.conditions
        axial = truss.factored.axial
        mean = (axial[:, member.elements[0], 0] + axial[:, member.elements[-1], -1]) / 2  # 6.1.4(1)
        self.pressed = mean < -NO_FORCE
        self.T_f, self.P_f = np.maximum(mean, 0), np.where(self.pressed, -mean, 0)
        self.T_r = tpic.T_r(self.lumber, self.conditions, self.K_D)

    def check(self, rule: Rule, demand: Array, capacity: Array | float, **values: Array | Value) -> Check:
        return governing(rule, self.member.piece.id, self.member.id, self.truss.uls.ids, demand, capacity, **values)

    def factors(self, strength: str) -> dict[str, Array | Value]:
        conditions = self.conditions
        return {
            f"f_{strength}": getattr(self.lumber, f"f_{strength}"),
            "K_D": self.K_D,
            "K_H": conditions.K_H,
            "K_S": conditions.K_S(strength),
            "K_T": conditions.K_T,
            "K_F": conditions.K_F,
        }

    def axial(self, axes: list[Buckling]) -> tuple[list[Check], Array]:
        """The checks of axial force alone, and P_r about the weaker axis."""
        lumber, checks, P_r = self.lumber, [], np.full_like(self.K_D, np.inf)
        if not self.pressed.all():
            values = self.factors("t") | {"A": lumber.area, "K_Zt": tpic.K_Zt(lumber)}
            checks.append(self.check(rules.TENSION, self.T_f, self.T_r, **values))
        if self.pressed.any():
            by_axis = []
            for axis in axes:
                K_Zc, C_c = tpic.K_Zc(axis.dimension, axis.L), axis.L_e / axis.dimension
                K_C = tpic.K_C(lumber, self.conditions, self.K_D, K_Zc, C_c)
                resistance = tpic.P_r(lumber, self.conditions, self.K_D, K_Zc, K_C)
                values = self.factors("c") | {"A": lumber.area, "E_05": lumber.E_05, "buckling": axis.plane}
                values |= {"L": axis.L, "L_e": axis.L_e, "C_c": C_c, "K_Zc": K_Zc, "K_C": K_C}
                by_axis.append(self.check(rules.COMPRESSION, self.P_f, resistance, **values))
                P_r = np.minimum(P_r, resistance)
            checks.append(max(by_axis, key=lambda check: check.ratio))
        return [*checks, self.slenderness(axes)], P_r

    def slenderness(self, axes: list[Buckling]) -> Check:
        axis = max(axes, key=lambda axis: axis.L_e / axis.dimension)
        rule, limit = (
            (rules.STRUT_SLENDERNESS, tpic.SLENDEREST_STRUT)
            if self.pressed.any()
            else (rules.TIE_SLENDERNESS, tpic.SLENDEREST_TIE)
        )
        values: dict[str, Value] = {"buckling": axis.plane, "L_e": axis.L_e, "dimension": axis.dimension}
        return Check(rule, self.member.piece.id, self.member.id, axis.L_e / axis.dimension, limit, None, values)

    def K_e(self, in_compression: float) -> float:
        """6.5.5.2 gives every tension member 0.8."""
        return in_compression if self.pressed.any() else tpic.K_E_PANEL

    def design(self, checks: list[Check], moment: float = 0.0, braces: int = 0) -> MemberDesign:
        forces = (float(force) * self.truss.plies for force in (self.T_f.max(), self.P_f.max(), moment))
        tension, compression, moment = forces
        return MemberDesign(self.member, tuple(checks), tension, compression, moment, braces)


def _design_web(truss: Truss, member: Member) -> MemberDesign:
    web, lumber, cut = _MemberChecks(truss, member), member.piece.lumber, member.piece.length
    L = max(cut, member.length)
    for braces in range(MOST_BRACES + 1):
        held = (web.K_e(tpic.K_E_BRACED) if braces else tpic.K_E_PANEL) * cut / (braces + 1)
        axes = [Buckling("in plane", lumber.d, tpic.K_E_PANEL * cut, L), Buckling("out of plane", lumber.b, held, L)]
        checks, _ = web.axial(axes)
        if all(check.passes or check.values.get("buckling") != "out of plane" for check in checks):
            break
    return web.design(checks, braces=braces)


def _design_chord(truss: Truss, member: Member, modified: bool) -> MemberDesign:
    panel, lumber, conditions = _MemberChecks(truss, member), member.piece.lumber, truss.conditions
    axes = _chord_axes(truss, panel)
    checks, P_r = panel.axial(axes)

    shear, M_1, M_2, M_f = _bending(truss, member)
    K_L = _lateral_stability(truss, member)
    M_r = tpic.M_r(lumber, conditions, panel.K_D, K_L)
    section: dict[str, Array | Value] = {"S": lumber.b * lumber.d**2 / 6, "K_Zb": tpic.K_Zb(lumber), "K_L": K_L}
    checks.append(panel.check(rules.BENDING, M_f, M_r, **panel.factors("b"), **section))
    V_r = tpic.V_r(lumber, conditions, panel.K_D)
    checks.append(panel.check(rules.SHEAR, shear, V_r, **panel.factors("v"), A=lumber.area, K_Zv=tpic.K_Zv(lumber)))

    if not panel.pressed.all():
        index = np.where(panel.pressed, 0, panel.T_f / panel.T_r + M_f / np.maximum(M_r, 1e-30))
        checks.append(panel.check(rules.TENSION_BENDING, index, 1.0, T_f=panel.T_f, T_r=panel.T_r, M_f=M_f, M_r=M_r))
    if panel.pressed.any():
        P_E = tpic.P_E(lumber, conditions, axes[0].L_e)
        values: dict[str, Array | Value] = {"P_f": panel.P_f, "P_r": P_r, "P_E": P_E, "M_f": M_f, "M_r": M_r}
        if modified and lumber.no2_or_better and not member.overhang:
            K_M = tpic.K_M(M_1, M_2, member.length, lumber.d, member.continuous)
            rule, index = rules.MODIFIED, tpic.modified_index(panel.P_f, P_r, M_f, M_r, P_E, K_M)
            values |= {"M_1": M_1, "M_2": M_2, "L_p": member.length, "K_M": K_M}
        else:
            rule, index = rules.GENERAL, tpic.general_index(panel.P_f, P_r, M_f, M_r, P_E)
        checks.append(panel.check(rule, np.where(panel.pressed, index, 0), 1.0, **values))
    return panel.design(checks, moment=M_f.max())


def _chord_axes(truss: Truss, panel: _MemberChecks) -> list[Buckling]:
    member, lumber = panel.member, panel.lumber
    chord = truss.frame.chords[member.piece.role]
    segment = segment_at(chord.centre, sum(truss.analogue.model.nodes[node].at[0] for node in member.nodes) / 2)
    start, end = extent(chord.outer[segment : segment + 2], chord.grains[segment])
    L = max(member.length, (end - start) / 2)  # 6.5.3.3
    K_e = panel.K_e(tpic.K_E_OVERHANG if member.overhang else tpic.K_E_PANEL)
    axes = [Buckling("in plane", lumber.d, K_e * member.length, L)]
    if spacing := truss.brace_spacing(chord.role):
        axes.append(Buckling("out of plane", lumber.b, panel.K_e(tpic.K_E_BRACED) * spacing, max(L, spacing)))
    return axes


def _bending(truss: Truss, member: Member) -> tuple[Array, Array, Array, Array]:
    """For each combination: the largest shear, M_1 and M_2 of 6.5.12.2.2, and the largest moment."""
    elements, count = list(member.elements), len(truss.uls.ids)
    lengths = truss.solution.lengths[elements]
    s = ((np.cumsum(lengths) - lengths)[:, None] + lengths[:, None] * SHARES).ravel()
    V, M = (each[:, elements].reshape(count, -1) for each in (truss.factored.shear, truss.factored.moment))
    before, after = V[:, :-1], V[:, 1:]
    turns = (before > 0) != (after > 0)
    # Under a uniform load the shear is straight between stations, so this is the exact peak.
    peaks = np.where(turns, M[:, :-1] + before**2 / np.where(turns, before - after, 1) * np.diff(s) / 2, 0)
    each = np.arange(count)
    M_1 = peaks[each, np.abs(peaks).argmax(axis=1)]
    for row in np.flatnonzero(~turns.any(axis=1)):
        M_1[row] = np.interp(s[-1] / 2, s, M[row])
    M_2 = np.where(np.abs(M[:, 0]) > np.abs(M[:, -1]), M[:, 0], M[:, -1])
    return np.abs(V).max(axis=1), M_1, M_2, np.maximum(np.abs(M).max(axis=1), np.abs(M_1))


def _lateral_stability(truss: Truss, member: Member) -> Array | float:
    """K_L by Table 6.5.1.2 where its support is certain, and otherwise by O86."""
    lumber, role = member.piece.lumber, member.piece.role
    spacing = truss.brace_spacing(role) or 0.0
    held = spacing <= 610
    if lumber.d <= 140 or (lumber.d <= 184 and held) or (lumber.d <= 235 and held and role == "top"):
        return 1.0
    F_b = lumber.f_b * truss.conditions.on("b", truss.uls.K_D)
    return o86.K_L(max(spacing, member.length), lumber.b, lumber.d, lumber.E * truss.conditions.E_factor, F_b)
