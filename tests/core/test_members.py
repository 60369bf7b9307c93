"""Whole designs, their lumber checks worked again from the exported forces with the clauses' own numbers."""

import math

import numpy as np
import pytest

from design.core import design_truss
from design.core.standards.tpic2019 import members as tpic
from tests.core.trials import P_r, clauses, record, tried
from tests.core.trusses import (
    bearings,
    by_id,
    check,
    checks,
    combined,
    common,
    custom,
    designed,
    errors,
    flat,
    lumber,
    mono,
)

M_R, T_R, V_R = 996_273, 27_622, 5692  # 2x4 SPF No.2 with load sharing


def panel_forces(result, member):
    """Mean axial force, end moments (sagging positive), peak moment and largest shear under 1.25D + 1.5S."""
    (element,) = member["elements"]
    axial, shear, moment = (
        combined(result, "ULS2", lambda case, kind=kind: np.array(case["forces"][element][kind]))
        for kind in ("axial", "shear", "moment")
    )
    w = shear.sum() / member["length"]
    return axial.mean(), (-moment[0], moment[1]), -moment[0] + shear[0] ** 2 / (2 * w), np.abs(shear).max()


def test_a_top_chord_panel_by_the_modified_formula():
    result = designed(common())
    member = by_id(result["members"])["J1-J2"]
    axial, ends, M_1, shear = panel_forces(result, member)
    L, M_2 = member["length"], max(ends, key=abs)
    r = M_1 / M_2
    K_M = min(1.3, (2.20 - 0.53 * r - 0.64 * r**2 + 0.41 * r**3) * (L / 89) ** (-1 / 6))
    resistance = P_r(89, 0.8 * L, max(L, 3500 * 1.25**0.5 / 2))
    found = check(result, "compression and bending", part="J1-J2")
    assert -1 < r < 0
    assert found["clause"] == "6.5.12.2"
    assert found["ratio"] == pytest.approx((axial / resistance) ** 2 + abs(M_2) / (K_M * M_R), rel=1e-4)
    assert check(result, "shear", part="J1-J2")["ratio"] == pytest.approx(shear / V_R, rel=1e-3)
    assert check(result, "bending", part="J1-J2")["ratio"] == pytest.approx(abs(M_2) / M_R, rel=1e-4)


def test_a_top_chord_panel_by_the_general_formula_between_purlins():
    result = designed(common(top_bracing=1100, point_loads=[{"chord": "top", "at": 3500, "dead": 1}], plies=3))
    member = by_id(result["members"])["J2-J3"]
    axial, ends, M_1, _ = panel_forces(result, member)
    P_f, M_f, L = -axial / 3, max(abs(M_1), *map(abs, ends)) / 3, member["length"]
    P_E = math.pi**2 * 6500 * 38 * 89**3 / 12 / (0.8 * L) ** 2
    found = check(result, "compression and bending", part="J2-J3")
    assert found["clause"] == "6.5.12.1"
    assert found["ratio"] == pytest.approx((P_f / P_r(38, 1100, L)) ** 2 + M_f / M_R / (1 - P_f / P_E), rel=1e-4)


def test_a_bottom_chord_panel_in_tension_and_bending():
    result = designed(common(6000))
    axial, ends, M_1, _ = panel_forces(result, by_id(result["members"])["J1-J7"])
    expected = axial / T_R + max(abs(M_1), *map(abs, ends)) / M_R
    assert check(result, "tension and bending", part="J1-J7")["ratio"] == pytest.approx(expected, rel=1e-4)


def test_a_web_buckles_over_its_cutting_length():
    result = designed(common())
    cut, member = by_id(result["pieces"])["W1"]["length"], next(m for m in result["members"] if m["pieces"] == ["W1"])
    assert check(result, "compression", subject="W1")["capacity"] == pytest.approx(P_r(38, 0.8 * cut, member["length"]))


