"""Hanging by hand, copies, and changes to many trusses at once, on the pages and in the API."""

import pytest
from django.core.exceptions import ValidationError
from django.db import connection
from django.test.utils import CaptureQueriesContext

from shop.models import Job, Truss, Units
from shop.models.hangings import Hanging
from shop.models.jobs import inherited
from shop.services.many import change_trusses
from shop.services.trusses import add_truss, editing, hang
from shop.services.variants import duplicate_truss, mirror_truss, restore_truss
from tests.site.girders import CARRIED, GIRDER, remember_designs, state, stored, work_off
from tests.site.pages import errors_of, submit

TYPING = {"HX-Request": "true"}


@pytest.fixture(autouse=True)
def _quick(monkeypatch):
    remember_designs(monkeypatch)


@pytest.fixture
def carried(designer, job):
    return add_truss(designer, job, mark="C1", definition=CARRIED)


@pytest.fixture
def girder(designer, job):
    return add_truss(designer, job, mark="G1", definition=GIRDER)


def places(girder):
    return [hanging.at for hanging in girder.carried.all()]


def test_a_row_of_trusses_is_hung_and_some_taken_down_by_hand(desk, job, carried, girder):
    url = f"/jobs/{job.pk}/hang/?truss={carried.pk}&girder={girder.pk}"
    typed = {"truss": carried.pk, "girder": girder.pk, "bearing": "left", "at": "2-0-0", "count": 3}
    assert "mm · 2-0-0" in desk.post(url, typed, headers=TYPING).text
    assert places(girder) == []
    assert "3049.6 mm is not on G1" in errors_of(submit(desk, url, typed, count=5))["at"]
    assert set(errors_of(submit(desk, url, typed, at="far", spacing="0"))) == {"at", "spacing"}
    assert submit(desk, url, typed).url == girder.get_absolute_url()
    assert (places(girder), stored(girder).is_girder) == ([609.6, 1219.6, 1829.6], True)
    assert "610, 1220, 1830" in desk.get(girder.get_absolute_url()).text
    ids = [hanging.pk for hanging in girder.carried.all()]
    desk.post(f"/jobs/{job.pk}/take-down/?hanging={','.join(map(str, ids))}", {"hanging": ids[:2]})
    assert places(girder) == [1829.6]


def test_the_api_hangs_lists_and_takes_down(api, job, carried, girder):
    body = {"truss": carried.pk, "girder": girder.pk, "bearing": "left", "at": [1200, 1800]}
    first, _second = api.post("/api/v1/hangings/", body).json()["hangings"]
    loop = api.post("/api/v1/hangings/", body | {"truss": girder.pk, "girder": carried.pk})
    assert (loop.status_code, list(loop.json())) == (400, ["girder"])
    assert api.delete(f"/api/v1/hangings/{first['id']}/").status_code == 204
    assert [each["at"] for each in api.get("/api/v1/hangings/", {"job": job.pk}).json()["results"]] == [1800]
    (listed,) = api.get(f"/api/v1/jobs/{job.pk}/connections/").json()
    assert (listed["mark"], listed["girder_mark"], listed["places"], listed["down"]) == ("C1", "G1", [1800], None)


def test_a_duplicate_carries_what_the_original_does_and_hangs_nowhere(designer, carried, girder):
    hang(designer, carried, girder, 1200)
    twin, turned = duplicate_truss(designer, girder), duplicate_truss(designer, girder, mirror=True)
    assert [(each.mark, places(each), state(each)) for each in (twin, turned)] == [
        ("G2", [1200], "waiting"),
        ("G3", [1800], "waiting"),
    ]
    assert not duplicate_truss(designer, carried).hangings.exists()


