"""Plate values from test results, against TPIC 7.2 worked by hand."""

import pytest

from design.core import InputError
from design.core.plate_tests import derive_values
from design.core.standards.tpic2019 import plate_values as tpic
from tests.core.catalogues import RESULTS

FACTORS = {"K_mu": 0.9, "K_ms": 0.6, "K_mu_sawn": 0.415, "K_ms_sawn": 0.9}


def test_the_worked_values():
    # The third: 2 x (1 - 0.27352) x 1.1 x 0.8 x 0.83. The fourth: 2 x 0.753 x 1.1 x 0.8 x 0.83.
    group = {"species": "SPF", "ultimate": [1.430, 1.004, 1.061, 1.100], "slip": [1.66, 1.245, 2.075, 0.83]}
    derived = derive_values(RESULTS)
    assert (derived["group"], set(derived)) == (group, {"group", "working"})
    assert derived["working"][1]["working"][2].endswith("0.8 × 1.5059 × 1.0040 × 1 × 0.83")


# The two forms of R_c meet at a CV of 0.1174, and B leaves its cap at 0.15596.
@pytest.mark.parametrize(
    ("CV", "R_c", "B"), [(0.117, 0.753, 1.1), (0.118, 0.751728, 1.1), (0.155, 0.67388, 1.1), (0.156, 0.671776, 1.09992)]
)
def test_each_side_of_the_two_caps(CV, R_c, B):
    assert (tpic.R_c(1, CV), tpic.B(CV)) == pytest.approx((R_c, B))


def test_a_roller_press_and_the_steel():
    shear = dict.fromkeys(["0", "30", "60", "90", "120", "150"], 100) | {"60": 50}
    tests = {"K_pu": 0.5, "K_ps": 0.8, "CF": 0.9, "t_uL": {"along": 240, "across": "160 N/mm"}, "v_uL": shear}
    derived = derive_values(RESULTS | tests | {"CV": ["8%"] * 4})
    assert (derived["group"]["ultimate"][0], derived["group"]["slip"][0]) == (0.715, 1.328)
    assert (derived["tension"], derived["shear"]["0"], derived["shear"]["60"]) == (
        {"along": 216, "across": 144},
        90,
        45,
    )


def test_a_composite_takes_the_lower_of_its_two_moisture_factors():
    group = derive_values(RESULTS | FACTORS | {"species": "Acme LVL"})["group"]
    assert (group["ultimate"][0], group["slip"][0], group["K_mu_sawn"], group["K_ms_sawn"]) == (0.715, 1.2, 0.415, 0.9)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"CV": [8, 0.1, 0.1, 0.1]}, "CV[0]"),
        ({"R_u": [2, 2, 2]}, "R_u"),
        ({"K_pu": 1.01}, "K_pu"),
        ({"K_mu": 0.9}, "K_mu"),
        ({"species": "Acme LVL"}, "K_mu"),
        ({"t_uL": {"along": 240, "across": 160}}, "CF"),
    ],
)
def test_results_that_cannot_be_used(changes, field):
    with pytest.raises(InputError) as raised:
        derive_values(RESULTS | changes)
    assert [problem.field for problem in raised.value.problems] == [field]
