"""The design drawing of TPIC Appendix H, as a PDF."""

import base64
import math
from dataclasses import asdict, dataclass
from functools import cache
from typing import Any, NamedTuple

from django.template import Context, Engine
from django.utils.html import strip_tags

from design.paths import TEMPLATES_DIR

from . import parts, statements, svg, tables
from .canvas import PAPER, Data
from .elevation import Elevation, fitted_elevation
from .figures import Units
from .labels import Label

WIDTH = 554  # points, like the heights below; all match sheet.css
LOWEST_ELEVATION, HIGHEST_ELEVATION = 140, 320
ERRORS_AT_THE_TOP = 5


class Lettering(NamedTuple):
    line: float
    letters_in_a_line: int
    room: float  # for the elevation, the schedules' rows and the notes


USUAL, CROWDED = Lettering(8.6, 150, 438), Lettering(7.6, 164, 452)


@dataclass(frozen=True)
class TitleBlock:
    job: str = ""
    customer: str = ""
    address: str = ""
    mark: str = ""
    quantity: int = 1
    reference: str = ""
    date: str = ""


def design_pdf(result: Data, title: TitleBlock | None = None, *, imperial: bool = False) -> bytes:
    from .pdf import Printed, print_html

    units = Units(imperial)
    context = _context(result, title or TitleBlock(), units)

    def printed(elevation: Elevation, crowded: bool) -> Printed:
        image = _image(elevation.svg, elevation.width, elevation.height)
        values = context | {
            "elevation": image,
            "scale": elevation.scale,
            "left_out": elevation.left_out,
            "crowded": crowded,
        }
        return print_html(_engine().get_template("drawings/sheet.html").render(Context(values, use_l10n=False)))

    # To stay on one sheet the lettering shrinks first, and then the truss.
    largest = fitted_elevation(result, units, WIDTH, HIGHEST_ELEVATION)
    if largest.height <= _room_for_elevation(context, USUAL) and (sheet := printed(largest, False)).pages == 1:
        return sheet.pdf
    room = _room_for_elevation(context, CROWDED)
    for height in (room, room - 30):
        if height >= min(LOWEST_ELEVATION, largest.height):
            elevation = largest if largest.height <= height else fitted_elevation(result, units, WIDTH, height)
            if (sheet := printed(elevation, True)).pages == 1:
                return sheet.pdf
    return printed(largest, False).pdf


@cache
def _engine() -> Engine:
    """Apart from the site's, so that drawing needs no Django settings."""
    return Engine(dirs=[str(TEMPLATES_DIR)])


def _context(result: Data, title: TitleBlock, units: Units) -> dict[str, Any]:
    block = {name: _printable(str(value)) for name, value in asdict(title).items()}
    block["mark"] = block["mark"] or _printable(result["name"]) or "Truss"
    errors = [statements.cited(message) for message in result["messages"] if message["level"] == "error"]
    subscripted = statements.with_subscripts
    return {
        "title": block,
        "long_mark": len(block["mark"]) > 9,
        "long_names": max(map(len, block.values())) > 50,
        "short_title": " · ".join(_shortened(block[name]) for name in ("mark", "job") if block[name]),
        "units": units,
        "software": result["software"],
        "codes": result["basis"]["codes"],
        "passes": result["status"] == "pass",
        "sample_warning": "" if result["basis"]["plate"]["confirmed"] else statements.SAMPLE_WARNING,
        "errors": [subscripted(error) for error in errors[:ERRORS_AT_THE_TOP]],
        "more_errors": [subscripted(error) for error in errors[ERRORS_AT_THE_TOP:]],
        "remedies": [message["text"] for message in statements.remedies(result)],
        "span": units.length_in_words(result["outline"]["span"]),
        "height": units.length_in_words(result["outline"]["height"]),
        "spacing": units.length_in_words(result["input"]["spacing"]),
        "pitch": statements.pitches(result),
        "plies": result["plies"],
        "key": _key(result),
        "loads": statements.load_rows(result, units),
        "point_load_columns": _halves(statements.point_load_rows(result, units)),
        "factors": [(subscripted(name), value) for name, value in statements.factor_rows(result)],
        "lumber": tables.lumber_rows(result),
        "deflections": tables.deflection_rows(result, units),
        "load_kinds": [tables.LOAD_KINDS.get(kind, kind) for kind in tables.load_kinds(result)],
        "bearings": tables.bearing_rows(result, units),
        "member_columns": _halves(tables.member_rows(result, units)),
        "joints": tables.joint_rows(result, units),
        "notes": [(heading, subscripted(text)) for heading, text in statements.notes(result, units)],
    }


def _room_for_elevation(context: dict[str, Any], lettering: Lettering) -> float:
    """An estimate, which saves laying the sheet out more than once."""
    rows = max(len(context["joints"]), len(context["member_columns"][0])) + len(context["bearings"]) - 2
    rows += sum(len(column) + 3 for column in context["point_load_columns"][:1])
    texts = [*(text for _, text in context["notes"]), *context["errors"], *context["more_errors"], *context["remedies"]]
    lines = sum(math.ceil(len(strip_tags(text)) / lettering.letters_in_a_line) for text in texts)
    banners = bool(context["errors"]) + bool(context["more_errors"])
    return lettering.room - (rows + lines) * lettering.line - (rows + len(texts)) * 1.1 - banners * 30


def _key(result: Data) -> list[tuple[dict[str, str], str]]:
    marks: list[tuple[Label, str]] = [
        (parts.slots_mark(PAPER.text, 0), "slot direction"),
        (parts.datum_mark(PAPER.text), "plate datum"),
    ]
    if parts.brace_points(result):
        marks.append((parts.brace_mark(PAPER.text), "lateral brace"))
    return [(_image(svg.document([mark.markup], (-3.5, -3.5, 3.5, 3.5)), 7, 7), name) for mark, name in marks]


def _image(markup: str, width: float, height: float) -> dict[str, str]:
    source = f"data:image/svg+xml;base64,{base64.b64encode(markup.encode()).decode()}"
    return {"source": source, "width": svg.number(width), "height": svg.number(height)}


def _halves(rows: list[Any]) -> list[list[Any]]:
    middle = math.ceil(len(rows) / 2)
    return [half for half in (rows[:middle], rows[middle:]) if half]


def _printable(words: str) -> str:
    return " ".join("".join(letter if letter.isprintable() else " " for letter in words).split())


def _shortened(words: str, most: int = 24) -> str:
    return words if len(words) <= most else f"{words[: most - 1]}…"
