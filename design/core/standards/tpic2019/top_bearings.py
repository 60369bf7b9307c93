"""Appendix E: the most that a top chord bearing joint may carry, in N at standard term, and its gaps in mm."""

from typing import NamedTuple

import numpy as np


class Row(NamedTuple):
    details: tuple[str, ...]
    chord: int  # its wide face
    diagonal: int | None  # the least
    reaction: float
    A: float | None
    B: float | None
    C: float


ON_EDGE = (  # Table E.1
    Row(("1",), 89, None, 14_100, 13, 13, 3.2),
    Row(("2",), 89, None, 14_100, None, 13, 13),
    Row(("3", "4"), 89, 89, 11_980, 13, 13, 3.2),
    Row(("3", "4"), 114, 89, 14_800, 13, 38, 3.2),
    Row(("3", "4"), 140, 89, 17_620, 13, 51, 3.2),
    Row(("5",), 89, 89, 16_920, 13, None, 6.4),
    Row(("5",), 114, 89, 19_030, 13, None, 6.4),
    Row(("5",), 140, 89, 21_150, 13, None, 6.4),
    Row(("6", "7"), 89, 89, 16_920, None, 13, 13),
    Row(("6", "7"), 89, 114, 19_740, None, 13, 13),
    Row(("6", "7"), 89, 140, 22_560, None, 13, 13),
    Row(("6", "7"), 114, 89, 17_270, None, 38, 13),
    Row(("6", "7"), 114, 114, 21_320, None, 38, 13),
    Row(("6", "7"), 114, 140, 25_380, None, 38, 13),
    Row(("6", "7"), 140, 89, 17_620, None, 50, 13),
    Row(("6", "7"), 140, 114, 22_910, None, 50, 13),
    Row(("6", "7"), 140, 140, 28_200, None, 50, 13),
)
ON_FLAT = (  # Table E.2; details 1 to 4 have a single top chord and the rest a double one
    Row(("1", "2"), 89, None, 4230, 13, 3.2, 3.2),
    Row(("3",), 89, None, 11_280, 13, 3.2, 13),
    Row(("4",), 89, None, 4230, 13, 3.2, 3.2),
    Row(("5",), 89, None, 11_280, 13, 3.2, 3.2),
    Row(("5",), 89, None, 7120, 64, 3.2, 3.2),
    Row(("5 with a tie plate",), 89, None, 5330, 64, 3.2, 3.2),
    Row(("6",), 89, None, 11_280, 13, 3.2, 13),
    Row(("7",), 89, None, 11_280, 13, 3.2, 3.2),
    Row(("8",), 89, None, 11_280, 13, 3.2, 3.2),
    Row(("8",), 89, None, 6590, 89, 3.2, 3.2),
    Row(("9",), 89, None, 16_600, 13, 3.2, 13),
    Row(("9",), 89, None, 11_780, 89, 3.2, 13),
    Row(("10",), 89, None, 18_710, 13, 3.2, 13),
    Row(("10",), 89, None, 12_050, 89, 3.2, 13),
    Row(("7", "8"), 64, None, 8060, 13, 3.2, 3.2),
)
_INTERPOLATED = ("8", "9", "10")  # Table E.2, note 7
LARGEST_GAP = 13.0  # A, in every detail with a single top chord


def limits(flat: bool, detail: str, chord: float, diagonal: float | None = None, gap: float = 0.0) -> Row | None:
    """A detail's row for these sizes and this gap A, or None where its table has none."""
    rows = [
        row
        for row in (ON_FLAT if flat else ON_EDGE)
        if detail in row.details and row.chord <= chord and (row.diagonal or 0) <= (diagonal or 0)
    ]
    best = max((row for row in rows if row.A is None or gap <= row.A), key=lambda row: row.reaction, default=None)
    if best and flat and detail in _INTERPOLATED and best.A == 89:
        near = max(row.reaction for row in rows)
        return best._replace(reaction=float(np.interp(gap, (13, 89), (near, best.reaction))))
    return best


def single_chord_limits(flat: bool, chord: float, diagonal: float | None, block: bool = False) -> Row | None:
    """The least of the details that one chord running past an end vertical could be, for want of the figures."""
    details: tuple[str, ...] = ("1", "2", "3", "4") if flat else ("1",) if diagonal is None else ("3", "4", "5")
    if block:  # 6.7.6.1.2 names these, and none on flat
        details = () if flat else ("2",) if diagonal is None else ("7",)
    rows = [row for detail in details if (row := limits(flat, detail, chord, diagonal))]
    return min(rows, key=lambda row: row.reaction, default=None)
