"""Whole designs, their plates checked again with Shapely from nothing but the result."""

import math
from itertools import combinations, product

import numpy as np
import pytest
import shapely
from shapely.affinity import scale

from tests.core.plates import (
    KINDS,
    checked,
    contacts,
    effective_wood,
    n_u,
    plate_shape,
    profile,
    trial_of,
    webs,
    zigzag,
)
from tests.core.trusses import (
    bearings,
    by_id,
    check,
    combined,
    common,
    custom,
    errors,
    flat,
    lumber,
    mono,
    real_fink,
    varied,
)

CASES = {
    **{f"seed {seed}": varied(seed) for seed in range(20)},
    **{f"gross {seed}": varied(seed) | {"plate_method": "gross"} for seed in range(20, 28)},
    **KINDS,
}


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_of_joint_is_plated(kind):
    trial = trial_of(KINDS[kind])
    assert trial.attempt.passes
    assert [check for check in trial.attempt.checks if not check.passes] == []


@pytest.mark.parametrize("case", CASES)
def test_areas_teeth_and_grip_in_every_position(case):
    result, gross = checked(CASES[case]), case.startswith("gross")
    pieces, K_D, outline = by_id(result["pieces"]), {c["id"]: c["KD"] for c in result["combinations"]}, profile(result)
    for joint in result["joints"]:
        plate, held, J_H = joint["plate"], [pieces[contact["piece"]] for contact in joint["contacts"]], 1.0
        narrow = result["outline"]["on_flat"] and joint["face"] == "edge"
        shift, turns, limit = (3.2, (), 0.95) if narrow else (6.4, (5, -5), 0.9)
        moves = [(*step, 0) for step in product((0, -shift, shift), repeat=2)] + [(0, 0, turn) for turn in turns]
        shapes = [plate_shape(plate, *move) for move in moves]
        free = [joint["face"] == "wide" or outline.contains(shape) for shape in shapes]
        wedged = held[1:2] and held[1]["role"] == "wedge"
        if joint["kind"] == "heel" or wedged:
            top, bottom = (math.atan2(*held[side]["grain"][::-1]) for side in (0, -1))
            J_H = min(0.85, max(0.65, 0.95 - 0.6 * math.tan(abs(top - bottom))))
        for piece, contact in zip(held, joint["contacts"], strict=True):
            whole = gross or joint["kind"] == "heel" or (joint["shared_with"] and piece["role"] == "web")
            wood = effective_wood(piece | {"outline": contact.get("outline", piece["outline"])}, whole)
            factor = 2 * 0.9 * J_H * K_D[contact["combination"]] * result["basis"]["factors"]["K_F"]
            needed = [
                math.hypot(*contact["force"])
                / (factor * (0.8 if gross else 1) * n_u(contact["force"], piece["grain"], plate["angle"] + turn))
                for *_, turn in moves
            ]
            jsi = [need / max(wood.intersection(shape).area, 1e-9) for need, shape in zip(needed, shapes, strict=True)]
            assert contact["area"] == pytest.approx(wood.intersection(shapes[0]).area, abs=0.1)
            assert contact["teeth_provided"] == pytest.approx(contact["area"] * 0.0124 - 0.5, abs=0.5001)
            assert contact["teeth_required"] >= needed[0] * 0.0124 - 1e-4
            assert contact["grip_jsi"] >= min(max(np.array(jsi)[free], default=0), 99) - 1e-4
            if all(free) and not (wedged or joint["moment"] or joint["shear_plate"]):
                assert contact["grip_jsi"] == pytest.approx(max(jsi), abs=1e-4)
            assert contact["grip_jsi"] <= limit or result["status"] == "fail"


