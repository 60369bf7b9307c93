"""Section 5 of TPIC 1996 and its errata. Figures are the standard's, or worked here."""

import math
from copy import deepcopy

import numpy as np
import pytest
import shapely

from design.core import InputError
from design.core.as_built import Seat, StoredJoint
from design.core.joints.moment import CentredMomentSteel
from design.core.lumber import parse_lumber
from design.core.members.rules import WEB_BEARING
from design.core.plate_tests_1996 import derive
from design.core.search.drafts import palettes_of
from design.core.spec import parse_spec
from design.core.standards.editions import EDITIONS
from design.core.standards.tpic1996.joints import centred_moment
from design.core.standards.tpic2019.joints import w_br
from design.editions.comparison import compare_editions
from design.editions.entry import with_plates
from qc.rules import inspect_truss
from tests.core.catalogues import SERIES
from tests.core.trials import hung, record, tried
from tests.core.trusses import by_id, check, common, designed, errors, flat, lumber
from tests.kinds import KINDS, _warren, joint_of

ERRATA, PRINTED = "tpic1996", "tpic1996_no_errata"
FIRE = {"treatment": "fire_retardant", "treatment_factor": 0.85}
TABLE = {
    "2x3": (38, 45, 51, 57),
    "2x4": (38, 45, 51, 57),
    "2x5": (38, 45, 51, 57),
    "2x6": (38, 51, 57, 64),
    "2x8": (51, 57, 64, 76),
    "2x10": (64, 70, 76, 83),
    "2x12": (76, 76, 83, 89),
}


def spliced(standard, **keys):
    """A 3x6 centred on a square splice in the 2x4 bottom chord."""
    pin = {"joint": "bottom", "at": 2400, "size": "3x6", "centre": [0, -44.45], "angle": 0}
    return common(5400, splices={"bottom": [2400]}, pins={"plates": [pin]}, joint_standard=standard, **keys)


@pytest.mark.parametrize("key", [ERRATA, PRINTED])
@pytest.mark.parametrize("size", TABLE)
def test_each_cell_of_the_bite_table_at_both_ends_of_its_lengths(size, key):
    row = (38, 45, None, None) if (size, key) == ("2x3", PRINTED) else TABLE[size]
    wood, limits = parse_lumber(f"{size} SPF No.2"), (12_500, 18_300, 24_400, 30_500)
    assert [EDITIONS[key].minimum_bite(wood, limit) for limit in limits] == list(row)
    assert [EDITIONS[key].minimum_bite(wood, limit + 0.1) for limit in limits] == [*row[1:], None]


@pytest.mark.parametrize(
    ("key", "span", "webs", "unchecked"),
    [
        (PRINTED, 18_300, "2x3", False),
        (PRINTED, 18_301, "2x3", True),
        (ERRATA, 18_301, "2x3", False),
        (ERRATA, 30_500, "2x4", False),
        (ERRATA, 30_501, "2x4", True),
        ("tpic2019", 30_501, "2x4", False),
    ],
)
def test_what_the_bite_table_leaves_out_fails(key, span, webs, unchecked):
    truss = common(span, "4/12", shape={"heel": 900}, webs=_warren(span, 8), lumber=lumber(webs=f"{webs} SPF No.2"))
    trial = tried(truss | {"joint_standard": key, "loads": {"code": "given", "snow": 1}})
    assert ("5.1.(7) (1996)" in [error.clause for error in trial.errors]) == unchecked


@pytest.mark.parametrize(("key", "least"), [(ERRATA, 64), (PRINTED, 89)])
def test_the_search_is_offered_only_lumber_that_the_table_lists(key, least):
    (palette,) = palettes_of(parse_spec(common(18_301, lumber={}, joint_standard=key)))
    assert min(each.d for each in palette.ladder("web")) == least


@pytest.mark.parametrize(
    ("keys", "then", "now"),
    [
        ({}, (1, 1), (1, 1)),
        ({"moisture": 15}, (1, 1), (1, 1)),
        ({"moisture": "15.1%"}, (0.8, 1), (1, 1)),
        ({"moisture": 19}, (0.8, 1), (1, 1)),
        ({"moisture": 19.1, "green_lumber": True}, (0.8, 1), (0.8, 1)),
        ({"green_lumber": True}, (0.8, 1), (0.8, 1)),
        ({"moisture": 15, "service": "wet"}, (0.67, 1), (0.67, 1)),
        ({"moisture": 16, "service": "wet"}, (0.67, 1), (0.67, 1)),
        (FIRE, (1, 0.8), (1, 0.85)),
        (FIRE | {"seasoned_after_treatment": True}, (1, 0.9), (1, 0.85)),
        ({"treatment": "preservative"}, (1, 1), (1, 1)),
    ],
)
def test_service_and_treatment_factors(keys, then, now):
    found = [tried(common(joint_standard=key, **keys)).truss for key in (ERRATA, "tpic2019")]
    assert [truss.plate_factors[:2] for truss in found] == [then, now]
    assert found[0].conditions == found[1].conditions  # the members' are 2019's


