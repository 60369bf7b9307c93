import json
import math

import pytest
import shapely
from shapely.affinity import scale

from design.core.as_built import Seat, StoredJoint
from design.core.joints.clipping import Placements
from design.core.joints.records import plated
from design.core.joints.stored import joint_entry
from tests.core.test_plates import effective_wood, plate_shape
from tests.core.trusses import by_id, common, designed, real_fink, varied


def splice_of(result):
    return next(joint for joint in result["joints"] if joint["kind"] == "splice")


@pytest.mark.parametrize("seed", range(10))
def test_a_stored_result_gives_back_the_very_joint_that_was_designed(seed):
    result = json.loads(json.dumps(designed(varied(seed) | {"green_lumber": seed % 2 == 0})))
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
    result = designed(real_fink())
    entry, built = by_id(result["joints"])[name], StoredJoint(result, name).as_built(Seat((9, -4), 7))
    shape = plate_shape(entry["plate"], 9, -4, 7)
    for piece, hold in built.holds.items():
        area = effective_wood(by_id(result["pieces"])[piece], entry["kind"] == "heel").intersection(shape).area
        assert (hold.area, hold.teeth) == (pytest.approx(area, abs=0.01), math.floor(area * 0.0124))


@pytest.mark.parametrize("name", ["J1", "J2", "J3", "J7", "J8"])
def test_from_the_back_left_and_right_swap_and_so_does_a_turn(name):
    result = designed(real_fink())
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
    result = designed(common())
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
    result = designed(common())
    entry, tension = splice_of(result), by_id(result["members"])["J8-J6"]["tension"]
    joint = StoredJoint(result, entry["id"])
    depth = joint.as_built(Seat()).holds["B1"].area / (entry["plate"]["length"] / 2 - 12.7)
    teeth = math.ceil(tension / (2 * 0.9 * 1.56) * 0.0124)
    slack = entry["plate"]["length"] / 2 - 12.7 - teeth / 0.0124 / depth
    assert joint.tolerance_polygon()[0] == pytest.approx((slack - 0.25, 0), abs=0.26)


@pytest.mark.parametrize("back", [False, True])
@pytest.mark.parametrize("name", ["J1", "J3", "J8"])
def test_the_tolerance_polygon_is_where_every_piece_holds(name, back):
    joint = StoredJoint(designed(real_fink()), name)

    def holds(x, y, further):
        scale = 1 + further / math.hypot(x, y)
        built = joint.as_built(Seat((x * scale, y * scale), 2, back))
        pieces = built.holds.values()
        return built.metal_jsi <= 1 and all(each.teeth >= each.teeth_needed and not each.short_bites for each in pieces)

    polygon = joint.tolerance_polygon(2, back)
    assert len(polygon) == 48
    for x, y in polygon[::4]:
        assert holds(x, y, -0.02)
        assert not holds(x, y, 0.52) or math.hypot(x, y) > 79.9


def test_a_plate_turned_too_far_has_no_tolerance_polygon():
    result = designed(common())
    assert StoredJoint(result, splice_of(result)["id"]).tolerance_polygon(90) == ()


def test_a_new_plate_counts_the_old_holes_at_half():
    result = designed(common())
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
    assert StoredJoint(designed(common(8000)), "J1").replated([Seat()]) is None
