"""`kingpost design`: a truss file in; a summary, the result or a drawing out. It uses no database."""

import io
import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from typing import Any

from design.core import InputError, design_truss
from design.core.spec import parse_spec
from design.core.units import format_length
from design.pango import pango_advice
from design.summary import summary_of
from design.truss_file import LARGEST_FILE, UnreadableError, read_json

MOST_TRUSSES = 1000
Result = dict[str, Any]


class RefusalError(Exception):
    """Ends the command with one line and status 2."""


def design_file(*, file: str, as_json: bool, pdf: Path | None) -> int:
    try:
        content = _read(file)
        if pdf:
            _check_output(pdf, file)
        results = _design_all(content)
        if pdf:
            _write_drawings(results, pdf)
    except RefusalError as refusal:
        print("kingpost:", " ".join(str(refusal).splitlines()), file=sys.stderr)
        return 2
    if as_json:
        print(json.dumps(results if isinstance(content, list) else results[0], allow_nan=False))
    else:
        _print_text("\n\n".join(map(_summary, results)))
    return 0 if all(result["status"] == "pass" for result in results) else 1


def _read(file: str) -> Any:
    name = "standard input" if file == "-" else file
    try:
        with sys.stdin.buffer if file == "-" else Path(file).open("rb") as stream:
            document = read_json(stream.read(LARGEST_FILE + 1))
    except OSError as error:
        raise RefusalError(f"cannot read {name}: {error.strerror}") from None
    except UnreadableError as error:
        raise RefusalError(f"{name} {error}") from None
    if document.content == []:
        raise RefusalError(f"{name} is an empty list")
    if isinstance(document.content, list) and len(document.content) > MOST_TRUSSES:
        raise RefusalError(f"{name} holds more than {MOST_TRUSSES} trusses")
    if document.encoding_assumed:
        print(f"kingpost: note: {name} is not Unicode, so it was read as Windows-1252", file=sys.stderr)
    return document.content


def _design_all(content: Any) -> list[Result]:
    trusses = dict(enumerate(content, 1)) if isinstance(content, list) else {0: content}
    # A slip in the last truss is reported before time is spent on the first.
    for number, truss in trusses.items():
        with _blaming(number):
            parse_spec(truss)
    results = []
    for number, truss in trusses.items():
        with _blaming(number):
            results.append(design_truss(truss).to_dict())
    return results


@contextmanager
def _blaming(number: int) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise RefusalError(f"truss {number}: {error}" if number else str(error)) from None


def _check_output(pdf: Path, file: str) -> None:
    if advice := pango_advice():
        raise RefusalError(advice)
    if not pdf.parent.is_dir():
        raise RefusalError(f"cannot write {pdf}: there is no folder {pdf.parent}")
    if file != "-" and pdf.exists() and pdf.samefile(file):
        raise RefusalError(f"cannot write {pdf}: it is the truss file itself")


def _write_drawings(results: list[Result], pdf: Path) -> None:
    # These take a second to load, which only a drawing should cost.
    from pypdf import PdfWriter

    from design.drawings.sheet import TitleBlock, design_pdf

    package = PdfWriter()
    for result in results:
        sheet = design_pdf(result, TitleBlock(mark=result["name"], date=date.today().isoformat()))
        package.append(io.BytesIO(sheet), outline_item=result["name"] or None, import_outline=False)
    try:
        package.write(pdf)
    except OSError as error:
        raise RefusalError(f"cannot write {pdf}: {error.strerror}") from None


def _print_text(text: str) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # ASCII only means that no locale was set; what reads the output will expect UTF-8.
        encoding = "utf-8" if sys.stdout.encoding == "ascii" else sys.stdout.encoding
        sys.stdout.reconfigure(encoding=encoding, errors="backslashreplace")
    print(text)


def _summary(result: Result) -> str:
    summary, outline = summary_of(result), result["outline"]
    span, height = (f"{format_length(mm)} ({format_length(mm, True)})" for mm in (outline["span"], outline["height"]))
    rows = [
        ("Size", f"span {span}, height {height}, {summary['plies']} ply"),
        *((role.replace("_", " ").capitalize(), ", ".join(names)) for role, names in summary["lumber"].items()),
        ("Plates", ", ".join(f"{joint['id']} {joint['plate']['size']}" for joint in result["joints"])),
        ("Reactions", ", ".join(f"{each['id']} {each['reaction'] / 1000:.2f} kN" for each in result["bearings"])),
        ("Stress", f"lumber (CSI) {summary['csi']:.2f}, plates (JSI) {summary['jsi']:.2f}"),
        *(
            (message["level"].capitalize(), message["text"] + (f" [{message['clause']}]" if message["clause"] else ""))
            for message in result["messages"]
        ),
    ]
    heading = f"{result['name'] or 'Truss'}: {result['status'].upper()}"
    return "\n".join([heading, *(f"  {label:<10} {text}" for label, text in rows)])