@pytest.mark.parametrize(
    ("keys", "field"),
    [
        ({"moisture": 19.1}, "moisture"),
        ({"moisture": 19, "green_lumber": True}, "moisture"),
        ({"moisture": 0.15}, "moisture"),
        ({"seasoned_after_treatment": True}, "seasoned_after_treatment"),
        ({"joint_standard": "tpic2007"}, "joint_standard"),
    ],
)
def test_keys_that_disagree_are_refused(keys, field):
    with pytest.raises(InputError) as refused:
        parse_spec(common(**keys))
    assert refused.value.problems[0].field == field


@pytest.mark.parametrize(("key", "K_SF", "clause"), [(ERRATA, 0.8, "5.3.6(a) (1996)"), ("tpic2019", 1.0, "7.3.3.2")])
def test_one_splice_by_hand_under_each_edition(key, K_SF, clause):
    result = designed(spliced(key, moisture=17))
    joint = joint_of(result, kind="splice")
    grip, contact = check(result, "grip", subject=joint["id"], part="B1"), by_piece(joint)["B1"]
    # The slots lie along the grain, so the force is at one angle to both.
    fx, fy = map(abs, contact["force"])
    angle = math.atan2(fy, fx)
    sin2, cos2 = math.sin(angle) ** 2, math.cos(angle) ** 2
    along, across = 1.56 * 1.00 / (1.56 * sin2 + 1.00 * cos2), 1.46 * 1.22 / (1.46 * sin2 + 1.22 * cos2)
    N_r = 0.9 * (along + (across - along) * angle / (math.pi / 2)) * 1.0 * K_SF
    # Half the plate less the end distance, by its width, which the edge distances trim by 0.05 each side.
    area = (76.2 - 12.7) * (88.9 - 2 * 6.4)
    # Shifted 6.4 away from this piece and 6.4 up.
    least = (76.2 - 12.7 - 6.4) * (88.9 - 6.4 - (6.35 + 6.4))
    assert (grip["clause"], grip["values"]["K_D"], contact["area"]) == (clause, 1.0, pytest.approx(area))
    assert grip["capacity"] == pytest.approx(0.9 * 2 * least * N_r, rel=1e-3)
    assert contact["teeth_required"] == math.ceil(math.hypot(fx, fy) / (2 * N_r) * 0.0124)
    # The steel has no K_SF: 2 x 0.6 x 219 N/mm x 76.2 mm, less what a turn of 5° costs.
    turned = 2 * 0.6 * (219 - (219 - 145) * 5 / 90) * 76.2 / math.cos(math.radians(5))
    assert check(result, "splice in tension")["capacity"] == pytest.approx(turned, rel=1e-3)


def by_piece(joint):
    return {contact["piece"]: contact for contact in joint["contacts"]}


def test_a_heel_counts_only_its_net_area():
    for key, gross in ((ERRATA, False), ("tpic2019", True)):
        result = designed(spliced(key, moisture=17))
        heel = joint_of(result, kind="heel")
        plate = shapely.Polygon(StoredJoint(result, heel["id"]).as_built(Seat()).outline)
        wood = shapely.Polygon(by_id(result["pieces"])["B1"]["outline"])
        # 6.4 from the underside and the top edge, and 12.7 along the grain from the scarf and the butt.
        moved = (shapely.affinity.translate(wood, *by) for by in ((12.7, 0), (0, 6.4), (0, -6.4)))
        counted = wood if gross else shapely.intersection_all([wood, *moved])
        assert by_piece(heel)["B1"]["area"] == pytest.approx(counted.intersection(plate).area, rel=1e-6)


