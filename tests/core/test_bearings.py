"""Top chord, continuous and reinforced bearings, against statics and the clauses' own numbers."""

import pytest

from design.core.members.bearings import design_bearings
from design.core.members.top_bearings import plate_gaps
from tests.core.catalogues import COMPOSITE_CATALOGUE, LVL
from tests.core.trials import clauses, hung, members_of, of_member, record, records, tried
from tests.core.trusses import bearings, common, designed, flat, lumber, mono

REACTION, GAP = "top chord bearing reaction", "top chord bearing gap"
PER_MM = 0.8 * 5.3 * 38  # of bearing under SPF on edge
K_F = 0.75
ZIGZAG = [(0, 750), (1500, 750), (1500, 2250), (3000, 2250)]


def hanging(gap=0, diagonal=True, block=None, shape=(), **keys):
    """A flat truss on its top chord, with or without a diagonal at each top corner."""
    ends = [{"from": start, "width": 89, "chord": "top", "block": block} for start in (-89 - gap, 3000 + gap)]
    webs = [{"top": a, "bottom": b} if diagonal else {"top": b, "bottom": a} for a, b in ZIGZAG]
    truss = flat(3000, 700, overhang=89 + gap, webs=webs, bearings=ends, **keys)
    return truss | {"shape": truss["shape"] | dict(shape)}


@pytest.mark.parametrize(
    ("keys", "listed"),
    [
        ({}, 11_980),
        ({"diagonal": False}, 14_100),
        ({"lumber": lumber(top="2x5 SPF No.2")}, 14_800),
        ({"lumber": lumber(top="2x8 DFL No.2")}, 17_620),
        ({"lumber": lumber(top=LVL), "catalogue": COMPOSITE_CATALOGUE}, 17_620),
        ({"block": 400}, 16_920),
        ({"block": 400, "diagonal": False}, 14_100),
        ({"service": "wet"}, 11_980 * 0.67),
        ({"shape": {"on_flat": True}}, 4230),
    ],
)
def test_a_top_chord_bearing_is_held_to_appendix_e(keys, listed):
    trial = tried(hanging(**keys))
    found = record(trial, REACTION)
    assert found.capacity == pytest.approx(listed * K_F)
    assert found.demand == pytest.approx(0.61 * ((1.25 * 0.5 + 1.5 * 1.72) * (1500 + 89) + 1.25 * 0.35 * 1500))
    assert "6.7.6" not in clauses(trial)


@pytest.mark.parametrize(("over", "passes"), [(-1, True), (1, False)])
def test_the_reaction_at_its_limit(over, passes):
    spare = 11_980 * K_F - record(tried(hanging()), REACTION).demand
    trial = tried(hanging(point_loads=[hung(1500, 2 * (spare + over) / 1.5, chord="top")]))
    assert record(trial, REACTION).passes == passes


def test_dead_load_alone_lowers_the_reaction_and_plies_share_it():
    found = record(tried(hanging(loads={"top_dead": 20}, plies=2)), REACTION)
    assert found.capacity == pytest.approx(11_980 * K_F * 0.65)
    assert found.demand == pytest.approx(1.4 * 0.61 * (20 * 1589 + 0.35 * 1500) / 2)


@pytest.mark.parametrize(("gap", "passes"), [(0, True), (13, True), (13.5, False)])
def test_gap_a_is_measured_and_within_it_the_table_stands_for_shear(gap, passes):
    trial = tried(hanging(gap, point_loads=[hung(1500, 3000, chord="top")]))
    assert [(check.demand, check.passes) for check in records(trial, GAP)] == [(gap, passes)] * 2
    assert record(trial, "shear").passes == passes


@pytest.mark.parametrize(
    "keys",
    [
        {"lumber": lumber(top="2x3 SPF No.2")},
        {"lumber": lumber(webs="2x3 SPF No.2")},
        {"lumber": lumber(top="2x4 HF No.2")},
        {"lumber": lumber(top="2x3 SPF No.2"), "shape": {"on_flat": True}},
        {"block": 400, "shape": {"on_flat": True}},
    ],
)
def test_a_top_chord_bearing_outside_the_tables_is_not_checked(keys):
    assert clauses(tried(hanging(**keys))).count("6.7.6") == 2


def test_the_result_names_the_detail_and_the_plate_is_told_its_gaps():
    truss = hanging(10, lumber=lumber(top="2x6 SPF No.2"), plies=1)
    assert designed(truss)["bearings"][0]["top_chord"] == {"detail": "3, 4", "table": "E.1", "gap": 10, "max_gap": 13}
    assert list(plate_gaps(tried(truss).truss).values()) == [(51, 3.2)] * 2


def test_a_bearing_block_bends_the_end_vertical():
    trial = tried(hanging(block=400))
    vertical, reaction = members_of(trial, "web")[0], record(trial, REACTION).demand
    # The block's seat is half its depth outside the vertical's outer edge; the vertical is a simple beam.
    nodes, (foot, head) = trial.truss.analogue.model.nodes, vertical.member.nodes
    length, above = nodes[head].at[1] - nodes[foot].at[1], 400 + 88.9 / 2
    assert vertical.moment == pytest.approx(reaction * 44.45 * (length - above) / length, rel=1e-3)
    assert record(trial, "bearing", "R1").capacity == pytest.approx(PER_MM * 88.9)


