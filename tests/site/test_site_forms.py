"""The job's site, and the loads of one truss."""

import pytest

from shop.forms.site_facts import roof_snow, site_facts
from shop.models import Job, Truss
from shop.models.climate import Town
from shop.services.jobs import change_job
from shop.services.trusses import add_truss
from tests.samples import FINK, LOADS
from tests.site.pages import add, errors_of, inputs_of, submit

OTTAWA = {"location": "Ottawa (City Hall), ON", "ground_snow": "2.4", "rain": "0.4", "wind": {"q50": "0.41"}}
SIZE = {"building_length": "30 m", "building_width": "12 m", "building_eave_height": "4 m"}
BUILDING = {"length": "30 m", "width": "12 m", "eave_height": "4 m"}
ROOF = {"span": "6 m", "pitch": "6/12"}
LOADED = {
    **FINK,
    "tributary": 900,
    "loads": {
        "code": "Part 4",
        "location": "Elsewhere",
        "importance": "post-disaster",
        "slippery": False,
        "building": BUILDING,
        "wind": {
            "q50": 0.5,
            "category": 2,
            "pressures": [{"left_wall": 1, "left_roof": -1, "right_roof": "-10 psf", "right_wall": 0}],
        },
        "exposed_ends": [True, False],
        "drifts": [{"side": "left", "height": 2000, "length": "10 m", "width": "9 m", "slippery": False}],
        "occupancy": "attic",
        "sustained": 0.5,
    },
    "point_loads": [{"chord": "top", "at": 2000, "snow": 900, "uplift": 400, "least": {"snow": 450}, "label": "J1"}],
    "line_loads": [{"chord": "top", "dead": [1, "100 plf"], "direction": "down"}],
    "walls": [{"weight": 1, "at": 3000}],
    "drag_loads": [{"kind": "earthquake", "force": "5 kN"}],
    "pins": {"lumber": [{"piece": "bottom", "at": 5500, "lumber": "2x6 SPF No.2"}]},
    "kept": {"plies": 2},
}


@pytest.fixture
def open_job(desk):
    return lambda **typed: desk.post("/jobs/new/", {"name": "Lot 8", **typed})


@pytest.fixture
def site(desk):
    return lambda **typed: desk.post("/jobs/site/", typed).json()


def edit_job(desk, **typed):
    response = submit(desk, f"/jobs/{Job.objects.last().pk}/edit/", typed)
    assert response.status_code == 302, errors_of(response)
    return Job.objects.last().loads


def test_a_name_and_a_town_make_a_job_which_keeps_its_loads_when_the_table_changes(desk, open_job):
    open_job(location="ottawa")
    assert Job.objects.get().loads == OTTAWA
    Town.objects.filter(key="ottawa city hall").update(ground_snow=2.9)
    assert edit_job(desk, name="Lot 9") == OTTAWA
    assert dict(site_facts(Job.objects.get(), False))["Ground snow, Ss"] == "2.4 kPa (overrides the table's 2.9)"
    Town.objects.all().delete()
    assert edit_job(desk, name="Lot 10") == OTTAWA


def test_another_town_replaces_the_loads_but_not_an_override(desk, open_job):
    open_job(location="ottawa", rain="0.5")
    halifax = {"location": "Halifax, NS", "ground_snow": "1.9", "rain": "0.5", "wind": {"q50": "0.58"}}
    assert edit_job(desk, location="halifax") == halifax
    assert edit_job(desk, rain="") == halifax | {"rain": "0.6"}
    errors = errors_of(submit(desk, f"/jobs/{Job.objects.get().pk}/edit/", location="Nowhere"))
    assert (set(errors), "not in the plant's table" in errors["location"]) == (
        {"location", "ground_snow", "rain"},
        True,
    )


def test_a_town_outside_the_table_takes_typed_loads(open_job):
    open_job(location="Nowhere", ground_snow="3", rain="0.2")
    assert Job.objects.get().loads == {"location": "Nowhere", "ground_snow": "3", "rain": "0.2"}


def test_saving_a_job_untouched_leaves_its_loads_exactly_as_stored(desk, designer, job):
    for loads in ({**LOADS, "location": "ottawa"}, {**LOADS, **LOADED["loads"]}, {**LOADS, "code": "given", "snow": 2}):
        change_job(designer, job, loads=loads)
        assert edit_job(desk) == loads
    assert edit_job(desk, code="") == LOADS


@pytest.mark.parametrize(
    ("typed", "fields", "cause"),
    [
        ({"code": "part4"}, {"wind_q50", *SIZE}, "is required"),
        ({"code": "farm", **SIZE, "wind_q50": "0"}, {"wind_q50"}, "no site is without wind"),
        ({"building_length": "30 m"}, {"building_width", "building_eave_height"}, "is required"),
        ({**SIZE, "building_width": "12"}, {"building_width"}, "write '12 m'"),
        (
            {"code": "part2", **SIZE, "building_width": "4 m", "wind_q50": "1"},
            {"building_eave_height"},
            "the wind pres",
        ),
        ({"code": "given"}, {"snow"}, "is required"),
    ],
)
def test_a_missing_wind_or_building_is_an_error_at_its_field(open_job, typed, fields, cause):
    response = open_job(**LOADS, **typed)
    assert {name for name, text in errors_of(response).items() if cause in text} == fields
    assert inputs_of(response).items() >= typed.items()
    assert not Job.objects.exists()


