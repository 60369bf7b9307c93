"""A mirror image is designed beside its original, and must be that truss turned end for end."""

import pytest

from design.core import InputError
from design.core.report.drawn import as_drawn
from design.core.search import first_guess
from design.core.spec import parse_spec
from design.mirror import mirrored
from tests.core.trusses import SITE, bearings, common, designed, lumber

GIVEN = {"code": "given", "snow": 1.5}
SHAPES = {
    "two pitches": {"type": "common", "span": "16-0-0", "pitch": ["6/12", "9/12"], "overhang": [600, 0]},
    "stub": {"type": "common", "span": 5400, "pitch": "6/12", "overhang": 450, "stub": [0, 900]},
    "cantilever": {"type": "common", "span": 5000, "pitch": "6/12", "cantilever": [0, 600]},
    "mono": {"type": "mono", "span": 3000, "pitch": "5/12", "overhang": 450},
    "half hip": {"type": "half_hip", "span": 3600, "pitch": "6/12", "setback": 1800},
    "open jack": {"type": "jack", "span": 1800, "pitch": "6/12", "open": True, "overhang": 300},
    "hip": {"type": "hip", "span": 5400, "pitch": ["6/12", "8/12"], "setback": 1800},
    "scissor": {"type": "scissor", "span": 4800, "pitch": ["7/12", "9/12"]},
    "cathedral": {"type": "cathedral", "span": 5400, "pitch": "8/12"},
    "flat": {"type": "flat", "span": 3000, "depth": [500, 700], "rise": 200, "overhang": [300, 0]},
    "floor": {"type": "floor", "span": 3000, "depth": 350, "bearing": ["top", "bottom"], "chase": {"from": 900}},
    "attic": {"type": "attic", "span": 7200, "pitch": "12/12", "room": {"from": 2200, "width": 3000}},
    "custom": {"type": "custom", "top": [[0, 500], [1500, 1500], [4000, 900]], "bottom": [[0, 0], [4000, 300]]},
}


def assert_mirror_images(one, other):
    span, base = one["outline"]["span"], one["outline"]["bottom"][-1][1]

    def pieces(result, turn):
        return sorted(
            (
                sorted((round(span - x if turn else x), round(y - base * turn)) for x, y in each["outline"]),
                each["lumber"],
            )
            for each in result["pieces"]
        )

    for (corners, name), (turned, turned_name) in zip(pieces(one, True), pieces(other, False), strict=True):
        assert name == turned_name
        assert sum(corners, ()) == pytest.approx(sum(turned, ()), abs=1)
    for key, expected in (("from", lambda each: span - each["from"] - each["width"]), ("reaction", None)):
        before = sorted(expected(each) if expected else each[key] for each in one["bearings"])
        assert sorted(each[key] for each in other["bearings"]) == pytest.approx(before, rel=1e-3, abs=0.01)
    assert other["status"] == one["status"]


@pytest.mark.parametrize("name", SHAPES)
def test_each_shape_is_turned_end_for_end(name):
    chords = "2x8 SPF No.2" if name == "attic" else "2x4 SPF No.2"
    truss = {"shape": SHAPES[name], "loads": GIVEN, "lumber": lumber(chords, chords), "plies": 1}
    if name == "floor":
        truss = {"shape": SHAPES[name], "lumber": lumber(), "plies": 1}
    truss |= as_first_drawn(truss)
    result = designed(truss)
    assert_mirror_images(result, designed(mirrored(truss, result)))
    assert parse_spec(mirrored(result["input"])) == parse_spec(mirrored(truss, result))


def as_first_drawn(truss):
    """Spares the search."""

    drawn = as_drawn(first_guess(parse_spec(truss)).truss)
    return drawn | {"kept": drawn["kept"] | {"firm": True}}


def test_loads_splices_and_pins_go_with_it():
    truss = common(
        6000,
        shape={"heel": 170},
        webs=[{"top": 1600, "bottom": 2000}, {"top": 3000, "bottom": 2000}, {"top": 3000, "bottom": 4200}],
        bearings=bearings(0, 5911, width=89),
        splices={"bottom": ["3.3 m"]},
        point_loads=[{"chord": "bottom", "at": "2 m", "dead": "1 kN"}],
        line_loads=[{"chord": "top", "from": 500, "to": 2000, "dead": 0.3}],
        pins={
            "lumber": [{"piece": "top", "at": 4500, "lumber": "2x6 SPF No.2"}],
            "plates": [{"joint": "bottom", "at": 2000, "size": "4x6", "centre": [12.7, 0], "angle": 10}],
        },
        kept={"firm": True},
    )
    turned = mirrored(truss)
    assert turned["pins"]["plates"] == [
        {"joint": "bottom", "at": 4000, "size": "4x6", "centre": [-12.7, 0], "angle": -10}
    ]
    assert turned["splices"] == {"bottom": [2700]}
    assert_mirror_images(designed(truss), designed(turned))
    assert parse_spec(mirrored(turned)) == parse_spec(truss)


