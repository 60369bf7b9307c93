import math

import numpy as np
import pytest

from design.core import InputError, design_truss
from design.core.analysis.model import Element, ElementLoad, Loading, Model, Node, Support
from design.core.analysis.solver import MechanismError, solve
from tests.core.peers import assert_pynite_agrees, pynite_model
from tests.core.trusses import bearings, by_id, common, custom, designed, flat, lumber, mono, real_fink, varied

INCH, POUND = 25.4, 4.4482216


@pytest.mark.parametrize("seed", range(20))
def test_pynite_finds_the_same_forces_and_deflections(seed):
    assert_pynite_agrees(designed(varied(seed)))


@pytest.mark.parametrize("seed", range(10))
def test_pynite_finds_the_same_moments_and_sag_between_the_nodes(seed):
    result = designed(varied(seed))
    frame, ultimate = pynite_model(result), [each["id"] for each in result["combinations"] if each["state"] == "uls"]
    for member in (member for member in result["members"] if member["role"] in ("top", "bottom")):
        parts = [frame.members[element] for element in member["elements"]]
        most = max(max(part.max_moment("Mz", c), -part.min_moment("Mz", c)) for part in parts for c in ultimate)
        assert member["moment"] == pytest.approx(most, rel=1e-3)
    combination = result["deflection"]["combination"]
    for element, shape in result["deflection"]["shape"].items():
        part = frame.members[element]
        x, y = part.T()[1, :2]
        assert np.dot(shape[3], (x, y)) == pytest.approx(part.deflection("dy", 0.3 * part.L(), combination), abs=2e-3)


def test_the_real_finks_reactions():
    cases = designed(real_fink())["load_cases"]
    totals = [sum(case["reactions"][side]["fy"] for case in cases) / POUND for side in (0, 1)]
    assert totals == pytest.approx([999.081, 1053.419], abs=0.002)


@pytest.mark.parametrize("seed", range(20))
def test_reactions_balance_the_loads_in_force_and_moment(seed):
    result = designed(varied(seed))
    nodes, elements = by_id(result["model"]["nodes"]), by_id(result["model"]["elements"])
    for case in result["load_cases"]:
        forces = [(nodes[each["node"]]["x"], each["fy"]) for each in (*case["reactions"], *case["node_loads"])]
        for load in case["element_loads"]:
            i, j = (nodes[elements[load["element"]][end]] for end in "ij")
            share = (load["from"] + load["to"]) / 2 / math.hypot(j["x"] - i["x"], j["y"] - i["y"])
            forces.append((i["x"] + share * (j["x"] - i["x"]), load["wy"][0] * (load["to"] - load["from"])))
        assert sum(force for _, force in forces) == pytest.approx(0, abs=1e-3)
        assert sum(x * force for x, force in forces) == pytest.approx(0, abs=10)


def test_the_real_finks_analogue_by_hand():
    model = designed(real_fink())["model"]
    nodes = {node["id"]: (node["x"] / INCH, node["y"] / INCH) for node in model["nodes"]}
    expected = {
        "J1": (0, 1.75),  # the lower centre line at the chord's end
        "J1b": (0.75 * 4.875, 1.75),
        "J1t": (0.75 * 4.875, 0.25 + 4.2065 / 2 + 0.75 * 4.875 * 8 / 12),
        "J2": (77.4375 - 1.75 * 0.5547, 51.875 + 1.75 * 0.83205),  # square off the middle of the contact
        "J3": (150, 104.456 - 4.2065 / 2),
        "J7": (168, 1.75),
        "J8": (101.625, 1.75),
        "OR": (310.5, 0.25 + 4.2065 / 2 - 7),
    }
    for name, point in expected.items():
        assert nodes[name] == pytest.approx(point, abs=0.001), name
    elements = {(each["i"], each["j"]): (each["pin_i"], each["pin_j"], each["piece"]) for each in model["elements"]}
    assert elements["J1", "J1t"] == elements["J1", "J1b"] == (True, False, None)
    assert elements["J1b", "J1t"] == (True, True, None)
    assert elements["J1t", "J2"] == (False, False, "T1")
    assert elements["J2", "J3"] == (False, True, "T1")
    assert elements["J8", "J7"] == (False, True, "B1")
    assert elements["J8", "J3"] == (True, True, "W2")
    # The overhang is continuous with the top chord, and the bottom chord is pinned to both.
    assert (elements["J5t", "J5"], elements["J5", "OR"]) == ((False, False, None), (False, False, "T2"))
    assert elements["J5b", "J5"] == (False, True, None)
    assert model["supports"] == [{"node": "J1", "fix": "xy"}, {"node": "J5", "fix": "y"}]


