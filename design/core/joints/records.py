"""A chosen plate, checked afresh and written down clause by clause."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ..arrays import Array
from ..checks import UNBOUNDED, Check, Value
from ..framing.frame import Joint, Piece
from ..geometry import Point, Polygon, scaled
from ..standards.edition import Edition
from ..standards.tpic2019 import joints as tpic
from . import rules
from .clipping import NOTHING
from .demands import Demands
from .extra_records import moment_grip_checks, shear_grip_check, splice_checks
from .misplacement import position_name
from .placements import Placements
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
    covered = demands.effective.covered(positions)
    areas, density = demands.areas(positions, covered), demands.series.teeth_per_mm2
    teeth = np.array(demands.teeth_in(areas[..., 0], covered[:, 0]), dtype=int).T.tolist()
    jsi = np.minimum((areas[0] / (covered + NOTHING)).max(axis=1), UNBOUNDED).tolist()
    pulled, bites = _pulled(demands, positions, covered), demands.reach.measured(plate)[:, 0].tolist()
    for index, (piece, grip) in enumerate(zip(shape.joint.pieces, demands.grips, strict=True)):
        (strength, force), (slip, _) = pulled[index :: len(demands.grips)]
        (required, provided), area, loaded = teeth[index], float(covered[index, 0]), grip.ultimate.forces.any()
        if not (grip.shear or grip.moment or loaded):
            required = min(HANDLING_TEETH, int(covered[index].min() * density))
        if loaded:
            checks += [strength, slip]
        if grip.moment:
            checks += moment_grip_checks(demands, index, grip.moment, positions)
        if grip.shear:
            checks.append(shear_grip_check(demands, index, grip.shear, positions))
            if not loaded:
                strength, force = checks[-1], scaled(piece.grain, checks[-1].demand)
        checks += [
            Check(rules.TEETH, joint_id, piece.id, required, provided, None, {"A": area, "teeth per mm²": density}),
            *_bites(demands, index, bites[demands.reach.rows[index]]),
        ]
        combination, polygons = strength.combination or "", shape.effective[index].polygons
        contacts.append(Contact(piece, polygons, area, force, combination, jsi[index], required, provided))
    checks += [
        *_steel(demands, positions),
        *splice_checks(demands, positions),
        Check(rules.FIT, joint_id, None, misfit, 1.0),
    ]
    return PlatedJoint(demands, plate, tuple(contacts), tuple(checks))


def _pulled(demands: Demands, positions: Placements, covered: Array) -> list[tuple[Check, Point]]:
    """Each piece's worst force for strength, and then each one's against slip."""
    joint, pulls, factors, uls = demands.shape.joint, demands.pulls.table, demands.setting.factors, demands.setting.uls
    resistances, found = pulls.resistance(positions.angle), []
    areas, rho = (pulls.sizes / 2)[:, None] / resistances, tpic.acute(pulls.direction[:, None] - positions.angle)
    for part, (start, end) in enumerate(pairwise(demands.pulls.starts)):
        slips, index = divmod(part, len(joint.pieces))
        jsi = areas[start:end] / (covered[index] + NOTHING)
        worst = int(jsi.argmax())
        row, position = divmod(start * len(positions) + worst, len(positions))
        resistance, A, combination = (
            resistances.item(row, position),
            covered.item(index, position),
            pulls.combinations[row],
        )
        values: dict[str, Value] = {
            "position": position_name(position, demands.shape.tolerances),
            "A": A,
            "theta": pulls.theta.item(row),
            "rho": rho.item(row, position),
            "n_s" if slips else "n_u": resistance / pulls.factor.item(row),
            "N_rs" if slips else "N_r": resistance,
            "K_SF": factors.K_SF,
        }
        capacity, grip = 2 * resistance * A, demands.grips[index]
        if not slips:
            values |= {"K_D": uls.K_D.item(uls.ids.index(combination)), "K_T": factors.K_T, "K_F": factors.K_F}
            capacity *= grip.jsi_limit
            values |= {"J_H": grip.J_H, "JSI": jsi.item(worst), "JSI_max": grip.jsi_limit}
        rule, demand = rules.SLIP if slips else rules.GRIP, round(pulls.sizes.item(row), 6)
        check = Check(rule, joint.id, joint.pieces[index].id, demand, capacity, combination, values)
        found.append((check, (pulls.forces.item(row, 0), pulls.forces.item(row, 1))))
    return found


def _bites(demands: Demands, index: int, measured: list[float]) -> list[Check]:
    joint = demands.shape.joint
    checks = [
        Check(need.rule, joint.id, joint.pieces[index].id, need.least, bite, need.combination, need.values)
        for need, bite in zip(demands.bites[index].needs, measured, strict=True)
    ]
    return list({check.rule: check for check in sorted(checks, key=lambda check: check.ratio)}.values())


def _steel(demands: Demands, positions: Placements) -> list[Check]:
    steel, joint = demands.steel, demands.shape.joint
    lengths = steel.lengths(positions)
    capacity, (angles, which) = steel.capacity(positions, lengths), positions.slots
    ratios = steel.demand[:, None] / (capacity + NOTHING)
    worst_row = {steel.groups[row]: row for row in np.argsort(ratios.max(axis=1, initial=0), kind="stable").tolist()}
    groups = list(dict.fromkeys(steel.groups))
    rows = np.array([worst_row[group] for group in groups], dtype=np.intp)
    places = ratios[rows].argmax(axis=1)
    steels = np.array([steel.in_shear[rows], steel.in_tension[rows]]) * lengths.T[places]
    forces = (steels * steel.per_mm(angles).transpose(0, 2, 1)[:, which[places]]).sum(axis=2)
    checks = []
    for group, row, position, (in_shear, in_tension), (sheared, stretched) in zip(
        groups, rows.tolist(), places.tolist(), steels.sum(axis=2).T.tolist(), forces.T.tolist(), strict=True
    ):
        rule = rules.STEEL_BOTH
        if group is CENTRE_LINE:
            rule = rules.SHEAR_STEEL
        elif min(sheared, stretched) <= 0.02 * (sheared + stretched):
            rule = rules.STEEL_TENSION if stretched > sheared else rules.STEEL_SHEAR
        values: dict[str, Value] = {
            "position": position_name(position, demands.shape.tolerances),
            "ΣL": in_shear + in_tension,
        }
        values |= {"from V_r": sheared, "from T_r": stretched, "K_F": steel.K_F}
        # Each line has its own angle to the slots, so these are means by length.
        for name, force, length in (("v_p", sheared, in_shear), ("t_p", stretched, in_tension)):
            values |= {name: force / (2 * 0.6 * steel.K_F * length)} if length > 1e-6 else {}
        part = "+".join(joint.pieces[index].id for index in group or [-1])
        demand = float(steel.demand[row])
        checks.append(
            Check(rule, joint.id, part, demand, float(capacity[row, position]), steel.combinations[row], values)
        )
    return checks
