import io
import random
from datetime import date

import pytest
from openpyxl import load_workbook

from design.sheets import LARGEST_FILE, Cell, SheetError, csv_bytes, read_table, xlsx_bytes
from tests.schedules.workbooks import rewritten, stating_size, workbook

HEADERS = {"town": ["Location"], "snow": ["Ss"], "rain": []}
CLEAN = "Town,Snow,Rain\nMontréal,2.6,0.4\nSept-Îles,4.1,0.4\n"
ROWS = [["Town", "Snow", "Rain"], ["Montréal", 2.6, 0.4], ["Sept-Îles", 4.1, 0.4]]


def read(data, **options):
    return read_table(data, "towns", HEADERS, **options)


def values(table):
    return [[row["town"].text, row["snow"].number(), row["rain"].number()] for row in table.rows]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman", "cp850"]
)
def test_each_encoding_reads_alike_and_an_assumed_one_is_told(encoding):
    table = read(CLEAN.encode(encoding))
    assert values(table) == ROWS[1:]
    assert bool(table.notes) == (not encoding.startswith("utf"))


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.replace(",", ";").replace(".", ","),
        "sep=;\r\n" + CLEAN.replace(",", ";").replace("\n", "\r\n") + "\x1a",
        CLEAN.replace(",", "\t").replace("\n", "\r"),
        CLEAN.replace(",", " , ").replace("\n", ",,\n"),
        CLEAN.replace("Town,Snow,Rain", "LOCATION,ss [kPa],Rain kPa"),
        CLEAN.replace("Rain\n", "Rain\n,kPa,(kPa)\n"),
        CLEAN.replace("Sept", "Town,Snow,Rain\nSept"),
        "| Town | Snow | Rain |\n|---|---|---|\n| Montréal | 2.6 | 0.4 |\n| Sept-Îles | 4.1 | 0.4 |",
        f"```csv\n{CLEAN}-,-,-\n```",
        CLEAN.encode().replace("Î".encode(), "Î".encode("cp1252")),
        workbook(ROWS),
        workbook(ROWS, lambda book: book.create_sheet("Cover", 0).append(["Snow"])),
        rewritten(workbook(ROWS), b'ref="A1:C3"', b'ref="A1"'),
        rewritten(workbook(ROWS), b'ref="A1:C3"', b'ref="A1:XFD1048576"'),
        rewritten(workbook(ROWS), b"<v>2.6</v>", b"<f>1.3*2</f><v>2.6</v>"),
        workbook([*ROWS[:2], ROWS[2][:2]], lambda book: book.active.merge_cells("C2:C3")),
    ],
    ids=lambda data: "",
)
def test_a_file_as_people_save_it_reads_like_a_clean_one(data):
    assert values(read(data)) == ROWS[1:]


def test_lines_are_numbered_as_an_editor_shows_them():
    table = read('Snow loads, 2026\n\nTown,Snow (kPa),Notes\n,,\nA,1,"two\nlines"\nB,2,\n')
    assert (table.header_line, [row.line for row in table.rows]) == (3, [5, 7])
    assert [(each.letter, each.key, each.unit) for each in table.columns] == [
        ("A", "town", ""),
        ("B", "snow", "kpa"),
        ("C", None, ""),
    ]
    assert [row.line for row in read(workbook([["Title"], [], ROWS[0], [], ROWS[1]])).rows] == [5]


def test_a_bare_decimal_comma_between_commas_does_not_shift_the_row_unseen():
    rows = read("Town,Snow,Rain\nA,2.6,\nB,2,6,\nC,2,6,0.4\n").rows
    assert [bool(row.problem) for row in rows] == [False, True, True]


@pytest.mark.parametrize(
    ("text", "decimal", "number"),
    [
        ("2,4", "", 2.4),
        ("0,400", "", 0.4),
        ("7 620", "", 7620),
        ("7,620", ".", 7620),
        ("7,620", ",", 7.62),
        ("7.620", "", 7.62),
        ("7,620.5", "", 7620.5),
        ("7.620,5", "", 7620.5),
        ("7,620", "", None),
        ("7.620", ",", None),
    ],
)
def test_a_mark_that_could_be_for_thousands_is_read_only_where_the_table_settles_it(text, decimal, number):
    if number is None:
        with pytest.raises(ValueError, match="ambiguous"):
            Cell(text, decimal=decimal).number()
    else:
        assert Cell(text, decimal=decimal).number() == number


@pytest.mark.parametrize(
    ("value", "cause"), [("=1+1", "no saved value"), ("#REF!", "#REF!"), (date(2026, 6, 12), "date")]
)
def test_a_cell_without_a_number_says_why(value, cause):
    cell = read(workbook([ROWS[0], ["A", value, 1]])).rows[0]["snow"]
    assert cell
    with pytest.raises(ValueError, match=cause):
        cell.number()


def test_of_several_tables_one_must_be_chosen():
    data = workbook(ROWS, lambda book: [book.create_sheet("Old").append(ROWS[0]), book["Old"].append(["A", 1, 2])])
    with pytest.raises(SheetError) as refused:
        read(data)
    assert refused.value.sheets == ("Sheet", "Old")
    assert values(read(data, sheet="old")) == [["A", 1, 2]]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", r"old Excel workbook \(.xls\)"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "neither text nor a workbook"),
        ("a,b\n1,2", "no header"),
        ("Town,Snow\n", "no rows"),
        ("Town,Snow,Ss\nA,1,2", r"twice on line 1, in column B \(Snow\) and column C \(Ss\)"),
        ('Town,Snow\nA,1\n"B,2\nC,3', "line 3 that is not closed"),
        (b"," * (LARGEST_FILE + 1), "larger than 5 MB"),
        ("Town,Snow\n" + "A,1\n" * 20_000, "more than 20000 lines"),
        (workbook(ROWS)[:-200], "damaged"),
        (stating_size(workbook(ROWS), 4_000_000_000), "unpacks to more than 20 MB"),
        (stating_size(rewritten(workbook(ROWS), b"<sheetData>", b"<sheetData>" + b" " * 10**6), 900), "damaged"),
        (rewritten(workbook(ROWS), b'<row r="3"', b'<row r="1048576"'), "past row 20000"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_what_cannot_be_read_is_refused_with_the_cause(data, cause):
    with pytest.raises(SheetError, match=f"^towns .*{cause}"):
        read(data)


def test_the_callers_limit_on_rows_is_inclusive():
    assert len(read(CLEAN, most_rows=2).rows) == 2
    with pytest.raises(SheetError, match="has 2 rows; the most is 1"):
        read(CLEAN, most_rows=1)


@pytest.mark.parametrize("write", [csv_bytes, xlsx_bytes])
def test_any_text_reads_back_unchanged(write):
    chance = random.Random(6)
    texts = ["=A1", "'=A1", '="x"', "-1", "@a;+b", "6/12", "007"]
    texts += ["".join(chance.choices("='+-@;,\"é1|", k=chance.randint(1, 6))) for _ in range(300)]
    table = read(write(["Town", "Snow"], [[text, -1.5] for text in texts]))
    assert [(row["town"].text, row["snow"].number()) for row in table.rows] == [(text, -1.5) for text in texts]


def test_text_is_never_written_as_a_formula():
    assert csv_bytes(["A"], [["=A1"], ["x;@B"]]).decode("utf-8-sig").split() == ["A", "'=A1", "x;'@B"]
    cell = load_workbook(io.BytesIO(xlsx_bytes(["A"], [["=A1"]]))).active["A2"]
    assert (cell.value, cell.data_type) == ("=A1", "s")
