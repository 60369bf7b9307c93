"""Part 4, Part 2 and farm snow. Published figures name their source; the rest are worked by hand."""

import math

import pytest

from design.core import InputError
from design.core.standards.nbc import snow as nbc
from tests.core.loaded import BUILDING, PART_4, attic, cases_of, factors_of, kPa, limit, reactions, told, tried, weights
from tests.core.trusses import common, custom, flat, mono

UNIT_SITE = {"ground_snow": 1, "rain": 1}
STEP = {"side": "left", "height": "1 m", "length": "10 m", "width": "10 m"}


def gable(degrees=26.0, **loads):
    return tried(common(pitch=f"{degrees} deg", loads=PART_4 | loads))


def level(**loads):
    return tried(flat(7000, webs="howe", loads=PART_4 | loads))


def full(trial, x=1000):
    return kPa(cases_of(trial, "", "S")[0], x)


# Table 4.1.6.2.-B of the BC Building Code 2024.
@pytest.mark.parametrize(
    ("C_w", "row"),
    [
        (1.0, (0.82, 0.85, 0.90, 0.95, 0.98, 1.00)),
        (0.75, (0.85, 0.94, 1.07, 1.19, 1.28, 1.33)),
        (0.5, (0.91, 1.11, 1.40, 1.67, 1.88, 2.00)),
    ],
)
def test_the_published_basic_factors(C_w, row):
    found = [nbc.C_b(each / C_w**2, C_w) for each in (80, 100, 140, 200, 300, 620)]
    assert found == pytest.approx(row, abs=0.0051)
    assert nbc.C_b(70 / C_w**2, C_w) == 0.8 < nbc.C_b(70.1 / C_w**2, C_w)


def test_a_large_roof_holds_more_snow():
    building = BUILDING | {"length": "100 m", "width": "100 m"}
    assert full(level(building=building)) == pytest.approx(2.4 * (1 - 0.2 * math.exp(-0.3)) + 0.4)


@pytest.mark.parametrize(("eave", "C_b"), [(1742, 1.0), (1743, 0.8)])
def test_a_roof_near_the_ground_keeps_all_its_snow(eave, C_b):
    # 1 + 2.4 / 3.232 = 1.7426 m
    assert full(level(building=BUILDING | {"eave_height": eave})) == pytest.approx(2.4 * C_b + 0.4)


@pytest.mark.parametrize(("importance", "I_s"), [("low", 0.8), ("normal", 1), ("high", 1.15), ("post-disaster", 1.25)])
def test_importance_scales_strength_but_not_service_or_k_d(importance, I_s):
    trial = gable(importance=importance, top_dead=3)
    assert full(trial) == pytest.approx(I_s * 2.32)
    assert factors_of(trial, "sls")[1] == pytest.approx({"D": 1, "S": 0.9 / I_s})
    assert pytest.approx(1 - 0.5 * math.log10(3.35 / 2.32)) == trial.truss.uls.combinations[1].K_D


@pytest.mark.parametrize(
    ("slippery", "degrees", "C_s"),
    [
        *((False, *each) for each in [(29.9, 1), (30, 1), (30.1, 0.9975), (69.9, 0.0025), (70, 0), (70.1, 0)]),
        *((True, *each) for each in [(14.9, 1), (15, 1), (15.09, 0.998), (59.91, 0.002), (60, 0), (60.1, 0)]),
    ],
)
def test_the_slope_factor_at_its_limits(slippery, degrees, C_s):
    assert nbc.C_s(degrees, slippery) == pytest.approx(C_s)


def test_a_45_degree_gable_as_published_on_eng_tips():
    trial = gable(45, ground_snow=4, rain=0)
    assert full(trial) / (4 * 0.8) == pytest.approx(0.625)
    left, right = cases_of(trial, "unbalanced")
    assert [kPa(left, 1000) / 3.2, kPa(left, 6000), kPa(right, 6000) / 3.2] == pytest.approx([0.78, 0, 0.78], abs=0.002)


def test_a_slippery_roof_sheds_from_15_degrees():
    assert full(gable(24, slippery=True)) == pytest.approx(2.4 * 0.8 * 0.8 + 0.4)


@pytest.mark.parametrize(("rain", "snow"), [(0.79, 1.59), (0.8, 1.6), (0.81, 1.6)])
def test_the_rain_is_capped_at_the_snow(rain, snow):
    assert full(level(ground_snow=1, rain=rain)) == pytest.approx(snow)


def test_the_least_snow_takes_no_importance_factor():
    trial = gable(ground_snow=0.5, rain=0.1, importance="low")
    assert full(trial) == pytest.approx(1)
    assert factors_of(trial, "sls")[1] == {"D": 1, "S": 1}


