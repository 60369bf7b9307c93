"""Lumber and plates that are set by hand, and the choices that a drawn truss keeps."""

import random

import pytest

from design.core import InputError, design_truss
from design.core.spec import parse_spec
from tests.core.trusses import NO2, SITE, by_id, checks, common, designed, errors

WEBS = [{"top": top, "bottom": bottom} for top, bottom in ((1600, 2100), (3000, 2100), (3000, 3900), (4400, 3900))]
FINK = common(6000, webs=WEBS)
OPEN = {"shape": {"type": "common", "span": 6000, "pitch": "6/12", "overhang": 450}, "loads": SITE}
WIDE = "2x6 SPF No.2"


def with_plates(*plates, truss=FINK):
    return designed(truss | {"pins": {"plates": list(plates)}, "kept": {"firm": True}})


def joint_near(result, chord, x):
    return min((each for each in result["joints"] if each["chord"] == chord), key=lambda each: abs(each["at"][0] - x))


def failures(result):
    return {check["name"] for check in result["checks"] if not check["passes"]}


def pin_of(joint):
    plate = joint["plate"]
    centre = [plate["centre"][axis] - plate["datum"][axis] for axis in (0, 1)]
    kind = "heel" if joint["kind"] == "heel" else joint["chord"]
    return {"joint": kind, "at": joint["at"][0], "size": plate["size"], "centre": centre, "angle": plate["angle"]}


def test_one_web_takes_its_lumber_and_its_twin_does_not():
    pin = {"piece": "web", **WEBS[1], "lumber": WIDE}
    result = designed(OPEN | {"webs": WEBS, "pins": {"lumber": [pin]}})
    assert [piece["id"] for piece in result["pieces"] if piece["lumber"] == WIDE] == ["W2"]
    assert result["status"] == "pass"


def test_a_pin_stays_with_its_web_when_another_is_added_before_it():
    pins = {"lumber": [{"piece": "web", **WEBS[3], "lumber": WIDE}]}
    result = designed(FINK | {"webs": [{"top": 1600, "bottom": 1000}, *WEBS], "pins": pins})
    assert [piece["id"] for piece in result["pieces"] if piece["lumber"] == WIDE] == ["W5"]


def test_the_search_chooses_the_webs_around_a_pinned_chord_and_plate():
    pins = {
        "lumber": [{"piece": "bottom", "at": 100, "lumber": "2x4 SPF 2100Fb-1.8E"}],
        "plates": [{"joint": "top", "at": 3000, "size": "6x8"}],
    }
    result = designed(OPEN | {"pins": pins})
    assert result["status"] == "pass"
    assert {piece["lumber"] for piece in result["pieces"] if piece["role"] == "bottom"} == {"2x4 SPF 2100Fb-1.8E"}
    assert joint_near(result, "top", 3000)["plate"]["size"] == "6x8"
    assert parse_spec(result["input"]) == parse_spec(OPEN | {"pins": pins})


def test_weak_pinned_lumber_fails_and_is_not_replaced():
    pin = {"piece": "bottom", "at": 100, "lumber": "2x4 SPF No.3"}
    result = designed(FINK | {"pins": {"lumber": [pin]}})
    assert (result["status"], by_id(result["pieces"])["B1"]["lumber"]) == ("fail", "2x4 SPF No.3")
    assert any("the pins left open" in message["text"] for message in result["messages"])


def test_plates_pinned_where_they_were_chosen_get_the_very_same_checks():
    chosen = designed(FINK)
    pinned = with_plates(*map(pin_of, chosen["joints"]))
    assert pinned["status"] == "pass"
    names = [
        [(check["subject"], check["part"], check["name"]) for check in each["checks"]] for each in (chosen, pinned)
    ]
    assert names[0] == names[1]
    assert [check["ratio"] for check in pinned["checks"]] == pytest.approx([c["ratio"] for c in chosen["checks"]])


@pytest.mark.parametrize("part", [{"size": "5x7"}, {"angle": 20}, {"centre": [19.05, 3]}])
def test_what_a_pin_leaves_open_is_chosen(part):
    result = with_plates({"joint": "bottom", "at": 2100, **part})
    placed = pin_of(joint_near(result, "bottom", 2100))
    assert result["status"] == "pass"
    assert {key: placed[key] for key in part} == {key: pytest.approx(value) for key, value in part.items()}


@pytest.mark.parametrize(
    ("pin", "failure"),
    [
        ({"joint": "heel", "at": 0, "size": "1.5x3"}, "grip"),
        ({"joint": "bottom", "at": 2100, "size": "4x6", "centre": [0, -60], "angle": 0}, "plate fit"),
        ({"joint": "bottom", "at": 2100, "size": "3x4", "centre": [400, 0], "angle": 0}, "grip"),
    ],
)
def test_a_plate_that_does_not_hold_fails_as_pinned(pin, failure):
    result = with_plates(pin)
    assert result["status"] == "fail"
    assert any(failure in name for name in failures(result))
    assert any("This plate is pinned" in error["text"] for error in errors(result))
    assert joint_near(result, "bottom", pin["at"])["plate"]["size"] == pin["size"]


@pytest.mark.parametrize(("below", "status"), [(0, "pass"), (0.005, "fail")])
def test_a_plate_may_touch_the_edge_but_not_pass_it(below, status):
    # The datum is on the chord's upper edge, 88.9 up; a 6 in plate's centre is 76.2 above its own lower edge.
    result = with_plates({"joint": "bottom", "at": 2100, "size": "6x6", "centre": [0, -12.7 - below], "angle": 0})
    assert (result["status"], failures(result)) == (status, {"pinned plate's projection"} if below else set())


