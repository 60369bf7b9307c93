"""Every step of a job's life, at every stage, by every role, on its page and in the API."""

import re
from datetime import timedelta
from html import unescape

import pytest
from django.contrib.messages import get_messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils import timezone

from shop.models import AuditEntry, Job, Shift, Table
from shop.models.life import Stage
from shop.services import life, life_floor, life_orders, life_reviews
from shop.services.jobs import change_job
from shop.services.releases import release_job
from shop.services.runs import remove_run, start_run
from shop.services.trusses import add_truss, change_truss
from tests.samples import FINK, LOADS
from tests.site.life import ENGINEER, pass_all, sealed, stage_of
from tests.site.pages import errors_of, inputs_of, submit

EVERYONE, DESIGNERS, MANAGERS = {"inspector", "designer", "manager"}, {"designer", "manager"}, {"manager"}
FLOOR = {"released", "production"}
ORDERED = {"design", "review", *FLOOR}
OPEN = {"quote", *ORDERED}
RULES = {
    "accept": ({"quote"}, MANAGERS),
    "make-quote": ({"design"}, DESIGNERS),
    "dates": (OPEN, MANAGERS),
    "edit": (OPEN, DESIGNERS),
    "send": (ORDERED, DESIGNERS),
    "approve": (ORDERED, MANAGERS),
    "send-back": (ORDERED, DESIGNERS),
    "withdraw": (ORDERED, MANAGERS),
    "release": (ORDERED, MANAGERS),
    "cut": (FLOOR, EVERYONE),
    "build": (FLOOR, EVERYONE),
    "run": (FLOOR, EVERYONE),
    "ship": (FLOOR, EVERYONE),
    "undo": ({*FLOOR, "shipped"}, EVERYONE),
    "close": ({"production"}, MANAGERS),
    "cancel": (OPEN, MANAGERS),
    "reopen": ({"shipped", "cancelled"}, MANAGERS),
}
REASONS = {"quote": "still a quote", "shipped": "has shipped", "cancelled": "was cancelled"}


def requests_for(step, people, revision):
    """Makes the job ready for the step in all but its stage. Gives the page's address and body, then the API's."""
    manager, truss, job = people["manager"], revision.truss, revision.truss.job
    at, place = f"/jobs/{job.pk}", {"table": Table.objects.get(), "shift": Shift.objects.get()}
    ids = {name: row.pk for name, row in place.items()}
    typed, counts = {"opened": "x", f"count-{revision.pk}": 1}, {"counts": [{"revision": revision.pk, "count": 1}]}
    if step in ("send", "approve", "send-back", "withdraw", "release"):
        change_truss(manager, truss, quantity=5)
    if step in ("approve", "send-back", "withdraw"):
        at = f"/reviews/{life_reviews.send_for_review(manager, job).pk}"
    if step in ("ship", "undo", "close"):
        start_run(manager, revision, **place)
    if step in ("undo", "close"):
        entry = life_floor.ship(manager, job, {revision: 4}).entry.pk
    if step == "undo":
        return f"/floor/entries/{entry}/undo/", {}, f"/floor-entries/{entry}/undo/", {}
    bodies = {"dates": {"due": str(timezone.localdate())}, "cancel": {"reason": "No permit"}, "approve": ENGINEER}
    body = (bodies | {"send-back": {"remarks": "Check the snow"}}).get(step, {})
    return {
        "edit": (
            f"/trusses/{truss.pk}/girder/",
            {"is_girder": "yes"},
            f"{at}/change-trusses/",
            {"trusses": [truss.pk], "is_girder": True},
        ),
        "send": (f"{at}/review/send/", {}, f"{at}/send-for-review/", {}),
        "cut": (f"{at}/floor/?step=cut", typed, f"{at}/cut/", counts),
        "build": (f"{at}/floor/?step=built", typed | ids, f"{at}/build/", counts | ids),
        "ship": (f"{at}/floor/?step=shipped", typed, f"{at}/ship/", counts),
        "run": (
            f"{at}/runs/new/",
            typed | ids | {"date": timezone.localdate()},
            "/runs/",
            ids | {"revision": revision.pk},
        ),
    }.get(step, (f"{at}/{step}/", body) * 2)


