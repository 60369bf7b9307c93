import math

import pytest
import shapely
from shapely.affinity import scale

from design.core.as_built import Seat, StoredJoint
from design.core.joints.placements import Placements
from design.core.joints.records import plated
from design.core.joints.stored import joint_entry
from tests.core.plates import KINDS, checked, effective_wood, joints_of, plate_shape
from tests.core.trusses import by_id, common, real_fink, varied


def splice_of(result):
    return next(joint for joint in result["joints"] if joint["kind"] == "splice")


STORED = {**KINDS, "green": varied(0) | {"green_lumber": True}, "gross": varied(21) | {"plate_method": "gross"}}


@pytest.mark.parametrize("case", STORED)
def test_a_stored_result_gives_back_the_very_joint_that_was_designed(case):
    result = checked(STORED[case])
    for entry in result["joints"]:
        joint = StoredJoint(result, entry["id"])
        again = joint_entry(
            plated(
                joint.demands,
                Placements.single(*(entry["plate"][key] for key in ("centre", "angle", "width", "length"))),
                0,
            ),
            entry["at"],
        )
        assert again == entry


@pytest.mark.parametrize("name", ["J1", "J2", "J3", "J8"])
def test_as_built_areas_match_shapely_from_the_front(name):
    result = checked(real_fink())
    entry, built = by_id(result["joints"])[name], StoredJoint(result, name).as_built(Seat((9, -4), 7))
    shape = plate_shape(entry["plate"], 9, -4, 7)
    for piece, hold in built.holds.items():
        area = effective_wood(by_id(result["pieces"])[piece], entry["kind"] == "heel").intersection(shape).area
        assert (hold.area, hold.teeth) == (pytest.approx(area, abs=0.01), math.floor(area * 0.0124))


@pytest.mark.parametrize("name", ["J1", "J2", "J3", "J7", "J8"])
def test_from_the_back_left_and_right_swap_and_so_does_a_turn(name):
    result = checked(real_fink())
    plate = by_id(result["joints"])[name]["plate"]
    as_seen = plate | {
        "centre": [-plate["centre"][0], plate["centre"][1]],
        "angle": 90 if plate["angle"] == 90 else -plate["angle"],
    }
    built = StoredJoint(result, name).as_built(Seat((9, -4), 7, back=True))
    assert (
        scale(plate_shape(as_seen, 9, -4, 7), -1, 1, origin=(0, 0)).hausdorff_distance(shapely.Polygon(built.outline))
        < 1e-6
    )


def test_a_shifted_splice_plate_by_hand():
    result = checked(common())
    entry, tension = splice_of(result), by_id(result["members"])["J8-J6"]["tension"]
    plate = entry["plate"]
    up = 44.45 - plate["centre"][1] + 20
    built = StoredJoint(result, entry["id"]).as_built(Seat((15, up)))
    # The plate now runs from 26.35 up past the chord's edge at 88.9; teeth count to 82.5.
    area = (plate["length"] / 2 - 15 - 12.7) * (82.5 - 26.35)
    assert built.holds["B1"].area == pytest.approx(area)
    assert built.grip_jsi == pytest.approx(tension / (2 * 0.9 * 1.56 * area), rel=1e-3)
    assert built.metal_jsi == pytest.approx(tension / (2 * 0.6 * 219 * (88.9 - 26.35 + 13)), rel=1e-3)


def test_a_splices_tolerance_polygon_by_hand():
    result = checked(common())
    entry, tension = splice_of(result), by_id(result["members"])["J8-J6"]["tension"]
    joint = StoredJoint(result, entry["id"])
    depth = joint.as_built(Seat()).holds["B1"].area / (entry["plate"]["length"] / 2 - 12.7)
    teeth = math.ceil(tension / (2 * 0.9 * 1.56) * 0.0124)
    slack = entry["plate"]["length"] / 2 - 12.7 - teeth / 0.0124 / depth
    assert joint.tolerance_polygon()[0] == pytest.approx((slack - 0.25, 0), abs=0.26)


