"""Moment splices, blocks and laps in whole designs, worked again from the model's forces."""

import math
from copy import copy
from dataclasses import replace
from itertools import product

import pytest
import shapely

from design.core.joints.duties import duties_of
from tests.core.plates import KINDS, attic, checked, contacts, effective_wood, floor, joints_of, plate_shape, trial_of
from tests.core.trusses import by_id, check, checks, combined

MOVES = [(*shift, 0) for shift in product((0, -6.4, 6.4), repeat=2)] + [(0, 0, 5), (0, 0, -5)]


def rigid(result):
    return next(joint for joint in result["joints"] if joint["moment"])


def forces(result, joint, combination):
    """Tension, shear and sagging moment just left of the joint."""
    elements = (each for each in result["model"]["elements"] if each["j"] == joint["id"] and not each["pin_j"])
    element = next(elements)["id"]
    return [
        combined(result, combination, lambda case, kind=kind: case["forces"][element][kind][1])
        for kind in ("axial", "shear", "moment")
    ]


def M_rT(t_p, w, z, T_f, F_c):
    """7.5.8.4.1.1 for a 38x89, as the couple of its four forces about the middle of the chord."""
    r, wood = 255 / 360, 38 * 1.4 * F_c
    y = (t_p * (r * (1.8 * z + w) + w + z) - 1.67 * T_f) / (wood + t_p * (1.8 * r + 1))
    L = w + z - y
    parts = [(2 * t_p * r * L, y + L / 2), (t_p * (1 - r) * L, y + 2 * L / 3)]
    parts += [(-0.8 * t_p * r * (y - z), (y + z) / 2), (-y * wood, y / 2)]
    return 0.48 * sum(force * (at - 44.5) for force, at in parts)


@pytest.mark.parametrize("kind", ["moment splice", "blocked moment splice"])
def test_the_steel_of_a_moment_splice_in_every_position(kind):
    result = checked(KINDS[kind])
    joint = rigid(result)
    (found,) = (c for c in result["checks"] if c["clause"].startswith("7.5.8.4.1"))
    T_f, _, M = forces(result, joint, found["combination"])
    K_D, plate = by_id(result["combinations"])[found["combination"]]["KD"], joint["plate"]
    gx, gy = by_id(result["pieces"])[joint["contacts"][0]["piece"]]["grain"]
    inward = -1 if joint["chord"] == "top" else 1
    x, y = plate["datum"]

    def from_outer_edge(distance):
        return x - gy * inward * (distance - 88.9), y + gx * inward * (distance - 88.9)

    member = next(each for each in result["members"] if len(each["pieces"]) == 2 and each["role"] == joint["chord"])
    nodes = by_id(result["model"]["nodes"])
    X = 2 * min(math.dist(joint["at"], (nodes[end]["x"], nodes[end]["y"])) for end in member["nodes"])
    P_E = math.pi**2 * 6500 * 38 * 89**3 / 12 / (0.8 * member["length"]) ** 2
    C_m, F_c = 1 - X / member["length"] * max(-T_f, 0) / P_E, found["values"]["F_c"]
    assert 1 < F_c / (11.5 * 1.1 * K_D) < 1.3
    cut, ratios = shapely.LineString([from_outer_edge(0), from_outer_edge(177.8)]), {}
    for move in MOVES:
        ends = sorted(cut.project(shapely.Point(end)) for end in (cut & plate_shape(plate, *move)).coords)
        past = max(ends[1] - 88.9, 0)
        w = ends[1] - past - ends[0] + min(past, 13)
        if joint["blocked"]:
            w = max(w, (ends[1] - ends[0]) * 0.97 * math.exp(-0.001 * (3.937 - 0.00186) * past))
        z = ends[0] if M * inward < 0 else 88.9 - ends[0] - w
        rho = math.degrees(math.asin(abs(math.sin(math.radians(plate["angle"] + move[2]) - math.atan2(gy, gx)))))
        t_p = 219 - 74 * rho / 90
        X_r = 1.2 * t_p * w if T_f > 0 else 0.8 * 11.5 * 1.1 * K_D * 38 * 89 * 1.3
        direct = abs(M) / (C_m * max(M_rT(t_p, w, z, T_f, F_c), 1e-9))
        ratios[move] = min(direct, abs(M) / (C_m * M_rT(t_p, w, z, 0, F_c)) + abs(T_f) / X_r)
    outline = shapely.Polygon([*result["outline"]["bottom"], *result["outline"]["top"][::-1]]).buffer(0.01)
    free = [ratio for move, ratio in ratios.items() if outline.contains(plate_shape(plate, *move))]
    assert max(free) - 1e-3 <= found["ratio"] <= min(max(ratios.values()) + 1e-3, 1)
    assert (T_f < 0) == (kind == "moment splice")


