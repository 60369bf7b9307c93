"""One joint's polygons, forces and resistances, from which the tablet works out its strength as built."""

from typing import Any

import numpy as np

from design.core.as_built import StoredJoint, least_as_built
from design.core.joints.bites import Bites
from design.core.joints.clipping import Lines, Region
from design.core.joints.demands import Demands
from design.core.joints.grip import Grip, Pulls, Twists
from design.core.joints.moment import CentredMomentSteel, MomentSteel
from design.core.quality import counted_joints
from design.core.standards.edition import Edition
from design.core.standards.tpic2019 import joints as tpic

from ..rules import limits
from ..rules.blocks import blocks_at
from ..rules.joints import needs_move
from ..words import joint_name


def joint_pack(joint: StoredJoint) -> dict[str, Any]:
    entry, demands = joint.entry, joint.demands
    tolerances = demands.shape.tolerances
    return {
        **{key: entry[key] for key in ("id", "kind", "chord", "plate")},
        "name": joint_name(joint.result, entry),
        "blocks": blocks_at(joint.result, entry),
        "wide_face": entry["face"] == "wide",
        "jsi": max(entry["grip_jsi"], entry["metal_jsi"]),
        "tooth_count": entry["id"] in counted_joints(joint.result),
        "shift": limits.shift_limit(tolerances.shift)._asdict(),
        "turn": tolerances.turn,
        "far_turn": limits.far_turn(tolerances.turn),
        "needs_move": needs_move(joint),
        "gap_limit": limits.gap_limit(entry["butts_in_compression"])._asdict(),
        "separate_web_gap": entry["butts_in_compression"] and bool(demands.shape.joint.webs),
        "old_plates": entry.get("old_plates", []),
        "contacts": [
            {
                "piece": contact["piece"],
                "outline": contact.get("outline"),
                "required": contact["teeth_required"],
                "effective": region.polygons,
                "sides": _sides(region),
                "bites": _bites(bites, tolerances.shift, demands.setting.edition),
                **_grip(grip),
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
        for line, weight in zip(_lines(Lines(region.sides)), region.weights, strict=True)
    ]


def _bites(bites: Bites, shift: float, edition: Edition) -> dict[str, Any]:
    return {
        "wood": _lines(Lines(bites.wood.sides)),
        "edge": bites.edge,
        "needs": [
            {
                "clause": edition.cited(need.rule).clause,
                "direction": need.direction,
                "line": need.line and _lines(Lines([need.line]))[0],
                "designed": need.least,
                "least": least,
            }
            for need in bites.needs
            if (least := least_as_built(need, shift))
        ],
    }


def _grip(grip: Grip) -> dict[str, Any]:
    moment, shear = grip.moment, grip.shear
    return {
        "ultimate": _pulls(grip.ultimate),
        "slip": _pulls(grip.slip),
        "moment": moment
        and {"grain": moment.grain, "ultimate": _twists(moment.ultimate), "slip": _twists(moment.slip)},
        "shear": shear and {"pulls": _pulls(shear.pulls), "halves": [_sides(half) for half in shear.halves]},
    }


def _twists(twists: Twists) -> list[dict[str, float]]:
    rows = zip(_pulls(twists.pulls), twists.moments.tolist(), (2 * twists.weakest).tolist(), strict=True)
    return [pull | {"moment": moment, "weakest": weakest} for pull, moment, weakest in rows]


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
        "caps": steel.caps.tolist(),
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
        "blocking_may_hurt": not splice.blocking_never_hurts,
        "moment": splice.moment
        and _moment(splice.moment) | {"t_p": [*zip((0, 90), splice.series.tension, strict=True)]},
    }


def _moment(moment: MomentSteel | CentredMomentSteel) -> dict[str, Any]:
    columns = {"M_f": moment.M_f, "T_f": moment.T_f}
    if isinstance(moment, CentredMomentSteel):
        columns, shape = columns | {"C": moment.C}, {"b": moment.b, "d": moment.d, "centred": True}
    else:
        section = moment.section
        columns |= {"F_c": section.F_c, "C_m": moment.C_m, "P_r": moment.P_r}
        shape = {"b": section.b, "d": section.d, "yield_ratio": section.yield_ratio, "K_F": section.K_F}
    rows = np.hstack(np.broadcast_arrays(*columns.values())).tolist()
    return {
        "section": shape,
        "depth": moment.depth,
        "combinations": [dict(zip(columns, row, strict=True)) for row in rows],
    }
