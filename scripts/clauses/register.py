"""What we say of each clause."""

import re
from pathlib import Path
from typing import NamedTuple

TPIC_2019, TPIC_1996, ANSI = "tpic2019", "tpic1996", "ansi_tpi1"
STANDARDS = {TPIC_2019: "TPIC 2019", TPIC_1996: "TPIC 1996", ANSI: "ANSI/TPI 1"}
CHECKED, DESIGNER, NOT_COVERED, NO_RULE = STATUSES = "checked", "designer", "not covered", "no rule"


class Row(NamedTuple):
    part: str
    clause: str
    subject: str
    status: str
    functions: tuple[str, ...]
    tests: tuple[str, ...]
    remark: str


Registers = dict[str, list[Row]]


def read_registers() -> Registers:
    return {key: rows_in(Path(__file__).with_name(f"{key}.txt").read_text(encoding="utf-8")) for key in STANDARDS}


def rows_in(text: str) -> list[Row]:
    rows, part = [], ""
    for line in filter(None, text.splitlines()):
        if line.startswith("# "):
            part = line[2:]
            continue
        cells = [cell.strip() for cell in line.split("|")]
        clause, subject, status, functions, tests, remark = cells + [""] * (6 - len(cells))
        rows.append(Row(part, clause, subject, status, _names(functions), _names(tests), remark))
    return rows


def rows_for(clause: str, rows: list[Row]) -> list[Row]:
    """Its own row; or those of its parts; or that of the clause which it is a bracketed item of."""
    if own := [row for row in rows if row.clause == clause]:
        return own
    if parts := [row for row in rows if row.clause.startswith((f"{clause}.", f"{clause}("))]:
        return parts
    whole = re.sub(r"\.?\(\w+\)$", "", clause)
    return [row for row in rows_for(whole, rows) if clause.startswith(row.clause)] if whole != clause else []


def _names(cell: str) -> tuple[str, ...]:
    return tuple(name.strip() for name in cell.split(",") if name.strip())
