"""Which plate a joint gets, among its neighbours, and what is said when none will do."""

import json
import math
import random
from dataclasses import replace
from itertools import product
from pathlib import Path

import numpy as np
import pytest
import shapely

from design.core.as_built import Seat, StoredJoint
from design.core.joints.choice import Obstacle, cheapest_plate
from design.core.joints.placements import Notch, Placements
from design.core.joints.placing import Placing
from design.core.joints.plating import plate_truss
from design.core.joints.stored import basis_entries
from tests.core.plates import (
    KINDS,
    checked,
    contacts,
    joints_of,
    plate_shape,
    plates_with,
    rectangle,
    shaped,
    trial_of,
)
from tests.core.trusses import by_id, check, common, lumber, mono, real_fink, varied

EXHAUSTED = {
    "fink": real_fink(),
    "mono": mono(),
    "scissor": varied(4),
    **{kind: KINDS[kind] for kind in ("moment splice", "floor", "flush plate", "shear plate", "full-length slider")},
}


@pytest.mark.parametrize("name", EXHAUSTED)
def test_no_cheaper_plate_passes_anywhere(name):
    """Against the next cheaper sizes at every angle and quarter-inch step near the plate, with nothing pruned."""
    joints = trial_of(EXHAUSTED[name]).plating.joints
    for plated in {each.joint.kind: each for each in joints[::-1]}.values():
        demands, shape, series = plated.demands, plated.shape, plated.demands.series
        price = series.price(plated.plate.width[0], plated.plate.length[0])
        cheaper = [size for size in series.sizes if 0.6 * price < series.price(*size) < price]
        for size, angle in product(cheaper, shape.angles_in_turn[0]):
            cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
            dx, dy = plated.plate.x[0] - shape.datum[0], plated.plate.y[0] - shape.datum[1]
            middle = np.round(np.array([[dx * cos + dy * sin], [dy * cos - dx * sin]]) / 6.35)
            u, v = (np.mgrid[-24:25, -24:25].reshape(2, -1) + middle) * 6.35
            x, y = shape.datum[0] + u * cos - v * sin, shape.datum[1] + u * sin + v * cos
            plates = Placements.of(x, y, *(np.full(len(u), each) for each in (angle, *size)))
            plates = plates[plates.clearances(shape.outline).min(axis=0) > -1e-4]
            plates = plates[demands.strength_ratio(plates) <= 1]
            plates = plates[demands.bite_ratio(plates) <= 1]
            assert not len(plates) or demands.misplaced_ratio(plates).min() > 1, (plated.joint.id, size)


def test_the_price_decides_and_not_the_area():
    sizes = [{"size": size, "price": price} for size, price in (("1.5x4", 9), ("3x6", 1), ("6x8", 2))]
    truss = common(5000, catalogue=plates_with(sizes=sizes), plies=2)
    joints = checked(truss)["joints"]
    assert "1.5x4" not in {joint["plate"]["size"] for joint in joints}
    assert trial_of(truss).plating.cost == 2 * 2 * sum({"3x6": 1, "6x8": 2}[joint["plate"]["size"]] for joint in joints)


@pytest.mark.parametrize("kind", ["partial slider", "wedge", "floor", "studs", "attic", "step", "flush plate"])
def test_a_joint_that_borrows_its_twins_plate_would_have_chosen_one_of_the_same_price(kind):
    placing = plate_truss(trial_of(KINDS[kind]).truss, False).placing
    price = placing.setting.series.price
    borrowed = [duty for duty in placing.plates if duty not in placing._demands]
    assert len(borrowed) >= (len(placing.plates) - 3) // 2
    for duty in borrowed:
        own = Placing(placing.setting, [void.outline for void in placing.voids]).alone(duty)
        plate = placing.alone(duty)
        assert price(own.width[0], own.length[0]) == price(plate.width[0], plate.length[0])


def test_joints_that_only_look_alike_get_their_own_plates():
    result = checked(common(5000, point_loads=[{"chord": "bottom", "at": 1700, "snow": 2000}]))
    left, right = (joint["plate"] for joint in joints_of(result, "heel"))
    assert left["width"] * left["length"] > right["width"] * right["length"]


def test_an_even_peak_gets_a_level_plate():
    peaks = [joints_of(checked(truss), "pitch_break")[0] for truss in (varied(4), KINDS["attic"], KINDS["shear plate"])]
    assert {peak["plate"]["angle"] for peak in peaks} <= {0, 90}