def test_a_tail_past_a_heel_is_a_beam_from_the_bearings_outer_face():
    ends = [{"from": start, "width": 89, "chord": "top"} for start in (-200, 3111)]
    trial = tried(common(3000, overhang=200, webs="king_post", bearings=ends))
    w, w_bottom = 0.61 * (1.25 * 0.3 + 1.5 * 1.72), 0.61 * 1.25 * 0.35
    tail = members_of(trial, "top")[0]
    assert tail.moment == pytest.approx((w * 1700 + w_bottom * 1500) * 200 - w * 200**2 / 2)
    assert (record(trial, REACTION).capacity, records(trial, GAP)) == (11_980, [])


def test_an_open_jack_bears_on_each_chords_own_lumber():
    truss = mono(1800, webs=[], lumber=lumber(top="2x4 DFL No.2"))
    trial = tried(truss | {"shape": truss["shape"] | {"type": "jack", "open": True}})
    found = {each.bearing.chord: each.checks[0] for each in design_bearings(trial.truss)[1:]}
    assert {role: check.capacity / check.values["L_b"] / check.values["K_D"] for role, check in found.items()} == (
        pytest.approx({"top": 0.8 * 7.0 * 38, "bottom": PER_MM})
    )
    assert not records(trial, REACTION)
    (top,) = members_of(trial, "top")
    assert of_member(top, "compression").values["L_e"] == top.member.length


def on_a_wall(**keys):
    posts = [{"top": x, "bottom": x} for x in (1000, 2000, 3000)]
    return common(4000, webs=posts, bearings=[{"from": 0, "width": 4000}], plies=1, **keys)


def test_a_continuous_bearing_reports_its_whole_load():
    (bearing,) = designed(on_a_wall())["bearings"]
    assert bearing["reaction"] == pytest.approx((1.25 * 0.65 + 1.5 * 1.72) * 0.61 * 4000)
    assert bearing["unfactored"]["S"] == pytest.approx([1.72 * 0.61 * 4000] * 2)
    assert (bearing["required_width"], bearing["joint"]) == (None, None)


def test_on_a_continuous_bearing_each_joint_bears_on_its_own_length():
    found = record(tried(on_a_wall(point_loads=[hung(1000, 10_000, chord="top")])), "bearing")
    assert found.capacity == pytest.approx(PER_MM * 88.9)
    assert not found.passes


def test_a_joint_that_lifts_off_a_continuous_bearing_is_tied_down():
    assert [note.clause for note in tried(on_a_wall(point_loads=[hung(1000, -3000)])).notes] == ["6.1.3"]
    assert not tried(on_a_wall()).notes


def under_a_post(load, start=1911, **keys):
    ends = bearings(0, start, width=89)
    return tried(mono(2000, webs=[], bearings=ends, point_loads=[hung(2000, load, chord="top")], **keys)).truss


def test_a_flush_plate_reinforces_a_bearing_under_a_post():
    truss = under_a_post(8000)
    plain, flush = (design_bearings(truss, names)[1] for names in ((), ("R2",)))
    assert (plain.wants_flush_plate, plain.flush, flush.wants_flush_plate, flush.flush) == (True, False, False, True)
    assert plain.checks[1].capacity == pytest.approx(2 / 3 * PER_MM * 88.95)
    assert (flush.checks[1].rule.clause, flush.checks[1].demand) == ("7.5.9", flush.reactions.max())
    assert flush.checks[1].capacity == pytest.approx(PER_MM * 88.9 * 1.18)
    assert flush.required_width == pytest.approx(flush.reactions.max() / PER_MM / 1.18, abs=0.01)


def test_only_the_part_of_the_post_over_the_bearing_is_reinforced():
    assert design_bearings(under_a_post(8000, 1900), ("R2",))[1].checks[1].capacity == pytest.approx(
        PER_MM * (1989 - 1911.1) * 1.18
    )


def test_lumber_on_flat_takes_k_zcp_and_no_k_p():
    for size, b, K_Zcp in ((4, 89, 1.15), (3, 64, 1 + 0.15 * 26 / 38)):
        wood = f"2x{size} SPF No.2"
        truss = flat(3000, 400, webs="howe", lumber=lumber(wood, wood, wood))
        found = record(tried(truss | {"shape": truss["shape"] | {"on_flat": True}}), "bearing")
        assert found.capacity == pytest.approx(0.8 * 5.3 * b * 140 * K_Zcp)


def test_composite_lumber_gains_nothing_from_a_plate():
    truss = under_a_post(20_000, lumber=lumber(bottom=LVL), catalogue=COMPOSITE_CATALOGUE)
    plain, flush = (design_bearings(truss, names)[1] for names in ((), ("R2",)))
    assert (plain.wants_flush_plate, flush.checks) == (False, plain.checks)
    assert plain.checks[0].capacity == pytest.approx(0.8 * 9 * 38 * 89)
