"""A panel of a chord, or any other member that bends, as a beam-column (6.5)."""

from dataclasses import replace

import numpy as np

from ..analysis.analogue import Member
from ..arrays import Array, Mask
from ..checks import Value
from ..conditions import PURLIN_SPACING, UNCEILED_BRACING
from ..geometry import extent, segment_at
from ..standards import o86
from ..standards.tpic2019 import members as tpic
from ..truss import Truss
from . import rules
from .axial import Buckling, MemberChecks, MemberDesign, mean_forces
from .top_bearings import is_tabulated_stub, lifts_off

NEAR_INFLECTION = 0.1  # of the panel, O86 6.5.13.3.2
HELD_CLOSELY = 610.0  # Table 6.5.1.2
CLOSER_BRACING = (1830.0, 1220.0)  # the first keeps one 38 mm ply within 6.5.3.2
# Table 6.5.1.2 as depth over width: with no support, held in line, its compressed edge held, and bridged as well.
FREE, IN_LINE, EDGE_HELD, BRIDGED = (depth / 38 for depth in (140, 184, 235, 286))


def design_panel(truss: Truss, member: Member) -> MemberDesign:
    panel = Panel(truss, member)
    in_plane = panel.in_plane()
    if not panel.spacing:
        return panel.checked([in_plane])
    designs = []
    for spacing in (panel.spacing, *(CLOSER_BRACING if panel.spacing == UNCEILED_BRACING and panel.free else ())):
        panel.spacing = spacing
        for axis in panel.out_of_plane(panel.K_e(tpic.K_E_BRACED) * spacing, max(in_plane.L, spacing)):
            designs.append(replace(panel.checked([in_plane, axis]), held_at=spacing))
            if all(check.passes for check in designs[-1].checks):
                return designs[-1]
    # Closer braces that gain nothing are not asked for.
    return min(designs, key=lambda design: max(check.ratio for check in design.checks))


def bracing_is_open(truss: Truss) -> bool:
    """Whether the bottom chord, which wind or an earthquake may press, is braced as closely as it turns out to need."""
    unceiled = truss.spec.bottom_bracing is None and truss.brace_spacing("bottom") is not None
    return unceiled and bool(truss.uls.K_D.max() > 1)


def needs_bridging(truss: Truss, member: Member) -> bool:
    """Whether its K_L of 1 rests on the bridging of Table 6.5.1.2, which only a room's floor is given."""
    lumber = member.piece.lumber
    held = (truss.brace_spacing("bottom") or 0) <= HELD_CLOSELY
    return EDGE_HELD < lumber.d / lumber.b <= BRIDGED and held and _is_room_floor(truss, member)


def _ends(truss: Truss, member: Member) -> tuple[float, float]:
    left, right = (truss.analogue.model.nodes[node].at[0] for node in member.nodes)
    return left, right


def _is_room_floor(truss: Truss, member: Member) -> bool:
    room = truss.outline.room
    return bool(room and member.piece.role == "bottom" and room.left < sum(_ends(truss, member)) / 2 < room.right)


