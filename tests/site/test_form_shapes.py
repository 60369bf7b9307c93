"""Every shape and every further key, from the form to a stored definition and back."""

import json
import re
from pathlib import Path

import numpy as np
import pytest

from design.core.spec import parse_spec
from design.core.spec.shape import SHAPES
from shop.forms.truss import TrussForm
from shop.models import Job, Truss, Units
from shop.services.trusses import add_truss
from tests.site.pages import add, errors_of, inputs_of, submit

ROOF = {"span": "6000", "pitch": "9/12"}
FLAT = {"span": "4000", "depth": "500"}
POINTS = {"top_points": [["0", "600"], ["4000", "600"]], "bottom_points": [["0", "0"], ["4000", "0"]]}
# On the site, every truss takes the plant's catalogue.
EXAMPLES = [path for path in sorted(Path(__file__).parents[2].glob("examples/*.json")) if "catalogue" not in path.stem]


def cells(lists):
    columns = {"bearings": ("from", "width", "chord")}
    return {
        f"{name}-{number}-{column}": text
        for name, rows in lists.items()
        for number, row in enumerate(rows)
        for column, text in zip(columns.get(name, (0, 1)), row, strict=True)
    }


# What is typed, and the keys that it stores beside the type and any span, pitch and depth that it leaves alone.
TYPED = {
    "common": (
        ROOF | {"stub_right": "900", "cantilever_left": "600"},
        {"stub": [0, "900"], "cantilever": ["600", 0]},
    ),
    "mono": (ROOF | {"span": "3000", "heel": "400"}, {"heel": "400"}),
    "hip": (ROOF | {"setback": "6-0-0", "pitch_right": "8/12"}, {"setback": "6-0-0", "pitch": ["9/12", "8/12"]}),
    "half_hip": (ROOF | {"height": "1200"}, {"height": "1200"}),
    "jack": (ROOF | {"span": "500", "open": "true"}, {"open": True}),
    "gable": (ROOF | {"structural": "true", "studs": "16 in"}, {"structural": True, "studs": "16 in"}),
    "scissor": (ROOF | {"bottom_pitch": "3/12"}, {"bottom_pitch": "3/12"}),
    "cathedral": (ROOF | {"vault_width": "3 m", "vault_from": "1.5 m"}, {"vault": {"width": "3 m", "from": "1.5 m"}}),
    "gambrel": (ROOF | {"upper_pitch": "4/12", "setback": "1400"}, {"upper_pitch": "4/12", "setback": "1400"}),
    "attic": (ROOF | {"room_width": "3 m", "room_post": "true"}, {"room": {"width": "3 m", "post": True}}),
    "piggyback_base": (ROOF | {"height": "1800"}, {"height": "1800"}),
    "piggyback_cap": (ROOF | {"span": "2000"}, {}),
    "flat": (FLAT | {"depth_right": "700", "rise": "200"}, {"depth": ["500", "700"], "rise": "200"}),
    "floor": (
        FLAT | {"on_flat": "false", "bearing_right": "top", "seat": "140", "chase_width": "450"},
        {"on_flat": False, "bearing": ["bottom", "top"], "seat": "140", "chase": {"width": "450"}},
    ),
    "custom": (
        cells(POINTS) | {"floor": "true", "custom_on_flat": "true"},
        {"top": POINTS["top_points"], "bottom": POINTS["bottom_points"], "floor": True, "on_flat": True},
    ),
}


@pytest.fixture
def new(job):
    return f"/jobs/{job.pk}/trusses/new/"


@pytest.fixture
def preview(desk, job):
    return lambda typed: desk.post(f"/jobs/{job.pk}/trusses/preview/", {"type": "common", **typed}).json()


def saved(desk, url, typed):
    response = (add if url.endswith("/new/") else submit)(desk, url, typed)
    assert response.status_code == 302, errors_of(response)
    return Truss.objects.latest("pk")


def edit(truss):
    return f"/trusses/{truss.pk}/edit/"


