import json

import pytest
from pypdf import PdfReader

from shop.site.command import main
from tests.schedules.workbooks import workbook

HEADER = "Mark,Qty,Type,Span,Pitch,Ground snow,Rain,Webs,Top chord,Bottom chord,Web lumber,Plies,Carries"
PINNED = "king_post,2x4 SPF No.2,2x6 SPF No.2,2x4 SPF No.2,1"
GIRDER = f"G1,1,common,2400,6/12,2.4,0.4,{PINNED},C1 left at 600 + 1800"
COMMON = f"C1,37,common,2400,6/12,2.4,0.4,{PINNED},"


@pytest.fixture
def design(tmp_path, capsys, monkeypatch):
    monkeypatch.setenv("DJANGO_SETTINGS_MODULE", "tests.settings")

    def run(rows, *options, name="roof.csv"):
        (tmp_path / name).write_bytes(rows if isinstance(rows, bytes) else "\n".join([HEADER, *rows]).encode())
        return main(["design", str(tmp_path / name), *map(str, options)]), *capsys.readouterr()

    return run


def test_a_girder_is_given_the_reactions_of_what_it_carries(design):
    status, out, err = design([GIRDER, COMMON], "--json")
    girder, common = json.loads(out)
    assert (status, err, girder["name"], common["name"]) == (0, "", "G1", "C1")
    loads = girder["input"]["point_loads"]
    assert [load["at"] for load in loads] == [600, 1800]
    # Half of 2.4 m by 0.61 m at 0.55 × 2.4 + 0.4 kPa.
    assert loads[0]["snow"] == pytest.approx(1259, rel=0.01)


def test_a_girder_fails_with_the_truss_that_it_carries(design):
    weak = "C1,1,common,9000,3/12,2.4,0.4,king_post,2x4 SPF No.2,2x4 SPF No.2,2x4 SPF No.2,1,"
    status, out, _ = design([GIRDER, weak], "--json")
    assert (status, [result["status"] for result in json.loads(out)]) == (1, ["fail", "fail"])
    assert "It carries C1, which fails" in json.loads(out)[0]["messages"][0]["text"]


def test_a_girder_fails_if_it_would_take_a_stored_load_for_a_passing_one(design):
    store = '"{""loads"": {""bottom_live"": 1, ""sustained"": 1}}"'
    rows = "\n".join([f"{HEADER},More", f"{GIRDER},", f"{COMMON},{store}"])
    status, out, _ = design(rows.encode(), "--json")
    assert (status, [result["status"] for result in json.loads(out)]) == (1, ["fail", "pass"])
    assert "long-term share of 1" in json.loads(out)[0]["messages"][0]["text"]


def test_one_row_of_a_chosen_sheet_gives_a_list_and_a_drawing_with_its_quantity(design, tmp_path):
    rows = [HEADER.split(","), COMMON.split(",")]
    data = workbook(rows, lambda book: book.copy_worksheet(book.active))
    assert "choose one with --sheet" in design(data, name="roof")[2]
    status, out, _ = design(data, "--sheet", "sheet", "--json", "--pdf", tmp_path / "out.pdf", name="roof")
    assert (status, [result["name"] for result in json.loads(out)]) == (0, ["C1"])
    assert "37" in PdfReader(tmp_path / "out.pdf").pages[0].extract_text().split()


def test_each_bad_row_gets_a_line_and_nothing_is_designed(design):
    status, out, err = design([COMMON.replace("6/12", "12-Jun"), GIRDER, "H1,1,gambrel,300 mm,1/12,2.4,0.4"], "--json")
    first, second = err.splitlines()
    assert (status, out) == (2, "")
    assert "roof.csv, line 2, column E (Pitch): the spreadsheet has turned this pitch into a date" in first
    assert "roof.csv, line 4" in second
