"""Which sheets are drawn and when, whatever happens to the job and the workers. No page is really drawn here."""

from datetime import timedelta
from functools import cache
from unittest.mock import Mock

import pytest
from celery import current_app
from celery.exceptions import SoftTimeLimitExceeded
from django.core.exceptions import ValidationError
from django.utils import timezone

from design import services as designs
from design.downloads import UnavailableError
from design.drawings.pdf import print_html
from design.queue import MOST_ATTEMPTS
from shop.models import Truss
from shop.models.printing import Package, PackagePart, Progress, Sheet
from shop.services import printing, printing_work
from shop.services.jobs import change_job
from shop.services.life import cancel_job
from shop.services.plant import change_plant, set_logo
from shop.services.printing import PACKAGES, SHEETS, is_current, pdf_of, print_job, progress_of
from shop.services.releases import release_job
from shop.services.trusses import add_truss, change_truss
from tests.printing.press import SITE, logo, printed, queued, read, run_the_press
from tests.records import _fink_outcome
from tests.samples import FINK


@cache
def a_page():
    return print_html("<p>A page</p>").pdf


@pytest.fixture(autouse=True)
def drawn(monkeypatch):
    """The title of each sheet that is drawn."""
    titles = []

    def note(result, title, **options):
        titles.append(title)
        return a_page()

    for drawing in ("design_pdf", "shop_pdf"):
        monkeypatch.setattr(f"shop.services.printing_sheets.{drawing}", note)
    for module in ("binding", "tags"):
        monkeypatch.setattr(f"shop.services.printing_{module}.print_page", lambda *args: a_page())
    return titles


@pytest.fixture
def manager(people):
    return people["manager"]


def finish_design(truss):
    designs.finish_design(truss.design_id, designs.claim_design(truss.design_id), _fink_outcome())


@pytest.fixture
def second(manager, job, revision):
    """T02, designed but not released, beside the released T01."""
    finish_design(truss := add_truss(manager, job, mark="T02", definition=FINK))
    return Truss.objects.get(pk=truss.pk)


def let_time_run_out():
    for model in (Sheet, Package):
        model.objects.update(due_at=timezone.now() - timedelta(seconds=1))
    designs.sweep()


def test_a_reprint_draws_nothing_and_a_change_draws_only_its_own_sheets(manager, job, second, drawn):
    first = printed(manager, job)
    assert [(title.mark, title.status) for title in drawn] == [("T01", "")] * 2 + [("T02", "NOT RELEASED")] * 2
    drawn.clear()
    assert print_job(manager, job, kind="both", site=SITE).file == first.file
    assert printed(manager, job, "shop").state == Progress.DONE
    assert drawn == []
    change_truss(manager, second, quantity=7)
    assert printed(manager, job).file != first.file
    assert [(title.mark, title.quantity) for title in drawn] == [("T02", 7)] * 2
    assert not PackagePart.objects.filter(file=first.file).exists()


