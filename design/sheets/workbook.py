"""XLSX. A quick survey holds each sheet to the limits before openpyxl reads its values."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from typing import Any
from xml.parsers import expat

from openpyxl import load_workbook
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

from .cells import Cell, Line, SheetError, trimmed
from .limits import LARGEST_UNPACKED, MOST_CELLS, MOST_COLUMNS, MOST_LINES, MOST_PARTS, MOST_SHEETS

_UNCALCULATED = Cell(problem="is a formula with no saved value; open the workbook in a spreadsheet and save it again")
_SUFFIX = re.compile(r'[#0,. ]+((?:"[^"]*"|\\.| )+)')


def sheets_of(data: bytes, only: str = "") -> dict[str, list[Line]]:
    """The lines of each sheet that is not hidden."""
    with _as_refusal(), warnings.catch_warnings():
        # openpyxl warns of each feature that it drops, such as data validation.
        warnings.simplefilter("ignore")
        archive = zipfile.ZipFile(io.BytesIO(data))
        _check_archive(archive)
        book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        visible: list[Any] = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        if len(visible) > MOST_SHEETS:
            raise SheetError(f"has more than {MOST_SHEETS} sheets")
        chosen = [sheet for sheet in visible if not only or sheet.title.casefold() == only.casefold()]
        if only and not chosen:
            titles = [sheet.title for sheet in visible]
            raise SheetError(f"has no sheet {only!r}; it has {', '.join(titles)}", sheets=titles)
        surveys = [_Survey(archive.read(sheet._worksheet_path)) for sheet in chosen]
        if sum(survey.last_row * survey.last_column for survey in surveys) > MOST_CELLS:
            raise SheetError(f"has more than {MOST_CELLS} cells")
        return {sheet.title: _lines(sheet, survey) for sheet, survey in zip(chosen, surveys, strict=True)}


@contextmanager
def _as_refusal() -> Iterator[None]:
    try:
        yield
    except SheetError:
        raise
    # A damaged archive fails in zipfile, zlib, expat or anywhere in openpyxl, each in its own way.
    except Exception:
        raise SheetError("is a damaged workbook; open it in a spreadsheet and save it again as XLSX") from None


def _check_archive(archive: zipfile.ZipFile) -> None:
    parts, names = archive.infolist(), archive.namelist()
    if len(parts) > MOST_PARTS or sum(part.file_size for part in parts) > LARGEST_UNPACKED:
        raise SheetError(f"unpacks to more than {LARGEST_UNPACKED // 1_000_000} MB or {MOST_PARTS} parts")
    if "[Content_Types].xml" not in names or not any(re.fullmatch(r"xl/.*\.xml", name) for name in names):
        raise SheetError("is not an XLSX workbook; save it as XLSX or CSV")
    if "xl/workbook.bin" in names:
        raise SheetError("is a binary workbook (.xlsb); save it as XLSX or CSV")
    for part in parts:
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise zipfile.BadZipFile
        # Read in small steps, a part that understates its size fails its checksum before it can fill the memory.
        with archive.open(part) as stream:
            while stream.read(65536):
                pass


class _Survey:
    """What openpyxl's streaming reader does not tell. The size that a sheet states for itself is often wrong."""

    def __init__(self, xml: bytes) -> None:
        self.last_row = self.last_column = self._row = self._column = 0
        self.merged: list[Any] = []
        self.hidden: set[int] = set()
        self.uncalculated: set[tuple[int, int]] = set()
        self._kind = self._element = ""
        parser = expat.ParserCreate(namespace_separator=" ")
        parser.StartElementHandler, parser.CharacterDataHandler = self._start, self._text
        parser.StartDoctypeDeclHandler = self._doctype
        parser.Parse(xml, True)

    def _doctype(self, *_: object) -> None:
        raise expat.ExpatError

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        namespace, _, self._element = tag.rpartition(" ")
        if not namespace.endswith("/main") or "microsoft" in namespace:
            self._element = ""
        elif self._element == "row":
            self._row, self._column = int(float(attributes.get("r", self._row + 1))), 0
            if attributes.get("hidden") in ("1", "true"):
                self.hidden.add(self._row)
        elif self._element == "c":
            self._kind = attributes.get("t", "n")
            self._column = coordinate_to_tuple(attributes["r"])[1] if "r" in attributes else self._column + 1
        elif self._element == "f":
            self._used()
            self.uncalculated.add((self._row, self._column))
        elif self._element == "v" and self._kind == "str":
            self.uncalculated.discard((self._row, self._column))
        elif self._element == "mergeCell":
            self.merged.append(range_boundaries(attributes["ref"]))

    def _text(self, text: str) -> None:
        if self._element in ("v", "t") and text.strip():
            self._used()
            self.uncalculated.discard((self._row, self._column))

    def _used(self) -> None:
        if self._row > MOST_LINES or self._column > MOST_COLUMNS:
            raise SheetError(f"has cells past row {MOST_LINES} or column {MOST_COLUMNS}")
        self.last_row, self.last_column = max(self.last_row, self._row), max(self.last_column, self._column)
        if self.last_row * self.last_column > MOST_CELLS:
            raise SheetError(f"has more than {MOST_CELLS} cells")


def _lines(sheet: Any, survey: _Survey) -> list[Line]:
    if not survey.last_row:
        return []
    rows = sheet.iter_rows(min_row=1, min_col=1, max_row=survey.last_row, max_col=survey.last_column)
    grid = [[_cell(cell) for cell in row] for row in rows]
    for row, column in survey.uncalculated:
        grid[row - 1][column - 1] = _UNCALCULATED
    used = [any(cells) for cells in grid]
    room = MOST_CELLS
    for left, top, right, bottom in survey.merged:
        if top > len(grid) or left > survey.last_column:
            continue
        if (room := room - (min(bottom, len(grid)) - top + 1) * (min(right, survey.last_column) - left + 1)) < 0:
            raise SheetError("has merged cells that overlap")
        # A value merged down a column is each row's. Merged across, it is the first column's alone.
        for cells in grid[top:bottom]:
            cells[left - 1] = grid[top - 1][left - 1]
    return [Line(row, cells, row in survey.hidden) for row, cells in enumerate(grid, 1) if used[row - 1]]


def _cell(cell: Any) -> Cell:
    value = cell.value
    match value:
        case None:
            return Cell()
        case bool():
            return Cell("yes" if value else "no")
        case int() | float():
            return _number(value, cell.number_format or "")
        case datetime() if value.time() == time():
            return Cell(value.date().isoformat(), date=True)
        case date() | time() | timedelta():
            return Cell(str(value), date=True)
    problem = f"holds the spreadsheet error {value}" if cell.data_type == "e" else ""
    return Cell(trimmed(str(value).replace("_x000D_", "")), problem=problem)


def _number(value: float, shown: str) -> Cell:
    """With the unit that its format shows, since that is what the person saw."""
    shown = shown.split(";")[0]
    if match := _SUFFIX.fullmatch(shown):
        unit = re.sub(r'"([^"]*)"|\\(.)', lambda part: part[1] or part[2] or "", match[1])
        return Cell(f"{value:.15g}{unit}".strip(), stored=True)
    if shown.endswith("%"):
        return Cell(f"{value * 100:.15g}%", stored=True)
    return Cell(f"{value:.15g}", stored=True, fraction=bool(re.search(r"[?#0]/[?#\d]", shown)))
