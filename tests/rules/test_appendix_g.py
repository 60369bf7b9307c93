"""Every limit of Appendix G, on it and on both sides. Expected verdicts were worked from the clauses."""

import copy
import json
from pathlib import Path

import pytest

from design.core import InputError
from qc.rules import inspect_truss
from tests.core.trusses import by_id, common, designed, forty_teeth, lumber, mono, real_fink

TRUE = {"offset": [0, 0], "rotation": 0}
SPLICE, PEAK, HEEL, WEB = "J7", "J3", "J1", "J8"


@pytest.fixture
def result():
    result = copy.deepcopy(designed(forty_teeth()))
    assert [contact["teeth_required"] for contact in by_id(result["joints"])[SPLICE]["contacts"]] == [40, 40]
    return result


def joint_answer(result, front=TRUE, back=TRUE, joint=SPLICE, **keys):
    answer = inspect_truss(result, {"joints": [{"joint": joint, "front": front, "back": back, **keys}]})
    assert answer["verdict"] == answer["joints"][0]["verdict"]
    assert json.loads(json.dumps(answer, allow_nan=False)) == answer
    return answer["joints"][0]


def counted(count, **parts):
    return TRUE | {"teeth": {"B1": {"counted": count, **parts}, "B2": {"counted": 48}}}


def gap(size, teeth, **keys):
    return {"embedment": [{"gap": size, "teeth": teeth, **keys}]}


def kinds(answer):
    return [finding["kind"] for finding in answer["findings"]]


@pytest.mark.parametrize(
    ("front", "back", "effective", "verdict"),
    [
        (counted(40), counted(40), 40, "pass"),
        (counted(34), counted(46), 34, "pass"),
        (counted(33), counted(60), 33, "fail"),
        (counted(39), counted(40), 39, "fail"),
        (counted(44, **gap("1/32 in", 10)), counted(40), 40, "pass"),
        (counted(44, **gap("1/16 in", 5)), counted(40), 39, "fail"),
        (counted(44, **gap("1.59 mm", 5)), counted(40), 42, "pass"),
        (counted(44, flattened_slots=2, old_holes=2), counted(40), 39, "fail"),
        (counted(48) | {"offset": [9, 0]}, counted(48), 48, "deviation"),
        (counted(48), None, 48, "incomplete"),
        (counted(44, defect=2, finger_joint=2), counted(40), 40, "pass"),
        (counted(44, defect=2, finger_joint=3), counted(40), 39, "fail"),
        (counted(44, **gap(1, 10, old_holes=4)), counted(42), 34 + 6 * 0.6 + 4 * 0.3, "pass"),
        (counted(33), None, 33, "fail"),
        (counted(39) | {"offset": [9, 0]}, counted(40), 39, "fail"),
        (counted(40), TRUE, 40, "pass"),
        (counted(39), TRUE, 39, "incomplete"),
    ],
)
def test_teeth_against_40_required(result, front, back, effective, verdict):
    answer = joint_answer(result, front, back)
    assert answer["members"][0]["effective"]["front"] == pytest.approx(effective)
    assert answer["verdict"] == verdict
    assert joint_answer(result, back, front)["verdict"] == verdict


def test_a_failure_is_told_in_shop_words_with_its_clause(result):
    (one_face,), (mean,) = (joint_answer(result, counted(n), counted(m))["findings"] for n, m in ((33, 60), (39, 40)))
    assert one_face["text"] == "B1 has 33 good teeth on the front; each face needs 34 (85% of 40)."
    assert (mean["clause"], mean["text"]) == ("G.4.1.4", "B1 averages 39.5 good teeth a face and needs 40.")


@pytest.mark.parametrize(
    ("size", "share"),
    [
        (0.79, 1),
        (0.8, 0.6),
        (1.59, 0.6),
        (1.6, 0),
        (1.61, 0),
        ("0.031 in", 1),
        ("1/32 in", 0.6),
        ("0.062 in", 0.6),
        ('1/16"', 0),
        ("0-0-1", 0),
    ],
)
def test_an_embedment_gap_is_judged_in_its_own_units(result, size, share):
    assert joint_answer(result, counted(50, **gap(size, 10)))["members"][0]["effective"]["front"] == 40 + 10 * share


