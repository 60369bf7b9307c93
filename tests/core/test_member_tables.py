"""TPIC's Appendices C to F, against the figures that they print."""

import numpy as np
import pytest

from design.core.standards.tpic2019 import girders, t_braces, top_bearings
from design.core.standards.tpic2019.girders import Nailing

# Tables C.1.2 to C.1.5: plies, then spacing, then one to six rows.
NAILING = {
    2: {
        305: (4.64, 9.28, 13.92, 18.56, 23.20, 27.84),
        152: (9.28, 18.56, 27.84, 37.13, 46.41, 55.69),
        102: (13.92, 27.84, 41.77, 55.69, 69.61, 83.53),
    },
    3: {
        305: (3.48, 6.96, 10.44, 13.92, 17.40, 20.88),
        152: (6.96, 13.92, 20.88, 27.84, 34.81, 41.77),
        127: (8.35, 16.71, 25.06, 33.41, 41.77, 50.12),
    },
    4: {
        305: (3.09, 6.19, 9.28, 12.38, 15.47, 18.56),
        152: (6.19, 12.38, 18.56, 24.75, 30.94, 37.13),
        127: (7.43, 14.85, 22.28, 29.70, 37.13, 44.55),
    },
    5: {
        305: (2.90, 5.80, 8.70, 11.60, 14.50, 17.40),
        152: (5.80, 11.60, 17.40, 23.20, 29.00, 34.81),
        127: (6.96, 13.92, 20.88, 27.84, 34.81, 41.77),
    },
}
# Table D.1: length, then webs 64, 89, 114 and 140 deep.
T_BRACED = {
    915: (27.75, 37.99, 47.83, 57.31),
    1220: (23.61, 31.61, 39.00, 45.89),
    1525: (18.95, 24.75, 29.90, 34.55),
    1830: (14.63, 18.70, 22.18, 25.24),
    2135: (11.11, 13.94, 16.30, 18.34),
    2440: (8.41, 10.41, 12.05, 13.45),
    2745: (6.41, 7.86, 9.03, 10.02),
    3050: (4.94, 6.02, 6.88, 7.59),
}


@pytest.mark.parametrize("plies", NAILING)
def test_every_cell_of_the_nailing_tables(plies):
    found = {
        spacing: tuple(round(girders.outer_ply_load(Nailing(n, spacing), plies, "common"), 2) for n in range(1, 7))
        for spacing in {each.spacing for each in girders.nailings(286, plies)}
    }
    assert found == NAILING[plies]


def test_power_nails_carry_0_71_of_the_tables():
    assert girders.outer_ply_load(Nailing(3, 152), 2, "power") == pytest.approx(0.71 * 27.84, abs=0.005)


@pytest.mark.parametrize(
    ("depth", "least", "most"),
    [(64, 1, 1), (89, 1, 2), (114, 1, 2), (140, 2, 3), (184, 2, 4), (235, 3, 5), (286, 3, 6), (200, 3, 4)],
)
def test_the_rows_of_table_c_1_1(depth, least, most):
    assert {each.rows for each in girders.nailings(depth, 2)} == set(range(least, most + 1))


def test_every_cell_of_the_t_brace_table():
    for length, row in T_BRACED.items():
        assert [t_braces.web_force(depth, length) / 1000 for depth in (64, 89, 114, 140)] == pytest.approx(row)


@pytest.mark.parametrize(
    ("depth", "length", "kN"),
    [(89, 1677.5, (24.75 + 18.70) / 2), (89, 600, 37.99), (184, 3050, 7.59), (89, 3050.1, 0), (63, 1220, 0)],
)
def test_the_t_brace_table_is_interpolated_and_never_extrapolated(depth, length, kN):
    assert t_braces.web_force(depth, length) == pytest.approx(1000 * kN)


@pytest.mark.parametrize(
    ("details", "diagonal", "reactions", "A"),
    [
        ("1", None, (14.10, 14.10, 14.10), 13),
        ("2", None, (14.10, 14.10, 14.10), None),
        ("34", 89, (11.98, 14.80, 17.62), 13),
        ("5", 89, (16.92, 19.03, 21.15), 13),
        ("67", 89, (16.92, 17.27, 17.62), None),
        ("67", 114, (19.74, 21.32, 22.91), None),
        ("67", 140, (22.56, 25.38, 28.20), None),
    ],
)
def test_table_e_1_at_its_limits(details, diagonal, reactions, A):
    for detail in details:
        found = [top_bearings.limits(False, detail, chord, diagonal, 13).reaction for chord in (89, 114, 140, 184)]
        assert found == pytest.approx([1000 * each for each in (*reactions, reactions[-1])])
        assert (top_bearings.limits(False, detail, 89, diagonal, 13.1) is None) == (A is not None)
        assert top_bearings.limits(False, detail, 64, diagonal) is None
        assert (top_bearings.limits(False, detail, 89, 64) is None) == (diagonal is not None)


@pytest.mark.parametrize(
    ("detail", "chord", "by_gap"),
    [
        ("1", 89, {13: 4.23}),
        ("2", 89, {13: 4.23}),
        ("3", 89, {13: 11.28}),
        ("4", 89, {13: 4.23}),
        ("5", 89, {13: 11.28, 13.1: 7.12, 64: 7.12}),
        ("5 with a tie plate", 89, {0: 5.33, 64: 5.33}),
        ("6", 89, {13: 11.28}),
        ("7", 89, {13: 11.28}),
        ("8", 89, {0: 11.28, 13: 11.28, 51: (11.28 + 6.59) / 2, 89: 6.59}),
        ("9", 89, {13: 16.6, 51: (16.6 + 11.78) / 2, 89: 11.78}),
        ("10", 89, {13: 18.71, 51: (18.71 + 12.05) / 2, 89: 12.05}),
        ("7", 64, {13: 8.06}),
        ("8", 64, {13: 8.06}),
    ],
)
def test_table_e_2_at_its_limits(detail, chord, by_gap):
    found = {gap: top_bearings.limits(True, detail, chord, gap=gap).reaction / 1000 for gap in by_gap}
    assert found == pytest.approx(by_gap)
    assert top_bearings.limits(True, detail, chord, gap=max(by_gap) + 0.1) is None


@pytest.mark.parametrize(
    ("flat", "chord", "diagonal", "expected"),
    [
        (False, 89, None, (14_100, 13, 13, 3.2)),
        (False, 89, 89, (11_980, 13, 13, 3.2)),
        (False, 114, 140, (14_800, 13, 38, 3.2)),
        (False, 235, 89, (17_620, 13, 51, 3.2)),
        (False, 89, 64, None),
        (False, 64, None, None),
        (True, 89, 89, (4230, 13, 3.2, 3.2)),
        (True, 64, 64, None),
    ],
)
def test_a_single_chord_takes_the_least_of_the_details_that_it_could_be(flat, chord, diagonal, expected):
    row = top_bearings.single_chord_limits(flat, chord, diagonal)
    assert (row and (row.reaction, row.A, row.B, row.C)) == expected


def test_a_shear_plate_takes_what_the_wood_cannot():
    found = girders.V_fNet(np.array([12_000.0, 7000.0]), np.array([8000.0, 8000.0]), 200, 150)
    assert found.tolist() == [1.5 * 200 * 4000 / 150, 0]
