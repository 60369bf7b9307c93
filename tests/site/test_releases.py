"""Releasing a job, its frozen revisions, production runs and the plant's settings."""

import io
from datetime import timedelta

import pytest
from django.core.exceptions import ValidationError
from django.db.models import ProtectedError
from django.utils import timezone
from pypdf import PdfReader

from design.models import Design
from shop.models import Customer, Job, Plant, Revision, Run, Shift, Table, Truss
from shop.services.customers import change_customer
from shop.services.jobs import change_job
from shop.services.plant import change_plant, save_table_or_shift
from shop.services.releases import release_job
from shop.services.trusses import add_truss, change_truss
from tests.samples import FINK, LOADS, OVERLOADED
from tests.site.pages import errors_of, inputs_of, submit


@pytest.fixture
def office(signed_in):
    return signed_in("manager")


@pytest.fixture
def printed(monkeypatch):
    """What each drawing was asked to show, without the cost of printing it."""
    calls = []

    def note(result, title, **options):
        calls.append({"result": result, "title": title, **options})
        return b""

    for drawing in ("design_pdf", "shop_pdf"):
        monkeypatch.setattr(f"design.downloads.{drawing}", note)
    return calls


def test_an_empty_job_is_not_released(people, job):
    with pytest.raises(ValidationError, match="no trusses"):
        release_job(people["manager"], job)


def test_a_job_is_released_whole_or_not_at_all_and_each_reason_is_given(designer, job, truss, work, office, api_as):
    add_truss(designer, job, mark="T02", definition=OVERLOADED)
    work()
    add_truss(designer, job, mark="T03", definition=FINK)
    refused = api_as("manager").post(f"/api/v1/jobs/{job.pk}/release/")
    failing, waiting = refused.json()["non_field_errors"]
    assert failing == f"T02 does not pass. {Truss.objects.get(mark='T02').design.summary['failure']}"
    assert waiting == "T03 is still being designed."
    assert waiting in office.post(f"/jobs/{job.pk}/release/").text
    assert not Revision.objects.exists()


@pytest.mark.parametrize("confirmed", [False, True])
def test_the_release_page_names_the_trusses_on_unconfirmed_plates(job, truss, work, office, confirmed):
    work()
    result = Design.objects.get().result
    result["basis"]["plate"]["confirmed"] = confirmed
    Design.objects.update(result=result)
    assert ("not for construction: T01." in office.get(f"/jobs/{job.pk}/release/").text) != confirmed


def test_releasing_again_makes_a_revision_only_of_what_changed(designer, job, revision, work, office, api_as):
    other = add_truss(designer, job, mark="T02", definition=FINK)
    work()
    assert "1 needs a new release" in office.get(job.get_absolute_url()).text
    assert office.post(f"/jobs/{job.pk}/release/").status_code == 302
    change_truss(designer, other, quantity=9)
    assert "Changed: needs a new release" in office.get(other.get_absolute_url()).text
    manager = api_as("manager")
    for _ in range(2):
        released = manager.post(f"/api/v1/jobs/{job.pk}/release/").json()
        assert [(each["title_block"]["mark"], each["number"]) for each in released] == [("T01", 1), ("T02", 2)]
    listed = manager.get(f"/api/v1/revisions/?job={job.pk}").json()["results"]
    assert [each["superseded"] for each in listed] == [False, True, False]
    assert len({each["code"] for each in listed}) == 3


EDITS = {
    "shape": lambda actor, truss: change_truss(actor, truss, definition={**FINK, "plies": 2}),
    "mark": lambda actor, truss: change_truss(actor, truss, mark="X9"),
    "job name": lambda actor, truss: change_job(actor, truss.job, name="Lot 8"),
    "loads": lambda actor, truss: change_job(actor, truss.job, loads={**LOADS, "ground_snow": 1}),
    "customer": lambda actor, truss: change_job(actor, truss.job, customer=Customer(name="Other Homes")),
    "customer's name": lambda actor, truss: change_customer(actor, truss.job.customer, name="Other Homes"),
}


@pytest.mark.parametrize("edit", EDITS)
def test_an_edit_needs_a_new_release_and_leaves_the_old_records_alone(edit, designer, api, truss, inspection, printed):
    def records():
        printed.clear()
        for drawing in ("pdf", "shop-pdf"):
            api.get(f"/api/v1/revisions/{inspection.run.revision_id}/{drawing}/")
        routes = ("revisions", "runs", "inspections")
        return [*printed, *(api.get(f"/api/v1/{route}/").json() for route in routes)]

    before = records()
    assert (before[1]["title"].job, before[1]["title"].revision) == ("Lot 7", "1")
    assert api.get(f"/api/v1/trusses/{truss.pk}/").json()["revision"] == inspection.run.revision_id
    EDITS[edit](designer, truss)
    assert api.get(f"/api/v1/trusses/{truss.pk}/").json()["revision"] is None
    assert records() == before


