"""Loads, combinations and deflections, in the result format."""

import numpy as np

from ..members.hangers import hangers_of
from ..trial import Trial
from ..truss import Truss
from .plain import Json
from .vibration import vibration_entry


def entries(trial: Trial) -> Json:
    truss = trial.truss
    return {
        "load_cases": [_load_case(truss, index) for index in range(len(truss.cases))],
        "combinations": [
            {"id": each.id, "name": each.name, "state": each.state, "factors": dict(each.factors), "KD": each.K_D}
            for each in (*truss.uls.combinations, *truss.sls.combinations)
        ],
        "deflection": _deflection(trial),
        "vibration": trial.deflections.vibration and vibration_entry(trial.deflections.vibration),
        "hangers": [
            {"load": load, "chord": chord, "from": start, "to": end, "force": force, "bite": bite}
            for load, chord, start, end, force, bite in hangers_of(truss)
        ],
    }


def _load_case(truss: Truss, index: int) -> Json:
    case, loading, solution, model = truss.cases[index], truss.loadings[index], truss.solution, truss.analogue.model
    names, reactions = [node.id for node in model.nodes], solution.reactions[index].tolist()
    return {
        "id": case.id,
        "kind": case.kind,
        "name": case.name,
        "special": "concentrated" if case.special == "roof_concentrated" else case.special,
        "workings": [working._asdict() for working in case.explain()],
        "shown": _shown(truss, index),
        "element_loads": [
            {"element": model.elements[load.element].id, "from": load.start, "to": load.end}
            | {"wx": [load.wx, load.at_end[0]], "wy": [load.wy, load.at_end[1]]}
            for load in loading.element_loads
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


def _shown(truss: Truss, index: int) -> Json:
    """The loads as they lie on the truss, before they are shared among its elements."""
    case = truss.cases[index]
    return {
        "lines": [
            {"chord": line.chord, "from": line.start, "to": line.end}
            | {"w": [line.w, line.at(line.end)], "direction": line.direction}
            for line in case.lines
        ],
        "pushes": [push._asdict() for push in case.pushes],
        "points": [
            {"chord": load.chord, "at": load.at, "force": force}
            for load, force in zip(truss.spec.point_loads, case.points, strict=True)
            if force
        ],
        "thrust": {"bearing": f"R{len(truss.frame.bearings)}", "force": -case.sideways} if case.held_last else None,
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
