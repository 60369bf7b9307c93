"""A joint's entry in the result, and the joint rebuilt from it with no new analysis."""

import math
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from typing import Any

import numpy as np

from ..catalogue import PlateSeries
from ..framing.frame import Joint, Piece
from ..framing.stations import Station
from ..geometry import Point, dot, left_of, minus
from ..loads.combinations import Combination, LimitState
from ..lumber import Lumber
from ..shapes.edges import without_seats
from ..shapes.outline import Outline
from ..standards.edition import PlateFactors
from ..standards.editions import edition_of
from ..standards.tpic2019 import joints as tpic
from ..standards.tpic2019.members import Conditions
from ..units import INCH
from . import rules
from .demands import Demands, demands_of
from .duty import Bite, Duty, JointForces, NetShear, SpliceMoment
from .pinned import pinned_parts
from .plating import Plating
from .records import PlatedJoint
from .setting import Setting

Json = Mapping[str, Any]
_COVER_RULES = {rule.clause: rule for rule in (rules.FLUSH, rules.TOP_BEARING)}


def basis_entries(plating: Plating) -> dict[str, Any]:
    tolerances = tpic.tolerances(plating.truss.outline.on_flat, plating.truss.conditions.long_span)
    edition, factors = plating.placing.setting.edition, plating.placing.setting.factors
    standard = {"key": edition.key, "name": edition.name, "dry_limit": edition.dry_limit, **factors._asdict()}
    return {"tolerances": tolerances._asdict(), "plate": _plain(plating.series), "joint_standard": standard}


def joint_entries(plating: Plating) -> list[dict[str, Any]]:
    """A joint that is in the model is at its node."""
    nodes = dict(plating.truss.analogue.model.nodes)
    return [joint_entry(each, nodes.get(each.joint.id, each.demands.duty.joint.station.at)) for each in plating.joints]


def joint_entry(plated: PlatedJoint, at: Point) -> dict[str, Any]:
    shape, plate, duty, station = plated.shape, plated.plate, plated.demands.duty, plated.joint.station
    x, y, angle, width, length = (float(each[0]) for each in (plate.x, plate.y, plate.angle, plate.width, plate.length))
    slots, offset = (math.cos(math.radians(angle)), math.sin(math.radians(angle))), minus((x, y), shape.datum)
    splice = plated.demands.splice
    return {
        "id": plated.joint.id,
        "kind": station.kind,
        "chord": station.role,
        "at": list(at),
        "moment": station.moment,
        "blocked": bool(splice and splice.blocked),
        "face": "wide" if shape.wide else "edge",
        "shear_plate": duty.shear is not None,
        "shared_with": duty.shared_with,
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
        }
        | ({"pinned": pinned} if (pinned := pinned_parts(plated.demands)) else {}),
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
            | ({"outline": _plain(contact.piece.outline)} if shape.wide else {})
            for contact in plated.contacts
        ],
        "recheck": _recheck(plated.demands),
    }


def _recheck(demands: Demands) -> dict[str, Any]:
    duty = demands.duty
    return {
        "station": _plain(duty.joint.station),
        "chords": [piece.id for piece in duty.joint.chords],
        "conditions": _plain(demands.setting.conditions),
        "forces": _plain(duty.forces),
        "covers": [
            {"piece": index, "clause": bite.rule.clause, "bite": _plain((bite.direction, bite.least, bite.line))}
            | {"values": dict(bite.values)}
            for index, bite in duty.covers
        ],
        "moment": _plain(duty.moment),
        "shear": _plain(duty.shear),
    }


def stored_demands(result: Json, entry: Json) -> Demands:
    recheck, names = entry["recheck"], [contact["piece"] for contact in entry["contacts"]]
    pieces = {each["id"]: _piece(result, each) for each in result["pieces"] if each["id"] in names}
    station = Station(**{name: _frozen(value) for name, value in recheck["station"].items()})
    chords, webs = recheck["chords"], [name for name in names if name not in recheck["chords"]]
    joint = Joint(entry["id"], station, tuple(map(pieces.__getitem__, chords)), tuple(map(pieces.__getitem__, webs)))
    covers = tuple((each["piece"], _cover(each)) for each in recheck["covers"])
    moment, shear = recheck["moment"], recheck["shear"]
    duty = Duty(
        joint,
        JointForces(**_with_arrays(recheck["forces"])),
        covers,
        moment and SpliceMoment(**_with_arrays(moment)),
        shear and NetShear(np.array(shear["V_fNet"], dtype=float), _frozen(shear["line"])),
        entry["shared_with"],
    )
    return demands_of(_setting(result, Conditions(**recheck["conditions"])), duty)


def _cover(entry: Json) -> Bite:
    direction, least, line = _frozen(entry["bite"])
    return Bite(_COVER_RULES[entry["clause"]], direction, least, line, values=entry["values"])


def _piece(result: Json, entry: Json) -> Piece:
    lumber = Lumber(**result["basis"]["lumber"][entry["lumber"]])
    return Piece(entry["id"], entry["role"], lumber, _frozen(entry["outline"]), _frozen(entry["grain"]))


def _setting(result: Json, conditions: Conditions) -> Setting:
    top, underside, overhang = (_frozen(result["outline"][key]) for key in ("top", "bottom", "overhang"))
    outline = Outline(top, without_seats(underside), overhang, seated=underside)
    cases = tuple(case["id"] for case in result["load_cases"])
    every = [Combination(each["id"], each["state"], each["factors"], each["KD"]) for each in result["combinations"]]
    uls, sls = (LimitState(tuple(each for each in every if each.state == state), cases) for state in ("uls", "sls"))
    series = PlateSeries(**{name: _frozen(value) for name, value in result["basis"]["plate"].items()})
    standard, gross = result["basis"].get("joint_standard"), result["input"]["plate_method"] == "gross"
    factors = PlateFactors(*map(standard.get, PlateFactors._fields)) if standard else tpic.factors(conditions)
    return Setting(outline, uls, sls, conditions, series, gross, edition_of(result), factors)


def _plain(value: Any) -> Any:
    if is_dataclass(value):
        return {each.name: _plain(getattr(value, each.name)) for each in fields(value)}
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    return [_plain(each) for each in value] if isinstance(value, tuple) else value


def _with_arrays(values: Json) -> dict[str, Any]:
    return {name: np.array(each, dtype=float) if isinstance(each, list) else each for name, each in values.items()}


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value
