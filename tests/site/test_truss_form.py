import pytest

from design.core.spec import Spec
from design.core.spec.carried import DragLoad, LineLoad, PointLoad, Wall
from design.core.spec.loads import Flooring, Loads
from design.core.spec.members import Fasteners
from design.core.spec.shape import SHAPES, RoomSize, Stretch
from design.core.spec.site import Building, Drift, Wind
from shop.forms.truss import TrussForm
from shop.models import Truss, Units
from shop.services.trusses import add_truss
from tests.samples import FINK, LUMBER
from tests.site.pages import add, errors_of, inputs_of, submit

USUAL = {"span": "25-0-0", "pitch": "8/12"}
EVERYTHING = {
    "format": 1,
    "name": "from another program",
    "shape": {"type": "Common", "span": 6000, "pitch": [30, "5/12"], "overhang": [0, "10.5 in"], "butt_cut": 12.0},
    "webs": "Queen Post",
    "bearings": [{"from": 0}, {"from": 5911, "width": 89}],
    "spacing": 600,
    "lumber": {"top": "2x6 spf #2", "bottom": None},
    "plies": 2,
    "loads": {"code": "part9", "rain": None, "top_dead": "10 psf", "dead_on_slope": False, "wind": {"q50": 0.45}},
    "point_loads": [{"chord": "Top", "at": 2000, "dead": "1 kN"}],
    "line_loads": [{"chord": "bottom", "to": "3 m", "snow": "120 plf", "all_plies": True}],
    "splices": {"top": [], "bottom": [2200, {"at": 3900, "moment": True, "blocked": False}]},
    "heels": [None, "Standard"],
    "web_bracing": "T-brace",
    "fastening": {"through": "screws"},
    "stock_length": "16-0-0",
    "ceiling": "gypsum",
    "top_bracing": 610,
    "bottom_bracing": "ceiling",
    "load_sharing": False,
    "service": "wet",
    "green_lumber": True,
    "treatment": "fire_retardant",
    "treatment_factor": 0.85,
    "plate_series": "sample-20",
    "plate_method": "gross",
    "joint_standard": "tpic2019",
}
CUSTOM = {
    "shape": {"type": "custom", "top": [[0, 100], [2000, 1100], [4000, 100]], "bottom": [[0, 0], [4000, 0]]},
    "webs": [{"top": 2000, "bottom": 2000}],
}
MONO = {"shape": {"type": "mono", "span": 3000, "pitch": "4/12", "overhang": [300, 150], "heel": 200}}


@pytest.fixture
def new(job):
    return f"/jobs/{job.pk}/trusses/new/"


@pytest.fixture
def preview(desk, job):
    return lambda typed: desk.post(f"/jobs/{job.pk}/trusses/preview/", {"type": "common", **typed}).json()


@pytest.fixture
def edit(desk, designer, job):
    def stored_after(definition, typed=None):
        truss = add_truss(designer, job, mark="T01", definition=definition)
        response = submit(desk, f"/trusses/{truss.pk}/edit/", typed)
        assert response.status_code == 302, errors_of(response)
        return Truss.objects.get().definition

    return stored_after


def test_a_span_and_a_pitch_are_enough(desk, new):
    response = submit(desk, new, USUAL)
    truss = Truss.objects.get()
    assert response.url == truss.get_absolute_url()
    assert (truss.mark, truss.quantity, truss.design.state) == ("T01", 1, "queued")
    assert truss.definition == {"shape": {"type": "common", **USUAL}}
    assert (truss.design.input["shape"]["span"], truss.design.input["loads"]["ground_snow"]) == (7620, 2.4)


def test_the_next_truss_starts_as_a_copy_with_the_next_mark(desk, new):
    following = submit(desk, new, USUAL, mark="G09", another="").url
    assert submit(desk, following, span="26-0-0").status_code == 302
    assert Truss.objects.get(mark="G10").definition == {"shape": {"type": "common", "span": "26-0-0", "pitch": "8/12"}}


