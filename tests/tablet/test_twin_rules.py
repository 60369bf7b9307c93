"""The tablet's provisional verdict against qc.rules and the engine's geometry: the same words and the same numbers."""

import json
import random

import numpy as np
import pytest

from design.core import InputError
from design.core.as_built import Seat, StoredJoint
from design.core.units import in_inches, parse_length
from qc.models.nonconformances import with_joints
from qc.rules import inspect_truss
from qc.rules.blocks import blocks_at
from qc.rules.dimensions import specified_dimensions
from qc.rules.readings import specified_lumber
from qc.tablet.pack import plain_readings, truss_pack
from tests.core.test_pruning import TRUSSES as WINDY_TRUSSES
from tests.core.trusses import designed, forty_teeth, mono, real_fink
from tests.kinds import KINDS, joint_of, result_of
from tests.records import face, joint
from tests.us_rules import COUNTED, FLAGGED

# In a splice that needs 40 teeth: front, back and the verdict worked by hand.
WORKED_ROWS = [
    (face(B1=40), face(B1=40), "pass"),
    (face(B1=34), face(B1=46), "pass"),
    (face(B1=33), face(B1=60), "fail"),
    (face(B1=39), face(B1=40), "fail"),
    (face(B1={"counted": 44, "embedment": [{"gap": "1/32 in", "teeth": 10}]}), face(B1=40), "pass"),
    (face(B1={"counted": 44, "embedment": [{"gap": "1/16 in", "teeth": 5}]}), face(B1=40), "fail"),
    (face(B1={"counted": 44, "embedment": [{"gap": "1.59 mm", "teeth": 5}]}), face(B1=40), "pass"),
    (face(B1={"counted": 44, "flattened_slots": 2, "old_holes": 2}), face(B1=40), "fail"),
    (face((9, 0), B1=48, B2=40), face(B1=48), "deviation"),
    (face(B1=48), None, "incomplete"),
]
GAPS = [0, 0.79, 0.8, 1.59, 1.6, 1.7, 3.2, 3.3, "1/32 in", "3/64 in", "1/16 in", "1/8 in", "9/64 in"]
OFFSETS = [0, 0, 2, -6.4, 6.5, -14, 33, "1/4 in", "-1/4 in", "5/16 in", "-1 1/8 in"]
STAMPS = ["2x4 SPF No.2", "2x4 SPF No.3", "2x4 DFL SS", "2x6 SPF No.2", "2x4 Northern No.1", "2x4 HF 1650Fb-1.5E"]
LENGTHS = ["7620", "7,62 m", "7,620", "25-0-2", "25-12-0", "25' 6 1/2\"", "25ft", "-3/16 in", "1/0 in", "4-1/2”", "ten"]


def seeded_readings(result, seed, entry=None):
    pick = random.Random(seed)

    def some(chance, **values):
        return {key: value for key, value in values.items() if pick.random() < chance}

    def teeth(contact):
        parts = {kind: pick.randrange(3) for kind in ("defect", "finger_joint", "flattened_slots", "old_holes")}
        gap = {"gap": pick.choice(GAPS), "teeth": 3, **some(0.3, old_holes=2)}
        return some(0.8, counted=contact["teeth_required"] + pick.randrange(-3, 9)) | some(
            0.2, **parts, embedment=[gap]
        )

    def plate(entry):
        if pick.random() < 0.03:
            return {"missing": True}
        seat = some(0.95, offset=pick.choices(OFFSETS, k=2), rotation=pick.choice([0, 0, 0, 1.5, -5, 6, -20, 90]))
        found = some(0.04, series="Other", gauge=18, size=pick.choice(["4x8", entry["plate"]["size"]]))
        return seat | {"plate": found, "teeth": some(0.7, **{each["piece"]: teeth(each) for each in entry["contacts"]})}

    entry, errors = entry or pick.choice(result["joints"]), [0, 3.2, 3.3, 6.4, 6.5]
    lengths = {name: specified + pick.choice(errors) for name, specified in specified_dimensions(result).items()}
    piece = some(0.7, lumber=pick.choice(STAMPS), split=pick.random() < 0.3)
    read = some(0.95, front=plate(entry), back=plate(entry))
    read |= some(0.1, member_gap=pick.choice(GAPS), web_gap=pick.choice(GAPS))
    read |= some(0.5 * bool(blocks_at(result, entry)), missing_block=pick.random() < 0.5)
    return {
        "joints": [{"joint": entry["id"], **read}],
        "dimensions": some(0.05, **lengths) | some(0.05, length=f"25-0-{pick.randrange(7)}"),
        **some(0.1, moisture=pick.choice([12, 19, 19.5]), pieces={pick.choice(result["pieces"])["id"]: piece}),
    }


