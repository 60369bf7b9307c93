"""Inspections done against the plant's quota, by week, table and shift."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property

from shop.models import Plant, Run, Shift, Table

from ..models import Inspection
from .samples import Outcomes, built_between, why_not_counted
from .weeks import Week


@dataclass(frozen=True)
class Cell:
    """One table and shift that built something in the week."""

    table: Table
    shift: Shift
    built: int
    done: int
    owed: int

    @property
    def short(self) -> int:
        return max(0, self.owed - self.done)


@dataclass(frozen=True)
class Board:
    week: Week
    quota: int
    cells: list[Cell]
    inspections: list[Inspection]

    @property
    def built(self) -> int:
        return sum(cell.built for cell in self.cells)

    @property
    def done(self) -> int:
        return sum(cell.done for cell in self.cells)

    @property
    def short(self) -> int:
        """More than the quota on one table makes up for nothing on another."""
        return sum(cell.short for cell in self.cells)

    @property
    def met(self) -> int:
        return sum(not cell.short for cell in self.cells)

    @cached_property
    def outcomes(self) -> Outcomes:
        return Outcomes.of(self.inspections)

    def grid(self) -> tuple[list[Shift], list[tuple[Table, list[Cell | None]]]]:
        """Every shift, and a row for every table, that is in use or was that week."""
        cells = {(cell.table, cell.shift): cell for cell in self.cells}
        tables = [each for each in Table.objects.all() if each.is_active or any(each == table for table, _ in cells)]
        shifts = [each for each in Shift.objects.all() if each.is_active or any(each == shift for _, shift in cells)]
        return shifts, [(table, [cells.get((table, shift)) for shift in shifts]) for table in tables]


def boards(first: Week, last: Week) -> list[Board]:
    quota, days = Plant.current().quota, (first.monday, last.sunday)
    built: dict[Week, Counter[tuple[Table, Shift]]] = defaultdict(Counter)
    for run in Run.objects.filter(date__range=days).select_related("table", "shift").order_by("table", "shift"):
        built[Week.of(run.date)][run.table, run.shift] += run.count
    inspected: dict[Week, list[Inspection]] = defaultdict(list)
    for inspection in built_between(*days):
        inspected[Week.of(inspection.plant_run.date)].append(inspection)

    def board(week: Week) -> Board:
        done = Counter(
            (each.plant_run.table, each.plant_run.shift) for each in inspected[week] if not why_not_counted(each)
        )
        cells = [Cell(*where, count, done[where], quota) for where, count in built[week].items()]
        return Board(week, quota, cells, inspected[week])

    return [board(week) for week in first.through(last)]