CHANGES = {
    "release": lambda manager, job: release_job(manager, job),
    "cancellation": lambda manager, job: cancel_job(manager, job, reason="Sold the lot"),
    "job name": lambda manager, job: change_job(manager, job, name="Lot 8"),
    "new truss": lambda manager, job: add_truss(manager, job, mark="T03", definition=FINK),
    "plant name": lambda manager, job: change_plant(manager, name="North Truss"),
    "logo": lambda manager, job: set_logo(manager, logo()),
    "address in the codes": lambda manager, job: change_plant(manager, address="http://other:8000"),
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_stored_package_is_refused_after_anything_on_it_changes(change, manager, job, second):
    package = printed(manager, job)
    assert is_current(package)
    CHANGES[change](manager, job)
    with pytest.raises(UnavailableError, match="Print it again"):
        pdf_of(package)


def test_each_drawing_says_when_it_is_superseded_or_its_job_cancelled(manager, desk, job, truss, revision, monkeypatch):
    def status(path):
        for drawing in ("design_pdf", "shop_pdf", "calculations_pdf"):
            monkeypatch.setattr(f"design.downloads.{drawing}", lambda result, title, **options: title.status.encode())
        (status,) = {desk.get(f"/{path}/{name}.pdf").text for name in ("drawing", "shop", "calculations")}
        return status

    now, first = f"trusses/{truss.pk}", f"revisions/{revision.pk}"
    assert (status(now), status(first)) == ("", "")
    change_truss(manager, truss, quantity=5)
    assert (status(now), status(first)) == ("NOT RELEASED", "")
    release_job(manager, job)
    assert (status(now), status(first)) == ("", "SUPERSEDED BY REV. 2")
    cancel_job(manager, job, reason="Sold the lot")
    assert (status(now), status(first)) == ("JOB CANCELLED", "JOB CANCELLED")


def test_a_package_waits_for_the_designs_and_starts_by_itself(manager, job, truss):
    package = printed(manager, job)
    assert (package.state, progress_of(package), Sheet.objects.count()) == (Progress.WAITING, (0, 1), 0)
    finish_design(truss)
    package.refresh_from_db()
    assert (package.state, progress_of(package)) == (Progress.PRINTING, (0, 2))
    run_the_press()
    assert len(read(Package.objects.get()).pages) == 4


def test_workers_are_woken_on_the_print_queue_a_few_sheets_at_a_time(
    manager, job, second, monkeypatch, django_capture_on_commit_callbacks
):
    monkeypatch.setattr(current_app, "send_task", send := Mock())
    monkeypatch.setattr(printing, "AT_ONCE", 2)
    with django_capture_on_commit_callbacks(execute=True):
        print_job(manager, job, kind="both", site=SITE)
        assert len(queued(Sheet)) == 2
        run_the_press()
    woken = [(call.args[0], call.kwargs["queue"]) for call in send.call_args_list]
    assert woken == [(SHEETS.task, "print")] * 4 + [(PACKAGES.task, "print")]


def test_a_message_that_comes_twice_draws_once(manager, job, revision, drawn):
    package = printed(manager, job, "design")
    printing_work.draw_sheet(Sheet.objects.get().pk)
    printing_work.bind_package(package.pk)
    assert (len(drawn), Package.objects.get().file) == (1, package.file)


@pytest.mark.parametrize(("error", "text"), [(KeyError(), "fault of its own"), (SoftTimeLimitExceeded(), "too long")])
def test_a_sheet_that_crashes_or_hangs_fails_alone_and_is_tried_again(error, text, manager, job, second, monkeypatch):
    monkeypatch.setattr("shop.services.printing_sheets.shop_pdf", Mock(side_effect=[a_page(), error, a_page()]))
    package = printed(manager, job)
    (problem,) = package.problems
    assert ("T02" in problem, "T01" in problem, text in problem) == (True, False, True)
    assert [each.title for each in read(package).outline[-1]] == ["T01 rev. 1", "T02, not released: NOT PRINTED"]
    # Another package mends the sheet; this one must not keep its notice.
    assert printed(manager, job, "shop").problems == []
    assert printed(manager, job).problems == []


def test_a_sheet_that_keeps_killing_workers_is_given_up_and_the_rest_are_bound(manager, job, second):
    print_job(manager, job, kind="design", site=SITE)
    killer, other = queued(Sheet)
    printing_work.draw_sheet(other)
    for _ in range(MOST_ATTEMPTS):
        assert SHEETS.claim(killer)
        let_time_run_out()
    run_the_press()
    assert Package.objects.get().problems == [
        "Sheets that could not be printed: T01. The worker stopped each time it took this."
    ]


def test_a_binder_that_was_overtaken_by_a_change_stores_nothing(manager, job, second, monkeypatch):
    def change_meanwhile(*args):
        change_truss(manager, Truss.objects.get(pk=second.pk), quantity=9)
        print_job(manager, job, kind="design", site=SITE)
        return a_page()

    monkeypatch.setattr("shop.services.printing_binding.print_page", change_meanwhile)
    assert (printed(manager, job, "design").state, PackagePart.objects.count()) == (Progress.PRINTING, 0)


def test_a_sheet_is_never_stored_under_a_letterhead_that_it_does_not_show(manager, job, revision, drawn):
    print_job(manager, job, kind="design", site=SITE)
    change_plant(manager, name="North Truss")
    run_the_press()
    assert (drawn, Sheet.objects.get().state, Package.objects.get().state) == ([], Progress.ERROR, Progress.ERROR)


def test_a_pdf_is_stored_and_sent_in_parts(manager, job, revision, desk, monkeypatch):
    monkeypatch.setattr(printing_work, "PART_SIZE", 1000)
    package = printed(manager, job)
    response = desk.get(f"/packages/{package.pk}/package.pdf")
    assert package.parts.count() > 2
    assert int(response["Content-Length"]) == len(b"".join(response.streaming_content))
    assert len(read(package).pages) == package.pages == 4


@pytest.mark.parametrize(("days", "packages", "sheets"), [(0.9, 1, 3), (1.1, 1, 2), (29.9, 1, 2), (30.1, 0, 0)])
def test_what_nobody_asks_for_is_pruned(days, packages, sheets, manager, job, second):
    printed(manager, job, "design")
    change_truss(manager, second, quantity=2)
    printed(manager, job, "design")
    Package.objects.update(requested_at=(then := timezone.now() - timedelta(days=days)))
    Sheet.objects.update(used_at=then)
    printing_work.prune()
    assert [model.objects.count() for model in (Package, PackagePart, Sheet)] == [packages, packages, sheets]


def test_tags_are_for_released_trusses_in_batches_up_to_a_limit(manager, job, second, monkeypatch):
    monkeypatch.setattr("shop.services.printing_contents.TAGS_A_SHEET", 3)
    monkeypatch.setattr("shop.services.printing_contents.MOST_TAGS", 4)
    assert printed(manager, job, "tags").problems == ["Not released as they are now, so without tags: T02."]
    assert [sheet.order["marks"][0]["numbers"] for sheet in Sheet.objects.all()] == [[1, 2, 3], [4]]
    release_job(manager, job)
    with pytest.raises(ValidationError, match="needs 5 tags"):
        printed(manager, job, "tags")


def test_one_click_shows_progress_and_then_the_pdf(desk, manager, job, truss, revision):
    page = desk.post(f"/jobs/{job.pk}/print/", {"kind": "both"}, follow=True)
    assert "Drawing the sheets: 0 of 2" in page.text
    run_the_press()
    url = Package.objects.get().get_absolute_url()
    assert desk.get(url, headers={"HX-Request": "true"})["HX-Redirect"] == f"{url}package.pdf"
    assert desk.post(f"/jobs/{job.pk}/print/", {"kind": "both"}).url == f"{url}package.pdf"
    change_truss(manager, truss, quantity=5)
    assert "Out of date" in desk.get(f"{url}package.pdf", follow=True).text


def test_the_api_prints_with_the_plants_paper_unless_told(api_as, manager, job, truss, revision):
    api = api_as("inspector")
    change_plant(manager, paper="a4")
    asked = api.post("/api/v1/packages/", {"job": job.pk, "kind": "shop", "units": "imperial"})
    assert (asked.status_code, asked.json()["paper"], asked.json()["progress"]) == (202, "a4", {"done": 0, "total": 1})
    url = f"/api/v1/packages/{asked.json()['id']}/"
    assert api.get(f"{url}pdf/").status_code == 409
    run_the_press()
    assert api.post("/api/v1/packages/", {"job": job.pk, "kind": "shop", "units": "imperial"}).status_code == 200
    assert "26-104-shop-package.pdf" in api.get(f"{url}pdf/")["Content-Disposition"]
    assert api.get("/api/v1/packages/?kind=design").json()["count"] == 0
    change_truss(manager, truss, quantity=5)
    assert (api.get(url).json()["current"], api.get(f"{url}pdf/").status_code) == (False, 409)


def test_what_cannot_be_printed_is_refused_with_the_reason(api, desk, designer, job):
    assert "has no trusses" in desk.post(f"/jobs/{job.pk}/print/", {"kind": "design"}).text
    add_truss(designer, job, mark="T01", definition=FINK)
    assert "Release the job first" in api.post("/api/v1/packages/", {"job": job.pk, "kind": "tags"}).text
    assert list(api.post("/api/v1/packages/", {"job": job.pk, "kind": "shop", "paper": "a3"}).json()) == ["paper"]
    assert not Package.objects.exists()