@pytest.mark.parametrize("kind", SHAPES)
def test_each_shape_goes_from_the_form_to_its_definition_and_back(desk, new, kind):
    typed, keys = TYPED[kind]
    truss = saved(desk, new, {"type": kind, **typed})
    sizes = {key: typed[key] for key in ("span", "pitch", "depth") if key in typed}
    assert truss.definition == {"shape": {"type": kind, **sizes, **keys}}
    shown = inputs_of(desk.get(edit(truss)))
    assert shown.items() >= {"type": kind, **typed}.items()
    assert desk.post(edit(truss), shown).status_code == 302
    assert Truss.objects.get().definition == truss.definition


@pytest.mark.parametrize(
    ("kind", "units"),
    [
        *((kind, Units.METRIC) for kind in SHAPES if kind != "custom"),
        *((kind, Units.IMPERIAL) for kind in ("common", "floor", "attic", "jack")),
    ],
)
def test_a_custom_outline_starts_as_the_very_truss_in_the_picture(desk, designer, job, new, preview, kind, units):
    designer.units = units
    designer.save()
    typed = {"type": kind, "overhang": "300", **TYPED[kind][0]}
    named = saved(desk, new, typed).design.geometry
    start = preview(typed)["custom"]
    lists = {name: rows for name, rows in start.items() if isinstance(rows, list)}
    fields = {name: text for name, text in start.items() if name not in lists}
    custom = saved(desk, new, typed | fields | cells(lists) | {"type": "custom", "mark": "C"}).design.geometry

    for key in ("top", "bottom", "overhang", "chase", "purlined"):
        assert np.array(custom["outline"][key] or 0) == pytest.approx(np.array(named["outline"][key] or 0), abs=0.8)
    for key in ("ends", "on_flat", "floor"):
        assert custom["outline"][key] == named["outline"][key]
    assert custom["outline"]["room"] == pytest.approx(named["outline"]["room"], abs=1.6)
    assert custom["bearings"] == [pytest.approx(bearing, abs=0.8) for bearing in named["bearings"]]
    assert {piece["role"] for piece in custom["pieces"]} == {piece["role"] for piece in named["pieces"]}


@pytest.mark.parametrize("imperial", [False, True])
def test_each_example_opens_in_the_form_and_comes_out_unchanged(job, imperial):
    for path in EXAMPLES:
        truss = Truss(job=job, mark="T01", definition=json.loads(path.read_text()))
        form = TrussForm(TrussForm(None, truss, imperial=imperial).initial, truss, imperial=imperial)
        assert (form.errors, form.document) == ({}, truss.definition), path.stem


def test_only_the_chosen_shapes_fields_show_and_only_they_are_stored(desk, new):
    everything = {name: text for typed, _ in TYPED.values() for name, text in typed.items()}
    typed = everything | ROOF | {"type": "scissor", "span": "", "heel": "", "stub_right": "", "cantilever_left": ""}
    response = add(desk, new, typed)
    assert inputs_of(response).items() >= typed.items()
    hidden = re.findall(r'data-shapes="[^"]*" hidden>.*?name="([^"]+)"', response.text, re.DOTALL)
    assert {"setback", "depth", "top_points-0-0", "subfloor"} <= set(hidden)
    assert not {"span", "pitch", "bottom_pitch"} & set(hidden)
    shape = saved(desk, new, typed | ROOF).definition["shape"]
    assert shape == {"type": "scissor", "span": "6000", "pitch": ["9/12", "8/12"], "bottom_pitch": "3/12"}


def test_a_floor_that_becomes_a_roof_drops_its_flooring(desk, new):
    truss = saved(desk, new, FLAT | {"type": "floor", "subfloor": "19 osb", "glued": "true", "strongbacks": "0"})
    assert truss.definition["flooring"] == {"subfloor": "19 OSB", "glued": True, "strongbacks": 0}
    assert saved(desk, edit(truss), {"type": "flat"}).definition == {"shape": {"type": "flat", **FLAT}}


def test_one_stored_value_for_a_single_slope_stays_the_low_ends(desk, designer, job):
    truss = add_truss(designer, job, mark="M", definition={"shape": {"type": "mono", **ROOF, "stub": 3000}})
    assert saved(desk, edit(truss), {"stub_left": "3500"}).definition["shape"]["stub"] == ["3500", 0]


