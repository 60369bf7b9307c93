"""Whole designs, their plates checked again with Shapely from nothing but the result."""

import math
from itertools import combinations, product

import numpy as np
import pytest
import shapely
from shapely.affinity import translate

from design.core.catalogue import SAMPLE_PLATE
from design.core.joints.clipping import Placements
from design.core.search import best_trial
from design.core.spec import parse_spec
from tests.core.test_plate_formulas import rectangle
from tests.core.trusses import (
    bearings,
    by_id,
    check,
    combined,
    common,
    custom,
    designed,
    errors,
    flat,
    lumber,
    mono,
    real_fink,
    varied,
)


def plate_shape(plate, along=0.0, across=0.0, turn=0.0):
    cos, sin = math.cos(math.radians(plate["angle"])), math.sin(math.radians(plate["angle"]))
    x, y = plate["centre"][0] + along * cos - across * sin, plate["centre"][1] + along * sin + across * cos
    return rectangle(x, y, plate["angle"] + turn, plate["width"], plate["length"])


def effective_wood(piece, gross):
    wood, (x, y) = shapely.Polygon(piece["outline"]), piece["grain"]
    shifts = [(12.7 * x, 12.7 * y), (-12.7 * x, -12.7 * y), (-6.4 * y, 6.4 * x), (6.4 * y, -6.4 * x)]
    return wood if gross else shapely.intersection_all([wood, *(translate(wood, *shift) for shift in shifts)])


def n_u(force, grain, slots):
    direction = math.atan2(force[1], force[0])
    sin2 = math.sin(direction - math.atan2(grain[1], grain[0])) ** 2
    rho = math.degrees(math.asin(abs(math.sin(direction - math.radians(slots)))))
    along, across = (p * q / (p * sin2 + q * (1 - sin2)) for p, q in ((1.56, 1.00), (1.46, 1.22)))
    return along + (across - along) * rho / 90


def profile(result):
    within_span = shapely.Polygon([*result["outline"]["bottom"], *result["outline"]["top"][::-1]])
    return shapely.union_all([within_span, *(shapely.Polygon(p["outline"]) for p in result["pieces"])]).buffer(0.01)


@pytest.mark.parametrize("seed", range(30))
def test_areas_teeth_and_grip_in_every_position(seed):
    gross = seed >= 20
    result = designed(varied(seed) | ({"plate_method": "gross"} if gross else {}))
    pieces, K_D, outline = by_id(result["pieces"]), {c["id"]: c["KD"] for c in result["combinations"]}, profile(result)
    moves = [(*shift, 0) for shift in product((0, -6.4, 6.4), repeat=2)] + [(0, 0, 5), (0, 0, -5)]
    for joint in result["joints"]:
        plate, J_H = joint["plate"], 1.0
        if joint["kind"] == "heel":
            top, bottom = (math.atan2(*pieces[contact["piece"]]["grain"][::-1]) for contact in joint["contacts"])
            J_H = min(0.85, max(0.65, 0.95 - 0.6 * math.tan(abs(top - bottom))))
        for contact in joint["contacts"]:
            piece = pieces[contact["piece"]]
            wood = effective_wood(piece, gross or joint["kind"] == "heel")
            factor = (
                2 * 0.9 * J_H * K_D[contact["combination"]] * result["basis"]["factors"]["K_F"] * (0.8 if gross else 1)
            )
            needed = [
                math.hypot(*contact["force"]) / (factor * n_u(contact["force"], piece["grain"], plate["angle"] + turn))
                for *_, turn in moves
            ]
            shapes = [plate_shape(plate, *move) for move in moves]
            jsi = [need / max(wood.intersection(shape).area, 1e-9) for need, shape in zip(needed, shapes, strict=True)]
            free = [outline.contains(shape) for shape in shapes]
            assert contact["area"] == pytest.approx(wood.intersection(shapes[0]).area, abs=0.1)
            assert contact["teeth_provided"] == pytest.approx(contact["area"] * 0.0124 - 0.5, abs=0.5001)
            assert contact["teeth_required"] >= needed[0] * 0.0124 - 1e-4
            assert contact["grip_jsi"] >= max(np.array(jsi)[free], default=0) - 1e-4
            if all(free):
                assert contact["grip_jsi"] == pytest.approx(max(jsi), abs=1e-4)
            assert contact["grip_jsi"] <= 0.9 or result["status"] == "fail"


