"""`kingpost design`: a truss file or a schedule in; a summary, the result or a drawing out. It uses no database."""

import io
import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from typing import Any

from design.core import InputError, design_truss
from design.core.spec import parse_spec
from design.core.units import format_length
from design.pango import pango_advice
from design.sheets import LARGEST_FILE
from design.summary import summary_of

from .design_schedule import design_schedule, is_schedule
from .terminal import RefusalError, json_of, name_of, print_text, read_bytes

MOST_TRUSSES = 1000
Result = dict[str, Any]


def design_file(
    *,
    file: str,
    as_json: bool,
    pdf: Path | None,
    shop_pdf: Path | None,
    imperial: bool,
    calc_pdf: Path | None = None,
    dxf: Path | None = None,
    sheet: str = "",
) -> int:
    asked = {"design": pdf, "shop": shop_pdf, "calculations": calc_pdf, "dxf": dxf}
    outputs = {kind: path for kind, path in asked.items() if path}
    try:
        data = read_bytes(file, LARGEST_FILE)
        if outputs.keys() - {"dxf"} and (advice := pango_advice()):
            raise RefusalError(advice)
        for path in outputs.values():
            _check_output(path, file)
        if len({path.resolve() for path in outputs.values()}) < len(outputs):
            raise RefusalError("cannot write both drawings to one file")
        if many := is_schedule(data, file):
            results, quantities = design_schedule(data, name_of(file), sheet)
        else:
            content = _read(data, file)
            many, results, quantities = isinstance(content, list), _design_all(content), {}
        for kind, path in outputs.items():
            _write(path, _dxf(results, quantities) if kind == "dxf" else _pdf(results, quantities, kind, imperial))
    except RefusalError as refusal:
        return refusal.report()
    if as_json:
        print(json.dumps(results if many else results[0], allow_nan=False))
    else:
        print_text("\n\n".join(_summary(result, quantities.get(result["name"])) for result in results))
    return 0 if all(result["status"] == "pass" for result in results) else 1


def _read(data: bytes, file: str) -> Any:
    content = json_of(data, file)
    if content == []:
        raise RefusalError(f"{name_of(file)} is an empty list")
    if isinstance(content, list) and len(content) > MOST_TRUSSES:
        raise RefusalError(f"{name_of(file)} holds more than {MOST_TRUSSES} trusses")
    return content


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


def _check_output(path: Path, file: str) -> None:
    if not path.parent.is_dir():
        raise RefusalError(f"cannot write {path}: there is no folder {path.parent}")
    if file != "-" and path.exists() and path.samefile(file):
        raise RefusalError(f"cannot write {path}: it is the truss file itself")


def _write(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise RefusalError(f"cannot write {path}: {error.strerror}") from None


def _dxf(results: list[Result], quantities: dict[str, int]) -> bytes:
    from design.drawings.dxf import Titled, trusses_dxf

    return trusses_dxf([Titled(result, result["name"], quantities.get(result["name"], 1)) for result in results])


def _pdf(results: list[Result], quantities: dict[str, int], kind: str, imperial: bool) -> bytes:
    # These take a second to load, which only a drawing should cost.
    from pypdf import PdfWriter

    from design.drawings.calculations.printing import calculations_pdf
    from design.drawings.sheet import TitleBlock, design_pdf
    from design.drawings.shop_sheet import shop_pdf

    drawers: dict[str, Callable[..., bytes]] = {
        "design": design_pdf,
        "shop": shop_pdf,
        "calculations": calculations_pdf,
    }
    package, draw = PdfWriter(), drawers[kind]
    for result in results:
        title = TitleBlock(
            mark=result["name"], quantity=quantities.get(result["name"], 1), date=date.today().isoformat()
        )
        sheet = draw(result, title, imperial=imperial)
        package.append(io.BytesIO(sheet), outline_item=result["name"] or None, import_outline=False)
    package.write(merged := io.BytesIO())
    return merged.getvalue()


def _summary(result: Result, quantity: int | None) -> str:
    summary, outline = summary_of(result), result["outline"]
    span, height = (f"{format_length(mm)} ({format_length(mm, True)})" for mm in (outline["span"], outline["height"]))
    rows = [
        *([("Quantity", str(quantity))] if quantity else []),
        ("Size", f"span {span}, height {height}, {summary['plies']} ply"),
        *((role.replace("_", " ").capitalize(), ", ".join(names)) for role, names in summary["lumber"].items()),
        ("Plates", ", ".join(f"{joint['id']} {joint['plate']['size']}" for joint in result["joints"])),
        ("Reactions", ", ".join(f"{each['id']} {each['reaction'] / 1000:.2f} kN" for each in result["bearings"])),
        ("Stress", f"lumber (CSI) {summary['csi']:.2f}, plates (JSI) {summary['jsi']:.2f}"),
        ("Standards", result["basis"]["codes"]),
        *(
            (message["level"].capitalize(), message["text"] + (f" [{message['clause']}]" if message["clause"] else ""))
            for message in result["messages"]
        ),
    ]
    heading = f"{result['name'] or 'Truss'}: {result['status'].upper()}"
    return "\n".join([heading, *(f"  {label:<10} {text}" for label, text in rows)])
