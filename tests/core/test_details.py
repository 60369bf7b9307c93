"""Heel details, steps, rooms and the other special framing: where each piece is cut, and its analogue, by hand."""

import re

import pytest

from design.core import InputError
from design.core.as_built import Seat, StoredJoint
from design.core.report.geometry import geometry_of, model_of
from design.core.search import first_guess
from design.core.spec import parse_spec
from tests.core.peers import assert_pieces_fit
from tests.core.trusses import bearings, by_id, common, custom, designed, flat, lumber

DEEP = lumber("2x6 SPF No.2", "2x8 SPF No.2")


def framed(truss):
    analysed = first_guess(parse_spec(truss)).truss
    found = geometry_of(analysed) | model_of(analysed)
    assert_pieces_fit(found)
    return found


def corners(truss, piece):
    return sorted((round(x, 1) + 0, round(y, 1)) for x, y in by_id(truss["pieces"])[piece]["outline"])


def node(truss, name):
    return pytest.approx((by_id(truss["nodes"])[name]["x"], by_id(truss["nodes"])[name]["y"]), abs=0.02)


def elements(truss, piece):
    return [
        (each["i"], each["j"], each["pin_i"], each["pin_j"]) for each in truss["elements"] if each["piece"] == piece
    ]


def webs(*lines):
    return [{"top": top, "bottom": bottom} for top, bottom in lines]


# At 9/12 a 2x4 is 111.125 deep plumb. It touches the bottom chord up to a heel of 200.025, and leaves 130 at 330.025.
@pytest.mark.parametrize(
    ("heel", "detail"),
    [(100, "girder"), (111.2, "standard"), (200, "standard"), (200.1, "slider"), (330, "slider"), (330.1, "vertical")],
)
def test_the_heels_height_chooses_its_detail(heel, detail):
    truss = common(6000, "9/12", shape={"heel": heel}, webs="howe")
    assert framed(truss)["outline"]["ends"] == [detail, detail]


# At 4/12, S_1 = 247.65. A 2x4 slider adds 281.13 and a 2x8 582.33.
@pytest.mark.parametrize(
    ("cantilever", "detail", "depth"),
    [
        (94.9, "standard", None),  # B.2.2: 247.65 - (140 + 12.7)
        (95, "wedge", 89),
        (336.6, "wedge", 89),  # B.2.3: 247.65 + 89
        (336.7, "slider", 89),
        (376, "slider", 89),  # B.2.4: 247.65 + 281.13 - (140 + 12.7)
        (376.2, "slider", 140),
        (677.2, "slider", 184),
        (677.4, "standard", None),
    ],
)
def test_the_bearings_place_chooses_the_reinforcement(cantilever, detail, depth):
    truss = framed(common(9000, "4/12", bearings=bearings(cantilever, 8860)))
    assert truss["outline"]["ends"] == [detail, "standard"]
    assert [piece["d"] for piece in truss["pieces"] if piece["role"] == detail] == ([depth] if depth else [])
    assert (truss["supports"][0]["node"] == "J1") == (cantilever < 677.3)


@pytest.mark.parametrize(("cantilever", "detail"), [(18.7, "wedge"), (18.8, "slider")])
def test_a_wedge_is_used_only_while_it_covers_the_bearing(cantilever, detail):
    # At 12/12: 82.55 + 88.9 - (140 + 12.7), far short of B.2.3's 82.55 + 89.
    assert framed(common(9000, "12/12", bearings=bearings(cantilever, 8860)))["outline"]["ends"][0] == detail


def test_a_moment_splice_on_flat_gets_no_block():
    truss = common(webs=None, splices={"bottom": [{"at": 2500, "moment": True, "blocked": True}]})
    floor = {
        "shape": {"type": "floor", "span": 5000, "depth": 400},
        "webs": webs((0, 2000), (2500, 2000), (2500, 3000), (5000, 3000)),
    }
    assert {piece["role"] for piece in framed(truss | floor)["pieces"]} == {"top", "bottom", "web"}