def test_the_form_has_a_field_for_every_key_that_offers_a_choice(job):
    bindings = TrussForm(None, Truss(job=job, definition={}), imperial=False).bindings
    paths = {f"{binding.path}.{column}" for binding in bindings for column in getattr(binding, "columns", [""])}
    keys = {*Spec.model_fields, *(f"loads.{key}" for key in Loads.model_fields)}
    sections = [("shape.room", RoomSize), ("shape.chase", Stretch), ("shape.vault", Stretch), ("flooring", Flooring)]
    sections += [("loads.wind", Wind), ("loads.building", Building), ("loads.drifts", Drift), ("walls", Wall)]
    sections += [("point_loads", PointLoad), ("line_loads", LineLoad), ("drag_loads", DragLoad)]
    sections += [("fastening", Fasteners), *(("shape", shape) for shape in SHAPES.values())]
    keys |= {f"{path}.{field.alias or key}" for path, model in sections for key, field in model.model_fields.items()}
    uncovered = {key for key in keys if not any(f"{path}.".startswith(f"{key}.") for path in paths)}
    assert uncovered == {
        "format",
        "name",
        "catalogue",
        "loads.location",
        "shape.type",
        "pins",
        "kept",
    }


@pytest.mark.parametrize("units", Units.values)
@pytest.mark.parametrize("definition", [EVERYTHING, CUSTOM, MONO])
def test_saving_untouched_leaves_the_definition_exactly_as_stored(edit, designer, definition, units):
    designer.units = units
    designer.save()
    assert edit(definition) == definition


def test_retyping_one_field_changes_that_key_alone(edit):
    assert edit(EVERYTHING, {"spacing": "16 in"}) == {**EVERYTHING, "spacing": "16 in"}


def test_blanking_a_field_gives_the_choice_back(edit):
    assert edit(FINK, {"webs": "", "top_lumber": "", "bottom_lumber": "", "web_lumber": ""}) == {"shape": FINK["shape"]}


def test_another_shape_takes_only_its_own_fields(edit):
    stored = edit({"shape": EVERYTHING["shape"], "lumber": LUMBER}, {"type": "mono", "pitch": "3/12"})
    shape = {"type": "mono", "span": "6000", "pitch": "3/12", "overhang": ["0", "10.5 in"], "butt_cut": "12"}
    assert stored == {"shape": shape, "lumber": LUMBER}


def test_a_pattern_and_a_list_of_webs_replace_each_other(edit):
    assert edit(CUSTOM, {"webs": "fink"})["webs"] == "fink"
    Truss.objects.all().delete()
    typed = {"webs": "list", "web_list-0-top": "10-0-0", "web_list-0-bottom": "10-0-0"}
    assert edit(FINK, typed)["webs"] == [{"top": "10-0-0", "bottom": "10-0-0"}]


def test_rows_keep_the_order_in_which_they_stand_and_blank_ones_are_skipped(desk, new):
    points = {"top_points-0": ("0", "100"), "top_points-7": ("2 m", "1100"), "top_points-5": ("", "")}
    points |= {"top_points-1": ("4000", "100"), "bottom_points-0": ("0", "0"), "bottom_points-1": ("4000", "0")}
    cells = {f"{row}-{axis}": text for row, point in points.items() for axis, text in enumerate(point)}
    assert submit(desk, new, cells, type="custom", span="left over").status_code == 302
    assert Truss.objects.get().definition["shape"]["top"] == [["0", "100"], ["2 m", "1100"], ["4000", "100"]]