def test_the_site_and_sideways_loads_are_turned():
    walls = {"left_wall": 0.5, "left_roof": -0.4, "right_roof": -0.3, "right_wall": -0.2}
    truss = common(
        6000,
        loads={"exposed_ends": [True, False], "wind": {"q50": 0.4, "pressures": [walls]}},
        point_loads=[{"chord": "top", "at": 1000, "direction": "right", "wind": "2 kN"}],
        line_loads=[{"chord": "top", "to": 2000, "snow": [1, 0]}],
        walls=[{"weight": 1, "at": 1500}, {"weight": 1, "from": 0, "to": 1000}],
        drag_loads=[{"kind": "wind", "force": 5000, "from": 1000, "resisted_from": 0, "resisted_to": 2000}],
    )
    drift = {"kind": "projection", "side": "left", "at": -300, "height": 1500, "length": 4000}
    turned = mirrored(truss, job_loads=SITE | {"drifts": [drift], "importance": "high"})
    assert turned["loads"] == SITE | {
        "exposed_ends": [False, True],
        "wind": {
            "q50": 0.4,
            "pressures": [{"left_wall": -0.2, "left_roof": -0.3, "right_roof": -0.4, "right_wall": 0.5}],
        },
        "drifts": [drift | {"side": "right", "at": 6300}],
    }
    assert turned["point_loads"] == [{"chord": "top", "at": 5000, "direction": "right", "wind": -2000}]
    assert turned["line_loads"] == [{"chord": "top", "from": 4000, "snow": [0, 1]}]
    assert turned["walls"] == [{"weight": 1, "at": 4500}, {"weight": 1, "from": 5000, "to": 6000}]
    assert turned["drag_loads"] == [
        {"kind": "wind", "force": 5000, "to": 5000, "resisted_from": 4000, "resisted_to": 6000}
    ]
    assert truss["loads"]["exposed_ends"] == [True, False]


def test_the_jobs_pressures_turn_too_and_nothing_else_of_its_wind_is_copied():
    walls = {"left_wall": 0.5, "left_roof": -0.4, "right_roof": -0.3, "right_wall": -0.2}
    turned = [{"left_wall": -0.2, "left_roof": -0.3, "right_roof": -0.4, "right_wall": 0.5}]
    job = SITE | {"wind": {"q50": 0.4, "pressures": [walls]}}
    for own in ({}, {"terrain": "rough"}):
        truss = {"shape": SHAPES["two pitches"]} | ({"loads": {"wind": own}} if own else {})
        once = mirrored(truss, job_loads=job)
        assert once["loads"] == {"wind": own | {"pressures": turned}}
        assert mirrored(once, job_loads=job) == truss


def test_a_heel_stays_put_when_the_two_top_chords_differ():
    truss = {
        "shape": SHAPES["stub"],
        "loads": GIVEN,
        "pins": {"lumber": [{"piece": "top", "at": 4000, "lumber": "2x6 SPF No.2"}]},
    }
    truss |= as_first_drawn(truss)
    result = designed(truss)
    assert_mirror_images(result, designed(mirrored(truss, result)))


def test_a_shape_that_cannot_be_read_is_refused():
    with pytest.raises(InputError, match="shape"):
        mirrored({"shape": {"type": "common", "span": "wide"}})


def test_a_drift_and_the_wind_give_mirrored_reactions():
    site = {
        "code": "part4",
        "building": {"length": 12000, "width": 5000, "eave_height": 3000},
        "wind": {"q50": 0.45},
        "drifts": [{"side": "left", "height": 2500, "length": 12000, "width": 9000}],
    }
    truss = common(5000, loads=site, tributary_zones=[{"from": 0, "to": 1500, "width": 900}])
    truss |= as_first_drawn(truss)
    result = designed(truss)
    assert result["bearings"][0]["reaction"] > 1.2 * result["bearings"][1]["reaction"]
    assert_mirror_images(result, designed(mirrored(truss, result)))
