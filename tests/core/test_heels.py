"""The wood of each heel detail, against Appendices B and F worked by hand."""

import math

import pytest

from design.core.members.bearings import design_bearings
from design.core.members.heel_shear import heel_shear
from tests.core.catalogues import COMPOSITE_CATALOGUE, LVL
from tests.core.loaded import reactions
from tests.core.trials import P_r, clauses, hung, members_of, of_member, record, records, tried
from tests.core.trusses import bearings, common, lumber

S_1 = (88.9 - 6.35) * 3  # a 2x4's scarf at 4/12
SLIDER = 88.9 * math.hypot(1, 3)  # its seat at 4/12


@pytest.mark.parametrize(
    ("detail", "clause", "C"),
    [("standard", "B.2.2", S_1 - 101.7), ("wedge", "B.2.3", S_1 + 89), ("slider", "B.2.4", S_1 + SLIDER - 101.7)],
)
def test_each_detail_has_its_longest_cantilever(detail, clause, C):
    def limit(inset):
        trial = tried(common(7000, "4/12", heels=[detail, None], bearings=bearings(inset, 6911, width=89)))
        return next(
            (check for check in trial.lumber_checks if (check.rule.clause, check.subject) == (clause, "J1")), None
        ), trial

    found, _ = limit(C - 0.01)
    assert (found.capacity, found.passes) == (pytest.approx(C), True)
    # Past it, the heel fails, takes a deeper slider, or is analysed as a true cantilever.
    past, trial = limit(C + 1)
    model = trial.truss.analogue.model
    if not past:
        assert model.nodes[model.supports[0].node].at[0] > C
    else:
        assert past.passes == (detail == "slider" and members_of(trial, "slider")[0].member.piece.lumber.d > 89)


def raised(**keys):
    return tried(common(6300, "8/12", shape={"heel": 200}, **keys))


def test_a_panel_with_a_sliders_tie_takes_its_larger_force_and_so_does_the_slider():
    trial = raised()
    truss, panel, slider = trial.truss, members_of(trial, "top")[0], members_of(trial, "slider")[0]
    below, above = (-truss.factored.axial[1, element].mean() for element in panel.member.elements)
    own = -truss.factored.axial[1, slider.member.elements[0]].mean()
    assert 0 < below < above
    assert 0 < own < above
    assert (panel.compression, slider.compression) == pytest.approx((above, above))
    cut = slider.member.piece.length
    assert of_member(slider, "compression").capacity == pytest.approx(
        P_r(38, 0.8 * cut, max(cut, slider.member.length))
    )


def test_a_raised_heel_presses_its_whole_reaction_through_the_bottom_chord():
    found = design_bearings(raised().truss)[0].checks[1]
    seat = (88.9 * math.hypot(1, 8 / 12) * 2 + 88.9 - 200) * 12 / 8
    assert found.demand == pytest.approx((1.25 * 0.65 + 1.5 * 1.72) * 0.61 * 3150)
    assert found.capacity == pytest.approx(2 / 3 * 0.8 * 5.3 * 38 * (140 + seat) / 2)


def test_a_partial_slider_runs_half_the_panel():
    trial = raised()
    first = trial.truss.frame.along["top"][2].station.at[0]
    found = record(trial, "length of a partial slider", "SL1")
    assert found.demand == pytest.approx(first * math.hypot(1, 8 / 12) / 2)
    assert found.passes


@pytest.mark.parametrize(
    "keys",
    [
        {"plies": 2},
        {"point_loads": [hung(3000, 100)]},
        {"line_loads": [{"chord": "top", "dead": 0.1}]},
        {"load_sharing": False},
        {"lumber": lumber(top="38x89 Acme LVL"), "catalogue": COMPOSITE_CATALOGUE},
    ],
)
def test_a_slider_is_partial_only_where_the_modified_formula_holds(keys):
    assert [end.full_length for end in raised().truss.frame.chords.ends] == [False, False]
    assert [end.full_length for end in raised(**keys).truss.frame.chords.ends] == [True, True]


def girder_heel(heel=100, bottom="2x10 SPF No.2", snow=0, **keys):
    wood, loads = lumber("2x6 SPF No.2", bottom), [hung(2000, snow, chord="top")]
    return tried(common(4000, "4/12", shape={"heel": heel}, webs="howe", lumber=wood, point_loads=loads, **keys))