def test_mirroring_turns_the_hangings_and_going_back_turns_them_back(designer, job, girder):
    shape = CARRIED["shape"] | {"overhang": [300, 0]}
    lopsided = add_truss(designer, job, mark="C1", definition=CARRIED | {"shape": shape})
    hang(designer, lopsided, girder, 1200, "right")
    work_off()
    (load,) = stored(girder).carried_loads
    assert mirror_truss(designer, lopsided).definition["shape"]["overhang"] == [0, 300]
    mirror_truss(designer, girder)
    work_off()
    assert Hanging.objects.values_list("bearing", "at").get() == ("left", 1800)
    assert stored(girder).carried_loads[0]["snow"] == pytest.approx(load["snow"], abs=0.2)
    for each in (lopsided, girder):
        restore_truss(designer, each, 1)
    assert (Hanging.objects.values_list("bearing", "at").get(), stored(girder).carried_loads) == (
        ("right", 1200),
        [load],
    )


def test_a_jobs_copy_has_its_own_trusses_and_hangings(desk, designer, job, carried, girder):
    hang(designer, carried, girder, [1200, 1800], "left")
    work_off()
    submit(desk, f"/jobs/{job.pk}/copy/", reference="26-105")
    copy = Job.objects.last()
    assert (copy.name, copy.reference, copy.customer, copy.loads) == (
        "Copy of Lot 7",
        "26-105",
        job.customer,
        job.loads,
    )
    twin = copy.trusses.get(mark="G1")
    assert [(each.truss.job, each.at, each.bearing) for each in twin.carried.all()] == [
        (copy, at, "left") for at in (1200, 1800)
    ]
    assert (twin.design, twin.design.state) == (stored(girder).design, "pass")
    assert "copied the job from Lot 7" in str(copy.history.first())


def test_many_trusses_change_together_in_what_was_filled_in_alone(desk, designer, job, carried, girder):
    shape = CARRIED["shape"] | {"overhang": ["0 in", 300]}
    stub = add_truss(designer, job, mark="S1", definition=CARRIED | {"shape": shape, "loads": {"rain": 0.6}})
    typed = {"quantity": 7, "shape-overhang": "18 in", "lumber-top": "2x6 SPF No.2", "unpin": "on", "job_loads": "on"}
    url = f"/jobs/{job.pk}/trusses/edit/?truss={carried.pk},{stub.pk}"
    assert "mm · 1-6-0" in desk.post(url, typed, headers=TYPING).text
    assert stored(carried).quantity == 1
    assert "2 trusses were changed" in desk.post(url, typed, follow=True).text
    common = {"webs": "king_post", "lumber": {"top": "2x6 SPF No.2"}}
    assert stored(carried).definition == {"shape": CARRIED["shape"] | {"overhang": "18 in"}, **common}
    assert stored(stub).definition == {"shape": shape | {"overhang": [0, "18 in"]}, **common}
    assert [each.quantity for each in Truss.objects.all()] == [7, 1, 7]


def test_one_truss_that_cannot_take_a_change_stops_it_for_all(designer, job, carried):
    flat = add_truss(designer, job, mark="F1", definition={"shape": {"type": "flat", "span": 3000, "depth": 600}})
    with pytest.raises(ValidationError, match=r"F1 .*pitch"):
        change_trusses(designer, job, [carried, flat], patch={"shape": {"pitch": "8/12"}}, quantity=9)
    assert (stored(carried).definition, stored(carried).quantity, carried.snapshots.count()) == (CARRIED, 1, 1)


def test_one_released_truss_stops_a_removal_of_many(desk, api, job, revision, carried, girder):
    url = f"/jobs/{job.pk}/trusses/remove/?truss={carried.pk}&truss={revision.truss_id}"
    assert "Nothing was removed. T01 has been released" in desk.post(url, follow=True).text
    assert api.post(f"/api/v1/jobs/{job.pk}/remove-trusses/", {"trusses": [carried.pk, 999]}).status_code == 400
    assert Truss.objects.count() == 3
    assert api.post(f"/api/v1/jobs/{job.pk}/remove-trusses/", {"trusses": [carried.pk, girder.pk]}).status_code == 204
    assert Truss.objects.get() == revision.truss


