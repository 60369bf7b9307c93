"""CSV and XLSX that a spreadsheet opens as they were written."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

from .cells import SheetError
from .guard import guarded
from .limits import LONGEST_CELL

CSV_TYPE = "text/csv; charset=utf-8"
XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
Rows = Iterable[Sequence[object]]


def csv_bytes(header: Sequence[str], rows: Rows) -> bytes:
    """None is an empty cell, a number a number, and anything else text."""
    out = io.StringIO()
    csv.writer(out).writerows([_field(value) for value in row] for row in (header, *rows))
    # Without the byte order mark, Excel takes the file for the local code page.
    return out.getvalue().encode("utf-8-sig")


def xlsx_bytes(header: Sequence[str], rows: Rows, *, title: str = "Sheet1", text_columns: Iterable[int] = ()) -> bytes:
    """What is typed later in `text_columns`, counted from 0, stays text too and never becomes a date."""
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = title, "A2"
    for line, row in enumerate((header, *rows), 1):
        for index, value in enumerate(row, 1):
            if value is None or value == "":
                continue
            cell = sheet.cell(line, index, value if isinstance(value, int | float) else _text(value))
            if isinstance(cell.value, str):
                cell.data_type, cell.number_format = "s", "@"
            column = sheet.column_dimensions[get_column_letter(index)]
            column.width = max(column.width, min(len(str(value)) + 3, 40))
    for heading in sheet[1]:
        heading.font = Font(bold=True)
    for index in text_columns:
        sheet.column_dimensions[get_column_letter(index + 1)].number_format = "@"
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def _field(value: object) -> str:
    if isinstance(value, int | float):
        return f"{value + 0:.15g}"
    return "" if value is None else guarded(_text(value))


def _text(value: object) -> str:
    text = re.sub("[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", " ", str(value))
    if len(text) > LONGEST_CELL:
        raise SheetError(f"A cell holds at most {LONGEST_CELL} characters.")
    return text
