"""What a tablet needs to draw one truss and judge readings of it with no server."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from typing import Any

import numpy as np
from pydantic import BaseModel

from design.core.as_built import StoredJoint, least_as_built
from design.core.joints.bites import Bites
from design.core.joints.clipping import Lines, Region
from design.core.joints.demands import Demands
from design.core.joints.grip import Pulls
from design.core.lumber import DEPTHS, GRADES, Lumber, lumber_of
from design.core.standards import o86
from design.core.standards.tpic2019 import joints as tpic
from design.core.units import INCH

from ..rules import limits
from ..rules.dimensions import specified_dimensions
from ..rules.materials import lumber_findings
from ..rules.readings import Json, Piece, Readings, parse_readings


def truss_pack(result: Json) -> dict[str, Any]:
    series, tolerances = result["basis"]["plate"], result["basis"]["tolerances"]
    return {
        "pieces": [{key: piece[key] for key in ("id", "lumber", "outline", "grain")} for piece in result["pieces"]],
        "joints": [_joint(StoredJoint(result, entry["id"])) for entry in result["joints"]],
        "series": {key: series[key] for key in ("name", "gauge", "teeth_per_mm2", "sizes")},
        "dimensions": [
            {"name": name, "specified": specified, "limit": limits.dimension_limit(name, specified)._asdict()}
            for name, specified in specified_dimensions(result).items()
        ],
        "limits": {
            "shift": limits.shift_limit(tolerances["shift"])._asdict(),
            "turn": tolerances["turn"],
            "web_gap": limits.gap_limit(butts_in_compression=False)._asdict(),
            "embedment": [
                {"from": gauge._asdict(), "share": limits.embedded_share(limits.Measured(gauge.mm, in_inches=False))}
                for gauge in (limits.THIRTY_SECOND, limits.SIXTEENTH)
            ],
            "far_turn": limits.FAR_TURN,
            "most_teeth": {"share": limits.most_teeth(1) - limits.most_teeth(0), "extra": limits.most_teeth(0)},
            "face_share": limits.LEAST_FACE_SHARE,
            "old_holes": tpic.OLD_HOLES,
            "moisture": limits.DRY_LUMBER if any(lumber_findings(result, Readings(moisture=100))) else None,
        },
        "lumber": {
            "species": list(o86.RELATIVE_DENSITY),
            "grades": {f"2x{size}": [each.grade for each in _stamps(size) if each.species == "SPF"] for size in DEPTHS},
            "shortfalls": {
                name: _shortfalls(result, piece)
                for name, piece in {each["lumber"]: each for each in result["pieces"]}.items()
            },
        },
    }


def plain_readings(readings: Json, result: Json) -> Any:
    """Stored readings, however they were spelt, in the few forms that the tablet writes."""
    return _plain(parse_readings(readings, result))


def _plain(value: Any, key: str = "") -> Any:
    if isinstance(value, BaseModel):
        return {name: _plain(getattr(value, name), name) for name in sorted(value.model_fields_set)}
    if isinstance(value, limits.Measured):
        return f"{round(value.mm / INCH, 8):.8f} in" if value.in_inches else value.mm
    if isinstance(value, Lumber):
        return value.name
    if isinstance(value, dict):
        return {name: _plain(each) for name, each in value.items()}
    if key == "size":
        return "x".join(f"{side / INCH:g}" for side in value)
    return [_plain(each) for each in value] if isinstance(value, tuple) else value


def _stamps(nominal: int) -> Iterator[Lumber]:
    for species, grade in product(o86.RELATIVE_DENSITY, GRADES):
        with suppress(ValueError):  # not every grade is made in every size
            yield lumber_of(nominal, species, grade)


def _shortfalls(result: Json, piece: Json) -> dict[str, str]:
    """For every stamp of this piece's size, why it would not do; empty if it would."""
    reasons = {}
    for stamp in _stamps(result["basis"]["lumber"][piece["lumber"]]["nominal"]):
        found = lumber_findings(result, Readings(pieces={piece["id"]: Piece.model_construct(lumber=stamp)}))
        reasons[stamp.name] = next((finding.text.partition(": ")[2] for finding in found), "")
    return reasons