@pytest.mark.parametrize("kind", ["moment splice", "blocked moment splice", "lap"])
def test_teeth_hold_the_moment_as_well_as_the_whole_axial_force_and_shear(kind):
    result = checked(KINDS[kind])
    joint = rigid(result)
    piece = by_id(result["pieces"])[joint["contacts"][0]["piece"]]
    found = check(result, "grip under moment", subject=joint["id"], part=piece["id"])
    T_f, V, M = forces(result, joint, found["combination"])
    values, position = found["values"], found["values"]["position"].replace("°", "").split()
    move = (float(position[1]), float(position[3]), 0) if position[0] == "shifted" else (0, 0, float(position[1]))
    held = effective_wood(piece, False) & plate_shape(joint["plate"], *move)
    if values["A"] == pytest.approx(held.area) and not move[2]:
        assert values["D"] == pytest.approx(2 * shapely.minimum_bounding_radius(held), rel=1e-3)
    assert values["A"] >= held.area - 0.01
    # A lap's node is on the lapped faces, so the chord's force acts half a depth from its teeth.
    M_f = abs(M) + (abs(T_f) * 89 / 2 if kind == "lap" else 0)
    assert values["N_fM"] == pytest.approx(4 * M_f / (values["A"] * values["D"]), rel=5e-3 if kind == "lap" else 1e-6)
    assert values["N_fP"] == pytest.approx(math.hypot(T_f, V) / values["A"])
    both, alone = (values["N_fM"] + values["N_fP"]) / values["N_rP"], values["N_fM"] / values["N_rMIN"]
    assert found["ratio"] == pytest.approx(max(both, alone) / 0.9)
    contact = contacts(result, joint["id"])[piece["id"]]
    assert contact["grip_jsi"] >= 0.9 * found["ratio"] - 1e-9
    assert contact["teeth_required"] > 0.0124 * math.hypot(T_f, V) / values["N_rP"] + 1


def test_a_moment_splice_in_an_attic_frame_is_magnified_over_its_panels_whole_length():
    result = checked(attic() | {"splices": {"top": [{"at": 1200, "moment": True}]}})
    joint, nodes = rigid(result), by_id(result["model"]["nodes"])
    (found,) = (c for c in result["checks"] if c["subject"] == joint["id"] and c["clause"].startswith("7.5.8.4.1"))
    panel = next(each for each in result["members"] if len(each["pieces"]) == 2 and each["role"] == "top")
    X = 2 * min(math.dist(joint["at"], (nodes[end]["x"], nodes[end]["y"])) for end in panel["nodes"])
    P_f, P_E = -found["values"]["T_f"], math.pi**2 * 7500 * 38 * 184**3 / 12 / panel["length"] ** 2
    assert P_f > 5000
    assert found["values"]["C_m"] == pytest.approx(1 - X / panel["length"] * P_f / P_E)


def test_a_pinned_splice_has_no_moment_checks():
    assert [c for c in checked(KINDS["blocked splice"])["checks"] if c["clause"].startswith("7.5.8.4")] == []


def test_a_block_lets_the_plate_count_past_the_chord():
    result = checked(KINDS["blocked splice"])
    (joint,) = joints_of(result, "splice")
    _, low, _, high = plate_shape(joint["plate"]).bounds
    found = check(result, "splice in tension")
    # Shifted towards the block, the plate has least on the chord.
    X = high + 6.4 - 88.9
    assert joint["blocked"] and X >= 38
    assert found["values"]["w_br"] == pytest.approx((high - low) * 0.97 * math.exp(-0.003935 * X), rel=1e-3)


def test_a_moment_splice_on_flat_is_plated_on_its_wide_faces():
    result = checked(KINDS["floor splice"])
    joint = rigid(result)
    found, plate = check(result, "splice moment"), joint["plate"]
    T_f, _, M = forces(result, joint, found["combination"])
    assert (joint["face"], found["clause"], plate["angle"]) == ("wide", "7.5.8.4.1.3", 0)
    assert shapely.Polygon(joint["contacts"][0]["outline"]).bounds[1::2] == pytest.approx(
        (19.05 - 44.45, 19.05 + 44.45)
    )
    # Shifted 6.4 both ways on a face whose teeth count over 76.1 mm.
    area = (plate["length"] / 2 - 12.7 - 6.4) * min(plate["width"], (plate["width"] + 76.1) / 2 - 6.4)
    K_D = by_id(result["combinations"])[found["combination"]]["KD"]
    spare = min(0.9 * 2 * 0.9 * 1.56 * K_D * area, 2 * 0.6 * 219 * plate["width"]) - T_f
    assert found["demand"] == pytest.approx(abs(M))
    assert found["capacity"] == pytest.approx(spare * (38 - spare / (4 * 89 * found["values"]["F_c"])) / 2, rel=1e-3)


def test_a_block_takes_no_force_from_either_chord_of_a_splice_on_the_wide_face():
    truss = trial_of(floor(splices={"top": [{"at": 1300, "moment": True}]})).truss
    plain = next(joint for joint in truss.frame.joints if joint.station.moment)
    block = replace(plain.chords[0], id="BL1", role="block")
    joints = tuple(replace(joint, webs=(block,)) if joint is plain else joint for joint in truss.frame.joints)
    blocked = copy(truss)
    vars(blocked)["frame"] = replace(truss.frame, joints=joints)
    duty = next(duty for duty in duties_of(blocked) if duty.moment)
    left, right = duty.forces.own
    assert duty.joint.pieces == plain.chords
    assert left[:, 0].max() > 500 and right == pytest.approx(-left, abs=1e-6)


def test_a_laps_plate_crosses_both_chords_and_its_steel_takes_the_moment_too():
    result = checked(KINDS["lap"])
    joint = rigid(result)
    face = shapely.LineString([(1500 - 304.8, 611.1), (1500, 611.1)])
    assert (face & plate_shape(joint["plate"])).length >= 203
    found = max(
        (c for c in checks(result, "steel in shear and tension") if (c["subject"], c["part"]) == (joint["id"], "T1")),
        key=lambda c: c["ratio"],
    )
    T_f, _, M = forces(result, joint, found["combination"])
    assert found["demand"] == pytest.approx(math.hypot(T_f, 6 * M / (203 - 12.8)), rel=0.02)
