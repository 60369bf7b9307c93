import json
import random
from datetime import date, time
from pathlib import Path

import pytest

from design.core import design_truss
from design.schedule.entries import Entry, Hung
from design.schedule.reading import MOST_ROWS, read_schedule, understood
from design.schedule.writing import schedule_bytes, template_bytes
from design.sheets import SheetError
from tests.samples import FINK, LOADS
from tests.schedules.workbooks import workbook

EXAMPLES = Path(__file__).parents[2] / "examples"
ROW = {
    "Mark": "T01",
    "Qty": 12,
    "Type": "common",
    "Span": "24-6-8",
    "Pitch": "6/12",
    "Overhang": "10.5 in",
    "Spacing": "24 in",
    "Ground snow": 2.4,
    "Rain": 0.4,
}
PINS = {
    "lumber": [{"piece": "bottom", "at": 900, "lumber": "2x6 SPF No.2"}],
    "plates": [{"joint": "heel", "at": 0, "size": "5x8", "angle": 10}],
}
# 294.5 in, atan(1/2), 10.5 in and 24 in.
MEANT = (7480.3, pytest.approx(26.565051), 266.7, 609.6, 2.4)


def read(changes=None, *more, book=False, **options):
    """The usual row with these cells; a header with a unit takes the place of the one without."""
    changes = changes or {}
    first = {title: cell for title, cell in ROW.items() if not any(each.startswith(f"{title} (") for each in changes)}
    first |= changes
    rows = [list(first), list(first.values()), *([(first | row)[title] for title in first] for row in more)]
    data = workbook(rows) if book else "\n".join("\t".join(map(str, row)) for row in rows)
    return read_schedule(data, "roof", **options)


def figures(schedule):
    assert schedule.faults == []
    whole = schedule.entries[0].understood
    shape = whole["shape"]
    return shape["span"], shape["pitch"][0], shape["overhang"][0], whole["spacing"], whole["loads"]["ground_snow"]


@pytest.mark.parametrize("book", [False, True])
@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"Span": "24' 6½\"", "Overhang": "10 1/2 in", "Spacing": '24" o.c.', "Type": "COMMON"},
        {"Span": "24-06-08", "Pitch": "6:12", "Overhang": "0-10-8", "Spacing": "2 FT"},
        {"Span": "7480,3", "Pitch": "6 in 12", "Overhang": "266,7", "Spacing": "609,6", "Ground snow": "2,4"},
        {"Span (m)": 7.4803, "Pitch (x/12)": 6, "Overhang (in)": "10½", "Spacing (in o.c.)": 24},
        {"Span (ft-in)": "24-6 1/2", "Pitch (deg)": 26.565051, "Overhang (ft)": "7/8", "Ground snow (Pa)": 2400},
        {"Span (mm)": "7 480.3", "Pitch": "'6/12", "Overhang (mm)": "10.5 in"},
        {"Span (m)": "7,4803E+00", "Overhang (in)": "'10,5", "Spacing (in)": "2.4E+01", "Ground snow (Pa)": "+2400"},
        {"Overhang (in)": "\uff11\uff10\uff0e\uff15", "Pitch (x/12)": "'6,0"},
    ],
)
def test_each_way_to_write_a_row_gives_the_same_truss(changes, book):
    assert figures(read(changes, book=book)) == MEANT


def test_a_header_may_be_in_any_case_and_under_a_title():
    text = "Lot 7;;\n\nMARK;quantity;SPAN [FT];slope;ss;RAIN kPa\n;;;;;\nT01;2;24,5;6/12;2,4;0,4\nTotal;2;24,5;;2,4\n"
    schedule = read_schedule(text.encode("utf-16"), "roof")
    (entry,) = schedule.entries
    assert (entry.line, entry.quantity, entry.understood["shape"]["span"]) == (5, 2, 7467.6)
    assert schedule.notes == ["Line 6 is a total, not a truss."]


