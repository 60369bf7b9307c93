"""The shop drawing's lists and notes, as printed figures."""

import math
from itertools import pairwise

from design.core.standards.editions import edition_of, moisture_allowed

from . import statements
from .canvas import Data
from .cuts import Batch, End, angle_of, is_notched
from .figures import NOTHING, Units, fixed
from .framing_statements import flush_plates, framing_sentences
from .jig import JigPoint
from .names import listed
from .statements import Note, by_topic
from .tables import Row

FACES = 2
_TOPICS_FOR_THE_SHOP = ("Ply to ply", "Long span", "Heels", "Splices", "Studs", "Tooth count", "Corrosion")
_TREATMENTS = {
    "none": "untreated",
    "preservative": "preservative-treated",
    "incised": "preservative-treated and incised",
    "fire_retardant": "fire-retardant-treated",
}


def counts(in_a_ply: int, plies: int, quantity: int) -> Row:
    return {"per_ply": in_a_ply, "per_truss": in_a_ply * plies, "total": in_a_ply * plies * quantity}


def cutting_row(batch: Batch, plies: int, quantity: int, units: Units) -> Row:
    size, grade = batch.lumber.split(" ", 1)
    return counts(len(batch.ids), plies, quantity) | {
        "pieces": listed(batch.ids),
        "size": size,
        "grade": grade,
        "overall": units.length(batch.blank.length),
        "centre_line": units.length(batch.blank.centre_line),
        "notched": is_notched(batch.blank.left) or is_notched(batch.blank.right),
        "left": end_cuts(batch.blank.left, units),
        "right": end_cuts(batch.blank.right, units),
    }


def end_cuts(end: End, units: Units) -> list[Row]:
    """The uppermost first, as in the sketch. Rounding the corners, not the steps, makes them add up to the depth."""
    rows = []
    for corners in pairwise(end):
        along, across = (units.small(abs(units.snapped(b) - units.snapped(a))) for a, b in zip(*corners, strict=True))
        # A nick too small to measure is no cut.
        if (along, across) != ("0", "0"):
            rows.append({"angle": f"{fixed(angle_of(*corners), 1)}°", "along": along, "across": across})
    return rows[::-1]


def plate_rows(result: Data, quantity: int) -> list[Row]:
    joints: dict[str, list[str]] = {}
    for joint in sorted(result["joints"], key=lambda joint: (joint["plate"]["width"], joint["plate"]["length"])):
        joints.setdefault(joint["plate"]["size"], []).append(joint["id"])
    return [
        counts(FACES * len(ids), result["plies"], quantity) | {"size": size, "joints": listed(ids)}
        for size, ids in joints.items()
    ]


def jig_row(point: JigPoint, units: Units) -> Row:
    x, y = point.at
    mark = point.on_chord
    return {
        "name": point.name,
        "what": point.what,
        "x": _signed(x, units),
        "y": _signed(y, units),
        "diagonal": units.length(math.hypot(x, y)),
        "on_chord": f"{mark[0]} + {units.length(mark[1])}" if mark else NOTHING,
    }


def notes(result: Data, units: Units) -> list[Note]:
    given, allowed, flush = result["input"], result["basis"]["tolerances"], flush_plates(result)
    moisture = f"Moisture {most:g}% or less" if (most := moisture_allowed(result)) else "It may be over 19% moisture"
    turn = f" and {allowed['turn']:g}° of the position shown" if allowed["turn"] else " of the position shown, unturned"
    found = [
        ("Lumber", f"As listed or better, {_TREATMENTS[given['treatment']]}. {moisture} when plated."),
        *(each for each in framing_sentences(result, units) if each[0] in ("Lumber", "Splices", "Shared plates")),
        (
            "Plates",
            f"{statements.plate_series(result)}. Sizes are inches across by inches along the slots. "
            f"The back plate lies directly behind the front one. Joints are to {edition_of(result).name}.",
        ),
        (
            "Placement",
            f"Within {units.small(allowed['shift'])} {units.small_unit}{turn}. Fabricate to TPIC Appendix G.",
        ),
    ]
    if flush:
        found.append(("Placement", f"The plates at {listed(flush)} carry a bearing: keep them flush with the edge."))
    advice = ((statements.topic_of(message), message["text"]) for message in statements.advice(result))
    return by_topic([*found, *(each for each in advice if each[0] in _TOPICS_FOR_THE_SHOP)])


def _signed(mm: float, units: Units) -> str:
    """A true minus, which the dashes of feet-inches-sixteenths would otherwise hide."""
    figures = units.length(mm)
    return f"−{figures[1:]}" if figures.startswith("-") else figures
