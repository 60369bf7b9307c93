"""The one way in. What a file is comes from its content, never from its name."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from .cells import Line, SheetError
from .delimited import DELIMITERS, decoded, lines_of, tidied
from .limits import LARGEST_FILE, MOST_LINES
from .table import Headers, Table, Vocabulary, table_of

FEWEST_HEADERS = 2
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "is an old Excel workbook (.xls) or has a password; save it as XLSX with no password, or CSV",
    b"%PDF": "is a PDF; copy its table into a spreadsheet, and save that as XLSX or CSV",
    b"\x1f\x8b": "is compressed; unpack it first",
    b"<": "is a web page or XML; open it in a spreadsheet and save it as XLSX or CSV",
}


def read_table(
    data: bytes | str, name: str, headers: Headers, *, most_rows: int = MOST_LINES, sheet: str = ""
) -> Table:
    """The table under the line that names most of `headers`: keys, or each key with its other titles.

    Raises SheetError, whose message starts with `name`. A caller must heed each row's `problem`, and show the `notes`.
    """
    try:
        table = _table(data, Vocabulary(headers), sheet)
        if not table.rows:
            raise SheetError(f"has no rows under its header on line {table.header_line}")
        if len(table.rows) > most_rows:
            raise SheetError(f"has {len(table.rows)} rows; the most is {most_rows}")
    except SheetError as error:
        raise SheetError(f"{name} {error}", sheets=error.sheets) from None
    return table


def _table(data: bytes | str, vocabulary: Vocabulary, sheet: str) -> Table:
    if len(data) > LARGEST_FILE:
        raise SheetError(f"is larger than {LARGEST_FILE // 1_000_000} MB")
    if isinstance(data, str):
        return _from_text(data, vocabulary)
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _from_workbook(data, vocabulary, sheet)
    for start, cause in _OTHER_FORMATS.items():
        if data.startswith(start):
            raise SheetError(cause)
    text, assumed = decoded(data)
    table = _from_text(text, vocabulary)
    return _noted(table, f"The file does not state its encoding, so it was read as {assumed}.") if assumed else table


def _from_text(text: str, vocabulary: Vocabulary) -> Table:
    text = tidied(text)
    if not text.strip():
        raise SheetError("is empty")
    found = {delimiter: vocabulary.header(_readable(text, delimiter))[0] for delimiter in DELIMITERS}
    delimiter = max(found, key=found.__getitem__)
    lines = list(lines_of(text, delimiter if found[delimiter] else ","))
    if found[delimiter] < FEWEST_HEADERS:
        raise _no_header(vocabulary, ", with commas, semicolons or tabs between them")
    return table_of(lines, vocabulary, commas=delimiter == ",")


def _readable(text: str, delimiter: str) -> Iterator[Line]:
    with suppress(SheetError):
        yield from lines_of(text, delimiter)


def _from_workbook(data: bytes, vocabulary: Vocabulary, sheet: str) -> Table:
    # openpyxl is slow to load, which only a workbook should cost.
    from .workbook import sheets_of

    sheets = sheets_of(data, sheet)
    found = {title: vocabulary.header(lines)[0] for title, lines in sheets.items()}
    # A cover or a summary may name a few of the headers too.
    tables = [title for title, count in found.items() if count >= max(FEWEST_HEADERS, max(found.values()) // 2 + 1)]
    if len(tables) > 1:
        raise SheetError(f"has a table on several sheets ({', '.join(tables)}); choose one", sheets=tables)
    if not tables:
        raise _no_header(vocabulary, ", each in a cell of its own")
    table = table_of(sheets[tables[0]], vocabulary)
    others = [title for title, lines in sheets.items() if lines and title != tables[0]]
    return _noted(table, f"The sheet {tables[0]} was read, and not {', '.join(others)}.") if others else table


def _no_header(vocabulary: Vocabulary, how: str) -> SheetError:
    return SheetError(f"has no header: no line names columns such as {', '.join(vocabulary.names[:5])}{how}")


def _noted(table: Table, note: str) -> Table:
    return replace(table, notes=(note, *table.notes))