def test_the_errata_moment_by_hand():
    # 38x89, C 11.5, a pair of 76.2 plates at 219 N/mm each, T_f 8000:
    # y = (9723.25 + 14800 - 16687.8) / (438 + 218.5) = 11.935
    # M = 118.26 x 50.035² + 78.66 x 32.565² - 8000 x 11.935 = 296,066 + 83,417 - 95,482 = 284,001
    y, M_Tr = centred_moment(38, 89, 11.5, 438, 76.2, np.array([8000, 0, -8000]))
    assert (y[0], M_Tr[0]) == (pytest.approx(11.935, abs=1e-3), pytest.approx(284_001, abs=5))
    # With no tension, and so in compression: y = -10.609, M = 118.26 x 27.491² + 78.66 x 55.109² = 328,266
    assert M_Tr[1] == M_Tr[2] == pytest.approx(328_266, abs=5)
    # y leaves the plate at 38.1, when T_f = (38.1 x 656.5 + 6964.55) / 1.85 = 17,285
    inside, outside = centred_moment(38, 89, 11.5, 438, 76.2, np.array([17_284, 17_286]))[1]
    assert (inside, outside) == (pytest.approx(31_400, rel=0.01), 0)


def test_a_plate_off_centre_counts_only_as_far_as_it_reaches_into_the_tension():
    steel = CentredMomentSteel(
        centred_moment, 38, 89, np.array([[11.5]]), np.array([[1.0], [-1.0]]), np.zeros((2, 1)), 89
    )
    # Flush with the outer edge, it stops 12.8 short of the inner one.
    width = steel.resistance(np.array([219.0]), np.array([76.2]), np.array([0.0]))[0]
    assert width.ravel() == pytest.approx([2 * (76.2 - 44.5), 76.2])


def test_a_moment_splice_is_checked_by_the_errata_or_else_by_2019_and_says_so():
    with_errata, without = (designed(KINDS["moment splice"] | {"joint_standard": key}) for key in (ERRATA, PRINTED))
    found = check(with_errata, "splice moment")
    w, t_p, C = (found["values"][name] for name in ("w_br", "t_p", "C"))
    K_Zc, K_D = 6.3 * (89 * (5400 + with_errata["outline"]["height"])) ** -0.13, 1.0
    assert (found["clause"], C) == ("5.5.8.4.1 (1996)", pytest.approx(11.5 * K_D * K_Zc))  # and no K_H
    y = (0.25 * 38 * 89 * C - 0.5 * w * t_p) / (t_p + 19 * C)
    assert found["capacity"] == pytest.approx(0.27 * t_p * (w / 2 + y) ** 2 + 0.18 * 38 * C * (44.5 - y) ** 2)
    assert "7.5.8.4" not in said(with_errata)
    assert "grip under moment (7.5.8.4.2)" in said(without)
    assert "(7.5.8.4.1." in said(without)


def said(result):
    return " ".join(message["text"] for message in result["messages"])


def test_a_blocked_splice_always_takes_K():
    X = np.array([0.0, 13.0, 38.0])
    # K = 0.97 exp(-0.003935 X)
    assert w_br(89, X, 89, True, never_less=False) == pytest.approx([86.33, 94.01, 106.08], abs=0.01)
    assert w_br(89, X, 89, True) == pytest.approx([89, 102, 106.08], abs=0.01)


@pytest.mark.parametrize(("key", "share"), [(ERRATA, 0.69), (PRINTED, 0.71), ("tpic2019", 0.71)])
def test_power_nails(key, share):
    truss = common(4800, plies=2, point_loads=[hung(2400, 500)], joint_standard=key, fastening={"nails": "power"})
    values = record(tried(truss), "ply nailing").values
    assert values["w_listed"] == pytest.approx(share * 0.707 * values["rows"] / values["spacing"] * 2000, rel=5e-3)
    damp = tried(truss | {"moisture": 16})
    assert any("dry, untreated" in error.text for error in damp.errors) == (key == ERRATA)


@pytest.mark.parametrize("key", [ERRATA, PRINTED])
def test_a_truss_on_three_bearings_has_pattern_loading(key):
    bearings = [{"from": x, "width": 140} for x in (0, 3430, 6860)]
    trial = tried(common(webs="howe", bearings=bearings, joint_standard=key))
    assert sum(case.special == "span" and case.kind == "S" for case in trial.truss.cases) == 2


def test_a_result_names_its_edition_and_its_assumptions():
    result = designed(spliced(ERRATA, **FIRE, seasoned_after_treatment=True))
    assert "members to TPIC 2019, joints to TPIC 1996 with 2004 errata" in result["basis"]["codes"]
    for words in ("Members and bearings are checked to TPIC 2019", "15% moisture or less", "only 0.85", "not as built"):
        assert words in said(result)
    assert "1996" not in said(designed(spliced("tpic2019", moisture=17)))


