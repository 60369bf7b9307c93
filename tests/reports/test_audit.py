import io
from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from PIL import Image

from qc.reports import audit
from qc.services.decisions import decide
from qc.services.photos import add_photo
from tests.records import GOOD, RECOUNTED, SHORT_OF_TEETH
from tests.reports.reading import csv_rows, pdf_of, text_of


@pytest.fixture
def package(manager, monday):
    """Asks for the days from and to so many after `monday`."""
    return lambda kind, first=1, last=3: manager.get(
        f"/quality/audit.{kind}", {"first": monday + timedelta(first), "last": monday + timedelta(last)}
    )


@pytest.fixture
def records(designer, build, inspect):
    """Those of days 1 to 3, in order. The days on either side have one each."""
    inspect(GOOD, build(0))
    inspect(GOOD, build(4))
    early, late = build(1), build(3, "Table 2")
    mistaken = inspect(GOOD, early)
    correction, failed = inspect(RECOUNTED, early, corrects=mistaken), inspect(SHORT_OF_TEETH, late)
    decide(designer, failed.opened, "repress", note="Roll it again")
    return [mistaken, correction, failed, inspect(RECOUNTED, late, nonconformance=failed.opened)]


def test_the_index_and_bookmarks_lead_to_every_record(package, records):
    pdf = pdf_of(package("pdf"))
    summary, index, _, inspections, register = pdf.outline
    cover, listed, cases = (
        text_of(pdf.pages[pdf.get_destination_page_number(each)]) for each in (summary, index, register)
    )
    assert "Table 1 Day 12 3 3 Met" in cover
    assert "Table 2 Day 4 3 1 2 missed" in cover
    assert "Pass rate, before repair 50%" in cover
    assert "Decision: Re-press. Roll it again" in cases
    assert "Closed; its hold lifted. By re-inspection." in cases
    standings = ["Pass No: corrected", "Pass Yes", "Fail NC-1 Yes", "Pass NC-1 No: re-inspection"]
    for record, bookmark, standing in zip(records, inspections, standings, strict=True):
        at = pdf.get_destination_page_number(bookmark)
        text, number = text_of(pdf.pages[at]), pdf.page_labels[at]
        assert str(record.pk) in text
        assert f"Page {number}" in text
        assert f"{record.pk.hex[:8]} {standing.replace('NC-1', str(records[2].opened))} {number}" in listed
        corrected = record == records[0]
        assert ("This record no longer stands" in text) == bookmark.title.endswith("(corrected)") == corrected


def test_the_csv_has_the_weeks_the_records_and_the_nonconformances(package, records):
    response = package("csv")
    quotas = [(row["table"], row["value"], row["verdict"]) for row in csv_rows(response, item="inspections")]
    assert quotas == [("Table 1", "3", "met"), ("Table 2", "1", "short")]
    signed = csv_rows(response, record="inspection")
    assert [row["inspection"] for row in signed] == [str(each.pk) for each in records]
    assert [row["status"] for row in signed] == ["corrected", "current", "current", "current"]
    assert [row["value"] for row in signed] == ["0", "1", "1", "0"]
    [decision] = csv_rows(response, item="decision")
    assert (decision["value"], decision["by"], decision["status"]) == ("repress", "designer", "closed")


def test_production_that_nobody_inspected_is_on_the_record(package, build):
    build(2)
    [cover] = pdf_of(package("pdf")).pages
    assert "No truss built on these dates was inspected." in text_of(cover)
    assert "3 missed" in text_of(cover)


@pytest.mark.parametrize("kind", ["pdf", "csv"])
@pytest.mark.parametrize(
    ("first", "last", "cause"),
    [(3, 1, "The last day is before the first."), (-366, 0, "367 days"), (-365, 0, "Nothing was built")],
)
def test_a_bad_range_is_refused_and_the_dates_are_kept(manager, monday, kind, first, last, cause):
    days = {"first": monday + timedelta(first), "last": monday + timedelta(last)}
    response = manager.get(f"/quality/audit.{kind}", days)
    assert response.status_code == 400
    assert cause in response.text
    assert all(f'value="{day}"' in response.text for day in days.values())


def test_a_missing_date_is_asked_for(manager):
    assert "Give a date." in manager.get("/quality/audit.pdf", {"first": "2026-01-01"}).text


def test_too_many_inspections_are_refused_before_any_is_printed(package, records, monkeypatch):
    monkeypatch.delattr("qc.reports.printing.package_pdf")
    monkeypatch.setattr(audit, "MOST_IN_PDF", 3)
    monkeypatch.setattr(audit, "MOST_IN_CSV", 4)
    assert "These dates hold 4 inspections; a PDF takes up to 3." in package("pdf").text
    assert package("csv").status_code == 200
    assert "These dates hold 5 inspections; a CSV takes up to 4." in package("csv", last=4).text


def test_too_many_photos_are_refused(package, people, build, inspect, monkeypatch):
    inspection, picture = inspect(GOOD, build(1)), io.BytesIO()
    Image.new("RGB", (8, 8)).save(picture, "PNG")
    for _ in range(2):
        add_photo(people["inspector"], inspection, picture.getvalue())
    monkeypatch.setattr(audit, "MOST_PHOTOS_IN_PDF", 1)
    assert "These dates hold 2 photos; a PDF takes up to 1." in package("pdf").text


def test_only_a_manager_is_offered_or_given_a_package(manager, signed_in, designer, monday):
    assert "/quality/audit/" in manager.get("/quality/").text
    assert "/quality/audit/" not in signed_in("designer").get("/quality/").text
    with pytest.raises(PermissionDenied):
        audit.gather(designer, monday, monday, printed=False)
