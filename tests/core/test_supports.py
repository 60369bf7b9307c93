"""Patterns, deflection limits, splice places and advice on each kind of support."""

import math

import pytest

from tests.core.loaded import floor, limit, told, tried, warren, weights
from tests.core.trusses import bearings, common, flat, lumber

POSTS = [{"top": x, "bottom": x} for x in range(500, 7000, 600)]
W = 1.72 * 0.61


def named(kind, span, **shape):
    return common(span, shape={"type": kind, **shape}, webs=[])


def test_a_continuous_bearing_has_no_patterns_and_no_open_bays():
    trial = tried(common(webs=POSTS, bearings=bearings(0, width=7000), loads={"bottom_live": 0.5}))
    assert [case.id for case in trial.truss.cases] == ["D", "S", "L"]
    assert not told(trial, "6.7.8.1")
    assert limit(trial, "truss deflection").part == "over R1"
    assert "must hold the chord all along" in told(trial, "6.1.3")


def test_a_span_beside_a_continuous_bearing_starts_at_its_last_support():
    trial = tried(common(webs=POSTS, bearings=[{"from": 0, "width": 3000}, {"from": 6860}]))
    assert len(weights(trial, "S")) == 1
    assert limit(trial, "truss deflection", "span 1").values["L"] == pytest.approx(7000 - 2900, abs=25)


def test_a_cantilever_past_a_continuous_bearing_is_a_span_of_its_own():
    trial = tried(common(webs=POSTS, bearings=bearings(1000, width=6000)))
    assert weights(trial, "S") == pytest.approx([W * 7000, W * 4000, W * 6500])


def test_an_open_jack_has_one_span_and_each_chord_has_its_limit():
    trial = tried(named("jack", 2400, open=True) | {"loads": {"ground_snow": 2.4, "rain": 0.4, "bottom_live": 0.5}})
    assert [case.id for case in trial.truss.cases] == ["D", "S", "L"]
    assert not told(trial, "6.7.8.1")
    # Between a simple beam and one fixed at the heel, whose scarf shortens it a little.
    found, cos = limit(trial, "top chord panel deflection"), math.cos(math.atan(0.5))
    simple = 5 * (1.72 + 0.25) * 0.61 * cos**2 * found.values["PL"] ** 4 / (384 * 9500 * 38 * 89**3 / 12) * cos
    assert 0.41 * simple < found.demand < 1.3 * simple
    assert found.capacity == found.values["PL"] / 180
    assert "the top chord (R3)" in told(trial, "6.1.3")


@pytest.mark.parametrize("inset", [20, 60, 150, 280])
def test_a_tiny_cantilever_has_a_limit_that_can_be_met(inset):
    trial = tried(flat(3000, 500, webs="howe", bearings=bearings(inset, 2860 - inset)))
    found = limit(trial, "cantilever deflection")
    assert found is None or (found.capacity >= 2.5 and found.passes)


def test_a_long_cantilever_still_fails():
    webs = [{"top": 2000, "bottom": x} for x in (2000, 4000)]
    found = limit(tried(flat(4000, 500, webs=webs, bearings=bearings(1930, 3860))), "cantilever deflection")
    assert found.values["CL"] == pytest.approx(2000, abs=140)
    assert found.capacity == found.values["CL"] / 120
    assert not found.passes


def test_a_gable_s_studs_are_not_designed_for_wind():
    assert "wind on its face" in told(tried(named("gable", 5000) | {"webs": None}), "6.7.5.1")


def test_a_piggyback_base_needs_purlins_and_does_not_pond():
    trial = tried(named("piggyback_base", 9000, height=1800) | {"webs": "howe"})
    assert "purlins at 610" in told(trial, "6.7.5.1(2)")
    assert not told(trial, "6.6.4")


def spliced(role, *splices, truss=None):
    trial = tried((truss or common(9000)) | {"splices": {role: list(splices)}})
    return sorted(error.clause for error in trial.errors)


def moment(x):
    return {"at": x, "moment": True}


@pytest.mark.parametrize(("past_scarf", "clauses"), [(611, []), (609, ["6.7.2.1(3)(a)"])])
def test_a_moment_splice_keeps_610_from_the_scarf(past_scarf, clauses):
    scarf = (88.9 - 6.35) * 2
    assert spliced("bottom", moment(scarf + past_scarf)) == clauses
    assert spliced("bottom", moment(9000 - scarf - past_scarf)) == clauses


def test_only_a_moment_splice_may_be_in_a_heel_panel_or_a_strut():
    assert spliced("bottom", 1500) == ["6.7.2.1(2)"]
    assert spliced("top", 3300) == ["6.5.3.1"]
    assert spliced("top", moment(3300)) == []


def test_two_splices_may_share_a_panel_only_in_the_bottom_chord():
    assert spliced("top", moment(3000), moment(3800)) == ["6.7.2.1(4)"]
    assert spliced("bottom", moment(4000), moment(5000)) == []
    assert spliced("bottom", moment(4000), moment(4500), moment(5000)) == ["6.7.2.1(4)"]


@pytest.mark.parametrize(("x", "clauses"), [(3611, []), (3609, ["6.7.2.1(4)"])])
def test_two_splices_in_a_panel_keep_610_from_a_splice_at_a_joint(x, clauses):
    truss = common(9000, webs=[{"top": at, "bottom": at} for at in (3000, 6000)])
    assert spliced("bottom", 3000, moment(x), moment(5000), truss=truss) == clauses
    assert spliced("bottom", 3000, moment(x), truss=truss) == []


@pytest.mark.parametrize(
    ("splice", "clauses"),
    [(600, ["6.5.3.1", "6.7.2.1(2)"]), (moment(609), ["6.7.2.1(3)(b)"]), (moment(611), []), (1600, [])],
)
def test_splices_beside_a_top_chord_bearing(splice, clauses):
    shape = {"bearing": ["top", "bottom"], "seat": 89, "on_flat": False}
    truss = floor(4901.7, 600, shape, webs=warren(0, 4800, 3))
    assert spliced("top", splice, truss=truss) == clauses


def test_no_splice_at_the_last_joint_before_an_open_end():
    truss = named("jack", 4000, open=True) | {"webs": [{"top": 2500, "bottom": 2500}]}
    assert spliced("bottom", 2500, truss=truss) == ["6.7.2.2(2)"]
    assert spliced("bottom", moment(2800), truss=truss) == ["6.7.2.1(3)(b)"]
    assert spliced("bottom", moment(3200), truss=truss) == []


@pytest.mark.parametrize(("keys", "longest"), [({}, 4000), ({"stock_length": 3000}, 3000)])
def test_a_piece_is_no_longer_than_its_lumber_is_stocked(keys, longest):
    stock = {"lumber": [{"name": "2x4 SPF No.2", "lengths": [2400, 4000], "price": 2}]}
    trial = tried(common(4200, lumber=lumber(), catalogue=stock, splices={"bottom": []}, **keys))
    (found,) = (each for each in trial.lumber_checks if (each.rule.name, each.subject) == ("stock length", "B1"))
    assert (found.demand, found.capacity, found.passes) == (4200, longest, False)


@pytest.mark.parametrize(
    ("cantilever", "keys", "warned"),
    [([1400, 0], {}, True), ([0, 1400], {}, True), ([1400, 0], {"bottom_bracing": 1200}, False), ([0, 0], {}, False)],
)
def test_a_cantilever_s_strut_needs_a_soffit_where_the_ceiling_stops(cantilever, keys, warned):
    trial = tried(common(shape={"cantilever": cantilever}, webs=None, **keys))
    assert any("soffit" in note.text for note in trial.notes) == warned
