import io

import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.uploadedfile import SimpleUploadedFile
from openpyxl import Workbook, load_workbook

from shop.models import AuditEntry, Job
from shop.models.climate import Town
from shop.services.climate import import_towns, remove_town, save_town
from shop.services.climate_sheet import MOST_TOWNS, read_towns
from tests.site.pages import errors_of, inputs_of, submit

HEADER = "Town,Province,Ss,Sr,q50\n"
# The figures are made up.
MORE = HEADER + (
    "Windsor,ON,1,0.4,0.5\nWindsor,QC,2,0.4,0.3\nOttawa (Kanata),ON,2.5,0.4,0.4\nSaint-Jérôme,QC,3,0.4,0.4\n"
    "St. John's,NL,3,0.7,0.8\nQuébec,QC,3.5,0.6,0.4\nSalliq / Coral Harbour,NU,4,0.2,\nTimmins,ON,3,0.3,0.3\n"
    "Timmins (Porcupine),ON,2.9,0.3,0.3\nMontréal-Est,QC,2.7,0.4,0.4\n"
)


def table():
    return {str(town): (town.ground_snow, town.rain, town.q50) for town in Town.objects.all()}


def upload(client, content, name="towns.csv", **more):
    content = content.encode() if isinstance(content, str) else content
    return client.post("/towns/import/", {"file": SimpleUploadedFile(name, content), **more})


def confirm(client, preview):
    return client.post("/towns/import/", inputs_of(preview), follow=True)


@pytest.fixture
def office(signed_in):
    return signed_in("manager")


@pytest.fixture
def more(people):
    import_towns(people["manager"], read_towns(MORE.encode(), "more.csv").rows, source="more.csv")


def test_eight_cities_are_shipped(db):
    assert table() == {
        "Calgary, AB": (1.1, 0.1, 0.48),
        "Edmonton, AB": (1.7, 0.1, 0.45),
        "Halifax, NS": (1.9, 0.6, 0.58),
        "Montréal (City Hall), QC": (2.6, 0.4, 0.44),
        "Ottawa (City Hall), ON": (2.4, 0.4, 0.41),
        "Toronto (City Hall), ON": (0.9, 0.4, 0.44),
        "Vancouver (City Hall), BC": (1.8, 0.2, 0.45),
        "Winnipeg, MB": (1.9, 0.2, 0.45),
    }


def test_a_town_is_found_however_it_is_typed(more):
    named = {
        " MONTREAL ": ["Montréal (City Hall), QC"],
        "montreal est": ["Montréal-Est, QC"],
        "st jerome, québec": ["Saint-Jérôme, QC"],
        "Saint Johns": ["St. John's, NL"],
        "quebec": ["Québec, QC"],
        "coral harbour": ["Salliq / Coral Harbour, NU"],
        "timmins": ["Timmins, ON"],
        "windsor": ["Windsor, ON", "Windsor, QC"],
        "Windsor Ont.": ["Windsor, ON"],
        "windsor (qc)": ["Windsor, QC"],
        "ottawa": ["Ottawa (City Hall), ON", "Ottawa (Kanata), ON"],
        "Windsor, NS": [],
        "calg": [],
        "()": [],
    }
    assert {text: list(map(str, Town.objects.named(text))) for text in named} == named
    assert all(Town.objects.named(str(town)) == [town] for town in Town.objects.all())
    first = {
        "calg": "Calgary, AB",
        "kanata": "Ottawa (Kanata), ON",
        "winipeg": "Winnipeg, MB",
        "sain": "Saint-Jérôme, QC",
    }
    assert {text: str(Town.objects.search(text)[0]) for text in first} == first


def test_a_manager_adds_edits_and_removes_a_town(office):
    submit(office, "/towns/new/", name="<b>Sample", province="ON", ground_snow="50 psf", rain="0,4")
    town = Town.objects.get(key="b sample")
    assert (town.ground_snow, town.rain, town.q50) == (2.394, 0.4, None)
    assert "&lt;b&gt;Sample" in office.get("/towns/", {"q": "sample"}).text
    submit(office, f"/towns/{town.pk}/", q50="0.5")
    office.post(f"/towns/{town.pk}/remove/")
    removed, changed, _added = AuditEntry.objects.all()
    assert (removed.action, changed.changes, Town.objects.count()) == ("town_removed", {"q50": [None, 0.5]}, 8)


