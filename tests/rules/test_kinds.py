"""Appendix G on lumber on flat, composites, wedges, moment splices and the other details of tests.kinds."""

import pytest

from design.core import InputError
from design.core.as_built import Seat, StoredJoint
from qc.rules import inspect_truss
from tests.core.catalogues import LVL
from tests.kinds import KINDS, joint_of, result_of
from tests.records import face, joint


def judged(result, entry, **readings):
    return inspect_truss(result, {"joints": [joint(entry["id"], **readings)]})["joints"][0]


def kinds(answer):
    return [finding["kind"] for finding in answer["findings"]]


def all_counted(result, entry, offset=(0, 0), rotation=0):
    """A front face whose count is every tooth that the plate covers there."""
    holds = StoredJoint(result, entry["id"]).as_built(Seat(offset, rotation)).holds
    return face(offset, rotation, **{piece: hold.teeth_covered for piece, hold in holds.items()})


@pytest.mark.parametrize("kind", KINDS)
def test_a_truss_built_as_drawn_passes_and_each_plate_is_needed(kind):
    result = result_of(kind)
    plates = {entry["id"]: {key: entry["plate"][key] for key in ("series", "size")} for entry in result["joints"]}
    readings = {
        "joints": [joint(name, front=face() | {"plate": plate}) for name, plate in plates.items()],
        "pieces": {piece["id"]: {"lumber": piece["lumber"]} for piece in result["pieces"]},
    }
    assert inspect_truss(result, readings)["verdict"] == "pass"
    bare = inspect_truss(result, {"joints": [joint(name, back={"missing": True}) for name in plates]})
    assert {each["verdict"] for each in bare["joints"]} == {"fail"}


@pytest.mark.parametrize(
    ("placement", "found"),
    [
        ({"offset": [3.19, 0]}, []),
        ({"offset": [-3.2, "1/8 in"]}, []),
        ({"offset": [3.21, 0]}, ["offset"]),
        ({"offset": ["0.126 in", 0]}, ["offset"]),
        ({"rotation": 0.5}, ["rotation"]),
        ({"rotation": -0.5}, ["rotation"]),
    ],
)
def test_on_flat_a_plate_may_be_3_2_off_and_not_turned(placement, found):
    result = result_of("on flat")
    entry = joint_of(result, kind="web")
    counted = judged(result, entry, front=all_counted(result, entry) | placement)
    assert (counted["verdict"], kinds(counted)) == ("deviation" if found else "pass", found)
    assert judged(result, entry, front=face() | placement)["verdict"] == ("incomplete" if found else "pass")


def test_on_flat_any_turn_has_the_teeth_worked_out_again():
    def required(result, rotation):
        answers = (judged(result, entry, front=face(rotation=rotation)) for entry in result["joints"])
        return sum(member["required"] for answer in answers for member in answer["members"])

    on_flat, on_edge = result_of("on flat"), result_of("long span")
    assert required(on_flat, 14) > required(on_flat, 0)
    assert required(on_edge, 14) == required(on_edge, 0)


@pytest.mark.parametrize(
    ("placement", "within"), [({"offset": [6.4, 0]}, True), ({"rotation": 5}, True), ({"offset": [6.5, 0]}, False)]
)
def test_a_splice_plated_on_the_wide_faces_has_their_tolerances(placement, within):
    result = result_of("wide face")
    assert (judged(result, joint_of(result, face="wide"), front=face() | placement)["verdict"] == "pass") == within


