"""The design drawing of TPIC Appendix H, as a PDF."""

import math
from typing import Any, NamedTuple

from django.utils.html import strip_tags

from . import load_statements, page, parts, restraints, statements, tables
from .added_loads import added_load_table
from .canvas import PAPER, Data
from .elevation import fitted_elevation
from .figures import Units
from .labels import Label
from .page import TitleBlock
from .plies import ply_section
from .strips import Elevation

# Heights are in points, and match sheet.css.
LOWEST_ELEVATION, HIGHEST_ELEVATION = 140, 320
MOST_SHRINKING = 3
ERRORS_AT_THE_TOP = 5
_SHORT_KINDS = tables.LOAD_KINDS | {"E": "Quake"}


class Lettering(NamedTuple):
    line: float
    letters_in_a_line: int
    room: float  # for the elevation, the schedules' rows and the notes


USUAL, CROWDED = Lettering(8.6, 150, 438), Lettering(7.6, 164, 452)


def design_pdf(result: Data, title: TitleBlock | None = None, *, imperial: bool = False) -> bytes:
    from .pdf import Printed, print_html

    title, units = title or TitleBlock(), Units(imperial)
    context, width = _context(result, title, units), title.stationery.paper.measure
    highest = HIGHEST_ELEVATION + title.stationery.paper.extra_height / 2

    def printed(elevation: Elevation, crowded: bool) -> Printed:
        values = context | {
            "elevation": [page.image(*strip) for strip in elevation.strips],
            "scale": elevation.scale,
            "left_out": elevation.left_out,
            "crowded": crowded,
        }
        return print_html(page.rendered("sheet.html", values))

    # To stay on one sheet the lettering shrinks first, and then the truss, as long as it stays legible.
    room = _room_for_elevation(context, CROWDED)
    if room > 0:
        largest = fitted_elevation(result, units, width, highest)
        roomy = largest.height <= _room_for_elevation(context, USUAL) and not largest.left_out
        if roomy and (sheet := printed(largest, False)).pages == 1:
            return sheet.pdf
        tried = set()
        for height in (each for each in (room + 20, room, room - 30) if each >= min(LOWEST_ELEVATION, largest.height)):
            elevation = largest if largest.height <= height else fitted_elevation(result, units, width, height)
            legible = not elevation.left_out and elevation.scale <= MOST_SHRINKING * largest.scale
            if legible and elevation not in tried and (sheet := printed(elevation, True)).pages == 1:
                return sheet.pdf
            tried.add(elevation)
    room = _room_on_first_sheet(context)
    if (elevation := fitted_elevation(result, units, width, room)).left_out:
        elevation = fitted_elevation(result, units, width, room + _basis_rows(context) * USUAL.line + 50)
    return printed(elevation, False).pdf


def _context(result: Data, title: TitleBlock, units: Units) -> dict[str, Any]:
    errors = [statements.cited(message) for message in result["messages"] if message["level"] == "error"]
    subscripted, added = statements.with_subscripts, added_load_table(result, units)
    return page.heading(result, title, units) | {
        "extra_height": title.extra_height,
        "codes": result["basis"]["codes"],
        "errors": [subscripted(error) for error in errors[:ERRORS_AT_THE_TOP]],
        "more_errors": [subscripted(error) for error in errors[ERRORS_AT_THE_TOP:]],
        "remedies": [message["text"] for message in statements.remedies(result)],
        "key": _key(result),
        "loads": load_statements.load_rows(result, units),
        "added": added,
        "added_load_columns": [added.rows] if added.wide else _halves(added.rows),
        "ply_section": ply_section(result, units),
        "factors": [(subscripted(name), value) for name, value in statements.factor_rows(result)],
        "lumber": tables.lumber_rows(result),
        "deflections": tables.deflection_rows(result, units),
        "load_kinds": [_SHORT_KINDS[kind] for kind in tables.load_kinds(result)],
        "bearings": tables.bearing_rows(result, units),
        "sideways": tables.has_horizontal_reactions(result),
        "member_columns": _halves(tables.member_rows(result, units)),
        "joints": tables.merged_joint_rows(result, units),
        "notes": [(heading, subscripted(text)) for heading, text in statements.notes(result, units)],
    }


def _room_for_elevation(context: dict[str, Any], lettering: Lettering) -> float:
    """An estimate, which saves laying the sheet out more than once."""
    rows = max(len(context["joints"]), len(context["member_columns"][0])) + _bearing_rows(context) - 2
    rows += sum(len(column) + 3 for column in context["added_load_columns"][:1])
    rows += _basis_rows(context) - 7
    rows += max(len(context["ply_section"]["rows"]), 5) + 3 if context["ply_section"] else 0
    texts = [*(text for _, text in context["notes"]), *context["errors"], *context["more_errors"], *context["remedies"]]
    lines = sum(math.ceil(len(strip_tags(text)) / lettering.letters_in_a_line) for text in texts)
    banners = bool(context["errors"]) + bool(context["more_errors"])
    room = lettering.room + context["extra_height"]
    return room - (rows + lines) * lettering.line - (rows + len(texts)) * 1.1 - banners * 30


def _room_on_first_sheet(context: dict[str, Any]) -> float:
    """With the seal's box and the tables beside it on this sheet, and the schedules on later ones."""
    texts = [*context["errors"], *context["remedies"]]
    lines = sum(math.ceil(len(strip_tags(text)) / USUAL.letters_in_a_line) for text in texts)
    rows = _basis_rows(context) + _bearing_rows(context) + lines + (4 if texts else 0)
    return max(570 + context["extra_height"] - rows * (USUAL.line + 1.1), LOWEST_ELEVATION)


def _bearing_rows(context: dict[str, Any]) -> int:
    return sum(1 + bool(row["unfactored_horizontal"]) for row in context["bearings"])


def _basis_rows(context: dict[str, Any]) -> int:
    lumber = sum(math.ceil(len(f"{row['name']} {row['pieces']}") / 22) for row in context["lumber"])
    return max(len(context["loads"]), len(context["factors"]), lumber + 5)


def _key(result: Data) -> list[tuple[page.Image, str]]:
    marks: list[tuple[Label, str]] = [
        (parts.slots_mark(PAPER.text, 0), "slot direction"),
        (parts.datum_mark(PAPER.text), "plate datum"),
    ]
    marks += restraints.key(result, PAPER.text)
    return [(page.key_image(mark), name) for mark, name in marks]


def _halves(rows: list[Any]) -> list[list[Any]]:
    middle = math.ceil(len(rows) / 2)
    return [half for half in (rows[:middle], rows[middle:]) if half]
