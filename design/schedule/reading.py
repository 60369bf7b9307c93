"""A whole schedule, with every fault in it."""

import re
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from difflib import get_close_matches
from graphlib import CycleError, TopologicalSorter

from ..core import InputError
from ..core.errors import quoted
from ..core.shapes.outline import Outline, outline_of
from ..core.spec import parse_spec
from ..core.spec.shape import parse_shape
from ..sheets import Column, Row, SheetError, Table, read_table
from ..sheets.table import spelling
from .columns import BEARING, BY_TITLE, CARRIES, FIELDS, HEADERS, MARK, MORE
from .entries import Entry, Fault, Json
from .rows import USUAL_CHORD, RowReader
from .values import Context, is_imperial

MOST_ROWS = 1000
_REMARKS = re.compile(r"#|(note|comment|remark|remarque|description)s?\b", re.IGNORECASE)

# From a definition and its mark to the whole truss file.
Supply = Callable[[Json, str], Json]


def named(definition: Json, mark: str) -> Json:
    return {**definition, "name": mark}


@dataclass
class Schedule:
    entries: list[Entry] = field(default_factory=list)
    header_faults: list[Fault] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    places: dict[str, str] = field(default_factory=dict)  # each known column's letter and title, as a fault names it
    unknown: list[str] = field(default_factory=list)  # the columns that would have to be left out

    @property
    def faults(self) -> list[Fault]:
        return [*self.header_faults, *(fault for entry in self.entries for fault in entry.faults)]


def read_schedule(
    data: bytes | str,
    name: str,
    *,
    sheet: str = "",
    skip_unknown: bool = False,
    supply: Supply = named,
    other_marks: Collection[str] = (),
) -> Schedule:
    """Raises SheetError if there is no table to read. Each truss is parsed, but not framed."""
    table = read_table(data, name, HEADERS, sheet=sheet)
    schedule = Schedule(notes=list(table.notes), places={each.key: str(each) for each in table.columns if each.key})
    rows = [row for row in table.rows if not _is_total(row)] or list(table.rows)
    totals = sorted({row.line for row in table.rows} - {row.line for row in rows})
    schedule.notes += [f"Line {line} is a total, not a truss." for line in totals[:20]]
    if len(rows) > MOST_ROWS:
        raise SheetError(f"{name} has {len(rows)} rows; the most is {MOST_ROWS}")
    for column in table.columns:
        if not column.key:
            _pass_over(schedule, table, column, skip_unknown)
    if (contexts := _contexts(schedule, table)) is None:
        return schedule
    for row in rows:
        entry = RowReader(row, contexts, schedule.places).read()
        if entry.definition:
            _parse(entry, row, supply, schedule.places)
        schedule.entries.append(entry)
    _check_marks(schedule, other_marks)
    return schedule


def understood(truss_file: Json) -> Json:
    """Equal for two truss files that differ only in name, catalogue and the way they are written."""
    return {key: value for key, value in parse_spec(truss_file).to_dict().items() if key not in ("name", "catalogue")}


def faults_of(error: InputError, line: int, places: Mapping[str, str]) -> list[Fault]:
    """The engine's problems, each laid at the column that gave its key, or should have."""
    faults = []
    for problem in error.problems:
        titles = [each.title for each in FIELDS if each.key and each.key == problem.field]
        if problem.field.startswith("bearings") and BEARING in places:
            titles = [BEARING]
        elif problem.field == "loads":
            titles = ["Ground snow"]
        if present := [places[title] for title in titles if title in places]:
            faults.append(Fault(line, " or ".join(present), problem.text))
        elif titles and "required" in problem.text:
            faults.append(Fault(line, titles[0], f"{problem.text}; add that column"))
        elif problem.field == "loads.building":
            faults.append(Fault(line, "", "needs the columns Building length, Building width and Eave height"))
        else:
            column = "" if titles or not problem.field else places.get(MORE[0], "")
            faults.append(Fault(line, column, str(problem)))
    return faults


def _is_total(row: Row) -> bool:
    """Its one word says so. The rest is whatever was summed."""
    words = [spelling(cell.text) for cell in row.cells if cell and not re.fullmatch(r"[\d., ]*", cell.text)]
    return len(words) == 1 and words[0] in ("total", "totals", "subtotal", "grandtotal", "sum")