@pytest.fixture(scope="module")
def trusses():
    fink = designed(forty_teeth())
    replates = [StoredJoint(fink, name).replated([Seat((4, 2), 3), Seat(back=True)]) for name in ("J1", "J7", "J8")]
    # Its bottom chord is spliced under the web, which blocks the splice.
    blocked = designed(real_fink() | {"webs": "howe", "green_lumber": True, "splices": {"bottom": [3810]}})
    assert any(each["splice"] and each["splice"]["blocked"] for each in truss_pack(blocked)["joints"])
    return [fink, with_joints(fink, [each for each in replates if each]), blocked, designed(mono(2400))]


def assert_alike(ours, theirs, where):
    if isinstance(theirs, dict):
        assert set(ours) == set(theirs), where
        for key in theirs:
            assert_alike(ours[key], theirs[key], where)
    elif isinstance(theirs, list | tuple):
        assert len(ours) == len(theirs), (ours, theirs, where)
        for one, other in zip(ours, theirs, strict=True):
            assert_alike(one, other, where)
    else:
        assert ours == theirs or ours == pytest.approx(theirs, rel=1e-6, abs=1e-5), where


def on_tablet(tablet, module, call, *cases):
    script = f"""async (text) => {{
        const rules = await import("/static/qc/tablet/rules/{module}.js"), [given, cases] = JSON.parse(text);
        return JSON.stringify(cases.map((each) => rules.{call}));
    }}"""
    return json.loads(tablet.page.evaluate(script, json.dumps(cases)))


def assert_twins_agree(tablet, result, many_readings, joints):
    """On these readings, and on these joints' tolerance polygons. Returns the kinds of finding that came up."""
    pack, cases, seen = truss_pack(result), [], set()
    for readings in many_readings:
        try:
            cases.append((readings, inspect_truss(result, readings)))
        except InputError:
            continue  # more defects than teeth, or more teeth than the plate has
    # As a correction would be given them, too.
    cases += [(plain_readings(readings, result), expected) for readings, expected in cases]
    answers = on_tablet(tablet, "inspection", "inspectTruss(given, each)", pack, [readings for readings, _ in cases])
    for answer, (readings, expected) in zip(answers, cases, strict=True):
        assert_alike({"format": 1, **answer}, expected, readings)
        seen |= {each["kind"] for group in (answer, *answer["joints"]) for each in group["findings"]}

    seats = [(entry["id"], 4 * ((index + 1) % 3 - 1), index % 2 == 1) for index, entry in enumerate(joints)]
    call = "tolerancePolygon(given, given.joints.find(({id}) => id === each[0]), {rotation: each[1], back: each[2]})"
    for polygon, (name, *seat) in zip(on_tablet(tablet, "as-built", call, pack, seats), seats, strict=True):
        expected = StoredJoint(result, name).tolerance_polygon(*seat)
        assert np.ravel(polygon) == pytest.approx(np.ravel(expected), abs=0.006), name
    return seen


def with_old_holes(result, **keys):
    worn = StoredJoint(result, joint_of(result, **keys)["id"])
    return with_joints(result, [worn.entry | {"old_plates": [worn.as_built(Seat((30, 9), 3)).outline]}])