@pytest.mark.parametrize(("kind", "key"), [("attic", "room"), ("floor", "chase")])
def test_no_plate_pokes_into_a_room_or_a_chase(kind, key):
    result = checked(KINDS[kind])
    given = result["outline"][key]
    left, right, top = (given["left"], given["right"], given["ceiling"]) if key == "room" else (*given, 350)
    wood = shapely.union_all([shapely.Polygon(piece["outline"]) for piece in result["pieces"]])
    void = shapely.box(left, 0, right, top) - wood
    assert max((plate_shape(joint["plate"]) & void).area for joint in result["joints"]) < 2


def test_a_plate_pokes_into_a_void_rather_than_fail():
    placing = trial_of(common()).plating.placing
    duty = next(iter(placing.plates))
    everywhere = ((-1e4, -1e4), (1e4, -1e4), (1e4, 1e4), (-1e4, 1e4))
    assert Placing(placing.setting, [everywhere]).alone(duty).outline(0) == placing.alone(duty).outline(0)


def short_king_post(pitch):
    return trial_of(
        common(1500, f"{pitch}/12", webs="king_post", point_loads=[{"chord": "bottom", "at": 750, "snow": 3000}])
    )


def test_an_earlier_plate_is_chosen_again_to_let_a_later_one_in():
    plating = short_king_post(2.9).attempt
    placing = plating.placing
    peak, foot = (next(each for each in placing.plates if each.joint.kind == kind) for kind in ("pitch_break", "web"))
    assert cheapest_plate(placing.demands(foot), [Obstacle(placing.alone(peak).outline(0))]) is None
    assert all(check.passes for joint in plating.joints for check in joint.checks)


def test_a_joint_crowded_by_a_neighbour_that_no_plate_holds_fails_and_does_not_crash():
    truss = trial_of(real_fink()).truss
    plating = plate_truss(truss, to_the_end=True)
    duty = next(iter(plating.placing.plates))
    hopeless = replace(duty, forces=replace(duty.forces, factor=100.0))
    placing = Placing(plating.placing.setting, [])
    placing.place_nearest_miss(hopeless)
    assert not placing.place(duty) and list(placing.plates) == [hopeless]


def test_two_joints_with_room_for_only_one_plate_are_crowded():
    trial = short_king_post(2.7)
    assert trial.attempt.cause == "crowded"
    assert not all(check.passes for check in trial.plating.checks)


@pytest.mark.parametrize("pitch", [2.5, 4, 5, 6, 14])
def test_the_shortest_closed_jack_is_plated_at_any_pitch(pitch):
    result = checked(shaped({"type": "jack", "span": 500, "pitch": f"{pitch}/12"}, webs=[]))
    assert all(c["passes"] for c in result["checks"] if c["subject"].startswith("J"))
    shared = [joint for joint in result["joints"] if joint["shared_with"]]
    assert len(shared) == (pitch < 6)
    for joint in shared:
        found = contacts(result, joint["id"])
        assert list(found) == ["T1", "W1", "B1"]
        assert joint["shared_with"] not in by_id(result["joints"])
        # The vertical is in compression, so each chord's teeth take half of its push.
        push = by_id(result["members"])[f"{joint['id']}-{joint['shared_with']}"]["compression"]
        assert math.hypot(*found["B1"]["force"]) == pytest.approx(push / 2)


def test_a_stud_gets_its_bite_and_the_cheapest_plate_and_moves_no_other():
    result = checked(KINDS["studs"])
    lone = [joint for joint in joints_of(result, "stud") if len(joint["contacts"]) == 2]
    assert {joint["plate"]["size"] for joint in lone} == {"1.5x3"}
    assert {c["name"] for c in result["checks"] if c["subject"] == lone[0]["id"]} == {
        "teeth",
        "minimum bite",
        "plate fit",
    }
    assert {contact["teeth_required"] for joint in lone for contact in joint["contacts"]} == {4}


def test_a_hanger_at_a_joint_sets_the_bite_even_where_the_webs_pull_less():
    load = {"chord": "bottom", "at": 3000, "dead": 1000, "snow": 2500}
    truss = common(6000, webs="howe", point_loads=[load], bearings=[{"from": x} for x in (0, 2930, 5860)])
    found = check(checked(truss), "tension across the grain", subject="J7")
    assert (found["values"]["P"], found["demand"]) == pytest.approx((5000, 2500 / 41))


