"""A recall must be complete."""

import copy
import csv
import datetime
import io

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from design.models import Design
from design.summary import materials_of
from shop.models import Job, Revision, Run, Table, Truss
from tests.kinds import result_of
from tests.site.test_boards import a_job, ship

TODAY = timezone.localdate()
BEFORE, AFTER = (TODAY + datetime.timedelta(days) for days in (-1, 1))


def traced(api, **query):
    answer = api.get("/api/v1/trace/", query)
    assert answer.status_code == 200, answer.json()
    return {
        row["job"]["name"]: [(each["mark"], each["revision_number"], each["built"]) for each in row["marks"]]
        for row in answer.json()["results"]
    }


@pytest.fixture(params=[1000, 0], ids=["rare", "common"])
def revised(run, truss, request, monkeypatch):
    """T01 was built of SPF, then released again in DFL with other plates. Lot 8 is designed the same way."""
    monkeypatch.setattr("shop.services.trace.FEW_DESIGNS", request.param)
    result = copy.deepcopy(run.revision.design.result)
    for piece in result["pieces"]:
        piece["lumber"] = "6x2 DFL No.1"
    result["joints"][-1]["plate"]["series"] = "Retired 18"
    design = Design.objects.create(key="later", input={}, state="pass", result=result)
    Truss.objects.update(design=design, mark="T01A")
    title = run.revision.title_block | {"mark": "T01A"}
    Revision.objects.create(truss=truss, number=2, design=design, title_block=title, released_by=run.recorded_by)
    Truss.objects.create(job=a_job("Lot 8"), mark="007", definition={}, design=design)


def test_a_superseded_revision_that_was_built_is_found_without_reading_a_result(api, revised):
    with CaptureQueriesContext(connection) as captured:
        for spelling in ("SPF No.2", "2x4 SPF No.2", "spf #2", "4x2 spf no2", "no.2"):
            assert traced(api, lumber=spelling) == {"Lot 7": [("T01", 1, 4)]}, spelling
    assert not any("design_design" in query["sql"] for query in captured)


def test_released_and_unreleased_designs_are_found_before_they_are_built(api, revised):
    later = {"Lot 8": [("007", None, 0)], "Lot 7": [("T01A", 2, 0)]}
    assert traced(api, lumber="2x6 DFL No.1") == traced(api, series="retired 18") == later
    assert traced(api, series="sample-20")["Lot 7"] == [("T01", 1, 4), ("T01A", 2, 0)]
    assert traced(api, lumber="2x4 DFL No.1") == traced(api, lumber="SPF No.1") == {}


def test_all_that_is_given_must_hold_of_one_truss_and_both_days_count(api, revised, run):
    built = {"Lot 7": [("T01", 1, 4)]}
    assert traced(api, table=run.table_id) == traced(api, first=TODAY, last=TODAY, lumber="SPF No.2") == built
    assert traced(api, first=BEFORE) == traced(api, last=AFTER) == built
    assert traced(api, first=AFTER) == traced(api, last=BEFORE) == {}
    assert traced(api, table=Table.objects.create(name="Other").pk) == {}
    assert (
        traced(api, table=run.table_id, lumber="DFL No.1") == traced(api, lumber="SPF No.2", series="Retired 18") == {}
    )


def test_a_question_that_means_nothing_is_refused_rather_than_answered_with_none(api, desk, run):
    refusals = [
        ({}, "non_field_errors"),
        ({"lumber": "SPF No.9"}, "lumber"),
        ({"series": "sample-2"}, "series"),
        ({"table": "99"}, "table"),
        ({"table": "9" * 30}, "table"),
        ({"first": "03/04/2026"}, "first"),
        ({"first": TODAY, "last": BEFORE}, "last"),
        ({"table": run.table_id, "lumbar": "SPF No.2"}, "lumbar"),
    ]
    for query, field in refusals:
        answer = api.get("/api/v1/trace/", query)
        assert (answer.status_code, list(answer.json())) == (400, [field])
    page = desk.get("/trace/", {"lumber": "SPF No.9"})
    assert page.status_code == 400 and "No lumber has this name" in page.text and "No job matches" not in page.text


def test_the_page_and_the_csv_say_whom_to_call_and_what_has_left(desk, revised, run):
    Job.objects.filter(name="Lot 7").update(name="=A1", stage="cancelled")
    Run.objects.create(**{**Run.objects.values().get(), "id": None, "count": 2, "date": BEFORE})
    ship(run, 3)
    assert "T01 rev. 1" in desk.get("/trace/", {"lumber": "SPF No.2"}).text
    (row,) = csv.DictReader(io.StringIO(desk.get("/trace/trace.csv?lumber=SPF No.2").content.decode("utf-8-sig")))
    assert (row["Job"], row["Customer"], row["Built"], row["Shipped"]) == ("'=A1", "Sample Homes", "6", "3")
    assert row["Built on"] == f"{BEFORE} {TODAY}"


def test_lumber_laid_flat_is_listed_as_it_was_bought():
    result = result_of("on flat")
    assert {piece["lumber"][:3] for piece in result["pieces"]} == {"4x2"}
    assert {name[:3] for kind, name in materials_of(result) if kind == "lumber"} == {"2x4"}
