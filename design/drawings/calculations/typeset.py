"""Tables as lines of fixed-width type. WeasyPrint lays out a line about as quickly as it does one cell."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.utils.html import escape
from django.utils.safestring import SafeString

from ..statements import with_subscripts
from .blocks import Column, Table

LETTERS_IN_A_LINE = 141  # matches print.css
_GAP, _BETWEEN = "  ", "  │  "
_ROWS_IN_A_BAND, _LEAST_ROWS_TO_SPLIT, _WIDEST_GAP = 5, 6, 5


class Set(NamedTuple):
    head: SafeString
    bands: list[SafeString]


def typeset(table: Table) -> list[Set]:
    """A narrow table runs in several columns. One too wide is cut into parts, which each repeat its first column."""
    rows = [[" ".join(cell.split()) for cell in row] for row in table.rows]
    widths = [
        max(_length(column.head), len(column.unit), *(len(row[n]) for row in rows))
        for n, column in enumerate(table.columns)
    ]
    return [_part(table, rows, {n: widths[n] for n in part}) for part in _parts(widths)]


def _parts(widths: list[int]) -> Iterator[list[int]]:
    part = [0]
    for n in range(1, len(widths)):
        if len(part) > 1 and sum(widths[each] + len(_GAP) for each in part) + widths[n] > LETTERS_IN_A_LINE:
            yield part
            part = [0]
        part.append(n)
    yield part


def _part(table: Table, rows: list[list[str]], widths: dict[int, int]) -> Set:
    columns = table.columns
    letters, gaps = sum(widths.values()), len(widths) - 1
    room = (LETTERS_IN_A_LINE + len(_BETWEEN)) // (letters + len(_GAP) * gaps + len(_BETWEEN))
    down = math.ceil(len(rows) / max(1, min(room, math.ceil(len(rows) / _LEAST_ROWS_TO_SPLIT))))
    across = math.ceil(len(rows) / down)
    spare = (LETTERS_IN_A_LINE + len(_BETWEEN)) // across - len(_BETWEEN) - letters
    gap = " " * min(max(spare // gaps, len(_GAP)), _WIDEST_GAP)

    def line(cells: Sequence[str]) -> str:
        return gap.join(_padded(cells[n], columns[n], width) for n, width in widths.items())

    lines: list[str] = [escape(line(row)) for row in rows]
    for n in table.failing:
        lines[n] = f'<b class="fails">{lines[n]}</b>'
    names = gap.join(_padded(columns[n].head, columns[n], w, _length(columns[n].head)) for n, w in widths.items())
    heads: list[str] = [with_subscripts(names)]
    heads += [escape(line([column.unit for column in columns]))] if any(columns[n].unit for n in widths) else []
    body = [_BETWEEN.join(lines[n::down]) for n in range(down)]
    return Set(
        SafeString("\n".join(_BETWEEN.join([head] * across) for head in heads)),
        [SafeString("\n".join(body[n : n + _ROWS_IN_A_BAND])) for n in range(0, down, _ROWS_IN_A_BAND)],
    )


def _padded(cell: str, column: Column, width: int, length: int | None = None) -> str:
    padding = " " * (width - (len(cell) if length is None else length))
    return cell + padding if column.word else padding + cell


def _length(head: str) -> int:
    """A subscript's underscore is not printed."""
    return len(head) - with_subscripts(head).count("<sub>")
