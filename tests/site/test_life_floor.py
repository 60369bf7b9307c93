"""Marking trusses cut, built and shipped. The sample is 4 of T01."""

from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from qc.services.decisions import decide
from qc.services.inspections import record_inspection
from shop.models import Shift, Table
from shop.models.life import FloorEntry, Shipment, ShipmentLine
from shop.services.copies import copy_job
from shop.services.life import close_job, reopen_job
from shop.services.life_floor import mark_built, mark_cut, ship, undo_entry
from shop.services.life_tallies import tallies_of
from shop.services.releases import release_job
from shop.services.runs import remove_run
from shop.services.trusses import add_truss, change_truss, remove_truss
from tests.records import GOOD, RECOUNTED, SHORT_OF_TEETH
from tests.samples import FINK
from tests.site.life import pass_all, stage_of
from tests.site.pages import errors_of, inputs_of


@pytest.fixture
def manager(people):
    return people["manager"]


@pytest.fixture
def hand(people):
    return people["inspector"]


@pytest.fixture
def build(hand, job, revision):
    place = {"table": Table.objects.get(), "shift": Shift.objects.get()}
    return lambda count, of=revision: mark_built(hand, job, {of: count}, **place).entry


def counts(job):
    tally = tallies_of(job)[0]
    return tally.cut, tally.built, tally.shipped


def released_again(manager, truss, **change):
    change_truss(manager, truss, **change)
    pass_all()
    return release_job(manager, truss.job)[0]


def test_partial_counts_add_up_to_the_quantity_and_no_further(hand, job, revision, build):
    mark_cut(hand, job, {revision: 3})
    assert (counts(job), stage_of(job)) == ((3, 0, 0), "production")
    build(1), build(2)
    ship(hand, job, {revision: 2})
    assert list(ShipmentLine.objects.values_list("run__count", "count")) == [(1, 1), (2, 1)]
    for too_many, cause in (
        (lambda: mark_cut(hand, job, {revision: 2}), "3 of 4 are cut already"),
        (lambda: build(2), "3 of 4 are built already"),
        (lambda: ship(hand, job, {revision: 2}), "1 are built and in the yard"),
        (lambda: mark_cut(hand, job, {revision: 0}), "1 or more"),
    ):
        with pytest.raises(ValidationError, match=cause):
            too_many()
    assert (counts(job), stage_of(job)) == ((3, 3, 2), "production")
    build(1)
    assert ship(hand, job, {revision: 2}).entry.shipment.number == 2
    assert (counts(job), stage_of(job)) == ((4, 4, 4), "shipped")


def test_what_was_built_counts_as_cut(hand, job, revision, build):
    build(2)
    mark_cut(hand, job, {revision: 1})
    assert counts(job) == (3, 2, 0)


@pytest.mark.parametrize("step", ["cut", "built", "shipped"])
def test_a_form_sent_twice_marks_once_even_after_an_undo(step, job, revision, build, signed_in):
    tablet, url = signed_in("inspector"), f"/jobs/{job.pk}/floor/?step={step}"
    if step == "shipped":
        build(4)
    before = counts(job)
    typed = inputs_of(tablet.get(url))
    assert typed[f"count-{revision.pk}"] == "4"
    assert len({tablet.post(url, typed).url for _ in range(2)}) == 1
    entry = FloorEntry.objects.get(step=step)
    assert tallies_of(job)[0].done(step) == 4
    for _ in range(2):
        tablet.post(f"/floor/entries/{entry.pk}/undo/")
    assert "taken back" in tablet.post(url, typed, follow=True).text
    assert (counts(job), stage_of(job)) == (before, "production" if step == "shipped" else "released")
    assert job.history.filter(action="mark_undone").count() == 1