def test_girder_loads_splices_heels_and_bearings_are_stored_as_the_file_has_them(desk, new):
    typed = {
        **{"line_loads-0-chord": "bottom", "line_loads-0-dead": "100 plf", "line_loads-0-all_plies": "true"},
        **{"bottom_splices-0-at": "1400", "bottom_splices-0-moment": "true", "bottom_splices-1-at": "3000"},
        **{"detail_right": "girder", "plies": "2", "fastening_nails": "power", "web_bracing": "t_brace"},
        **{"overhang": "300", "webs": "queen_post", "plate_series": "sample-20"},
        **cells({"bearings": [["0", "", ""], ["5860", "140", ""]]}),
    }
    truss = saved(desk, new, ROOF | typed | {"overhang_right": "0"})
    assert {key: value for key, value in truss.definition.items() if key != "shape"} == {
        "line_loads": [{"chord": "bottom", "dead": "100 plf", "all_plies": True}],
        "splices": {"bottom": [{"at": "1400", "moment": True}, "3000"]},
        "heels": [None, "girder"],
        "bearings": [{"from": "0"}, {"from": "5860", "width": "140"}],
        "webs": "queen_post",
        "plies": "2",
        "fastening": {"nails": "power"},
        "web_bracing": "t_brace",
        "plate_series": "sample-20",
    }
    assert inputs_of(desk.get(edit(truss))).items() >= typed.items()


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ({"span": "12480"}, ""),
        ({"span": "12481"}, "A clear span past 12.2 m"),
        ({"span": "12481", "snow": "1.9"}, ""),
        ({"span": "12481", "wind_q50": "0.4"}, "They need the building's length, width and eave height."),
        ({"spacing": "611"}, "more than 610 mm apart"),
        ({"type": "attic"}, "An attic frame"),
        ({"type": "floor", "depth": "500", "spacing": "611"}, ""),
    ],
)
def test_a_truss_outside_part_9_asks_for_its_building_and_wind(preview, typed, cause):
    asked = preview(ROOF | typed)["needs_loads"]
    assert cause in asked if cause else not asked


def test_typing_a_roof_snow_load_gives_the_loads_and_blanking_it_goes_back_to_part_9(desk, new):
    truss = saved(desk, new, ROOF | {"snow": "40 psf"})
    assert truss.definition["loads"] == {"snow": "40 psf", "code": "given"}
    assert parse_spec(truss.truss_file).loads.given
    assert "loads" not in saved(desk, edit(truss), {"snow": ""}).definition


def test_a_job_may_give_the_roof_snow_in_place_of_ground_snow_and_rain(desk):
    assert submit(desk, "/jobs/new/", name="Barn", snow="1.8").status_code == 302
    job = Job.objects.get(name="Barn")
    assert job.loads == {"snow": "1.8", "code": "given"}
    typed = ROOF | {"type": "common", "spacing": "1220"}
    answer = desk.post(f"/jobs/{job.pk}/trusses/preview/", typed).json()
    assert ("picture" in answer, answer["needs_loads"]) == (True, "")


def test_a_piggyback_base_says_what_its_cap_spans(preview):
    # The level top is 6000 - 2 x 1600 / 0.75; each end loses (38.1 + 117.475) / 0.75.
    assert "1318.5 mm" in preview(ROOF | {"type": "piggyback_base", "heel": "200", "height": "1800"})["caption"]


def test_the_picture_shows_a_girders_loads(preview):
    point = {"point_loads-0-chord": "top", "point_loads-0-at": "2000", "point_loads-0-dead": "4 kN"}
    line = {"line_loads-0-chord": "bottom", "line_loads-0-from": "1000", "line_loads-0-snow": "7"}
    picture = preview(ROOF | point | line)["picture"]
    assert (">P1<" in picture, ">Q1 on bottom chord<" in picture) == (True, True)
    for astray in (point | {"point_loads-0-at": "9000"}, line | {"line_loads-0-to": "9000"}):
        answer = preview(ROOF | astray)
        assert answer["errors"]
        assert "picture" not in answer


def test_the_form_warns_while_the_choice_of_lumber_could_raise_the_roof(preview):
    floor = {"type": "floor", "span": "4000", "depth": "400"}
    typed = (ROOF, ROOF | {"heel": "200"}, ROOF | {"top_lumber": "2x4 SPF No.2"}, floor)
    assert ["raises the roof" in preview(each)["caption"] for each in typed] == [True, False, False, False]
