"""Floor vibration by CSA O86, and the flooring that either method is given."""

import pytest

from design.core import InputError
from design.core.members.vibration_notes import vibration_messages
from design.core.standards import ccmc, o86_floors
from tests.core.loaded import floor, limit, tried, weights
from tests.core.trusses import check, designed


def joist_floor(sign=1, **deck):
    """38 x 235 joists of E 9500 and 420 kg/m³, at 406.4 under 15.5 mm softwood plywood."""

    def composite(flange):
        return ccmc.EI_composite(9500 * 38 * 235**3 / 12, 9500 * 38 * 235, [flange._replace(h=flange.h + 117.5)])

    deck = o86_floors.Deck(o86_floors.PANELS["15.5 CSP"], 406.4, **deck)
    return o86_floors.longest_span(deck, composite, 0.038 * 0.235 * 420, sign)


def vibration(keys=(), **flooring):
    return limit(tried(floor(**dict(keys), flooring={"method": "o86"} | flooring)), "floor vibration")


def said(keys=(), **flooring):
    return " ".join(each.text for each in vibration_messages(tried(floor(**dict(keys), flooring=flooring)).truss))


@pytest.mark.parametrize(
    ("glued", "sign", "expected"),
    [
        (False, -1, (4056, 401_803e6, 0.0689, 0.3978, 6.9)),
        (False, 1, (3926, 401_803e6, 0.0778, 0.5021, 6.9)),
        (True, -1, (4346, 510_047e6, 0.0666, 0.3942, 6.9)),
    ],
)
def test_a_joist_floor_worked_from_the_formulas(glued, sign, expected):
    found = joist_floor(sign, glued=glued)
    assert found[:2] == pytest.approx(expected[:2], rel=2e-4)
    assert found[2:] == pytest.approx(expected[2:], abs=3e-4)


def test_a_concrete_topping_worked_by_hand():
    # 38 mm over 4 m: EA_1 is 883e3 N/mm, or 358.85e6 N, and slip divides it by 45.856. It acts 33.08 mm up.
    deck = o86_floors.Deck(o86_floors.PANELS["15.5 CSP"], 406.4, glued=True, t_c=38)
    assert deck.flange(4000) == pytest.approx((7.8256e6, 33.076), rel=1e-4)
    # EI_c is 100.60e6, and the two layers acting as one add 26.75² x 72 179.
    assert deck.K_L(4000) == pytest.approx(0.585 * 4000 * (2.3e6 + 100.60e6 + 51.649e6) / 406.4**3, rel=1e-4)
    assert (deck.EI_own, deck.mass) == pytest.approx((41.139e9, 38.669), rel=1e-4)


def test_a_truss_worked_by_hand():
    # As for the CCMC method, the bare truss has an EI of 0.986e12; nailed plywood brings it to 1.000e12. The deck is
    # 5.2 kg/m, the chords 2.85 and the webs 1.6. At 4.52 m, K_1 is 10.8 / (10.8 + 26.8) and K_tss 0.82.
    found = vibration(ceiling="none", strongbacks=0)
    assert found.values["m_L"] == pytest.approx(9.65, abs=0.15)
    assert found.values["K_tss"] == pytest.approx(0.82, abs=0.01)
    assert found.capacity == pytest.approx(122 * 1e6**0.284 / (0.82**0.14 * 9.65**0.15), rel=0.01)
    assert (found.demand, found.passes) == (4800, False)


def test_bracing_or_a_ceiling_adds_five_percent_once_and_nothing_under_concrete():
    bare = vibration(ceiling="none", strongbacks=0).capacity
    for helped in ({"ceiling": "none", "strongbacks": 1}, {"strongbacks": 0}, {"strongbacks": 2}):
        assert vibration(**helped).capacity == pytest.approx(1.05 * bare)
    assert vibration(topping=38, strongbacks=1).capacity == vibration(topping=38, ceiling="none").capacity


def test_a_topping_is_checked_by_o86_and_weighs_on_the_truss():
    result = designed(floor(3600, flooring={"topping": "1.5 in"}))
    assert result["vibration"]["method"].startswith("CSA O86:19 A.5.4.5")
    assert result["vibration"]["topping"] == pytest.approx(38.1)
    assert check(result, "floor vibration")["values"]["m_L"] > 0.61 * 0.0381 * 2300
    with_it, without = (sum(weights(tried(floor(flooring={"topping": t})), "D")) for t in (38, 0))
    assert with_it - without == pytest.approx(2300 * 9.81 * 0.038 * 0.61 * 4.8)
    assert "38 mm of normal-weight concrete" in said(topping=38)


def test_a_girder_moves_the_dead_load_that_it_carries():
    found = vibration({"line_loads": [{"chord": "top", "dead": 2}]})
    m_L = (2000 + 0.75 * 610) / 9.81
    assert found.capacity == pytest.approx(122 * 0.986e6**0.284 / (1.3914**0.14 * m_L**0.15), rel=0.005)


@pytest.mark.parametrize(
    ("flooring", "error"),
    [
        ({"method": "ccmc", "topping": 38}, "flooring.method: 'ccmc' does not cover a concrete topping"),
        ({"topping": 1.5}, "flooring.topping: is a thickness of concrete"),
        ({"topping": 101}, "flooring.topping: must be from 0 to 100"),
        ({"subfloor": "16 CSP"}, "flooring.subfloor: unknown value"),
    ],
)
def test_bad_flooring_is_refused(flooring, error):
    with pytest.raises(InputError, match=error):
        tried(floor(flooring=flooring))


def test_plywood_of_no_named_species_is_as_soft_and_as_heavy_as_either():
    assert o86_floors.panel("18.5 plywood") == (18.5, 3.9e6, 1.3e6, 94e3, 47e3, 550)


def test_the_ccmc_method_takes_every_panel_and_either_board():
    def K_b(**flooring):
        return vibration(method="ccmc", strongbacks=0, **flooring).values["K_b"] / (0.585 * 4800 / 610**3)

    assert K_b(subfloor="22 OSB", ceiling="none") == pytest.approx(6.1e6)
    assert K_b(subfloor="25.5 DFP", ceiling="15.9 gypsum") == pytest.approx(11e6 + 0.757e6)


def test_what_is_given_but_not_counted_is_said():
    assert "a 2x10 does not fit" in said(strongbacks=1, strongback_size="2x10")
    assert "no gypsum ceiling fixed directly" in said({"bottom_bracing": 600}, ceiling="15.9 gypsum")
    assert "nothing under a topping" in said(topping=38, strongbacks=1)
    assert "not counted" not in said(strongbacks=1, ceiling="15.9 gypsum")


@pytest.mark.parametrize(("tributary", "alone"), [(610, False), (611, True)])
def test_a_floor_that_carries_a_wider_strip_is_checked_alone_and_neglects_no_wall(tributary, alone):
    keys = {"spacing": 400, "tributary": tributary, "walls": [{"at": 2000, "weight": 0.5}], "panels": 8}
    assert ("on this truss alone" in said(keys)) == alone
    assert len(weights(tried(floor(**keys)), "D")) == 1 + alone
