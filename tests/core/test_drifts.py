"""Drifts, sliding snow and valleys. Published figures name their source; the rest are worked by hand."""

import math

import pytest

from design.core import InputError
from design.core.standards.nbc import snow as nbc
from tests.core.loaded import BUILDING, PART_4, cases_of, kPa, reactions, told, tried, weights
from tests.core.snowy import STEP, UNIT_SITE, full, gable, level
from tests.core.trusses import common, custom, flat


@pytest.mark.parametrize(("distance", "C_w"), [(5540, 1), (5550, 0.75)])
def test_a_step_shelters_the_roof_for_ten_times_its_clear_height(distance, C_w):
    # 10 (1 − 0.8 × 0.75 × 2.4 / 3.232) = 5.545 m
    step = STEP | {"side": "along", "distance": distance}
    assert full(level(exposure="rural", drifts=[step])) == pytest.approx(1.92 * C_w + 0.4)


@pytest.mark.parametrize(("rise", "most"), [(350, None), (420, 1.0), (840, 2.0), (1000, 2.0)])
def test_an_arch_drifts_towards_its_leeward_eave(rise, most):
    top = [[7000 * n / 6, 600 + rise * (1 - (n / 3 - 1) ** 2)] for n in range(7)]
    arches = [case for case in cases_of(tried(custom(top, loads=PART_4)), "unbalanced") if "arch" in case.name]
    found = [kPa(case, x) for case in arches for x in (0, 1750)]
    assert found == pytest.approx([2.4 * most + 0.4, 1.2 * most + 0.4, 0, 0] if most else [], abs=2e-3)


def test_the_step_drift_published_by_jabacus():
    assert nbc.gamma(1) == pytest.approx(2.63)
    assert nbc.F(1, 0.8, 1, 10, 0, False) == pytest.approx(2.59, abs=0.005)
    assert nbc.sheltered_reach(1, 0.8, 1, 1) == pytest.approx(6.96, abs=0.005)
    trial = level(**UNIT_SITE, drifts=[STEP])
    (drift,) = cases_of(trial, "drift")
    assert [kPa(drift, x) for x in (0, 3411, 3413)] == pytest.approx([3.595, 1.6, 1.6], abs=3e-3)
    assert kPa(drift, 1706) == pytest.approx(0.8 * (3.244 + 1) / 2 + 1, abs=1e-3)
    assert kPa(drift, 0) * drift.service == pytest.approx(3.235, abs=1e-3)


def test_the_projection_published_by_jabacus():
    drift = nbc.projection_drift(1, 0.8, 2.6, 3, 4)
    assert (*drift, nbc.S(1, 1, 1, 0.8 * drift.C_a0)) == pytest.approx((2.733, 2.667, 3.187), abs=1e-3)


@pytest.mark.parametrize(("length", "peak"), [(2999, []), (3000, [2.63 * 3 / 7.5 + 1.8])])
def test_a_short_projection_gathers_nothing(length, peak):
    trial = level(
        **UNIT_SITE, drifts=[{"kind": "projection", "side": "right", "at": 5000, "height": "3 m", "length": length}]
    )
    assert [kPa(case, 4999.9) for case in cases_of(trial, "drift")] == pytest.approx(peak, abs=1e-3)
    assert all(kPa(case, 5001) == pytest.approx(1.6) for case in cases_of(trial, "drift"))
    assert ("No snow is added" in told(trial, "5.2.1.2(3)")) == (not peak)


def test_a_truss_beside_a_step_takes_the_depth_at_its_distance():
    (drift,) = cases_of(level(**UNIT_SITE, drifts=[STEP | {"side": "along", "distance": 1706}]), "drift")
    assert [kPa(drift, x) for x in (0, 6999)] == pytest.approx([0.8 * 2.122 + 1] * 2, abs=1e-3)


def test_this_roof_may_be_the_source_of_the_drift():
    building = BUILDING | {"length": "60 m", "width": "60 m"}
    (drift,) = cases_of(level(**UNIT_SITE, building=building, drifts=[STEP | {"height": "4 m"}]), "drift")
    assert kPa(drift, 0) == pytest.approx(0.35 * 0.67 * math.sqrt(2.63 * 60) + 0.8 + 1)


def test_a_parapet_holds_back_some_of_the_upper_roof_s_snow_and_f_stops_at_5():
    assert nbc.F(1, 0.8, 1, 10, 1, False) == pytest.approx(0.35 * math.sqrt(2.63 * (10 - 5 * 0.6958)) + 0.8, abs=1e-4)
    assert [nbc.F(1, 0.8, 1, 100, 0, swept) for swept in (False, True)] == pytest.approx([5, 6.476], abs=1e-3)


