"""The calculation report, read as a reviewing engineer would."""

import math
import re
from html import unescape

import pytest
from django.utils.html import strip_tags

from design.drawings.calculations.blocks import Column, Facts, Table
from design.drawings.calculations.checks import check_groups
from design.drawings.calculations.forces import end_forces, factors_of, solution_blocks
from design.drawings.calculations.given import input_blocks
from design.drawings.calculations.printing import calculations_pdf
from design.drawings.calculations.typeset import LETTERS_IN_A_LINE, typeset
from design.drawings.figures import Units
from design.drawings.page import TitleBlock
from design.drawings.pdf import Printed
from tests.core import trusses
from tests.drawings.loaded import as_first_released, designed
from tests.drawings.printed import lacking, pages_of, squeezed
from tests.drawings.shapes import TRUSSES


def rows_of(result, name):
    """Each row of a check's table with the values above it, as printed."""
    groups = (checks for group in check_groups(result).values() for checks in group if checks.name == name)
    return [
        {symbol: value.split()[0] for symbol, value in checks.shared}
        | {column.head: cell for column, cell in zip(checks.table.columns, row, strict=True)}
        for checks in groups
        for row in checks.table.rows
    ]


@pytest.mark.parametrize("name", ["wind", "farm girder", "much_failing", "chase"])
def test_every_check_is_listed_once_with_all_its_values(name):
    result, listed = designed(name), []
    for checks in (checks for group in check_groups(result).values() for checks in group):
        symbols = {symbol for symbol, _ in checks.shared} | {column.head for column in checks.table.columns}
        same = [c for c in result["checks"] if (c["clause"], c["formula"]) == (checks.clause, checks.formula)]
        assert {symbol for check in same for symbol in check["values"]} - {"theta", "rho"} <= symbols
        listed += [(checks.clause, row[0], "FAILS" in row[-1]) for row in checks.table.rows]
    wanted = [(c["clause"], f"{c['subject']} {c['part'] or ''}".strip(), not c["passes"]) for c in result["checks"]]
    assert sorted(listed) == sorted(wanted)


@pytest.mark.parametrize(
    ("check", "factor", "symbols"),
    [
        ("Compression", 0.8, "f_c K_D K_H K_S K_T A K_Zc K_C K_F"),
        ("Tension", 0.9, "f_t K_D K_H K_S K_T A K_Zt K_F"),
        ("Bending", 0.9, "f_b K_D K_H K_S K_T S K_Zb K_L K_F"),
        ("Grip", 2 * 0.9, "JSI_max A n_u K_D K_SF K_T J_H K_F"),
    ],
)
def test_a_capacity_follows_from_the_printed_numbers(check, factor, symbols):
    rows = rows_of(designed("wind"), check)
    assert rows
    for row in rows:
        by_hand = factor * math.prod(float(row[symbol]) for symbol in symbols.split())
        assert float(row["Capacity"]) == pytest.approx(by_hand, rel=0.002)


def test_a_webs_demand_is_its_force_under_the_combination_that_is_named():
    result = designed("farm girder")
    web = next(member for member in result["members"] if member["role"] == "web")
    row = next(row for row in rows_of(result, "Tension") if row["Where"].endswith(web["id"]))
    under = next(each["id"] for each in result["combinations"] if each["name"] == row["Under"])
    forces = {name: cells for name, *cells in end_forces(result, factors_of(result, under)).rows}
    assert float(forces[web["elements"][0]][0]) == pytest.approx(2 * float(row["Demand"]), abs=2)


def test_a_combinations_loads_are_factored():
    # Dead load alone: 1.4 × 0.35 kPa × 24 in on the bottom chord.
    result = designed("fink")
    loads = next(
        table for table in solution_blocks(result, factors_of(result, "ULS1")) if table.title == "Element loads"
    )
    assert "−0.2987" in {row[-1] for row in loads.rows}


def test_the_input_is_given_with_its_units():
    blocks = list(input_blocks(designed("farm girder"), Units(imperial=True)))
    facts = dict(fact for block in blocks if isinstance(block, Facts) for fact in block.facts)
    assert facts["Span"] == "3600 mm (11-9-12)"
    assert facts["Wind, q50"] == "0.41 kPa (8.6 psf)"
    assert facts["Pitch"] == "26.565, 26.565° (6/12, 6/12)"
    loads = next(block for block in blocks if block.title == "Point loads")
    first = {(column.head, column.unit): cell for column, cell in zip(loads.columns, loads.rows[0], strict=True)}
    assert {("At", "mm"): "900", ("Uplift", "N"): "600", ("Label", ""): "<b>EJ1"}.items() <= first.items()


@pytest.mark.parametrize(("rows", "columns"), [(1, 2), (7, 3), (50, 2), (13, 16), (6, 40)])
def test_typesetting_keeps_every_cell_within_the_page(rows, columns):
    cells = [[f"<{row}:{column}>" for column in range(columns)] for row in range(rows)]
    parts = typeset(Table("", [Column("K_D", "mm")] * columns, cells, failing={0}))
    text = unescape(strip_tags("\n".join(block for part in parts for block in (part.head, *part.bands))))
    assert max(map(len, text.splitlines())) <= LETTERS_IN_A_LINE
    assert set(re.findall(r"<\S+>", text)) == {cell for row in cells for cell in row}


def test_the_pdf_holds_every_case_combination_and_formula(monkeypatch):
    # Its text is read before it is laid out, which would take many seconds.
    monkeypatch.setattr("design.drawings.pdf.print_html", lambda html: Printed(html.encode(), 0))
    result = designed("drift and drag")
    html = calculations_pdf(result, TitleBlock(job="<i>Lot 14", revision="2")).decode()
    text = squeezed(unescape(re.sub("<[^>]*>", "", html)))
    phrases = [
        "<i>Lot 14",
        "rev. 2",
        "Sample plate values: not for construction",
        *(f"{case['id']}: {case['name']}" for case in result["load_cases"]),
        *(each["id"] + each["name"] for each in result["combinations"]),
        *(f"[{check['clause']}] {check['formula'].replace('_', '')}" for check in result["checks"]),
        *(f"{each['id']} {each['i']} {each['j']}" for each in result["model"]["elements"]),
        "S: 2.32 kPa",
    ]
    assert [phrase for phrase in set(phrases) if squeezed(phrase) not in text] == []


def test_a_failing_result_without_workings_prints_and_says_that_it_fails():
    overloaded = trusses.designed(TRUSSES["jack"] | {"loads": {"code": "given", "snow": 30}, "spacing": 1200})
    pages = pages_of(calculations_pdf(as_first_released(overloaded)))
    assert lacking(pages[:1], "THIS TRUSS FAILS", "Passes every check") == ["Passes every check"]
    # 30 kPa on 1200 mm.
    assert lacking(pages[1:4], "36.00 kN/m down at x = −267 to 540") == []
    assert lacking(pages[-1:], "FAILS: DO NOT BUILD") == []
