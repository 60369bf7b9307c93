"""Loads, combinations and deflections, in the result format."""

from dataclasses import asdict

import numpy as np

from ..loads.area import area_loads
from ..loads.carried import extent_of
from ..members.hangers import hangers_of
from ..standards import tpic2019
from ..trial import Trial
from ..truss import Truss
from .plain import Json, plain
from .vibration import vibration_entry


def basis_entries(truss: Truss) -> Json:
    spec, outline = truss.spec, truss.outline
    return {
        "codes": tpic2019.CODES.replace("NBC 2020 Part 9", "Loads as given") if spec.loads.given else tpic2019.CODES,
        "loads": {name: plain(value) for name, value in asdict(area_loads(spec, outline)).items()},
        "line_loads": [
            load.model_dump(by_alias=True) | dict(zip(("from", "to"), extent_of(load, outline), strict=True))
            for load in spec.line_loads
        ],
    }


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
