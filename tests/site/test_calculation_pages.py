"""The calculation report's pages and API."""

import pytest
from django.urls import reverse

from shop.services.trusses import change_truss
from tests.samples import FINK


@pytest.fixture
def printed(monkeypatch):
    """What the PDF was asked to show; tests/drawings prints it."""
    asked = []

    def record(result, title, *, imperial):
        asked.append((result["outline"]["span"], title.job, title.revision, imperial))
        return b"%PDF"

    monkeypatch.setattr("design.downloads.calculations_pdf", record)
    return asked


def test_a_truss_without_a_result_has_no_report(desk, api, truss):
    for route in ("truss-calculations", "truss-calculations-pdf"):
        assert "still being designed" in desk.get(reverse(route, args=[truss.pk]), follow=True).text
    assert desk.get(reverse("design-load-cases", args=[truss.design_id])).status_code == 404
    assert api.get(f"/api/v1/trusses/{truss.pk}/calc-pdf/", headers={"Accept": "application/pdf"}).status_code == 409


def test_a_revision_keeps_its_report_when_the_truss_changes(desk, api, designer, revision, work, printed):
    truss = revision.truss
    truss.refresh_from_db()
    assert api.get(f"/api/v1/trusses/{truss.pk}/calc-pdf/?units=imperial").content == b"%PDF"
    change_truss(designer, truss, definition=FINK | {"shape": FINK["shape"] | {"span": 5000}})
    work()
    desk.get(reverse("truss-calculations-pdf", args=[truss.pk]))
    api.get(f"/api/v1/revisions/{revision.pk}/calc-pdf/")
    api.get(f"/api/v1/designs/{revision.design_id}/calc-pdf/")
    expected = [
        (6096, "Lot 7", "1", True),
        (5000, "Lot 7", "", False),
        (6096, "Lot 7", "1", False),
        (6096, "", "", False),
    ]
    assert printed == [pytest.approx(each) for each in expected]
    for subject, route, span in ((truss, "truss-calculations", 5000), (revision, "revision-calculations", 6096)):
        url = reverse(route, args=[subject.pk])
        assert url in desk.get(subject.get_absolute_url()).text
        assert f"<dt>Span</dt><dd>{span} mm</dd>" in desk.get(url).text


def test_load_cases_and_forces_are_fetched_when_they_are_wanted(desk, truss, work):
    work()
    cases, forces = (reverse(route, args=[truss.design_id]) for route in ("design-load-cases", "design-forces"))
    page = desk.get(truss.get_absolute_url()).text
    assert cases in page
    assert "data-case" not in page
    # 0.55 × 2.4 + 0.4 kPa, on 610 mm.
    assert "1.05 kN/m" in desk.get(cases).text
    assert "End forces" in desk.get(forces, {"under": "ULS2"}).text
    assert desk.get(forces, {"under": "ULS999"}).status_code == 404
