"""Clauses that other tests pass through without pinning down, each worked by hand."""

import math

import pytest

from design.core.joints.demands import demands_of
from design.core.joints.duties import duties_of
from design.core.joints.plating import setting_of
from tests.core.catalogues import SERIES
from tests.core.trials import members_of, of_member, record, tried
from tests.core.trusses import bearings, check, common, designed, lumber


def demands_at(truss, kind):
    found = tried(truss).truss
    return next(demands_of(setting_of(found), duty) for duty in duties_of(found) if duty.joint.kind == kind)


def test_an_overhang_is_sheared_by_its_own_load():
    """In the model it falls 300 from the top chord's centre line, which is 11.6 above the heel's first point."""
    shear = of_member(members_of(tried(common(overhang=600)), "top")[0], "shear")
    assert shear.demand == pytest.approx((1.25 * 0.3 + 1.5 * 1.72) * 0.61 * 600**2 / math.hypot(600, 288.4), rel=1e-4)
    assert shear.capacity == pytest.approx(0.9 * 1.5 * 1.1 * 2 / 3 * 38 * 89 * 1.7)


def test_a_tie_is_held_to_its_tensile_resistance():
    chord = members_of(tried(common()), "bottom")[0]
    tension = of_member(chord, "tension")
    assert (tension.demand, tension.capacity) == pytest.approx((chord.tension, 0.9 * 5.5 * 1.1 * 38 * 89 * 1.5))


def test_a_post_presses_its_whole_force_across_the_chords_grain():
    trial = tried(common(4000, webs="king_post", bearings=bearings(0, 1930, 3860)))
    (post,), foot = members_of(trial, "web"), trial.truss.frame.along["bottom"][1]
    found = record(trial, "webs bearing on the chord", foot.id)
    assert (found.demand, found.capacity) == pytest.approx((post.compression, 0.8 * 5.3 * 38 * 88.9))


@pytest.mark.parametrize(("tooth", "passes"), [(19, True), (19.1, False)])
def test_lumber_is_twice_as_thick_as_a_tooth_is_long(tooth, passes):
    result = designed(common(3000, webs="king_post", plies=1, catalogue={"plates": [SERIES | {"tooth_length": tooth}]}))
    assert check(result, "lumber thickness")["passes"] == (result["status"] == "pass") == passes


@pytest.mark.parametrize(
    ("span", "bottom", "along"), [(12_499, "2x6", 25), (12_500, "2x6", 38), (6000, "2x4", 25), (6000, "2x8", 51)]
)
def test_a_lone_web_may_have_a_plate_25_wide_only_in_a_short_truss_of_small_lumber(span, bottom, along):
    truss = common(span, webs="king_post", lumber=lumber(bottom=f"{bottom} SPF No.2"))
    needs = demands_at(truss | {"splices": {"top": [], "bottom": []}}, "web").bites[0].needs
    least = {need.values.get("measured"): need.least for need in needs}
    assert (least["along the chord"], least["across the chord"]) == (along, max(along, 38))


def test_a_rafter_that_runs_past_its_heel_is_gripped_with_the_heel_factor_and_bitten_against_splitting():
    ends = [{"from": start, "width": 89, "chord": "top"} for start in (-200, 3111)]
    heel = demands_at(common(3000, overhang=200, webs="king_post", bearings=ends), "heel")
    assert [grip.J_H for grip in heel.grips] == pytest.approx([0.65, 0.65])
    assert "7.5.6" in [need.rule.clause for need in heel.bites[0].needs]


def test_a_chosen_plate_lies_on_quarter_inch_steps():
    steps = [each / 6.35 for joint in designed(common())["joints"] for each in joint["plate"]["offset"]]
    assert steps == pytest.approx([round(each) for each in steps], abs=1e-3) and any(steps)
