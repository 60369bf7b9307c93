"""A batch's lists as tables for a spreadsheet. Lengths are numbers: a spreadsheet would take 8-2-4 for a date."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..core.units import INCH
from ..drawings.cuts import End, angle_of
from .batch import Batch
from .listing import picks_of, pieces_by_order

Row = dict[str, object]


class LeftOut(NamedTuple):
    job: str
    mark: str
    quantity: int
    reason: str


def table_of(
    name: str, batch: Batch, left_out: Sequence[LeftOut], *, imperial: bool
) -> tuple[list[str], list[list[object]]]:
    """The header and rows of one of TABLES. What was left out follows in notes, so that no file hides it."""
    columns, rows = TABLES[name]
    unit, size, places = ("in", INCH, 3) if imperial else ("mm", 1.0, 1)

    def cell(row: Row, column: str) -> object:
        value = row.get(column)
        return round(value / size, places) if column in _LENGTHS and isinstance(value, int | float) else value

    notes = [f"Left out: {each.job} {each.mark} × {each.quantity}, {each.reason}" for each in left_out]
    if name != "cuts":
        notes += [f"Not released: {each.job} {each.mark}" for each in batch.orders if not each.released]
    header = [f"{column} ({unit})" if column in _LENGTHS else column for column in columns]
    remarks: list[Row] = [{"Note": note} for note in notes]
    every = [*rows(batch), *remarks]
    return header, [[cell(row, column) for column in columns] for row in every]


def _cuts(batch: Batch) -> Iterator[Row]:
    for cut in (cut for pile in batch.piles for cut in pile.cuts):
        for order, pieces, count in pieces_by_order(cut):
            yield {
                "Cut": cut.number,
                "Job": order.job,
                "Mark": order.mark,
                "Pieces": pieces,
                "Lumber": str(cut.wood),
                "Count": count,
                "Overall": cut.blank.length,
                "Centre line": cut.blank.centre_line,
                "Left angles": _angles(cut.blank.left),
                "Right angles": _angles(cut.blank.right),
                "Released": "yes" if order.released else "no",
                "Note": "On flat" if cut.on_flat else None,
            }


def _angles(end: End) -> str:
    return " / ".join(f"{angle_of(*corners):.1f}°" for corners in reversed(list(pairwise(end))))


def _boards(batch: Batch) -> Iterator[Row]:
    for pile in batch.piles:
        for boards in pile.boards:
            yield {
                "Lumber": str(pile.wood),
                "Length": boards.length,
                "Count": boards.count,
                "Cuts": " ".join(f"#{cut.number}" for cut in boards.cuts),
                "Offcut": boards.offcut,
                "Note": None if boards.stocked else _NOT_STOCKED,
            }


def _material(batch: Batch) -> Iterator[Row]:
    for pile in batch.piles:
        for length, count, stocked in picks_of(pile):
            feet = pile.board_feet(length * count)
            yield {
                "Kind": "Lumber",
                "Item": str(pile.wood),
                "Length": length,
                "Count": count,
                "Board feet": feet and round(feet, 2),
                "Note": None if stocked else _NOT_STOCKED,
            }
    yield from ({"Kind": "Plate", "Item": f"{each.size} {each.series}", "Count": n} for each, n in batch.plates)
    yield from ({"Kind": "Fastener", "Item": each.name, "Count": n} for each, n in batch.fasteners)


_NOT_STOCKED = "Not in the catalogue"
_LENGTHS = ("Overall", "Centre line", "Length", "Offcut")
_CUT = ("Cut", "Job", "Mark", "Pieces", "Lumber", "Count", "Overall", "Centre line", "Left angles", "Right angles")
TABLES = {
    "cuts": ((*_CUT, "Released", "Note"), _cuts),
    "boards": (("Lumber", "Length", "Count", "Cuts", "Offcut", "Note"), _boards),
    "material": (("Kind", "Item", "Length", "Count", "Board feet", "Note"), _material),
}
