"""What a pass rests on but the engine cannot see: it must be asked for, or said."""

import pytest

from design.core.conditions import modified_formula_bars
from design.core.members.bearings import design_bearings
from design.drawings.figures import Units
from design.drawings.statements import notes
from tests.core.loaded import PART_4, told
from tests.core.trials import hung, tried
from tests.core.trusses import common, custom, designed, flat, lumber

HEEL = 106


def with_porch(slope):
    """A 6/12 gable, with its first 2400 of 8000 at a lower slope."""
    knee = HEEL + 500 + 2400 * slope
    return custom([[0, HEEL + 500], [2400, knee], [4400, knee + 1000], [8000, HEEL + 500]])


def bars(truss):
    found = tried(truss).truss
    return modified_formula_bars(found.spec, found.frame, 1)


def test_a_truss_under_a_mostly_flat_roof_can_be_told_to_take_the_flat_roof_factor():
    own, told_so = tried(with_porch(0)), tried(with_porch(0) | {"flat_roof": True})
    assert (own.truss.conditions.K_F, told_so.truss.conditions.K_F, told_so.truss.plate_factors.K_F) == (1, 0.75, 0.75)
    assert "half the building's width" in told(own, "6.4.4.7")
    assert not told(told_so, "6.4.4.7") and not told(tried(common()), "6.4.4.7")
    assert bars(with_porch(0) | {"flat_roof": True}) == ["the roof is flat"]
    assert tried(common(loads=PART_4, flat_roof=True)).truss.conditions.K_F == 1


@pytest.mark.parametrize(("slope", "barred"), [(0, False), (1.99 / 12, True), (2 / 12, False)])
def test_only_a_level_top_is_excepted_from_the_modified_formulas_least_slope(slope, barred):
    assert bars(with_porch(slope)) == ["part of its top chord slopes under 1 in 6"] * barred


def test_a_line_load_beside_an_end_vertical_is_a_load_near_the_support():
    """It lies from the end to one chord depth past the bearing's centre, and goes straight into the bearing."""

    def near(snow):
        line = {"chord": "bottom", "to": 70 + 88.9, "snow": snow, "dead": 0.01}
        trial = tried(flat(webs="double_howe", line_loads=[line], point_loads=[hung(3000, 5000, chord="top")]))
        return design_bearings(trial.truss)[0].checks[1]

    assert near(10).rule.clause == "6.5.4.3"
    assert near(10).demand - near(0).demand >= 1.5 * 10 * 158.9


@pytest.mark.parametrize(("snow", "plies", "said"), [(4081, 1, ""), (4083, 1, "P1 39 mm"), (20_000, 2, "P1 94 mm")])
def test_a_heavy_load_on_the_top_chord_is_told_the_length_to_rest_on(snow, plies, said):
    """Each mm of one ply takes 0.8 x 5.3 x 38 = 161.12 N, so 38 mm takes a specified 4081.7 N of snow."""
    trial = tried(common(point_loads=[hung(3500, snow, chord="top", all_plies=True)], plies=plies))
    assert told(trial, "6.5.4.1").rpartition(": ")[2].rstrip(".") == said


@pytest.mark.parametrize(
    ("keys", "length"),
    [
        ({"line_loads": [{"chord": "bottom", "from": 40, "to": 100, "dead": 150}]}, 1.5 * 60),
        ({"point_loads": [hung(70, 0, dead=9000, chord="top")]}, (140 + 88.9 - 6.35) / 2),
    ],
)
def test_a_post_over_a_heel_is_near_the_support_however_it_is_entered(keys, length):
    """The line is 60 long. A load on the top chord presses on the scarf, which at 12/12 is 88.9 less the butt cut."""
    trial = tried(common(3000, "12/12", webs="king_post", **keys))
    found = design_bearings(trial.truss)[0].checks[1]
    assert found.rule.clause == "6.5.4.3"
    assert (found.demand, found.capacity) == pytest.approx((1.4 * 9000, 2 / 3 * 0.8 * 5.3 * 0.65 * 38 * length), 1e-3)


def test_a_truss_that_uses_up_its_dead_load_says_what_it_weighs():
    """A king post's lumber by length, at 38 x 184 mm and 420 x 1.19 kg/m³; scarfs take a little off."""
    deep = "2x8 SPF No.2"
    trial = tried(common(6000, "12/12", webs="king_post", lumber=lumber(deep, deep, deep), plies=3))
    by_hand = 3 * (2 * 4243 + 6000 + 2800) * 38 * 184.15 * 499.8e-9 * 9.81 / 6000
    assert float(told(trial, "5.3.1").split("weighs ")[1].split()[0]) == pytest.approx(by_hand, rel=0.03)
    assert not told(tried(common()), "5.3.1")


@pytest.mark.parametrize(
    ("keys", "clauses"),
    [
        ({}, []),
        ({"treatment": "preservative"}, ["7.1.1(1)"]),
        ({"loads": PART_4 | {"code": "farm"}}, ["7.1.1(1)"]),
        ({"treatment": "fire_retardant", "treatment_factor": 0.9}, ["7.1.1(2)", "7.3.2.3"]),
        ({"service": "wet"}, ["7.3.2.2"]),
    ],
)
def test_what_may_corrode_or_weaken_the_plates_is_warned_of(keys, clauses):
    trial = tried(common(**keys))
    assert [each for each in ("7.1.1(1)", "7.1.1(2)", "7.3.2.2", "7.3.2.3") if told(trial, each)] == clauses


@pytest.mark.parametrize(("centre", "loose"), [(431.8, False), (432.2, True)])
def test_a_long_scarf_outside_its_heel_plate_is_told_to_be_tied(centre, loose):
    """The scarf is 533 long, and half the plate is 127."""
    pins = {"plates": [{"joint": "heel", "at": 0, "size": "3x10", "centre": [centre, 120], "angle": 0}]}
    result = designed(common(4000, "3/12", webs="king_post", lumber=lumber(bottom="2x6 SPF No.2"), pins=pins))
    assert any("J1" in each["text"] for each in result["messages"] if each["clause"] == "B.2.2") == loose


def test_every_drawing_gives_the_conditions_of_its_design():
    said = dict(notes(designed(common()), Units(False)))
    for words in ("own weight", "upright at each bearing", "BCSI Canada", "Cut or extend nothing", "corrosive"):
        assert words in said["Conditions"]
    assert "nails" not in said["Chord bracing"]
    unceiled = dict(notes(designed(common(ceiling="none")), Units(False)))
    assert "brace to the chord with two or more 76 mm nails" in unceiled["Chord bracing"]