@pytest.mark.parametrize(
    ("kind", "keys", "role"),
    [
        ("wedge", {"kind": "heel"}, "wedge"),
        ("wedge", {"kind": "tie"}, "wedge"),
        ("slider", {"kind": "heel"}, "slider"),
        ("slider", {"kind": "tie"}, "slider"),
        ("blocked splice", {"kind": "splice"}, "block"),
        ("bearing block", {"kind": "tie"}, "bearing_block"),
    ],
)
def test_a_missing_block_fails_by_name_and_only_where_there_is_one(kind, keys, role):
    result = result_of(kind)
    entry = joint_of(result, **keys)
    blocks = [piece for piece in result["pieces"] if piece["role"] == role]
    nearest = min(blocks, key=lambda piece: abs(piece["outline"][0][0] - entry["plate"]["centre"][0]))
    (finding,) = judged(result, entry, missing_block=True)["findings"]
    assert (finding["verdict"], finding["text"]) == (
        "fail",
        f"The {role.replace('_', ' ')} {nearest['id']} is missing.",
    )
    assert "pass" not in [
        each["verdict"]
        for each in judged(result, entry, missing_block=True)["members"]
        if each["piece"] == nearest["id"]
    ]
    assert judged(result, entry, missing_block=False)["verdict"] == "pass"
    with pytest.raises(InputError, match=r"missing_block: J\d+ has no wedge, slider or block"):
        judged(result, joint_of(result, kind="web"), missing_block=True)


def test_a_moment_splice_that_has_slid_needs_more_teeth_in_the_piece_that_it_leaves():
    # A shorter grip has a shorter lever against the moment: D in 7.5.8.4.2.
    result = result_of("moment splice")
    entry = joint_of(result, moment=True)
    drawn = [contact["teeth_required"] for contact in entry["contacts"]]
    left, right = judged(result, entry, front=face((entry["plate"]["length"] / 4, 0)))["members"]
    assert left["required"] > drawn[0]
    assert right["required"] == drawn[1]


def test_a_shear_plate_off_the_chords_centre_line_fails_whatever_its_teeth():
    result = result_of("shear plate")
    entry = joint_of(result, kind="shear")
    lowered = all_counted(result, entry, (0, -entry["plate"]["width"] / 2 - 5))
    assert "steel" in kinds(judged(result, entry, front=lowered))


def test_a_stud_needs_four_teeth_though_it_has_no_force():
    result = result_of("gable")
    entry = joint_of(result, kind="stud")
    stud = entry["contacts"][-1]["piece"]
    verdicts = [judged(result, entry, front=face(**{stud: {"counted": 5, "defect": n}}))["verdict"] for n in (1, 2)]
    assert verdicts == ["pass", "fail"]


@pytest.mark.parametrize(
    ("kind", "piece", "stamp", "verdict"),
    [
        ("on flat", "T1", "2x4 SPF No.2", "pass"),
        ("on flat", "T1", "4x2 DFL SS", "pass"),
        ("on flat", "T1", "2x4 SPF No.3", "fail"),
        ("on flat", "T1", "2x3 SPF SS", "fail"),
        ("on flat", "T1", "other", "fail"),
        ("composite", "T1", LVL.lower(), "pass"),
        ("composite", "T1", "2x6 DFL 2400Fb-2.0E", "fail"),
        ("composite", "T1", "Other", "fail"),
        ("composite", "B1", LVL, "fail"),
    ],
)
def test_stamps(kind, piece, stamp, verdict):
    assert inspect_truss(result_of(kind), {"pieces": {piece: {"lumber": stamp}}})["verdict"] == verdict


@pytest.mark.parametrize("found", [{"series": "sample-20"}, {"gauge": 20}, {"size": "3x4"}])
def test_plates_are_held_to_the_series_that_the_design_used(found):
    # Its series is Grip-20, 19 gauge, and has a 2.75x4 but no 3x4.
    result = result_of("composite")
    assert kinds(judged(result, joint_of(result, kind="web"), front=face() | {"plate": found})) == ["wrong_plate"]


def test_a_long_span_has_the_wider_limit_on_its_length():
    verdicts = [
        inspect_truss(result_of("long span"), {"dimensions": {"length": 24900 + error}})["verdict"]
        for error in (12.7, 12.8)
    ]
    assert verdicts == ["pass", "fail"]
