"""Who changed what, what it did, the way back, and two people on one truss."""

from importlib import import_module

import pytest
from django.apps import apps

from design.drawings.figures import Units
from shop.models.history import Snapshot
from shop.services.differences import differences
from shop.services.history import entries_of, snapshots_of
from shop.services.jobs import change_job
from shop.services.trusses import EditConflictError, add_truss, change_truss, hang, remove_truss
from tests.site.girders import CARRIED, FAILING, GIRDER, remember_designs, stored, work_off


@pytest.fixture(autouse=True)
def _quick(monkeypatch):
    remember_designs(monkeypatch)


@pytest.fixture
def carried(designer, job):
    return add_truss(designer, job, mark="C1", definition=CARRIED)


def history(truss):
    return entries_of(truss, list(snapshots_of(truss)), imperial=False)


def pairs(found):
    return {each.label: (each.before, each.after) for each in found}


def test_an_edit_shows_who_what_and_its_effect(people, carried):
    change_truss(people["manager"], carried, definition=FAILING, quantity=2)
    work_off()
    edited, added = history(carried)
    assert [(each.snapshot.actor.username, each.snapshot.cause) for each in (edited, added)] == [
        ("manager", "edited"),
        ("designer", "added"),
    ]
    load = "chord bottom, at 600 mm, dead 6 kN"
    assert pairs(edited.changes) == {"Quantity": ("1", "2"), "Point loads": ("", load)}
    effects, first = pairs(edited.effects), pairs(added.effects)
    assert effects["Status"] == ("Passes", "Fails")
    assert float(effects["CSI"][0]) < 1 < float(effects["CSI"][1])
    assert effects["Cost"] == (first["Cost"][1], "")
    assert "Top chord" not in effects
    assert {"Top chord", "Plates", "Factored reactions", "JSI"} <= set(first)


def test_a_girders_history_tells_of_the_jobs_loads_and_of_what_it_carries(people, designer, job, carried):
    girder = add_truss(designer, job, mark="G1", definition=GIRDER, is_girder=True)
    hang(designer, carried, girder, [1200, 1800], "left")
    work_off()
    change_job(people["manager"], job, loads={"ground_snow": 2.0, "rain": 0.4})
    work_off()
    snowed, hung, _added = history(girder)
    assert (hung.snapshot.cause, hung.snapshot.actor, hung.snapshot.design.state) == ("carried", designer, "pass")
    assert pairs(hung.changes)["C1 hangs at"] == ("", "1200 mm, 1800 mm")
    assert (snowed.snapshot.cause, snowed.snapshot.actor) == ("job_loads", people["manager"])
    changes = pairs(snowed.changes)
    assert changes.pop("Ground snow (the job's)") == ("2.4 kPa", "2 kPa")
    # 1.72 kPa and then 1.5 kPa, on 0.61 m by 1.2 m.
    before, after = changes.pop("Load from C1")
    assert ("snow 1.26 kN" in before, "snow 1.10 kN" in after, changes) == (True, True, {})
    assert stored(girder).version == 1


def test_a_change_that_alters_no_load_leaves_no_trace_in_the_girder(designer, job, carried):
    girder = add_truss(designer, job, mark="G1", definition=GIRDER, is_girder=True)
    hang(designer, carried, girder, [1200, 1800], "left")
    work_off()
    before = (stored(girder).design_id, girder.snapshots.count())
    change_truss(designer, carried, definition=CARRIED | {"plate_method": "gross"})
    change_truss(designer, girder)
    work_off()
    assert stored(girder).design_id == before[0]
    change_truss(designer, girder)
    assert girder.snapshots.count() == before[1]