@pytest.mark.parametrize("case", CASES)
def test_plates_hold_every_piece_and_stay_inside_the_truss_and_apart(case):
    result = checked(CASES[case])
    shapes, outline = [plate_shape(joint["plate"]) for joint in result["joints"]], profile(result)
    assert min(one.distance(other) for one, other in combinations(shapes, 2)) > 6.39
    held = {contact["piece"] for joint in result["joints"] for contact in joint["contacts"]}
    assert held == {piece["id"] for piece in result["pieces"]}
    for joint, shape in zip(result["joints"], shapes, strict=True):
        plate = joint["plate"]
        assert outline.contains(shape) or joint["face"] == "wide"
        assert [plate["width"], plate["length"]] in result["basis"]["plate"]["sizes"]
        assert np.divide(plate["offset"], 6.35) == pytest.approx(np.divide(plate["offset"], 6.35).round(), abs=1e-4)
        assert plate_shape(plate | {"centre": plate["datum"]}, *plate["offset"]).hausdorff_distance(shape) < 0.001
        for contact in joint["contacts"] if result["status"] == "pass" else ():
            wood = shapely.Polygon(by_id(result["pieces"])[contact["piece"]]["outline"])
            assert shapely.minimum_bounding_radius(wood.intersection(shape)) >= 19


def pull_on_joint(result, piece, joint, combination):
    """A web's force on its joint, as a vector."""
    member = next(member for member in result["members"] if member["pieces"] == [piece])
    nodes = by_id(result["model"]["nodes"])
    here, there = (np.array([nodes[n]["x"], nodes[n]["y"]]) for n in sorted(member["nodes"], key=lambda n: n != joint))
    axial = combined(result, combination, lambda case: case["forces"][member["elements"][0]]["axial"][0])
    return axial * (there - here) / member["length"]


def test_a_bottom_joint_grips_the_tie_whole_half_the_struts_push_and_the_chords_resultant():
    result = checked(real_fink())
    strut, tie = (pull_on_joint(result, web, "J8", "ULS2") for web in ("W1", "W2"))
    found = contacts(result, "J8")
    assert strut[1] < 0 < tie[1]
    assert found["W2"]["force"] == pytest.approx(tie)
    assert found["W1"]["force"] == pytest.approx(strut * (1, 0.5))
    assert found["B1"]["force"] == pytest.approx(-strut - tie)


def test_a_peak_grips_65_percent_of_the_thrust_and_all_of_the_shear():
    result = checked(common(5000, "9/12", webs="king_post"))
    element = by_id(result["members"])["J1-J2"]["elements"][0]
    axial, shear = (
        combined(result, "ULS2", lambda case, kind=kind: case["forces"][element][kind][1])
        for kind in ("axial", "shear")
    )
    nodes = by_id(result["model"]["nodes"])
    along = (
        np.array([nodes["J2"][axis] - nodes["J1t"][axis] for axis in "xy"])
        / by_id(result["members"])["J1-J2"]["length"]
    )
    assert contacts(result, "J2")["T1"]["force"] == pytest.approx(
        (-axial * along - shear * along[::-1] * (-1, 1)) * (0.65, 1)
    )


@pytest.mark.parametrize(("butt_cut", "factor"), [(6.35, 1), (66.675, 1.5)])
def test_a_heel_grips_the_full_chord_forces(butt_cut, factor):
    result = checked(common(4000, "4/12", shape={"butt_cut": butt_cut}))
    members, found = by_id(result["members"]), contacts(result, "J1")
    assert math.hypot(*found["B1"]["force"]) == pytest.approx(factor * members["J1-J7"]["tension"], rel=0.005)
    assert 1 < math.hypot(*found["T1"]["force"]) / (factor * members["J1-J2"]["compression"]) < 1.1


def test_a_tension_splice_by_hand():
    result = checked(common())
    (splice,) = (joint for joint in result["joints"] if joint["kind"] == "splice")
    plate, tension = splice["plate"], by_id(result["members"])["J8-J6"]["tension"]
    assert (plate["angle"], plate["width"], plate["centre"][1]) == (0, 76.2, pytest.approx(44.45, abs=6.36))
    assert check(result, "splice in tension")["ratio"] == pytest.approx(tension / (2 * 0.6 * 219 * 76.2))
    assert check(result, "splice plate width")["demand"] == pytest.approx(0.65 * 89)
    assert check(result, "net section", subject=splice["id"])["demand"] == pytest.approx(
        88.9 * tension / 27_622, rel=1e-4
    )
    assert splice["contacts"][0]["teeth_required"] == math.ceil(tension / (2 * 0.9 * 1.56) * 0.0124)


def test_a_splice_under_webs_counts_as_blocked():
    result = checked(common(webs="howe"))
    assert check(result, "splice in tension")["values"]["blocked"] is True
    assert check(checked(common()), "splice in tension")["values"]["blocked"] is False


