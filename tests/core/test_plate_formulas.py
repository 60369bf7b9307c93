"""Expected values were worked from the clauses by hand, with the sample-20 listing."""

import math
import random

import numpy as np
import pytest
import shapely

from design.core.catalogue import SAMPLE_PLATE
from design.core.geometry import HalfPlane
from design.core.joints.clipping import Areas, Extents, Lines, Region
from design.core.joints.forces import after_bearing
from design.core.joints.grip import AllPulls, Grip, Pulls
from design.core.joints.misplacement import misplaced
from design.core.joints.placements import Placements
from design.core.joints.shape import net_area
from design.core.lumber import parse_lumber
from design.core.standards.tpic2019 import joints as tpic
from design.core.standards.tpic2019.members import Conditions
from tests.core.plates import rectangle

ONE = np.ones(1)
DRY = tpic.N_r_factor(tpic.factors(Conditions()), ONE, 1.0)


def test_teeth_at_an_angle_to_both_grain_and_slots():
    n_u = tpic.lateral(SAMPLE_PLATE.ultimate, np.full(3, 30), np.array([0, 90, 45]))
    assert [*n_u, n_u[2] * DRY[0]] == pytest.approx([1.3684, 1.3916, 1.3800, 1.2420], abs=6e-5)


def test_ten_kilonewtons_along_grain_and_slots():
    pulls = Pulls(("ULS",), np.array([[10_000.0, 0]]), ONE * 0, ONE * 0, SAMPLE_PLATE.ultimate, DRY)
    joint = AllPulls([Grip(pulls, pulls, 1, 0.9)])
    with_reserve, area = joint.least_areas(ONE * 0)[0], joint.areas(ONE * 0)[0, 0]
    assert area[0] == pytest.approx(3561, abs=0.5)
    assert math.ceil(area[0] * SAMPLE_PLATE.teeth_per_mm2) == 45
    # G.4.1.4.3's example: 4.0 kN needs teeth that resist 4.45 kN.
    assert 4.0 * with_reserve[0] / area[0] == pytest.approx(4.45, abs=0.006)


@pytest.mark.parametrize(
    ("rise", "J_H"), [(1, 0.85), (2, 0.85), (3, 0.80), (4, 0.75), (5.5, 0.675), (6, 0.65), (12, 0.65)]
)
def test_the_heel_factor(rise, J_H):
    assert tpic.J_H(math.degrees(math.atan(rise / 12))) == pytest.approx(J_H)


@pytest.mark.parametrize(("butt_cut", "factor"), [(6, 1), (44.5, 1), (66.75, 1.5), (89, 2)])
def test_a_high_heel_cut_multiplies_the_forces(butt_cut, factor):
    assert tpic.heel_cut_factor(butt_cut, 89) == factor


def test_splice_width():
    assert tpic.blocked_K(ONE * 38, 89)[0] == pytest.approx(0.8353, abs=1e-4)
    assert tpic.w_br(ONE * 89, ONE * 38, 89, blocked=True)[0] == pytest.approx(106.1, abs=0.05)
    assert tpic.w_br(ONE * 89, np.array([12, 13, 38]), 89, blocked=False).tolist() == [101, 102, 102]
    assert tpic.w_br(ONE * 89, ONE * 120, 89, blocked=True) == tpic.w_br(ONE * 89, ONE * 89, 89, blocked=True)


def test_steel_interpolates_and_takes_the_lower_shear():
    assert tpic.T_r(SAMPLE_PLATE, np.array([0, 45, 90]), 1) / 0.6 == pytest.approx([219, 182, 145])
    assert tpic.T_r(SAMPLE_PLATE, np.array([0]), 0.75) == pytest.approx([0.6 * 219 * 0.75])
    assert tpic.V_r(SAMPLE_PLATE, np.array([0, 15, 30, 60, 90]), 0.75) / 0.45 == pytest.approx([83, 74, 65, 53, 97])