REACTION = (1.25 * 0.65 + 1.5 * 1.72) * 0.61 * 2000
COS = 3 / math.sqrt(10)


@pytest.mark.parametrize(
    ("bottom", "least"),
    [("2x10 SPF No.2", 117.5), ("2x12 SPF No.2", 143), ("2x6 SPF No.2", 100), ("2x5 SPF No.2", 100)],
)
@pytest.mark.parametrize("over", [0.1, -0.1])
def test_the_depth_left_over_the_bearing(bottom, least, over):
    found = record(girder_heel(least + over - 140 / 3, bottom), "depth of a girder heel")
    assert (found.demand, found.capacity, found.passes) == (least, pytest.approx(least + over), over > 0)


def test_a_2x4_is_too_shallow_for_a_girder_heel():
    assert not record(girder_heel(bottom="2x4 SPF No.2"), "depth of a girder heel").passes


def test_the_bottom_chord_bends_between_the_bearing_and_the_top_chord():
    found = record(girder_heel(), "girder heel moment")
    assert found.demand == pytest.approx(REACTION * ((234.95 - 100) * 3 - 140))
    assert found.capacity == pytest.approx(0.9 * 11.8 * 38 * 235**2 / 6 * 1.1)


@pytest.mark.parametrize("plies", [1, 2])
def test_the_shear_that_a_plate_must_take(plies):
    trial = girder_heel(snow=20_000, plies=plies)
    heel = trial.truss.frame.joints[0]
    projection, truss_point = 140 + 234.95 / 2, (234.95 / 2 + 139.7 / 2 / COS - 100) * 3
    depth = 100 + projection / 3
    V_f, V_rW = REACTION + 15_000, 0.9 * 1.5 * 2 / 3 * 38 * plies * depth * 1.1
    found = heel_shear(trial.truss, heel)
    assert (found.start[0], found.end[0], found.length) == pytest.approx(
        (projection, truss_point, truss_point - projection)
    )
    assert found.needed
    assert found.V_fNet.max() == pytest.approx(1.5 * found.length * (V_f - V_rW) / (depth * plies))


def test_the_woods_shear_check_stands_unless_a_plate_takes_over():
    truss = girder_heel(snow=20_000).truss
    bare, plated = (design_bearings(truss, (), heels)[0].checks for heels in ((), ("J1",)))
    assert [check.rule.clause for check in bare if not check.passes] == ["F.3"]
    assert all(check.passes for check in plated)
    assert not heel_shear(girder_heel().truss, truss.frame.joints[0]).needed


def test_a_girder_heel_in_composite_lumber_is_not_checked():
    assert "6.7.4.1.2" in clauses(girder_heel(bottom=LVL, catalogue=COMPOSITE_CATALOGUE))
    assert not clauses(girder_heel())


def test_a_line_load_within_a_heel_is_checked_in_shear():
    trial = tried(common(4000, "3/12", line_loads=[{"chord": "bottom", "snow": 10}]))
    end = 0.75 * (88.9 - 6.35) * 4
    found = record(trial, "heel shear", "J1")
    assert found.demand == pytest.approx(15 * (end - 140))
    assert found.values["D'"] == pytest.approx(6.35 + (140 + end) / 2 / 4)
    assert not records(
        tried(common(4000, "3/12", line_loads=[{"chord": "bottom", "from": 300, "to": 900}])), "heel shear"
    )


@pytest.mark.parametrize(("gap", "errors"), [(50, ["B.3.3"] * 2), (52, [])])
def test_an_end_vertical_needs_room_between_the_chords(gap, errors):
    heel = 88.9 + gap + 88.9 / COS
    assert clauses(tried(common(5000, "4/12", shape={"heel": heel}, heels="vertical", webs="howe"))) == errors


@pytest.mark.parametrize(("inset", "passes"), [(18.7, True), (18.8, False)])
def test_a_steep_wedge_must_cover_its_bearing(inset, passes):
    trial = tried(common(7000, "12/12", heels=["wedge", None], bearings=bearings(inset, 6860)))
    found = record(trial, "cantilever of a heel with a wedge")
    assert (found.capacity, found.passes) == (pytest.approx(82.55 + 88.9 - 152.7), passes)


