"""What holds for any design: symmetry, more load never helps, and a failure explains itself."""

import math
import re

import pytest

from design.core import design_truss
from tests.core.trials import record, tried
from tests.core.trusses import PATTERNS, bearings, common, designed, errors, lumber, mono, varied


def mirrored(result):
    """The truss file of this result, seen from behind."""
    truss, outline = result["input"], result["outline"]
    span = outline["span"]
    top, bottom = ([[span - x, y] for x, y in outline[edge][::-1]] for edge in ("top", "bottom"))
    return truss | {
        "shape": {"type": "custom", "top": top, "bottom": bottom, "overhang": outline["overhang"][::-1]},
        "bearings": [
            {"from": round(span - each["from"] - each["width"], 6), "width": each["width"]}
            for each in result["bearings"]
        ],
        "point_loads": [load | {"at": span - load["at"]} for load in truss["point_loads"]],
    }


# In 25, 32 and 55 a plate's edge can fall exactly on a web's centre line.
@pytest.mark.parametrize("seed", [*range(20), 25, 32, 55])
def test_a_mirrored_truss_gives_mirrored_results(seed):
    one = designed(varied(seed))
    other = designed(mirrored(one))
    assert other["status"] == one["status"]
    assert [each["reaction"] for each in other["bearings"][::-1]] == pytest.approx(
        [each["reaction"] for each in one["bearings"]], rel=1e-5
    )
    assert sorted(member["csi"] for member in other["members"]) == pytest.approx(
        sorted(m["csi"] for m in one["members"]), abs=1e-4
    )
    if one["status"] == "pass":
        areas = [
            sorted(round(j["plate"]["width"] * j["plate"]["length"]) for j in each["joints"]) for each in (one, other)
        ]
        assert areas[0] == areas[1]


@pytest.mark.parametrize("webs", PATTERNS)
def test_a_symmetric_truss_gets_symmetric_plates(webs):
    plates = [joint["plate"] for joint in designed(common(6000, overhang=450, webs=webs))["joints"]]
    left, right = (
        sorted(
            (round(side * (p["centre"][0] - 3000), 2), round(p["centre"][1], 2), p["size"])
            for p in plates
            if side * (p["centre"][0] - 3000) > 200
        )
        for side in (-1, 1)
    )
    assert left == right != []


@pytest.mark.parametrize("seed", range(10))
def test_more_snow_never_lowers_a_stress_or_shrinks_a_plate(seed):
    truss = varied(seed * 10 + seed % 2) | {"splices": {"top": [], "bottom": []}, "stock_length": 20_000}
    light, heavy = (designed(truss | {"loads": truss["loads"] | {"ground_snow": snow}}) for snow in (1.6, 2.2))
    for before, after in zip(light["members"], heavy["members"], strict=True):
        assert (
            max(after["tension"], after["compression"]) > max(before["tension"], before["compression"])
            or before["role"] == "web"
        )
        assert after["csi"] >= before["csi"] or before["role"] != "top"
    assert max(m["csi"] for m in heavy["members"]) >= max(m["csi"] for m in light["members"])
    if heavy["status"] == "pass":
        steel = [sum(j["plate"]["width"] * j["plate"]["length"] for j in each["joints"]) for each in (light, heavy)]
        assert light["status"] == "pass"
        assert steel[0] <= steel[1]


@pytest.mark.parametrize("seed", range(20))
def test_a_pass_means_that_every_check_was_made_and_passed(seed):
    result = designed(varied(seed))
    assert (
        (result["status"] == "pass") == (max(each["ratio"] for each in result["checks"]) <= 1) == (not errors(result))
    )
    made = {(each["subject"], each["part"], each["clause"]) for each in result["checks"]}
    for member in result["members"]:
        clauses = {clause for subject, part, clause in made if (subject, part) == (member["pieces"][0], member["id"])}
        assert clauses & {"6.5.8", "6.5.10"} and clauses & {"6.5.3.2", "6.5.5.2"}
        assert member["role"] in ("web", "slider") or {"6.5.6", "6.5.7", "6.6.2"} <= clauses
    for joint in (joint for joint in result["joints"] if joint["kind"] != "tie"):
        for contact in joint["contacts"]:
            assert all(
                (joint["id"], contact["piece"], clause) in made for clause in ("7.3.3.2", "7.4.2", "7.1.7", "7.5.5")
            )
    assert all((bearing["id"], None, "6.5.4.2") in made for bearing in result["bearings"])


def test_a_failing_truss_is_whole_and_says_what_fails_by_how_much_and_what_passes():
    truss = common(9000, "4/12", loads={"ground_snow": 3})
    result = designed(truss)
    worst = max(result["checks"], key=lambda each: each["ratio"])
    assert result["status"] == "fail"
    assert result.keys() == designed(common()).keys()
    assert errors(result)[0]["clause"] == worst["clause"]
    assert f"{worst['name']} is {math.ceil((worst['ratio'] - 1) * 1000) / 10:g}% over" in errors(result)[0]["text"]
    (way_out,) = (message["text"] for message in result["messages"] if message["text"].startswith("It passes with"))
    changes = dict(re.findall(r"(top|bottom|webs)(?: chord)? (2x\d+ SPF [\w.-]+\w)", way_out))
    assert changes
    assert designed(truss | {"lumber": lumber(**changes)})["status"] == "pass"


@pytest.mark.parametrize(
    ("truss", "clause"),
    [
        (common(3000, treatment="incised"), "6.4.4.4.1"),
        (common(3000, treatment="fire_retardant", treatment_factor=0.9, service="wet"), "7.1.1(2)"),
        (common(3000, shape={"butt_cut": 130}, webs="king_post", heels="vertical"), "B.3.3"),
        (common(splices={"top": [2400]}), "6.5.3.1"),
        (common(3000, webs=[{"top": 1000, "bottom": 1000}], loads={"bottom_live": 0.1}), "6.7.8.1"),
        (common(3000, "5/12", bearings=bearings(75, 2860), heels="standard"), "B.2.2"),
        (common(3000, "5/12", bearings=bearings(129, 2860), heels="standard"), "B.2.2"),
    ],
)
def test_what_cannot_be_checked_fails_and_says_so(truss, clause):
    result = designed(truss)
    assert result["status"] == "fail"
    assert clause in [error["clause"] for error in errors(result)]


@pytest.mark.parametrize(("start", "passes"), [(282, True), (283, False)])
def test_short_cantilevers_may_reach_a_quarter_of_the_span(start, passes):
    truss = mono(1500, "2/12", webs=[], bearings=bearings(start, 1411, width=89), heels=["standard", None])
    assert record(tried(truss), "short cantilevers").passes == passes


def test_a_result_can_be_changed_without_touching_the_next():
    result = design_truss(common(3000))
    first = result.to_dict()
    first["combinations"][0]["factors"].clear()
    first["checks"][0]["values"].clear()
    assert result.to_dict() == designed(common(3000))


def test_the_sample_plate_is_marked_on_every_result():
    assert "Sample plate values: not for construction" in [each["text"] for each in designed(common())["messages"]]