def test_a_bad_town_is_explained_at_its_field(office):
    good = {"name": "Sample", "province": "QC", "ground_snow": "2", "rain": "0.4"}
    faults = [
        ("name", "MONTREAL city hall", "already has"),
        ("name", "--", "letter or a digit"),
        ("ground_snow", "15.01", "from 0.1 to 15"),
        ("ground_snow", "nan", "not an area load"),
        ("rain", "-0.01", "from 0 to 2"),
        ("q50", "0", "from 0.1 to 3"),
    ]
    for field, text, cause in faults:
        assert cause in errors_of(office.post("/towns/new/", good | {field: text}))[field]
    assert office.post("/towns/new/", good | {"ground_snow": "15", "rain": "0", "q50": "0.1"}).status_code == 302


def test_an_import_is_previewed_and_a_second_one_updates(office):
    content = HEADER + "Sample,Ontario,2,0.3,0.4\nCALGARY,AB,1.2,0.1,\nHalifax,,1.9,0.6,0.58\n"
    preview = upload(office, content)
    assert "1 to add, 1 to change, 1 already the same" in preview.text
    assert Town.objects.count() == 8
    assert "1 added, 1 changed, 1 already the same" in confirm(office, preview).text
    assert (table()["Sample, ON"], table()["Calgary, AB"]) == ((2, 0.3, 0.4), (1.2, 0.1, 0.48))
    assert AuditEntry.objects.get().changes["Calgary, AB: ground_snow"] == [1.1, 1.2]
    assert "0 added, 0 changed, 3 already the same" in confirm(office, preview).text
    assert Town.objects.count() == 9


def test_each_bad_row_names_its_line_column_and_cause_and_nothing_is_imported(office, more):
    rows = "Good,ON,2,0.3,0.4\nA,XX,2,0.3,0.4\nB,ON,deep,,0.4\nC,ON,2,0.3,0\n,ON,2,0.3,0.4\ngood,on,2,0.3,0.4\n"
    response = upload(office, HEADER + rows + "Windsor,,2,0.3,0.4\nD,ON,2,4,0.3,0.4\n")
    starts = [
        "Line 3, column B (Province): 'XX' is not a province",
        "Line 4, column C (Ss): 'deep' is not an area load",
        "Line 4, column D (Sr): is empty",
        "Line 5, column E (q50): must be from 0.1 to 3 kPa, not 0",
        "Line 6, column A (Town): is empty",
        "Line 7, column A (Town): 'good' is on line 2 too",
        "Line 8, column B (Province): needs its province",
        "Line 9 has 6 cells",
    ]
    assert [text[: len(start)] for text, start in zip(response.context["problems"], starts, strict=True)] == starts
    assert "understood" not in inputs_of(response)


@pytest.mark.parametrize(
    "content",
    [
        "location,province,elevation_m,Ss,Sr,q10,q50,one_day_rain_mm\nLéry,QC,30,2.3,0.4,0.33,0.42,96\n".encode(),
        "Données\r\n\r\nVille;Prov.;Ss (kPa);Sr (kPa);q50 (kPa)\r\nLéry;Québec;2,3;0,4;0,42\r\n".encode("cp1252"),
        "CITY\tSNOW (Pa)\tRAIN\tWind (1/50)\nLéry, QC\t2300\t0.4 kPa\t0.42\n".encode("utf-16"),
    ],
)
def test_files_as_people_save_them_give_the_same_town(db, content):
    reading = read_towns(content, "towns.csv")
    assert reading.problems == []
    assert reading.rows == [{"name": "Léry", "province": "QC", "ground_snow": 2.3, "rain": 0.4, "q50": 0.42}]