def test_the_steel_under_a_king_post_by_hand():
    result = checked(common(5000, webs="king_post"))
    plate, found = by_id(result["joints"])["J4"]["plate"], check(result, "steel in tension", subject="J4")
    assert (plate["angle"], plate["width"]) == (90, 38.1)
    assert found["demand"] == pytest.approx(result["members"][-1]["tension"])
    # Turned 5 degrees: a longer line, at a lower strength, and the longer line wins.
    assert found["capacity"] == pytest.approx(2 * 0.6 * 219 * 38.1, rel=0.02)


def test_combined_shear_and_tension_follows_7_5_4():
    result = checked(real_fink())
    plate, found = (
        by_id(result["joints"])["J8"]["plate"],
        check(result, "steel in shear and tension", subject="J8", part="W2"),
    )
    assert found["values"]["position"].startswith("shifted") and plate["angle"] in (0, 90)
    along, across = (float(word) for word in found["values"]["position"].split()[1::2])
    shape, force = plate_shape(plate, along, across), pull_on_joint(result, "W2", "J8", "ULS2")
    theta, x, y = math.degrees(math.atan2(force[1], force[0])) / 90, 101.625 * 25.4, 88.9

    def covered(start, end):
        return shapely.LineString([start, end]).intersection(shape).length

    toe, top = 103.582 * 25.4, 7.413 * 25.4
    (V_1, T_1), (V_2, T_2) = ((83, 145), (97, 219))[:: 1 if plate["angle"] == 0 else -1]
    cuts = covered((x, y), (toe, y)) * (V_1 + theta * (T_1 - V_1)) + covered((x, y), (x, top)) * (
        T_2 + theta * (V_2 - T_2)
    )
    past_the_ends = covered((toe, y), (toe + 13 / 0.8944, y)) * V_1 + covered((x, top), (x, top + 13 / 0.4472)) * V_2
    assert found["capacity"] == pytest.approx(2 * 0.6 * (cuts + past_the_ends), rel=1e-3)


def test_a_hung_load_deepens_the_bite_on_the_chord():
    result = checked(common(4000, webs="king_post", point_loads=[{"chord": "bottom", "at": 2000, "snow": 2500}]))
    P, found = result["members"][-1]["tension"], check(result, "tension across the grain", subject="J4")
    assert 38 < found["demand"] == pytest.approx((P - 2500) / 41)
    assert found["capacity"] == pytest.approx(88.9 - plate_shape(by_id(result["joints"])["J4"]["plate"]).bounds[1])
    assert found["passes"]


def test_slip_is_checked_under_service_load():
    result = checked(common())
    (splice,) = (joint for joint in result["joints"] if joint["kind"] == "splice")
    found = check(result, "slip", subject=splice["id"])
    element = by_id(result["members"])["J8-J6"]["elements"][0]
    assert found["demand"] == pytest.approx(
        combined(result, "SLS2", lambda case: case["forces"][element]["axial"][0]), rel=1e-3
    )
    assert found["capacity"] == pytest.approx(2 * 2.05 * found["values"]["A"], rel=0.01)


def test_two_plies_halve_the_force_on_each_pair_of_plates():
    one, two = (contacts(checked(common(plies=plies)), "J1")["B1"]["force"][0] for plies in (1, 2))
    assert two == pytest.approx(one / 2, rel=1e-3)


def test_lumber_lighter_than_the_plates_were_tested_in_is_refused():
    result = checked(common(3000, lumber=lumber(webs="2x4 Northern No.2")))
    assert result["status"] == "fail"
    assert "less dense" in errors(result)[0]["text"]
    assert checked(common(3000, lumber=lumber(webs="2x4 Hem-Fir No.2")))["status"] == "pass"


def test_a_joint_that_no_plate_holds_keeps_its_nearest_miss():
    result = checked(common(10_000, webs="double_fink"))
    heel = by_id(result["joints"])["J1"]
    assert result["status"] == "fail"
    assert heel["grip_jsi"] > 0.9 or heel["metal_jsi"] > 1
    assert profile(result).contains(plate_shape(heel["plate"]))
    mirrored = scale(plate_shape(by_id(result["joints"])["J7"]["plate"]), -1, 1, origin=(5000, 0))
    assert mirrored.hausdorff_distance(plate_shape(heel["plate"])) < 0.001


