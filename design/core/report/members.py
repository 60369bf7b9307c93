"""Members, bearings and checks, in the result format."""

import math
from dataclasses import asdict

from ..checks import UNBOUNDED, Check, Value
from ..conditions import modified_formula_bars
from ..members.bearings import BearingDesign
from ..members.fastening import Fastening
from ..members.strength import MemberDesign, restraint_spacing
from ..members.top_bearings import top_bearing
from ..standards.tpic2019 import girders, t_braces
from ..trial import Trial
from ..truss import Truss
from .plain import Json


def basis_entries(truss: Truss) -> Json:
    conditions, lumber = truss.conditions, {piece.lumber.name: piece.lumber for piece in truss.frame.pieces}
    return {
        "factors": {
            "K_H": conditions.K_H,
            "K_T": conditions.K_T,
            "K_F": conditions.K_F,
            "K_SF": truss.plate_factors.K_SF,
            "K_S": {strength: conditions.K_S(strength) for strength in ("b", "v", "c", "cp", "t", "E")},
        },
        "bracing": {role: restraint_spacing(truss, role) for role in ("top", "bottom")},
        "modified_formula_bars": modified_formula_bars(truss.spec, truss.frame, truss.plies),
        "lumber": {name: asdict(each) for name, each in lumber.items()},
    }


def entries(trial: Trial) -> Json:
    return {
        "members": [_member(trial.truss, member) for member in trial.members],
        "fastening": trial.fastening and _fastening(trial.truss, trial.fastening),
        "checks": [_check(check) for check in trial.checks],
    }


def bearing_entry(truss: Truss, bearing: BearingDesign) -> Json:
    return {
        "node": truss.analogue.model.nodes[bearing.node].id,
        "joint": bearing.joint and bearing.joint.id,
        "required_width": bearing.required_width,
        "reaction": float(bearing.reactions.max()),
        "combination": truss.uls.ids[int(bearing.reactions.argmax())],
        "uplift": max(0.0, -float(bearing.reactions.min())),
        "reinforcement": "flush_plate" if bearing.flush else None,
        "top_chord": _top_chord(truss, bearing),
    }


def _top_chord(truss: Truss, bearing: BearingDesign) -> Json | None:
    found = top_bearing(truss, bearing.bearing)
    if not (found and found.limits and found.gap is not None):
        return None
    table = "E.2" if truss.outline.on_flat else "E.1"
    return {"detail": ", ".join(found.limits.details), "table": table, "gap": found.gap, "max_gap": found.limits.A}


def _fastening(truss: Truss, fastening: Fastening) -> Json:
    nails, through = truss.spec.fastening.nails, fastening.through
    return {
        "nails": nails,
        "nail_length": girders.NAIL_LENGTH,
        "nail_diameter": girders.NAIL_DIAMETER[nails],
        "one_sided": fastening.one_sided,
        "alternate_faces": fastening.alternate_faces,
        "offset_rows": truss.plies > 2,
        "nailing": [
            {"role": each.pieces[0].role, "pieces": [piece.id for piece in each.pieces]}
            | each.nailing._asdict()
            | dict(zip(("from", "to"), each.between or (None, None), strict=True))
            for each in fastening.stretches
        ],
        "through": through and through._asdict(),
    }


def _member(truss: Truss, design: MemberDesign) -> Json:
    member, model = design.member, truss.analogue.model
    t_brace = {"lumber": t_braces.BRACE, "length": member.piece.length, "nail_spacing": t_braces.NAIL_SPACING}
    return {
        "id": member.id,
        "role": member.piece.role,
        "pieces": [piece.id for piece in member.pieces],
        "elements": [model.elements[index].id for index in member.elements],
        "nodes": [model.nodes[index].id for index in member.nodes],
        "length": member.length,
        "tension": design.tension,
        "compression": design.compression,
        "moment": design.moment,
        "csi": design.csi,
        "ratio": max(check.ratio for check in design.checks),
        "braces": design.braces,
        "brace_force": design.brace_force,
        "t_brace": t_brace if design.t_brace else None,
    }


def _finite(value: Value) -> Value:
    if type(value) is float:
        return value if math.isfinite(value) else UNBOUNDED
    return value if isinstance(value, str | bool) else _finite(float(value))


def _check(check: Check) -> Json:
    return {
        "subject": check.subject,
        "part": check.part,
        "name": check.rule.name,
        "clause": check.rule.clause,
        "combination": check.combination,
        "demand": _finite(check.demand),
        "capacity": _finite(check.capacity),
        "unit": check.rule.unit,
        "ratio": float(check.ratio),
        "passes": bool(check.passes),
        "formula": check.rule.formula,
        "values": {name: _finite(value) for name, value in check.values.items()},
    }