@pytest.mark.parametrize(
    ("wet", "green", "K_SF"), [(False, False, 1), (True, False, 0.67), (False, True, 0.8), (True, True, 0.67)]
)
def test_the_service_factor(wet, green, K_SF):
    assert tpic.N_r_factor(tpic.factors(Conditions(K_T=0.9, K_F=0.75, wet=wet, green=green)), ONE * 0.65, 0.8)[
        0
    ] == pytest.approx(0.9 * 0.65 * K_SF * 0.9 * 0.8 * 0.75)


@pytest.mark.parametrize(
    ("size", "bites"),
    [
        (3, (38, 45, 51, 57)),
        (4, (38, 45, 51, 57)),
        (5, (38, 45, 51, 57)),
        (6, (38, 51, 57, 64)),
        (8, (51, 57, 64, 76)),
        (10, (64, 70, 76, 83)),
        (12, (76, 76, 83, 89)),
    ],
)
def test_table_7_1_7_on_and_past_each_length(size, bites):
    wood = parse_lumber(f"2x{size} SPF No.2")
    assert tuple(tpic.minimum_bite(wood, L) for L in (12_500, 18_300, 24_400)) == bites[:3]
    assert tuple(tpic.minimum_bite(wood, L) for L in (12_501, 18_301, 24_401)) == bites[1:]


@pytest.mark.parametrize(
    ("species", "P", "bite"), [("SPF", 2500, 0), ("SPF", 4550, 50), ("D.Fir-L", 5250, 50), ("SPF", 9000, 66.75)]
)
def test_the_bite_against_tension_across_the_grain(species, P, bite):
    assert tpic.cross_grain_bite(ONE * P, parse_lumber(f"2x4 {species} No.2"))[0] == pytest.approx(bite)


@pytest.mark.parametrize(("P", "bite"), [(1736, 0), (2500, 26.83), (3000, 44.39)])
def test_wood_lighter_than_spf_needs_a_deeper_bite_against_tension_across_the_grain(P, bite):
    """(1.44 P - 2500) / 41, since (0.42 / 0.35)² is 1.44."""
    assert tpic.cross_grain_bite(ONE * P, parse_lumber("2x4 Northern No.2"))[0] == pytest.approx(bite, abs=0.01)


def test_long_teeth_widen_the_end_and_edge_distances():
    assert [tpic.end_and_edge_distance(length) for length in (9.5, 30)] == [(12.7, 6.4), (15, 7.5)]


def test_only_the_part_that_presses_on_the_cut_is_halved():
    assert after_bearing(np.array([[3.0, -4.0], [3.0, 4.0]]), (0, -1), 0.5).tolist() == [[3, -2], [3, 4]]


def test_net_area_on_a_square_splice():
    chord = Region(net_area(((0, 0), (1000, 0), (1000, 89), (0, 89)), (1, 0), 12.7, 6.4))
    places = [((0, 44.5), 0), ((-6.4, 50.9), 0), ((0, 44.5), 5)]
    areas = [Areas([chord]).covered(Placements.single(centre, angle, 76.2, 152.4)).item() for centre, angle in places]
    assert areas == pytest.approx([4839, 3986, 4601], abs=0.6)


def test_net_area_of_a_notched_end():
    # The notch's sides move 12.7 up the grain; the long edges move 6.4 in.
    (net,) = net_area(((0, 0), (45, 20), (90, 0), (90, 500), (0, 500)), (0, 1), 12.7, 6.4)
    mean_bottom = 12.7 + (20 + 6.4 * 20 / 45) / 2
    assert shapely.Polygon(net).area == pytest.approx((90 - 12.8) * (500 - 12.7 - mean_bottom))


