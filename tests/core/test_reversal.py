"""Uplift, sideways and short loads in the member and plate checks, worked by hand."""

import math

import numpy as np
import pytest

from design.core.members.hangers import hanger_messages
from design.core.members.heel_shear import heel_shear
from design.core.members.side_loads import side_loads
from design.core.members.strength import restraint_spacing
from tests.core.loaded import BUILDING, floor
from tests.core.trials import P_r, clauses, members_of, of_member, record, records, tried
from tests.core.trusses import check, checks, common, designed, flat, lumber, mono

M_R = 0.9 * 11.8 * 1.15 * 1.1 * 38 * 89**2 / 6 * 1.7  # a 2x4 at short term


def blown(roof=0.0, left=0.0, right=0.0):
    """Loads with one wind case, of these net pressures."""
    pressures = {"left_wall": left, "left_roof": roof, "right_roof": roof, "right_wall": right}
    return {"code": "part4", "ground_snow": 1, "rain": 0.1, "building": BUILDING, "wind": {"pressures": [pressures]}}


def end_vertical(trial):
    return next(design for design in members_of(trial, "web") if design.moment)


def test_a_short_load_between_stations_bends_a_panel_by_its_whole_moment():
    def bent(**load):
        return max(each.moment for each in members_of(tried(common(4800, **load)), "bottom"))

    at = 2440
    patch = bent(line_loads=[{"chord": "bottom", "from": at - 5, "to": at + 5, "snow": 200}])
    # Spread over 10 mm, 3 kN gives P c / 8 less than at a point.
    point = bent(point_loads=[{"chord": "bottom", "at": at, "snow": 2000}])
    assert patch == pytest.approx(point - 3000 * 10 / 8, rel=2e-4)


def test_an_exposed_end_vertical_is_a_beam_column():
    trial = tried(mono(3000, "6/12", loads=blown(1.0, right=2.0)))
    post = end_vertical(trial)
    L, force = post.member.length, 2.0 * 0.61 * trial.truss.outline.heel_heights[1]
    assert post.moment == pytest.approx(1.4 * force * L / 8)
    assert of_member(post, "shear").demand == pytest.approx(1.4 * force / 2)
    assert of_member(post, "bending").capacity == pytest.approx(M_R)
    bow = of_member(post, "web deflection")
    assert (bow.demand, bow.capacity) == pytest.approx((0.75 * 5 * force * L**3 / (384 * 9500 * 2_232_402), L / 180))
    found = of_member(post, "compression and bending")
    P_f, P_E = found.values["P_f"], math.pi**2 * 6500 * 2_232_402 / max(L, post.member.piece.length) ** 2
    assert found.demand == pytest.approx((P_f / found.values["P_r"]) ** 2 + post.moment / M_R / (1 - P_f / P_E))
    assert not records(tried(mono(3000, "6/12", loads=blown(right=2.0) | {"exposed_ends": False})), "web deflection")


@pytest.mark.parametrize(("bracing", "braces"), [("lateral", 1), ("t_brace", 0)])
def test_a_tall_end_vertical_is_braced_like_any_web(bracing, braces):
    post = end_vertical(tried(mono(4000, "8/12", loads=blown(right=0.5), web_bracing=bracing)))
    assert (post.braces, post.t_brace) == (braces, not braces)
    assert all(each.passes for each in post.checks)
    if post.t_brace:
        listed = np.interp(post.member.piece.length, (2440, 2745), (10_410, 7860))
        assert of_member(post, "compression and bending").values["P_r"] == pytest.approx(listed)


def test_wind_on_an_end_vertical_reaches_its_plates():
    result = designed(mono(3000, "10/12", loads=blown(right=3.0), lumber=lumber(webs="2x6 SPF No.2")))
    post = next(each["pieces"][0] for each in result["members"] if each["role"] == "web" and each["moment"])
    shear = 1.4 * 3.0 * 0.61 * result["outline"]["top"][-1][1] / 2
    bites = checks(result, "tension across the grain", part=post)
    assert [each["demand"] for each in bites] == pytest.approx([(shear - 2500) / 41] * 2)
    assert all(each["demand"] > 0.5 * shear for each in checks(result, "grip", part=post))


def test_a_tie_that_uplift_presses_is_held_to_a_struts_slenderness_and_braced():
    calm, lifted = (tried(common(8000, "8/12", loads=blown(roof))) for roof in (-0.1, -3.0))
    tie, strut = (max(members_of(trial, "web"), key=lambda each: each.member.length) for trial in (calm, lifted))
    assert (of_member(tie, "slenderness in tension").capacity, tie.braces) == (80, 0)
    assert (of_member(strut, "slenderness in compression").capacity, strut.braces) == (50, 1)
    found, cut = of_member(strut, "compression"), strut.member.piece.length
    assert found.capacity == pytest.approx(P_r(38, cut / 2, max(cut, strut.member.length), K_H=1.1 * 1.15))
    assert strut.brace_force == pytest.approx(0.0125 * found.demand)


@pytest.mark.parametrize(
    ("roof", "keys", "spacing", "passes"),
    [(-0.1, {}, 3048, True), (-1.0, {}, 1830, True), (-1.0, {"bottom_bracing": 3048}, 3048, False)],
)
def test_an_unceiled_bottom_chord_is_braced_for_uplift(roof, keys, spacing, passes):
    trial = tried(common(4500, loads=blown(roof), ceiling="none", **keys))
    assert restraint_spacing(trial.truss, "bottom") == spacing
    slender = [each for design in members_of(trial, "bottom") for each in design.checks if "slender" in each.rule.name]
    assert all(each.passes for each in slender) == passes
    assert ("brace it laterally at 1830 mm" in " ".join(note.text for note in trial.notes)) == (spacing == 1830)