def test_they_agree_on_every_kind_of_joint_and_lumber(tablet):
    tablet.open("/inspect/today/")
    worn = [
        with_old_holes(result_of("moment splice"), moment=True),
        with_old_holes(result_of("shear plate"), shear_plate=True),
    ]
    seen = set()
    for number, result in enumerate([*map(result_of, KINDS), *worn]):
        # One of each sort of joint.
        joints = [*{(each["kind"], each["moment"], each["blocked"]): each for each in result["joints"]}.values()]
        unusual = [each for each in joints if each["moment"] or each["kind"] in ("tie", "shear", "stud")]
        read = joints * 2 + unusual * 10
        readings = [seeded_readings(result, 100 * number + n, entry) for n, entry in enumerate(read)]
        stamps = [*STAMPS, "other", *(each.on_edge().name for each in specified_lumber(result).values())]
        readings += [{"pieces": {name: {"lumber": stamp} for name in ("T1", "B1")}} for stamp in stamps]
        seen |= assert_twins_agree(tablet, result, readings, unusual or joints[:1])
    assert seen >= {"missing_block", "lumber", "rotation", "steel", "bite", "teeth"}


def test_they_agree_on_a_1996_design(tablet):
    tablet.open("/inspect/today/")
    splices = {"top": [{"at": 1750, "moment": True}], "bottom": [{"at": 2400, "blocked": True}]}
    result = designed(KINDS["moment splice"] | {"splices": splices, "joint_standard": "tpic1996"})
    joints = [each for each in result["joints"] if each["kind"] == "splice"]
    readings = [seeded_readings(result, n, entry) for n, entry in enumerate(joints * 12 + result["joints"])]
    assert {"steel", "moisture"} <= assert_twins_agree(tablet, result, [*readings, {"moisture": 15.5}], joints)


def test_they_agree_under_wind(tablet):
    tablet.open("/inspect/today/")
    result = designed(WINDY_TRUSSES[0])
    readings = [seeded_readings(result, n, entry) for n, entry in enumerate(result["joints"] * 2)]
    assert "teeth" in assert_twins_agree(tablet, result, readings, [joint_of(result, moment=True)])


def test_the_tablet_and_the_server_agree(trusses, tablet):
    tablet.open("/inspect/today/")
    worked = [{"joints": [{k: v for k, v in joint(front=a, back=b).items() if v}]} for a, b, _ in WORKED_ROWS]
    answers = on_tablet(tablet, "inspection", "inspectTruss(given, each)", truss_pack(trusses[0]), worked)
    assert [answer["verdict"] for answer in answers] == [verdict for *_, verdict in WORKED_ROWS]

    seen = set()
    for number, result in enumerate(trusses):
        readings = [{}, *worked * (number == 0), *(seeded_readings(result, 100 * number + n) for n in range(70))]
        seen |= assert_twins_agree(tablet, result, readings, result["joints"])
    assert seen == {
        *("lumber", "split", "moisture", "dimension", "wrong_plate", "missing_plate", "gap"),
        *("offset", "rotation", "steel", "bite", "teeth", "uncounted", "unread"),
    }

    for text, measure in zip(LENGTHS, on_tablet(tablet, "lengths", "measured(each)", None, LENGTHS), strict=True):
        if measure:
            assert measure == {"mm": parse_length(text), "inInches": in_inches(text)}
        else:
            with pytest.raises(ValueError, match=r"ambiguous|is not|zero"):
                parse_length(text)


def test_they_agree_where_the_drawing_asks_for_a_tooth_count(tablet):
    tablet.open("/inspect/today/")
    result = designed(FLAGGED)
    readings = [{"joints": each} for each in ([], [COUNTED], [joint()], [joint("J1")], [COUNTED | {"back": face()}])]
    readings += [seeded_readings(result, n, joint_of(result, id="J7")) for n in range(15)]
    assert "uncounted" in assert_twins_agree(tablet, result, readings, [])
