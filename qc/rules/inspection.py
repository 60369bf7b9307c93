from collections.abc import Mapping
from typing import Any

from design.core.errors import refusal

from .dimensions import judge_dimensions
from .findings import Finding, verdict_of, worst
from .joints import judge_joint
from .materials import lumber_findings
from .readings import FORMAT, parse_readings

_RESULT_KEYS = ("status", "input", "basis", "outline", "pieces", "joints", "load_cases", "combinations")


def inspect_truss(result: Mapping[str, Any], readings: object) -> dict[str, Any]:
    """Judge what was read on one truss against its design. Raises InputError if the readings cannot be of it."""
    if not isinstance(result, Mapping) or any(key not in result for key in _RESULT_KEYS):
        raise refusal("result", "is not one truss's result, as `kingpost design --json` writes it")
    read = parse_readings(readings, result)
    dimensions = list(judge_dimensions(result, read.dimensions))
    joints = [judge_joint(result, joint) for joint in read.joints]
    findings = [*lumber_findings(result, read), *(finding for _, finding in dimensions if finding)]
    pieces_read = any(piece.lumber or piece.split for piece in read.pieces.values())
    if not (joints or dimensions or pieces_read or read.moisture is not None):
        findings.append(Finding("incomplete", "unread", "G.1", "Nothing was read."))
    return {
        "format": FORMAT,
        "verdict": worst([verdict_of(findings), *(joint["verdict"] for joint in joints)]),
        "findings": [finding._asdict() for finding in findings],
        "dimensions": [row for row, _ in dimensions],
        "joints": joints,
    }
