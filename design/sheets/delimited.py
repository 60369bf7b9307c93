"""CSV and pasted text: its encoding, its delimiter and its lines."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress

from .cells import Cell, Line, SheetError, trimmed
from .guard import unguarded
from .limits import MOST_CELLS, MOST_COLUMNS, MOST_LINES

DELIMITERS = "\t;,|"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# What Excel's "CSV", "CSV (Macintosh)" and "CSV (MS-DOS)" are in English and French.
_CODE_PAGES = {"cp1252": "Windows-1252", "mac_roman": "Mac Roman", "cp850": "DOS 850"}
_LIKELY = re.compile(r"[àâçèéêëîïôùûüœ°²¼½¾’”–\xa0]|(?<![a-z])[ÀÂÇÈÉÊÎÔ]")
_ERRORS = re.compile(r"#(REF!|VALUE!|DIV/0!|NAME\?|N/A|NUM!|NULL!|SPILL!|VALEUR!|NOM\?|#+)")
_STRAY = re.compile("[\udc80-\udcff]")
_END = "\uffff"


def decoded(data: bytes) -> tuple[str, str]:
    """The text, and the code page if one had to be assumed."""
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    start = data[:400].rstrip(b"\0")
    if not marked and start.count(0) > len(start) / 4:
        marked = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    with suppress(UnicodeDecodeError):
        return data.decode(marked or "utf-8"), ""
    readings = []
    # Lines from two programs: were it all read in a code page, the accents of those in UTF-8 would be garbled.
    mixed = data.decode("utf-8", "surrogateescape")
    if marked in (None, "utf-8-sig") and len(re.findall("[\xa0-\u2fff]", mixed)) >= len(_STRAY.findall(mixed)):
        return _STRAY.sub(_in_windows, mixed), "UTF-8 mixed with Windows-1252"
    for encoding, title in () if marked else _CODE_PAGES.items():
        with suppress(UnicodeDecodeError):
            readings.append((data.decode(encoding), title))
    if not readings:
        raise SheetError("is not text in a known encoding; save it as CSV UTF-8 or XLSX")
    return max(readings, key=lambda reading: len(_LIKELY.findall(reading[0])))


def _in_windows(stray: re.Match[str]) -> str:
    return stray[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")


def tidied(text: str) -> str:
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if re.search(r"[\0-\x08]", text):
        raise SheetError("is neither text nor a workbook; save it as CSV or XLSX")
    text = re.sub(r"\r{0,2}\n|\r", "\n", text)
    if text.rstrip(f"\n {DELIMITERS}").count("\n") >= MOST_LINES:
        raise SheetError(f"has more than {MOST_LINES} lines")
    return text.rstrip(f"\n {DELIMITERS}") if text.count("\n") > MOST_LINES else text


def lines_of(text: str, delimiter: str) -> Iterator[Line]:
    """Those that are not empty, each with the number that an editor shows at its start."""
    reader = csv.reader(io.StringIO(f"{text}\n{_END}"), delimiter=delimiter, skipinitialspace=True)
    number, count = 1, 0
    try:
        for fields in reader:
            if fields == [_END]:
                return
            if any(_swallows_rows(field, delimiter, len(fields)) for field in fields if "\n" in field):
                raise SheetError(f'has a quotation mark (") on line {number} that is not closed')
            if any(map(str.strip, fields[MOST_COLUMNS:])):
                raise SheetError(f"has more than {MOST_COLUMNS} columns on line {number}")
            if any(map(str.strip, fields)):
                cells = [_cell(field) for field in fields[:MOST_COLUMNS]]
                if (count := count + sum(map(bool, cells))) > MOST_CELLS:
                    raise SheetError(f"has more than {MOST_CELLS} cells")
                yield Line(number, cells)
            number = reader.line_num + 1
    except csv.Error:
        raise SheetError(f'has a cell on line {number} that is too long; is a quotation mark (") left open?') from None


def _swallows_rows(field: str, delimiter: str, width: int) -> bool:
    rest = field.partition("\n")[2]
    return field.endswith(_END) or (field.count(delimiter) >= max(width - 1, 3) and delimiter in rest)


def _cell(field: str) -> Cell:
    text = trimmed(field)
    if _ERRORS.fullmatch(text):
        return Cell(text, problem=f"holds the spreadsheet error {text}")
    # The usual way to keep Excel from making a date of a CSV cell.
    if match := re.fullmatch(r'="([^"]*)"', text):
        return Cell(trimmed(match[1]))
    return Cell(trimmed(unguarded(text)))