def test_going_back_makes_a_new_version_and_can_itself_be_undone(desk, designer, carried):
    change_truss(designer, carried, definition=FAILING, mark="<b>C2")
    url = f"/trusses/{carried.pk}/"
    page = desk.get(url + "history/").text
    assert ("Go back to version 1" in page, "Go back to version 2" in page, "<b>C2" in page) == (True, False, False)
    assert "after you opened it" in desk.post(url + "restore/", {"to": 1, "version": 1}, follow=True).text
    assert "has no version 9" in desk.post(url + "restore/", {"to": 9}, follow=True).text
    desk.post(url + "restore/", {"to": 1, "version": 2})
    now = stored(carried)
    assert (now.version, now.mark, now.definition, now.design) == (3, "C1", CARRIED, carried.design)
    desk.post(url + "restore/", {"to": 2, "version": 3})
    assert stored(carried).definition == FAILING


def test_the_second_to_save_is_told_and_handed_the_firsts_work(people, designer, job, carried):
    change_job(designer, job, loads={"ground_snow": 2.0, "rain": 0.4})
    change_truss(people["manager"], carried, version=1, definition=FAILING)
    with pytest.raises(EditConflictError, match="manager changed C1") as refusal:
        change_truss(designer, carried, version=1, definition=GIRDER)
    conflict = refusal.value
    assert (conflict.by, conflict.definition, conflict.base.definition) == (people["manager"], FAILING, CARRIED)
    with pytest.raises(EditConflictError):
        remove_truss(designer, carried, version=1)
    assert change_truss(people["manager"], carried, version=1, definition=FAILING).version == 2
    assert change_truss(designer, carried, version=conflict.version, definition=GIRDER).version == 3


def test_the_api_checks_a_version_only_when_asked_to(api, carried):
    url = f"/api/v1/trusses/{carried.pk}/"
    read = api.get(url).json()
    assert [api.put(url, read | {"quantity": quantity}).json()["version"] for quantity in (2, 3)] == [2, 3]
    stale = api.patch(url, {"quantity": 4, "based_on": 2})
    assert (stale.status_code, stale.json()["changed_by"], stale.json()["truss"]["quantity"]) == (409, "designer", 3)
    assert api.delete(url + "?based_on=2").status_code == 409
    assert api.post(url + "restore/", {"to": 2, "based_on": 3}).json()["quantity"] == 2
    latest, *earlier = api.get(url + "history/").json()["results"]
    assert (latest["cause"], len(earlier)) == ("restored", 3)
    assert latest["changes"] == [{"what": "Quantity", "before": "3", "after": "2"}]
    assert api.delete(url + "?based_on=4").status_code == 204


def test_a_truss_stored_before_histories_starts_one_as_it_stands(designer, carried):
    Snapshot.objects.all().delete()
    import_module("shop.migrations.0006_first_snapshots").begin_histories(apps, None)
    change_truss(designer, carried, quantity=5)
    edited, earlier = history(carried)
    assert (pairs(edited.changes), earlier.snapshot.actor) == ({"Quantity": ("1", "5")}, None)


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        ({"shape": {"span": 6096}}, {"shape": {"span": "22 ft"}}, {"Span": ("20-0-0", "22 ft")}),
        ({"spacing": 609.6}, {"spacing": "609.6"}, {}),
        ({"shape": {"pitch": 30}}, {"shape": {"pitch": ["6/12", 45]}}, {"Pitch": ("30°", "6/12 and 45°")}),
        ({"lumber": {"top": "2x4 SPF No.2"}}, {}, {"Top chord lumber": ("2x4 SPF No.2", "")}),
        ({"loads": {"wind": {"q50": 0.4}}}, {"loads": None}, {"Wind, q50": ("0.4 kPa", "")}),
        (
            {"webs": [{"top": 304.8, "bottom": 0}, {"top": 9, "bottom": 9}]},
            {"webs": [{"top": 9, "bottom": 9}, {"top": 609.6, "bottom": 0}]},
            {"Webs": ("top 1-0-0, bottom 0-0-0", "top 2-0-0, bottom 0-0-0")},
        ),
    ],
)
def test_differences_read_as_typed_or_in_the_readers_units(before, after, expected):
    assert pairs(differences(before, after, Units(imperial=True))) == expected