@pytest.mark.parametrize("step", RULES)
def test_a_step_is_taken_at_its_stages_by_its_roles_and_otherwise_refused_with_the_reason(
    step, people, revision, signed_in, api_as, monkeypatch
):
    monkeypatch.setattr(life_floor, "may_undo", lambda actor, entry: True)
    page_url, typed, api_url, body = requests_for(step, people, revision)
    stages, roles = RULES[step]
    before = AuditEntry.objects.first().pk

    def on_page(client):
        client.cookies.pop("messages", None)
        response = client.post(page_url, typed | ({"file": sealed()} if step == "approve" else {}))
        return response.status_code, " ".join([unescape(response.text), *map(str, get_messages(response.wsgi_request))])

    def in_api(client):
        sent = {"data": body | {"file": sealed()}, "format": "multipart"} if step == "approve" else {"data": body}
        response = client.post(f"/api/v1{api_url}", **sent)
        return response.status_code, response.text

    for role in EVERYONE:
        for ask, client in ((on_page, signed_in(role)), (in_api, api_as(role))):
            for stage in Stage.values:
                with transaction.atomic():
                    Job.objects.update(stage=stage)
                    status, said = ask(client)
                    steps = AuditEntry.objects.filter(pk__gt=before).exclude(job=None)
                    case = (role, ask.__name__, stage, status)
                    if role in roles and stage in stages:
                        assert status < 400 and {each.actor for each in steps} == {people[role]}, case
                    else:
                        reason = "This job is open" if step == "reopen" else REASONS.get(stage, "this step is for")
                        assert (reason if role in roles else "It is open to") in said, case
                        assert (status == 403) == (role not in roles), case
                        assert not steps and stage_of(revision.truss.job) == stage, case
                    transaction.set_rollback(True)


def test_the_services_refuse_the_wrong_role_whoever_calls_them(people, job, revision):
    inspector, designer = people["inspector"], people["designer"]
    change_truss(designer, revision.truss, quantity=5)
    review = life_reviews.send_for_review(designer, job)
    for attempt in (
        lambda: life_orders.accept_quote(designer, job),
        lambda: life_orders.make_quote(inspector, job),
        lambda: life.plan_job(designer, job),
        lambda: change_job(designer, job, due=timezone.localdate()),
        lambda: life.cancel_job(designer, job, reason="No permit"),
        lambda: life.reopen_job(designer, job),
        lambda: life.close_job(designer, job),
        lambda: life_reviews.send_for_review(inspector, job),
        lambda: life_reviews.approve_review(designer, review, file=sealed(), **ENGINEER),
        lambda: life_reviews.return_review(inspector, review, remarks="No"),
        lambda: life_reviews.withdraw_review(designer, review),
    ):
        with pytest.raises(PermissionDenied):
            attempt()


def test_a_program_that_knows_no_stages_still_opens_releases_and_builds(api_as):
    api = api_as("manager")
    job = api.post("/api/v1/jobs/", {"name": "Lot 9", "loads": LOADS}).json()
    url = f"/api/v1/jobs/{job['id']}/"
    api.post("/api/v1/trusses/", {"job": job["id"], "mark": "T01", "definition": FINK})
    pass_all()
    (revision,) = api.post(f"{url}release/").json()
    assert (job["stage"], api.get(url).json()["stage"]) == ("design", "released")
    run = {"revision": revision["id"], "table": Table.objects.get().pk, "shift": Shift.objects.get().pk, "count": 9}
    assert api.post("/api/v1/runs/", run).status_code == 201
    assert api.put(url, job | {"name": "Lot 10"}).json()["stage"] == "production"


def test_a_job_is_in_production_only_while_something_is_cut_or_built(people, job, run):
    assert stage_of(job) == "production"
    remove_run(people["manager"], run)
    assert stage_of(job) == "released"


def test_the_job_page_offers_the_next_step_to_those_who_can_take_it(people, job, truss, signed_in):
    manager, office = people["manager"], signed_in("manager")

    def offered(client=office):
        box = re.search(r'<form class="next".*?</form>', client.get(job.get_absolute_url()).text, re.S)[0]
        return re.findall(r'class="button primary"[^>]*>([^<]*)', box)

    assert offered() == []
    pass_all()
    assert (offered(), offered(signed_in("designer"))) == (["Release"], [])
    life_orders.make_quote(manager, job)
    assert offered() == ["Write the quote"]
    life_orders.accept_quote(manager, job)
    review = life_reviews.send_for_review(manager, job)
    assert offered() == ["Record the answer"]
    life_reviews.return_review(manager, review, remarks="Use <b>2x6</b>")
    assert offered() == ["Send to the engineer"]
    assert "Use &lt;b&gt;2x6" in office.get(job.get_absolute_url()).text
    life.cancel_job(manager, job, reason="No permit")
    assert offered() == ["Reopen"]