@pytest.mark.parametrize(
    ("title", "value", "cause"),
    [
        *(("Pitch", each, "into a date") for each in ("12-Jun", "Jun-12", "12-juin", "2026-06-12", "6/12/2026")),
        *(("Pitch", each, "date") for each in (date(2026, 6, 12), time(6, 12), "6:12:00 AM", "12/06")),
        ("Pitch", 46185, "number for 2026-06-12"),
        ("Pitch (x/12)", 46185, "number for 2026-06-12"),
        ("Pitch", 6, "ambiguous"),
        ("Pitch (x/12)", 0.5, "ambiguous"),
        *(("Span", each, "into a date") for each in (date(2008, 6, 24), "2008-06-24", "24/06/2008", "24-Jun-08")),
        ("Span", 39623, "date 2008-06-24"),
        ("Span (ft)", 11848, "date 1932-06-08"),
        *((title, 24, "could be feet, inches or mm") for title in ("Span", "Overhang", "Spacing", "Heel")),
        ("Span", 599, "could be feet"),
        ("Overhang", 49, "could be feet"),
        *(("Overhang", each, "could be feet") for each in ("10 1/2", "'10,5", "1,05E+01")),
        ("Overhang (mm)", "1.200", "ambiguous"),
        ("Ground snow", 25, "could be psf or kPa"),
        ("Span", "50 m", "must be from 300 to 40000 mm"),
        ("Span", None, "is required"),
        ("Span", "=B2*2", "formula with no saved value"),
        ("Qty", 0, "from 1 to 9999"),
        ("Qty", 1.5, "whole number"),
        ("Type", "comon", "did you mean 'common'"),
        ("Type", "Girder", "column Carries"),
        ("Type", None, "is required"),
        ("Mark", "M" * 31, "at most 30"),
        ("Mark", date(2026, 3, 1), "date"),
        ("Depth", 400, "does not apply to a common truss"),
        ("Top chord", "2x7 SPF No.2", "2x7"),
        ("More", '{"sevice": "wet"}', "did you mean 'service'"),
        ("Carries", "J9 right at 600", "no truss 'J9'"),
        ("Carries", "T01 right at 600", "loop"),
        ("Carries", "T01", "is not like"),
    ],
)
def test_a_doubtful_cell_is_refused_by_line_column_and_cause(title, value, cause):
    (fault,) = read({title: value}, book=True).faults
    assert (fault.line, fault.column.endswith(f" ({title})")) == (2, True)
    assert cause in fault.text


def test_a_plain_number_is_mm_from_the_limit_up():
    assert figures(read({"Span": 600, "Overhang": 50, "Spacing": 100}))[0::2][:2] == (600, 50)


def test_a_number_among_feet_and_inches_may_be_a_date_of_the_last_century():
    assert read({"Span": 11848}, {"Mark": "T02", "Span": 7200}).faults == []
    assert "1932-06-08" in read({"Span": 11848}, {"Mark": "T02", "Span": "30-0-0"}).faults[0].text


def test_a_workbook_shows_the_unit_in_a_cells_format():
    def change(book):
        book.active["D2"], book.active["D2"].number_format = 24, '0" ft"'

    schedule = read_schedule(workbook([list(ROW), list(ROW.values())], change), "roof")
    assert figures(schedule)[0] == 7315.2


def test_every_fault_is_told_at_once():
    schedule = read(
        {"Span": 24, "Rain": 9},
        {"Mark": "T02", "Span": 7200, "Rain": "9 kPa"},
        {"Mark": "t02", "Span": 7200, "Rain": 0},
    )
    assert [(fault.line, fault.column) for fault in schedule.faults] == [
        (2, "column D (Span)"),
        (2, "column I (Rain)"),
        (3, "column I (Rain)"),
        (4, "column A (Mark)"),
    ]


def test_a_heading_among_the_rows_is_one_fault():
    (fault,) = read_schedule("Mark,Type,Span,Pitch\nGarage", "roof").faults
    assert str(fault) == "line 2: holds only 'Garage'; complete the row, or remove it"


def test_an_unknown_column_is_never_dropped_unseen():
    assert "line 1, column J (Top ded): is not a column of a schedule; did you mean 'Top dead'?" in str(
        read({"Top ded": 1}).faults[0]
    )
    assert read({"Top ded": 1}, skip_unknown=True).notes == ["Column J (Top ded) was left out."]
    assert read({"Notes": "over the garage"}).notes == ["Column J (Notes) was left out."]
    assert "'yd' is not a unit" in read({"Span (yd)": 8}).faults[0].text