@pytest.mark.parametrize("face", ["front", "back"])
@pytest.mark.parametrize(
    ("placement", "within"),
    [
        ({"offset": [6.39, 0]}, True),
        ({"offset": [6.4, -6.4]}, True),
        ({"offset": [6.41, 0]}, False),
        ({"offset": [0, -6.41]}, False),
        ({"offset": ["1/4 in", "-1/4 in"]}, True),
        ({"offset": ["0.251 in", 0]}, False),
        ({"rotation": 4.99}, True),
        ({"rotation": -5}, True),
        ({"rotation": "5.01 deg"}, False),
        ({"rotation": -5.01}, False),
    ],
)
def test_placement_on_edge(result, face, placement, within):
    assert joint_answer(result, **{face: TRUE | placement})["verdict"] == ("pass" if within else "incomplete")
    assert joint_answer(result, **{face: counted(40) | placement})["verdict"] == ("pass" if within else "deviation")


def test_a_plate_whose_steel_does_not_hold_fails_whatever_its_teeth(result):
    answer = joint_answer(result, counted(48) | {"offset": [0, -125]}, counted(48))
    assert answer["as_built_metal_jsi"] > 1
    assert (answer["verdict"], kinds(answer)[:2]) == ("fail", ["offset", "steel"])


def test_a_shift_and_a_turn_together_can_call_for_a_count():
    result = designed(real_fink())
    moves = [{"offset": [u, v], "rotation": turn} for u in (-6.4, 6.4) for v in (-6.4, 6.4) for turn in (-5, 5)]
    answers = [joint_answer(result, move, joint=joint["id"]) for joint in result["joints"] for move in moves]
    steel_holds = [answer for answer in answers if answer["as_built_metal_jsi"] <= 1]
    assert {answer["verdict"] for answer in steel_holds if answer["as_built_jsi"] > 1} == {"incomplete"}
    for answer in steel_holds:
        short = any(member["as_built"]["front"]["teeth"] < member["required"] for member in answer["members"])
        assert answer["verdict"] == ("incomplete" if short else "pass")


@pytest.mark.parametrize(("count", "defect", "verdict"), [(81, 41, "pass"), (82, 42, "incomplete"), (100, 0, "pass")])
def test_a_count_cannot_claim_teeth_that_the_plate_does_not_have(result, count, defect, verdict):
    # The plate covers 63 teeth of B1, so up to 81 are believed.
    assert joint_answer(result, counted(count, defect=defect))["verdict"] == verdict


def test_a_plate_far_off_cannot_be_accepted_on_the_drawings_own_counts(result):
    answer = joint_answer(result, counted(63) | {"offset": [40, 0]}, counted(63))
    assert answer["verdict"] == "incomplete"
    assert "63 is too many for where the plate was measured" in answer["findings"][-1]["text"]


@pytest.mark.parametrize(("short_by", "verdict"), [(12.7, "deviation"), (12.9, "fail")])
def test_a_splice_plate_out_of_tolerance_must_still_span_the_cut(result, short_by, verdict):
    plate = by_id(result["joints"])[SPLICE]["plate"]
    drop = plate["centre"][1] + plate["width"] / 2 - (0.65 * 140 - short_by)
    answer = joint_answer(result, counted(42) | {"offset": [0, -drop]}, counted(48))
    assert (answer["verdict"], "bite" in kinds(answer)) == (verdict, verdict == "fail")


@pytest.mark.parametrize(("turn", "required"), [(15, 40), (90, 42)])
def test_a_plate_turned_far_needs_the_teeth_of_its_real_angle(result, turn, required):
    # Across the slots a tooth holds 1.46 for 1.56, and the drawing's 40 is 39.1 rounded up.
    assert joint_answer(result, counted(48) | {"rotation": turn})["members"][0]["required"] == required


def test_as_built_at_the_design_position_is_the_design(result):
    for joint in designed(real_fink())["joints"]:
        answer = joint_answer(designed(real_fink()), joint=joint["id"])
        assert answer["verdict"] == "pass"
        assert answer["as_built_jsi"] <= joint["grip_jsi"]
        assert [m["as_built"]["back"]["teeth"] for m in answer["members"]] == [
            c["teeth_provided"] for c in joint["contacts"]
        ]


@pytest.mark.parametrize(
    "front",
    [{}, {"offset": [0, 0]}, {"rotation": 0}, TRUE | {"teeth": {"B1": {"defect": 1}}}, {"teeth": counted(48)["teeth"]}],
)
def test_nothing_passes_on_a_reading_that_was_not_taken(result, front):
    assert joint_answer(result, front)["verdict"] == "incomplete"


@pytest.mark.parametrize("readings", [{}, {"joints": []}, {"pieces": {"B1": {}}}, {"joints": [{"joint": SPLICE}]}])
def test_an_empty_inspection_is_incomplete(result, readings):
    assert inspect_truss(result, readings)["verdict"] == "incomplete"


