"""Long spans, floors, attics, composite lumber and the other conditions that change a member's resistance."""

from copy import deepcopy
from dataclasses import replace

import pytest

from design.core.lumber import parse_lumber
from design.core.members.advice import advice
from design.core.members.strength import design_member
from tests.core.catalogues import COMPOSITE_CATALOGUE, LVL
from tests.core.trials import P_r, clauses, members_of, of_member, record, records, tried
from tests.core.trusses import common, custom, flat, lumber

GIVEN = {"code": "given", "snow": 1.5}
COMBINED = "compression and bending"


def long_span(clear, heel=250, **keys):
    wood = lumber("2x8 SPF No.2", "2x8 SPF No.2")
    truss = common(clear + 280, "4/12", shape={"heel": heel}, **{"webs": "double_howe", "lumber": wood} | keys)
    return tried(truss | {"loads": GIVEN})


@pytest.mark.parametrize(
    ("keys", "clause"),
    [
        ({"service": "wet"}, "6.7.7.1(1)"),
        ({"green_lumber": True}, "6.7.7.1(2)"),
        ({"lumber": lumber("2x8 SPF No.2", "2x8 SPF No.2", "2x3 SPF No.2")}, "4.1(2)"),
    ],
)
def test_past_24_4_m_the_lumber_is_dry_and_2x4_or_larger(keys, clause):
    assert clause not in clauses(long_span(24_400, **keys))
    assert clause in clauses(long_span(24_401, **keys))


@pytest.mark.parametrize("over", [0.1, -0.1])
def test_a_long_spans_heel_keeps_three_quarters_of_the_chord(over):
    heel = 138 + over - 140 / 3 + 184.15 * 10**0.5 / 3
    found = record(long_span(24_401, heel), "heel depth of a long span")
    assert (found.demand, found.capacity, found.passes) == (138, pytest.approx(138 + over), over > 0)
    assert not records(long_span(24_400), "heel depth of a long span")


def test_past_30_5_m_a_truss_has_two_plies_close_nails_and_a_reserve():
    def spacings(trial):
        return {each.pieces[0].role: each.nailing.spacing for each in trial.fastening.stretches}

    at, past = long_span(30_500, plies=2), long_span(30_501, plies=2)
    assert (spacings(at), spacings(past)) == (
        {"top": 305, "bottom": 305, "web": 150},
        {"top": 152, "bottom": 305, "web": 150},
    )
    assert not records(at, "stress index of a span past 30.5 m")
    for design in past.members:
        found = of_member(design, "stress index of a span past 30.5 m")
        assert found.capacity == 0.9
        assert found.demand >= design.csi
    assert record(past, "plies of a span past 30.5 m").passes
    assert not record(long_span(30_501), "plies of a span past 30.5 m").passes


def shaped(truss, **keys):
    return tried(truss | {"shape": truss["shape"] | keys})


HIP = custom([[0, 106], [1000, 606], [5000, 606], [6000, 106]], webs="howe")


@pytest.mark.parametrize(
    ("truss", "keys", "K_F"),
    [
        (flat(webs="howe"), {}, 0.75),
        (flat(webs="howe"), {"floor": True}, 1),
        (HIP, {}, 0.75),
        (HIP, {"purlined": True}, 1),
    ],
)
def test_only_a_flat_roof_takes_the_flat_roof_factor(truss, keys, K_F):
    trial = shaped(truss, **keys)
    found = record(trial, "bending")
    assert found.capacity / found.values["K_D"] == pytest.approx(996_273 * K_F)
    assert {check.rule.clause for check in records(trial, COMBINED)} == {"6.5.12.1"}


def test_a_purlined_top_buckles_between_its_purlins():
    truss = custom([[0, 106], [2000, 1106], [4000, 1106], [6000, 106]], webs="howe", lumber=lumber("2x8 SPF No.2"))
    trial = shaped(truss, purlined=True)
    assert [record(trial, "compression", name).values["buckling"] for name in ("T1", "T2")] == [
        "in plane",
        "out of plane",
    ]
    assert record(trial, "compression", "T2").values["L_e"] == 610
    assert [note.clause for note in advice(trial.truss) if "purlins at 610" in note.text] == ["6.7.5.1(2)"]


def test_lumber_on_flat_bends_and_buckles_about_its_thin_way():
    # The live load outweighs the dead in every pattern, so that K_D is 1.
    floor = flat(3000, 400, webs="howe", loads={"top_live": 10})
    panel = members_of(shaped(floor, floor=True, on_flat=True), "top")[1]
    assert of_member(panel, "bending").capacity == pytest.approx(0.9 * 11.8 * 1.1 * 89 * 38**2 / 6 * 1.7)
    assert of_member(panel, "compression").capacity == pytest.approx(P_r(38, 0.8 * panel.member.length, 1500))


def composite(tooth=9.5, wood=None, **keys):
    catalogue = deepcopy(COMPOSITE_CATALOGUE)
    catalogue["plates"][0]["tooth_length"] = tooth
    return tried(common(lumber=wood or lumber(LVL, LVL), catalogue=catalogue, **keys))


