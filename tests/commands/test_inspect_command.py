import json

import pytest

from qc.rules import inspect_truss
from shop.site.command import main
from tests.core.trusses import common, designed
from tests.installed import CHORDS, but

TRUE = {"offset": [0, 0], "rotation": 0}
RESULT = designed(common(3000, webs="king_post", name="K1"))


def readings(front=TRUE, **keys):
    return {"format": 1, "joints": [{"joint": "J4", "front": front, "back": TRUE, **keys}]}


@pytest.fixture
def inspect(tmp_path, capsys, monkeypatch):
    monkeypatch.setenv("DJANGO_SETTINGS_MODULE", "tests.settings")

    def run(read, *options, result=RESULT, encoding="utf-8"):
        for name, content in (("result", result), ("readings", read)):
            (tmp_path / name).write_text(json.dumps(content), encoding)
        return main(["inspect", str(tmp_path / "result"), str(tmp_path / "readings"), *options]), *capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("read", "verdict", "status"),
    [
        (readings(), "pass", 0),
        (
            readings({"offset": [7, 0], "rotation": 0, "teeth": {"B1": {"counted": 14}, "W1": {"counted": 14}}}),
            "deviation",
            0,
        ),
        (but(bow=CHORDS | {"W1": 19}, plumb={"J2": 0}, position={"R1": "1/4 in", "R2": 0}), "pass", 0),
        (but(bow={"W1": 19}, plumb={"J2": 0}, position={"R1": "1/4 in"}), "incomplete", 1),
        ({"site": {"bow": {"W1": 20}}}, "fail", 1),
        (readings(None), "incomplete", 1),
        (readings(member_gap=4), "fail", 1),
    ],
)
def test_the_verdict_sets_the_exit_status(inspect, read, verdict, status):
    found, out, err = inspect(read, "--json")
    assert (found, err, json.loads(out)["verdict"]) == (status, "", verdict)
    assert json.loads(out) == inspect_truss(RESULT, read)


def test_the_summary_gives_each_reason_and_clause(inspect):
    _, out, _ = inspect(readings(member_gap="3/16 in") | {"dimensions": {"length": 3002}}, encoding="utf-16")
    assert out.splitlines()[:2] == ["K1: FAIL", "  Length 3002.0 mm, for 3000.0 mm: pass"]
    assert "The gap at the members is 3/16 in; the limit is 1/8 in. [G.5.1]" in out


def test_a_failing_design_is_pointed_out(inspect):
    assert "The design itself fails" in inspect(readings(), result=RESULT | {"status": "fail"})[1]


@pytest.mark.parametrize(
    ("read", "result", "cause"),
    [
        (
            readings(TRUE | {"teeth": {"B1": {"counted": -3}}}),
            RESULT,
            "joints[0].front.teeth.B1.counted: cannot be negative",
        ),
        (readings(joint="J40"), RESULT, "joints[0].joint: this truss has no joint 'J40'"),
        (readings(), common(), "result: is not one truss's result"),
        (readings(), [RESULT], "result: is not one truss's result"),
        (readings(), RESULT | {"pieces": [{}]}, "result: is not one truss's result"),
        (readings(), RESULT | {"format": 2}, "needs a newer Kingpost"),
    ],
)
def test_bad_input_is_one_line_and_status_2(inspect, read, result, cause):
    status, out, err = inspect(read, result=result)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err