def test_the_api_patches_duplicates_mirrors_and_copies(api, job, carried):
    body = {"trusses": [carried.pk], "quantity": 3, "patch": {"lumber": {"top": None}, "shape": {"overhang": [300, 0]}}}
    (changed,) = api.post(f"/api/v1/jobs/{job.pk}/change-trusses/", body).json()
    assert (changed["quantity"], list(changed["definition"]["lumber"])) == (3, ["bottom", "webs"])
    copy = api.post(f"/api/v1/trusses/{carried.pk}/duplicate/", {"mark": "C1R", "mirror": True}).json()
    assert api.post(f"/api/v1/trusses/{carried.pk}/mirror/").json()["definition"] == copy["definition"]
    assert copy["definition"]["shape"]["overhang"] == [0, 300]
    other = api.post(f"/api/v1/jobs/{job.pk}/copy/", {"name": "Lot 8"}).json()
    assert [each.mark for each in Truss.objects.filter(job=other["id"])] == ["C1", "C1R"]


def test_a_long_job_is_paged_and_searched_in_as_few_queries_as_a_short_one(desk, designer, job, carried, girder):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            for url in (job.get_absolute_url(), girder.get_absolute_url(), f"/jobs/{job.pk}/hangers/"):
                assert desk.get(url).status_code == 200
        return len(captured)

    hang(designer, carried, girder, 100)
    few = queries()
    with editing(designer, job) as edit:
        for number in range(40):
            truss = edit.add(mark=f"T{number}", definition=CARRIED, sketch=carried.design.geometry)
            edit.hang(truss, girder, 50 * number)
    assert queries() == few

    def marks(**query):
        return [truss.mark for truss in desk.get(job.get_absolute_url(), query).context["page"]]

    assert marks(page=2) == [f"T{number}" for number in range(34, 40)]
    assert (marks(q="t39"), marks(show="girders"), marks(show="attention")) == (["T39"], ["G1"], [])


def test_hanger_loads_show_in_the_readers_units(desk, designer, job, carried, girder):
    hang(designer, carried, girder, 1219.2)
    designer.units = Units.IMPERIAL
    designer.save()
    assert all(text in desk.get(f"/jobs/{job.pk}/hangers/").text for text in ("4-0-0", "Down, lb"))


def test_a_truss_inherits_within_the_wind_and_no_roof_snow_against_its_own_code():
    job = {"code": "given", "snow": 2, "wind": {"q50": 0.4, "terrain": "open"}}
    assert inherited({"wind": {"q50": 0.6}}, job) == job | {"wind": {"q50": 0.6, "terrain": "open"}}
    assert inherited({"code": "part9"}, job) == {"code": "part9", "wind": job["wind"]}


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ([(0, 89), (2311, 89)], [(0, 89), (2911, 89)]),
        ([(0, 89), (1800, 89)], [(0, 89), (1800, 89)]),
        ([(0, 2400)], [(0, 3000)]),
    ],
)
def test_a_new_span_takes_the_bearing_at_the_end_with_it(designer, job, before, after):
    listed = [{"from": start, "width": width} for start, width in before]
    truss = add_truss(designer, job, mark="C1", definition=CARRIED | {"bearings": listed})
    change_trusses(designer, job, [truss], patch={"shape": {"span": "3 m"}})
    assert [(each["from"], each["width"]) for each in stored(truss).definition["bearings"]] == after


def test_the_hangers_page_gives_the_seat_and_counts_what_is_hung(designer, desk, api, job, carried, girder):
    change_trusses(designer, job, [carried], quantity=2)
    hang(designer, carried, girder, 600, "left")
    assert (
        "C1: the quantity is 2, and the number hung by the left end is 1." in desk.get(f"/jobs/{job.pk}/hangers/").text
    )
    hang(designer, carried, girder, 1200, "left")
    page = desk.get(f"/jobs/{job.pk}/hangers/").text
    assert "the quantity is" not in page and ">140" in page
    assert [each["seat"] for each in api.get(f"/api/v1/jobs/{job.pk}/connections/").json()] == [140]
