"""The steel across a splice that carries moment (7.5.8.4.1)."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..arrays import Array, Indices
from ..loads.combinations import LimitState
from ..standards.edition import CentredMoment
from ..standards.tpic2019 import members as tpic_members
from ..standards.tpic2019 import splices
from . import pruning
from .clipping import NOTHING
from .duty import Duty
from .setting import Setting


class MomentRatios(NamedTuple):
    """Each by combination and plate."""

    z: Array
    M_rT: Array
    M_rTO: Array
    X_r: Array
    direct: Array  # 7.5.8.4.1.1
    combined: Array  # 7.5.8.4.1.2

    @property
    def least(self) -> Array:
        """The standard allows either."""
        return np.minimum(self.direct, self.combined)


@dataclass(frozen=True)
class MomentSteel:
    """Each array is a column, with a row for each combination."""

    section: splices.SpliceSection
    M_f: Array  # positive when it compresses the outer edge
    T_f: Array
    C_m: Array
    P_r: Array
    depth: float  # of the cut

    def ratios(self, t_p: Array, w_br: Array, bare: Array) -> MomentRatios:
        """By plate: one plate's t_p, its effective width, and the bare cut between it and the chord's outer edge."""
        z, M_f = np.where(self.M_f >= 0, bare, self.depth - bare - w_br), np.abs(self.M_f)
        M_rT, M_rTO = (self.C_m * splices.M_rT(self.section, t_p, w_br, z, T_f) for T_f in (self.T_f, 0 * self.T_f))
        X_r = np.where(self.T_f >= 0, 2 * 0.6 * self.section.K_F * t_p * w_br, self.P_r)
        return MomentRatios(
            z, M_rT, M_rTO, X_r, M_f / (M_rT + NOTHING), splices.combined_index(M_f, M_rTO, self.T_f, X_r)
        )

    def rows(self, kept: Indices) -> "MomentSteel":
        section = replace(self.section, F_c=self.section.F_c[kept])
        return MomentSteel(section, self.M_f[kept], self.T_f[kept], self.C_m[kept], self.P_r[kept], self.depth)

    @cached_property
    def _kinds(self) -> tuple[Indices, Indices]:
        """One row for each F_c and sense of moment, which share their M_rTO, and each row's place among those."""
        _, first, which = np.unique(
            np.where(self.M_f >= 0, 1, -1) * self.section.F_c, return_index=True, return_inverse=True
        )
        return first, which.ravel()

    def worst(self, t_p: Array, w_br: Array, bare: Array) -> Array:
        """By plate, the greatest of `ratios().least`.

        No row is worse than its 7.5.8.4.1.2, which is cheap. So 7.5.8.4.1.1 is worked out only for the rows where that
        passes what the likeliest rows have been found to give.
        """
        if len(self.M_f) <= pruning.FEW or not len(t_p):
            return np.asarray(self.ratios(t_p, w_br, bare).least.max(axis=0, initial=0))
        first, which = self._kinds
        z = np.where(self.M_f[first] >= 0, bare, self.depth - bare - w_br)
        M_rTO = splices.M_rT(replace(self.section, F_c=self.section.F_c[first]), t_p, w_br, z, 0 * z)[which]
        X_r = np.where(self.T_f >= 0, 2 * 0.6 * self.section.K_F * t_p * w_br, self.P_r)
        bound = splices.combined_index(np.abs(self.M_f), self.C_m * M_rTO, self.T_f, X_r)
        found = self.rows(np.unique(bound.argmax(axis=0))).ratios(t_p, w_br, bare).least.max(axis=0)
        rest = np.flatnonzero(~(bound <= found).all(axis=1))
        return np.maximum(found, self.rows(rest).ratios(t_p, w_br, bare).least.max(axis=0, initial=0))


@dataclass(frozen=True)
class CentredMomentSteel:
    """By a formula that takes the plate to be centred on the chord. Each array is a column, as in MomentSteel."""

    formula: CentredMoment
    b: float
    d: float
    C: Array
    M_f: Array
    T_f: Array
    depth: float

    def resistance(self, t_p: Array, w_br: Array, bare: Array) -> tuple[Array, Array, Array]:
        """By combination and plate: the width that counts, y and M_Tr. `t_p` is one plate's."""
        z = np.where(self.M_f >= 0, bare, self.depth - bare - w_br)
        # Off centre, it counts as the centred plate that reaches no further into the stretched side.
        width = np.clip(2 * (z + w_br) - self.depth, 0, w_br)
        y, M_Tr = self.formula(self.b, self.d, self.C, 2 * t_p, width, self.T_f)
        return width, y, np.where(y <= self.depth / 2 - z, M_Tr, 0)

    def worst(self, t_p: Array, w_br: Array, bare: Array) -> Array:
        return np.asarray((np.abs(self.M_f) / (self.resistance(t_p, w_br, bare)[2] + NOTHING)).max(axis=0, initial=0))


def splice_tension(duty: Duty, state: LimitState) -> Array:
    """By combination, on the side of the cut where the axial force is larger; negative in compression."""
    left, right = (state.factors @ duty.forces.own[side] @ duty.joint.chords[0].grain for side in (0, -1))
    return np.where(np.abs(left) > np.abs(right), -left, right)


def section_of(setting: Setting, duty: Duty, K_D: Array) -> splices.SpliceSection:
    lumbers, series, conditions = [chord.lumber for chord in duty.joint.chords], setting.series, setting.conditions
    F_c = np.minimum(*(each.f_c * conditions.on("c", K_D, each) * setting.K_Zc(each) for each in lumbers))
    b, d = min(each.b for each in lumbers), min(each.d for each in lumbers)
    return splices.SpliceSection(b, d, F_c, series.F_y / series.F_u, conditions.K_F)


def moment_steel_of(setting: Setting, duty: Duty, depth: float) -> MomentSteel | CentredMomentSteel:
    assert duty.moment
    K_D, T_f = setting.uls.K_D[:, None], splice_tension(duty, setting.uls)[:, None]
    M_f, section = (setting.uls.factors @ duty.moment.M)[:, None], section_of(setting, duty, K_D)
    if formula := setting.edition.centred_moment:
        alone = replace(setting, conditions=replace(setting.conditions, K_H=1.0))  # its F_c has no K_H
        return CentredMomentSteel(formula, section.b, section.d, section_of(alone, duty, K_D).F_c, M_f, T_f, depth)
    C_m = splices.C_m(duty.moment.X, duty.moment.L, np.maximum(-T_f, 0), duty.moment.P_E)
    P_r = np.minimum(
        *(
            tpic_members.P_r(chord.lumber, setting.conditions, K_D, 1.0 if chord.lumber.composite else 1.3, 1.0)
            for chord in duty.joint.chords
        )
    )
    return MomentSteel(section, M_f, T_f, C_m, P_r, depth)


def tension_on_flat(setting: Setting, duty: Duty, state: LimitState) -> Array:
    """By combination, the T_rp at which 7.5.8.4.1.3 is just met: the plates are then designed as for that tension."""
    assert duty.moment
    section = section_of(setting, duty, state.K_D if state is setting.uls else np.ones(len(state.ids)))
    return splices.T_rp_needed(section, state.factors @ duty.moment.M, splice_tension(duty, state))
