"""The home pages and the search box."""

import datetime
from urllib.parse import urlsplit

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from benchmarks.list_speed import lists
from benchmarks.stored_plant import StoredPlant
from design.models import Design
from shop.models import Customer, Job, Run, Shift, Table, Truss
from shop.models.life import FloorEntry, Shipment, ShipmentLine
from shop.models.reviews import Review
from shop.services.boards import SHOWN, table_loads
from shop.services.search import search
from tests.samples import LOADS


def day(ahead):
    return timezone.localdate() + datetime.timedelta(ahead)


def a_job(name, **details):
    return Job.objects.create(name=name, loads=LOADS, **details)


def a_truss(job, mark="T01", state="pass", quantity=1):
    design = Design.objects.get_or_create(key=state, state=state, input={})[0]
    return Truss.objects.create(job=job, mark=mark, quantity=quantity, definition={}, design=design)


def ship(run, count):
    job, by = run.revision.truss.job, run.recorded_by
    entry = FloorEntry.objects.create(job=job, step="shipped", by=by)
    shipment = Shipment.objects.create(entry=entry, job=job, number=1, shipped_by=by)
    ShipmentLine.objects.create(shipment=shipment, run=run, count=count)


def names(api, **filters):
    return [row["job"]["name"] for row in api.get("/api/v1/board/jobs/", filters).json()["results"]]


def test_a_job_is_late_from_the_day_after_it_is_due_until_it_is_closed(api):
    for ahead in (7, 6, 0, -1):
        a_job(f"due {ahead}", due=day(ahead))
    a_job("undated")
    for stage in ("shipped", "cancelled"):
        a_truss(a_job(stage, due=day(-5), stage=stage), state="fail")
    for state in ("pass", "queued", "fail", "refused", "error"):
        a_truss(a_job(state, stage="quote"), state=state)
    assert names(api, flag="late") == ["due -1"]
    assert names(api, flag="due_soon") == ["due 0", "due 6"]
    assert names(api, flag="failing") == ["fail", "refused", "error"]
    board = api.get("/api/v1/board/").json()
    assert board["flags"] == {"late": 1, "failing": 3, "on_hold": 0, "due_soon": 2}
    assert [(each["stage"], each["count"]) for each in board["stages"][:3]] == [
        ("quote", 5),
        ("design", 5),
        ("review", 0),
    ]
    in_design = [row["job"]["name"] for row in board["stages"][1]["jobs"]]
    assert in_design == ["due -1", "due 0", "due 6", "due 7", "undated"] == names(api, stage="design")


def test_a_long_column_leads_to_the_whole_list(signed_in):
    for number in range(SHOWN + 1):
        a_job(f"Lot {number}.", due=day(number))
    page = signed_in("manager").get("/board/").text
    assert f"Lot {SHOWN - 1}." in page and f"Lot {SHOWN}." not in page and f"Show all {SHOWN + 1}" in page


def test_a_hold_shows_even_after_its_job_has_shipped(api, desk, job, nonconformance):
    assert "already been shipped" not in desk.get("/board/").text
    ship(nonconformance.run, 4)
    Job.objects.update(stage="shipped")
    assert names(api, flag="on_hold") == ["Lot 7"]
    assert "already been shipped" in desk.get("/board/").text


def test_a_tables_load_is_what_is_left_to_build_by_day(run, job):
    table = run.table
    Table.objects.update(capacity=5)
    Shift.objects.bulk_create([Shift(name="Evening"), Shift(name="Night", is_active=False)])
    # Two spares of T01 do not make up for T02.
    Run.objects.update(count=6)
    a_truss(job, "T02", quantity=5)
    Job.objects.update(table=table, build_on=day(0))
    for ahead, quantity in ((-1, 1), (1, 10), (6, 11), (7, 2), (None, 3)):
        a_truss(a_job("Planned", table=table, build_on=ahead and day(ahead)), quantity=quantity)
    a_truss(a_job("Cancelled", table=table, stage="cancelled"), quantity=100)
    a_truss(a_job("Released", stage="released"), quantity=7)
    a_truss(a_job("Still in design"), quantity=100)
    load, unplanned = table_loads()
    assert (load.capacity, load.built_today, load.behind, load.later, load.undated, load.total) == (10, 6, 1, 2, 3, 32)
    assert [(each.trusses, each.over) for each in load.days] == [(5, True), (10, False), *[(0, False)] * 4, (11, True)]
    assert (unplanned.table, unplanned.total) == (None, 7)


def test_what_was_built_to_an_earlier_design_is_built_again_unless_it_has_left(run, truss):
    Truss.objects.update(design=Design.objects.create(key="later", state="pass", input={}))
    ship(run, 1)
    assert table_loads()[-1].total == 3


