from collections.abc import Mapping
from typing import Any

from design.core.errors import InputError, quoted, refusal
from design.core.quality import CLAUSE, counted_joints
from design.core.report import FORMAT as RESULT_FORMAT

from .dimensions import judge_dimensions
from .findings import Finding, verdict_of, worst
from .joints import judge_joint
from .materials import lumber_findings
from .readings import FORMAT, parse_readings
from .site import judge_site

_NO_RESULT = "is not one truss's result, as `kingpost design --json` writes it"
_RESULT_KEYS = ("format", "status", "input", "basis", "outline", "pieces", "joints", "load_cases", "combinations")


def inspect_truss(result: Mapping[str, Any], readings: object) -> dict[str, Any]:
    """Judge what was read on one truss against its design. Raises InputError if the readings cannot be of it."""
    if not isinstance(result, Mapping) or any(key not in result for key in _RESULT_KEYS):
        raise refusal("result", _NO_RESULT)
    if result["format"] != RESULT_FORMAT:
        raise refusal("result.format", f"must be {RESULT_FORMAT}; a newer result needs a newer Kingpost")
    try:
        return _answer(result, readings)
    except InputError:
        raise
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError) as error:
        # The readings are checked field by field, so what is left is a result that was cut short or edited.
        raise refusal("result", f"{_NO_RESULT} ({type(error).__name__}: {quoted(str(error))})") from error


def _answer(result: Mapping[str, Any], readings: object) -> dict[str, Any]:
    read = parse_readings(readings, result)
    if read.site:
        rows, found = judge_site(result, read.site)
        answer = {"format": FORMAT, "verdict": verdict_of(found), "findings": [each._asdict() for each in found]}
        return answer | {"dimensions": [], "joints": [], "site": rows}
    dimensions = list(judge_dimensions(result, read.dimensions))
    joints = [judge_joint(result, joint) for joint in read.joints]
    findings = [*lumber_findings(result, read), *(finding for _, finding in dimensions if finding)]
    pieces_read = any(piece.lumber or piece.split for piece in read.pieces.values())
    if not (joints or dimensions or pieces_read or read.moisture is not None):
        findings.append(Finding("incomplete", "unread", "G.1", "Nothing was read."))
    for name in (name for name in counted_joints(result) if all(joint.joint != name for joint in read.joints)):
        findings.append(Finding("incomplete", "uncounted", CLAUSE, f"{name} needs a tooth count, and was not read."))
    return {
        "format": FORMAT,
        "verdict": worst([verdict_of(findings), *(joint["verdict"] for joint in joints)]),
        "findings": [finding._asdict() for finding in findings],
        "dimensions": [row for row, _ in dimensions],
        "joints": joints,
    }