def test_a_piece_with_no_force_still_needs_a_tooth(result):
    by_id(result["joints"])[SPLICE]["contacts"][0]["teeth_required"] = 0
    assert [joint_answer(result, counted(n))["verdict"] for n in (0, 1)] == ["fail", "pass"]


def test_the_worst_joint_gives_the_verdict(result):
    deviation = {"joint": SPLICE, "front": counted(48) | {"rotation": 6}, "back": TRUE}
    incomplete, fail = {"joint": PEAK, "front": TRUE}, {"joint": HEEL, "member_gap": 9}
    verdicts = [inspect_truss(result, {"joints": [deviation, incomplete, fail][:n]})["verdict"] for n in (1, 2, 3)]
    assert verdicts == ["deviation", "incomplete", "fail"]


@pytest.mark.parametrize(
    ("joint", "key", "on", "over"),
    [
        (PEAK, "member_gap", 1.6, 1.61),
        (PEAK, "member_gap", "1/16 in", "0.0626 in"),
        (PEAK, "web_gap", 3.2, 3.21),
        (HEEL, "member_gap", 3.2, 3.21),
        (WEB, "member_gap", "1/8 in", "0.1255 in"),
        (SPLICE, "member_gap", 3.2, 3.21),
    ],
)
def test_member_gaps_by_kind_of_joint(result, joint, key, on, over):
    assert [joint_answer(result, joint=joint, **{key: size})["verdict"] for size in (1.59, on, over)] == [
        "pass",
        "pass",
        "fail",
    ]


def test_a_compression_splice_has_the_tighter_gap():
    result = designed(common(stock_length=3600))
    top = next(joint["id"] for joint in result["joints"] if (joint["kind"], joint["chord"]) == ("splice", "top"))
    assert [joint_answer(result, joint=top, member_gap=size)["verdict"] for size in (1.6, 1.61)] == ["pass", "fail"]


@pytest.mark.parametrize(
    ("name", "specified", "limit"),
    [("length", 9144, 6.4), ("length", 9145, 12.7), ("height", 1200, 3.2), ("height", 1201, 6.4)]
    + [(name, 300, 3.2) for name in ("left_heel", "right_heel", "left_overhang", "right_overhang")],
)
@pytest.mark.parametrize("way", [1, -1])
def test_overall_dimensions(result, name, specified, limit, way):
    result["outline"] |= {"span": specified, "height": specified, "heels": [specified] * 2, "overhang": [specified] * 2}
    answers = [inspect_truss(result, {"dimensions": {name: specified + way * (limit + by)}}) for by in (-0.01, 0, 0.01)]
    assert [answer["verdict"] for answer in answers] == ["pass", "pass", "fail"]
    assert answers[1]["dimensions"] == [
        {"name": name, "specified": specified, "measured": specified + way * limit, "limit": limit, "verdict": "pass"}
    ]


def test_a_taped_dimension_has_the_limit_in_inches(result):
    assert (
        inspect_truss(result, {"dimensions": {"length": "25-0-4", "right_overhang": "10 3/8 in"}})["verdict"] == "pass"
    )
    (finding,) = inspect_truss(result, {"dimensions": {"length": "25-0-5"}})["findings"]
    assert finding["text"] == "The length is 5/16 in over; the limit is 1/4 in."


@pytest.mark.parametrize(
    ("specified", "found", "why"),
    [
        ("2x4 SPF No.2", "2x4 SPF No.1", None),
        ("2x4 SPF No.2", "2x4 SPF SS", None),
        ("2x4 SPF No.2", "2x4 SPF 1650Fb-1.5E", None),
        ("2x4 SPF No.2", "2x4 SPF 1200Fb-1.2E", "bending, tension, stiffness"),
        ("2x4 SPF No.2", "2x4 D.Fir-L No.2", "lower in bending."),
        ("2x4 SPF No.2", "2x4 Hem-Fir SS", "lower in bearing."),
        ("2x4 SPF No.2", "2x4 SPF No.3", "grade"),
        ("2x4 SPF No.2", "2x6 SPF SS", "wrong size"),
        ("2x4 SPF 1650Fb-1.5E", "2x4 SPF SS", "compression, buckling stiffness"),
    ],
)
def test_other_lumber_must_be_as_good_in_every_property(specified, found, why):
    answer = inspect_truss(designed(mono(2000, lumber=lumber(bottom=specified))), {"pieces": {"B1": {"lumber": found}}})
    assert answer["verdict"] == ("fail" if why else "pass")
    assert not why or why in answer["findings"][0]["text"]


def test_a_split_fails(result):
    assert kinds(inspect_truss(result, {"pieces": {"W1": {"split": True}}})) == ["split"]


