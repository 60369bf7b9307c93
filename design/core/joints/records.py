"""A chosen plate, checked afresh and written down clause by clause."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from ..checks import UNBOUNDED, Check, Rule, Value
from ..framing.frame import Joint, Piece
from ..geometry import Point, Polygon, scaled
from ..standards.edition import Edition
from ..standards.tpic2019 import joints as tpic
from . import rules
from .clipping import NOTHING, Placements
from .demands import Demands
from .extra_records import moment_grip_checks, shear_grip_check, splice_checks
from .grip import Pulls
from .misplacement import position_name
from .shape import JointShape
from .steel import CENTRE_LINE

HANDLING_TEETH = 4  # for a piece with no force, so that an inspector still sees that it is held
GRIP_RULES = (rules.GRIP, rules.SLIP, rules.TEETH, rules.MOMENT_GRIP, rules.MOMENT_SLIP, rules.SHEAR_GRIP)
STEEL_RULES = (
    *(rules.STEEL_TENSION, rules.STEEL_SHEAR, rules.STEEL_BOTH, rules.SHEAR_STEEL),
    *(rules.SPLICE_TENSION, rules.MOMENT_STEEL, rules.MOMENT_INDEX, rules.CENTRED_MOMENT),
)


@dataclass(frozen=True)
class Contact:
    piece: Piece
    effective: tuple[Polygon, ...]
    area: float
    force: Point
    combination: str
    grip_jsi: float
    teeth_required: int
    teeth_provided: int


@dataclass(frozen=True)
class PlatedJoint:
    demands: Demands
    plate: Placements  # a single one
    contacts: tuple[Contact, ...]
    checks: tuple[Check, ...]

    @property
    def shape(self) -> JointShape:
        return self.demands.shape

    @property
    def joint(self) -> Joint:
        return self.shape.joint

    @property
    def grip_jsi(self) -> float:
        return max(contact.grip_jsi for contact in self.contacts)

    @property
    def metal_jsi(self) -> float:
        return max((check.ratio for check in self.checks if check.rule in STEEL_RULES), default=0.0)


def cited(edition: Edition, checks: Iterable[Check]) -> Iterator[Check]:
    for check in checks:
        rule = edition.cited(check.rule)
        yield check if rule is check.rule else replace(check, rule=rule)


def plated(demands: Demands, plate: Placements, misfit: float) -> PlatedJoint:
    """`misfit` is the plate's area outside the truss or on other plates."""
    shape, positions = demands.shape, demands.positions(plate)
    joint_id, checks, contacts = shape.joint.id, [], []
    for index, (piece, grip) in enumerate(zip(shape.joint.pieces, demands.grips, strict=True)):
        strength, force = _grip(demands, index, rules.GRIP, grip.ultimate, positions)
        required, provided = (int(count[0]) for count in demands.teeth(plate, index))
        effective = shape.effective[index]
        areas = effective.covered(positions)
        if not (grip.shear or grip.moment or grip.ultimate.forces.any()):
            required = min(HANDLING_TEETH, int(areas.min() * demands.series.teeth_per_mm2))
        if grip.ultimate.forces.any():
            checks += [strength, _grip(demands, index, rules.SLIP, grip.slip, positions)[0]]
        if grip.moment:
            checks += moment_grip_checks(demands, index, grip.moment, positions)
        if grip.shear:
            checks.append(shear_grip_check(demands, index, grip.shear, positions))
            if not grip.ultimate.forces.any():
                strength, force = checks[-1], scaled(piece.grain, checks[-1].demand)
        counted = {"A": float(areas[0]), "teeth per mm²": demands.series.teeth_per_mm2}
        checks += [
            Check(rules.TEETH, joint_id, piece.id, required, provided, None, counted),
            *_bites(demands, index, plate),
        ]
        jsi = min(float((grip.areas(positions, areas)[0] / (areas + NOTHING)).max()), UNBOUNDED)
        combination = strength.combination or ""
        contacts.append(
            Contact(piece, effective.polygons, float(areas[0]), force, combination, jsi, required, provided)
        )
    checks += [
        *_steel(demands, positions),
        *splice_checks(demands, positions),
        Check(rules.FIT, joint_id, None, misfit, 1.0),
    ]
    return PlatedJoint(demands, plate, tuple(contacts), tuple(checks))