@pytest.mark.parametrize("seed", range(20))
def test_plates_hold_every_piece_and_stay_inside_the_truss_and_apart(seed):
    result = designed(varied(seed))
    shapes = [plate_shape(joint["plate"]) for joint in result["joints"]]
    assert all(profile(result).contains(shape) for shape in shapes)
    assert min(one.distance(other) for one, other in combinations(shapes, 2)) > 6.39
    held = [contact["piece"] for joint in result["joints"] for contact in joint["contacts"]]
    assert all(held.count(piece["id"]) >= 2 for piece in result["pieces"])
    for joint in result["joints"]:
        plate = joint["plate"]
        assert (plate["width"], plate["length"]) in SAMPLE_PLATE.sizes
        assert np.divide(plate["offset"], 6.35) == pytest.approx(np.divide(plate["offset"], 6.35).round(), abs=1e-4)
        assert (
            plate_shape(plate | {"centre": plate["datum"]}, *plate["offset"]).hausdorff_distance(plate_shape(plate))
            < 0.001
        )
        for contact in joint["contacts"] if result["status"] == "pass" else ():
            wood = shapely.Polygon(by_id(result["pieces"])[contact["piece"]]["outline"])
            assert shapely.minimum_bounding_radius(wood.intersection(plate_shape(plate))) >= 19


@pytest.mark.parametrize("truss", [real_fink(), mono(), varied(4), varied(5)], ids=["fink", "mono", "scissor", "flat"])
def test_no_smaller_plate_passes_anywhere(truss):
    """Against every size, angle and quarter-inch step within 250 mm of the datum, with nothing pruned."""
    trial = best_trial(parse_spec(truss))
    u, v = (each.ravel() * 6.35 for each in np.mgrid[-40:41, -40:41])
    for plated in trial.plating.joints[:5]:
        demands, shape = plated.demands, plated.shape
        area = plated.plate.width[0] * plated.plate.length[0]
        for size, angle in product((s for s in SAMPLE_PLATE.sizes if area / 2 < s[0] * s[1] < area - 1), shape.angles):
            cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
            x, y = shape.datum[0] + u * cos - v * sin, shape.datum[1] + u * sin + v * cos
            plates = Placements(x, y, *(np.full(len(u), each) for each in (angle, *size)))
            plates = plates[plates.clearances(shape.outline).min(axis=0) > -1e-4]
            plates = plates[demands.steel_ratio(plates) <= 1]
            plates = plates[demands.bite_ratio(plates) <= 1]
            assert not len(plates) or demands.misplaced_ratio(plates).min() > 1, (plated.joint.id, size)


def pull_on_joint(result, piece, joint, combination):
    """A web's force on its joint, as a vector."""
    member = next(member for member in result["members"] if member["pieces"] == [piece])
    nodes = by_id(result["model"]["nodes"])
    here, there = (np.array([nodes[n]["x"], nodes[n]["y"]]) for n in sorted(member["nodes"], key=lambda n: n != joint))
    axial = combined(result, combination, lambda case: case["forces"][member["elements"][0]]["axial"][0])
    return axial * (there - here) / member["length"]


def contacts(result, joint):
    return {contact["piece"]: contact for contact in by_id(result["joints"])[joint]["contacts"]}


def test_a_bottom_joint_grips_the_tie_whole_half_the_struts_push_and_the_chords_resultant():
    result = designed(real_fink())
    strut, tie = (pull_on_joint(result, web, "J8", "ULS2") for web in ("W1", "W2"))
    found = contacts(result, "J8")
    assert strut[1] < 0 < tie[1]
    assert found["W2"]["force"] == pytest.approx(tie)
    assert found["W1"]["force"] == pytest.approx(strut * (1, 0.5))
    assert found["B1"]["force"] == pytest.approx(-strut - tie)


def test_a_peak_grips_65_percent_of_the_thrust_and_all_of_the_shear():
    result = designed(common(5000, "9/12", webs="king_post"))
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
    result = designed(common(4000, "4/12", shape={"butt_cut": butt_cut}))
    members, found = by_id(result["members"]), contacts(result, "J1")
    assert math.hypot(*found["B1"]["force"]) == pytest.approx(factor * members["J1-J7"]["tension"], rel=0.005)
    assert 1 < math.hypot(*found["T1"]["force"]) / (factor * members["J1-J2"]["compression"]) < 1.1


def test_a_tension_splice_by_hand():
    result = designed(common())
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
    result = designed(common(webs="howe"))
    assert check(result, "splice in tension")["values"]["blocked"] is True
    assert check(designed(common()), "splice in tension")["values"]["blocked"] is False