def test_a_deep_top_chord_that_uplift_bends_has_its_compressed_edge_free():
    trial = tried(common(7000, lumber=lumber("2x10 SPF No.2"), loads=blown(-6.0), webs="king_post"))
    panel = members_of(trial, "top")[0]
    found = of_member(panel, "bending")
    C_B = math.sqrt(1.92 * panel.member.length * 235) / 38
    assert found.values["K_L"] == pytest.approx(0.65 * 9500 / (C_B**2 * 11.8 * 1.15 * 1.1))
    assert (
        record(tried(common(7000, lumber=lumber("2x10 SPF No.2"), webs="king_post")), "bending", "T1").values["K_L"]
        == 1
    )


def test_a_hinge_in_a_panel_that_uplift_presses_is_not_checked():
    hinged = {"splices": {"bottom": [3500]}}
    assert not clauses(tried(common(loads=blown(-0.1), **hinged)))
    assert clauses(tried(common(loads=blown(-2.0), **hinged))) == ["6.5.3.1"]


def test_a_heel_is_sheared_by_uplift():
    trial = tried(common(5000, "2/12", lumber=lumber(bottom="2x10 SPF No.2"), heels="girder", loads=blown(-6.0)))
    found = heel_shear(trial.truss, trial.truss.frame.joints[0]).check
    dead = (0.3 + 0.35) * 0.61 * 5000  # as typed
    assert found.demand == pytest.approx((1.4 * 6.0 * 0.61 * 5000 - 0.9 * dead) / 2)


def test_a_top_chord_bearing_that_lifts_is_checked_in_shear_and_says_so():
    ends = [{"from": start, "width": 89, "chord": "top"} for start in (-99, 3010)]
    calm, lifted = (tried(flat(3000, 500, bearings=ends, overhang=99, loads=blown(roof))) for roof in (-0.1, -3.0))
    stubs = [[each for each in trial.members if each.member.tail] for trial in (calm, lifted)]
    assert stubs[0]
    assert not [each for design in stubs[0] for each in design.checks if each.rule.name == "shear"]
    # A flat roof's least dead load is 0.5 kPa, but only the 0.3 that was typed holds it down.
    lift = ((1.4 * 3.0 - 0.9 * 0.3) * 1510 - 0.9 * 0.35 * 1500) * 0.61
    assert of_member(stubs[1][0], "shear").demand == pytest.approx(lift, rel=1e-3)
    said = ["no values for uplift" in " ".join(note.text for note in trial.notes) for trial in (calm, lifted)]
    assert said == [False, True]


def test_a_peak_that_uplift_opens_grips_the_whole_force():
    result = designed(common(5000, webs="king_post", loads=blown(-4.0), lumber=lumber(*["2x6 SPF No.2"] * 2)))
    peak = next(joint for joint in result["joints"] if joint["kind"] == "pitch_break")
    found = check(result, "grip", subject=peak["id"], part="T1")
    factors = next(each["factors"] for each in result["combinations"] if each["id"] == found["combination"])
    element = next(each for each in result["model"]["elements"] if each["piece"] == "T1" and each["j"] == peak["id"])
    ends = [[case["forces"][element["id"]][key][1] for case in result["load_cases"]] for key in ("axial", "shear")]
    axial, shear = np.array(ends) @ [factors.get(case["id"], 0) for case in result["load_cases"]]
    assert axial > 0
    assert (found["demand"], found["values"]["K_D"]) == pytest.approx((math.hypot(axial, shear), 1.15))


def test_a_load_along_a_panel_is_not_averaged_away():
    push = [{"chord": "bottom", "at": 3500, "direction": "right", "earthquake": 20_000}]
    middle = members_of(tried(common(point_loads=push)), "bottom")[1]
    calm = members_of(tried(common()), "bottom")[1]
    # Beside the load, one side takes all 20 kN; dead load and a quarter of the snow pull a little against it.
    assert 20_000 - calm.tension < middle.compression < 20_000
    assert middle.tension > 20_000


def test_plies_are_nailed_for_the_worst_end_of_opposed_trapezoids():
    load = {"chord": "bottom", "dead": [0, 4], "uplift": [6, 0]}
    trial = tried(common(line_loads=[load], plies=2))
    assert max(each.w.max() for each in side_loads(trial.truss, "bottom")) == pytest.approx(1.4 * 6)
    said = " ".join(each.text for each in hanger_messages(trial.truss))
    # 8.4 N/mm on 610 mm, and (5124 - 2500) / 41.
    assert "factored uplift. Q1: 5.13 kN at 610 mm or closer, fastened at least 64 mm down." in said


def test_a_sideways_load_on_one_ply_is_nailed_through_and_named():
    trial = tried(floor(point_loads=[{"chord": "top", "at": 2000, "direction": "right", "wind": 3050}], plies=2))
    (load,) = side_loads(trial.truss, "top")
    assert load.w.max() == pytest.approx(1.4 * 3050 / 610)
    assert "sideways load for its factored force. P1: 4.27 kN." in hanger_messages(trial.truss)[0].text
