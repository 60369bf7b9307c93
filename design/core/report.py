"""A design written out in the result format of docs/formats.md."""

import math
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from .checks import UNBOUNDED, Check, Message, Value
from .geometry import point_at
from .joints.stored import joint_entry
from .loads.cases import area_loads
from .members.bearings import BearingDesign
from .members.strength import MemberDesign, modified_formula_bars
from .standards import tpic2019
from .standards.tpic2019 import joints as tpic_joints
from .trial import Trial
from .truss import Truss
from .version import VERSION

FORMAT = 1
Json = dict[str, Any]


def geometry_of(truss: Truss) -> Json:
    outline = truss.outline
    return {
        "name": truss.spec.name,
        "outline": {
            "span": outline.span,
            "height": round(outline.height, 4),
            "top": _plain(outline.top),
            "bottom": _plain(outline.bottom),
            "overhang": list(outline.overhang),
            "heels": _plain(outline.heel_heights),
            "webs": truss.choice.webs if isinstance(truss.choice.webs, str) else None,
        },
        "pieces": [
            {
                "id": piece.id,
                "role": piece.role,
                "lumber": piece.lumber.name,
                "b": piece.lumber.b,
                "d": piece.lumber.d,
                "outline": _plain(piece.outline),
                "length": round(piece.length, 4),
                "grain": list(piece.grain),
            }
            for piece in truss.frame.pieces
        ],
        "bearings": [
            {"id": f"R{n}", "from": each.start, "width": each.width, "y": point_at(outline.bottom, each.centre)[1]}
            for n, each in enumerate(truss.frame.bearings, 1)
        ],
    }


def report_of(trial: Trial, status: str, messages: Sequence[Message]) -> Json:
    truss, plating = trial.truss, trial.plating
    geometry, places = geometry_of(truss), dict(truss.analogue.model.nodes)
    for entry, bearing in zip(geometry["bearings"], plating.bearings, strict=True):
        entry |= _bearing(truss, bearing)
    return {
        "format": FORMAT,
        "name": truss.spec.name,
        "software": f"Kingpost {VERSION}",
        "status": status,
        "plies": truss.plies,
        "messages": [message._asdict() for message in messages],
        "input": truss.spec.to_dict(),
        "basis": _basis(trial),
        **geometry,
        "model": _model(truss),
        "load_cases": [_load_case(truss, index) for index in range(len(truss.cases))],
        "combinations": [
            {"id": each.id, "name": each.name, "state": each.state, "factors": dict(each.factors), "KD": each.K_D}
            for each in (*truss.uls.combinations, *truss.sls.combinations)
        ],
        "members": [_member(truss, member) for member in trial.members],
        "deflection": _deflection(trial),
        "checks": [_check(check) for check in trial.checks],
        "joints": [joint_entry(joint, places[joint.joint.id]) for joint in plating.joints],
    }


def _plain(value: Any) -> Any:
    return [_plain(each) for each in value] if isinstance(value, tuple) else value


def _basis(trial: Trial) -> Json:
    truss, conditions = trial.truss, trial.truss.conditions
    lumber = {piece.lumber.name: piece.lumber for piece in truss.frame.pieces}
    return {
        "codes": tpic2019.CODES,
        "loads": {name: _plain(value) for name, value in asdict(area_loads(truss.spec, truss.outline)).items()},
        "factors": {
            "K_H": conditions.K_H,
            "K_T": conditions.K_T,
            "K_F": conditions.K_F,
            "K_SF": tpic_joints.K_SF(conditions),
            "K_S": {strength: conditions.K_S(strength) for strength in ("b", "v", "c", "cp", "t", "E")},
        },
        "bracing": {role: truss.brace_spacing(role) for role in ("top", "bottom")},
        "modified_formula_bars": modified_formula_bars(truss),
        "tolerances": {"shift": tpic_joints.SHIFT, "turn": tpic_joints.TURN, "jsi_limit": tpic_joints.JSI_LIMIT},
        "lumber": {name: asdict(each) for name, each in lumber.items()},
        "plate": {name: _plain(value) for name, value in vars(trial.plating.series).items()},
    }


def _model(truss: Truss) -> Json:
    model = truss.analogue.model
    names = [node.id for node in model.nodes]
    return {
        "nodes": [{"id": name, "x": x, "y": y} for name, (x, y) in model.nodes],
        "elements": [each._asdict() | {"i": names[each.i], "j": names[each.j]} for each in model.elements],
        "supports": [{"node": names[node], "fix": fix} for node, fix in model.supports],
    }


def _load_case(truss: Truss, index: int) -> Json:
    case, loading, solution, model = truss.cases[index], truss.loadings[index], truss.solution, truss.analogue.model
    names, reactions = [node.id for node in model.nodes], solution.reactions[index].tolist()
    return {
        "id": case.id,
        "kind": case.kind,
        "name": case.name,
        "element_loads": [
            {"element": model.elements[element].id, "from": start, "to": end, "wx": [wx, wx], "wy": [wy, wy]}
            for element, start, end, wx, wy in loading.element_loads
        ],
        "node_loads": [{"node": names[node], "fx": fx, "fy": fy} for node, fx, fy in loading.node_loads],
        "reactions": [
            {"node": names[node], "fx": reactions[node][0], "fy": reactions[node][1]} for node, _ in model.supports
        ],
        "displacements": dict(zip(names, solution.displacements[index].tolist(), strict=True)),
        "forces": {
            element.id: {"axial": [-ends[0], ends[3]], "shear": [ends[1], ends[4]], "moment": [ends[2], ends[5]]}
            for element, ends in zip(model.elements, solution.end_forces[index].tolist(), strict=True)
        },
    }


def _bearing(truss: Truss, bearing: BearingDesign) -> Json:
    by_kind: dict[str, list[float]] = {}
    for case, reaction in zip(truss.cases, truss.solution.reactions[:, bearing.node, 1].tolist(), strict=True):
        by_kind.setdefault(case.kind, []).append(reaction)
    return {
        "node": truss.analogue.model.nodes[bearing.node].id,
        "joint": bearing.joint and bearing.joint.id,
        "required_width": bearing.required_width,
        "reaction": float(bearing.reactions.max()),
        "combination": truss.uls.ids[int(bearing.reactions.argmax())],
        "uplift": max(0.0, -float(bearing.reactions.min())),
        "unfactored": {kind: [min(each), max(each)] for kind, each in by_kind.items()},
    }


def _member(truss: Truss, design: MemberDesign) -> Json:
    member, model = design.member, truss.analogue.model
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
    }


def _deflection(trial: Trial) -> Json:
    truss, deflections = trial.truss, trial.deflections
    service = truss.service
    worst = int(np.abs(service.uy).max(axis=(1, 2)).argmax())
    shapes = np.stack([service.ux[worst], service.uy[worst]], axis=-1)[:, ::2].round(3).tolist()
    return {
        "vertical": dict(zip(("total", "variable"), deflections.vertical, strict=True)),
        "horizontal": dict(zip(("total", "variable"), deflections.horizontal, strict=True)),
        "combination": truss.sls.ids[worst],
        "shape": {element.id: shape for element, shape in zip(truss.analogue.model.elements, shapes, strict=True)},
    }


def _finite(value: Value) -> Value:
    if isinstance(value, str | bool):
        return value
    return float(value) if math.isfinite(value) else UNBOUNDED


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
