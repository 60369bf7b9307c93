"""The low-building method. Published figures name their source; the rest are worked by hand."""

import math

import pytest

from design.core import InputError
from design.core.standards.nbc import wind as nbc
from tests.core.loaded import BUILDING, PART_4, cases_of, factors_of, kPa, reactions, told, tried
from tests.core.trusses import bearings, common, custom, designed, flat, lumber

C_E = 0.6**0.2  # open terrain, at the least height of 6 m
TALL = BUILDING | {"length": "40 m", "width": "30 m", "eave_height": 20_001}


def blown(truss=None, wind=(), **loads):
    truss = truss or flat(7000, webs="howe")
    return tried(truss | {"loads": truss["loads"] | PART_4 | {"wind": {"q50": 0.5, **dict(wind)}} | loads})


def case_of(trial, name):
    return next(case for case in cases_of(trial, "wind") if name in case.name)


def test_the_flat_roof_pressures_published_by_jabacus():
    surfaces = [(1, False), (1, True), (2, False), (2, True), (3, False), (3, True), (4, False)]
    published = [0.26, 0.40, -0.46, -0.70, -0.25, -0.35, -0.19]
    assert [0.39 * 0.9 * nbc.C_gC_p("A", *each, 0) for each in surfaces] == pytest.approx(published, abs=0.005)
    for from_end, (wall, windward, leeward) in (("10 m", published[0:6:2]), (0, published[1:6:2])):
        case = case_of(blown(wind={"q50": 0.39, "category": 1}, from_end=from_end), "from the left, no pressure")
        found = case.pushes[0].force / (700 * 0.61), kPa(case, 1000), kPa(case, 6000)
        assert found == pytest.approx((wall, windward, leeward), abs=0.006)


def test_the_internal_pressures_published_by_jabacus():
    trial = blown(wind={"q50": 1})
    found = [-2.0 * C_E - kPa(case_of(trial, f"from the left, {inside}"), 1000) for inside in ("suction", "pressure")]
    assert found == pytest.approx([-0.81, 0.54], abs=0.005)


@pytest.mark.parametrize(
    ("degrees", "C_gC_p"),
    [
        *[(4.9, -1.0), (5, -1.0), (5.15, -1.003), (19.85, -1.297), (20, -1.3), (20.1, -1.297)],
        *[(29.9, -1.003), (30, -1.0), (30.1, -1.0), (44.9, -1.0), (45, -1.0), (45.45, -0.999)],
    ],
)
def test_the_leeward_roof_at_each_slope_limit(degrees, C_gC_p):
    assert nbc.C_gC_p("A", 3, True, degrees) == pytest.approx(C_gC_p)


def test_the_windward_roof_turns_from_suction_to_pressure():
    assert [nbc.C_gC_p("A", 2, False, degrees) for degrees in (20, 25, 30, 90)] == pytest.approx(
        [-1.3, -0.45, 0.4, 1.05]
    )
    assert nbc.C_gC_p("B", 2, True, 45) == -2


@pytest.mark.parametrize(
    ("h", "terrain", "C_e"),
    [(5.9, "open", 0.9), (10, "open", 1), (20, "open", 1.1487), (12, "rough", 0.7), (20, "rough", 0.8159)],
)
def test_the_exposure_factor(h, terrain, C_e):
    assert nbc.C_e(h, terrain) == pytest.approx(C_e, abs=1e-4)


def test_a_pitched_roof_by_hand():
    building = {"length": "30 m", "width": "9 m", "eave_height": "8 m"}
    trial = blown(common(pitch="12/12"), {"category": 3, "hill": 1.2}, building=building, importance="high")
    # The truss is 3632 high, so h is 9.816 m, and half of the building is under 6 m.
    q, C_e = 1.15 * 0.5 * 1.2, 0.9816**0.2
    windward, leeward = (q * (C_e * C_gC_p + C_E * 2 * 0.7) * 0.61 * 3500 for C_gC_p in (0.5, -1.0))
    case = case_of(trial, "from the left, suction")
    assert sum(reactions(trial, case.id)) == pytest.approx(windward + leeward, rel=1e-4)
    assert case.sideways == pytest.approx(windward - leeward, rel=1e-4)
    assert {"D": 1, case.id: 0.75 / 1.15} in factors_of(trial, "sls")