def end_vertical(length, **keys):
    """A short mono truss whose end vertical is cut to this length."""
    rise = length + 88.9 - 6.35
    result = designed(mono(2400, math.degrees(math.atan(rise / 2400)), webs=[], loads={"ground_snow": 0}, **keys))
    assert by_id(result["pieces"])["W1"]["length"] == pytest.approx(length, abs=0.01)
    return result, next(member for member in result["members"] if member["role"] == "web")


@pytest.mark.parametrize(("length", "braces"), [(2374, 0), (2376, 1), (3799, 1), (3801, 2)])
def test_a_web_in_compression_is_braced_past_a_slenderness_of_50(length, braces):
    result, web = end_vertical(length)
    assert web["braces"] == braces
    assert web["brace_force"] == pytest.approx(0.0125 * web["compression"] if braces else 0)
    assert check(result, "slenderness in compression", subject="W1")["passes"]


@pytest.mark.parametrize(("length", "braces"), [(3799, 0), (3801, 1)])
def test_a_web_in_tension_is_braced_past_a_slenderness_of_80(length, braces):
    pitch = math.degrees(math.atan((length + 88.9 - 6.35) / 2500))
    result = designed(common(5000, pitch, webs="king_post"))
    assert by_id(result["pieces"])["W1"]["length"] == pytest.approx(length, abs=0.01)
    assert result["members"][-1]["braces"] == braces


def test_a_web_is_braced_for_strength_too():
    result, web = end_vertical(2300, web_bracing="lateral", point_loads=[{"chord": "top", "at": 2400, "snow": 3000}])
    assert web["braces"] == 1
    assert web["compression"] > P_r(38, 0.8 * 2300, 2400) / 1.1
    assert check(result, "compression", subject="W1")["passes"]


@pytest.mark.parametrize(("spacing", "passes"), [(1900, True), (1901, False)])
def test_purlins_too_far_apart_fail_on_slenderness(spacing, passes):
    assert record(tried(common(3000, top_bracing=spacing)), "slenderness in compression").passes == passes


def test_a_bottom_chord_with_no_ceiling_cannot_take_compression_between_distant_braces():
    truss = common(6000, webs="howe", bearings=bearings(1450, 5860))
    assert tried(truss).lumber_passes
    assert record(tried(truss | {"ceiling": "none"}), "slenderness in compression").demand == 3048 / 38


@pytest.mark.parametrize(
    ("truss", "K_H"),
    [
        (common(3000, spacing=610), 1.1),
        (common(3000, spacing=611), 1),
        (common(3000, load_sharing=False), 1),
        (common(3000, plies=2, point_loads=[{"chord": "top", "at": 1500, "dead": 9}]), 1),
        (common(3000, plies=3, spacing=1200), 1.1),
    ],
)
def test_the_system_factor_needs_load_sharing(truss, K_H):
    found = record(tried(truss), "bending")
    assert found.capacity / found.values["K_D"] == pytest.approx(M_R / 1.1 * K_H)


def hip(flat_length):
    side = (6000 - flat_length) / 2
    return custom([[0, 106], [side, 106 + side / 2], [6000 - side, 106 + side / 2], [6000, 106]], webs="howe")


@pytest.mark.parametrize(
    ("truss", "clause"),
    [
        (common(3000, spacing=610), "6.5.12.2"),
        (common(3000, spacing=611), "6.5.12.1"),
        (common(5140, bearings=bearings(972, 5000)), "6.5.12.2"),
        (common(5140, bearings=bearings(973, 5000)), "6.5.12.1"),
        (mono(3000, "2/12"), "6.5.12.2"),
        (mono(3000, "1.99/12"), "6.5.12.1"),
        (hip(3000), "6.5.12.2"),
        (hip(3002), "6.5.12.1"),
        (common(18_300, webs="double_howe", bearings=bearings(0, 9080, 18_160)), "6.5.12.2"),
        (common(18_301, webs="double_howe", bearings=bearings(0, 9080, 18_161)), "6.5.12.1"),
        (common(3000, webs=[{"top": 1000, "bottom": 1000}]), "6.5.12.1"),
        (common(3000, lumber=lumber(top="2x4 SPF No.3")), "6.5.12.1"),
    ],
)
def test_the_modified_formula_only_within_its_conditions(truss, clause):
    assert record(tried(truss), "compression and bending", "T1").rule.clause == clause