@pytest.mark.parametrize(("gap", "drifts"), [(5000, 1), (5001, 0)])
def test_no_drift_crosses_a_gap_of_over_5_m(gap, drifts):
    step = STEP | {"height": "4 m", "length": "50 m", "width": "50 m", "gap": gap}
    assert len(cases_of(level(drifts=[step]), "drift")) == drifts


@pytest.mark.parametrize(
    ("upper", "slides"),
    [
        ({"pitch": 19.9}, False),
        ({"pitch": 20}, True),
        ({"pitch": 20.1}, True),
        ({"pitch": 5, "slippery": True}, True),
        ({"pitch": 30, "retained": True}, False),
    ],
)
def test_half_of_the_upper_slope_s_snow_slides_onto_the_drift(upper, slides):
    plain, trial = (level(**UNIT_SITE, drifts=[STEP | keys]) for keys in ({}, {"run": "5 m"} | upper))
    added = max(weights(trial, "S")) - max(weights(plain, "S"))
    assert added == pytest.approx(0.5 * 1.6 * 5000 * 0.61 if slides else 0, abs=2)


def test_drifts_from_both_sides_are_also_taken_together():
    *_, both = cases_of(level(**UNIT_SITE, drifts=[STEP, STEP | {"side": "right"}]), "drift")
    assert [kPa(both, x) for x in (0, 3500, 6999.999)] == pytest.approx([3.595, 1.6, 3.595], abs=1e-3)


def test_a_step_in_the_truss_s_own_outline_gathers_a_drift():
    top = [[0, 1800], [3000, 1800], [3000, 800], [7000, 800]]
    (drift,) = cases_of(tried(custom(top, loads=PART_4 | UNIT_SITE)), "drift")
    # The upper part is 3 m by 20 m, so l_cs is 5.55 m; that outweighs this roof's 0.67 × 2.63.
    assert [kPa(drift, x) for x in (2990, 3000.1)] == pytest.approx(
        [1.6, 0.35 * math.sqrt(2.63 * 5.55) + 1.8], abs=1e-3
    )


@pytest.mark.parametrize(("degrees", "valley"), [(9.9, False), (10, False), (10.1, True)])
def test_a_butterfly_s_valley(degrees, valley):
    eave = 600 + 3500 * math.tan(math.radians(degrees))
    cases = cases_of(tried(custom([[0, eave], [3500, 600], [7000, eave]], loads=PART_4)), "valley")
    found = [kPa(case, 3500 + x) for case in cases for x in (-1760, -1740, 870, 880)]
    assert found == pytest.approx([1.6, 2.8, 2.8, 2.8, 1.6, 1.6, 4.0, 1.6] if valley else [])


def test_a_valley_that_crosses_the_truss_is_entered():
    cases = cases_of(gable(drifts=[{"kind": "valley", "side": "left", "at": 2000, "width": "2 m"}]), "valley")
    assert [kPa(cases[1], x) for x in (1600, 3000, 4100)] == pytest.approx([4.0, 1.6, 2.32])


@pytest.mark.parametrize(
    ("keys", "applies"),
    [
        ({}, True),
        ({"height": 2000}, False),
        ({"length": "30 m"}, False),
        ({"pitch": "1.99/12"}, True),
        ({"pitch": "2/12"}, False),
    ],
)
def test_the_part_9_step_needs_all_three_conditions(keys, applies):
    step = {"side": "left", "at": -3000, "height": 2001, "length": "30.1 m", "width": "20 m"} | keys
    cases = cases_of(tried(common(loads={"drifts": [step]})), "drift")
    # x_d = 5 (2.001 − 0.55 × 2.4 / 3.232) = 7.963 m
    assert [kPa(case, x) for case in cases for x in (4960, 4966)] == pytest.approx([2.58, 1.72] if applies else [])


@pytest.mark.parametrize(
    ("drift", "problem"),
    [
        ({"side": "left", "height": 1000}, r"drifts\[0\].length: is required for a step"),
        (STEP | {"height": 3}, r"drifts\[0\].height: must be at least 100 mm.*'3 m'"),
        (STEP | {"pitch": "6/12"}, r"drifts\[0\].run: is required"),
        (STEP | {"pitch": "6/12", "run": 6}, r"drifts\[0\].run: must be at least 100 mm.*'6 m'"),
        (STEP | {"distance": 500}, r"drifts\[0\].distance: applies only"),
        (STEP | {"kind": "valley"}, r"drifts\[0\].height: does not apply to a valley"),
    ],
)
def test_a_bad_drift_is_refused(drift, problem):
    with pytest.raises(InputError, match=problem):
        gable(drifts=[drift])


def test_a_drift_on_given_snow_fails_as_unchecked():
    assert "error: Not checked" in told(gable(code="given", snow=2, drifts=[STEP]), "5.2.1.2(3)")