def test_a_column_of_some_other_figure_is_refused(db):
    assert "column D (Wind (1/10))" in read_towns(b"Town,Ss,Sr,Wind (1/10)\nA,2,0.4,0.3", "a").problems[0]
    assert "column C (Rain (mm))" in read_towns(b"Town,Ss,Rain (mm)\nA,2,1", "a").problems[0]
    assert "no column Sr" in read_towns(b"Town,Ss,q50\nA,2,0.4", "a").problems[0]
    assert f"the most is {MOST_TOWNS}" in read_towns(b"Town,Ss,Sr\n" + b"A,2,1\n" * (MOST_TOWNS + 1), "a").problems[0]


def test_a_total_is_no_town_and_garbled_accents_are_refused(db):
    assert [row["name"] for row in read_towns(b"Town,Ss,Sr\nA,2,0.4\nTotal,2,0.4", "a").rows] == ["A"]
    assert "garbled accents" in read_towns("Town,Ss,Sr\nLÃ©ry,2,0.4".encode(), "a").problems[0]


def test_a_workbook_with_two_tables_asks_which(office):
    book, saved = Workbook(), io.BytesIO()
    for title, snow in (("Old", 1.5), ("Present", 2.5)):
        sheet = book.create_sheet(title)
        sheet.append(["Town", "Ss", "Sr"])
        sheet.append(["Sample", snow, 0.4])
    book.save(saved)
    assert inputs_of(upload(office, saved.getvalue()))["sheet"] == "Old"
    confirm(office, upload(office, saved.getvalue(), sheet="Present"))
    assert table()["Sample"] == (2.5, 0.4, None)


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_an_export_imports_to_the_same_table_and_text_stays_text(office, people, more, kind):
    save_town(people["manager"], Town(), name="=1+1", ground_snow=1.234, rain=0)
    before, content = table(), office.get(f"/towns/towns.{kind}").content
    assert b"'=1+1" in content if kind == "csv" else load_workbook(io.BytesIO(content)).active["A2"].data_type == "s"
    Town.objects.all().delete()
    confirm(office, upload(office, content, f"towns.{kind}"))
    assert table() == before


def test_the_api_keeps_searches_imports_and_exports_the_table(api_as):
    api, url = api_as("manager"), "/api/v1/towns/"
    town = api.post(url, {"name": "Sample", "province": "ON", "ground_snow": 2, "rain": 0.4}).json()
    assert api.patch(f"{url}{town['id']}/", {"q50": 0}).json() == {"q50": ["must be from 0.1 to 3 kPa, not 0"]}
    assert api.get(url, {"search": "sampl"}).json()["results"] == [town]
    assert len(api.post(f"{url}import/?preview=true", MORE, content_type="text/csv").json()["added"]) == 10
    assert Town.objects.count() == 9
    refused = api.post(f"{url}import/", MORE + "A,ON,x,0,1", content_type="text/csv")
    assert (refused.status_code, refused.json()["file"][0][:22]) == (400, "Line 12, column C (Ss)")
    api.post(f"{url}import/", MORE, content_type="text/csv")
    assert api.delete(f"{url}{town['id']}/").status_code == 204
    assert "Windsor,QC,2,0.4,0.3" in api.get(f"{url}export/").text
    assert Town.objects.count() == 18


def test_a_job_from_the_api_takes_what_it_leaves_out_from_its_town(api, more):
    def opened(**loads):
        return api.post("/api/v1/jobs/", {"name": "Lot 8", "loads": loads}).json()

    taken = {"location": "Halifax, NS", "ground_snow": 2.2, "rain": 0.6, "wind": {"q50": 0.58}}
    assert opened(location="halifax", ground_snow=2.2)["loads"] == taken
    assert opened(location="windsor") == {"loads.location": ["could be Windsor, ON or Windsor, QC; say which"]}
    assert "did you mean Halifax, NS?" in opened(location="halifx")["loads.location"][0]
    assert Job.objects.count() == 1


def test_only_a_manager_changes_the_table(designer):
    town = Town.objects.first()
    for attempt in (
        lambda: save_town(designer, town, rain=1),
        lambda: remove_town(designer, town),
        lambda: import_towns(designer, [], source=""),
    ):
        with pytest.raises(PermissionDenied):
            attempt()