def _pass_over(schedule: Schedule, table: Table, column: Column, allowed: bool) -> None:
    empty = not any(row.cells[table.columns.index(column)] for row in table.rows)
    if allowed or empty or _REMARKS.match(column.title):
        schedule.notes.append(f"C{str(column)[1:]} {'is empty' if empty else 'was left out'}.")
        return
    # A value past the end of the header is its own row's fault.
    if not column.title and all(row.problem for row in table.rows if row.cells[table.columns.index(column)]):
        return
    nearest = get_close_matches(re.sub(r"\s*[(\[].*", "", column.title[:40]).capitalize(), HEADERS, n=1, cutoff=0.7)
    advice = f"; did you mean {nearest[0]!r}?" if nearest else "."
    cause = f"is not a column of a schedule{advice}" if column.title else "has values but no title."
    schedule.unknown.append(str(column))
    schedule.header_faults.append(
        Fault(table.header_line, str(column), f"{cause} To leave it out, start its title with #")
    )


def _contexts(schedule: Schedule, table: Table) -> dict[str, Context] | None:
    """None if the header leaves the rows with no meaning."""
    contexts, faults = {}, []
    for column in table.columns:
        if column.key:
            try:
                unit = BY_TITLE[column.key].kind.unit(column.unit)
                contexts[column.key] = Context(unit, any(is_imperial(row[column.key]) for row in table.rows))
            except ValueError as error:
                faults.append(Fault(table.header_line, str(column), str(error)))
    needed = [MARK] if table.column(MORE[0]) else [MARK, "Span"]
    faults += [Fault(table.header_line, "", f"has no column {title}") for title in needed if not table.column(title)]
    schedule.header_faults += faults
    return None if faults else contexts


def _parse(entry: Entry, row: Row, supply: Supply, places: Mapping[str, str]) -> None:
    try:
        entry.understood = understood(supply({"loads": {}, **entry.definition}, ""))
    except InputError as error:
        # What a refused cell left out would otherwise be told again, as missing.
        told = {fault.column for fault in entry.faults}
        if places.get(MORE[0]) not in told:
            faults = faults_of(error, row.line, places)
            entry.faults += [each for each in faults if not told or not _follows(each, told, places)]


def _follows(fault: Fault, told: Collection[str], places: Mapping[str, str]) -> bool:
    untyped = places.get("Type") in told and "required" in fault.text
    return untyped or any(column and column in fault.column for column in told)


def _check_marks(schedule: Schedule, other_marks: Collection[str]) -> None:
    first: dict[str, Entry] = {}
    for entry in schedule.entries:
        if entry.mark and (earlier := first.setdefault(entry.mark.lower(), entry)) is not entry:
            cause = f"{quoted(entry.mark)} is on line {earlier.line} too"
            entry.faults.append(Fault(entry.line, schedule.places[MARK], cause))
    known = {*first, *(mark.lower() for mark in other_marks)}
    girders = [entry for entry in schedule.entries if entry.carries]
    for girder in girders:
        for cause in dict.fromkeys(_hanging_faults(girder, first, known)):
            girder.faults.append(Fault(girder.line, schedule.places[CARRIES], cause))
    try:
        TopologicalSorter(carried_by(girders)).prepare()
    except CycleError as error:
        loop = [first[mark] for mark in error.args[1]]
        cause = f"makes a loop, in which no load reaches a wall: {' on '.join(each.mark for each in loop)}"
        loop[0].faults.append(Fault(loop[0].line, schedule.places[CARRIES], cause))


def carried_by(entries: Collection[Entry]) -> dict[str, set[str]]:
    """By marks in lower case."""
    return {entry.mark.lower(): {hung.mark.lower() for hung in entry.carries or ()} for entry in entries}


def _hanging_faults(girder: Entry, entries: Mapping[str, Entry], known: Collection[str]) -> list[str]:
    causes, own = [], _outline(girder)
    span = round(own.bottom[-1][0], 1) if own else None
    carried = {mark: _outline(entries[mark]) for mark in carried_by([girder])[girder.mark.lower()] if mark in entries}
    for hung in girder.carries or ():
        outline = carried.get(hung.mark.lower())
        if hung.mark.lower() not in known:
            causes.append(f"there is no truss {quoted(hung.mark)}")
        elif span and not 0 <= hung.at <= span:
            causes.append(f"{hung.at:g} mm is not on this girder, which runs from 0 to {span:g} mm")
        elif outline and len(outline.bearings) == 1 and not entries[hung.mark.lower()].definition.get("bearings"):
            causes.append(f"{hung.mark} stands on a continuous bearing, so it cannot hang")
    return causes


def _outline(entry: Entry) -> Outline | None:
    with suppress(ValueError):
        return outline_of(parse_shape(entry.definition.get("shape")), USUAL_CHORD, USUAL_CHORD)
    return None