def test_fictitious_members_take_their_chords_section_and_the_strut_a_2x4s():
    result = designed(common(lumber=lumber("2x6 SPF 1650Fb-1.5E", "2x8 SPF SS"), plies=2))
    found = {(e["i"], e["j"]): (e["E"], e["A"]) for e in result["model"]["elements"]}
    assert found["J1", "J1t"] == (10_300, 2 * 38 * 140)
    assert found["J1", "J1b"] == (10_500, 2 * 38 * 184)
    assert found["J1b", "J1t"] == (9500, 2 * 38 * 89)


@pytest.mark.parametrize(("butt_cut", "second_point"), [(54.8, 51.15), (55.0, None)])
def test_a_heel_with_a_short_scarf_is_a_single_point(butt_cut, second_point):
    nodes = by_id(designed(common(3000, webs="king_post", shape={"butt_cut": butt_cut}))["model"]["nodes"])
    assert nodes.get("J1b", {}).get("x") == (second_point and pytest.approx(second_point))


def test_a_heels_second_point_is_no_more_than_610_from_the_first():
    result = designed(common(pitch="2/12", lumber=lumber(bottom="2x8 SPF No.2")))
    assert by_id(result["model"]["nodes"])["J1b"]["x"] == 610


def test_a_vertical_web_hangs_plumb_from_the_joint_with_more_members():
    nodes = by_id(designed(common(webs="howe"))["model"]["nodes"])
    assert nodes["J8"]["x"] == pytest.approx(nodes["J2"]["x"])


def test_a_corner_is_at_the_end_of_the_chord():
    nodes = by_id(designed(mono())["model"]["nodes"])
    assert (nodes["J4"]["x"], nodes["J4"]["y"]) == (4000, pytest.approx(44.45))


@pytest.mark.parametrize(("start", "x"), [(145.9, 0), (146.1, 0.75 * 247.65), (600, 644.5)])
def test_a_bearing_is_at_the_heel_up_to_the_short_cantilever_limit(start, x):
    # B.2.2: a 4/12 scarf of 247.65, less 89 + 12.7, is 145.95.
    result = designed(common(pitch="4/12", bearings=bearings(start, 6911, width=89), heels="standard"))
    assert by_id(result["model"]["nodes"])[result["model"]["supports"][0]["node"]]["x"] == pytest.approx(x)


def test_a_bearing_under_webs_holds_their_joint():
    assert designed(common(webs="howe", bearings=bearings(0, 3540, 6860)))["bearings"][1]["joint"] == "J7"


def test_a_mechanism_is_refused_with_the_loose_joint_named():
    with pytest.raises(InputError, match=r"webs: the truss is a mechanism: joint J1 at x = 0, y = 656 is free"):
        design_truss(flat(webs=[{"top": x, "bottom": x} for x in (2000, 4000)]))


def test_a_hinge_that_nothing_holds_is_named():
    with pytest.raises(InputError, match=r"splices: the truss is a mechanism: joint J\d at x = 2000, y = 656"):
        design_truss(
            flat(4000, webs=[{"top": 1000, "bottom": 0}, {"top": 1000, "bottom": 4000}], splices={"top": [2000, 1000]})
        )


def test_a_frame_held_only_by_bending_is_solved_and_then_fails():
    result = designed(custom([[0, 106], [2000, 1106], [4000, 1106], [6000, 106]], webs=[]))
    assert result["status"] == "fail"
    assert "it is not fully triangulated" in result["basis"]["modified_formula_bars"]


def beam(pin_middle):
    nodes = tuple(Node(str(n), (1000.0 * n, 0.0)) for n in range(3))
    elements = (Element("a", 0, 1, 1e4, 1e3, 1e6, True, pin_middle), Element("b", 1, 2, 1e4, 1e3, 1e6, False, True))
    return Model(nodes, elements, (Support(0, "xy"), Support(2, "y")))


def test_a_simple_beam_sags_by_the_textbook_formula_and_all_cases_share_one_solve(monkeypatch):
    calls, real = [], np.linalg.solve
    monkeypatch.setattr(np.linalg, "solve", lambda *arguments: calls.append(1) or real(*arguments))
    cases = [Loading(tuple(ElementLoad(e, 0, 1000, 0, -w) for e in (0, 1)), ()) for w in (1, 2, 3)]
    sag = solve(beam(False), cases).displacements[:, 1, 1]
    assert sag == pytest.approx([-5 * w * 2000**4 / (384 * 1e10) for w in (1, 2, 3)])
    assert len(calls) == 1


def test_a_mechanism_is_found_even_when_no_load_moves_it():
    with pytest.raises(MechanismError) as error:
        solve(beam(True), [Loading((), ())])
    assert error.value.node == 1
