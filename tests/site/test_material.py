import csv
import io

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from design.models import Design
from shop.models import Truss
from shop.models.life import Cut, FloorEntry
from shop.services.jobs import open_job
from shop.services.material import select
from shop.services.quotes import change_rates
from shop.services.releases import release_job
from shop.services.trusses import add_truss, change_truss
from tests.samples import FINK, LOADS
from tests.site.life import pass_all


@pytest.fixture
def both(designer, job, revision):
    """A query for the released 4 × T01, and a job of three more that are not released and one not designed."""
    other = open_job(designer, name="<i>Shed", loads=LOADS)
    same = add_truss(designer, other, mark="=A1", quantity=3, definition=FINK)
    Truss.objects.filter(pk=same.pk).update(design=revision.design)
    add_truss(designer, other, mark="T9", definition=FINK)
    return f"?job={job.pk}&job={other.pk}"


def test_jobs_share_their_cuts_and_say_what_is_unreleased_or_left_out(api, desk, both, revision, people):
    change_rates(people["manager"], {"kerf": 12})
    found, result = api.get(f"/api/v1/material/{both}").json(), Design.objects.get(pk=revision.design_id).result
    (pile,) = found["lumber"]
    assert sum(cut["count"] for cut in pile["cuts"]) == 7 * len(result["pieces"])
    assert sum(plate["count"] for plate in found["plates"]) == 7 * 2 * len(result["joints"])
    for cut in pile["cuts"]:
        assert [(use["mark"], use["released"]) for use in cut["for"]] == [("T01", True), ("=A1", False)]
    lengths = {cut["number"]: cut["length"] for cut in pile["cuts"]}
    for board in pile["boards"]:
        left = board["length"] - sum(lengths[number] + 12 for number in board["cuts"])
        assert board["offcut"] == pytest.approx(max(left, 0), abs=0.5)
    assert found["left_out"] == [{"job": "<i>Shed", "mark": "T9", "quantity": 1, "reason": "still being designed"}]
    for name in ("pick-list", "cutting-list"):
        page = desk.get(f"/material/{name}/{both}").text
        assert "may yet change:</b>\n    &lt;i&gt;Shed =A1." in page and "T9 × 1" in page and "<i>Shed" not in page


def test_unreleased_trusses_and_those_already_cut_can_be_left_out(api, both, revision, job, designer):
    entry = FloorEntry.objects.create(job=job, step="cut", key="a", by=designer)
    Cut.objects.bulk_create([Cut(entry=entry, revision=revision, count=count) for count in (1, 2)])
    found = api.get(f"/api/v1/material/{both}&released_only=true&uncut_only=true").json()
    assert [(each["mark"], each["quantity"]) for each in found["trusses"]] == [("T01", 1)]
    assert [each["reason"] for each in found["left_out"]] == ["already cut", "not released", "still being designed"]


def test_what_was_built_is_not_cut_again_unless_it_is_designed_again(people, job, truss, run):
    def to_cut():
        return [order.quantity for order in select([job], uncut_only=True).batch.orders]

    assert (run.count, to_cut()) == (4, [])
    change_truss(people["manager"], truss, quantity=6)
    assert to_cut() == [2]
    release_job(people["manager"], job)
    assert to_cut() == [2]
    change_truss(people["manager"], Truss.objects.get(), definition={**FINK, "plies": 2})
    pass_all()
    assert to_cut() == [6]


def test_a_mark_like_a_formula_stays_text_and_lengths_are_numbers(api, desk, both):
    rows = list(csv.DictReader(io.StringIO(desk.get(f"/material/files/cuts.csv{both}").content.decode("utf-8-sig"))))
    assert [(row["Mark"], row["Released"]) for row in rows[:2]] == [("T01", "yes"), ("'=A1", "no")]
    assert rows[-1]["Note"] == "Left out: <i>Shed T9 × 1, still being designed"
    sheet = load_workbook(io.BytesIO(api.get(f"/api/v1/material/cuts.xlsx{both}&units=imperial").content)).active
    assert (sheet["C3"].value, sheet["C3"].data_type, sheet["G1"].value) == ("=A1", "s", "Overall (in)")
    assert sheet["G2"].value == pytest.approx(float(rows[0]["Overall (mm)"]) / 25.4, abs=0.003)


def test_the_material_and_the_boards_files_agree(desk, both):
    material, boards = (
        list(csv.DictReader(io.StringIO(desk.get(f"/material/files/{name}.csv{both}").content.decode("utf-8-sig"))))
        for name in ("material", "boards")
    )
    feet = sum(int(row["Count"]) * float(row["Length (mm)"]) / 304.8 for row in boards if row["Count"])
    assert sum(float(row["Board feet"] or 0) for row in material) == pytest.approx(feet * 2 * 4 / 12, abs=0.05)
    assert material[-1]["Note"] == boards[-1]["Note"] == "Not released: <i>Shed =A1"


@pytest.mark.parametrize("name", ["pick-list", "cutting-list"])
def test_the_lists_print_with_their_warnings(desk, both, name):
    text = PdfReader(io.BytesIO(desk.get(f"/material/files/{name}.pdf{both}").content)).pages[0].extract_text()
    assert all(words in text for words in ("2x4 SPF No.2", "Not released", "T9 × 1", "not for construction"))


def test_a_bad_or_too_large_choice_is_refused(api, desk, job, both, monkeypatch):
    for query in ("", "?job=x", "?job=999", f"?job={job.pk}" + "&job=1" * 20):
        assert "job" in api.get(f"/api/v1/material/{query}").json()
    assert desk.get("/material/pick-list/?job=x").status_code == desk.get("/material/files/a.csv").status_code == 404
    monkeypatch.setattr("shop.services.material.MOST_MARKS", 3)
    assert desk.get(f"/material/pick-list/{both}").status_code == 200
    monkeypatch.setattr("shop.services.material.MOST_MARKS", 2)
    assert "at most 2 different trusses" in desk.get(f"/material/pick-list/{both}").text
