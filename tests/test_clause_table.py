"""docs/clauses.md against the source. `python -m scripts.clauses` writes it again."""

import pytest

from scripts.clauses.faults import faults_of
from scripts.clauses.page import PAGE, page_of
from scripts.clauses.register import ANSI, STANDARDS, TPIC_1996, TPIC_2019, read_registers, rows_in
from scripts.clauses.source import Source, read_source
from tests.core.trusses import common, designed

CHECK = 'BENDING = Rule("bending", "6.5.6", "", "", "")'
WARNING = 'Message("warning", "6.5.6(2)", "Look out.")'
SOUND = "6.5.6 | Bending | checked | bend | it_bends"


@pytest.fixture(scope="module")
def source():
    return read_source()


def test_the_registers_agree_with_the_source(source):
    assert faults_of(read_registers(), source) == []


def test_the_page_is_fresh(source):
    fresh = PAGE.read_text(encoding="utf-8") == page_of(read_registers(), source)
    assert fresh, "docs/clauses.md is stale: run python -m scripts.clauses"


def test_each_clause_in_a_real_result_was_found_in_the_source(source):
    marks = {TPIC_2019: "{}", TPIC_1996: "{} (1996)", ANSI: "ANSI/TPI 1 {}"}
    found = {marks[each.standard].format(each.clause) for each in source.citations}
    result = designed(common(joint_standard="tpic1996", treatment="preservative", us_rules={"pool": True}))
    cited = {each["clause"] for each in (*result["checks"], *result["messages"])} - {"", "ANSI/TPI 1"}
    assert {"6.5.12.2", "5.3.6(a) (1996)", "ANSI/TPI 1 6.5.3"} <= cited <= found


@pytest.mark.parametrize(
    ("row", "code", "fault"),
    [
        (SOUND, f"{CHECK}\n{WARNING}", None),
        ("6.5.6 | Bending | not covered | bend | it_bends | It fails.", WARNING, None),
        (SOUND, '"""6.5.7"""', None),
        ("6.5.6 | Bending | checked | bent | it_bends", "", "there is no function bent"),
        ("6.5.6 | Bending | checked | other:bend | it_bends", "", "there is no function other:bend"),
        ("6.5.6 | Bending | checked | bend | it_bent", "", "there is no test it_bent"),
        ("6.5.6 | Bending | checked | bend", "", "needs both a function and a test"),
        ("6.5.6 | Bending | checked | | it_bends", "", "needs both a function and a test"),
        ("6.5.6 | Bending | done | bend | it_bends", "", "its status must be one of"),
        ("6.5.6 | Bending | designer", "", "needs a remark"),
        (f"{SOUND}\n{SOUND}", "", "listed twice"),
        (SOUND, CHECK.replace("6.5.6", "6.5.61"), "it has no row"),
        (SOUND, 'say("Nail it [6.5.7].")', "it has no row"),
        (SOUND, 'cite("6.5.6")', "ANSI/TPI 1 6.5.6"),
        (SOUND, 'CLAUSE = "ANSI/TPI 1 6.5.6"', "ANSI/TPI 1 6.5.6"),
        (SOUND, 'CLAUSE = "6.5.6 (1996)"', "TPIC 1996 6.5.6"),
        (SOUND, 'f"6.5.6{MARK}"', "TPIC 1996 6.5.6"),
        (SOUND.replace("6.5.6", "6.5.6(1)"), WARNING, "it has no row"),
        ("6.5.6 | Bending | designer | bend | it_bends | Theirs.", CHECK, "in a check, and it is marked designer"),
        ("6.5.6 | Bending | not covered | | | Never.", WARNING, "it is marked not covered"),
    ],
)
def test_each_kind_of_drift_is_a_fault(row, code, fault):
    source = Source()
    source.add("design/core/beams.py", f"{code}\ndef bend(): ...")
    source.add("tests/test_beams.py", "def test_it_bends(): ...")
    faults = faults_of({standard: [] for standard in STANDARDS} | {TPIC_2019: rows_in(row)}, source)
    assert [fault in each for each in faults] == ([True] if fault else [])