def test_an_overhang_in_compression_takes_the_general_formula_and_twice_its_length():
    result = designed(mono(overhang=[0, 600]))
    assert check(result, "compression and bending", part="J3-OR")["clause"] == "6.5.12.1"
    assert check(result, "compression", part="J3-OR")["values"]["L_e"] == pytest.approx(2 * 650)


@pytest.mark.parametrize(
    ("size", "role", "reduced"),
    [(8, "top", False), (10, "top", False), (12, "top", True), (8, "bottom", False), (10, "bottom", True)],
)
def test_deep_chords_lose_strength_to_lateral_buckling(size, role, reduced):
    trial = tried(common(lumber=lumber(**{role: f"2x{size} SPF No.2"})))
    assert (record(trial, "bending", f"{role[0].upper()}1").values["K_L"] < 1) == reduced


@pytest.mark.parametrize(
    ("wood", "allowed"),
    [
        ({"top": "2x4 SPF No.3"}, False),
        ({"bottom": "2x4 SPF Construction"}, False),
        ({"webs": "2x3 SPF Stud"}, False),
        ({"webs": "2x4 SPF Stud"}, True),
        ({"top": "2x3 SPF No.2", "webs": "2x3 SPF No.2"}, True),
    ],
)
def test_the_least_grades(wood, allowed):
    assert clauses(tried(common(3000, lumber=lumber(**wood)))) == ([] if allowed else ["4.1(3)"])


def test_the_required_bearing_length():
    result = designed(common(6000))
    reaction = (1.25 * 0.65 + 1.5 * 1.72) * 0.61 * 3000
    assert result["bearings"][0]["reaction"] == pytest.approx(reaction)
    assert result["bearings"][0]["required_width"] == pytest.approx(reaction / (0.8 * 5.3 * 38), abs=0.01)


@pytest.mark.parametrize(
    ("width", "K_p", "passes"), [(38.6, 1, True), (38.5, 1.18, True), (32.7, 1.18, True), (32.6, 1.18, False)]
)
def test_a_narrow_bearing_gets_a_flush_plate_and_then_fails(width, K_p, passes):
    # The reaction of 6208 N needs 38.53 mm, or 32.65 mm with K_p.
    result = designed(common(6000, bearings=bearings(0, 6000 - width, width=width)))
    found = check(result, "bearing", subject="R1")
    assert (found["values"]["K_p"], found["passes"]) == (K_p, passes)


def test_an_end_vertical_over_a_bearing_is_a_load_near_the_support():
    result = designed(mono(webs=[]))
    found = check(result, "bearing under loads near the support", subject="R2")
    assert found["demand"] == pytest.approx(result["members"][-1]["compression"])
    assert found["capacity"] == pytest.approx(2 / 3 * 0.8 * 5.3 * 38 * (140 + 88.9) / 2)


def test_a_heavy_load_near_the_support_sets_the_required_bearing():
    result = designed(mono(2000, webs=[], point_loads=[{"chord": "top", "at": 2000, "snow": 6000}]))
    average = check(result, "bearing under loads near the support")["demand"] / (2 / 3 * 0.8 * 5.3 * 38)
    assert result["bearings"][1]["required_width"] == pytest.approx(2 * average - 88.9, abs=0.01)


def test_only_a_lightly_bent_bearing_away_from_the_ends_earns_k_b():
    result = designed(common(3000, webs="king_post", bearings=bearings(0, 1455.5, 2911, width=89)))
    assert [check(result, "bearing", subject=name)["values"]["K_B"] for name in ("R1", "R2")] == [1, (89 + 9.525) / 89]
    bent = tried(common(6000, webs="king_post", bearings=bearings(1000, 5911, width=89)))
    assert record(bent, "bearing", "R1").values["K_B"] == 1


