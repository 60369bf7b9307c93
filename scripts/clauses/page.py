"""The manual's page."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby

from .register import STANDARDS, STATUSES, Registers, Row, rows_for
from .source import ROOT, Source, paths_of

PAGE = ROOT / "docs" / "clauses.md"
OPENING = """\
# Clause table

What Kingpost does about each clause of TPIC 2019, of TPIC 1996's section 5 and errata, and of ANSI/TPI 1's chapter 6.
The subjects are our own words. [The method](engineering.md) has our readings.
[No truss is designed](us-rules.md) to ANSI/TPI 1.

| Status | Means |
|---|---|
| checked | the function applies it, and the test exercises that. In *italics* are the check records that cite it |
| designer | left to the designer, the plant or the builder. A function here applies what they enter, or tells them |
| not covered | Kingpost does not do it. A function here fails the truss, or says so on the drawing |
| no rule | definitions and the like |

`python -m scripts.clauses` writes this page from the source and the registers in `scripts/clauses/`. A test fails if
the page is stale, if a name in it does not exist, or if the code cites a clause that is missing or marked otherwise. It
cannot tell whether a function is right.
"""


def page_of(registers: Registers, source: Source) -> str:
    lines = [OPENING, f"| Rows | {' | '.join(STATUSES)} |", "|---|" + "--:|" * len(STATUSES)]
    for standard, rows in registers.items():
        counts = Counter(row.status for row in rows)
        lines.append(f"| {STANDARDS[standard]} | {' | '.join(str(counts[status]) for status in STATUSES)} |")
    for standard, rows in registers.items():
        lines += _section(standard, rows, source)
    return "\n".join(lines) + "\n"


def _section(standard: str, rows: list[Row], source: Source) -> Iterator[str]:
    checks: dict[Row, set[str]] = {}
    for each in (each for each in source.citations if each.check and each.standard == standard):
        # A check that cites a whole clause is shown at the first of its parts.
        checks.setdefault(rows_for(each.clause, rows)[0], set()).add(each.check)
    yield f"\n## {STANDARDS[standard]}"
    for part, own in groupby(rows, lambda row: row.part):
        yield f"\n### {part}\n\n| Clause | Subject | Status | Function | Test |\n|---|---|---|---|---|"
        for row in own:
            records = f" *{'; '.join(sorted(checks[row]))}*" if row in checks else ""
            status = (f"{row.status}. {row.remark}" if row.remark else row.status + ":" * bool(records)) + records
            functions, tests = _links(row.functions, source.functions), _links(row.tests, source.tests, "test_")
            yield f"| {row.clause} | {row.subject} | {status} | {functions} | {tests} |"


def _links(names: tuple[str, ...], known: dict[str, list[str]], prefix: str = "") -> str:
    return ", ".join(f"[`{prefix}{name.rpartition(':')[2]}`](../{paths_of(name, known)[0]})" for name in names)
