"""The table of towns as a spreadsheet, read and written."""

import re
from dataclasses import dataclass, field
from typing import Any

from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.utils.translation import gettext as _

from design import sheets
from design.core.errors import quoted
from design.core.units import parse_pressure
from design.downloads import file_response

from ..models.climate import PROVINCES, RANGES, Town, folded, province_code
from .climate import check_town

MOST_TOWNS = 5000
HEADERS = {
    "Town": ("location", "city", "name", "place", "municipality", "ville", "localité", "municipalité", "emplacement"),
    "Province": ("prov", "province or territory", "province/territory", "territory"),
    "Ss": ("ground snow", "ground snow Ss", "ground snow load", "snow", "snow load", "snow Ss", "neige"),
    "Sr": ("rain", "rain Sr", "rain load", "pluie"),
    "q50": ("q 1/50", "wind", "wind q50", "wind pressure", "wind pressure q50", "hourly wind 1/50", "vent"),
}
_SUMMARIES = ("total", "totals", "grand total", "subtotal", "sum", "average", "mean", "moyenne")
_HEADER_OF = dict(zip(("name", "province", *RANGES), HEADERS, strict=True))


@dataclass
class Reading:
    """With any problem, none of the rows may be imported."""

    rows: list[dict[str, Any]] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    sheets: tuple[str, ...] = ()


def read_towns(data: bytes, name: str, sheet: str = "") -> Reading:
    try:
        table = sheets.read_table(data, name, HEADERS, most_rows=MOST_TOWNS, sheet=sheet)
    except sheets.SheetError as error:
        return Reading(problems=[str(error)], sheets=error.sheets)
    reading = Reading(notes=list(table.notes))
    units = _units(table, reading.problems)
    if reading.problems:
        return reading
    if unused := [column.title for column in table.columns if column.title and not column.key]:
        reading.notes.append(_("Not used: %s.") % ", ".join(unused))
    known: dict[str, list[str]] = {}
    for key, province in Town.objects.values_list("key", "province"):
        known.setdefault(key, []).append(province)
    lines: dict[tuple[str, str], int] = {}
    for row in table.rows:
        if row.problem:
            reading.problems.append(_("Line %(line)s %(cause)s") % {"line": row.line, "cause": row.problem})
            continue
        if folded(row["Town"].text) in _SUMMARIES:
            reading.notes.append(_("Line %s sums up the others, so it was passed over.") % row.line)
            continue
        town, causes = _town(row, units, known)
        if not causes and (first := lines.setdefault((folded(town["name"]), town["province"]), row.line)) != row.line:
            causes = {"name": _("%(town)s is on line %(line)s too") % {"town": quoted(town["name"]), "line": first}}
        for key in filter(causes.__contains__, _HEADER_OF):
            column = table.column(_HEADER_OF[key]) or table.column("Town")
            where = {"line": row.line, "column": column, "cause": causes[key]}
            reading.problems.append(_("Line %(line)s, %(column)s: %(cause)s") % where)
        reading.rows.append(town)
    return reading


def towns_response(kind: str) -> HttpResponse:
    """`kind` is csv or xlsx."""
    header = [title + " (kPa)" * (key in RANGES) for key, title in _HEADER_OF.items()]
    rows = Town.objects.values_list(*_HEADER_OF)
    if kind == "csv":
        return file_response(sheets.csv_bytes(header, rows), sheets.CSV_TYPE, "towns.csv", attachment=True)
    content = sheets.xlsx_bytes(header, rows, title="Towns")
    return file_response(content, sheets.XLSX_TYPE, "towns.xlsx", attachment=True)


def _units(table: sheets.Table, problems: list[str]) -> dict[str, str]:
    """Of each load's column. A header that says mm, or 1/10, is over some other figure."""
    units = {}
    for key, title in _HEADER_OF.items():
        column = table.column(title)
        if column is None and key not in ("province", "q50"):
            words = {"line": table.header_line, "title": title}
            problems.append(_("The header on line %(line)s has no column %(title)s") % words)
        elif column and key in RANGES:
            units[key] = re.sub(r"(1 ?(/|in|:) ?)?50\b|years?|yr|\bs[sr]\b|\bq|[ ,;-]", "", column.unit) or "kpa"
            if units[key] not in ("kpa", "pa", "psf", "kn/m2"):
                words = {"line": table.header_line, "column": column, "title": title}
                problems.append(_("Line %(line)s, %(column)s: %(title)s is a 1-in-50 load in kPa, Pa or psf") % words)
    return units


def _town(row: sheets.Row, units: dict[str, str], known: dict[str, list[str]]) -> tuple[dict[str, Any], dict[str, str]]:
    """The row's values, and the cause for each that is at fault."""
    causes, town = {}, dict[str, Any](name=" ".join(row["Town"].text.split()), province=row["Province"].text)
    place, comma, end = town["name"].rpartition(",")
    if comma and (code := province_code(end)) and code == (province_code(town["province"] or end)):
        town |= {"name": place.strip(), "province": code}
    try:
        town["province"] = _province(town["province"], known.get(folded(town["name"]), [""]))
    except ValueError as error:
        causes["province"] = str(error)
    for key in RANGES:
        try:
            town[key] = _load(row[_HEADER_OF[key]], units.get(key, ""), needed=key != "q50")
        except ValueError as error:
            causes[key] = str(error)
    if row["Town"].problem or not town["name"]:
        causes["name"] = row["Town"].problem or _("is empty")
    elif re.search("\xc3[\xa0-\xbf]|\ufffd", town["name"]):
        causes["name"] = _("%s has garbled accents; save the file as CSV UTF-8 or XLSX") % quoted(town["name"])
    try:
        check_town(Town(**town))
    except ValidationError as error:
        causes = {key: " ".join(texts) for key, texts in error.message_dict.items()} | causes
    return town, causes


def _province(text: str, of_namesakes: list[str]) -> str:
    """Left out, it is that of the one town in the table with this name."""
    if text and not province_code(text):
        words = {"text": quoted(text), "codes": ", ".join(PROVINCES)}
        raise ValueError(_("%(text)s is not a province or territory; use one of %(codes)s") % words)
    if text or "" in of_namesakes:
        return province_code(text) or ""
    if len(of_namesakes) > 1:
        raise ValueError(_("needs its province: the table has this town in %s") % ", ".join(of_namesakes))
    return of_namesakes[0]


def _load(cell: sheets.Cell, unit: str, *, needed: bool) -> float | None:
    if not cell:
        if needed:
            raise ValueError(_("is empty"))
        return None
    if cell.date:
        raise ValueError(_("is a date (%s), not a load") % cell.text)
    text = cell.plain()
    kpa = parse_pressure(text)
    return round(parse_pressure(f"{text} {unit}") if re.fullmatch(r"[-+\d.eE]+", text) else kpa, 4)