@pytest.mark.parametrize("seed", range(25))
def test_shapely_agrees_on_random_polygons(seed):
    pick = random.Random(seed)
    # Whole numbers and square angles make edges coincide, which is where clipping goes wrong.
    turns = sorted(pick.uniform(0, 2 * math.pi) for _ in range(7))
    star = shapely.Polygon(
        [(round((r := pick.uniform(4, 15)) * math.cos(t)) * 10, round(r * math.sin(t)) * 10) for t in turns]
    )
    rows = [
        (
            pick.randint(-12, 12) * 10,
            pick.randint(-12, 12) * 10,
            pick.choice([0, 90, pick.uniform(-90, 90)]),
            pick.choice([40, 100]),
            pick.choice([80, 300]),
        )
        for _ in range(60)
    ]
    plates, boxes = Placements.of(*np.array(rows, dtype=float).T), [rectangle(*row) for row in rows]
    for shape in (star, star.convex_hull) if star.is_valid else (star.convex_hull,):
        ring = tuple(shapely.orient_polygons(shape).exterior.coords[:-1])
        assert Areas([Region([ring])]).covered(plates)[0] == pytest.approx(
            [shape.intersection(box).area for box in boxes], abs=1e-4
        )
    parts = [shape.intersection(box) for box in boxes]
    for part, reach in zip(parts, Extents([Region([ring])], [(0, (1, 0)), (0, (0, 1))]).reached(plates).T, strict=True):
        if part.area > 1:
            assert reach == pytest.approx(np.subtract(part.bounds[2:], part.bounds[:2]), abs=1e-3)
    line = ((-101.5, -33.3), (122.2, 70.7))
    assert Lines([line]).covered(plates)[0] == pytest.approx(
        [shapely.LineString(line).intersection(box).length for box in boxes], abs=1e-3
    )
    apart = plates.gap_to(tuple(boxes[0].exterior.coords[:-1]))
    assert [gap < -1e-6 for gap in apart] == [box.intersection(boxes[0]).area > 1e-4 for box in boxes]


def positions(gap, tolerances=tpic.WIDE_FACE):
    """Of a level 3x6 whose lower edge is this far above the outline."""
    moved = misplaced(Placements.single((0, 38.1 + gap), 0, 76.2, 152.4), [HalfPlane((0, -1), 0)], tolerances)
    return sorted(zip(moved.x.round(6), (moved.y - 38.1 - gap).round(6), moved.angle.round(3), strict=True))


def test_a_plate_with_room_takes_all_eleven_positions():
    shifts = [(x, y, 0) for x in (-6.4, 0, 6.4) for y in (-6.4, 0, 6.4)]
    assert positions(50) == sorted([*shifts, (0, 0, 5), (0, 0, -5)])


def test_the_outline_stops_shifts_and_turns():
    # A corner drops 76.2 sin(t) - 38.1 (1 - cos(t)), which is 3 mm at 2.279 degrees.
    shifts = [(x, y, 0) for x in (-6.4, 0, 6.4) for y in (-3, 0, 6.4)]
    assert positions(3) == sorted([*shifts, (0, 0, 2.279), (0, 0, -2.279)])


def test_on_flat_a_plate_shifts_half_as_far_and_does_not_turn():
    assert positions(50, tpic.NARROW_FACE) == [(x, y, 0) for x in (-3.2, 0, 3.2) for y in (-3.2, 0, 3.2)]


@pytest.mark.parametrize(
    ("on_flat", "long_span", "expected"),
    [
        (False, False, (6.4, 5, 0.9)),
        (True, False, (3.2, 0, 0.95)),
        (False, True, (6.4, 5, 0.8)),
        (True, True, (3.2, 0, 0.8)),
    ],
)
def test_tolerances(on_flat, long_span, expected):
    assert tpic.tolerances(on_flat, long_span) == expected


def test_a_bite_on_flat_is_no_more_than_the_narrow_face():
    assert tpic.minimum_bite(parse_lumber("2x4 SPF No.2").on_flat(), 15_000) == 38
