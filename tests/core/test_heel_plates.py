"""The plates of Appendices B and F and at bearings, from the model's forces, statics and Shapely."""

import math
from itertools import product

import numpy as np
import pytest
import shapely

from tests.core.plates import KINDS, checked, contacts, effective_wood, joints_of, plate_shape
from tests.core.trusses import by_id, check, checks, combined

SHIFTS = list(product((0, -6.4, 6.4), repeat=2))


def pull(result, piece, node, combination):
    """The force of a piece's element on a node at its left end."""
    element = next(each for each in result["model"]["elements"] if each["piece"] == piece and each["i"] == node)
    nodes = by_id(result["model"]["nodes"])
    along = np.array([nodes[element["j"]][axis] - nodes[node][axis] for axis in "xy"])
    along /= np.hypot(*along)
    axial, shear = (
        combined(result, combination, lambda case, kind=kind: case["forces"][element["id"]][kind][0])
        for kind in ("axial", "shear")
    )
    return axial * along - shear * along[::-1] * (-1, 1)


def chord_force(result, combination):
    """Along the top chord at the left heel, from the balance of the reaction and the bottom chord."""
    reaction = combined(result, combination, lambda case: case["reactions"][0]["fy"])
    element = next(each["id"] for each in result["model"]["elements"] if (each["i"], each["j"]) == ("J1", "J1b"))
    on_heel = combined(result, combination, lambda case: sum(case["forces"][element]["shear"]))
    below = pull(result, "B1", "J1b", combination) + np.array([0, reaction - on_heel])
    return below @ by_id(result["pieces"])["T1"]["grain"]


def test_a_partial_slider_stands_for_the_top_chord_in_the_heel():
    result = checked(KINDS["partial slider"])
    found = contacts(result, "J1")
    assert math.hypot(*found["SL1"]["force"]) == pytest.approx(chord_force(result, "ULS2"), rel=0.02)
    assert check(result, "grip", subject="J1", part="SL1")["values"]["J_H"] == 0.65
    assert check(result, "minimum bite", subject="J1", part="T1")["capacity"] >= 38
    assert found["T1"]["teeth_provided"] > 0


def test_a_lone_tie_plate_passes_a_fifth_more_than_the_chord_force():
    result = checked(KINDS["partial slider"])
    tie, force = joints_of(result, "tie")[0], 1.2 * chord_force(result, "ULS2")
    assert [math.hypot(*contact["force"]) for contact in tie["contacts"]] == pytest.approx([force] * 2, rel=1e-3)
    pieces, plate = by_id(result["pieces"]), tie["plate"]
    face = shapely.Polygon(pieces["T1"]["outline"]).exterior & shapely.Polygon(pieces["SL1"]["outline"]).buffer(1e-6)
    across = abs(math.cos(math.radians(plate["angle"]) - math.atan(8 / 12))) < 0.5
    assert (
        2 * 0.6 * (97 if across else 83) * min((face & plate_shape(plate, *shift)).length for shift in SHIFTS) >= force
    )
    assert check(result, "steel in shear", subject=tie["id"])["demand"] == pytest.approx(force, rel=1e-3)
    assert plate_shape(plate).distance(shapely.Point(plate["datum"])) <= 50


def test_a_full_length_slider_is_held_for_its_analysed_force():
    result = checked(KINDS["full-length slider"])
    assert joints_of(result, "tie") == []
    for joint in ("J1", "J2"):
        contact = contacts(result, joint)["SL1"]
        force, grain = pull(result, "SL1", "J1b", contact["combination"]), by_id(result["pieces"])["SL1"]["grain"]
        assert abs(np.dot(contact["force"], grain)) == pytest.approx(abs(force @ grain))


def test_a_wedges_tie_plate_has_a_fifth_of_the_heel_plates_required_area_on_each_chord():
    result = checked(KINDS["wedge"])
    tie, heel = joints_of(result, "tie")[0], contacts(result, "J1")
    found = contacts(result, tie["id"])
    for chord in ("T1", "B1"):
        wood = effective_wood(by_id(result["pieces"])[chord], False)
        assert min((wood & plate_shape(tie["plate"], *shift)).area for shift in SHIFTS) * 0.0124 >= (
            0.2 * heel[chord]["teeth_required"]
        )
        assert found[chord]["force"] == pytest.approx(0.2 * np.array(heel[chord]["force"]))
    assert found["WD1"]["teeth_required"] == 4


def net_shear(result, projection, truss_point, depth, K_Zv):
    """F.3 and F.4(1), for S-P-F with no load sharing."""
    V_f = result["bearings"][0]["reaction"]
    V_rW = 0.9 * 1.5 * 2 / 3 * 38 * depth * K_Zv * by_id(result["combinations"])["ULS2"]["KD"]
    return 1.5 * (truss_point - projection) * (V_f - V_rW) / depth


def halves(result, joint, depth, gross):
    """The lesser area on a side of the bottom chord's centre line, in each shifted position."""
    wood, plate = effective_wood(by_id(result["pieces"])["B1"], gross), joint["plate"]
    sides = [wood & shapely.box(0, low, 5000, low + depth / 2) for low in (0, depth / 2)]
    return [min((side & plate_shape(plate, *shift)).area for side in sides) for shift in SHIFTS]