def test_the_steel_under_a_king_post_by_hand():
    result = designed(common(5000, webs="king_post"))
    plate, found = by_id(result["joints"])["J4"]["plate"], check(result, "steel in tension", subject="J4")
    assert (plate["angle"], plate["width"]) == (90, 38.1)
    assert found["demand"] == pytest.approx(result["members"][-1]["tension"])
    # Turned 5 degrees: a longer line, at a lower strength, and the longer line wins.
    assert found["capacity"] == pytest.approx(2 * 0.6 * 219 * 38.1, rel=0.02)


def test_combined_shear_and_tension_follows_7_5_4():
    result = designed(real_fink())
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
    result = designed(common(4000, webs="king_post", point_loads=[{"chord": "bottom", "at": 2000, "snow": 2500}]))
    P, found = result["members"][-1]["tension"], check(result, "tension across the grain", subject="J4")
    assert 38 < found["demand"] == pytest.approx((P - 2500) / 41)
    assert found["capacity"] == pytest.approx(88.9 - plate_shape(by_id(result["joints"])["J4"]["plate"]).bounds[1])
    assert found["passes"]
    assert any(message["clause"] == "7.5.6" for message in result["messages"])


def test_slip_is_checked_under_service_load():
    result = designed(common())
    (splice,) = (joint for joint in result["joints"] if joint["kind"] == "splice")
    found = check(result, "slip", subject=splice["id"])
    element = by_id(result["members"])["J8-J6"]["elements"][0]
    assert found["demand"] == pytest.approx(
        combined(result, "SLS2", lambda case: case["forces"][element]["axial"][0]), rel=1e-3
    )
    assert found["capacity"] == pytest.approx(2 * 2.05 * found["values"]["A"], rel=0.01)


def test_two_plies_halve_the_force_on_each_pair_of_plates():
    one, two = (contacts(designed(common(plies=plies)), "J1")["B1"]["force"][0] for plies in (1, 2))
    assert two == pytest.approx(one / 2, rel=1e-3)


def test_lumber_lighter_than_the_plates_were_tested_in_is_refused():
    result = designed(common(3000, lumber=lumber(webs="2x4 Northern No.2")))
    assert result["status"] == "fail"
    assert "less dense" in errors(result)[0]["text"]
    assert designed(common(3000, lumber=lumber(webs="2x4 Hem-Fir No.2")))["status"] == "pass"


def test_a_joint_that_no_plate_holds_keeps_its_nearest_miss():
    result = designed(common(10_000, webs="double_fink"))
    heel = by_id(result["joints"])["J1"]
    assert result["status"] == "fail"
    assert heel["grip_jsi"] > 0.9 or heel["metal_jsi"] > 1
    assert profile(result).contains(plate_shape(heel["plate"]))
    assert any(error["text"].startswith("J1") for error in errors(result))


def test_a_jacks_bottom_chord_grips_what_crosses_the_scarf_though_it_has_no_tension():
    truss = mono(1800, "12/12", overhang=600, webs=[], lumber=lumber("2x6 SPF No.2"), loads={"ground_snow": 3.5})
    found = contacts(designed(truss), "J1")
    along_scarf = abs(sum(found["T1"]["force"])) / 2**0.5
    assert along_scarf > 2000
    assert found["B1"]["teeth_required"] >= along_scarf / (2 * 0.9 * 1.56) * 0.0124


def test_a_load_hung_from_a_cantilevered_heel_pulls_across_the_bottom_chords_grain():
    load = {"chord": "bottom", "at": 0, "dead": 1000, "snow": 2500}
    result = designed(common(6000, webs="howe", bearings=bearings(1450, 5860), point_loads=[load]))
    assert check(result, "tension across the grain", subject="J1", part="B1")["values"]["P"] == pytest.approx(
        5000, rel=0.1
    )


def test_a_strut_offsets_only_half_its_push_against_a_ties_pull_across_the_grain():
    result = designed(real_fink())
    strut, tie = (pull_on_joint(result, web, "J8", "ULS2")[1] for web in ("W1", "W2"))
    assert check(result, "tension across the grain", subject="J8")["values"]["P"] == pytest.approx(tie + strut / 2)


def test_webs_that_nearly_touch_do_not_count_the_steel_between_them_twice():
    webs = [
        {"top": 900, "bottom": 1724},
        {"top": 2700, "bottom": 1876},
        {"top": 900, "bottom": 0},
        {"top": 2700, "bottom": 3600},
    ]
    trial = best_trial(parse_spec(flat(3600, 720, webs=webs)))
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
    result = designed(custom(top, bottom, webs="howe", lumber=lumber(bottom="2x10 SPF No.2")))
    cut = shapely.LineString([(3000, 30), (3000, 265)])
    assert cut.intersection(plate_shape(by_id(result["joints"])["J7"]["plate"])).length >= 0.65 * 235
