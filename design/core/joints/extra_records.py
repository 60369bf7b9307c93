"""The checks that only splices and shear plates have, each in its worst combination and position."""

import numpy as np

from ..arrays import Array
from ..checks import Check, Value
from ..standards.tpic2019 import joints as tpic
from ..standards.tpic2019 import splices
from . import rules
from .clipping import NOTHING
from .demands import Demands
from .grip import MomentGrip, ShearGrip
from .misplacement import position_name
from .moment import CentredMomentSteel, MomentSteel, section_of, splice_tension
from .placements import Placements
from .steel import SpliceSteel


def moment_grip_checks(demands: Demands, index: int, grip: MomentGrip, positions: Placements) -> list[Check]:
    joint, checks = demands.shape.joint, []
    areas, D = demands.effective.covered(positions)[index] + NOTHING, grip.diagonal(positions)
    states = ((rules.MOMENT_GRIP, grip.ultimate, demands.grips[index].jsi_limit), (rules.MOMENT_SLIP, grip.slip, 1.0))
    for rule, twists, limit in states:
        alone, row, position = _worst(twists.areas(positions.angle, D) / areas)
        A, M_f = float(areas[position]), float(twists.moments[row])
        N_fM = float(splices.moment_as_force(twists.moments[row], D[position])) / A
        N_fP = float(np.hypot(*twists.pulls.forces[row])) / A
        N_rP, N_rMIN = (
            2 * float(twists.pulls.resistance(positions.angle)[row, position]),
            2 * float(twists.weakest[row]),
        )
        values = _at(demands, position) | {"A": A, "D": float(D[position]), "M_f": M_f, "N_fM": N_fM, "N_fP": N_fP}
        values |= {"N_rP": N_rP, "N_rMIN": N_rMIN, "JSI_max": limit, "force": N_fP * A}
        demand, capacity = (N_fM, N_rMIN) if alone else (N_fM + N_fP, N_rP)
        combination = twists.pulls.combinations[row]
        checks.append(Check(rule, joint.id, joint.pieces[index].id, demand, limit * capacity, combination, values))
    return checks


def shear_grip_check(demands: Demands, index: int, shear: ShearGrip, positions: Placements) -> Check:
    joint, grip = demands.shape.joint, demands.grips[index]
    covered, halves = demands.effective.covered(positions) + NOTHING, shear.lesser_half(positions)
    areas = covered[index]
    (position,) = _worst(demands.areas(positions, covered)[0, index] / areas)
    (row,) = _worst(shear.pulls.areas(positions.angle)[:, position])
    # In a heel plate the chord's force has first call on the same teeth.
    taken = float((demands.pulled_areas(positions)[0, index] / areas)[position])
    A, N_r = float(halves[position]), float(shear.pulls.resistance(positions.angle)[row, position])
    values = _at(demands, position) | {"A": A, "N_r": N_r, "JSI_max": grip.jsi_limit - taken}
    demand, capacity = float(np.hypot(*shear.pulls.forces[row])), max(grip.jsi_limit - taken, 0) * 2 * A * N_r
    combination = shear.pulls.combinations[row]
    return Check(rules.SHEAR_GRIP, joint.id, joint.pieces[index].id, demand, capacity, combination, values)


def splice_checks(demands: Demands, positions: Placements) -> list[Check]:
    if not (splice := demands.splice):
        return []
    capacity, (row,) = splice.capacity(positions), _worst(splice.tension)
    (position,) = _worst(-capacity)
    values = _at(demands, position) | {"w_br": float(splice.width(positions)[position]), "blocked": splice.blocked}
    values["T_r"] = float(tpic.T_r(splice.series, tpic.acute(positions.angle - splice.grain), splice.K_F)[position])
    demand, combination = float(splice.tension[row]), demands.setting.uls.ids[row]
    checks = [
        Check(
            rules.SPLICE_TENSION, demands.shape.joint.id, None, demand, float(capacity[position]), combination, values
        )
    ]
    if isinstance(splice.moment, CentredMomentSteel):
        checks.append(_centred_moment(demands, splice.moment, splice.sections(positions)))
    elif splice.moment:
        checks.append(_moment_on_edge(demands, splice, positions))
    if demands.shape.wide:
        checks.append(_moment_on_flat(demands, splice, positions))
    return checks