def test_a_rows_own_button_marks_that_row_and_a_second_tablet_is_told(manager, job, revision, signed_in):
    add_truss(manager, job, mark="T02", quantity=2, definition=FINK)
    pass_all()
    other = release_job(manager, job)[1]
    tablet, url = signed_in("inspector"), f"/jobs/{job.pk}/floor/?step=cut"
    first, second = (inputs_of(tablet.get(url)) for _ in range(2))
    tablet.post(url, first | {"only": other.pk})
    assert "T02: 2 of 2 are cut already" in errors_of(tablet.post(url, second))["__all__"]
    assert [tally.cut for tally in tallies_of(job)] == [0, 2]
    tablet.post(url, first | {"only": revision.pk})
    assert [tally.cut for tally in tallies_of(job)] == [4, 2]


def test_the_apis_key_makes_a_resend_harmless(job, run, api_as):
    api, url = api_as("inspector"), f"/api/v1/jobs/{job.pk}/ship/"
    line = {"revision": run.revision_id, "count": 4}
    assert list(api.post(url, {"counts": [line, line]}).json()) == ["counts"]
    first, again = (api.post(url, {"counts": [line], "key": "load 1"}) for _ in range(2))
    assert (first.status_code, again.status_code, again.json()) == (201, 200, first.json())
    assert list(api.post(url, {"counts": [line | {"count": 1}], "key": "load 1"}).json()) == ["key"]
    (progress,) = api.get(f"/api/v1/jobs/{job.pk}/progress/").json()["trusses"]
    assert [progress[key] for key in ("ordered", "cut", "built", "shipped", "held")] == [4, 4, 4, 4, 0]


def test_another_jobs_truss_is_not_marked(manager, hand, job, run):
    (stranger,) = release_job(manager, copy_job(manager, job))
    with pytest.raises(ValidationError, match="Not of this job"):
        ship(hand, job, {stranger: 1})


def test_a_run_on_hold_ships_by_no_route_until_the_hold_is_lifted(
    manager, hand, designer, job, revision, build, signed_in, api_as
):
    held, free = (build(count).runs.get() for count in (3, 1))
    office, url = signed_in("manager"), f"/jobs/{job.pk}/floor/?step=shipped"
    opened_earlier = inputs_of(office.get(url)) | {"note": "Urgent"}
    case = record_inspection(hand, held, SHORT_OF_TEETH).inspection.opened
    assert "3 are on QC hold" in errors_of(office.post(url, opened_earlier))["__all__"]
    body = {"counts": [{"revision": revision.pk, "count": 2}], "note": "Urgent"}
    assert "3 are on QC hold" in api_as("manager").post(f"/api/v1/jobs/{job.pk}/ship/", body).text
    assert inputs_of(office.get(url))[f"count-{revision.pk}"] == "1"
    assert "All is built." in office.get(job.get_absolute_url()).text
    assert ship(hand, job, {revision: 1}).entry.shipment.lines.get().run == free
    assert "What is left to ship is on QC hold." in office.get(job.get_absolute_url()).text
    with pytest.raises(ValidationError, match="have not shipped"):
        close_job(manager, job)
    later = released_again(manager, revision.truss, quantity=5)
    with pytest.raises(ValidationError, match="on QC hold"):
        ship(manager, job, {later: 1}, note="Urgent")
    decide(designer, case, "repress")
    record_inspection(hand, held, RECOUNTED, nonconformance=case)
    assert ship(hand, job, {later: 3}).entry.shipment.lines.get().run == held


def test_a_hold_placed_after_shipping_names_the_load_that_left(hand, job, run, inspect, desk, api):
    ship(hand, job, {run.revision: 4})
    inspect(SHORT_OF_TEETH)
    assert "4 of these already left in shipment 1" in desk.get(job.get_absolute_url()).text
    assert api.get(f"/api/v1/shipments/?job={job.pk}").json()["results"][0]["lines"][0]["on_hold"]