def test_a_wedge_is_as_deep_as_the_bottom_chord_and_lengthens_the_heels_analogue():
    truss = framed(common(7000, "4/12", bearings=bearings(250, 6860)))
    assert sum(corners(truss, "WD1"), ()) == pytest.approx((247.65, 88.9, 514.35, 88.9, 514.35, 177.8), abs=0.06)
    assert node(truss, "J1b") == (0.75 * (247.65 + 266.7), 44.45)  # A.2.1(5)
    assert not elements(truss, "WD1")


def test_a_partial_slider_passes_half_its_panel_and_is_the_heels_fourth_member():
    truss = framed(
        common(6000, "9/12", shape={"heel": 220}, webs=webs((1600, 2000), (3000, 2000), (3000, 4000), (4400, 4000)))
    )
    # The chord's underside starts at 108.875; the slider's is 111.125 lower and so reaches 88.9 at x = 121.53.
    # The panel is 2000 along the slope; half of it and a depth is 1088.9, and the fourth point is 44.45 short of that.
    assert corners(truss, "SL1") == [(0, 88.9), (0, 108.9), (121.5, 88.9), (871.1, 762.2), (924.5, 691.1)]
    assert node(truss, "J1b") == (0.75 * 121.533, 44.45)
    assert node(truss, "J2") == (1044.45 * 0.8 - 44.45 * 0.6, 108.875 + 1044.45 * 0.6 + 44.45 * 0.8)
    assert elements(truss, "SL1") == [("J1b", "J2", True, True)]


@pytest.mark.parametrize(
    "bar", [{"plies": 2}, {"load_sharing": False}, {"point_loads": [{"chord": "bottom", "at": 3000, "dead": 500}]}]
)
def test_a_slider_runs_to_the_first_joint_where_the_modified_formula_is_barred(bar):
    truss = framed(common(6000, "9/12", shape={"heel": 220}, **bar))
    assert elements(truss, "SL1")[0][1] == elements(truss, "W1")[0][1] == "J2"


def test_a_full_length_slider_is_named_apart_from_its_chord():
    members = designed(common(6000, "9/12", shape={"heel": 220}, plies=2))["members"]
    assert [each["pieces"] for each in members if each["id"] in ("J1-J2", "J1b-J2")] == [["T1"], ["SL1"]]


@pytest.mark.parametrize(("keys", "warned"), [({}, True), ({"shape": {"heel": 181}}, False)])
def test_a_chosen_top_chord_that_lifts_the_roof_is_pointed_out(keys, warned):
    stock = {"lumber": [{"name": "2x6 SPF No.2", "lengths": [6096], "price": 2}]}
    result = designed(common(4000, "9/12", webs="king_post", lumber=None, catalogue=stock, **keys))
    # (139.7 - 88.9) / 0.8
    assert any(re.search("lifts the roof 6[34] mm", each["text"]) for each in result["messages"]) == warned


def test_an_overhang_keeps_its_slope_and_length_over_a_slider():
    assert node(framed(common(6000, "9/12", 400, shape={"heel": 250})), "OL") == (-400, 44.45 - 300)


