"""7.5.8.4 for a 38x89 S-P-F No.2 chord with K_H 1.1, and sample-20 plates. Expected values were worked by hand."""

import random

import numpy as np
import pytest

from design.core.standards.tpic2019 import splices

F_C, YIELD = np.array([11.5 * 1.1]), 255 / 360
ON_EDGE, ON_FLAT = splices.SpliceSection(38, 89, F_C, YIELD, 1.0), splices.SpliceSection(89, 38, F_C, YIELD, 1.0)


def M_rT(w_br=76.2, z=6.4, T_f=8000, section=ON_EDGE):
    return splices.M_rT(section, 219, np.array([w_br]), z, T_f)[0]


def test_the_worked_moment_splice():
    assert splices.neutral_axis(ON_EDGE, 219, 76.2, 6.4, 8000)[0] == pytest.approx(15.66, abs=0.005)
    assert M_rT() == pytest.approx(282_464, abs=1)


@pytest.mark.parametrize("seed", range(10))
def test_the_forces_on_the_section_balance_and_their_couple_is_about_its_middle(seed):
    pick = random.Random(seed)
    w, z, T_f = pick.uniform(60, 100), pick.uniform(-13, 13), pick.uniform(-15_000, 6000)
    y = splices.neutral_axis(ON_EDGE, 219, w, z, T_f)[0]
    stretched = w + z - y
    # Each force, tension positive, and where it acts from the compressed edge.
    blocks = [
        (2 * 219 * YIELD * stretched, y + stretched / 2),
        (219 * (1 - YIELD) * stretched, y + 2 * stretched / 3),
        (-0.8 * 219 * YIELD * (y - z), (y + z) / 2),
        (-y * 38 * 1.4 * F_C[0], y / 2),
    ]
    assert sum(force for force, _ in blocks) == pytest.approx(1.67 * T_f)
    assert M_rT(w, z, T_f) == pytest.approx(0.48 * sum(force * (at - 44.5) for force, at in blocks))


def test_steel_that_the_tension_uses_up_holds_no_moment():
    assert M_rT(T_f=2 * 0.6 * 219 * 76.2) == 0


def test_the_formula_gives_nothing_once_the_whole_plate_is_compressed():
    # y = (31,692 + 1.67 P) / 1171.2 reaches the plate's far edge, 82.6, at P = 38,950.
    assert M_rT(T_f=-38_900) > 0 == M_rT(T_f=-39_000)


def test_a_flat_roof_takes_a_quarter_off():
    assert M_rT(section=splices.SpliceSection(38, 89, F_C, YIELD, 0.75)) == pytest.approx(0.75 * 282_464, abs=1)


def test_compression_magnifies_the_moment_most_at_mid_panel():
    P_f = np.array([0, 15_000, 50_000])
    assert splices.C_m(2200, 2200, P_f, 46_234) == pytest.approx([1, 0.6756, 0], abs=1e-4)
    assert splices.C_m(880, 2200, P_f, 46_234) == pytest.approx([1, 0.8702, 0.5674], abs=1e-4)


def test_the_combined_index():
    assert splices.combined_index(200_000, np.array([500_000]), -12_000, np.array([40_000]))[0] == pytest.approx(0.7)


@pytest.mark.parametrize(("T_f", "M"), [(12_000, 144_894), (-5000, 335_589), (20_000, 0), (25_000, 0)])
def test_on_flat(T_f, M):
    # With 8 kN to spare, Y = 38 - 8000 / (4 x 89 x 12.65) = 36.224; with all 20 kN, 33.559.
    assert splices.M_rT_on_flat(ON_FLAT, 20_000, T_f)[0] == pytest.approx(M, abs=1)


def test_on_flat_solved_for_the_plates():
    assert splices.T_rp_needed(ON_FLAT, np.array([144_894, -144_894]), 12_000) == pytest.approx(20_000, abs=0.1)
    # The couple is greatest, b F_c d² / 2 = 812,864, when Y has fallen to half the depth.
    assert (splices.T_rp_needed(ON_FLAT, np.array([812_800, 812_900]), 0) > 1e6).tolist() == [False, True]


def test_the_stress_that_a_moment_puts_on_the_teeth():
    D = splices.diagonal(np.array([63.5 * 76.2]), np.array([76.2]))
    assert D[0] == pytest.approx(99.19, abs=0.005)
    assert splices.moment_as_force(-200_000, D)[0] / (63.5 * 76.2) == pytest.approx(1.6668, abs=1e-4)
