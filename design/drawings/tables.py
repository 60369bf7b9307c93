"""A result's tables, as printed figures, for the sheet and the page alike."""

from collections.abc import Iterable
from operator import itemgetter
from typing import Any

from design.core.quality import counted_joints
from design.core.standards.tpic2019.joints import WIDE_FACE

from . import figures
from .alike import alike_joints
from .canvas import Data
from .figures import NOTHING, Units
from .names import ROLES, kind_of, listed

Row = dict[str, Any]
LOAD_KINDS = {"D": "Dead", "S": "Snow", "L": "Live", "W": "Wind", "E": "Earthquake"}
_NO_FORCE = 0.5
_DEFLECTION_CHECKS: dict[str, dict[str, str | None]] = {
    "vertical": {"variable": "variable load deflection", "total": "truss deflection"},
    "horizontal": {"variable": None, "total": "horizontal deflection"},
}
_SHORT_DATUM_NAMES = {
    "bottom corner of the heel": "heel, low corner",
    "outer corner of the pitch break": "break, outside",
    "where the end vertical's outer edge meets the chord": "post, outer edge",
    "inner end of the splice cut": "splice, inner end",
    "where the webs meet on the chord's edge": "where webs meet",
    "middle of the webs' contact with the chord": "mid web contact",
    "middle of the stud's end": "mid stud end",
    "where the wedge ends on the bottom chord": "wedge’s end",
    "where the slider ends on the chord": "slider’s end",
    "where the block's foot meets the end vertical": "block’s foot",
    "middle of the lap, on the chord's inner edge": "mid lap, inside",
    "end of the splice cut, on the chord's wide face": "splice, wide face",
}


def failing(result: Data) -> set[str]:
    """The pieces, joints and bearings with a check that fails."""
    return {check["subject"] for check in result["checks"] if not check["passes"]}


def worst(checks: Iterable[Data]) -> Data:
    return max(checks, key=lambda check: check["ratio"])


def member_checks(result: Data, member: Data) -> list[Data]:
    """Its own, and those of its pieces as a whole."""
    pieces, parts = member["pieces"], (member["id"], None)
    return [check for check in result["checks"] if check["subject"] in pieces and check["part"] in parts]


def combination_names(result: Data) -> dict[str, str]:
    return {combination["id"]: combination["name"] for combination in result["combinations"]}


def member_rows(result: Data, units: Units) -> list[Row]:
    lumber = {piece["id"]: piece["lumber"] for piece in result["pieces"]}

    def force(newtons: float) -> str:
        return units.force(newtons) if newtons > _NO_FORCE else NOTHING

    return [
        {
            "id": member["id"],
            "role": member["role"],
            "pieces": "/".join(member["pieces"]),
            "lumber": lumber[member["pieces"][0]],
            "tension": force(member["tension"]),
            "compression": force(member["compression"]),
            "csi": figures.ratio(member["csi"]),
            "braces": member["braces"],
            "t_brace": (member["t_brace"] or {}).get("lumber"),
            "brace_force": units.least_force(member["brace_force"]),
            "passes": all(check["passes"] for check in member_checks(result, member)),
        }
        for member in result["members"]
    ]


def lumber_rows(result: Data) -> list[Row]:
    """One for each lumber in each role, with its largest stress index."""
    groups: dict[tuple[str, str], list[str]] = {}
    for piece in sorted(result["pieces"], key=lambda piece: list(ROLES).index(piece["role"])):
        groups.setdefault((piece["role"], piece["lumber"]), []).append(piece["id"])
    rows = []
    for (role, lumber), ids in groups.items():
        stresses = [member["csi"] for member in result["members"] if set(member["pieces"]) & set(ids)]
        csi = max(stresses, default=0)
        row = {
            "role": role,
            "name": ROLES[role].removesuffix(" chord").capitalize(),
            "pieces": listed(ids),
            "lumber": lumber,
        }
        rows.append(row | {"csi": figures.ratio(csi) if stresses else NOTHING, "passes": not figures.exceeds(csi)})
    return rows


def load_kinds(result: Data) -> list[str]:
    in_use = {case["kind"] for case in result["load_cases"]}
    return [kind for kind in LOAD_KINDS if kind in in_use]


def has_horizontal_reactions(result: Data) -> bool:
    return any(bearing.get("horizontal", 0) > _NO_FORCE for bearing in result["bearings"])


