"""What is wrong with a stored truss under any edition: where its plates sit, and all that is not a plate's check."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from ..core.checks import Check, Rule
from ..core.geometry import extent, left_of
from ..core.joints import pinned, rules
from ..core.joints.demands import Demands
from ..core.joints.edition_notes import VALUES_CLAUSE
from ..core.joints.placements import Placements
from ..core.spec.pins import PlatePin
from ..core.standards.tpic1996.edition import TPIC_1996
from ..drawings.parts import slot_direction

Data = Mapping[str, Any]

_ON_PLATES = {each.name for module in (rules, pinned) for each in vars(module).values() if isinstance(each, Rule)}
_FAILED_CHECK = re.compile(r"(\w+)(?: \(.*?\))?: (.+?) (?:is|could not) ")
_BY_EDITION = (TPIC_1996.cited(rules.BITE).clause, VALUES_CLAUSE)
_READ_FROM_RESULT = {rule.name: rule for rule in (rules.FIT, pinned.ANGLE, pinned.EDGE, pinned.GAP, pinned.COVER)}


def other_errors(result: Data) -> list[dict[str, Any]]:
    """Every error but those of the plates, which are found afresh under each edition."""
    joints = {entry["id"] for entry in result["joints"]}

    def of_a_plate(error: Data) -> bool:
        failed = _FAILED_CHECK.match(error["text"])
        return error["clause"] in _BY_EDITION or bool(failed and failed[1] in joints and failed[2] in _ON_PLATES)

    return [each for each in result["messages"] if each["level"] == "error" and not of_a_plate(each)]


def names_joint(error: Data, entry: Data) -> bool:
    subject, colon, _ = error["text"].partition(":")
    return bool(colon) and entry["id"] in re.findall(r"[\w-]+", subject)


def is_entered(entry: Data) -> bool:
    return len(entry["plate"].get("pinned", ())) == len(pinned.PIN_PARTS)


def placed(entry: Data) -> Placements:
    plate = entry["plate"]
    return Placements.single(plate["centre"], plate["angle"], plate["width"], plate["length"])


def placing_faults(result: Data, entry: Data, demands: Demands) -> list[Check]:
    """A result leaves these out for a plate that is also too weak, which it may not be under the other edition."""
    found = [
        Check(_READ_FROM_RESULT[check["name"]], entry["id"], check["part"], check["demand"], check["capacity"])
        for check in result["checks"]
        if check["subject"] == entry["id"] and check["name"] in _READ_FROM_RESULT and not check["passes"]
    ]
    return found or (list(_misplaced(result, entry, demands)) if is_entered(entry) else [])


def _misplaced(result: Data, entry: Data, demands: Demands) -> Iterator[Check]:
    plate, others = placed(entry), [placed(each) for each in result["joints"] if each is not entry and is_entered(each)]
    fault = pinned.PinnedDemands.of(demands, PlatePin.model_construct()).why_not_held(plate, others)
    # A miss is its answer when it finds nothing else.
    if fault.rule is not pinned.COVER or _misses_a_cut(entry, demands):
        yield fault


def _misses_a_cut(entry: Data, demands: Demands) -> bool:
    corners, along = placed(entry).outline(0), slot_direction(entry["plate"])
    ways = along, left_of(along)
    spans = ((extent(corners, way), extent(points, way)) for way in ways for points in demands.shape.anchors)
    return any(low > end + 1e-3 or high < start - 1e-3 for (low, high), (start, end) in spans)