def test_carried_snow_deepens_with_the_drift():
    step = STEP | {"side": "along", "distance": 0}
    carried = {
        "line_loads": [{"chord": "bottom", "snow": 1.6}],
        "point_loads": [{"chord": "top", "at": 900, "snow": 160}],
    }
    (drift,) = cases_of(
        tried(flat(7000, webs="howe", loads=PART_4 | UNIT_SITE | {"drifts": [step]}, **carried)), "drift"
    )
    assert (*drift.carried, drift.points[0] / 100) == pytest.approx((3.595, 3.595), abs=1e-3)


def test_a_drift_s_service_load_takes_its_own_importance_where_the_least_snow_does_not():
    (drift,) = cases_of(level(code="part2", ground_snow=1.1, rain=0.1, drifts=[STEP]), "drift")
    assert drift.service == pytest.approx(0.9 / 0.8)


def test_a_step_in_the_outline_fails_without_the_ground_snow():
    top = [[0, 1800], [3000, 1800], [3000, 800], [7000, 800]]
    trial = tried(custom(top, loads=PART_4 | {"authority_snow": 2, "ground_snow": None}))
    assert "error: Not checked" in told(trial, "5.2.1.2(3)")


def test_a_step_s_drift_and_sliding_snow_by_statics():
    """γ = 3.232, l_cs = 19.2 m, F = 2.580, C_a0 = 3.225 and x_d = 6.608 m; 2.107 kPa slides onto a peak of 6.591."""
    step = {"side": "left", "height": 2400, "length": "30 m", "width": "12 m", "pitch": "6/12", "run": "6 m"}
    trial = tried(flat(8000, 900, webs="double_howe", spacing=600, loads=PART_4 | {"drifts": [step]}))
    assert reactions(trial, cases_of(trial, "sliding")[0].id) == pytest.approx([14_730, 9049], abs=1)


def test_snow_that_slides_from_two_roofs_adds_up():
    """Each sheds 4 kN/m. Both drifts are 1 m deep and lie on the same place, so only the deeper counts."""
    sliding = STEP | {"pitch": 30, "run": "5 m"}
    plain, trial = (level(**UNIT_SITE, drifts=drifts) for drifts in ([STEP], [sliding, sliding]))
    assert max(weights(trial, "S")) - max(weights(plain, "S")) == pytest.approx(2 * 4000 * 0.61, abs=4)


@pytest.mark.parametrize(
    ("drift", "slides"),
    [
        (STEP, False),  # the left slope falls against it
        (STEP | {"gap": 500}, True),
        (STEP | {"side": "along"}, True),
        ({"kind": "projection", "side": "left", "at": 5000, "height": 900, "length": 900}, False),
        ({"kind": "valley", "side": "left", "at": 2000, "width": "2 m"}, False),
    ],
)
def test_a_slippery_roof_must_be_unobstructed(drift, slides):
    trial = gable(24, slippery=True, drifts=[drift])
    assert full(trial) == pytest.approx(1.92 * 0.8 + 0.4 if slides else 2.32)
    assert ("not reduced for a slippery roof" in told(trial, "5.2.1.2(1)(c)")) != slides


@pytest.mark.parametrize(("porch", "slides"), [(14.9, False), (15, False), (15.1, True)])
@pytest.mark.parametrize("turned", [False, True])
def test_a_low_slope_below_a_slippery_one_holds_its_snow(porch, slides, turned):
    knee = 500 + 2000 * math.tan(math.radians(porch))
    ridge = knee + 2500 * math.tan(math.radians(24))
    top = [[0, 500], [2000, knee], [4500, ridge], [7000, knee]]
    top = [[7000 - x, y] for x, y in top[::-1]] if turned else top
    assert full(tried(custom(top, loads=PART_4 | {"slippery": True})), 3500) == pytest.approx(1.936 if slides else 2.32)


@pytest.mark.parametrize(("upper", "warned"), [({}, True), ({"pitch": 5}, False), ({"pitch": 30, "run": 0}, False)])
def test_an_upper_roof_with_no_pitch_is_said_to_be_taken_as_flat(upper, warned):
    trial = level(drifts=[STEP | upper])
    assert not cases_of(trial, "sliding") and ("taken as flat" in told(trial, "5.2.1.2(3)")) == warned


@pytest.mark.parametrize(("degrees", "step"), [(59.9, False), (60, False), (60.1, True)])
def test_a_facet_over_60_degrees_is_a_step_to_the_roof_below(degrees, step):
    high = 800 + 600 * math.tan(math.radians(degrees))
    top = [[0, high], [2400, high], [3000, 800], [7000, 800]]
    assert len(cases_of(tried(custom(top, loads=PART_4)), "drift")) == step
