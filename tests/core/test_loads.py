import math

import pytest

from design.core.standards.tpic2019 import loads as tpic
from tests.core.trusses import bearings, by_id, common, custom, designed, errors, flat, mono


def total(result, case):
    return sum(reaction["fy"] for reaction in by_id(result["load_cases"])[case]["reactions"])


def clauses(result):
    return [message["clause"] for message in result["messages"]]


def test_snow_matches_an_ontario_drawing():
    result = designed(common(loads={"ground_snow": "50.1 psf", "rain": "8.4 psf"}))
    assert result["basis"]["loads"]["snow"] / 0.04788026 == pytest.approx(35.955, abs=0.001)


@pytest.mark.parametrize(("S_s", "snow"), [(0, 1.0), (1.0, 1.0), (1.1, 1.005), (2.4, 1.72)])
def test_snow_is_never_under_one_kilopascal(S_s, snow):
    assert tpic.roof_snow(S_s, 0.4, 0.55) == pytest.approx(snow)


@pytest.mark.parametrize(
    ("span", "roof_width", "C_b"), [(4000, 4300, 0.45), (4000, 4301, 0.55), (4000, None, 0.55), (4400, 4300, 0.55)]
)
def test_only_a_narrow_roof_takes_less_snow(span, roof_width, C_b):
    result = designed(common(span, loads={"roof_width": roof_width}))
    assert total(result, "S") == pytest.approx((C_b * 2.4 + 0.4) * 0.61 * span)


def test_loads_act_on_plan_and_the_top_ones_cover_the_overhangs():
    result = designed(common(6000, overhang=[300, 500], spacing=400))
    assert total(result, "S") == pytest.approx(1.72 * 0.4 * 6800)
    assert total(result, "D") == pytest.approx(0.3 * 0.4 * 6800 + 0.35 * 0.4 * 6000)


def test_dead_load_may_act_on_the_slope():
    result = designed(mono(pitch="5/12", loads={"dead_on_slope": True}))
    assert total(result, "D") == pytest.approx(0.61 * 4000 * (0.3 * 13 / 12 + 0.35))


@pytest.mark.parametrize(("pitch", "least"), [("1.99/12", 0.5), ("2/12", 0.5), ("2.01/12", 0.25)])
def test_the_minimum_dead_loads(pitch, least):
    result = designed(mono(3000, pitch, loads={"top_dead": None, "bottom_dead": None}))
    assert total(result, "D") == pytest.approx((least + 0.35) * 0.61 * 3000)
    assert "5.3.1" not in clauses(result)


def test_a_dead_load_under_the_minimum_is_raised_with_a_warning():
    result = designed(common(loads={"top_dead": 0.1, "bottom_dead": 0}))
    assert total(result, "D") == pytest.approx(0.6 * 0.61 * 7000)
    assert clauses(result).count("5.3.1") == 2


def test_every_combination_with_and_without_its_companion():
    found = designed(common(loads={"bottom_live": 0.7}))["combinations"]
    expected = [("uls", {"D": 1.4}), ("sls", {"D": 1})]
    for state, dead, principal, companion in (("uls", 1.25, 1.5, 1), ("uls", 0.9, 1.5, 1), ("sls", 1, 1, 0.35)):
        for first, second in ("SL", "LS"):
            expected += [
                (state, {"D": dead, first: principal}),
                (state, {"D": dead, first: principal, second: companion}),
            ]
    assert len(found) == len(expected)
    assert all((each["state"], each["factors"]) in expected for each in found)
    assert [each["KD"] for each in found] == [0.65 if len(each["factors"]) == 1 else 1 for each in found]


@pytest.mark.parametrize(("P_L", "K_D"), [(0.9, 1), (1, 1), (1.5, 0.912), (5, 0.6505), (5.1, 0.65)])
def test_the_load_duration_factor(P_L, K_D):
    assert tpic.K_D(P_L, 1) == pytest.approx(K_D, abs=1e-4)


def test_a_heavy_roof_lowers_k_d_and_dead_load_alone_can_govern():
    heavy = designed(common(4000, loads={"ground_snow": 0, "top_dead": 1.15}))
    assert by_id(heavy["combinations"])["ULS2"]["KD"] == pytest.approx(0.912, abs=1e-3)
    heavier = designed(common(3000, loads={"ground_snow": 0, "top_dead": 0.3, "bottom_dead": 1.0}))
    assert "ULS1" in {check["combination"] for check in heavier["checks"] if check["name"] == "bending"}