def test_what_was_built_to_an_earlier_design_ships_only_on_a_managers_word(manager, hand, job, revision, build, desk):
    build(3)
    ship(hand, job, {revision: 1})
    change_truss(manager, revision.truss, definition={**FINK, "plies": 2})
    with pytest.raises(ValidationError, match="designed again"):
        ship(hand, job, {revision: 1})
    later = released_again(manager, revision.truss)
    assert counts(job) == (1, 1, 1)
    assert inputs_of(desk.get(f"/jobs/{job.pk}/floor/?step=shipped"))[f"count-{revision.pk}"] == "0"
    for refused, cause in (
        (lambda: ship(hand, job, {later: 1}), "0 are built"),
        (lambda: ship(hand, job, {revision: 1}, note="Fine"), "designed again"),
        (lambda: ship(manager, job, {revision: 1}, note=" "), "designed again"),
        (lambda: build(1), "superseded"),
    ):
        with pytest.raises(ValidationError, match=cause):
            refused()
    build(3, later)
    with pytest.raises(ValidationError, match="3 of 4 are shipped already"):
        ship(manager, job, {revision: 2, later: 2}, note="The engineer accepts rev. 1")
    ship(manager, job, {revision: 2, later: 1}, note="The engineer accepts rev. 1")
    assert stage_of(job) == "shipped"


def test_a_new_title_block_keeps_the_counts_and_ships_no_truss_twice(manager, hand, job, revision, build):
    build(2)
    later = released_again(manager, revision.truss, quantity=6)
    assert counts(job) == (2, 2, 0)
    with pytest.raises(ValidationError, match="0 are built"):
        ship(hand, job, {revision: 2, later: 2})


def test_an_unreleased_truss_keeps_the_job_open_and_a_shipped_job_reopens_for_more(manager, hand, job, run):
    extra = add_truss(manager, job, mark="T02", definition=FINK)
    ship(hand, job, {run.revision: 4})
    assert stage_of(job) == "production"
    remove_truss(manager, extra)
    assert close_job(manager, job).stage == "shipped"
    assert reopen_job(manager, job).stage == "production"
    released_again(manager, run.revision.truss, quantity=5)
    assert tallies_of(job)[0].left("built") == 1


def test_a_mark_is_not_taken_back_from_under_what_followed_it(manager, hand, job, revision, build):
    entry = build(2)
    load = ship(hand, job, {revision: 1}).entry
    for attempt in (lambda: undo_entry(hand, entry), lambda: remove_run(manager, entry.runs.get())):
        with pytest.raises(ValidationError, match="Take back its shipment first"):
            attempt()
    undo_entry(hand, load)
    record_inspection(hand, entry.runs.get(), GOOD)
    with pytest.raises(ValidationError, match="inspected"):
        undo_entry(hand, entry)
    ship(hand, job, {revision: 1})
    assert Shipment.objects.get().number == 2


def test_people_take_back_their_own_marks_for_twelve_hours_and_a_manager_any(manager, hand, designer, job, revision):
    recent, old = (mark_cut(hand, job, {revision: 1}).entry for _ in range(2))
    for entry, minutes in ((recent, 719), (old, 721)):
        FloorEntry.objects.filter(pk=entry.pk).update(at=timezone.now() - timedelta(minutes=minutes))
    for actor, entry in ((designer, recent), (hand, old)):
        with pytest.raises(PermissionDenied, match="Only a manager"):
            undo_entry(actor, entry)
    undo_entry(hand, recent), undo_entry(manager, old)
    assert counts(job) == (0, 0, 0)


def test_the_floors_list_holds_released_jobs_in_a_fixed_number_of_queries(manager, job, run, desk):
    def listed():
        with CaptureQueriesContext(connection) as queries:
            rows = desk.get("/floor/").context["rows"]
        return [sums["built"] for _job, sums in rows], len(queries)

    _, at_first = listed()
    release_job(manager, copy_job(manager, job))
    copy_job(manager, job)
    assert listed() == ([0, 4], at_first)
