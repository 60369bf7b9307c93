"""CSV that Excel opens as it was written."""

import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime

from django.utils import timezone

from design import sheets

Row = Mapping[str, object]


def csv_bytes(columns: Sequence[str], rows: Iterable[Row]) -> bytes:
    return sheets.csv_bytes(columns, ([_cell(row.get(name)) for name in columns] for row in rows))


def _cell(value: object) -> object:
    match value:
        case None:
            return None
        case int() | float():
            return round(value, 6)
        case datetime():
            return f"{timezone.localtime(value):%Y-%m-%d %H:%M:%S}"
        case date():
            return value.isoformat()
        case _:
            return one_line(str(value))


def one_line(words: str) -> str:
    return " ".join("".join(" " if unicodedata.category(each) in ("Cc", "Cs") else each for each in words).split())