def test_three_bearings_get_pattern_loading():
    result = designed(common(8000, webs="howe", bearings=bearings(0, 2930, 7860)))
    w = 1.72 * 0.61
    assert [total(result, case) for case in ("S", "S1", "S2")] == pytest.approx([w * 8000, w * 5500, w * 6500])
    assert {"D": 0.9, "S2": 1.5} in [each["factors"] for each in result["combinations"]]


def test_two_end_bearings_get_none():
    assert [case["id"] for case in designed(common())["load_cases"]] == ["D", "S"]


def test_a_bearing_that_lifts_off_says_so():
    result = designed(common(6000, webs="howe", bearings=bearings(0, 1500)))
    assert result["bearings"][0]["uplift"] > 0
    assert any("R1 lifts off" in message["text"] for message in result["messages"])


def test_point_loads_join_their_own_kind_of_case():
    plain = designed(common())
    loaded = designed(common(point_loads=[{"chord": "bottom", "at": 1750, "dead": 400, "snow": "1 kN", "live": 800}]))
    assert total(loaded, "D") - total(plain, "D") == pytest.approx(400)
    assert total(loaded, "S") - total(plain, "S") == pytest.approx(1000)
    assert [each["fy"] for each in by_id(loaded["load_cases"])["L"]["reactions"]] == pytest.approx([600, 200])


@pytest.mark.parametrize(("clear", "within"), [(12_200, True), (12_201, False)])
def test_a_clear_span_past_part_9_fails_until_its_wind_is_given(clear, within):
    result = designed(common(clear + 280, webs=None, lumber={}, loads={"ground_snow": 1}))
    assert result["status"] == ("pass" if within else "fail")
    assert [error["clause"] for error in errors(result)] == ([] if within else ["5.2.1.1(2)"])


@pytest.mark.parametrize(("q50", "tied"), [(0.8, False), (0.81, True)])
def test_the_tie_down_note(q50, tied):
    assert ("5.2.1.1(5)" in clauses(designed(common(3000, loads={"wind": {"q50": q50}})))) == tied


@pytest.mark.parametrize(("pitch", "K_F"), [("1.99/12", 0.75), ("2/12", 1)])
def test_the_flat_roof_factor(pitch, K_F):
    assert designed(mono(3000, pitch))["basis"]["factors"]["K_F"] == K_F


def test_a_level_top_chord_warns_of_ponding():
    assert "6.6.4" in clauses(designed(flat(3000)))
    assert "6.6.4" not in clauses(designed(common()))


def test_a_snow_load_straight_into_a_bearing_does_not_raise_k_d():
    keys = {"loads": {"ground_snow": 0, "top_dead": 1.15}, "point_loads": [{"chord": "top", "at": 0, "snow": 8000}]}
    assert by_id(designed(common(4000, **keys))["combinations"])["ULS2"]["KD"] == pytest.approx(0.912, abs=1e-3)


@pytest.mark.parametrize(("at", "reactions"), [(-400, [1100, -100]), (4400, [-100, 1100])])
def test_a_point_load_may_be_on_either_overhang(at, reactions):
    result = designed(common(4000, overhang=400, point_loads=[{"chord": "top", "at": at, "live": 1000}]))
    assert [each["fy"] for each in by_id(result["load_cases"])["L"]["reactions"]] == pytest.approx(reactions)


@pytest.mark.parametrize(("spacing", "status"), [(610, "pass"), (611, "fail")])
def test_part_9_ends_at_610_spacing(spacing, status):
    assert designed(common(3000, spacing=spacing))["status"] == status
    assert designed(common(3000, spacing=spacing, plies=2))["status"] == status
    assert designed(common(3000, spacing=spacing, point_loads=[{"chord": "top", "at": 70}]))["status"] == status


def test_snow_on_a_bearing_does_not_mask_a_dead_load_at_midspan():
    loads = [{"chord": "top", "at": 2000, "dead": 2000}, {"chord": "top", "at": 70, "snow": 9000}]
    result = designed(common(4000, loads={"ground_snow": 0}, point_loads=loads))
    # At midspan, 2000 N bends the span as 4000 N would if spread.
    K_D = 1 - 0.5 * math.log10((0.65 * 0.61 * 4000 + 4000) / (1.0 * 0.61 * 4000))
    assert by_id(result["combinations"])["ULS2"]["KD"] == pytest.approx(K_D)


@pytest.mark.parametrize(("span", "outside"), [(6000, False), (6010, True)])
def test_part_9_ends_at_a_6_m_bowstring(span, outside):
    top = [[span * n / 6, height] for n, height in enumerate([120, 800, 1200, 1300, 1200, 800, 120])]
    assert ("5.2.1.1(1)" in clauses(designed(custom(top, webs="howe")))) == outside