@pytest.mark.parametrize(("tooth", "b", "K_H"), [(9.5, 38, 1.04), (9.6, 33, 1.04), (9.5, 38, 1)])
def test_composite_lumber_takes_its_own_factors(tooth, b, K_H):
    trial = composite(tooth, load_sharing=K_H > 1)
    top, bottom = members_of(trial, "top")[0], members_of(trial, "bottom")[0]
    assert of_member(top, "bending").capacity == pytest.approx(0.9 * 33 * K_H * b * 140**2 / 6 * 1.11)
    assert of_member(top, "shear").capacity == pytest.approx(0.9 * 3.6 * 2 / 3 * b * 140)
    assert of_member(bottom, "tension").capacity == pytest.approx(0.9 * 20 * b * 140 * 0.85)
    K_C = 1 / (1 + 27 * (0.8 * top.member.length / 140) ** 3 / (35 * 0.87 * 13_800))
    assert of_member(top, "compression").capacity == pytest.approx(0.8 * 27 * 38 * 140 * K_C)
    assert of_member(top, COMBINED).rule.clause == "6.5.12.1"


@pytest.mark.parametrize(
    ("keys", "errors"), [({}, []), ({"service": "wet"}, ["6.4.4.3.2"]), ({"treatment": "preservative"}, ["6.4.4.4.3"])]
)
def test_composite_lumber_is_for_dry_untreated_use(keys, errors):
    assert clauses(composite(**keys)) == errors


def test_wet_treated_lumber_is_weaker_in_every_check():
    plain, harsh = (
        tried(common(**keys))
        for keys in ({}, {"service": "wet", "treatment": "fire_retardant", "treatment_factor": 0.9})
    )
    for name, K_S in (("bending", 0.84), ("shear", 0.96), ("tension", 0.84), ("webs bearing on the chord", 0.67)):
        assert record(harsh, name).capacity / record(plain, name).capacity == pytest.approx(0.9 * K_S)


def attic(bottom="2x10 SPF No.2", **keys):
    shape = {"type": "attic", "room": {"width": 3600, "height": 2300}}
    truss = common(8000, "10/12", shape=shape, webs=[], lumber=lumber("2x6 SPF No.2", bottom), **keys)
    return tried(truss | {"loads": GIVEN})


def test_the_collar_is_a_beam_column_that_its_ceiling_braces():
    collar = members_of(attic(), "collar")[0]
    found = of_member(collar, "compression")
    assert (found.values["buckling"], found.values["L_e"]) == ("in plane", collar.member.length)
    assert of_member(collar, COMBINED).rule.clause == "6.5.12.1"
    assert collar.moment > 0
    bare = members_of(attic(ceiling="none"), "collar")[0]
    assert of_member(bare, "slenderness in compression").values["buckling"] == "out of plane"


@pytest.mark.parametrize(("size", "notes"), [(10, []), (12, ["6.5.1.2"])])
def test_a_rooms_floor_holds_a_deep_chord_and_a_2x12_is_bridged(size, notes):
    trial = attic(f"2x{size} SPF No.2")
    K_L = [of_member(panel, "bending").values["K_L"] for panel in members_of(trial, "bottom")]
    assert [value == 1 for value in K_L] == [False, True, False]
    assert [note.clause for note in trial.notes] == notes


@pytest.mark.parametrize(("share", "continuous"), [(0.8, True), (0.45, False)])
def test_a_moment_splice_is_continuous_for_k_m_only_near_an_inflection(share, continuous):
    whole = members_of(tried(common()), "top")[0]
    left, right = (tried(common()).truss.analogue.model.nodes[node].at[0] for node in whole.member.nodes)
    spliced = tried(common(splices={"top": [{"at": left + share * (right - left), "moment": True}]}))
    K_M, unspliced = (of_member(panel, COMBINED).values["K_M"] for panel in (members_of(spliced, "top")[0], whole))
    pinned = 1.67 * (whole.member.length / 89) ** (-1 / 6)
    assert pinned < unspliced
    assert pytest.approx(unspliced if continuous else pinned, rel=1e-3) == K_M


def test_other_lumber_can_be_tried_under_the_same_forces():
    trial = tried(common())
    panel = members_of(trial, "bottom")[0]
    deeper = replace(panel.member.piece, lumber=parse_lumber("2x6 SPF No.2"))
    found = of_member(design_member(trial.truss, replace(panel.member, pieces=(deeper,))), "tension")
    assert (found.demand, found.capacity) == pytest.approx((panel.tension, 0.9 * 5.5 * 1.1 * 38 * 140 * 1.3))


def with_webs(top, bottom, *ends):
    return tried(custom(top, bottom, webs=[{"top": a, "bottom": b} for a, b in ends]))


def test_a_panel_that_ends_at_a_lap_takes_the_moment_of_its_offset():
    top = [[0, 700], [2000, 700], [2000, 611], [4000, 611], [4000, 700], [6000, 700]]
    trial = with_webs(top, None, (0, 900), (1850, 900), (1850, 3000), (4150, 3000), (4150, 5100), (6000, 5100))
    panel = members_of(trial, "top")[1]
    analysed = abs(trial.truss.factored.moment[1, panel.member.elements[0]]).max()
    assert panel.moment == pytest.approx(analysed + panel.compression * 89 / 2, rel=1e-3)


def test_an_upright_step_in_a_chord_is_unbraced():
    bottom = [[0, 0], [2000, 0], [2000, 400], [4000, 400]]
    trial = with_webs([[0, 1500], [4000, 1500]], bottom, (0, 1999.995), (0, 2000.005), (2000, 2000), (4000, 2000.005))
    step = members_of(trial, "bottom")[1]
    (found,) = (check for check in step.checks if "slenderness" in check.rule.name)
    assert found.values["buckling"] == "out of plane"
    assert found.values["L_e"] >= 0.8 * 400