@pytest.mark.parametrize(
    ("keys", "C_w"),
    [
        ({"exposure": "rural"}, 0.75),
        ({"exposure": "arctic"}, 0.75),  # TPIC 5.2.1.2(1)(a): never under 60% of the ground snow
        ({"exposure": "rural", "importance": "high"}, 1.15),
        ({"exposure": "rural", "wind": {"q50": 0.5, "terrain": "rough"}}, 1),
    ],
)
def test_exposure_counts_only_where_the_code_allows(keys, C_w):
    expected = 1.15 * 2.32 if C_w > 1 else 2.4 * 0.8 * C_w + 0.4
    assert full(gable(**keys)) == pytest.approx(expected)


@pytest.mark.parametrize(("distance", "C_w"), [(5540, 1), (5550, 0.75)])
def test_a_step_shelters_the_roof_for_ten_times_its_clear_height(distance, C_w):
    # 10 (1 − 0.8 × 0.75 × 2.4 / 3.232) = 5.545 m
    step = STEP | {"side": "along", "distance": distance}
    assert full(level(exposure="rural", drifts=[step])) == pytest.approx(1.92 * C_w + 0.4)


@pytest.mark.parametrize(
    ("degrees", "C_a"), [(14.9, None), (15, None), (15.1, 1.005), (19.9, 1.245), (20, 1.25), (20.1, 1.25)]
)
def test_unbalanced_snow_at_its_slope_limits(degrees, C_a):
    found = [kPa(case, 1000) for case in cases_of(gable(degrees, exposure="rural"), "unbalanced")]
    assert found == pytest.approx([2.4 * 0.8 * C_a + 0.4, 0] if C_a else [])


@pytest.mark.parametrize("degrees", [10, 40])
def test_partial_snow_is_run_at_every_slope(degrees):
    trial = gable(degrees)
    pairs = [(kPa(case, 100) / full(trial), kPa(case, 6900) / full(trial)) for case in cases_of(trial, "partial", "S")]
    assert {tuple(round(share, 6) for share in pair) for pair in pairs} == {(1, 0.5), (0.5, 1)}


@pytest.mark.parametrize(("width", "leeward"), [(5333, []), (5334, [2.8])])
def test_a_shed_has_no_leeward_side_but_half_of_a_gable_does(width, leeward):
    trial = tried(mono(4000, "6/12", loads=PART_4 | {"building": BUILDING | {"width": width}}))
    assert [kPa(case, 2000) for case in cases_of(trial, "unbalanced")] == pytest.approx(leeward)


def test_each_facet_of_a_gambrel_has_its_own_slope_factor():
    top = [[0, 200], [1000, 1200], [3500, 2200], [6000, 1200], [7000, 200]]
    trial = tried(custom(top, loads=PART_4))
    assert [full(trial, 500), full(trial, 2000)] == pytest.approx([1.6, 2.32])
    left = cases_of(trial, "unbalanced")[0]
    assert [kPa(left, x) for x in (500, 2000, 5000)] == pytest.approx([1.9, 2.8, 0])


def test_a_hip_s_level_top_is_leeward_to_wind_along_the_ridge():
    trial = tried(common(shape={"type": "hip", "height": 1100}, webs="howe", loads=PART_4))
    assert [kPa(cases_of(trial, "unbalanced")[-1], x) for x in (500, 3500)] == pytest.approx([2.32, 2.8])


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


@pytest.mark.parametrize(("code", "stated", "snow"), [("part4", 1.5, 1.5), ("part9", 1.5, 1.72), ("part9", 2, 2)])
def test_the_authority_s_load_replaces_part_4_s_and_can_only_raise_part_9_s(code, stated, snow):
    assert full(gable(45, code=code, authority_snow=stated)) == pytest.approx(snow)


def test_the_authority_s_load_needs_no_ground_snow_and_is_still_unbalanced():
    trial = gable(authority_snow=2, ground_snow=None, rain=None)
    assert kPa(cases_of(trial, "unbalanced")[0], 1000) == pytest.approx(2.5)


@pytest.mark.parametrize(
    ("truss", "moves"),
    [(common(12_480), False), (common(12_481), True), (common(spacing=611), True), (attic(), True)],
    ids=["12.2 m", "past it", "spacing", "attic"],
)
def test_a_truss_outside_part_9_moves_to_part_4_and_says_so(truss, moves):
    site = {"ground_snow": 2.4, "rain": 0.4}
    given, bare = (tried(truss | {"loads": site | keys}) for keys in (PART_4 | {"code": "part9"}, {}))
    said = [
        " ".join(told(each, clause) for clause in ("5.2.1.1(1)", "5.2.1.1(2)", "6.7.8.1")) for each in (given, bare)
    ]
    assert ("moved from Part 9 to Part 4" in said[0]) == bool(cases_of(given, kind="W")) == moves
    assert "error" not in said[0]
    assert ("error" in said[1] and "loads.building" in said[1] and "loads.wind.q50" in said[1]) == moves
    assert given.truss.loads.snow == pytest.approx(
        1.6 if truss["shape"]["type"] == "attic" else 2.32 if moves else 1.72
    )


