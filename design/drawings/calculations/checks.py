"""Every check. Those that use one formula share a table, with a column for each value put into it."""

from collections.abc import Iterator

from design.core.checks import Value

from .. import figures, tables
from ..canvas import Data
from ..figures import NOTHING
from ..workings import bounded_demand, quantity, symbol_of, unit_of
from .blocks import Checks, Column, Table, words


def check_groups(result: Data) -> dict[str, list[Checks]]:
    """By what is checked."""
    subjects = {"Members": "pieces", "Bearings": "bearings", "Joints": "joints"}
    topics = {each["id"]: topic for topic, key in subjects.items() for each in result[key]}
    found: dict[str, dict[tuple[str, ...], list[Data]]] = {each: {} for each in ("Members", "Whole truss", *subjects)}
    for check in result["checks"]:
        rule = tuple(check[key] for key in ("name", "clause", "formula", "unit"))
        found[topics.get(check["subject"], "Whole truss")].setdefault(rule, []).append(check)
    names = tables.combination_names(result)
    return {
        topic: [_checks(f"{topic.split()[0].lower()}-{n}", each, names) for n, each in enumerate(rules.values(), 1)]
        for topic, rules in found.items()
        if rules
    }


def summary_table(groups: dict[str, list[Checks]]) -> Table:
    every = [checks for group in groups.values() for checks in group]
    return Table(
        "The largest ratio of each check",
        [*words("Check", "Clause"), Column("Count"), *words("Largest at", "Under"), Column("Ratio"), *words("Result")],
        [
            [each.name, each.clause, str(len(each.table.rows))]
            + [each.worst[key] for key in ("place", "combination", "ratio", "verdict")]
            for each in every
        ],
        failing={n for n, each in enumerate(every) if each.table.failing},
    )


def _checks(anchor: str, checks: list[Data], combinations: dict[str, str]) -> Checks:
    first = checks[0]
    symbols = dict.fromkeys(symbol for check in checks for symbol in check["values"])
    cells = {symbol: _aligned([check["values"].get(symbol, NOTHING) for check in checks]) for symbol in symbols}
    shared = [symbol for symbol, column in cells.items() if len(set(column)) == 1]
    columns = [(Column("Where", word=True), [_place(check) for check in checks])]
    if any(check["combination"] for check in checks):
        under = [combinations.get(check["combination"], NOTHING) for check in checks]
        columns.append((Column("Under", word=True), under))
    columns += [
        (Column(symbol_of(symbol), unit_of(symbol, first), _is_words(checks, symbol)), column)
        for symbol, column in cells.items()
        if symbol not in shared
    ]
    columns += _outcome(checks)
    heads, rows = [head for head, _ in columns], list(zip(*(column for _, column in columns), strict=True))
    worst = tables.worst(checks)
    return Checks(
        anchor,
        first["name"][:1].upper() + first["name"][1:],
        first["clause"],
        first["formula"],
        [(symbol_of(symbol), quantity(first["values"][symbol], unit_of(symbol, first))) for symbol in shared],
        {
            "place": _place(worst),
            "combination": combinations.get(worst["combination"], NOTHING),
            "ratio": figures.ratio(worst["ratio"]),
            "verdict": "passes" if worst["passes"] else "FAILS",
        },
        Table("", heads, rows, failing={n for n, check in enumerate(checks) if not check["passes"]}),
    )


def _outcome(checks: list[Data]) -> Iterator[tuple[Column, list[str]]]:
    unit = checks[0]["unit"]
    yield Column("Demand", unit), _aligned([bounded_demand(check) for check in checks])
    yield Column("Capacity", unit), _aligned([check["capacity"] for check in checks])
    yield Column("Ratio"), [("" if check["passes"] else "FAILS ") + figures.ratio(check["ratio"]) for check in checks]


def _aligned(values: list[Value]) -> list[str]:
    """To the same number of places, which gives the largest five figures at most."""
    cells = [quantity(value, "") for value in values]
    numbers = {n: value for n, value in enumerate(values) if not isinstance(value, str | bool)}
    if not numbers or (largest := max(map(abs, numbers.values()))) >= 1e9:
        return cells
    places = min(max(len(cells[n].partition(".")[2]) for n in numbers), max(0, 5 - len(f"{largest:.0f}")))
    return [figures.fixed(numbers[n], places) if n in numbers else cell for n, cell in enumerate(cells)]


def _place(check: Data) -> str:
    return " ".join(filter(None, (check["subject"], check["part"])))


def _is_words(checks: list[Data], symbol: str) -> bool:
    return any(isinstance(check["values"].get(symbol), str) for check in checks)