def test_the_code_holds_the_plants_address_and_only_a_released_truss_has_one(people, desk, truss, revision, printed):
    desk.get(f"/trusses/{truss.pk}/shop.pdf")
    change_plant(people["manager"], address="http://truss-server:8000")
    desk.get(f"/trusses/{truss.pk}/shop.pdf")
    change_truss(people["designer"], truss, quantity=5)
    desk.get(f"/trusses/{truss.pk}/shop.pdf")
    path = f"/inspect/r/{revision.code}/"
    assert [(each["inspection_url"], each["title"].revision) for each in printed] == [
        (f"http://testserver{path}", "1"),
        (f"http://truss-server:8000{path}", "1"),
        (None, ""),
    ]


def test_a_revisions_shop_drawing_is_a_real_pdf(desk, revision):
    response = desk.get(f"/revisions/{revision.pk}/shop.pdf")
    assert "26-104-T01-rev-1-shop.pdf" in response["Content-Disposition"]
    assert "Sample Homes" in PdfReader(io.BytesIO(response.content)).pages[0].extract_text()


def test_what_was_released_cannot_be_deleted(desk, api, truss, revision):
    assert api.delete(f"/api/v1/trusses/{truss.pk}/").status_code == 400
    assert "has been released" in desk.post(f"/trusses/{truss.pk}/remove/", follow=True).text
    for model in (Truss, Job):
        with pytest.raises(ProtectedError):
            model.objects.all().delete()


def test_the_runs_form_offers_what_is_left_to_build(desk, job, revision):
    url, count = f"/jobs/{job.pk}/runs/new/", f"count-{revision.pk}"
    assert inputs_of(desk.get(url))[count] == "4"
    submit(desk, url, {count: 3})
    submit(desk, url)
    today = timezone.localdate()
    assert list(Run.objects.values_list("count", "table__name", "shift__name", "date")) == [
        (3, "Table 1", "Day", today),
        (1, "Table 1", "Day", today),
    ]
    assert "at least one" in errors_of(submit(desk, url))["__all__"]
    assert list(errors_of(submit(desk, url, {count: -1}))) == [count]
    assert list(errors_of(submit(desk, url, {count: 1}, date="1926-01-01"))) == ["date"]
    assert "released again" in errors_of(submit(desk, url, {"count-999": 1}))["__all__"]


def test_an_inspector_starts_a_run_from_a_scanned_code(api_as, revision):
    api = api_as("inspector")
    (found,) = api.get(f"/api/v1/revisions/?code={revision.code}").json()["results"]
    table, shift = (api.get(f"/api/v1/{name}/?is_active=true").json()["results"][0] for name in ("tables", "shifts"))
    made = api.post("/api/v1/runs/", {"revision": found["id"], "table": table["id"], "shift": shift["id"]})
    assert (made.status_code, made.json()["count"], made.json()["mark"]) == (201, 4, "T01")
    today = timezone.localdate()
    assert api.get(f"/api/v1/runs/?date={today}").json()["results"] == [made.json()]
    assert api.get(f"/api/v1/runs/?date={today - timedelta(1)}").json()["results"] == []


def test_a_bad_run_is_refused_at_its_field(api, run):
    retired = Table.objects.create(name="Old table", is_active=False)
    good = {"revision": run.revision_id, "table": run.table_id, "shift": run.shift_id}
    for bad in ({"count": 0}, {"table": retired.pk}, {"shift": 1.5}, {"revision": 10**30}, {"date": "9999-12-31"}):
        response = api.post("/api/v1/runs/", good | bad)
        assert (response.status_code, list(response.json())) == (400, list(bad))


def test_a_run_can_be_removed_only_until_it_is_inspected(api_as, inspection):
    api, run = api_as("manager"), inspection.run
    spare = api.post("/api/v1/runs/", {"revision": run.revision_id, "table": run.table_id, "shift": run.shift_id})
    assert api.delete(f"/api/v1/runs/{spare.json()['id']}/").status_code == 204
    assert api.delete(f"/api/v1/runs/{run.pk}/").status_code == 400
    assert list(Run.objects.all()) == [run]


def test_the_plants_settings_start_usable_and_take_a_one_word_server_name(office):
    assert (Plant.current().quota, Plant.current().suggested_jsi) == (3, 0.8)
    submit(office, "/plant/", quota=5, address="truss-server:8000/")
    assert (Plant.current().quota, Plant.current().address) == (5, "http://truss-server:8000")
    addresses = ("javascript://x", "http://a b", "http://server/path", "http://server:99999", "http://me@server")
    for typed in ({"quota": -1}, {"suggested_jsi": 80}, *({"address": each} for each in addresses)):
        assert list(errors_of(submit(office, "/plant/", typed))) == list(typed)


def test_tables_and_shifts_have_distinct_names_and_one_stays_in_use(people, office, run):
    assert list(errors_of(submit(office, "/plant/tables/new/", name="table 1"))) == ["name"]
    assert list(errors_of(submit(office, f"/plant/shifts/{run.shift_id}/", is_active=None))) == ["is_active"]
    save_table_or_shift(people["manager"], Shift(), name="Night")
    submit(office, f"/plant/shifts/{run.shift_id}/", is_active=None)
    assert list(Shift.objects.values_list("name", "is_active")) == [("Day", False), ("Night", True)]