def test_part_2_is_of_low_importance_with_a_farm_s_dead_loads():
    trial = tried(common(ceiling="none", loads=PART_4 | {"code": "part2", "top_dead": None, "bottom_dead": None}))
    assert full(trial) == pytest.approx(0.8 * 2.32)
    assert weights(trial, "D") == pytest.approx([0.4 * 0.61 * 7000])


def test_a_1995_farm_building_takes_the_more_severe_factors_and_says_so():
    trial = gable(code="farm", importance="low")
    assert full(trial) == pytest.approx(2.32)
    assert {"D": 0.85, "W1": 1.5} in factors_of(trial)
    assert {"D": 1, "S": 1, "L": 1} in factors_of(trial, "sls")
    assert "unconfirmed" in told(trial, "5.2.1.4")


@pytest.mark.parametrize(("code", "spacing", "K_H"), [("farm", 1220, 1.1), ("farm", 1221, 1), ("part2", 611, 1)])
def test_a_low_occupancy_farm_shares_load_to_1220(code, spacing, K_H):
    assert tried(common(spacing=spacing, loads=PART_4 | {"code": code})).truss.conditions.K_H == K_H


@pytest.mark.parametrize(("code", "panel"), [("part4", 360), ("part2", 360), ("farm", 240)])
@pytest.mark.parametrize(("ceiling", "variable"), [("gypsum", 360), ("other", 240), ("none", 240)])
def test_table_6_6_2(code, panel, ceiling, variable):
    trial = tried(common(ceiling=ceiling, loads=PART_4 | {"code": code}))
    names = ("truss deflection", "variable load deflection", "bottom chord panel deflection")
    assert [limit(trial, name).values["limit"] for name in names] == [180, variable, panel]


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


@pytest.mark.parametrize(
    ("keys", "code"),
    [
        ({"building": BUILDING | {"length": "91 m", "width": "50 m"}}, "part9"),
        ({"building": BUILDING | {"length": 91_001, "width": "50 m"}}, "part4"),
        ({"importance": "normal"}, "part9"),
        ({"importance": "high"}, "part4"),
    ],
)
def test_a_large_or_important_building_is_outside_part_9(keys, code):
    assert gable(code="part9", **keys).truss.loads.code == code


@pytest.mark.parametrize(("stated", "snow"), [(1.2, 2.32), (2.5, 2.5)])
def test_a_part_9_authority_s_load_never_lowers_a_truss_that_moved(stated, snow):
    assert full(gable(code="part9", importance="high", authority_snow=stated * 1.15)) == pytest.approx(snow * 1.15)


@pytest.mark.parametrize(("keys", "K_F"), [({"code": "part4"}, 1), ({"code": "part9", "importance": "high"}, 0.75)])
def test_the_flat_roof_factor_is_for_part_9_buildings(keys, K_F):
    assert level(**keys).truss.conditions.K_F == K_F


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


@pytest.mark.parametrize(
    ("keys", "shared"),
    [
        ({"tributary": 610}, True),
        ({"tributary": 611}, False),
        ({"tributary_zones": [{"from": 0, "to": 900, "width": 611}]}, False),
    ],
)
def test_a_truss_that_carries_a_wider_strip_shares_no_load(keys, shared):
    conditions = tried(common(spacing=400, **keys)).truss.conditions
    assert (conditions.K_H, conditions.modified_formula) == (1.1 if shared else 1, shared)


@pytest.mark.parametrize(("upper", "warned"), [({}, True), ({"pitch": 5}, False), ({"pitch": 30, "run": 0}, False)])
def test_an_upper_roof_with_no_pitch_is_said_to_be_taken_as_flat(upper, warned):
    trial = level(drifts=[STEP | upper])
    assert not cases_of(trial, "sliding") and ("taken as flat" in told(trial, "5.2.1.2(3)")) == warned


@pytest.mark.parametrize(("degrees", "step"), [(59.9, False), (60, False), (60.1, True)])
def test_a_facet_over_60_degrees_is_a_step_to_the_roof_below(degrees, step):
    high = 800 + 600 * math.tan(math.radians(degrees))
    top = [[0, high], [2400, high], [3000, 800], [7000, 800]]
    assert len(cases_of(tried(custom(top, loads=PART_4)), "drift")) == step
