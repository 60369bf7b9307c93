"""Expected values are CSA O86-14's Tables 6.3.1A to 6.3.3, and the sources named below."""

import numpy as np
import pytest

from design.core.lumber import parse_lumber, sawn_names
from design.core.standards import o86
from design.core.standards.tpic2019 import members as tpic
from design.core.standards.tpic2019.members import Conditions

ONE = np.ones(1)
SHARED = Conditions(K_H=1.1)
NO2 = parse_lumber("2x4 SPF No.2")


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("2x4 SPF No.2", (11.8, 1.5, 11.5, 5.3, 5.5, 9500, 6500)),
        ("38x89 S-P-F No.1/No.2", (11.8, 1.5, 11.5, 5.3, 5.5, 9500, 6500)),
        ("2X4 #2 spf", (11.8, 1.5, 11.5, 5.3, 5.5, 9500, 6500)),
        ("2x10 D.Fir-L SS", (16.5, 1.9, 19.0, 7.0, 10.6, 12500, 8500)),
        ("2x4 Hem-Fir Stud", (7.0, 1.6, 9.2, 4.6, 3.2, 10000, 6000)),
        ("2x3 Northern Standard", (5.5, 2.2, 9.8, 3.5, 2.5, 6000, 3500)),
        ("2x4 SPF MSR 2100f-1.8E", (30.4, 1.5, 19.9, 6.5, 17.7, 12400, 0.82 * 12400)),
        ("2x4 D.Fir-L 2100Fb-1.8E", (30.4, 1.9, 19.9, 7.0, 17.7, 12400, 0.82 * 12400)),
        ("2x4 Hem-Fir 1650Fb-1.5E", (23.9, 1.6, 18.1, 5.3, 11.4, 10300, 0.82 * 10300)),
        ("2x4 Hem-Fir 1500Fb-1.4E", (21.7, 1.6, 17.5, 4.6, 10.1, 9700, 0.82 * 9700)),
        ("2x12 SPF 2400Fb-1.8E", (34.7, 1.5, 21.1, 6.5, 21.6, 12400, 0.82 * 12400)),
        ("2x6 SPF M-23", (34.7, 1.5, 21.1, 6.5, 21.3, 12400, 0.75 * 12400)),
    ],
)
def test_specified_strengths(name, values):
    wood = parse_lumber(name)
    assert (wood.f_b, wood.f_v, wood.f_c, wood.f_cp, wood.f_t, wood.E, wood.E_05) == pytest.approx(values)


def test_every_grade_can_be_named_in_every_species():
    names = [name for name in sawn_names() if name.startswith("2x4")]
    assert len(names) == 4 * (7 + 22 + 14)
    assert all(parse_lumber(name).name == name for name in sawn_names())


@pytest.mark.parametrize(
    ("good", "bad"), [("2x8 SPF 1650Fb-1.5E", "2x10 SPF 1650Fb-1.5E"), ("2x4 SPF Standard", "2x5 SPF Standard")]
)
def test_a_grade_is_refused_past_its_deepest_size(good, bad):
    assert parse_lumber(good).name == good
    with pytest.raises(ValueError, match=r"deeper than|only up to"):
        parse_lumber(bad)


def test_a_2x6_matches_the_calcs_app_calculator():
    wood = parse_lumber("2x6 SPF No.2")
    found = [float(resistance(wood, Conditions(), ONE)[0]) for resistance in (tpic.M_r, tpic.V_r, tpic.T_r)]
    assert [round(found[0] / 1e6, 1), round(found[1] / 1e3, 1), round(found[2] / 1e3, 1)] == [1.8, 6.7, 34.2]


@pytest.mark.parametrize(
    ("grade", "per_metre"),
    [("No.2", (26.2, 53.4, 79.1)), ("1650Fb-1.5E", (31.2, 77.3, 134)), ("2100Fb-1.8E", (39.7, 98.3, 170))],
)
def test_bending_matches_the_wood_design_manual(grade, per_metre):
    found = [tpic.M_r(parse_lumber(f"2x{n} SPF {grade}"), SHARED, ONE)[0] / 1e6 / 0.038 for n in (4, 6, 8)]
    assert found == pytest.approx(per_metre, rel=0.004)


def test_a_2x4_with_load_sharing():
    found = [resistance(NO2, SHARED, ONE)[0] for resistance in (tpic.M_r, tpic.V_r, tpic.T_r)]
    assert found == pytest.approx([996_273, 5692, 27_622], abs=0.6)


@pytest.mark.parametrize(
    ("dimension", "L", "expected"),
    [(89, 2200, (1.2924, 19.78, 0.6428, 28_433)), (38, 1830, (1.3, 38.53, 0.1948, 8667))],
)
def test_compression_of_a_sheathed_panel_and_an_unbraced_web(dimension, L, expected):
    K_Zc, C_c = tpic.K_Zc(dimension, L), tpic.K_E_PANEL * L / dimension
    K_C = tpic.K_C(NO2, SHARED, ONE, K_Zc, C_c)
    assert (K_Zc, C_c, K_C[0], tpic.P_r(NO2, SHARED, ONE, K_Zc, K_C)[0]) == pytest.approx(expected, rel=3e-4)