@pytest.mark.parametrize(
    ("truss", "limit"),
    [(spliced(ERRATA), 15), (spliced(ERRATA, moisture=17), 19), (spliced("tpic2019", moisture=17), 19)],
)
def test_an_inspection_takes_the_designs_own_values(truss, limit):
    result = designed(truss)
    for moisture, fails in ((limit, False), (limit + 0.1, True)):
        findings = inspect_truss(result, {"moisture": moisture})["findings"]
        assert any(each["kind"] == "moisture" for each in findings) == fails
    for joint in result["joints"]:
        holds = StoredJoint(result, joint["id"]).as_built(Seat()).holds
        for contact in joint["contacts"]:
            assert (holds[contact["piece"]].area, holds[contact["piece"]].teeth_needed) == pytest.approx(
                (contact["area"], contact["teeth_required"])
            )


COMPARED = [
    spliced("tpic2019", moisture=17),
    spliced(ERRATA, **FIRE),
    flat(3600, webs=_warren(3600, 2)),
    *(KINDS[kind] for kind in ("moment splice", "blocked splice", "wedge", "girder", "wide face", "shear plate")),
]


@pytest.mark.parametrize("truss", COMPARED)
def test_each_side_is_what_a_design_to_that_edition_gives_for_those_plates(truss):
    result = designed(truss)
    compared = compare_editions(result)
    for joint in compared["joints"]:
        assert bool(joint["differences"]) == any(row["differs"] for row in joint["checks"]), joint
    plates = [{"joint": each["id"]} | each["plate"] for each in compared["joints"]]
    pinned = with_plates(truss, truss, result, plates)
    for side in ("older", "newer"):
        again = designed(pinned | {"joint_standard": compared[side]["key"]})
        for joint in compared["joints"]:
            worst = max(c["ratio"] for c in again["checks"] if c["subject"] == joint["id"] and c["clause"][0] != "F")
            assert joint[side]["ratio"] == pytest.approx(worst, abs=2e-3), (side, joint["id"])
        failed = {each["id"] for each in compare_editions(again)["joints"] if each[side]["verdict"] == "fail"}
        assert failed == {error["text"].split()[0].rstrip(":") for error in errors(again)} & set(by_id(again["joints"]))


@pytest.mark.parametrize(("down", "flush"), [(1.2 - 1e-6, True), (1.3, False)])
def test_a_plate_that_a_tape_puts_just_past_the_edge_is_flush(down, flush):
    truss = spliced(ERRATA)
    result = designed(truss)
    plate = {"joint": joint_of(result, kind="splice")["id"], "size": "3x6", "centre": [0, -50.8 - down], "angle": 0}
    (pin,) = with_plates(truss, truss, result, [plate])["pins"]["plates"]
    assert pin["centre"] == pytest.approx([0, 38.1 - 88.9] if flush else plate["centre"])


def test_only_a_plate_that_was_entered_in_full_has_a_verdict():
    truss = spliced(ERRATA)
    truss["pins"]["plates"].append({"joint": "heel", "at": 0, "size": "4x6"})
    compared = compare_editions(designed(truss))
    verdicts = {each["kind"]: each["newer"]["verdict"] for each in compared["joints"]}
    assert verdicts == dict.fromkeys(verdicts, "not_entered") | {"splice": "pass"}
    assert compared["older"]["verdict"] == compared["newer"]["verdict"] == "incomplete"


def test_no_joint_passes_where_the_plates_have_no_values():
    compared = compare_editions(designed(spliced(ERRATA, lumber=lumber(webs="2x4 Northern No.2"))))
    assert joint_of(compared, kind="splice")["older"]["verdict"] == "unchecked"


def as_drawn(truss):
    """With every plate entered."""
    result = designed(truss)
    plates = [{"joint": each["id"]} | each["plate"] for each in compare_editions(result)["joints"]]
    return designed(with_plates(truss, truss, result, plates))


def test_a_splice_in_a_forbidden_place_fails_on_both_sides_whatever_its_plate():
    compared = compare_editions(as_drawn(common(5400, splices={"bottom": [600]})))
    splice = joint_of(compared, kind="splice")
    assert all(row[side]["passes"] for row in splice["checks"] for side in ("older", "newer"))
    assert (splice["older"]["verdict"], splice["newer"]["verdict"], compared["newer"]["verdict"]) == ("fail",) * 3
    assert [each["clause"] for each in compared["other_errors"]] == ["6.7.2.1(2)"]
    assert [each["id"] for each in compared["joints"] if each["errors"]] == [splice["id"]]


