"""A joint's entry in the result, and the joint rebuilt from it with no new analysis."""

import json
import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..catalogue import PlateSeries
from ..framing.chords import stored_chords
from ..framing.frame import Joint, Piece
from ..framing.stations import Station
from ..geometry import Point, dot, left_of, minus
from ..loads.combinations import Combination, LimitState
from ..lumber import Lumber
from ..standards.tpic2019 import joints as tpic
from ..standards.tpic2019.members import Conditions
from ..units import INCH
from .demands import Demands, demands_of
from .forces import JointForces
from .plating import Plating
from .records import PlatedJoint
from .setting import Setting

Json = Mapping[str, Any]


def basis_entries(plating: Plating) -> dict[str, Any]:
    return {
        "tolerances": {"shift": tpic.SHIFT, "turn": tpic.TURN, "jsi_limit": tpic.JSI_LIMIT},
        "plate": json.loads(json.dumps(vars(plating.series))),
    }


def joint_entry(plated: PlatedJoint, at: Point) -> dict[str, Any]:
    shape, plate, forces, station = plated.shape, plated.plate, plated.demands.forces, plated.joint.station
    x, y, angle, width, length = (float(each[0]) for each in (plate.x, plate.y, plate.angle, plate.width, plate.length))
    slots, offset = (math.cos(math.radians(angle)), math.sin(math.radians(angle))), minus((x, y), shape.datum)
    splice = plated.demands.splice
    return {
        "id": plated.joint.id,
        "kind": station.kind,
        "chord": station.role,
        "at": list(at),
        "butts_in_compression": station.kind == "pitch_break" or bool(splice and splice.compressed),
        "grip_jsi": plated.grip_jsi,
        "metal_jsi": plated.metal_jsi,
        "plate": {
            "series": plated.demands.series.name,
            "size": f"{width / INCH:g}x{length / INCH:g}",
            "width": width,
            "length": length,
            "centre": [x, y],
            "angle": angle + 0,
            "datum": list(shape.datum),
            "datum_name": shape.datum_name,
            "offset": [round(dot(offset, way), 4) + 0 for way in (slots, left_of(slots))],
        },
        "contacts": [
            {
                "piece": contact.piece.id,
                "area": contact.area,
                "force": list(contact.force),
                "combination": contact.combination,
                "grip_jsi": contact.grip_jsi,
                "teeth_required": contact.teeth_required,
                "teeth_provided": contact.teeth_provided,
                "effective": [[list(point) for point in polygon] for polygon in contact.effective],
            }
            for contact in plated.contacts
        ],
        "recheck": {
            "edge_point": list(station.at),
            "vertex": station.vertex,
            "forces": forces.own.tolist(),
            "outside": None if forces.outside is None else forces.outside.tolist(),
            "factor": forces.factor,
        },
    }


def stored_demands(result: Json, entry: Json) -> Demands:
    lumber = {
        name: Lumber(**{k: v for k, v in values.items() if k != "b"})
        for name, values in result["basis"]["lumber"].items()
    }
    pieces = {
        each["id"]: Piece(
            each["id"], each["role"], lumber[each["lumber"]], _frozen(each["outline"]), _frozen(each["grain"])
        )
        for each in result["pieces"]
    }
    held, recheck = [pieces[contact["piece"]] for contact in entry["contacts"]], entry["recheck"]
    webs, at = tuple(piece for piece in held if piece.role == "web"), _frozen(recheck["edge_point"])
    station = Station(entry["chord"], entry["kind"], at, at[0], at[0], tuple(range(len(webs))), recheck["vertex"])
    joint = Joint(entry["id"], station, tuple(piece for piece in held if piece.role != "web"), webs)
    outside = None if recheck["outside"] is None else np.array(recheck["outside"], dtype=float)
    forces = JointForces(np.array(recheck["forces"], dtype=float), outside, recheck["factor"])
    return demands_of(_setting(result, lumber), joint, forces)


def _setting(result: Json, lumber: Mapping[str, Lumber]) -> Setting:
    truss, factors = result["input"], result["basis"]["factors"]
    cases = tuple(case["id"] for case in result["load_cases"])
    every = [Combination(each["id"], each["state"], each["factors"], each["KD"]) for each in result["combinations"]]
    uls, sls = (LimitState(tuple(each for each in every if each.state == state), cases) for state in ("uls", "sls"))
    return Setting(
        stored_chords(result, lumber),
        uls,
        sls,
        Conditions(factors["K_H"], factors["K_T"], factors["K_F"], truss["service"] == "wet", truss["green_lumber"]),
        PlateSeries(**{name: _frozen(value) for name, value in result["basis"]["plate"].items()}),
        gross=truss["plate_method"] == "gross",
    )


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value