def bearing_rows(result: Data, units: Units) -> list[Row]:
    failed, combinations = failing(result), combination_names(result)

    def unfactored(least: float, most: float) -> str:
        if least >= -_NO_FORCE:
            return units.force(most)
        if abs(most + least) <= _NO_FORCE and units.force(most) != units.force(0):
            return f"±{units.force(most)}"
        return " / ".join(dict.fromkeys(units.force(each) for each in (most, least)))

    def either_way(newtons: float) -> str:
        return f"±{units.least_force(abs(newtons))}" if abs(newtons) > _NO_FORCE else NOTHING

    def sideways(by_kind: Data) -> list[str]:
        cells = [either_way(by_kind.get(kind, 0)) for kind in load_kinds(result)]
        return cells if set(cells) != {NOTHING} else []

    return [
        {
            "id": bearing["id"],
            "joint": bearing["joint"] or NOTHING,
            "on_top": bearing["chord"] == "top",
            "continuous": bearing["continuous"],
            "start": units.length(bearing["from"]),
            "width": (units.length if bearing["continuous"] else units.small)(bearing["width"]),
            "required": "" if bearing["required_width"] is None else units.least_size(bearing["required_width"]),
            "reaction": units.force(bearing["reaction"]),
            "combination": combinations[bearing["combination"]],
            "uplift": units.least_force(bearing["uplift"]) if bearing["uplift"] > _NO_FORCE else NOTHING,
            "horizontal": either_way(bearing.get("horizontal", 0)),
            "unfactored_horizontal": sideways(bearing.get("horizontal_unfactored", {})),
            "unfactored": [unfactored(*bearing["unfactored"][kind]) for kind in load_kinds(result)],
            "passes": bearing["id"] not in failed,
        }
        for bearing in result["bearings"]
    ]


def jsi_limit(result: Data, joint: Data) -> float:
    """A plate on the wide face of lumber on flat is held to the limit for lumber on edge."""
    limit: float = result["basis"]["tolerances"]["jsi_limit"]
    return min(limit, WIDE_FACE.jsi_limit) if joint["face"] == "wide" else limit


def joint_rows(result: Data, units: Units) -> list[Row]:
    failed, counted = failing(result), counted_joints(result)
    return [
        {
            "id": joint["id"],
            "tooth_count": joint["id"] in counted,
            "kind": kind_of(result, joint),
            "x": units.length(joint["at"][0]),
            "y": units.length(joint["at"][1]),
            "size": plate["size"],
            "angle": f"{figures.trimmed(plate['angle'], 1)}°",
            "datum": plate["datum_name"],
            "short_datum": _SHORT_DATUM_NAMES.get(plate["datum_name"], plate["datum_name"]),
            "along": units.small(plate["offset"][0]),
            "across": units.small(plate["offset"][1]),
            "grip": figures.ratio(joint["grip_jsi"], jsi_limit(result, joint)),
            "grip_limit": figures.fixed(jsi_limit(result, joint), 2),
            "metal": figures.ratio(joint["metal_jsi"]),
            "passes": joint["id"] not in failed,
        }
        for joint, plate in ((joint, joint["plate"]) for joint in result["joints"])
    ]


def merged_joint_rows(result: Data, units: Units) -> list[Row]:
    """Stud plates that are alike share a row, which names them in place of an x and a y."""
    rows = {row["id"]: row for row in joint_rows(result, units)}
    merged = []
    for group in alike_joints(result):
        ids = [joint["id"] for joint in group]
        grip, metal = (rows[max(group, key=itemgetter(jsi))["id"]] for jsi in ("grip_jsi", "metal_jsi"))
        shared = {"grip": grip["grip"], "metal": metal["metal"], "passes": all(rows[each]["passes"] for each in ids)}
        shared["tooth_count"] = any(rows[each]["tooth_count"] for each in ids)
        merged.append(rows[ids[0]] | shared | {"all": listed(ids) if len(ids) > 1 else ""})
    return merged


def deflection_rows(result: Data, units: Units) -> list[Row]:
    """The largest movement each way. Where spans differ, their limit is given only as a share of each."""
    rows = []
    for direction, names in _DEFLECTION_CHECKS.items():
        row: Row = {"direction": direction}
        for load, name in names.items():
            checks = [check for check in result["checks"] if check["name"] == name]
            limit = [f"L/{check['values']['limit']:g}" for check in checks[:1] if "limit" in check["values"]]
            limit += [units.movement(checks[0]["capacity"])] if len(checks) == 1 else []
            row[load] = {
                "movement": units.movement(result["deflection"][direction][load]),
                "limit": " = ".join(limit) or NOTHING,
                "passes": all(check["passes"] for check in checks),
            }
        rows.append(row)
    return rows
