"""The context for templates/design/_result.html, the body of the result page."""

import math
import re
from functools import partial
from typing import Any

from . import figures, load_statements, plies, restraints, statements, tables
from .added_loads import added_load_table
from .canvas import Data
from .cases.listing import case_groups, case_rows
from .figures import Units
from .framing_statements import framing_sentences
from .joint_picture import joint_picture
from .stress_map import stress_map
from .tables import Row
from .workings import check_rows

FAILURES_IN_VIEW = 4


def result_context(result: Data, *, imperial: bool = False) -> dict[str, Any]:
    units = Units(imperial)
    picture, combinations = stress_map(result, units), tables.combination_names(result)
    errors = [_error(result, message) for message in result["messages"] if message["level"] == "error"]

    # One key, so that nothing clashes with the page around it.
    explorer = {
        "units": units,
        "errors": errors[:FAILURES_IN_VIEW],
        "more_errors": errors[FAILURES_IN_VIEW:],
        "remedies": [message["text"] for message in statements.remedies(result)],
        "pinned": [choice for choice, pinned in _choices(result).items() if pinned],
        "searched": not all(_choices(result).values()),
        "advice": statements.advice(result),
        "framing": statements.by_topic(framing_sentences(result, units)),
        "sample_plates": not result["basis"]["plate"]["confirmed"],
        "picture": picture.svg,
        "magnified": picture.magnified,
        "deflected_under": combinations[result["deflection"]["combination"]],
        "braced": bool(restraints.brace_points(result)),
        "t_braced": bool(restraints.t_brace_points(result)),
        "purlins": bool(restraints.purlins(result)),
        "idle": any(piece["role"] in ("wedge", "block", "stud") for piece in result["pieces"]),
        "codes": result["basis"]["codes"],
        "loads": load_statements.area_loads(result, units),
        "two_dead_loads": len(set(result["basis"]["loads"]["top_dead"])) > 1,
        "added": added_load_table(result, units),
        "sideways": tables.has_horizontal_reactions(result),
        "basis": [
            (heading, statements.with_subscripts(text))
            for heading, text in statements.by_topic(statements.load_sentences(result, units))
        ],
        "plies": result["plies"],
        "nailing": plies.nailing_rows(result, units),
        "fastening": list(plies.sentences(result, units)) if result["fastening"] else [],
        "cost": _cost(result),
        "cited_cases": load_statements.cited_cases(result),
        "case_groups": case_groups(result),
        # Drawn only if the page has no `load_cases_url` to fetch them from.
        "cases": partial(case_rows, result, units),
        "lumber": tables.lumber_rows(result),
        "deflections": tables.deflection_rows(result, units),
        "truss_checks": check_rows(result, _other_checks(result)),
        "load_kinds": tables.load_kinds(result),
        "members": tables.member_rows(result, units),
        "joints": tables.joint_rows(result, units),
        "bearings": tables.bearing_rows(result, units),
        # Likewise with no `parts_url`. They are most of the page, and hidden at first.
        "parts": partial(part_panels, result, units),
    }
    return {"explorer": explorer}


def part_panels(result: Data, units: Units) -> dict[str, Any]:
    """Each member, joint and bearing with its checks, for templates/drawings/explorer/parts.html."""

    def with_checks(row: Row) -> Row:
        return row | {"checks": check_rows(result, (each for each in result["checks"] if each["subject"] == row["id"]))}

    members = [
        row | {"length": units.length_in_words(member["length"]), "checks": _member_checks(result, member)}
        for member, row in zip(result["members"], tables.member_rows(result, units), strict=True)
    ]
    joints = [
        with_checks(row) | {"picture": joint_picture(result, joint), "contacts": _contacts(result, joint, units)}
        for joint, row in zip(result["joints"], tables.joint_rows(result, units), strict=True)
    ]
    bearings = [with_checks(row) for row in tables.bearing_rows(result, units)]
    return {"units": units, "members": members, "joints": joints, "bearings": bearings}


def _choices(result: Data) -> dict[str, bool]:
    """What automatic design may choose, and whether the designer chose it instead."""
    given = result["input"]
    lumber = {f"{role}_lumber": role in given["lumber"] for role in ("top", "bottom", "webs")}
    return {"webs": "webs" in given, **lumber, "plies": "plies" in given}


def _member_checks(result: Data, member: Data) -> list[Row]:
    return [row | {"part": ""} for row in check_rows(result, tables.member_checks(result, member))]


def _other_checks(result: Data) -> list[Data]:
    """Those of the whole truss, and of the pieces that are no member, which have no panel of their own."""
    shown = {id(check) for member in result["members"] for check in tables.member_checks(result, member)}
    panels = {each["id"] for kind in ("joints", "bearings") for each in result[kind]}
    return [
        check if check["subject"] == "truss" else check | {"part": check["subject"]}
        for check in result["checks"]
        if id(check) not in shown and check["subject"] not in panels
    ]


def _cost(result: Data) -> Row:
    cost = result["cost"]
    alternatives = [
        {
            "description": each["description"],
            "cost": figures.dollars(each["cost"]),
            "extra": figures.dollars(each["cost"] - cost["total"], signed=True),
        }
        for each in result["alternatives"]
    ]
    return {part: figures.dollars(amount) for part, amount in cost.items()} | {"alternatives": alternatives}


def _error(result: Data, message: Data) -> Row:
    """With the member, joint or bearing that it opens by naming, if any."""
    named = re.findall(r"[\w-]+", message["text"].partition(":")[0])[:2]
    known = {each["id"] for kind in ("members", "joints", "bearings") for each in result[kind]}
    of_piece = (member["id"] for member in result["members"] if named and named[0] in member["pieces"])
    subject = next((name for name in named if name in known), next(of_piece, ""))
    return {"text": statements.with_subscripts(message["text"]), "clause": message["clause"], "subject": subject}


def _contacts(result: Data, joint: Data, units: Units) -> list[Row]:
    limit = tables.jsi_limit(result, joint)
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