def test_a_post_and_a_hanger_each_pull_on_their_own_edge_of_the_collar():
    result = checked(KINDS["attic with a post"])
    joint = next(joint for joint in result["joints"] if joint["chord"] == "collar")
    pulls = [each["tension"] for each in result["members"] if each["role"] == "web" and joint["id"] in each["nodes"]]
    assert len(pulls) == 2
    assert check(result, "tension across the grain", subject=joint["id"])["values"]["P"] == pytest.approx(max(pulls))


def test_lumber_on_flat_has_its_own_tolerances_and_flush_plates():
    result = checked(KINDS["floor"])
    assert result["basis"]["tolerances"] == {"shift": 3.2, "turn": 0, "jsi_limit": 0.95}
    for joint in result["joints"]:
        _, low, _, high = plate_shape(joint["plate"]).bounds
        assert (high - 350 if joint["chord"] == "top" else low) == pytest.approx(0, abs=0.11)


def test_a_long_span_keeps_a_fifth_of_its_grip_in_reserve():
    truss = trial_of(common()).truss
    plating = plate_truss(replace(truss, conditions=replace(truss.conditions, long_span=True)), True)
    assert basis_entries(plating)["tolerances"]["jsi_limit"] == 0.8
    assert (
        max(joint.grip_jsi for joint in plating.joints) <= 0.8 < max(j["grip_jsi"] for j in checked(common())["joints"])
    )


def test_teeth_take_the_values_of_their_species_group():
    groups = [{"species": species, "ultimate": [p] * 4, "slip": [3] * 4} for species, p in (("SPF", 1.5), ("DFL", 2.0))]
    fir = lumber(*["2x4 D.Fir-L No.2"] * 3)
    results = [checked(common(5000, catalogue=plates_with(groups=groups), lumber=each)) for each in (lumber(), fir)]
    assert [check(result, "grip")["values"]["n_u"] for result in results] == pytest.approx([1.5, 2.0])


def test_a_hopeless_joint_says_what_fell_short_whichever_is_tried_first():
    truss = trial_of(common(10_000, webs="double_fink")).truss
    shortfall = plate_truss(truss, False)
    assert (shortfall.joint.kind, shortfall.cause in ("steel", "grip")) == ("heel", True)
    assert 1 < shortfall.ratio < 1.5
    assert {piece.role for piece in shortfall.pieces} <= {"top", "bottom"}
    hinted = plate_truss(truss, False, first=(10_000, 0))
    assert hinted.joint.station.vertex == -1
    assert hinted.placing.work < plate_truss(trial_of(common()).truss, False).placing.work / 3


@pytest.mark.parametrize("seed", range(10))
def test_shapely_agrees_on_what_is_clear_of_a_notch(seed):
    pick = random.Random(seed)
    turns = sorted(pick.uniform(-1.2, 1.2) for _ in range(2))
    notch = Notch((0, 0), *((math.sin(turn), math.cos(turn)) for turn in turns[::-1]))
    (ax, ay), (bx, by) = notch.before, notch.after
    outside = shapely.Polygon(
        [(0, 0), (1e4 * by, -1e4 * bx), (1e4 * (ax + bx), 1e4 * (ay + by)), (-1e4 * ay, 1e4 * ax)]
    )
    rows = [(pick.uniform(-150, 150), pick.uniform(-200, 100), pick.uniform(-90, 90), 76, 200) for _ in range(80)]
    clear = Placements.of(*np.array(rows).T).clearances([notch])[0] > 0
    assert clear.tolist() == [not rectangle(*row).intersects(outside) for row in rows]
    assert 0 < clear.sum() < 80


def test_composite_lumber_is_plated_with_its_own_groups_values():
    result = checked(json.loads((Path(__file__).parents[2] / "examples/own-catalogue.json").read_text()))
    # The lesser of the sawn and the composite values, each cut for joining the two: 1.5 x 0.8 / 0.83.
    assert result["basis"]["plate"]["ultimate"][0] == pytest.approx(1.4458, abs=1e-4)
    for entry in result["joints"]:
        built = StoredJoint(result, entry["id"]).as_built(Seat())
        assert 0 < built.grip_jsi <= entry["grip_jsi"] <= 0.9