def test_a_girder_heel_seats_the_top_chord_on_a_scarfed_bottom_chord():
    truss = framed(common(6000, "9/12", shape={"heel": 109.15}, lumber=DEEP))
    # The top edge reaches 184.15 at x = 100, and a 2x6 seat is 139.7 / 0.6 long.
    assert sum(corners(truss, "B1")[:3], ()) == pytest.approx((0, 0, 0, 109.15, 100, 184.15), abs=0.06)
    assert [x for x, _ in corners(truss, "T1")[:2]] == [100, 332.8]
    assert node(truss, "J1") == (0, 109.15 - 174.625 / 2)  # A.2.1(1): the lower centre line, at the bottom chord's end


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"shape": {"heel": 80}, "overhang": 300}, "shape.heel: the left heel must be at least 99.4 mm high"),
        ({"heels": "girder", "overhang": 300}, "heels: a girder heel cuts the top chord short"),
        ({"heels": [None, "vertical"]}, "heels: the right heel, 106 mm high, cannot be a vertical heel"),
        ({"heels": "wedge", "shape": {"heel": 500}}, "heels: the left heel, 500 mm high, cannot be a wedge heel"),
        ({"heels": "slipper"}, "heels: unknown value 'slipper'; did you mean 'slider'"),
        ({"bearings": [{"from": 0}, {"from": 6860, "chord": "top"}]}, r"bearings\[1\].from: a top chord bearing must"),
        ({"bearings": [{"from": -140}, {"from": 6860}]}, r"bearings\[0\].from: the bearing runs past the end"),
        ({"bearings": [{"from": 0, "block": 400}, {"from": 6860}]}, r"bearings\[0\].from: a bearing block needs"),
        ({"splices": {"bottom": [{"at": 2390, "moment": True}]}}, r"bottom\[0\]: a splice at a joint is pinned"),
    ],
)
def test_a_detail_that_cannot_be_built_is_refused(keys, cause):
    with pytest.raises(InputError, match=cause):
        framed(common(**keys))


def hung(overhang, **left):
    held = [{"from": -102, "width": 89, "chord": "top"} | left, {"from": 4860}]
    return framed(flat(5000, 1000, overhang=[overhang, 0], webs="howe", bearings=held))


def test_a_top_chord_bearing_is_at_its_inside_face_and_the_corner_at_the_verticals_outside_edge():
    truss = hung(150)
    assert truss["supports"][0] == {"node": "R1", "fix": "xy"}
    assert (node(truss, "R1"), node(truss, "J1")) == ((-13, 955.55), (0, 955.55))  # A.2.8.1


def test_a_bearing_block_has_three_points_and_two_pinned_fictitious_members():
    truss = hung(102, **{"from": -88.9, "width": 88.9, "block": 400})
    assert corners(truss, "BB1") == [(-88.9, 511.1), (-88.9, 911.1), (0, 511.1), (0, 911.1)]
    lower, upper = elements(truss, "W1")
    assert (node(truss, "R1"), node(truss, lower[1]), upper[1]) == ((-44.45, 511.1), (0, 511.1), "J1")  # A.2.8.2
    assert (lower[2:], upper[2:]) == ((True, False), (False, True))
    assert {("R1", lower[1], True, True), ("R1", "J1", True, True)} <= set(elements(truss, None))


def test_an_open_jacks_tails_are_held_at_the_outside_of_their_bearings():
    truss = framed(common(1800, "9/12", shape={"type": "jack", "open": True}, webs=None))
    assert [piece["id"] for piece in truss["pieces"]] == ["T1", "B1"]
    assert [each["node"] for each in truss["supports"]] == ["J1", "BR", "TR"]
    assert (node(truss, "BR"), node(truss, "TR")) == ((1800, 44.45), (1800, 6.35 + 111.125 / 2 + 1350))  # A.2.7


def test_an_open_end_with_a_chord_unheld_is_refused():
    with pytest.raises(InputError, match="bearings: the top chord needs a bearing at the open end"):
        framed(common(1800, shape={"type": "jack", "open": True}, webs=[], bearings=bearings(0, 1660)))


@pytest.mark.parametrize(("width", "held"), [(610, 1), (611, 2), (1694, 2), (1695, 3), (3456, 3)])
def test_a_continuous_bearing_holds_every_joint_over_it_and_the_chord_at_an_edge_far_from_one(width, held):
    posts = webs(*((x, x) for x in (1500, 3500, 5500)))
    truss = framed(common(webs=posts, bearings=[{"from": 0, "width": width}, {"from": 6860}]))
    assert (len(truss["supports"]) - 1, truss["bearings"][0]["continuous"]) == (held, width > 610)