def test_further_columns_reach_their_keys():
    part4 = {"Code": "Part 4", "Building length (m)": 30, "Building width": "12 m", "Eave height": 4000, "q50": 0.45}
    schedule = read({**part4, "Terrain": "Rough", "Right overhang": 0, "Bearing width": "3½ in", "Type": "Fink"})
    whole = schedule.entries[0].understood
    assert whole["loads"]["building"] == {"length": 30000, "width": 12000, "eave_height": 4000}
    assert (whole["loads"]["code"], whole["loads"]["wind"]["terrain"], whole["webs"]) == ("part4", "rough", "fink")
    assert whole["shape"]["overhang"] == [266.7, 0]
    assert [(each["from"], each["width"]) for each in whole["bearings"]] == [(0, 88.9), (7391.4, 88.9)]
    assert "Building length" in read({"Code": "part4", "q50": 0.45}).faults[0].text


def test_the_limit_on_rows_is_inclusive():
    def rows(count):
        return "Mark,Span\n" + "".join(f"T{number},,x\n" for number in range(count))

    assert len(read_schedule(rows(MOST_ROWS), "roof").entries) == MOST_ROWS
    with pytest.raises(SheetError, match="has 1001 rows; the most is 1000"):
        read_schedule(rows(MOST_ROWS + 1), "roof")


def awkward_trusses():
    chance = random.Random(6)
    for path in sorted(EXAMPLES.glob("*.json")):
        yield json.loads(path.read_text())
    for _ in range(60):
        sixteenths = f"{chance.randint(8, 60)}-{chance.randint(0, 11)}-{chance.randint(0, 15)}"
        shape = {
            "type": chance.choice(["common", "Mono", "half-hip"]),
            "span": chance.choice([sixteenths, chance.uniform(300, 40000), 39623, 11848, 480, "7,62 m", "6.125 m"]),
            "pitch": chance.choice(["6/12", "7,5:12", "6 1/2/12", chance.uniform(5, 60), 30, "30°"]),
            "overhang": chance.choice([0, 24, 1.234, "10½ in", [450, "1 ft"], [0, 12], None]),
        }
        loads = {
            "ground_snow": chance.choice([2.125, 25, "35 psf", "2,4"]),
            "rain": 0,
            "location": chance.choice(["n/a", "=A1"]),
        }
        yield {"shape": shape, "loads": loads, "spacing": chance.choice([610, "19.2 in", "2-0-0"]), "plies": "2"}
    yield {**FINK, "loads": LOADS, **design_truss({**FINK, "loads": LOADS}).to_dict()["as_drawn"], "pins": PINS}
    load = {"chord": "bottom", "label": "a; =b " * 6, "least": {"snow": 0.1234567890123, "live": 0.1234567890123}}
    load |= dict.fromkeys(["at", "dead", "soil", "snow", "live", "wind", "uplift", "earthquake"], 1234.567890123456)
    yield {**FINK, "loads": LOADS, "point_loads": [load] * 100}


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_an_export_reads_back_to_the_same_trusses(kind):
    trusses = list(awkward_trusses())
    marks = ["=A1", "-", 'J "1"; left at 2', "007", "6/12", *(f"T{index}" for index in range(len(trusses) - 5))]
    entries = [Entry(mark, index + 1, truss) for index, (mark, truss) in enumerate(zip(marks, trusses, strict=True))]
    carries = [Hung(marks[2], "left", "top", 24.0), Hung(marks[2], "left", "top", 610.5), Hung("-", "right", "", 0.0)]
    entries[-1].girder, entries[-1].carries = True, carries
    schedule = read_schedule(schedule_bytes(entries, kind), "export")
    assert schedule.faults == []
    assert [(each.mark, each.quantity, each.understood) for each in schedule.entries] == [
        (each.mark, each.quantity, understood(each.definition)) for each in entries
    ]
    assert sorted(schedule.entries[-1].carries) == sorted(carries)


def test_an_export_has_nothing_that_a_spreadsheet_takes_for_a_date():
    truss = {"shape": {"type": "common", "span": "24-6-8", "pitch": "6/12"}, "loads": LOADS}
    row = schedule_bytes([Entry("T01", 2, truss)], "csv").decode().splitlines()[1]
    assert row == 'T01,2,common,"24\' 6 1/2""",6 in 12,,,2.4,0.4'


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_the_template_needs_only_a_climate(kind):
    schedule = read_schedule(template_bytes(kind), "template", supply=lambda truss, mark: {**truss, "loads": LOADS})
    assert ([entry.mark for entry in schedule.entries], schedule.faults) == (["T01", "M01"], [])