def test_wood_that_a_web_crushes_fails_the_joint_and_a_weak_plate_is_judged_afresh():
    result = deepcopy(as_drawn(spliced("tpic2019")))
    texts = [f"J2 (T1): {WEB_BEARING.name} is 5% over.", "J3 (T1+W2): steel in shear and tension is 5% over."]
    result["messages"] += [{"level": "error", "clause": "6.5.4", "text": text} for text in texts]
    compared = compare_editions(result)
    assert [each["text"] for each in compared["other_errors"]] == texts[:1]
    assert [each["id"] for each in compared["joints"] if each["newer"]["verdict"] == "fail"] == ["J2"]


@pytest.mark.parametrize(
    ("right", "fault"), [(0, None), (-75, "pinned plate's clearance"), (170, "pinned plate's miss")]
)
def test_a_misplaced_plate_fails_though_the_result_names_only_its_weakness(right, fault):
    """The left tie plate, slid along the top chord: up to the heel plate, and past the wedge's end."""
    result = deepcopy(as_drawn(KINDS["wedge"]))
    tie = min((each for each in result["joints"] if each["kind"] == "tie"), key=lambda each: each["at"])
    x, y = tie["plate"]["centre"]
    tie["plate"]["centre"] = [x + right, y + right / 2 if right > 0 else y - 10 * bool(right)]
    rows = by_id(compare_editions(result)["joints"])[tie["id"]]["checks"]
    assert [row["name"] for row in rows if row["name"].startswith("pinned")] == [fault] * bool(fault)


def test_each_side_cites_its_own_clause_for_a_plate_that_does_not_fit():
    truss = spliced(ERRATA)
    truss["pins"]["plates"][0]["centre"] = [0, -60]
    row = joint_of(compare_editions(designed(truss)), kind="splice")["checks"][-1]
    assert (row["name"], row["older"]["clause"], row["newer"]["clause"]) == ("plate fit", "5.1.(4) (1996)", "7.1.4")


@pytest.mark.parametrize(("key", "clauses"), [(ERRATA, []), ("tpic2019", ["7.2"])])
def test_values_derived_by_1996_pass_nothing_under_2019(key, clauses):
    result = designed(spliced(key, catalogue={"plates": [SERIES | {"standard": "tpic1996"}]}))
    assert [error["clause"] for error in errors(result)] == clauses
    splice = joint_of(compare_editions(result), kind="splice")
    assert (splice["older"]["verdict"], splice["newer"]["verdict"]) == ("pass", "unchecked")


TESTS = {
    "standard": "tpic1996",
    "species": "SPF",
    "ultimate": [[2.9, 2.4, 2.8, 2.5, 3.0, 2.6, 2.7, 3.1, 2.9, 2.8]] * 4,
    "slip": ["2,5 2,6 2,7 2,8 2,9 2,7 2,8 2,9 3,0 3,1", *["2.5, 2.6,2.7;2.8 2.9 2.7 2.8 2.9 3.0 3.1"] * 3],
    "tension": {"along": [230, 210, 220], "across": "150, 140, 160"},
}


def test_plate_values_from_tests():
    values = derive(TESTS)
    assert values["group"]["ultimate"] == pytest.approx([2.5 / 1.6] * 4, abs=6e-4)
    assert values["group"]["slip"] == [2.0] * 4  # 2.8 / 1.4
    assert values["tension"] == {"along": 215, "across": 145}
    stronger = derive(
        TESTS | {"F_u_tested": 350, "F_u": 385, "shear": {str(a): [90, 80, 100] for a in range(0, 180, 30)}}
    )
    assert (stronger["tension"]["along"], stronger["shear"]["60"], stronger["group"]) == (236.5, 93.5, values["group"])


@pytest.mark.parametrize(
    ("keys", "field"),
    [
        ({"ultimate": [[2.5] * 9] * 4}, "ultimate[0]"),
        ({"ultimate": [[2.5] * 11] * 4}, "ultimate[0]"),
        ({"slip": [[250] * 10] * 4}, "slip[0]"),
        ({"tension": {"along": [200, 210], "across": [1, 2, 3]}}, "tension.along"),
        ({"F_u": 400}, "F_u_tested"),
        ({"F_u": 349, "F_u_tested": 350}, "F_u"),
        ({"species": "LVL"}, "species"),
    ],
)
def test_results_that_5_2_does_not_cover_are_refused(keys, field):
    with pytest.raises(InputError) as refused:
        derive(TESTS | keys)
    assert refused.value.problems[0].field == field