def test_a_girder_heels_own_shear_plate_by_hand():
    result = checked(KINDS["shear plate"])
    joint = by_id(result["joints"])["J1S"]
    # The top chord's centre line starts 100 - 44.45 / cos(14.04°) = 54.18 up, and climbs 1 in 4.
    projection, truss_point = 89 + 235 / 2, (234.95 / 2 - 54.18) * 4
    V_fNet = net_shear(result, projection, truss_point, 100 + projection / 4, 1.1)
    grip, steel = (check(result, f"shear plate {name}", subject="J1S") for name in ("grip", "steel"))
    assert [grip["demand"], steel["demand"]] == pytest.approx([V_fNet] * 2, rel=2e-3)
    centre_line = shapely.LineString([(projection, 234.95 / 2), (truss_point, 234.95 / 2)])
    assert plate_shape(joint["plate"]).buffer(0.05).contains(centre_line)
    n_u, v_p = (1.46, 97) if joint["plate"]["angle"] else (1.56, 83)
    assert V_fNet <= grip["capacity"] <= 0.9 * 2 * 0.9 * n_u * min(halves(result, joint, 234.95, False)[:1])
    assert steel["capacity"] == pytest.approx(2 * 0.6 * v_p * 76.2, rel=0.06)
    assert checks(result, "heel shear") == []


def test_a_heel_plate_in_the_shear_plates_way_does_its_work_as_well():
    result = checked(KINDS["shear in the heel plate"])
    heel = by_id(result["joints"])["J1"]
    assert heel["shear_plate"] and joints_of(result, "shear") == []
    projection, truss_point = 89 + 184 / 2, (184.15 / 2 - (106 - 184.15 / 2 * math.hypot(1, 0.25))) * 4
    V_fNet = net_shear(result, projection, truss_point, 106 + projection / 4, 1.2)
    assert check(result, "shear plate grip", subject="J1")["demand"] == pytest.approx(V_fNet, rel=2e-3)
    assert plate_shape(heel["plate"]).buffer(0.1).contains(shapely.Point(projection, 184.15 / 2))
    # The two stresses add: the teeth needed are the chord force's and both halves'.
    contact = contacts(result, "J1")["B1"]
    for_chord = math.hypot(*contact["force"]) / (2 * 0.9 * 1.56 * 0.8)
    assert contact["teeth_required"] >= 0.0124 * (for_chord + 2 * V_fNet / (2 * 0.9 * 1.56))
    assert contact["grip_jsi"] >= for_chord / contact["area"] + V_fNet / (
        2 * 0.9 * 1.56 * halves(result, heel, 184.15, True)[0]
    )


@pytest.mark.parametrize("kind", ["flush plate", "flush heel plate"])
def test_an_overloaded_bearing_gets_a_flush_plate_three_inches_wide_over_all_of_it(kind):
    result = checked(KINDS[kind])
    for bearing in result["bearings"]:
        plate = by_id(result["joints"])[bearing["joint"]]["plate"]
        left, low, right, _ = plate_shape(plate).bounds
        assert bearing["reinforcement"] == "flush_plate"
        assert low == pytest.approx(0, abs=1e-6) and plate["angle"] in (0, 90) and plate["width"] >= 76.2
        assert left <= bearing["from"] + 0.01 and right >= bearing["from"] + bearing["width"] - 0.01


def test_a_top_chord_bearings_plate_hands_the_reaction_to_the_webs_and_keeps_appendix_es_gaps():
    result = checked(KINDS["top bearing"])
    corner = by_id(result["joints"])["J1"]
    left, _, _, top = plate_shape(corner["plate"]).bounds
    assert top >= 900 - 51 and left <= 3.2
    nodes, found = by_id(result["model"]["nodes"]), check(result, "tension across the grain", subject="J1")
    hung = 0
    for web in (each for each in result["members"] if each["role"] == "web" and "J1" in each["nodes"]):
        one, other = (nodes[node]["y"] for node in web["nodes"])
        hung += web["tension"] * abs(one - other) / web["length"]
    assert found["values"]["P"] == pytest.approx(hung)


def test_a_bearing_block_is_bitten_by_three_fifths_of_its_width_and_tied_at_its_foot():
    result = checked(KINDS["bearing block"])
    block = shapely.Polygon(by_id(result["pieces"])["BB1"]["outline"])
    holding = [joint for joint in result["joints"] if "BB1" in contacts(result, joint["id"])]
    assert [joint["kind"] for joint in holding] == ["corner", "tie"]
    assert all((block & plate_shape(joint["plate"])).bounds[0] <= -0.6 * 88.9 for joint in holding)
    assert plate_shape(holding[1]["plate"]).bounds[1] - block.bounds[1] <= 150
    # The block stands half its width outside the vertical, and the foot's plate holds that lean.
    lean = result["bearings"][0]["reaction"] * 44.45 / (400 + 139.7 / 2)
    assert check(result, "steel in tension", subject=holding[1]["id"])["demand"] == pytest.approx(lean, rel=0.02)
