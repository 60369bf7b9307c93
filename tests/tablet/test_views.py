"""Where a scanned code leads, and what the tablet is told."""

import datetime
import json
import re
import uuid

import pytest

from qc.services.decisions import decide
from shop.models import Plant, Run, Shift, Table
from shop.services.runs import start_run
from tests.records import GOOD


@pytest.fixture
def client(signed_in):
    return signed_in("inspector")


@pytest.fixture
def run_on(people, revision):
    place = {"table": Table.objects.first(), "shift": Shift.objects.first()}
    return lambda date: start_run(people["manager"], revision, date=date, **place)


def pack_of(client, run, **links):
    return client.get(f"/inspect/pack/{run}/", links)


def links(response):
    return re.findall(r'href="/inspect/\?([^"]+)"', response.text)


def test_a_code_opens_todays_only_run_and_offers_a_choice_of_two(client, run, run_on):
    address = f"/inspect/r/{run.revision.code}/"
    assert client.get(address).url == f"/inspect/?run={run.pk}"
    second = run_on(run.date)
    assert links(client.get(address)) == [f"run={second.pk}", f"run={run.pk}", f"site={run.revision_id}"]


def test_with_no_run_today_an_earlier_one_is_picked_or_one_is_started(client, people, revision, run_on):
    earlier = run_on(datetime.date.today() - datetime.timedelta(days=3))
    address, form = f"/inspect/r/{revision.code}/", {"table": earlier.table_id, "shift": earlier.shift_id}
    assert links(client.get(address)) == [f"run={earlier.pk}", f"site={earlier.revision_id}"]
    refused = client.post(address, form | {"count": 0})
    assert list(refused.context["form"].errors) == ["count"]
    started = client.post(address, form | {"count": 3})
    run = Run.objects.exclude(pk=earlier.pk).get()
    assert (started.url, run.count, run.recorded_by) == (f"/inspect/?run={run.pk}", 3, people["inspector"])
    assert [each["task"] for each in client.get("/inspect/today/").json()["runs"]] == [{"run": run.pk}]


def test_a_reinspection_is_offered_once_a_designer_has_decided(client, designer, run, nonconformance):
    task = {"run": run.pk, "nonconformance": nonconformance.pk}
    undecided = pack_of(client, **task).json()
    assert "has not decided" in undecided["warning"]
    assert client.get("/inspect/today/").json()["reinspections"] == []
    decide(designer, nonconformance, "repress")
    (listed,), pack = client.get("/inspect/today/").json()["reinspections"], pack_of(client, **task).json()
    assert (listed["task"], pack["warning"]) == (task, None)
    assert listed["version"] == pack["version"] != undecided["version"]
    assert links(client.get(f"/inspect/r/{run.revision.code}/"))[0].endswith(f"nonconformance={nonconformance.pk}")


def test_a_corrected_inspection_is_counted_once(client, inspect, inspection):
    inspect(GOOD | {"moisture": 12}, corrects=inspection)
    assert client.get("/inspect/today/").json()["runs"][0]["run"]["inspections"] == 1


def test_the_pack_has_the_plants_threshold(client, run):
    Plant.objects.update_or_create(pk=1, defaults={"suggested_jsi": 0.6})
    assert pack_of(client, run.pk).json()["suggest_from"] == 0.6


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("run", "x"),
        ("run", 10**30),
        ("corrects", "x"),
        ("corrects", uuid.UUID(int=1)),
        ("nonconformance", 9),
    ],
)
def test_a_wrong_address_says_what_is_wrong(client, run, field, value):
    response = pack_of(client, **{"run": run.pk, field: value})
    assert response.status_code == 404
    assert re.search("There is no such|is not a valid", response.json()["subject" if field == "run" else field][0])


def test_an_unknown_code_and_another_runs_record_are_refused(client, run, run_on, inspection):
    assert client.get("/inspect/r/nosuchcode/").status_code == 404
    response = pack_of(client, run_on(run.date).pk, corrects=inspection.pk)
    assert response.json() == {"corrects": [f"{inspection} is of another run."]}


def test_the_service_worker_keeps_all_that_the_page_loads_and_nothing_personal(client, signed_in):
    page = client.get("/inspect/").text
    kept = json.loads(re.search(r"KEPT = (.*);", client.get("/inspect/worker.js").text)[1])
    assert set(re.findall(r'(?:href|src)="([^"]+)"', page)) <= set(kept["files"])
    assert page == signed_in("manager").get("/inspect/").text