@pytest.mark.parametrize(("gap", "status"), [(6.4, "pass"), (6.3, "fail")])
def test_pinned_plates_keep_clear_of_each_other(gap, status):
    apart = 355.6 + gap
    webs = [{"top": 1600, "bottom": 2800}, {"top": 3000, "bottom": 2800}]
    webs += [{"top": 3000, "bottom": 2800 + apart}, {"top": 4400, "bottom": 2800 + apart}]
    truss = FINK | {"webs": webs, "lumber": FINK["lumber"] | {"bottom": WIDE}}
    datums = [joint_near(with_plates(truss=truss), "bottom", x)["plate"]["datum"][0] for x in (2800, 2800 + apart)]
    pins = [
        {"joint": "bottom", "at": x, "size": "8x14", "centre": [x - datum, 0], "angle": 0}
        for x, datum in zip((2800, 2800 + apart), datums, strict=True)
    ]
    result = with_plates(*pins, truss=truss)
    assert (result["status"], failures(result)) == (status, {"pinned plate's clearance"} if gap < 6.4 else set())


def test_a_splice_plate_must_be_square():
    result = with_plates({"joint": "bottom", "at": 3000, "angle": 3}, truss=FINK | {"splices": {"bottom": [3000]}})
    assert checks(result, "pinned plate's turn")[0]["demand"] == pytest.approx(3)
    assert result["status"] == "fail"


def test_a_pin_for_a_shear_plate_that_is_not_needed_fails():
    result = with_plates({"joint": "shear", "at": 0, "size": "3x6"})
    assert (result["status"], failures(result)) == ("fail", {"unused plate pin"})


@pytest.mark.parametrize("seed", range(8))
def test_any_pinned_plate_is_where_it_was_put_and_fails_only_with_a_reason(seed):
    pick = random.Random(seed)
    joint = pick.choice(designed(FINK)["joints"])
    pin = pin_of(joint)
    pin |= {"size": pick.choice(["3x6", "4x6", "5x7"]), "angle": pin["angle"] + pick.choice([0, 0, 7])}
    pin["centre"] = [each + pick.uniform(-25, 25) for each in pin["centre"]]
    result = with_plates(pin)
    placed = pin_of(by_id(result["joints"])[joint["id"]])
    assert (placed["size"], placed["centre"]) == (pin["size"], pytest.approx(pin["centre"]))
    assert (result["status"] == "fail") == bool(failures(result)) == bool(errors(result))


@pytest.mark.parametrize(
    ("pins", "said"),
    [
        (
            {"lumber": [{"piece": "web", "top": 900, "bottom": 900, "lumber": NO2}]},
            r"lumber\[0\]: there is no web from",
        ),
        ({"lumber": [{"piece": "top", "at": 7000, "lumber": NO2}]}, "no top chord at x = 7000"),
        ({"lumber": [{"piece": "collar", "lumber": NO2}]}, "there is no collar"),
        ({"lumber": [{"piece": "top", "at": x, "lumber": NO2} for x in (1, 9)]}, r"lumber\[1\].*pinned already"),
        ({"lumber": [{"piece": "top", "lumber": NO2}]}, r"lumber\[0\].at: is required"),
        ({"lumber": [{"piece": "top", "at": 1, "lumber": "4x2 SPF No.2"}]}, "is on flat"),
        ({"plates": [{"joint": "bottom", "at": 3000, "size": "4x6"}]}, r"plates\[0\]: there is no bottom joint"),
        ({"plates": [{"joint": "heel", "at": x, "size": "4x6"} for x in (0, 9)]}, r"plates\[1\].*pinned already"),
        ({"plates": [{"joint": "heel", "at": 0, "size": "9x9"}]}, "has no 9x9 plate"),
        ({"plates": [{"joint": "heel", "at": 0}]}, "needs a size, a centre or an angle"),
    ],
)
def test_a_pin_that_matches_nothing_is_refused(pins, said):
    with pytest.raises(InputError, match=said):
        design_truss(FINK | {"pins": pins})


def test_as_drawn_gives_the_same_truss_again():
    truss = {"shape": {"type": "half_hip", "span": 4800, "pitch": "6/12", "height": 1300}, "loads": SITE}
    first = designed(truss)
    assert first["as_drawn"]["kept"]["pieces"]
    again = designed(truss | first["as_drawn"])
    assert [(p["lumber"], round(p["length"], 2)) for p in again["pieces"]] == [
        (p["lumber"], round(p["length"], 2)) for p in first["pieces"]
    ]
    assert [each["plate"]["size"] for each in again["joints"]] == [each["plate"]["size"] for each in first["joints"]]


def test_kept_lumber_stays_while_it_passes_and_yields_to_the_file():
    truss = OPEN | {"webs": WEBS, "kept": {"bottom": WIDE}}
    assert by_id(designed(truss)["pieces"])["B1"]["lumber"] == WIDE
    assert by_id(designed(truss | {"lumber": {"bottom": NO2}})["pieces"])["B1"]["lumber"] == NO2


@pytest.mark.parametrize(("firm", "status"), [(False, "pass"), (True, "fail")])
def test_kept_lumber_that_fails_is_chosen_again_unless_it_is_firm(firm, status):
    truss = OPEN | {"webs": WEBS, "loads": SITE | {"ground_snow": 6}, "kept": {"top": NO2, "firm": firm}}
    assert designed(truss)["status"] == status
