"""A chosen plate, checked afresh and written down clause by clause."""

from dataclasses import dataclass

import numpy as np

from ..checks import Check, Rule, Value
from ..framing.frame import Joint, Piece
from ..geometry import Point, Polygon
from ..standards.tpic2019 import joints as tpic
from . import rules
from .clipping import Placements
from .demands import NOTHING, Demands
from .grip import Pulls
from .misplacement import POSITIONS, misplaced
from .shape import JointShape

_STEEL_RULES = (rules.STEEL_TENSION, rules.STEEL_SHEAR, rules.STEEL_BOTH, rules.SPLICE_TENSION)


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
        return max(check.ratio for check in self.checks if check.rule in _STEEL_RULES)


def plated(demands: Demands, plate: Placements, misfit: float) -> PlatedJoint:
    """`misfit` is the plate's area outside the truss or on other plates."""
    shape, positions = demands.shape, misplaced(plate, demands.shape.boundary)
    joint_id, checks, contacts = shape.joint.id, [], []
    for index, (piece, grip) in enumerate(zip(shape.joint.pieces, demands.grips, strict=True)):
        strength, force = _grip(demands, index, rules.GRIP, grip.ultimate, positions)
        slip, _ = _grip(demands, index, rules.SLIP, grip.slip, positions)
        required, provided = (int(count[0]) for count in demands.teeth(plate, index))
        checks += [
            strength,
            slip,
            Check(rules.TEETH, joint_id, piece.id, required, provided),
            *_bites(demands, index, plate),
        ]
        effective, jsi = shape.effective[index], strength.ratio * tpic.JSI_LIMIT
        area = float(effective.covered(plate)[0])
        contacts.append(
            Contact(piece, effective.polygons, area, force, strength.combination or "", jsi, required, provided)
        )
    checks += [*_steel(demands, positions), *_splice(demands, positions), Check(rules.FIT, joint_id, None, misfit, 1.0)]
    return PlatedJoint(demands, plate, tuple(contacts), tuple(checks))


def _grip(demands: Demands, index: int, rule: Rule, pulls: Pulls, positions: Placements) -> tuple[Check, Point]:
    joint, areas = demands.shape.joint, demands.shape.effective[index].covered(positions)
    jsi = pulls.areas(positions.angle) / (areas + NOTHING)
    row, position = divmod(int(np.argmax(jsi)), len(positions))
    resistance, force = float(pulls.resistance(positions.angle)[row, position]), pulls.forces[row]
    values: dict[str, Value] = {
        "position": POSITIONS[position],
        "A": float(areas[position]),
        "theta": float(pulls.theta[row]),
        "rho": float(tpic.acute(pulls.direction[row] - positions.angle)[position]),
        "n_u" if rule is rules.GRIP else "n_s": resistance / float(pulls.factor[row]),
        "N_r" if rule is rules.GRIP else "N_rs": resistance,
    }
    capacity = 2 * resistance * float(areas[position])
    if rule is rules.GRIP:
        capacity *= tpic.JSI_LIMIT
        values |= {"J_H": demands.grips[index].J_H, "JSI": float(jsi[row, position])}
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
    worst_row = {steel.groups[row]: row for row in np.argsort(ratios.max(axis=1), kind="stable").tolist()}
    checks = []
    for group in dict.fromkeys(steel.groups):
        row = worst_row[group]
        position = int(np.argmax(ratios[row]))
        in_shear, in_tension = (share[row] * lengths[:, position] for share in (steel.in_shear, steel.in_tension))
        sheared, stretched = float(in_shear @ V_r[:, position]), float(in_tension @ T_r[:, position])
        rule = rules.STEEL_BOTH
        if min(sheared, stretched) <= 0.02 * (sheared + stretched):
            rule = rules.STEEL_TENSION if stretched > sheared else rules.STEEL_SHEAR
        values: dict[str, Value] = {"position": POSITIONS[position], "ΣL": float(in_shear.sum() + in_tension.sum())}
        values |= {"from V_r": sheared, "from T_r": stretched}
        part = "+".join(joint.pieces[index].id for index in group)
        demand = float(steel.demand[row])
        checks.append(
            Check(rule, joint.id, part, demand, float(capacity[row, position]), steel.combinations[row], values)
        )
    return checks


def _splice(demands: Demands, positions: Placements) -> list[Check]:
    if not (splice := demands.splice):
        return []
    capacity, row = splice.capacity(positions), int(np.argmax(splice.tension))
    position = int(np.argmin(capacity))
    values: dict[str, Value] = {"position": POSITIONS[position], "w_br": float(splice.width(positions)[position])}
    demand, combination = float(splice.tension[row]), demands.steel.combinations[row]
    joint_id = demands.shape.joint.id
    return [
        Check(
            rules.SPLICE_TENSION,
            joint_id,
            None,
            demand,
            float(capacity[position]),
            combination,
            values | {"blocked": splice.blocked},
        )
    ]