def test_a_tall_building_is_taken_with_its_pressures(open_job):
    pressures = {f"pressures-1000-{side}": "-1" for side in ("left_wall", "left_roof", "right_roof", "right_wall")}
    assert open_job(**LOADS, code="part4", **SIZE | {"building_eave_height": "21 m"}, **pressures).status_code == 302


def test_the_form_hears_of_towns_overrides_and_the_roof_snow(site):
    answer = site(location="calg")
    assert ([town["name"] for town in answer["towns"]], answer["sure"], answer["snow"]) == (["Calgary, AB"], True, None)
    answer = site(location="ottawa", ground_snow="3")
    assert (answer["fill"]["rain"], answer["overrides"]) == ("0.4", ["ground_snow"])
    assert answer["snow"] == {"load": "2.05 kPa · 42.8 psf", "working": "Cb Ss + Sr = 0.55 × 3 + 0.4"}


@pytest.mark.parametrize(
    ("loads", "by_hand"),
    [
        ({"ground_snow": 0.9}, 1.0),
        ({"roof_width": 4300}, 0.45 * 2.4 + 0.4),
        ({"code": "part4", "importance": "high", "exposure": "rural"}, 1.15 * (0.8 * 2.4 + 0.4)),
        ({"code": "part4", "exposure": "rural"}, 0.8 * 0.75 * 2.4 + 0.4),
        ({"code": "part4", "building": BUILDING | {"eave_height": "1.5 m"}}, 2.4 + 0.4),
        ({"code": "part4", "authority_snow": 3}, 3),
    ],
)
def test_the_snow_on_a_level_roof(loads, by_hand):
    assert roof_snow({**OTTAWA, "building": BUILDING, **loads})[0] == pytest.approx(by_hand)


def test_the_truss_form_loses_no_key(desk, designer, job):
    truss = add_truss(designer, job, mark="T01", definition=LOADED)
    assert submit(desk, f"/trusses/{truss.pk}/edit/", quantity="2").status_code == 302
    assert Truss.objects.get().definition == LOADED
    submit(desk, f"/trusses/{truss.pk}/edit/", {"line_loads-0-live": "1", "point_loads-0-at": "2100"})
    stored = Truss.objects.get().definition
    assert stored["line_loads"] == [{"chord": "top", "dead": ["1 kN/m", "100 plf"], "live": "1"}]
    assert (stored["point_loads"][0]["least"], stored["pins"]) == ({"snow": "450"}, LOADED["pins"])


def test_a_trusss_own_loads_are_typed_in(desk, designer, job):
    change_job(designer, job, loads={**OTTAWA, "code": "part4", "building": BUILDING, "slippery": True})
    valley = {"kind": "valley", "side": "along", "width": "3 m", "height": "left over", "at": "5"}
    typed = {f"drifts-1000-{key}": text for key, text in valley.items()}
    typed |= {"line_loads-1000-chord": "top", "line_loads-1000-snow": "100 to 200 plf", "is_girder": "on"}
    typed |= {"exposed_right": "false", "slippery": "false", "wind_category": "3"}
    assert add(desk, f"/jobs/{job.pk}/trusses/new/", ROOF | typed).status_code == 302
    truss = Truss.objects.get()
    assert truss.definition["loads"] == {
        "slippery": False,
        "wind": {"category": 3},
        "exposed_ends": [True, False],
        "drifts": [{"kind": "valley", "side": "along", "width": "3 m"}],
    }
    assert truss.design.input["line_loads"][0]["snow"] == pytest.approx([1.4594, 2.9188], abs=1e-4)
    assert (truss.design.input["loads"]["wind"]["q50"], truss.is_girder) == (0.41, True)


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ({"drifts-0-kind": "step", "drifts-0-side": "left"}, "drifts-0-height"),
        ({"pressures-0-left_wall": "1"}, "pressures-0-right_roof"),
        ({"code": "part4"}, "building_length"),
        (
            {"point_loads-0-chord": "top", "point_loads-0-at": "1 m", "point_loads-0-least_snow": "1"},
            "point_loads-0-least_snow",
        ),
    ],
)
def test_a_load_that_is_half_entered_is_refused_at_its_field(desk, job, typed, field):
    assert field in errors_of(add(desk, f"/jobs/{job.pk}/trusses/new/", ROOF | typed))


def test_pins_that_a_new_shape_leaves_behind_are_named_and_can_be_dropped(desk, designer, job):
    top = {"piece": "top", "at": 1000, "lumber": "2x6 SPF No.2"}
    pins = {"lumber": [*LOADED["pins"]["lumber"], top]}
    url = f"/trusses/{add_truss(designer, job, mark='T01', definition={**FINK, 'pins': pins}).pk}/edit/"
    refused = submit(desk, url, span="5 m")
    assert "no bottom chord at x = 5500" in errors_of(refused)["pins"]
    desk.post(url, inputs_of(refused) | {"pins": "unfit"})
    assert Truss.objects.get().definition["pins"] == {"lumber": [top]}
    submit(desk, url, pins="all")
    assert "pins" not in Truss.objects.get().definition