def test_both_combined_stress_formulas():
    P_E = tpic.P_E(NO2, SHARED, 0.8 * 2200)
    K_M = tpic.K_M(ONE * 300_000, ONE * -450_000, 2200, 89, continuous=True)
    forces = ONE * 15_000, ONE * 28_433, ONE * 450_000, ONE * 996_273
    assert pytest.approx(46_234, abs=1) == P_E
    found = tpic.general_index(*forces, P_E)[0], K_M[0], tpic.modified_index(*forces, P_E, K_M)[0]
    assert found == pytest.approx((0.947, 1.258, 0.637), abs=6e-4)


@pytest.mark.parametrize(("P_f", "finite"), [(39_999, True), (40_000, False), (40_001, False)])
def test_the_euler_load_fails_both_formulas(P_f, finite):
    forces = ONE * P_f, ONE * 1e9, ONE * 0, ONE
    assert np.isfinite(tpic.general_index(*forces, 40_000)[0]) == finite
    assert np.isfinite(tpic.modified_index(*forces, 40_000, ONE)[0]) == finite


@pytest.mark.parametrize(
    ("M_1", "M_2", "continuous", "shape"),
    [
        (2, 1, True, 1.55),
        (-2, -1, True, 1.55),
        (3, 1, True, 1.67),
        (2.99, 1, True, 1.6688),
        (3.5, 1, True, 1.67),
        (1, 1, True, 1.44),
        (1.0001, 1, True, 1.43),
        (-1, 1, True, 1.68),
        (-1.0001, 1, True, 1.67),
        (1, 0, True, 1.67),
        (0, 0, True, 1.67),
        (0, 1, True, 2.20),
        (0, 1, False, 1.67),
    ],
)
def test_k_m_in_each_case(M_1, M_2, continuous, shape):
    # 2200 / 89 to the power -1/6 is 0.5859, which gives 0.908 and 0.978 for the first and third cases.
    assert tpic.K_M(ONE * M_1, ONE * M_2, 2200, 89, continuous)[0] == pytest.approx(shape * 0.5859, abs=2e-4)


def test_k_m_is_capped():
    assert tpic.K_M(ONE * 0, ONE, 1000, 89, True)[0] == 1.3


def test_bearing_with_and_without_a_flush_plate():
    assert tpic.Q_r(NO2, SHARED, ONE, 140)[0] == pytest.approx(22_557, abs=1)
    assert tpic.Q_r(NO2, SHARED, ONE, 140, K_p=tpic.K_P_FLUSH)[0] == pytest.approx(26_617, abs=1)


@pytest.mark.parametrize(
    ("L_b", "K_B"),
    [
        (5, 1.75),
        (12.5, 1.75),
        (25, 1.38),
        (38, 1.25),
        (50, 1.19),
        (75, 1.13),
        (100, 1.10),
        (149.9, 1.06),
        (150, 1),
        (200, 1),
    ],
)
def test_the_length_of_bearing_factor_matches_table_6_5_4_6(L_b, K_B):
    assert round(tpic.K_B(L_b), 2) == K_B


@pytest.mark.parametrize(("lengths", "average"), [((89, 140), 114.5), ((50, 100), 75), ((140, 50), 75)])
def test_unequal_bearing_lengths(lengths, average):
    assert tpic.average_bearing(*lengths) == average


@pytest.mark.parametrize(
    ("name", "factors"),
    [
        ("2x3 SPF No.2", (1.7, 1.7, 1.5)),
        ("2x5 SPF SS", (1.5, 1.5, 1.4)),
        ("2x8 SPF No.2", (1.2, 1.2, 1.2)),
        ("2x10 SPF No.2", (1.1, 1.1, 1.1)),
        ("2x12 SPF No.2", (1, 1, 1)),
        ("2x6 SPF M-14", (1, 1.4, 1)),
        ("2x4 SPF Construction", (1, 1, 1)),
    ],
)
def test_size_factors(name, factors):
    assert tuple(factor(parse_lumber(name)) for factor in (tpic.K_Zb, tpic.K_Zv, tpic.K_Zt)) == factors


def test_wet_treated_and_flat_factors_reach_each_resistance():
    harsh, dry = Conditions(K_T=0.9, K_F=0.75, wet=True), Conditions()
    for resistance, K_S in ((tpic.M_r, 0.84), (tpic.V_r, 0.96), (tpic.T_r, 0.84)):
        assert resistance(NO2, harsh, ONE * 0.65) / resistance(NO2, dry, ONE) == pytest.approx(K_S * 0.9 * 0.75 * 0.65)
    assert tpic.P_r(NO2, harsh, ONE, 1, 1) / tpic.P_r(NO2, dry, ONE, 1, 1) == pytest.approx(0.69 * 0.9 * 0.75)
    assert tpic.Q_r(NO2, harsh, ONE, 1) / tpic.Q_r(NO2, dry, ONE, 1) == pytest.approx(0.67 * 0.9)
    assert tpic.P_E(NO2, harsh, 1) / tpic.P_E(NO2, dry, 1) == pytest.approx(0.94 * 0.9)


@pytest.mark.parametrize(
    ("C_B", "K_L"), [(9.99, 1), (10.01, 0.9945), (20, 0.9125), (30, 0.5814), (49.99, 0.2094), (50.01, 0)]
)
def test_lateral_stability_by_hand(C_B, K_L):
    # E 9500 and F_b 11.8 give C_K = 27.945.
    unsupported = C_B**2 * 38**2 / (1.92 * 235)
    assert o86.K_L(unsupported, 38, 235, 9500, ONE * 11.8)[0] == pytest.approx(K_L, abs=1e-4)
