"""Trusses into a schedule that reads back to the same trusses."""

import json
from collections.abc import Iterable, Sequence
from contextlib import suppress
from copy import deepcopy
from typing import Any

from ..core.fields import choose
from ..core.spec.shape import SHAPES
from ..sheets import Cell, SheetError, csv_bytes, xlsx_bytes
from ..sheets.limits import LONGEST_CELL
from .columns import BY_TITLE, CARRIES, FIELDS, GIRDER, MARK, MORE, QTY, TYPE, USUAL, Field
from .entries import Entry, Json, written_carried
from .rows import NOTHING
from .values import Context

FORMATS = ("csv", "xlsx")
_ROOM = LONGEST_CELL - 1000  # in a cell, less some for the guard against formulas
_TEMPLATE = (
    ("T01", 12, "common", "24' 0\"", "6 in 12", "18 in", "24 in"),
    ("M01", 4, "mono", 3600, "4 in 12", 450, 610),
)


def schedule_bytes(entries: Iterable[Entry], file_format: str) -> bytes:
    rows = [_cells(entry) for entry in entries]
    header = [title for title in BY_TITLE if title in USUAL or any(title in row for row in rows)]
    return _written(header, [[row.get(title) for title in header] for row in rows], file_format)


def template_bytes(file_format: str) -> bytes:
    """Without snow or rain in it, so that no truss is designed for an example's climate."""
    return _written(USUAL, [(*row, None, None) for row in _TEMPLATE], file_format)


def _written(header: Sequence[str], rows: Sequence[Sequence[object]], file_format: str) -> bytes:
    if file_format == "csv":
        return csv_bytes(header, rows)
    return xlsx_bytes(header, rows, title="Trusses", text_columns=[i for i, each in enumerate(header) if each != QTY])


def _cells(entry: Entry) -> Json:
    """A value goes in its column only if it reads back from there exactly. The rest go in More."""
    rest = _without_nulls(deepcopy(entry.definition))
    for key in ("name", "format"):
        rest.pop(key, None)
    cells: Json = {MARK: entry.mark, QTY: entry.quantity}
    for key in dict.fromkeys(field.key for field in FIELDS if field.key):
        cells |= _taken(rest, [field for field in FIELDS if field.key == key])
    if entry.girder:
        cells[GIRDER] = "yes"
    if entry.girder or entry.carries:
        cells[CARRIES] = written_carried(entry.carries or ())
    more = json.dumps(rest, separators=(",", ":")) if rest else ""
    if len(more) > _ROOM:
        # Where it runs on, a space at the end of a cell would be trimmed off.
        more = more.replace(" ", "\\u0020")
    if len(more) > _ROOM * len(MORE):
        raise SheetError(f"{entry.mark} has too much in it for a row of a schedule.")
    return cells | dict(zip(MORE, (more[start : start + _ROOM] for start in range(0, len(more), _ROOM)), strict=False))


def _taken(rest: Json, family: Sequence[Field]) -> Json:
    """The cells for one key, which is then removed from `rest`."""
    *parents, last = family[0].path
    sections = [rest]
    for key in parents:
        sections.append(inner if isinstance(inner := sections[-1].get(key), dict) else {})
    if (value := sections[-1].get(last)) is None:
        return {}
    paired = isinstance(value, list | tuple) and len(value) == 2
    ends: dict[int | None, Any] = {0: value[0], 1: value[1]} if paired else {None: value}
    cells = {field.title: _spelt(field, ends[field.end]) for field in family if field.end in ends}
    if len(cells) != len(ends) or None in cells.values():
        return {}
    del sections[-1][last]
    for section, key in reversed(list(zip(sections, parents, strict=False))):
        if not section[key]:
            del section[key]
    return cells


def _spelt(field: Field, value: Any) -> Any:
    if field.title == TYPE:
        return choose(value, SHAPES)
    with suppress(ValueError):
        for each in field.kind.spellings(value):
            text = each if isinstance(each, str) else f"{each:.15g}"
            # Other rows may put feet and inches in its column.
            with suppress(ValueError):
                read = field.kind.read(Cell(text.strip()), Context(imperial=True))
                if text.lower() not in NOTHING and field.kind.meaning(read) == field.kind.meaning(value):
                    return each
    return None


def _without_nulls(section: Json) -> Json:
    return {
        key: _without_nulls(value) if isinstance(value, dict) else value
        for key, value in section.items()
        if value is not None
    }
