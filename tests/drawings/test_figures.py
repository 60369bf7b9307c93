import pytest

from design.drawings import figures
from design.drawings.figures import Units
from design.drawings.statements import with_subscripts

METRIC, IMPERIAL = Units(), Units(imperial=True)


@pytest.mark.parametrize(
    ("value", "limit", "printed"),
    [
        (0.724, 1, "0.72"),
        (1.0, 1, "1.00"),
        (1.00001, 1, "1.01"),
        (1.341, 1, "1.35"),
        (0.9, 0.9, "0.90"),
        (0.9002, 0.9, "0.91"),
        (99, 1, ">99"),
    ],
)
def test_a_failing_ratio_never_reads_as_its_limit(value, limit, printed):
    assert figures.ratio(value, limit) == printed


def test_required_sizes_and_forces_round_up():
    assert METRIC.least_size(48.81) == "48.9"
    assert METRIC.least_size(140) == "140"
    assert IMPERIAL.least_size(50.9) == "2 1/16"
    assert IMPERIAL.least_size(50.8) == "2"
    assert METRIC.least_force(101) == "0.11"
    assert IMPERIAL.least_force(4.5) == "2"


def test_offsets_keep_their_sign_and_zero_has_none():
    assert [METRIC.small(mm) for mm in (6.35, -133.35, -0.001, 100)] == ["6.4", "−133.4", "0", "100"]
    assert [IMPERIAL.small(mm) for mm in (6.35, -133.35, -0.001)] == ["1/4", "−5 1/4", "0"]


def test_imperial_loads():
    assert (IMPERIAL.pressure(2.394), IMPERIAL.force(4448.2)) == ("50.0", "1000")


def test_only_symbols_take_subscripts():
    assert with_subscripts("C_gC_p, JSI_max, h′_p") == "C<sub>g</sub>C<sub>p</sub>, JSI<sub>max</sub>, h′<sub>p</sub>"
    assert with_subscripts("loads.building.eave_height") == "loads.building.eave_height"