@pytest.mark.parametrize(
    ("design", "moisture", "verdict"),
    [
        ({}, 18.9, "pass"),
        ({}, 19, "pass"),
        ({}, 19.1, "fail"),
        ({"green_lumber": True}, 30, "pass"),
        ({"service": "wet"}, 30, "pass"),
    ],
)
def test_moisture_against_the_designs(design, moisture, verdict):
    assert inspect_truss(designed(mono(2000, **design)), {"moisture": moisture})["verdict"] == verdict


@pytest.mark.parametrize("wrong", [{"series": "other-20"}, {"gauge": 18}, {"size": "2x6"}, {"size": "6x8"}])
def test_the_plate_must_be_the_one_specified(result, wrong):
    right = {"series": "Sample-20", "gauge": 20, "size": by_id(result["joints"])[SPLICE]["plate"]["size"]}
    assert joint_answer(result, TRUE | {"plate": right})["verdict"] == "pass"
    answer = joint_answer(result, TRUE | {"plate": right | wrong})
    assert (answer["verdict"], kinds(answer)[0]) == ("fail", "wrong_plate")


def test_another_size_is_recalculated_as_it_is(result):
    larger = TRUE | {"plate": {"size": "4x12"}}
    assert joint_answer(result, larger, larger)["as_built_jsi"] < joint_answer(result)["as_built_jsi"] / 2


def test_a_missing_plate_fails(result):
    missing = joint_answer(result, back={"missing": True})
    assert (missing["verdict"], kinds(missing)) == ("fail", ["missing_plate"])


def test_old_holes_at_a_re_plated_joint_count_half_even_if_nobody_notes_them(result):
    by_id(result["joints"])[SPLICE]["old_plates"] = [[[0, -500], [9000, -500], [9000, 500], [0, 500]]]
    assert joint_answer(result, counted(30))["members"][0]["effective"]["front"] == 15
    assert joint_answer(result, counted(30, old_holes=0))["members"][0]["effective"]["front"] == 15


@pytest.mark.parametrize(
    ("joint", "field", "cause"),
    [
        ({"front": counted(-1)}, "joints[0].front.teeth.B1.counted", "negative"),
        ({"front": counted(4.5)}, "joints[0].front.teeth.B1.counted", "whole number"),
        ({"back": counted(5, defect=2, flattened_slots=2)}, "joints[0].back.teeth.B1.counted", "6 teeth have defects"),
        (
            {"front": counted(9, **gap(1, 2, old_holes=3))},
            "joints[0].front.teeth.B1.embedment[0].old_holes",
            "more than",
        ),
        ({"front": counted(500)}, "joints[0].front.teeth.B1.counted", "the whole plate has only"),
        ({"front": counted(5) | {"missing": True}}, "joints[0].front.teeth.B2.counted", "missing"),
        ({"front": counted(40, defects=1)}, "joints[0].front.teeth.B1.defects", "did you mean 'defect'"),
        ({"front": {"teeth": {"T1": {"counted": 1}}}}, "joints[0].front.teeth", "holds B1, B2"),
        ({"front": {"offset": [1]}}, "joints[0].front.offset", "[along, across]"),
        ({"front": {"rotation": float("nan")}}, "joints[0].front.rotation", "finite"),
        ({"front": {"plate": {"size": "big"}}}, "joints[0].front.plate.size", "3x4"),
        ({"member_gap": -1}, "joints[0].member_gap", "negative"),
        ({"joint": "J99"}, "joints[0].joint", "no joint 'J99'"),
    ],
)
def test_a_bad_reading_names_its_field_and_cause(result, joint, field, cause):
    with pytest.raises(InputError) as refusal:
        inspect_truss(result, {"joints": [{"joint": SPLICE} | joint]})
    assert [problem.field for problem in refusal.value.problems] == [field]
    assert cause in str(refusal.value)


@pytest.mark.parametrize(
    ("readings", "cause"),
    [([], "must be an object"), ({"joints": [{"joint": "J1"}] * 2}, "twice"), ({"pieces": {"X": {}}}, "no piece")],
)
def test_other_bad_readings(result, readings, cause):
    with pytest.raises(InputError, match=cause):
        inspect_truss(result, readings)


def test_the_example_readings_pass():
    examples = Path(__file__).parents[2] / "examples"
    truss, readings = (json.loads((examples / name).read_text()) for name in ("fink.json", "readings/fink.json"))
    answer = inspect_truss(designed(truss), readings)
    assert answer["verdict"] == "pass"
    assert answer["joints"][0]["members"][0]["effective"] == {"front": 44 - 3 - 2 - 6 * 0.4, "back": None}
