"""What pieces and joints are called."""

import re
from collections.abc import Iterable

from .canvas import Data

# In the order in which they are listed.
ROLES = {
    "top": "top chord",
    "bottom": "bottom chord",
    "collar": "collar",
    "web": "webs",
    "slider": "sliders",
    "wedge": "wedges",
    "block": "blocks",
    "bearing_block": "bearing blocks",
    "stud": "studs",
}
CHORDS = ("top", "bottom", "collar")
_KINDS = {
    "pitch_break": "pitch break",
    "web": "web joint",
    "lap": "lapped chords",
    "tie": "tie plate",
    "stud": "stud plate",
    "shear": "shear plate",
}


def blocks_at(result: Data, joint: Data) -> list[str]:
    """A splice that only its webs block has none."""
    held = {contact["piece"] for contact in joint["contacts"]}
    return [piece["id"] for piece in result["pieces"] if piece["role"] == "block" and piece["id"] in held]


def kind_of(result: Data, joint: Data) -> str:
    if joint["kind"] == "splice":
        return f"{'blocked ' * bool(blocks_at(result, joint))}{'moment ' * joint['moment']}splice"
    if joint["kind"] == "heel" and joint["shear_plate"]:
        return "heel and shear plate"
    return _KINDS.get(joint["kind"]) or str(joint["kind"])


def listed(ids: Iterable[str]) -> str:
    """In the order given, with three or more in a row as a range: W1–W4, W7."""
    runs: list[list[str]] = []
    for name in ids:
        if runs and name == re.sub(r"\d+$", lambda number: str(int(number[0]) + 1), runs[-1][-1]):
            runs[-1].append(name)
        else:
            runs.append([name])
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(run) for run in runs)