@pytest.mark.parametrize("back", [False, True])
@pytest.mark.parametrize("name", ["J1", "J3", "J8"])
def test_the_tolerance_polygon_is_where_every_piece_holds(name, back):
    joint = StoredJoint(checked(real_fink()), name)

    def holds(x, y, further):
        scale = 1 + further / math.hypot(x, y)
        built = joint.as_built(Seat((x * scale, y * scale), 2, back))
        required = {contact["piece"]: contact["teeth_required"] for contact in joint.entry["contacts"]}
        return built.metal_jsi <= 1 and all(
            hold.teeth >= max(hold.teeth_needed, required[piece]) and not hold.short_bites
            for piece, hold in built.holds.items()
        )

    polygon = joint.tolerance_polygon(2, back)
    assert len(polygon) == 48
    for x, y in polygon[::4]:
        assert holds(x, y, -0.02)
        assert not holds(x, y, 0.52) or math.hypot(x, y) > 79.9


def test_a_plate_turned_too_far_has_no_tolerance_polygon():
    result = checked(common())
    assert StoredJoint(result, splice_of(result)["id"]).tolerance_polygon(90) == ()


def test_a_new_plate_counts_the_old_holes_at_half():
    result = checked(common())
    old = splice_of(result)
    new = StoredJoint(result, old["id"]).replated([Seat(), Seat(back=True)])
    wood, shape = effective_wood(by_id(result["pieces"])["B1"], False), plate_shape(new["plate"])
    holed = wood.intersection(shape).intersection(plate_shape(old["plate"])).area
    assert shape.area > plate_shape(old["plate"]).area
    assert new["contacts"][0]["area"] == pytest.approx(wood.intersection(shape).area - holed / 2, abs=0.01)
    assert new["grip_jsi"] <= 0.9

    repaired = result | {"joints": [new if joint is old else joint for joint in result["joints"]]}
    hold = StoredJoint(repaired, old["id"]).as_built(Seat()).holds["B1"]
    assert (hold.teeth, hold.teeth_in_old_holes) == (new["contacts"][0]["teeth_provided"], math.ceil(holed * 0.0124))


def test_a_joint_that_no_new_plate_would_hold_gets_no_proposal():
    assert StoredJoint(checked(common(8000)), "J1").replated([Seat()]) is None


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_of_plate_holds_where_it_was_designed_and_not_a_foot_away(kind):
    result = checked(KINDS[kind])
    for entry in result["joints"]:
        joint = StoredJoint(result, entry["id"])
        built, lost = joint.as_built(Seat()), joint.as_built(Seat((0, 400)))
        assert built.grip_jsi <= entry["grip_jsi"] + 1e-9
        assert built.metal_jsi <= entry["metal_jsi"] + 1e-9
        assert not any(hold.short_bites for hold in built.holds.values())
        assert any(lost.holds[each["piece"]].teeth < each["teeth_required"] for each in entry["contacts"])


@pytest.mark.parametrize(("lift", "short"), [(6.4, False), (6.5, True)])
def test_a_flush_plate_may_lift_off_its_bearing_by_the_tolerance_and_no_more(lift, short):
    result = checked(KINDS["flush heel plate"])
    assert by_id(result["joints"])["J1"]["plate"]["angle"] == 0
    bites = StoredJoint(result, "J1").as_built(Seat((0, lift))).holds["B1"].short_bites
    assert [need.rule.clause for need, _ in bites] == ["7.5.9"] * short


def test_a_new_plate_over_a_bearing_is_flush_too():
    result = checked(KINDS["flush plate"])
    new = StoredJoint(result, result["bearings"][0]["joint"]).replated([Seat()])
    assert plate_shape(new["plate"]).bounds[:2] == pytest.approx((0, 0), abs=1e-6)


def test_a_shear_plate_that_has_slid_off_the_centre_line_holds_nothing():
    result = checked(KINDS["shear plate"])
    entry = joints_of(result, "shear")[0]
    plate = entry["plate"]
    down = plate["centre"][1] + 40 - 234.95 / 2
    built = StoredJoint(result, entry["id"]).as_built(Seat((-down, 0) if plate["angle"] else (0, -down)))
    assert (built.grip_jsi, built.metal_jsi) == (99, 99)
    assert built.holds["B1"].area > 5000