@pytest.mark.parametrize(
    ("typed", "field", "cause"),
    [
        ({"span": ""}, "span", "is required"),
        ({"span": "0"}, "span", "must be from"),
        ({"span": "500 m"}, "span", "must be from"),
        ({"span": "NaN"}, "span", "not a length"),
        ({"pitch": "8"}, "pitch", "8/12 or 8 deg"),
        ({"pitch_right": "steep"}, "pitch_right", "not a pitch"),
        ({"heel_right": "200"}, "heel", "is required"),
        ({"ground_snow": "-1"}, "ground_snow", "negative"),
        ({"top_lumber": "2x4 SPF No.9"}, "top_lumber", "unknown grade"),
        ({"plies": "1.5"}, "plies", "whole number"),
        ({"ceiling": "glass"}, "ceiling", "from the list"),
        ({"treatment": "fire_retardant"}, "treatment_factor", "is required"),
        ({"quantity": "0"}, "quantity", "greater than or equal to 1"),
        ({"mark": "t01"}, "mark", "already has"),
        ({"mark": "a\tb"}, "mark", "printable"),
        ({"webs": "list", "web_list-4-top": "30 m", "web_list-4-bottom": "3 m"}, "web_list-4-top", ""),
        ({"webs": "list", "web_list-0-top": "3 m"}, "web_list-0-bottom", "is required"),
        ({"bearings-0-from": "0"}, "bearings", "at least two"),
        ({"bearings-0-from": "0", "bearings-1-from": "", "bearings-2-from": "9 m"}, "bearings-2-from", "past the end"),
        ({"type": "custom"}, "top_points", "at least 2"),
        ({"type": "floor"}, "depth", "is required"),
        ({"type": "hip", "setback": "5 m"}, "setback", "from 100 to 3760 mm"),
        ({"type": "attic", "pitch": "1/12"}, "room_width", "too low"),
        ({"type": "floor", "depth": "400", "chase_from": "8 m"}, "chase_from", "must be from"),
        ({"stub_right": "8 m"}, "stub_right", "must leave"),
        ({"cantilever_left": "600", "bearings-0-from": "0", "bearings-1-from": "7 m"}, "cantilever_left", "listed"),
        ({"line_loads-0-chord": "bottom", "line_loads-0-dead": "2 kN"}, "line_loads-0-dead", "is not a"),
    ],
)
def test_bad_input_is_explained_at_its_field_and_nothing_typed_is_lost(desk, new, truss, typed, field, cause):
    typed = {**USUAL, "overhang": "1' 6\"", **typed}
    response = add(desk, new, typed)
    assert cause in errors_of(response)[field]
    assert Truss.objects.count() == 1
    typed.pop("ceiling", None)
    assert inputs_of(response).items() >= typed.items()


def test_a_small_bare_number_is_not_taken_for_millimetres_from_someone_who_works_in_feet(desk, designer, new):
    designer.units = Units.IMPERIAL
    designer.save()
    assert errors_of(submit(desk, new, USUAL, overhang="12")) == {"overhang": "add a unit: 12 in, 12 ft or 12 mm"}
    assert submit(desk, new, USUAL, span="7620", overhang="0").status_code == 302


def test_the_preview_draws_the_truss_and_echoes_each_value_without_saving(preview):
    answer = preview({"span": "25' 6 1/2\"", "pitch": "45 deg", "top_dead": "10 psf"})
    assert "<svg" in answer["picture"]
    echoes = [answer["echoes"][name] for name in ("span", "pitch", "top_dead")]
    assert echoes == ["7785.1 mm · 25-6-8", "12/12 · 45.0°", "0.479 kPa · 10.0 psf"]
    assert not Truss.objects.exists()


def test_the_preview_does_not_scold_what_is_not_typed_yet(preview):
    answer = preview({"span": "7620"})
    assert (answer["errors"], answer["caption"], "picture" in answer) == ({}, "Still to fill in: Pitch", False)


def test_the_preview_shows_the_engines_refusal_instead_of_a_picture(preview):
    answer = preview({**USUAL, "span": "500 m"})
    assert (list(answer["errors"]), "picture" in answer) == (["span"], False)
