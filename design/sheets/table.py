"""Lines into a table: where its header is, and what each column holds."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from .cells import Cell, Line, SheetError, decimal_mark
from .limits import DEEPEST_HEADER

Headers = Mapping[str, Iterable[str]] | Iterable[str]

_UNIT = (
    r"mm|cm|m|ft|feet|foot|in|inch|inches|(?:milli|centi)?met(?:re|er)s?|ft-in(?:-\w+)?|f-?i-?s|['\"]"
    r"|k?pa|psf|kn/m2|deg|degrees?|°|[xn]? ?[/:] ?12|in 12|pcs|ea"
)
_WITH_UNIT = (
    re.compile(r"(.+?) ?[(\[]([^()\[\]]*)[)\]][ *:]*"),
    re.compile(rf"(.+?)(?:,? in |, ?| ?/ ?|[ _])({_UNIT})\.?"),
    re.compile(rf"(.+?)[ ,_]*({_UNIT})\.?"),
)


@dataclass(frozen=True)
class Column:
    index: int
    title: str  # as written
    key: str | None  # which of the headers asked for; None if it is none of them
    unit: str = ""  # in lower case, from `Span (mm)` or a row of units under the header

    @property
    def letter(self) -> str:
        first, second = divmod(self.index, 26)
        return (chr(64 + first) if first else "") + chr(65 + second)

    def __str__(self) -> str:
        return f"column {self.letter} ({self.title[:40]})" if self.title else f"column {self.letter}"


@dataclass(frozen=True)
class Row:
    line: int  # as the editor or the spreadsheet numbers it
    cells: tuple[Cell, ...]  # one for each of the table's columns
    keyed: Mapping[str, Cell]
    problem: str = ""  # why its cells may not be under their headers

    def __getitem__(self, key: str) -> Cell:
        """Empty if the table has no such column."""
        return self.keyed.get(key, Cell())


@dataclass(frozen=True)
class Table:
    header_line: int
    columns: tuple[Column, ...]  # all that have a title or a value
    rows: tuple[Row, ...]
    notes: tuple[str, ...] = ()  # what was assumed or passed over, for the user to see

    def column(self, key: str) -> Column | None:
        return next((column for column in self.columns if column.key == key), None)


def spelling(title: str) -> str:
    """The same whatever the case, accents, spaces and punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", title).casefold()))


class Vocabulary:
    def __init__(self, headers: Headers) -> None:
        named = headers if isinstance(headers, Mapping) else dict.fromkeys(headers, ())
        self.names = list(named)
        self._keys = {spelling(title): key for key, titles in named.items() for title in (key, *titles)}

    def column(self, index: int, title: str) -> Column:
        title = " ".join(title.split())
        plain = unicodedata.normalize("NFKC", title[:100]).lower()
        # Tried first, because the spelling alone would lose a unit that is only a mark, as in Span (').
        for form in _WITH_UNIT:
            match = form.fullmatch(plain)
            key = match and self._keys.get(spelling(match[1]))
            if match and key and (re.fullmatch(_UNIT, match[2]) or spelling(plain) not in self._keys):
                return Column(index, title, key, match[2].strip())
        return Column(index, title, self._keys.get(spelling(plain)))

    def header(self, lines: Iterable[Line]) -> tuple[int, int]:
        """How many headers the likeliest line names, and its index."""
        best = (0, 0)
        for index, line in enumerate(islice(lines, DEEPEST_HEADER)):
            keys = {self.column(0, cell.text).key for cell in line.cells if cell.text} - {None}
            best = max(best, (len(keys), -index))
        return best[0], -best[1]


def table_of(lines: Sequence[Line], vocabulary: Vocabulary, *, commas: bool = False) -> Table:
    header, *body = lines[vocabulary.header(lines)[1] :]
    titles = [cell.text for cell in header.cells]
    body = [line for line in body if not _is_rule(line) and not _repeats(line, header)]
    units = _units(body.pop(0), header) if body and _units(body[0], header) else {}
    columns = []
    for index in range(max(len(line.cells) for line in (header, *body))):
        title = titles[index] if index < len(titles) else ""
        if title or any(any(line.cells[index : index + 1]) for line in body):
            column = vocabulary.column(index, title)
            columns.append(replace(column, unit=column.unit or units.get(index, "")))
    _check_repeats(columns, header.number)
    known = [column.index for column in columns if column.key]
    decimal = decimal_mark(line.cells[index] for line in body for index in known if index < len(line.cells))
    width = max(len(titles), min((len(line.cells) for line in body), default=0))
    rows = tuple(_row(line, columns, decimal, len(titles), width if commas else None) for line in body)
    hidden = [str(line.number) for line in body if line.hidden]
    notes = [f"Hidden rows were read too: {', '.join(hidden[:10])}{', …' * (len(hidden) > 10)}."] if hidden else []
    return Table(header.number, tuple(columns), rows, tuple(notes))


def _is_rule(line: Line) -> bool:
    """Dashes alone, or the fence round text that was copied from a message."""
    return all(re.fullmatch(r"(:?[-=_]+:?|```\w*)?", cell.text) and not cell.problem for cell in line.cells)


def _repeats(line: Line, header: Line) -> bool:
    return [cell.text for cell in line.cells if cell] == [cell.text for cell in header.cells if cell]


def _units(line: Line, header: Line) -> dict[int, str]:
    """Empty unless the line holds units alone, or what is merged down from the header."""
    units = {
        index: unicodedata.normalize("NFKC", cell.text).lower().strip("()[] ")
        for index, cell in enumerate(line.cells)
        if cell and cell.text != "-" and cell not in header.cells[index : index + 1]
    }
    return units if all(re.fullmatch(_UNIT, unit) for unit in units.values()) else {}


def _check_repeats(columns: Sequence[Column], line: int) -> None:
    first: dict[str, Column] = {}
    for column in columns:
        if column.key and first.setdefault(column.key, column) is not column:
            raise SheetError(f"has the same header twice on line {line}, in {first[column.key]} and {column}")


def _row(line: Line, columns: Sequence[Column], decimal: str, titled: int, width: int | None) -> Row:
    padded = [*line.cells, *[Cell()] * (columns[-1].index + 1 - len(line.cells))]
    cells = tuple(replace(cell, decimal=decimal) if (cell := padded[each.index]) else cell for each in columns)
    problem = ""
    if any(line.cells[titled:]) or (width and len(line.cells) > width):
        problem = f"has {len(line.cells)} cells, but the header has {titled}"
        problem += "; a value with a comma in it needs quotation marks" if width else ""
    keyed = {column.key: cell for column, cell in zip(columns, cells, strict=True) if column.key}
    return Row(line.number, cells, keyed, problem)
