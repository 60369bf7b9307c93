"""What webs and chord panels have in common: axial force and slenderness (6.5.3, 6.5.5)."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..analysis.analogue import Member
from ..arrays import Array
from ..checks import Check, Rule, Value, governing
from ..standards.tpic2019 import girders
from ..standards.tpic2019 import members as tpic
from ..truss import Truss
from . import rules

NO_FORCE = 1e-3  # N: the solver's rounding, not a load
INDEX_RULES = frozenset(
    (
        rules.BENDING,
        rules.COMPRESSION,
        rules.T_BRACED,
        rules.TENSION,
        rules.TENSION_BENDING,
        rules.GENERAL,
        rules.MODIFIED,
    )
)


@dataclass(frozen=True)
class MemberDesign:
    """Forces are the largest factored ones, for all plies."""

    member: Member
    checks: tuple[Check, ...]
    tension: float
    compression: float
    moment: float
    braces: int = 0
    t_brace: bool = False
    built_up: bool = False  # its plies must be nailed to buckle as one
    held_at: float | None = None  # the spacing of a chord's restraints that its checks count on

    @property
    def csi(self) -> float:
        return max(check.ratio for check in self.checks if check.rule in INDEX_RULES)

    @property
    def brace_force(self) -> float:
        return tpic.BRACE_FORCE * self.compression if self.braces else 0.0


class Buckling(NamedTuple):
    plane: str
    dimension: float
    L_e: float
    L: float  # for K_Zc
    built_up: bool = False


def mean_forces(truss: Truss, member: Member) -> list[Array]:
    """6.1.4(1), on one ply. A tie plate hands force to the member, so each side of it has a mean of its own."""
    elements, analogue = member.elements, truss.analogue
    if _is_dragged(truss, member):
        forces = truss.factored.axial[:, list(elements)]
        return [forces.min(axis=(1, 2)), forces.max(axis=(1, 2))]
    axial = truss.factored.end_axial
    stretches = [elements]
    if len(elements) > 1:
        ties = {node for joint in truss.frame.joints if joint.kind == "tie" for node in analogue.joint_nodes[joint.id]}
        cuts = [n for n in range(1, len(elements)) if analogue.model.elements[elements[n]].i in ties]
        stretches = [elements[start:end] for start, end in zip([0, *cuts], [*cuts, len(elements)], strict=True)]
    return [(axial[:, each[0], 0] + axial[:, each[-1], -1]) / 2 for each in stretches]


def _is_dragged(truss: Truss, member: Member) -> bool:
    """A load along a chord can pull one part of a panel and press the other, which a mean would hide."""
    spec = truss.spec
    sideways = spec.drag_loads or any(each.direction == "right" for each in (*spec.point_loads, *spec.line_loads))
    return bool(sideways) and member.piece.role in ("top", "bottom")


class MemberChecks:
    """One ply of a member, under the greatest tension and compression among `forces`."""

    def __init__(self, truss: Truss, member: Member, forces: list[Array]) -> None:
        self.truss, self.member, self.lumber = truss, member, member.piece.lumber
        self.K_D, self.conditions = truss.uls.K_D, truss.conditions
        least, most = (forces[0], forces[0]) if len(forces) == 1 else (np.min(forces, axis=0), np.max(forces, axis=0))
        self.pressed, self.pulled = least < -NO_FORCE, ~(most < -NO_FORCE)
        self.is_strut, self.is_tie = bool(self.pressed.any()), bool(self.pulled.any())
        self.T_f, self.P_f = np.maximum(most, 0), np.abs(least) * self.pressed
        bolted = truss.plies >= girders.THROUGH_FASTENED_PLIES and truss.spec.fastening.through == "bolts"
        self.hole = girders.BOLT_HOLE if bolted and member.piece.role in ("top", "bottom") else 0.0
        self.T_r = tpic.T_r(self.lumber, self.conditions, self.K_D, self.hole)

    def check(self, rule: Rule, demand: Array, capacity: Array | float, **values: Array | Value) -> Check:
        return governing(rule, self.member.piece.id, self.member.id, self.truss.uls.ids, demand, capacity, **values)

    def factors(self, strength: str) -> dict[str, Array | Value]:
        conditions = self.conditions
        return {
            f"f_{strength}": getattr(self.lumber, f"f_{strength}"),
            "K_D": self.K_D,
            "K_H": conditions.system_factor(strength, self.lumber),
            "K_S": conditions.K_S(strength),
            "K_T": conditions.K_T,
            "K_F": conditions.K_F,
        }

    def K_e(self, in_compression: float) -> float:
        """6.5.5.2 gives every tension member 0.8."""
        return in_compression if self.is_strut else tpic.K_E_PANEL

    def out_of_plane(self, L_e: float, L: float) -> list[Buckling]:
        """The plies apart, and then as one where Appendix C's nails are all that O86 6.5.6.4 asks."""
        truss, lumber, conditions = self.truss, self.lumber, self.conditions
        ways = [Buckling("out of plane", lumber.b, L_e, L)]
        # A 76 mm nail goes through no more than two plies.
        nailed = truss.plies == 2 and truss.spec.fastening.nails == "common" and not (lumber.flat or lumber.composite)
        if nailed and self.is_strut and not (conditions.wet or conditions.green):
            ways.append(Buckling("out of plane", 2 * lumber.b, L_e, L, built_up=True))
        return ways

    def compression(self, axis: Buckling) -> tuple[Array, dict[str, Array | Value]]:
        """P_r about one axis, and the values put in."""
        lumber = self.lumber
        K_Zc, C_c = tpic.K_Zc(axis.dimension, axis.L, lumber), axis.L_e / axis.dimension
        K_C = tpic.K_C(lumber, self.conditions, self.K_D, K_Zc, C_c)
        P_r = tpic.P_r(lumber, self.conditions, self.K_D, K_Zc, K_C)
        values: dict[str, Array | Value] = {"A": lumber.area, "E_05": lumber.E_05, "buckling": axis.plane}
        values |= {"L": axis.L, "L_e": axis.L_e, "C_c": C_c, "K_Zc": K_Zc, "K_C": K_C}
        if axis.built_up:
            return P_r * tpic.NAILED_SHARE, values | {"share of two plies as one": tpic.NAILED_SHARE}
        return P_r, values

    def usage(self, axis: Buckling) -> float:
        """Against the limits on slenderness and compression about one axis; over 1 fails."""
        C_c = axis.L_e / axis.dimension
        if not self.is_strut:
            return C_c / tpic.SLENDEREST_TIE
        index = float((self.P_f / self.compression(axis)[0]).max()) / self.conditions.csi_limit
        return max(C_c / tpic.SLENDEREST_STRUT, index)

    def axial(self, axes: list[Buckling]) -> tuple[list[Check], Array]:
        """The checks of axial force alone, and P_r about the weaker axis."""
        lumber, checks, P_r = self.lumber, [], self.T_r
        if self.is_tie:
            A = tpic.A_n(lumber, self.conditions, self.hole)
            checks.append(
                self.check(rules.TENSION, self.T_f, self.T_r, **self.factors("t"), A=A, K_Zt=tpic.K_Zt(lumber))
            )
        if self.is_strut:
            by_axis = [self.compression(axis) for axis in axes]
            P_r, values = by_axis[0]
            if len(by_axis) > 1:
                P_r, values = max(by_axis, key=lambda each: (self.P_f / each[0]).max())
            checks.append(self.check(rules.COMPRESSION, self.P_f, P_r, **self.factors("c"), **values))
            P_r = np.minimum(by_axis[0][0], by_axis[-1][0])
        return [*checks, self._slenderness(axes)], P_r

    def _slenderness(self, axes: list[Buckling]) -> Check:
        axis = max(axes, key=lambda axis: axis.L_e / axis.dimension)
        rule, limit = (
            (rules.STRUT_SLENDERNESS, tpic.SLENDEREST_STRUT)
            if self.is_strut
            else (rules.TIE_SLENDERNESS, tpic.SLENDEREST_TIE)
        )
        values: dict[str, Value] = {"buckling": axis.plane, "L_e": axis.L_e, "dimension": axis.dimension}
        return Check(rule, self.member.piece.id, self.member.id, axis.L_e / axis.dimension, limit, None, values)

    def design(self, checks: list[Check], axes: list[Buckling], moment: float = 0.0) -> MemberDesign:
        if self.conditions.very_long_span:
            indices = (check for check in checks if check.rule in INDEX_RULES or check.rule is rules.SHEAR)
            worst = max(indices, key=lambda check: check.ratio)
            limit = (worst.ratio, self.conditions.csi_limit, worst.combination, {"of": worst.rule.name})
            checks = [*checks, Check(rules.LONG_SPAN_INDEX, worst.subject, worst.part, *limit)]
        plies = self.truss.plies
        forces = float(self.T_f.max()) * plies, float(self.P_f.max()) * plies, moment * plies
        return MemberDesign(self.member, tuple(checks), *forces, built_up=axes[-1].built_up)
