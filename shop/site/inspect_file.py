"""`kingpost inspect`: a result and readings in, the verdict out. It uses no database."""

import json
from typing import Any

from design.core import InputError
from qc.rules import inspect_truss

from .terminal import RefusalError, print_text, read_file

LARGEST_RESULT = 50_000_000


def inspect_file(*, result: str, readings: str, as_json: bool) -> int:
    try:
        design = read_file(result, LARGEST_RESULT)
        answer = inspect_truss(design, read_file(readings))
    except (RefusalError, InputError) as error:
        return RefusalError(error).report()
    if as_json:
        print(json.dumps(answer, allow_nan=False))
    else:
        print_text(_summary(design, answer))
    return 0 if answer["verdict"] in ("pass", "deviation") else 1


def _summary(design: dict[str, Any], answer: dict[str, Any]) -> str:
    lines = [f"{design.get('name') or 'Truss'}: {answer['verdict'].upper()}"]
    if design["status"] != "pass":
        lines.append("  The design itself fails. This verdict says only whether the truss was built to it.")
    for row in answer["dimensions"]:
        name = row["name"].replace("_", " ").capitalize()
        lines.append(f"  {name} {row['measured']:.1f} mm, for {row['specified']:.1f} mm: {row['verdict']}")
    for row in answer.get("site", ()):
        name = f"{row['check'].replace('_', ' ').capitalize()}, {row['at']}"
        lines.append(f"  {name}: {row['measured']:.2f} mm, of {row['limit']:.2f} mm allowed: {row['verdict']}")
    lines += _findings(answer, "  ")
    for joint in answer["joints"]:
        jsi = "" if joint["as_built_jsi"] is None else f", grip JSI as built {joint['as_built_jsi']:.2f}"
        lines.append(f"  {joint['joint']}: {joint['verdict']}{jsi}")
        for member in joint["members"]:
            if counts := [f"{side} {n:g}" for side, n in member["effective"].items() if n is not None]:
                lines.append(f"    {member['piece']} needs {member['required']} teeth; {', '.join(counts)}")
        lines += _findings(joint, "    ")
    return "\n".join(lines)


def _findings(part: dict[str, Any], indent: str) -> list[str]:
    return [f"{indent}{finding['text']} [{finding['clause']}]" for finding in part["findings"]]