def test_a_jacks_bottom_chord_grips_what_crosses_the_scarf_though_it_has_no_tension():
    truss = mono(1800, "12/12", overhang=600, webs=[], lumber=lumber("2x6 SPF No.2"), loads={"ground_snow": 3.5})
    found = contacts(checked(truss), "J1")
    along_scarf = abs(sum(found["T1"]["force"])) / 2**0.5
    assert along_scarf > 2000
    assert found["B1"]["teeth_required"] >= along_scarf / (2 * 0.9 * 1.56) * 0.0124


def test_a_load_hung_from_a_cantilevered_heel_pulls_across_the_bottom_chords_grain():
    load = {"chord": "bottom", "at": 0, "dead": 1000, "snow": 2500}
    result = checked(common(6000, webs="howe", bearings=bearings(1450, 5860), point_loads=[load]))
    assert check(result, "tension across the grain", subject="J1", part="B1")["values"]["P"] == pytest.approx(
        5000, rel=0.1
    )


def test_a_strut_offsets_only_half_its_push_against_a_ties_pull_across_the_grain():
    result = checked(real_fink())
    strut, tie = (pull_on_joint(result, web, "J8", "ULS2")[1] for web in ("W1", "W2"))
    assert check(result, "tension across the grain", subject="J8")["values"]["P"] == pytest.approx(tie + strut / 2)


def test_webs_that_nearly_touch_do_not_count_the_steel_between_them_twice():
    webs = [
        {"top": 900, "bottom": 1724},
        {"top": 2700, "bottom": 1876},
        {"top": 900, "bottom": 0},
        {"top": 2700, "bottom": 3600},
    ]
    trial = trial_of(flat(3600, 720, webs=webs))
    (joint,) = (
        each for each in trial.plating.joints if each.joint.kind == "web" and each.joint.station.role == "bottom"
    )
    lines = [shapely.LineString(face.line) for face in joint.shape.faces]
    assert len(joint.joint.webs) == 2
    assert sum(line.length for line in lines) == pytest.approx(
        shapely.union_all(lines, grid_size=1e-3).length, abs=0.01
    )


def test_a_pitch_break_is_covered_as_a_splice_is():
    top, bottom = [[0, 106], [3000, 1606], [6000, 106]], [[0, 0], [3000, 30], [6000, 0]]
    result = checked(custom(top, bottom, webs="howe", lumber=lumber(bottom="2x10 SPF No.2")))
    cut = shapely.LineString([(3000, 30), (3000, 265)])
    assert cut.intersection(plate_shape(by_id(result["joints"])["J7"]["plate"])).length >= 0.65 * 235


def test_steel_in_the_throat_beside_a_shallow_web_counts_for_no_more_than_its_seat():
    result = checked(KINDS["floor"])
    joint = by_id(result["joints"])["J2"]
    found = check(
        result, "steel in shear", subject="J2", part="+".join(each["piece"] for each in joint["contacts"][1:])
    )
    move = [float(word) for word in found["values"]["position"].split()[1::2] if word != "designed"]
    left, _, right, _ = plate_shape(joint["plate"], *move).bounds
    underside, counted = shapely.LineString([(0, 311.9), (4000, 311.9)]).buffer(1e-6), 0
    for contact, end in zip(joint["contacts"][1:], (left, right), strict=True):
        seat = (shapely.Polygon(by_id(result["pieces"])[contact["piece"]]["outline"]) & underside).length / 2
        counted += min(abs(end - joint["plate"]["datum"][0]), seat + min(seat, 89))
    assert found["values"]["ΣL"] == pytest.approx(counted, abs=0.01)


def test_a_steep_roof_on_a_short_end_vertical_gets_a_plumb_plate():
    lines = [*zigzag(0, 500, 1100, 2090, 3080, 3680, 4180), *webs((2090, 2090))]
    result = checked(common(4180, "12/12", shape={"heel": 440}, webs=lines, lumber=lumber(webs="2x3 SPF No.2")))
    assert by_id(result["joints"])["J1"]["kind"] == "corner"
    assert by_id(result["joints"])["J1"]["plate"]["angle"] in (0, 90)
    assert all(each["passes"] for each in result["checks"] if each["subject"] == "J1")
