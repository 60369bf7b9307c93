"""The context for templates/design/_result.html, the body of the result page."""

import math
import re
from typing import Any

from . import figures, parts, statements, tables
from .canvas import Data
from .figures import Units
from .joint_picture import joint_picture
from .stress_map import stress_map
from .tables import Row
from .workings import check_rows

FAILURES_IN_VIEW = 4


def result_context(result: Data, *, imperial: bool = False) -> dict[str, Any]:
    units = Units(imperial)
    picture, combinations = stress_map(result, units), tables.combination_names(result)
    errors = [_error(result, message) for message in result["messages"] if message["level"] == "error"]

    def checks_of(subject: str) -> list[Row]:
        return check_rows(result, (check for check in result["checks"] if check["subject"] == subject))

    members = [
        row | {"length": units.length_in_words(member["length"]), "checks": _member_checks(result, member)}
        for member, row in zip(result["members"], tables.member_rows(result, units), strict=True)
    ]
    joints: list[Row] = [
        row | {"picture": joint_picture(result, joint), "contacts": _contacts(result, joint, units)}
        for joint, row in zip(result["joints"], tables.joint_rows(result, units), strict=True)
    ]
    # One key, so that nothing clashes with the page around it.
    explorer = {
        "units": units,
        "errors": errors[:FAILURES_IN_VIEW],
        "more_errors": errors[FAILURES_IN_VIEW:],
        "remedies": [message["text"] for message in statements.remedies(result)],
        "advice": statements.advice(result),
        "sample_plates": not result["basis"]["plate"]["confirmed"],
        "picture": picture.svg,
        "magnified": picture.magnified,
        "deflected_under": combinations[result["deflection"]["combination"]],
        "braced": bool(parts.brace_points(result)),
        "codes": result["basis"]["codes"],
        "jsi_limit": figures.fixed(result["basis"]["tolerances"]["jsi_limit"], 2),
        "loads": tables.area_loads(result, units),
        "patterns": [{"id": case["id"], "name": case["name"]} for case in statements.pattern_cases(result)],
        "lumber": tables.lumber_rows(result),
        "deflections": tables.deflection_rows(result, units),
        "truss_checks": checks_of("truss"),
        "load_kinds": tables.load_kinds(result),
        "members": members,
        "joints": [row | {"checks": checks_of(row["id"])} for row in joints],
        "bearings": [row | {"checks": checks_of(row["id"])} for row in tables.bearing_rows(result, units)],
    }
    return {"explorer": explorer}


def _member_checks(result: Data, member: Data) -> list[Row]:
    return [row | {"part": ""} for row in check_rows(result, tables.member_checks(result, member))]


def _error(result: Data, message: Data) -> Row:
    """With the member, joint or bearing that it opens by naming, if any."""
    named = re.findall(r"[\w-]+", message["text"].partition(":")[0])[:2]
    known = {each["id"] for kind in ("members", "joints", "bearings") for each in result[kind]}
    of_piece = (member["id"] for member in result["members"] if named and named[0] in member["pieces"])
    subject = next((name for name in named if name in known), next(of_piece, ""))
    return {"text": statements.with_subscripts(message["text"]), "clause": message["clause"], "subject": subject}


def _contacts(result: Data, joint: Data, units: Units) -> list[Row]:
    limit = result["basis"]["tolerances"]["jsi_limit"]
    return [
        {
            "piece": contact["piece"],
            "force": units.force(math.hypot(*contact["force"])),
            "required": str(contact["teeth_required"]),
            "provided": str(contact["teeth_provided"]),
            "grip": figures.ratio(contact["grip_jsi"], limit),
            "passes": not figures.exceeds(contact["grip_jsi"], limit),
        }
        for contact in joint["contacts"]
    ]