@pytest.mark.parametrize(("from_end", "C_gC_p"), [(None, -2), (6000, -2), (6001, -1.3), (13_999, -1.3), (14_000, -2)])
def test_the_end_zone_is_at_both_ends_of_the_building(from_end, C_gC_p):
    case = case_of(blown(wind={"category": 1}, from_end=from_end), "left corner windward, no pressure")
    assert kPa(case, 1000) == pytest.approx(0.5 * C_E * C_gC_p)


@pytest.mark.parametrize(("H", "least", "y"), [(3, 7, 6), (10, 35, 7), (10, 60, 8), (5, 120, 9.6)])
def test_the_end_zone_s_width(H, least, y):
    assert nbc.end_zone_width(H, least) == pytest.approx(y)


@pytest.mark.parametrize(("eave", "C_gC_p"), [(1400, -2), (1399, -1)])
def test_a_wide_building_s_windward_suction_stops_at_two_and_a_half_heights(eave, C_gC_p):
    case = case_of(blown(wind={"category": 1}, building=BUILDING | {"eave_height": eave}), "from the left, no pressure")
    assert [kPa(case, x) for x in (3490, 3499)] == pytest.approx([-C_E, 0.5 * C_E * C_gC_p])


def test_one_of_several_flat_trusses_across_a_building_may_be_all_windward():
    case = case_of(blown(wind={"category": 1}, building=BUILDING | {"width": "14 m"}), "from the left, no pressure")
    assert kPa(case, 6900) == pytest.approx(-C_E)


def test_the_wall_s_pressure_pushes_up_under_an_overhang_and_a_cantilever():
    trial = blown(common(pitch=20, overhang=500, bearings=bearings(900, 6860)))
    case = case_of(trial, "from the left, pressure")
    assert [kPa(case, x) for x in (-100, 7100)] == pytest.approx([0.5 * C_E * (-2 - 1.5), 0.5 * C_E * (-1.3 + 1.2)])
    assert kPa(case, 400, "bottom") == pytest.approx(-0.5 * C_E * (1.5 - 0.6))


def test_only_an_exposed_end_vertical_takes_the_wall_s_pressure():
    trial = blown(exposed_ends=[False, True])
    case = case_of(trial, "from the right, suction")
    push = -0.5 * C_E * (1.15 + 0.9) * 0.61 * 700
    assert [tuple(each) for each in case.pushes] == [pytest.approx((7000, push))]
    truss = trial.truss
    (load,) = (each for each in truss.loadings[truss.cases.index(case)].element_loads if each.wx)
    assert truss.analogue.model.elements[load.element].piece.startswith("W")
    assert load.wx * (load.end - load.start) == pytest.approx(push)


def test_table_5_1_4_1_with_wind():
    trial = blown(common())
    found = {tuple(each.factors.items()): each.K_D for each in trial.truss.uls.combinations}
    unbalanced = cases_of(trial, "unbalanced")[0].id
    for dead in (1.25, 0.9):
        for wind in cases_of(trial, "wind"):
            rows = [{wind.id: 1.4}, *({wind.id: 1.4, other: 0.5} for other in ("S", "L", unbalanced))]
            rows += [{other: 1.5, wind.id: 0.4} for other in ("S", "L", unbalanced)]
            assert {found[(("D", dead), *row.items())] for row in rows} == {1.15}


def test_uplift_and_thrust_are_reported_at_both_bearings():
    site = PART_4 | {"wind": {"q50": 0.8}, "ground_snow": 1}
    result = designed(
        common(4000, 20, lumber=lumber("2x6 SPF No.2"), loads=site | {"building": BUILDING | {"width": 4000}})
    )
    windward, leeward = (0.8 * C_E * (C + 0.6) * 0.61 * 2000 for C in (2.0, 1.0))
    lifted = [each["specified"]["uplift"] for each in result["bearings"]]
    # Across the ridge the leeward slope lifts more, at 1.3. The sideways parts turn the truss a little.
    assert lifted == pytest.approx([0.75 * windward + 0.25 * 0.8 * C_E * 1.9 * 1220] * 2, rel=0.02)
    assert [each["uplift"] for each in result["bearings"]] == pytest.approx([1.4 * lifted[0] - 0.9 * 0.65 * 1220] * 2)
    thrust = 1.4 * (windward - leeward) * math.tan(math.radians(20))
    assert [each["horizontal"] for each in result["bearings"]] == pytest.approx([thrust] * 2)


