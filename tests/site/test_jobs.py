import io

import pytest
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext
from pypdf import PdfReader

from design.models import Design, State
from shop.models import AuditEntry, Customer, Job, Truss, Units
from shop.services.jobs import change_job, open_job
from shop.services.trusses import add_truss, change_truss
from tests.samples import FINK, LOADS, OVERLOADED
from tests.site.pages import errors_of, inputs_of, submit

POLLING = {"HX-Request": "true"}
MARKUP = '<b id="x">&amp;'


def test_the_migrations_match_the_models(db):
    call_command("makemigrations", check=True, dry_run=True, stdout=(output := io.StringIO()))
    assert "No changes" in output.getvalue()


def test_a_new_job_finds_its_customer_or_adds_one(desk, job):
    for customer in ("sample homes", "Sample Barns"):
        submit(desk, "/jobs/new/", name="Lot 8", customer=customer, ground_snow="50 psf", rain="0.4")
    assert [each.customer.name for each in Job.objects.all()] == ["Sample Homes", "Sample Homes", "Sample Barns"]
    assert Job.objects.last().loads == {"ground_snow": "50 psf", "rain": "0.4"}


@pytest.mark.parametrize(("snow", "cause"), [("", "required"), ("-2", "negative"), ("deep", "not an area load")])
def test_a_job_with_a_bad_load_saves_nothing_and_loses_nothing(desk, snow, cause):
    response = submit(desk, "/jobs/new/", name="Lot 8", customer="Sample Barns", ground_snow=snow, rain="0.4")
    assert cause in errors_of(response)["ground_snow"]
    assert inputs_of(response)["customer"] == "Sample Barns"
    assert not Job.objects.exists()
    assert not Customer.objects.exists()


def test_new_loads_redesign_the_trusses_that_inherit_them(desk, designer, job, truss, work):
    own = add_truss(designer, job, mark="T02", definition={**FINK, "loads": {"ground_snow": 1.5}})
    work()
    submit(desk, f"/jobs/{job.pk}/edit/", ground_snow="3")
    inheriting = Truss.objects.get(pk=truss.pk).design
    assert (inheriting.state, inheriting.input["loads"]["ground_snow"]) == (State.QUEUED, 3)
    assert Truss.objects.get(pk=own.pk).design == own.design
    assert Design.objects.get(pk=truss.design_id).result["input"]["loads"]["ground_snow"] == 2.4


def test_a_truss_saved_from_an_old_copy_of_the_job_takes_its_current_loads(designer, job):
    change_job(designer, job, loads={**LOADS, "ground_snow": 3})
    assert add_truss(designer, job, mark="T01", definition=FINK).design.input["loads"]["ground_snow"] == 3


def test_an_edited_truss_never_shows_its_old_result(desk, designer, truss, work):
    work()
    url = truss.get_absolute_url()
    before = desk.get(url)
    assert "design/_result.html" in [template.name for template in before.templates]
    seen = {"seen": before.context["page"]["version"]}
    assert desk.get(url, seen, headers=POLLING).status_code == 204
    change_truss(designer, truss, definition=OVERLOADED)
    assert desk.get(url, seen, headers=POLLING)["HX-Refresh"] == "true"
    assert "design/_result.html" not in [template.name for template in desk.get(url).templates]
    for download in ("drawing.pdf", "result.json"):
        assert "still being designed" in desk.get(url + download, follow=True).text


def test_the_job_page_follows_its_designs(desk, designer, job, truss, work):
    add_truss(designer, job, mark="T02", definition=OVERLOADED)
    url = job.get_absolute_url()
    waiting = desk.get(url)
    assert "0 of 2 designed" in waiting.text
    seen = {"seen": waiting.context["version"]}
    assert desk.get(url, seen, headers=POLLING).status_code == 204
    work()
    body = desk.get(url, seen, headers=POLLING).text
    assert all(text in body for text in ("2 marks, 5 trusses", "Passes", "Fails", "1 needs attention"))
    assert "<html" not in body