def test_the_designer_lands_on_decisions_failures_and_returned_reviews(desk, designer, job, nonconformance):
    failing, returned = a_truss(a_job("Lot 8"), "G05", "fail"), a_job("Lot 9")
    a_truss(a_job("Lost", stage="cancelled"), "G06", "fail")
    Review.objects.create(job=returned, number=1, sent_by=designer, outcome="returned")
    page = desk.get("/", follow=True)
    assert page.context["desk"].failing == [failing]
    assert [row.job for row in page.context["desk"].recent] == [job]
    assert nonconformance.get_absolute_url() in page.text and "Sent back" in page.text
    Review.objects.create(job=returned, number=2, sent_by=designer)
    assert "Sent back" not in desk.get("/today/").text


@pytest.fixture
def findable(db):
    customer = Customer.objects.create(name="Constructions CÔTÉ", phone="555-0100")
    first = a_job("Lot 7", customer=customer, address="12 O’Connor St", reference="26-104")
    second = a_job("Barn [100%]", address="Rue Œuvre, Дом")
    for job, mark in ((first, "T03"), (second, "T03"), (second, "Gable 1")):
        a_truss(job, mark)


def test_search_finds_a_job_customer_address_or_mark_however_it_is_typed(findable):
    barn = "Barn [100%]"
    expected = {
        "cote": (["Lot 7"], 1, []),
        "Co\N{COMBINING CIRCUMFLEX ACCENT}té lot": (["Lot 7"], 0, []),
        "o'connor, 12": (["Lot 7"], 0, []),
        "26-104": (["Lot 7"], 0, []),
        "555-0100": ([], 1, []),
        "œuvre дом": ([barn], 0, []),
        "t03": ([], 0, [barn, "Lot 7"]),
        "lot 7 t03": ([], 0, ["Lot 7"]),
        "gable 1": ([], 0, [barn]),
        **dict.fromkeys(["[100%]", "%", "]"], ([barn], 0, [])),
        **dict.fromkeys(["", " ", "\0", "*", "?", "_", ".", "^", "\\", "[a-z]", "lot barn", "03"], ([], 0, [])),
    }
    for query, (jobs, customers, marks) in expected.items():
        found = search(query)
        assert [job.name for job in found.jobs] == jobs, query
        assert (len(found.customers), [truss.job.name for truss in found.trusses]) == (customers, marks), query


def test_the_search_page_and_api_lead_to_what_was_found(findable, desk, api):
    truss = Truss.objects.get(mark="Gable 1")
    assert f'href="{truss.get_absolute_url()}"' in desk.get("/search/", {"q": "gab"}).text
    assert [each["id"] for each in api.get("/api/v1/search/trusses/", {"q": "gab"}).json()["results"]] == [truss.pk]
    assert api.get("/api/v1/search/customers/", {"q": "côte"}).json()["count"] == 1
    assert "q" in api.get("/api/v1/search/jobs/").json()
    assert "<i>" not in desk.get("/search/", {"q": '"><i>'}).text
    assert desk.get("/jobs/", {"q": "\0", "stage": "x", "table": "9" * 30, "page": "x"}).status_code == 200


def test_every_list_makes_the_same_queries_however_much_is_stored(signed_in, people, revision):
    client, plant = signed_in("manager"), StoredPlant([revision.design], people["manager"])

    def queries():
        counts = {}
        # Addresses that differ only in their query are the benchmark's to try.
        for url in {urlsplit(url).path: url for url in reversed(urls)}.values():
            with CaptureQueriesContext(connection) as captured:
                assert client.get(url).status_code == 200, url
            assert not any('"result"' in query["sql"] for query in captured), url
            counts[url] = len(captured)
        return counts

    plant.fill(8, in_hand=6, with_results=0, marks=2)
    urls = lists()
    few = queries()
    plant.fill(24, in_hand=12, with_results=0, marks=3)
    assert queries() == few


def test_a_page_of_shipments_may_hold_over_a_thousand_runs_and_pages_repeat_nothing(api, people, revision):
    StoredPlant([revision.design], people["manager"]).fill(4, in_hand=0, with_results=0, marks=340)
    lines = [line for each in api.get("/api/v1/shipments/").json()["results"] for line in each["lines"]]
    assert len({line["run"] for line in lines}) == Run.objects.count() > 1000
    paged = [each["id"] for page in (1, 2) for each in api.get("/api/v1/runs/", {"page": page}).json()["results"]]
    assert paged == list(Run.objects.values_list("pk", flat=True)[:200])