@pytest.mark.parametrize(
    ("keys", "problem"),
    [
        ({"wind": None}, "loads.wind.q50: is required"),
        ({"wind": {"terrain": "open"}}, "loads.wind.q50: is required"),
        ({"wind": {"q50": 0}}, "loads.wind.q50: must be at least 0.1"),
        ({"building": None}, "loads.building: is required"),
        ({"building": {"length": "20 m", "width": "7 m"}}, "loads.building.eave_height: is required"),
        ({"building": BUILDING | {"length": 20}}, "loads.building.length: must be at least 1000 mm.*'20 m'"),
        ({"building": BUILDING | {"eave_height": 7000}}, "loads.building.eave_height: .*give loads.wind.pressures"),
        ({"building": TALL}, "loads.building.eave_height: must be at most 20 m"),
    ],
)
@pytest.mark.parametrize("code", ["part4", "part2", "farm"])
def test_missing_wind_or_a_building_outside_the_method_is_refused(code, keys, problem):
    with pytest.raises(InputError, match=problem):
        tried(common(loads=PART_4 | {"code": code} | keys))


@pytest.mark.parametrize("building", [BUILDING | {"eave_height": 6999}, TALL | {"eave_height": 20_000}])
def test_a_building_just_within_the_method(building):
    assert len(cases_of(blown(building=building), "wind")) >= 8


def test_a_tall_building_takes_the_pressures_given():
    given = {"name": "west", "left_wall": 1, "left_roof": -2, "right_roof": "-20 psf", "right_wall": -0.5}
    trial = blown(wind={"q50": None, "pressures": [given]}, building=TALL)
    first, twin = cases_of(trial, "wind")
    assert [kPa(first, 1000), kPa(first, 6000), first.sideways] == pytest.approx([-2, -0.9576, 1.5 * 427], rel=1e-4)
    assert twin.held_last and "every side" in told(trial, "5.2.1.2(6)")


def test_part_9_takes_no_wind_from_its_q50():
    assert not cases_of(blown(common(), code="part9"), kind="W")


def workings(case):
    return {each.name: each.value for each in case.explain()}


@pytest.mark.parametrize(("degrees", "mid_height"), [(6.9, False), (7, True), (7.1, True)])
def test_under_7_degrees_the_reference_height_is_the_eave_s(degrees, mid_height):
    trial = blown(common(pitch=degrees, shape={"heel": 400}), building=BUILDING | {"eave_height": "6.5 m"})
    rise = 0.4 + 3.5 * math.tan(math.radians(degrees))
    assert workings(cases_of(trial, "wind")[0])["h"] == pytest.approx(6.5 + mid_height * rise / 2)


@pytest.mark.parametrize(("degrees", "by_halves"), [(4.9, True), (5, True), (5.1, False)])
def test_a_shed_of_5_degrees_or_less_is_windward_on_one_half(degrees, by_halves):
    top = [[0, 600], [7000, 600 + 7000 * math.tan(math.radians(degrees))]]
    case = case_of(blown(custom(top), wind={"category": 1}), "right corner windward, no pressure")
    assert [kPa(case, x) / (0.5 * C_E) for x in (1000, 6000)] == pytest.approx([-1, -2 if by_halves else -1])


def test_an_overhang_s_pressure_is_worked_out_too():
    """At 30°, the windward end zone has 0.5 on its roof and 1.3 on its wall; the leeward one −1.0 and −0.9."""
    found = workings(case_of(blown(common(pitch=30, overhang=450)), "from the left"))
    assert [found["Left overhang"], found["Right overhang"]] == pytest.approx([-0.8 * 0.5 * C_E, -0.1 * 0.5 * C_E])