def cantilevered(inset, detail="slider", **keys):
    wood, held = lumber("2x6 SPF No.2", "2x6 SPF No.2"), bearings(inset, 6860)
    return tried(common(7000, "4/12", heels=[detail, None], webs="howe", lumber=wood, bearings=held, **keys))


def support_x(trial):
    model = trial.truss.analogue.model
    return model.nodes[model.supports[0].node].at[0]


def test_a_bearing_past_the_second_point_of_a_full_length_slider_holds_that_point():
    """With a 2x4 slider the second point is 0.75 (400.05 + 281.13) from the end; with a 2x6, at its limit of 610."""
    assert [support_x(cantilevered(inset, load_sharing=False)) for inset in (370, 371)] == pytest.approx(
        [0, 510.88], abs=0.01
    )
    assert support_x(cantilevered(560)) == 0  # a partial slider keeps Appendix B's rule
    trial = cantilevered(560, point_loads=[hung(0, 4000, chord="top")])
    snow = 1.72 * 0.61 * 7000
    assert reactions(trial, "S")[0] == pytest.approx((snow * 3500 + 4000 * 7000) / (7000 - 610))


def test_a_bearing_at_the_end_of_a_raised_heel_stays_at_its_first_point():
    trial = tried(common(6300, "12/12", shape={"heel": 220}, plies=2))
    assert 0.75 * trial.truss.frame.chords.ends[0].scarf < 140
    assert support_x(trial) == 0


@pytest.mark.parametrize(("share", "passes"), [(0.999, True), (1.001, False)])
def test_a_load_carried_on_a_short_cantilever_bends_its_chords(share, passes):
    """At 450 from the end both 2x6 chords are whole. Dead load alone governs."""
    M_r = 2 * 0.9 * 11.8 * 0.65 * 1.4 * 38 * 140**2 / 6
    line = {"chord": "bottom", "to": 1000, "dead": 2}
    tip = (share * M_r / 1.4 - 2 * 450**2 / 2) / 450
    trial = cantilevered(450, "wedge", point_loads=[hung(0, 0, dead=tip, chord="top")], line_loads=[line])
    found = record(trial, "carried loads on a short cantilever")
    assert (found.demand, found.capacity) == pytest.approx((share * M_r, M_r))
    assert found.passes == passes


@pytest.mark.parametrize(("share", "passes"), [(0.999, True), (1.001, False)])
def test_a_load_hung_on_a_short_cantilever_gets_no_help_from_the_top_chord(share, passes):
    M_r = 0.9 * 11.8 * 0.65 * 1.4 * 38 * 140**2 / 6
    trial = cantilevered(450, "wedge", point_loads=[hung(0, 0, dead=share * M_r / 1.4 / 450)])
    found = record(trial, "carried loads on a short cantilever")
    assert (found.demand, found.capacity) == pytest.approx((share * M_r, M_r))
    assert found.passes == passes


@pytest.mark.parametrize("chord", ["top", "bottom"])
def test_a_line_load_outside_the_bearing_shears_its_chord(chord):
    V_r = 0.9 * 1.5 * 0.65 * 1.4 * 2 / 3 * 38 * 140
    line = {"chord": chord, "from": 200, "to": 300, "dead": 1.001 * V_r / 1.4 / 100}
    found = [each for each in records(cantilevered(450, "wedge", line_loads=[line]), "heel shear") if not each.passes]
    assert [(each.demand, each.capacity) for each in found] == [pytest.approx((1.001 * V_r, V_r))]


@pytest.mark.parametrize(("inset", "unchecked"), [(252, False), (253, True)])
def test_a_girder_heel_whose_bearing_is_inside_its_top_chord_is_not_checked(inset, unchecked):
    """The top chord begins (184.15 - 100) x 3 = 252.45 from the end."""
    for held in (bearings(inset, 3860), bearings(0, 3860 - inset)):
        assert ("A.2.1(1)(a)" in clauses(girder_heel(bottom="2x8 SPF No.2", bearings=held))) == unchecked
