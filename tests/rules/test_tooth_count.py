"""ANSI/TPI 1 6.4.11.3: a joint whose C_q is above the plant's."""

import pytest

from design.core import InputError
from design.core.quality import counted_joints
from design.core.spec import parse_spec
from qc.rules import inspect_truss
from tests.core.trusses import by_id, designed, errors
from tests.records import face, joint
from tests.samples import FINK, LOADS
from tests.us_rules import COUNTED, FLAGGED, PLAIN, with_C_q


def verdict(*joints):
    return inspect_truss(designed(FLAGGED), {"joints": list(joints)})["verdict"]


@pytest.mark.parametrize(("C_q", "flagged"), [(1.09, False), (1.1, False), (1.11, True)])
def test_only_a_C_q_above_the_plants_is_flagged(C_q, flagged):
    plant = {"wide_face": 1.1, "narrow_face": 1.2, "by_program": True}
    result = designed(with_C_q({"joint": "j7", "C_q": C_q}) | {"catalogue": {"C_q": plant}})
    assert result["quality"]["joints"] == [{"joint": "J7", "C_q": C_q, "plant_C_q": 1.1, "tooth_count": flagged}]


def test_a_raised_C_q_changes_no_plate_and_no_check():
    raised, plain = designed(FLAGGED), designed(PLAIN)
    assert list(counted_joints(raised)) == ["J7"]
    for key in ("status", "joints", "checks", "pieces", "cost"):
        assert raised[key] == plain[key]


def test_a_joint_is_found_by_its_place_and_a_missing_one_fails_the_design():
    x, y = by_id(designed(PLAIN)["joints"])["J7"]["at"]
    asked = [{"x": x + 49, "y": y, "C_q": 1.2}, {"x": x + 51, "y": y, "C_q": 1.2}, {"joint": "J70", "C_q": 1.2}]
    result = designed(with_C_q(*asked))
    assert list(counted_joints(result)) == ["J7"]
    assert result["status"] == "fail"
    assert ["no joint J70" in each["text"] for each in errors(result)] == [False, True]


@pytest.mark.parametrize(
    ("entry", "field"),
    [
        ({"joint": "J7", "C_q": 1.251}, "C_q"),
        ({"x": 9, "C_q": 1}, "joint"),
        ({"joint": "J7", "x": 9, "C_q": 1}, "joint"),
    ],
)
def test_a_bad_entry_names_its_field(entry, field):
    with pytest.raises(InputError, match=rf"^us_rules\.joints\[0\]\.{field}:"):
        parse_spec(FINK | {"loads": LOADS, "us_rules": {"joints": [entry]}})


def test_it_passes_only_when_every_member_is_counted_on_both_faces():
    assert verdict(COUNTED) == "pass"
    assert verdict(joint()) == "incomplete"
    assert verdict(COUNTED | {"back": face()}) == "incomplete"
    assert verdict(COUNTED | {"back": face(B1=20, W1=12)}) == "incomplete"
    assert verdict(COUNTED | {"back": face(B1=10, W1=12, W2=19)}) == "fail"
    assert verdict(COUNTED, joint("J1")) == "pass"


def test_an_inspection_that_skips_it_is_incomplete():
    readings = {"joints": [joint("J1")]}
    assert inspect_truss(designed(PLAIN), readings)["verdict"] == "pass"
    answer = inspect_truss(designed(FLAGGED), readings)
    assert (answer["verdict"], answer["joints"][0]["verdict"]) == ("incomplete", "pass")
    assert [each["text"] for each in answer["findings"]] == ["J7 needs a tooth count, and was not read."]
    assert verdict(joint("J1", member_gap=9)) == "fail"