def test_a_cancelled_job_needs_a_reason_takes_no_edit_and_reopens_where_it_was(people, job, run, signed_in):
    manager, office = people["manager"], signed_in("manager")
    for reason in ("", "  ", "x" * 201, "two\nlines"):
        with pytest.raises(ValidationError) as refusal:
            life.cancel_job(manager, job, reason=reason)
        assert list(refusal.value.message_dict) == ["reason"]
    submit(office, f"/jobs/{job.pk}/cancel/", reason="No permit")
    for edit in (
        lambda: change_job(manager, job, name="Lot 8"),
        lambda: add_truss(manager, job, mark="T02", definition=FINK),
        lambda: remove_run(manager, run),
    ):
        with pytest.raises(ValidationError, match="cancelled"):
            edit()
    assert "was cancelled" in office.post(f"/jobs/{job.pk}/redesign/", follow=True).text
    assert "Stop work" in office.get(f"/jobs/{job.pk}/floor/").text
    reopened = life.reopen_job(manager, job)
    assert (reopened.stage, reopened.cancelled_because) == ("production", "")
    assert "Reason: No permit" in office.get(f"/jobs/{job.pk}/history/").text


def test_a_job_is_late_from_the_day_after_it_is_due_until_it_closes(people, job, api):
    today, manager = timezone.localdate(), people["manager"]
    assert not life.plan_job(manager, job, due=today).is_late
    assert life.plan_job(manager, job, due=today - timedelta(1)).is_late
    counts = [
        api.get(f"/api/v1/jobs/?{asked}").json()["count"]
        for asked in (f"due_before={today}", f"due_after={today}", "stage=design&stage=quote", "stage=shipped")
    ]
    assert counts == [1, 0, 1, 0]
    assert not life.cancel_job(manager, job, reason="No permit").is_late


def test_a_plan_needs_a_table_in_use_and_a_likely_date_and_leads_back_only_within_the_site(people, job, signed_in):
    office, url, today = signed_in("manager"), f"/jobs/{job.pk}/dates/", timezone.localdate()
    table, retired = (Table.objects.create(name=f"Table {up}", is_active=up) for up in (True, False))
    assert list(errors_of(submit(office, url, due="0026-05-01"))) == ["due"]
    assert list(errors_of(submit(office, url, build_on=today))) == ["table"]
    with pytest.raises(ValidationError, match="out of use"):
        life.plan_job(people["manager"], job, table=retired)
    assert submit(office, f"{url}?next=/floor/", table=table.pk, build_on=today).url == "/floor/"
    assert submit(office, f"{url}?next=//elsewhere.example/").url == job.get_absolute_url()
    assert inputs_of(office.get(url))["build_on"] == str(today)


def test_a_job_opens_as_a_quote_when_asked(desk, api):
    submit(desk, "/jobs/new/?quote=1", name="Lot 1", ground_snow=2.4, rain=0.4, due=timezone.localdate())
    job = api.post("/api/v1/jobs/", {"name": "Lot 2", "loads": LOADS, "as_quote": True}).json()
    assert list(Job.objects.values_list("stage", "due")) == [("quote", timezone.localdate()), ("quote", None)]
    assert api.patch(f"/api/v1/jobs/{job['id']}/", {"as_quote": False}).status_code == 400


def test_the_history_is_whole_and_paged(people, job, truss, desk, api):
    pass_all()
    release_job(people["manager"], job)
    AuditEntry.objects.bulk_create(
        AuditEntry(actor=people["designer"], job=job, action="job_changed") for _ in range(50)
    )
    assert "opened the job" not in desk.get(f"/jobs/{job.pk}/history/").text
    last = desk.get(f"/jobs/{job.pk}/history/?page=2").text
    assert all(text in last for text in ("designer opened the job Lot 7", "manager moved the job to Released"))
    (entry,) = api.get(f"/api/v1/history/?job={job.pk}&action=stage_reached").json()["results"]
    assert (entry["actor"], entry["changes"]) == ("manager", {"stage": ["design", "released"]})