def test_a_design_that_did_not_finish_says_why_and_can_be_tried_again(desk, truss):
    Design.objects.update(state=State.ERROR, problems=[{"field": "", "text": "The worker stopped."}])
    assert "The worker stopped." in desk.get(truss.get_absolute_url()).text
    desk.post(f"/trusses/{truss.pk}/redesign/")
    assert Design.objects.get().state == State.QUEUED


def test_without_pango_the_drawing_says_what_to_install(desk, truss, work, monkeypatch):
    monkeypatch.setattr("design.pango.find_library", lambda name: None)
    work()
    assert "need Pango" in desk.get(f"/trusses/{truss.pk}/drawing.pdf", follow=True).text


def test_marks_are_in_natural_order_and_in_the_users_units(desk, designer, job):
    for mark in ("T10", "t2", "A1"):
        add_truss(designer, job, mark=mark, definition=FINK)
    page = desk.get(job.get_absolute_url())
    assert [truss.mark for truss in page.context["trusses"]] == ["A1", "t2", "T10"]
    assert "6096 mm" in page.text
    submit(desk, "/account/", units=Units.IMPERIAL)
    assert "20-0-0" in desk.get(job.get_absolute_url()).text


def test_lists_make_no_more_queries_as_they_grow(desk, designer, job, truss, work):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            for url in ("/jobs/", job.get_absolute_url(), "/customers/", "/api/v1/trusses/", "/api/v1/designs/"):
                assert desk.get(url).status_code == 200
        assert not any('"result"' in query["sql"] for query in captured)
        return len(captured)

    few = queries()
    for number in range(3):
        add_truss(designer, job, mark=f"G{number}", definition=FINK)
        open_job(designer, name="Another", customer=job.customer, loads=LOADS)
    work()
    assert queries() == few


def test_search_needs_every_word_in_some_field(desk, designer, job):
    open_job(designer, name="Lot 9", loads=LOADS)
    assert list(desk.get("/jobs/", {"q": "homes lot"}).context["page"]) == [job]


def test_users_text_stays_text_everywhere(desk, designer, work):
    job = open_job(designer, name=MARKUP, address=MARKUP, customer=Customer(name=MARKUP), loads=LOADS)
    truss = add_truss(designer, job, mark=f"../{MARKUP}", definition=FINK)
    work()
    of_job, of_truss = job.get_absolute_url(), truss.get_absolute_url()
    customers = ["/customers/", f"/customers/{job.customer_id}/"]
    for url in ["/jobs/", of_job, f"{of_job}edit/", of_truss, f"{of_truss}edit/", f"{of_truss}remove/", *customers]:
        text = desk.get(url).text
        assert "&lt;b id=" in text, url
        assert "<b id=" not in text, url
    drawing = desk.get(f"{of_truss}drawing.pdf")
    assert drawing["Content-Disposition"] == 'inline; filename="b-id-x-amp-b-id-x-amp.pdf"'
    assert MARKUP in PdfReader(io.BytesIO(drawing.content)).pages[0].extract_text()


def test_removing_a_truss_keeps_its_design_and_is_in_the_history(desk, designer, job, truss):
    assert desk.post(f"/trusses/{truss.pk}/remove/").url == job.get_absolute_url()
    assert (Truss.objects.count(), Design.objects.count()) == (0, 1)
    assert list(map(str, job.history.all())) == [
        "designer removed T01",
        "designer added T01",
        "designer opened the job Lot 7",
    ]


def test_the_history_holds_what_changed(designer, truss):
    change_truss(designer, truss, quantity=9)
    assert AuditEntry.objects.first().changes == {"quantity": [4, 9]}


def test_customers_are_unique_and_kept_while_they_have_jobs(desk, job):
    assert "already" in errors_of(submit(desk, "/customers/new/", name="SAMPLE HOMES"))["name"]
    assert "cannot be removed" in desk.post(f"/customers/{job.customer_id}/remove/", follow=True).text
    page = submit(desk, "/customers/new/", name="Sample Barns").url
    submit(desk, f"{page}edit/", phone="555-0100")
    assert "555-0100" in desk.get(page).text
    desk.post(f"{page}remove/")
    assert list(Customer.objects.all()) == [job.customer]