def test_a_moment_splice_is_rigid_and_a_block_lies_along_the_inner_edge():
    truss = framed(common(splices={"bottom": [{"at": 3000, "moment": True}, {"at": 4000, "blocked": True}]}))
    assert [each[2:] for each in elements(truss, "B2")] == [(False, True)]
    assert corners(truss, "BL1") == [(3796.8, 88.9), (3796.8, 177.8), (4203.2, 88.9), (4203.2, 177.8)]


def test_where_no_pinned_splice_will_do_moment_splices_keep_610_from_the_scarf():
    truss = framed(common(7000, webs="king_post", stock_length=3000))
    ends = sorted(corners(truss, piece["id"])[0][0] for piece in truss["pieces"] if piece["role"] == "bottom")[1:]
    assert max(piece["length"] for piece in truss["pieces"]) <= 3000
    assert ends[0] >= 165.1 + 610
    assert ends == pytest.approx([7000 - x for x in ends[::-1]], abs=0.1)


def dropped(by):
    top = [[0, 700], [2000, 700], [2000, 700 - by], [6000, 700 - by]]
    return framed(custom(top, webs=webs((0, 900), (1850, 900), (1850, 3000), (4400, 3000), (4400, 6000))))


@pytest.mark.parametrize("by", [87, 88.9, 90.8])
def test_a_step_of_the_chords_depth_is_lapped_with_one_rigid_point_between_the_centre_lines(by):
    truss = dropped(by)
    assert corners(truss, "T1") == [(0, 611.1), (0, 700), (2000, 611.1), (2000, 700)]
    assert corners(truss, "T2") == [(1695.2, 522.2), (1695.2, 611.1), (6000, 522.2), (6000, 611.1)]
    assert node(truss, "J2") == (2000 - 152.4, 611.1)  # A.2.4
    assert (elements(truss, "T1")[-1][3], elements(truss, "T2")[0][2]) == (False, False)


@pytest.mark.parametrize("by", [86.8, 91, 149])
def test_a_step_that_neither_laps_nor_has_room_for_two_plates_is_refused(by):
    with pytest.raises(InputError, match=r"shape.top: the step at x = 2000 is .* the chord's own depth, 89 mm"):
        dropped(by)


def test_a_tray_ceilings_step_is_an_upright_mitred_piece_pinned_at_both_corners():
    top, bottom = [[0, 114], [4000, 2780], [8000, 114]], [[0, 0], [2500, 0], [2500, 400], [8000 - 3000, 400]]
    lines = webs((1400, 1400), (1400, 2490), (1400, 2510), (2500, 2500), (4000, 2500), (4000, 5000), (6500, 5000))
    truss = framed(custom(top, [*bottom, [8000, 0]], webs=lines))
    assert corners(truss, "B2") == [(2411.1, 88.9), (2411.1, 488.9), (2500, 0), (2500, 400)]
    ((low, high, *pins),) = elements(truss, "B2")
    assert (node(truss, low), node(truss, high), pins) == ((2455.55, 44.45), (2455.55, 444.45), [True, True])


def seated(seat, heel=130):
    top, rise = [[0, heel], [3000, heel + 2250], [6000, heel]], (3000 - seat) * 5 / 12
    return custom(top, [[0, 0], [seat, 0], [3000, rise], [6000 - seat, 0], [6000, 0]], webs="howe") | {
        "bearings": bearings(0, 5790, width=210)
    }