class Panel(MemberChecks):
    def __init__(self, truss: Truss, member: Member) -> None:
        super().__init__(truss, member, mean_forces(truss, member))
        self.role, (self.left, self.right) = member.piece.role, _ends(truss, member)
        self.spacing, purlined = truss.brace_spacing(self.role), truss.outline.purlined
        if self.role == "top" and purlined and purlined[0] < (self.left + self.right) / 2 < purlined[1]:
            self.spacing = max(self.spacing or 0, PURLIN_SPACING)
        if self.role == "web" or self.right - self.left < 1:  # nothing is fixed to an upright
            self.spacing = member.length
        self.free = self.role in ("bottom", "collar") and self.is_strut and bracing_is_open(truss)
        laps = (truss.analogue.joint_nodes[joint.id][0] for joint in truss.frame.joints if joint.kind == "lap")
        self.lapped = any(node in member.nodes for node in laps)
        self.bending = truss.factored.bending(member.elements)

    def in_plane(self) -> Buckling:
        if self.role == "web":
            L = max(self.member.piece.length, self.member.length)
            return Buckling("in plane", self.lumber.d, self.K_e(tpic.K_E_BRACED) * L, L)
        member, chord = self.member, self.truss.frame.chord(self.role)
        segment = segment_at(chord.centre, (self.left + self.right) / 2)
        start, end = extent(chord.outer[segment : segment + 2], chord.grains[segment])
        # 0.8 is for a panel between joints that webs hold in place.
        loose = member.tail or self.truss.outline.room is not None
        K_e = self.K_e(tpic.K_E_OVERHANG if member.overhang else tpic.K_E_BRACED if loose else tpic.K_E_PANEL)
        return Buckling("in plane", self.lumber.d, K_e * member.length, max(member.length, (end - start) / 2))

    def checked(self, axes: list[Buckling], listed: Array | None = None) -> MemberDesign:
        """`listed` is the resistance out of plane that Table D.1 gives it with a T-brace."""
        member, lumber, conditions = self.member, self.lumber, self.conditions
        checks, P_r = self.axial(axes)
        P_r = P_r if listed is None else np.minimum(P_r, listed)
        (_, M, M_1, M_f, V_f), K_L = self.bending, self._K_L()
        M_r = tpic.M_r(lumber, conditions, self.K_D, K_L)
        if self.lapped:  # the model's node there lies half a depth off this piece's centre line
            M_f = M_f + np.maximum(self.T_f, self.P_f) * lumber.d / 2
        section: dict[str, Array | Value] = {"S": tpic.S(lumber, conditions), "K_Zb": tpic.K_Zb(lumber), "K_L": K_L}
        checks.append(self.check(rules.BENDING, M_f, M_r, **self.factors("b"), **section))
        tabulated = member.tail and is_tabulated_stub(self.truss, member)
        if tabulated:  # Appendix E's tests all pressed down on the bearing
            V_f = V_f * lifts_off(self.truss, member)
        if not tabulated or V_f.any():
            V_r = tpic.V_r(lumber, conditions, self.K_D, self.hole)
            section = {"A": tpic.A_n(lumber, conditions, self.hole), "K_Zv": tpic.K_Zv(lumber)}
            checks.append(self.check(rules.SHEAR, V_f, V_r, **self.factors("v"), **section))
        if self.is_tie:
            index = np.where(self.pulled, self.T_f / self.T_r + M_f / np.maximum(M_r, 1e-30), 0)
            checks.append(self.check(rules.TENSION_BENDING, index, 1.0, T_f=self.T_f, T_r=self.T_r, M_f=M_f, M_r=M_r))
        if self.is_strut:
            P_E = tpic.P_E(lumber, conditions, axes[0].L_e)
            values: dict[str, Array | Value] = {"P_f": self.P_f, "P_r": P_r, "P_E": P_E, "M_f": M_f, "M_r": M_r}
            values |= {"E_05": lumber.E_05 * conditions.E_factor, "I": lumber.inertia, "L_e": axes[0].L_e}
            sawn_no2 = lumber.no2_or_better and not lumber.composite
            plain = self.role != "web" and not (member.overhang or member.tail or self.lapped)
            if conditions.modified_formula and sawn_no2 and plain:
                M_2 = np.where(np.abs(M[0]) > np.abs(M[-1]), M[0], M[-1])
                K_M = self._K_M(M_1, M_2)
                rule, index = rules.MODIFIED, tpic.modified_index(self.P_f, P_r, M_f, M_r, P_E, K_M)
                values |= {"M_1": M_1, "M_2": M_2, "L_p": member.length, "K_M": K_M}
            else:
                rule, index = rules.GENERAL, tpic.general_index(self.P_f, P_r, M_f, M_r, P_E)
            checks.append(self.check(rule, np.where(self.pressed, index, 0), 1.0, **values))
        return self.design(checks, axes, moment=float(M_f.max()))

    def _K_M(self, M_1: Array, M_2: Array) -> Array:
        member = self.member
        K_M = tpic.K_M(M_1, M_2, member.length, self.lumber.d, member.continuous)
        if len(member.pieces) == 1:
            return K_M
        lesser = np.minimum(K_M, tpic.K_M(M_1, M_2, member.length, self.lumber.d, continuous=False))
        return np.where(self._spliced_at_inflections(), K_M, lesser)

    def _spliced_at_inflections(self) -> Mask:
        """For each combination, whether the moment changes sign near every splice in the panel."""
        elements, (s, M, *_) = self.truss.analogue.model.elements, self.bending
        ends = np.cumsum(self.truss.solution.lengths[list(self.member.elements)])
        pieces = [elements[index].piece for index in self.member.elements]
        found = np.ones(len(self.K_D), dtype=bool)
        for n in (n for n in range(1, len(pieces)) if pieces[n] != pieces[n - 1]):
            near = M[np.abs(s - ends[n - 1]) <= NEAR_INFLECTION * s[-1]]
            found &= (near.min(axis=0) <= 0) & (near.max(axis=0) >= 0)
        return found

    def _K_L(self) -> Array | float:
        """By Table 6.5.1.2 where its support is certain, and otherwise by O86."""
        truss, member, lumber, spacing = self.truss, self.member, self.lumber, self.spacing or 0.0
        ratio, held = lumber.d / lumber.b, spacing <= HELD_CLOSELY
        if ratio <= FREE or (held and ratio <= IN_LINE):
            return 1.0
        F_b = lumber.f_b * self.conditions.on("b", self.K_D, lumber)
        K_L = o86.K_L(max(spacing, member.length), lumber.b, lumber.d, lumber.E * self.conditions.E_factor, F_b)
        decked = held and ratio <= EDGE_HELD and (self.role == "top" or _is_room_floor(truss, member))
        # The deck holds the upper edge, which is the compressed one only while the panel sags.
        return np.where(self.bending.peak >= 0, 1.0, K_L) if decked or needs_bridging(truss, member) else K_L
