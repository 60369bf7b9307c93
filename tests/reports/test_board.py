import uuid
from datetime import date, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from qc.reports.board import boards
from qc.reports.weeks import Week
from qc.services.decisions import decide
from shop.models import Table
from shop.services.plant import change_plant
from tests.records import GOOD, RECOUNTED, SHORT_OF_TEETH, face, joint
from tests.reports.reading import words


def cells(day):
    [board] = boards(Week.of(day), Week.of(day))
    return {(cell.table.name, cell.shift.name): (cell.done, cell.owed) for cell in board.cells}


def test_a_week_runs_from_monday_to_sunday_across_a_new_year():
    week = Week.of(date(2027, 1, 3))
    assert (week.monday, week.sunday) == (date(2026, 12, 28), date(2027, 1, 3))
    assert Week.of(date(2027, 1, 4)) == week.next


def test_only_a_table_and_shift_that_built_owes_the_plants_quota(people, build, inspect, monday):
    change_plant(people["manager"], quota=2)
    inspect(GOOD, build(0))
    inspect(GOOD, build(6))
    build(3, "Table 2", "Night")
    inspect(GOOD, build(7, "Table 2"))
    inspect(GOOD, build(-1, "Table 2"))
    assert cells(monday) == {("Table 1", "Day"): (2, 2), ("Table 2", "Night"): (0, 2)}


@pytest.mark.parametrize(
    ("readings", "counted"),
    [
        (SHORT_OF_TEETH, 1),
        ({"joints": [joint(front=face((7, 0), B1=30, W1=30, W2=30))]}, 1),
        ({"joints": [joint(back=None)]}, 0),
        ({"joints": [joint(), {"joint": "J1"}]}, 0),
        ({"moisture": 12}, 0),
        ({"moisture": 25, "joints": [{"joint": "J7"}]}, 0),
    ],
    ids=["fail", "deviation", "one face", "one joint unfinished", "no joint", "fails before a joint is read"],
)
def test_an_inspection_counts_if_it_is_complete_and_read_a_joint(build, inspect, monday, readings, counted):
    inspect(readings, build())
    assert cells(monday) == {("Table 1", "Day"): (counted, 3)}


def test_resends_corrections_and_reinspections_add_nothing(manager, designer, build, inspect, monday):
    run, sent = build(), uuid.uuid4()
    inspect(GOOD, run, id=sent)
    failed = inspect(SHORT_OF_TEETH, run, corrects=inspect(GOOD, run, id=sent))
    decide(designer, failed.opened, "repress")
    again = inspect(RECOUNTED, run, nonconformance=failed.opened)
    inspect(RECOUNTED, run, corrects=again, note="Signed twice")
    assert cells(monday) == {("Table 1", "Day"): (1, 3)}
    listed = words(manager.get("/quality/", {"week": monday}), "inspections")
    assert [listed.count(each) for each in ("Yes", "No: corrected", "No: re-inspection")] == [1, 2, 1]


def test_a_surplus_on_one_table_hides_no_shortfall_on_another(manager, build, inspect, monday):
    busy = build()
    for _ in range(5):
        inspect(GOOD, busy)
    inspect(GOOD, build(1, "Table 2", "Night"))
    Table.objects.filter(name="Table 2").update(is_active=False)
    Table.objects.create(name="Retired", is_active=False)
    response = manager.get("/quality/", {"week": monday + timedelta(4)})
    assert "Quota met 1 of 2 Inspections counted 6 Missed 2 Pass rate 100% Trusses built 8" in words(response)
    assert words(response, "quota").endswith(
        "Table 1 5 of 3 Met 4 trusses built Nothing built, nothing owed "
        "Table 2 Nothing built, nothing owed 1 of 3 2 missed 4 trusses built"
    )
    assert f'rel="prev" href="?week={monday - timedelta(7)}"' in response.text
    assert f'rel="next" href="?week={monday + timedelta(7)}"' in response.text


def test_what_is_owed_this_week_is_still_to_do(manager, inspection):
    assert "1 of 3 2 to do" in words(manager.get("/quality/"), "quota")


def test_a_hold_shows_in_every_week_until_it_is_lifted(manager, designer, nonconformance, inspect, monday):
    link = f'href="{nonconformance.get_absolute_url()}"'
    assert link in manager.get("/quality/").text
    assert link in manager.get("/quality/", {"week": monday}).text
    decide(designer, nonconformance, "repress")
    inspect(RECOUNTED, nonconformance=nonconformance)
    assert link not in manager.get("/quality/").text


def test_empty_pages_say_what_to_do(manager):
    assert "Release a job and record a run" in words(manager.get("/quality/"))
    assert "Inspect a truss" in words(manager.get("/quality/charts/"))


@pytest.mark.parametrize("page", ["/quality/", "/quality/charts/"])
@pytest.mark.parametrize("week", ["soon", "2026-02-30", "0001-01-01", "9999-12-31"])
def test_a_week_that_cannot_be_read_is_refused(manager, page, week):
    response = manager.get(page, {"week": week})
    assert response.status_code == 400
    assert "Give a date from 2000 to 2099" in response.text


@pytest.mark.parametrize("page", ["/quality/", "/quality/charts/", "/quality/audit.csv"])
def test_more_records_take_no_more_queries(manager, designer, build, inspect, monday, page):
    def queries_after_building_on(*tables):
        for table in tables:
            run = build(0, table, table)
            inspect(GOOD, run, corrects=inspect(GOOD, run))
            inspect(SHORT_OF_TEETH, run)
            decide(designer, case := inspect(SHORT_OF_TEETH, run).opened, "repress")
            inspect(RECOUNTED, run, nonconformance=case)
        with CaptureQueriesContext(connection) as queries:
            assert manager.get(page, dict.fromkeys(["week", "first", "last"], monday)).status_code == 200
        return len(queries)

    assert queries_after_building_on("A") == queries_after_building_on("B", "C")