@pytest.mark.parametrize("seat", [60, 120])
def test_a_level_seat_is_cut_into_a_scissors_bottom_chord_and_its_plate_stays_above_it(seat):
    result = designed(seated(seat) | {"webs": None, "lumber": None})
    assert result["status"] == "pass"
    assert_pieces_fit(result)
    assert {(0, 0), (seat, 0)} <= set(corners(result, "B1"))
    assert (result["outline"]["heels"], result["bearings"][0]["y"] < 5) == ([130, 130], True)
    built = StoredJoint(result, "J1").as_built(Seat())
    assert min(y for _, y in built.outline) > -0.01
    assert built.holds["B1"].area == pytest.approx(result["joints"][0]["contacts"][-1]["area"])


@pytest.mark.parametrize(("seat", "pieces"), [(199, 2), (201, 4)])
def test_a_longer_level_run_is_a_piece_of_its_own(seat, pieces):
    assert sum(piece["role"] == "bottom" for piece in framed(seated(seat) | {"webs": None})["pieces"]) == pieces


@pytest.mark.parametrize(("start", "width"), [(0, 117.9), (2.1, 140), (300, 140)])
def test_a_seat_that_is_not_wholly_on_a_bearing_is_refused(start, width):
    with pytest.raises(InputError, match="bearings: a bearing must lie under the whole of the level seat from x = 0"):
        framed(seated(120) | {"bearings": [{"from": start, "width": width}, {"from": 5860}]})


def test_a_bearing_counts_only_for_the_width_of_its_seat():
    held = framed(seated(120) | {"bearings": [{"from": 0, "width": 118}, {"from": 5860}]})["bearings"]
    assert [(each["from"], each["width"]) for each in held] == [(0, 118), (5880, 120)]


def test_a_seat_may_not_cut_away_the_chords_end():
    # 200 x 5/12 leaves 12.98 of the chord's plumb 96.31.
    with pytest.raises(InputError, match=r"shape\.bottom: the level seat at the left end cuts away too much"):
        framed(seated(200))


def attic(**room):
    shape = {"type": "attic", "heel": 200, "room": {"width": 4000, "height": 2600} | room}
    return framed(common(9000, "12/12", shape=shape, webs=[], lumber=DEEP, stock_length=None))


def test_a_room_is_clear_between_its_walls_and_under_its_collar():
    truss = attic()
    # The top chord's underside is y = x + 2.43, and the ceiling 184.15 + 2600.
    assert [corners(truss, "W1")[0], corners(truss, "W1")[2], corners(truss, "W2")[0]] == [
        (2411.1, pytest.approx(184.15, abs=0.06)),
        (2500, pytest.approx(184.15, abs=0.06)),
        (6500, pytest.approx(184.15, abs=0.06)),
    ]
    assert [x for x, _ in corners(truss, "C1")] == [2781.7, 2870.6, 6129.4, 6218.3]
    assert [each[2:] for each in elements(truss, "C1")] == [(True, False), (False, True)]


def test_a_post_and_the_hanger_meet_the_collar_at_one_internal_joint():
    truss = attic(post=True)
    middle = elements(truss, "C1")[0][1]
    assert node(truss, middle) == (4500, 2784.15 + 44.45)  # A.2.6
    assert (elements(truss, "W3")[0][1], elements(truss, "W4")[0][0]) == (middle, middle)


def test_no_web_may_cross_a_chase():
    with pytest.raises(InputError, match=r"webs\[0\]: the web .* runs through the chase"):
        framed(common(webs=webs((1000, 2100))) | {"shape": {"type": "flat", "span": 4000, "depth": 500, "chase": {}}})


def test_a_structural_gables_studs_are_evenly_spaced_and_outside_the_model():
    truss = framed(common(9000, "8/12", shape={"type": "gable", "structural": True, "studs": 600}))
    studs = [piece["id"] for piece in truss["pieces"] if piece["role"] == "stud"]
    lines = {round(corners(truss, stud)[0][0] + 44.45) for stud in studs}
    assert {900, 1500, 2000, 3900} <= lines == {9000 - x for x in lines}  # 2100 is too near a joint
    assert not any(elements(truss, stud) for stud in studs)
