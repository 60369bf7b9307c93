"""CSV that Excel opens as it was written."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime

from django.utils import timezone

Row = Mapping[str, object]

# A spreadsheet runs what starts like a formula. Where its list separator is a semicolon, a cell starts after each.
_FORMULA = re.compile(r"(^|;)(?=[\s\"]*[=+\-@＝＋－＠])")  # noqa: RUF001


def csv_bytes(columns: Sequence[str], rows: Iterable[Row]) -> bytes:
    out = io.StringIO()
    writer = csv.DictWriter(out, columns)
    writer.writeheader()
    writer.writerows({name: _cell(value) for name, value in row.items()} for row in rows)
    # Without the byte order mark, Excel takes the file for the local code page.
    return out.getvalue().encode("utf-8-sig")


def _cell(value: object) -> str:
    match value:
        case None:
            return ""
        case int() | float():
            return f"{round(value, 6) + 0:.12g}"
        case datetime():
            return f"{timezone.localtime(value):%Y-%m-%d %H:%M:%S}"
        case date():
            return value.isoformat()
        case _:
            return _FORMULA.sub(r"\1'", one_line(str(value)))


def one_line(words: str) -> str:
    return " ".join("".join(" " if unicodedata.category(each) in ("Cc", "Cs") else each for each in words).split())