def test_a_thin_top_chord_on_a_deep_bottom_chord_is_checked_for_heel_shear():
    result = designed(common(pitch="3/12", lumber=lumber(bottom="2x12 SPF No.2")))
    depth = 6.35 + (140 + 285.75 / 2) / 4
    assert check(result, "heel shear")["capacity"] == pytest.approx(0.9 * 1.5 * 1.1 * 2 / 3 * 38 * depth)
    assert not checks(designed(common()), "heel shear")


@pytest.mark.parametrize(("ceiling", "limit"), [("gypsum", 360), ("other", 240), ("none", 180)])
def test_the_ceiling_limit_applies_to_the_whole_service_load(ceiling, limit):
    result = designed(common(6000, ceiling=ceiling))
    found = check(result, "truss deflection")
    assert found["capacity"] == 6000 / limit
    assert found["demand"] >= -combined(result, "SLS2", lambda case: case["displacements"]["J7"][1])
    assert found["demand"] == result["deflection"]["vertical"]["total"] > result["deflection"]["vertical"]["variable"]


def test_each_other_deflection_has_its_limit():
    result = designed(common(6000, overhang=600, webs="howe", bearings=bearings(1450, 5860)))
    members, support = by_id(result["members"]), by_id(result["model"]["nodes"])["J8"]["x"]
    assert check(result, "top chord panel deflection", part="J2-J3")["capacity"] == members["J2-J3"]["length"] / 180
    assert check(result, "bottom chord panel deflection", part="J8-J7")["capacity"] == members["J8-J7"]["length"] / 240
    assert check(result, "overhang deflection")["capacity"] == 5
    assert check(result, "cantilever deflection")["capacity"] == support / 120
    assert check(result, "permanent deflection")["capacity"] == (6000 - support) / 360
    slide = combined(result, "SLS2", lambda case: case["displacements"]["J5"][0])
    assert check(result, "horizontal deflection")["ratio"] >= abs(slide) / 25 - 1e-12 > 0


def test_a_single_panel_sags_as_a_simple_beam():
    # A level top chord, pinned at both ends: 5 w L^4 / 384 E I.
    result = designed(flat(1500, webs=[{"top": 0, "bottom": 1500}]))
    sag = 5 * (0.5 + 1.72) * 0.61 * 1500**4 / (384 * 9500 * 38 * 89**3 / 12)
    assert check(result, "top chord panel deflection")["demand"] == pytest.approx(sag)


def test_a_long_overhang_fails_by_its_sag_and_a_short_one_is_not_failed_for_tipping_up():
    long = designed(common(6000, overhang=1200))
    found = check(long, "overhang deflection")
    assert found["demand"] == pytest.approx(-combined(long, "SLS2", lambda case: case["displacements"]["OL"][1]))
    assert not found["passes"]
    short = designed(common(8000, "4/12", 100))
    assert combined(short, "SLS2", lambda case: case["displacements"]["OL"][1]) > 100 / 120
    assert check(short, "overhang deflection")["passes"]


def test_a_nan_fails_and_says_so(monkeypatch):
    monkeypatch.setattr(tpic, "V_r", lambda lumber, conditions, K_D, hole: np.where(K_D < 1, np.nan, 1e9))
    result = design_truss(common(3000, plies=1)).to_dict()
    assert result["status"] == "fail"
    assert "shear could not be computed" in errors(result)[0]["text"]


def test_a_point_load_within_a_heel_is_checked_in_shear():
    trial = tried(common(4000, "3/12", point_loads=[{"chord": "bottom", "at": 200, "snow": 3000}]))
    found = record(trial, "heel shear", "J1")
    assert (found.demand, found.capacity) == pytest.approx((4500, V_R / 1.1 * (6.35 + 200 / 4) / 89), rel=1e-3)
    assert not trial.lumber_passes


def test_only_a_gypsum_ceiling_is_taken_to_brace_the_bottom_chord():
    spacings = [
        designed(common(3000, **keys))["basis"]["bracing"]["bottom"]
        for keys in ({}, {"ceiling": "other"}, {"ceiling": "other", "bottom_bracing": "ceiling"})
    ]
    assert spacings == [None, 3048, None]
