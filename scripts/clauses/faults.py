"""Where the registers and the source disagree."""

from collections.abc import Iterator

from .register import CHECKED, DESIGNER, NOT_COVERED, STANDARDS, STATUSES, Registers, Row, rows_for
from .source import Citation, Source, paths_of


def faults_of(registers: Registers, source: Source) -> list[str]:
    faults = []
    for standard, rows in registers.items():
        clauses = [row.clause for row in rows]
        for row in rows:
            causes = [*_of_row(row, source), *["it is listed twice"] * (clauses.count(row.clause) > 1)]
            faults += [f"{STANDARDS[standard]} {row.clause}: {cause}" for cause in causes]
    for each in source.citations:
        if cause := _of_citation(each, rows_for(each.clause, registers[each.standard])):
            faults.append(f"{STANDARDS[each.standard]} {each.clause}: {each.path} cites it, but {cause}")
    return list(dict.fromkeys(faults))


def _of_row(row: Row, source: Source) -> Iterator[str]:
    if row.status not in STATUSES:
        yield f"its status must be one of {', '.join(STATUSES)}"
    if (row.status == CHECKED or row.functions) and not (row.functions and row.tests):
        yield "it needs both a function and a test"
    if row.status in (DESIGNER, NOT_COVERED) and not row.remark:
        yield "it needs a remark that says why"
    for kind, names, known in (("function", row.functions, source.functions), ("test", row.tests, source.tests)):
        for name in names:
            if not (paths := paths_of(name, known)):
                yield f"there is no {kind} {name}"
            elif len(paths) > 1:
                yield f"the {kind} {name} is in {' and '.join(paths)}; put its module before it"


def _of_citation(citation: Citation, rows: list[Row]) -> str | None:
    if not rows:
        return "it has no row"
    if citation.check and all(row.status != CHECKED for row in rows):
        return f"in a check, and it is marked {rows[0].status}"
    return None if any(row.functions for row in rows) else f"it is marked {rows[0].status} with no function"