def _joint(joint: StoredJoint) -> dict[str, Any]:
    entry, demands = joint.entry, joint.demands
    return {
        **{key: entry[key] for key in ("id", "kind", "plate")},
        "jsi": max(entry["grip_jsi"], entry["metal_jsi"]),
        "gap_limit": limits.gap_limit(entry["butts_in_compression"])._asdict(),
        "separate_web_gap": entry["butts_in_compression"] and bool(demands.shape.joint.webs),
        "old_plates": entry.get("old_plates", []),
        "contacts": [
            {
                "piece": contact["piece"],
                "required": contact["teeth_required"],
                "effective": region.polygons,
                "sides": _sides(region),
                "ultimate": _pulls(grip.ultimate),
                "slip": _pulls(grip.slip),
                "bites": _bites(bites),
            }
            for contact, region, grip, bites in zip(
                entry["contacts"], demands.shape.effective, demands.grips, demands.bites, strict=True
            )
        ],
        "steel": _steel(demands),
        "splice": _splice(demands),
    }


def _lines(lines: Lines) -> list[list[float]]:
    """Each one's start and run."""
    return list(np.hstack([lines.starts, lines.runs]).tolist())


def _sides(region: Region) -> list[dict[str, Any]]:
    """A side of the wood weighs 1; a side of a patch of old holes takes its lost share back."""
    return [
        {"line": line, "weight": weight}
        for line, weight in zip(_lines(region.sides), region.weights.tolist(), strict=True)
    ]


def _bites(bites: Bites) -> dict[str, Any]:
    return {
        "wood": _lines(bites.wood.sides),
        "line": bites.line and _lines(bites.line)[0],
        "edge": bites.edge,
        "needs": [
            {
                "clause": need.rule.clause,
                "direction": need.direction,
                "on_line": need.on_line,
                "designed": need.least,
                "least": least,
            }
            for need in bites.needs
            if (least := least_as_built(need))
        ],
    }


def _pulls(pulls: Pulls) -> list[dict[str, float]]:
    """Each force, with the pair of plates' resistance to it along the slots and across them."""
    along, across = (2 * tpic.lateral(pulls.values, pulls.theta, np.array(rho)) * pulls.factor for rho in (0, 90))
    rows = np.column_stack([np.hypot(*pulls.forces.T), pulls.direction, along, across])
    return [dict(zip(("force", "direction", "along", "across"), row, strict=True)) for row in rows.tolist()]


def _steel(demands: Demands) -> dict[str, Any]:
    steel, series = demands.steel, demands.series
    # The resistances are straight lines between the listed angles, and V_r is the lower of two such.
    factor = 2 * float(tpic.T_r(series, np.array(0), steel.K_F)) / series.tension[0]
    return {
        "lines": _lines(steel.lines),
        "directions": steel.directions.tolist(),
        "at_heel": steel.at_heel,
        "shear": [(angle, factor * value) for angle, value in series.shear],
        "tension": [(angle, factor * value) for angle, value in zip((0, 90), series.tension, strict=True)],
        "partings": [
            {"demand": demand, "in_shear": shear.tolist(), "in_tension": tension.tolist()}
            for demand, shear, tension in zip(steel.demand.tolist(), steel.in_shear, steel.in_tension, strict=True)
        ],
    }


def _splice(demands: Demands) -> dict[str, Any] | None:
    if not (splice := demands.splice):
        return None
    at_edge, at_1_mm = tpic.blocked_K(np.array([0.0, 1.0]), splice.d).tolist()
    return {
        "tension": float(splice.tension.max()),
        "lines": _lines(splice.lines),
        "grain": splice.grain,
        "reach": tpic.UNBLOCKED_EXTENSION,
        # 7.5.8.2(2)'s K falls by the same ratio with each mm.
        "blocked": {"reach": tpic.BLOCKED_EXTENSION, "K": at_edge, "fall": at_1_mm / at_edge}
        if splice.blocked
        else None,
    }