def _grip(demands: Demands, index: int, rule: Rule, pulls: Pulls, positions: Placements) -> tuple[Check, Point]:
    joint, areas = demands.shape.joint, demands.shape.effective[index].covered(positions)
    jsi = pulls.areas(positions.angle) / (areas + NOTHING)
    row, position = divmod(int(np.argmax(jsi)), len(positions))
    resistance, force = float(pulls.resistance(positions.angle)[row, position]), pulls.forces[row]
    values: dict[str, Value] = {
        "position": position_name(position, demands.shape.tolerances),
        "A": float(areas[position]),
        "theta": float(pulls.theta[row]),
        "rho": float(tpic.acute(pulls.direction[row] - positions.angle)[position]),
        "n_u" if rule is rules.GRIP else "n_s": resistance / float(pulls.factor[row]),
        "N_r" if rule is rules.GRIP else "N_rs": resistance,
    }
    capacity, factors, uls = 2 * resistance * float(areas[position]), demands.setting.factors, demands.setting.uls
    values["K_SF"] = factors.K_SF
    if rule is rules.GRIP:
        grip, K_D = demands.grips[index], float(uls.K_D[uls.ids.index(pulls.combinations[row])])
        values |= {"K_D": K_D, "K_T": factors.K_T, "K_F": factors.K_F}
        capacity *= grip.jsi_limit
        values |= {"J_H": grip.J_H, "JSI": float(jsi[row, position]), "JSI_max": grip.jsi_limit}
    check = Check(
        rule,
        joint.id,
        joint.pieces[index].id,
        round(float(np.hypot(*force)), 6),
        capacity,
        pulls.combinations[row],
        values,
    )
    return check, (float(force[0]), float(force[1]))


def _bites(demands: Demands, index: int, plate: Placements) -> list[Check]:
    joint, bites = demands.shape.joint, demands.bites[index]
    checks = [
        Check(need.rule, joint.id, joint.pieces[index].id, need.least, bite, need.combination, need.values)
        for need, bite in zip(bites.needs, bites.measured(plate)[:, 0].tolist(), strict=True)
    ]
    return list({check.rule: check for check in sorted(checks, key=lambda check: check.ratio)}.values())


def _steel(demands: Demands, positions: Placements) -> list[Check]:
    steel, joint = demands.steel, demands.shape.joint
    capacity, lengths = steel.capacity(positions), steel.lengths(positions)
    ratios, (V_r, T_r) = steel.demand[:, None] / (capacity + NOTHING), steel.per_mm(positions.angle)
    worst_row = {steel.groups[row]: row for row in np.argsort(ratios.max(axis=1, initial=0), kind="stable").tolist()}
    checks = []
    for group in dict.fromkeys(steel.groups):
        row = worst_row[group]
        position = int(np.argmax(ratios[row]))
        in_shear, in_tension = (share[row] * lengths[:, position] for share in (steel.in_shear, steel.in_tension))
        sheared, stretched = float(in_shear @ V_r[:, position]), float(in_tension @ T_r[:, position])
        rule = rules.STEEL_BOTH
        if group is CENTRE_LINE:
            rule = rules.SHEAR_STEEL
        elif min(sheared, stretched) <= 0.02 * (sheared + stretched):
            rule = rules.STEEL_TENSION if stretched > sheared else rules.STEEL_SHEAR
        values: dict[str, Value] = {
            "position": position_name(position, demands.shape.tolerances),
            "ΣL": float(in_shear.sum() + in_tension.sum()),
        }
        values |= {"from V_r": sheared, "from T_r": stretched, "K_F": steel.K_F}
        # Each line has its own angle to the slots, so these are means by length.
        for name, force, length in (("v_p", sheared, in_shear.sum()), ("t_p", stretched, in_tension.sum())):
            values |= {name: force / (2 * 0.6 * steel.K_F * float(length))} if length > 1e-6 else {}
        part = "+".join(joint.pieces[index].id for index in group or [-1])
        demand = float(steel.demand[row])
        checks.append(
            Check(rule, joint.id, part, demand, float(capacity[row, position]), steel.combinations[row], values)
        )
    return checks
