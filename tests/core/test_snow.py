"""Part 4, Part 2 and farm snow. Published figures name their source; the rest are worked by hand."""

import math

import pytest

from design.core.standards.nbc import snow as nbc
from tests.core.loaded import BUILDING, PART_4, attic, cases_of, factors_of, kPa, limit, told, tried, weights
from tests.core.snowy import full, gable, level
from tests.core.trusses import common, custom, mono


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