def _centred_moment(demands: Demands, moment: CentredMomentSteel, sections: Array) -> Check:
    (width, y, M_Tr), M_f = moment.resistance(*sections), np.abs(moment.M_f)
    worst = row, position = _worst(M_f / (M_Tr + NOTHING))
    values = _at(demands, position) | {"w_br": float(width[worst]), "t_p": 2 * float(sections[0, position])}
    values |= {"T_f": max(float(moment.T_f[row, 0]), 0.0), "C": float(moment.C[row, 0])}
    values |= {"b": moment.b, "d": moment.d, "y": float(y[worst])}
    joint_id, combination = demands.shape.joint.id, demands.setting.uls.ids[row]
    return Check(rules.CENTRED_MOMENT, joint_id, None, float(M_f[row, 0]), float(M_Tr[worst]), combination, values)


def _moment_on_edge(demands: Demands, splice: SpliceSteel, positions: Placements) -> Check:
    assert isinstance(splice.moment, MomentSteel)
    moment, (t_p, w_br, bare) = splice.moment, splice.sections(positions)
    ratios = moment.ratios(t_p, w_br, bare)
    worst = row, position = _worst(ratios.least)
    M_f, joint_id, combination = abs(float(moment.M_f[row, 0])), demands.shape.joint.id, demands.setting.uls.ids[row]
    values = _at(demands, position) | {"w_br": float(splice.width(positions)[position]), "z": float(ratios.z[worst])}
    values |= {"T_f": float(moment.T_f[row, 0]), "C_m": float(moment.C_m[row, 0])}
    values |= {"F_c": float(moment.section.F_c[row, 0]), "b": moment.section.b, "d": moment.section.d}
    y = splices.neutral_axis(moment.section, t_p, w_br, ratios.z, moment.T_f * (ratios.direct <= ratios.combined))
    values |= {"t_p": float(t_p[position]), "y": float(y[worst])}
    if ratios.direct[worst] <= ratios.combined[worst]:
        return Check(rules.MOMENT_STEEL, joint_id, None, M_f, float(ratios.M_rT[worst]), combination, values)
    values |= {"M_f": M_f, "M_rTO": float(ratios.M_rTO[worst]), "X_r": float(ratios.X_r[worst])}
    return Check(rules.MOMENT_INDEX, joint_id, None, float(ratios.combined[worst]), 1.0, combination, values)


def _moment_on_flat(demands: Demands, splice: SpliceSteel, positions: Placements) -> Check:
    setting, duty, uls = demands.setting, demands.duty, demands.setting.uls
    assert duty.moment
    T_rp = np.tile(splice.capacity(positions), (len(uls.ids), 1))
    for grip, covered in zip(demands.grips, demands.effective.covered(positions), strict=True):
        # The last of a grip's readings is the one along the grain.
        N_r = grip.ultimate.resistance(positions.angle)[-len(uls.ids) :]
        T_rp = np.minimum(T_rp, grip.jsi_limit * 2 * N_r * covered)
    section, T_f = section_of(setting, duty, uls.K_D[:, None]), splice_tension(duty, uls)[:, None]
    M_f, M_rT = np.abs(uls.factors @ duty.moment.M), splices.M_rT_on_flat(section, T_rp, T_f)
    worst = row, position = _worst(M_f[:, None] / (M_rT + NOTHING))
    values = _at(demands, position) | {"T_rp": float(T_rp[worst]), "T_f": max(float(T_f[row, 0]), 0.0)}
    values |= {"F_c": float(section.F_c[row, 0])}
    return Check(rules.MOMENT_ON_FLAT, duty.joint.id, None, float(M_f[row]), float(M_rT[worst]), uls.ids[row], values)


def _worst(ratios: Array) -> tuple[int, ...]:
    return tuple(map(int, np.unravel_index(np.argmax(ratios), ratios.shape)))


def _at(demands: Demands, position: int) -> dict[str, Value]:
    return {"position": position_name(position, demands.shape.tolerances)}
