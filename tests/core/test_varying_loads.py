"""Loads that vary along an element, against closed forms and PyNite."""

import math
import random

import numpy as np
import pytest

from design.core.analysis.diagrams import diagrams_of
from design.core.analysis.model import Element, ElementLoad, Loading, Model, Node, NodeLoad, Support
from design.core.analysis.solver import solve
from tests.core.peers import pynite_model

L, W, EI = 3000.0, 2.0, 1e10
BEAM = Model(
    (Node("a", (0.0, 0.0)), Node("b", (L, 0.0))),
    (Element("e", 0, 1, 1e4, 1e3, 1e6, True, True),),
    (Support(0, "xy"), Support(1, "y")),
)


def solved(model, *loads, nodes=()):
    solution = solve(model, [Loading(loads, nodes)])
    return solution, diagrams_of(model, solution)


def test_a_triangle_on_a_simple_beam():
    solution, diagrams = solved(BEAM, ElementLoad(0, 0, L, 0, 0, wy_end=-W))
    assert solution.reactions[0, :, 1] == pytest.approx([W * L / 6, W * L / 3])
    x = np.linspace(0, L, 21)
    assert diagrams.moment[0, 0] == pytest.approx(W * x * (L**2 - x**2) / (6 * L), abs=1e-6)
    sag = W * x * (7 * L**4 - 10 * L**2 * x**2 + 3 * x**4) / (360 * EI * L)
    assert diagrams.uy[0, 0] == pytest.approx(-sag, abs=1e-9)


def test_two_triangles_that_meet_over_a_middle_support():
    nodes = (*BEAM.nodes, Node("c", (2 * L, 0.0)))
    elements = (Element("e", 0, 1, 1e4, 1e3, 1e6, True, False), Element("f", 1, 2, 1e4, 1e3, 1e6, False, True))
    model = Model(nodes, elements, (*BEAM.supports, Support(2, "y")))
    solution, diagrams = solved(model, ElementLoad(0, 0, L, 0, 0, 0, -W), ElementLoad(1, 0, L, 0, -W, 0, 0))
    assert diagrams.moment[0, 0, -1] == pytest.approx(-W * L**2 / 15)
    assert solution.reactions[0, :, 1] == pytest.approx([W * L / 10, 0.8 * W * L, W * L / 10])


def test_a_triangle_along_a_bar():
    solution, diagrams = solved(BEAM, ElementLoad(0, 0, L, 0, 0, wx_end=W))
    assert diagrams.axial[0, 0, ::10] == pytest.approx([W * L / 2, 3 * W * L / 8, 0], abs=1e-6)
    assert solution.displacements[0, 1, 0] == pytest.approx(W * L**2 / (3 * 1e7))


@pytest.mark.parametrize("length", [0, 1e-9, 0.1, 0.11, 5])
def test_a_very_short_ramp_acts_as_a_point_load(length):
    peak = 2000 / length if length else 1.0
    _, diagrams = solved(BEAM, ElementLoad(0, 1500 - length * 2 / 3, 1500 + length / 3, 0, 0, 0, -peak))
    assert diagrams.uy[0, 0, 10] == pytest.approx(-1000 * bool(length) * L**3 / (48 * EI), rel=2e-3)


@pytest.mark.parametrize("seed", range(4))
def test_pynite_agrees_on_trapezoids_in_any_direction(seed):
    rng = random.Random(seed)
    points = [(0.0, 0.0), (200.0, 1500.0), (2500.0, 2400.0), (5000.0, 300.0)]
    joins = [(0, 1, True, False), (1, 2, False, False), (2, 3, False, True), (3, 0, True, True), (0, 2, True, True)]
    model = Model(
        tuple(Node(f"N{n}", at) for n, at in enumerate(points)),
        tuple(Element(f"E{n}", i, j, 9500, 3382, 2.2e6, *pins) for n, (i, j, *pins) in enumerate(joins)),
        (Support(0, "xy"), Support(3, "y")),
    )
    lengths = [math.dist(points[i], points[j]) for i, j, *_ in joins]
    loads = [
        ElementLoad(n, *sorted(rng.uniform(0, length) for _ in "ab"), *(rng.uniform(-2, 2) for _ in "abcd"))
        for n, length in [*enumerate(lengths)] * 2
    ]
    solution, diagrams = solved(model, *loads, nodes=(NodeLoad(3, 700, -300),))
    case = {
        "id": "W",
        "node_loads": [{"node": "N3", "fx": 700, "fy": -300}],
        "element_loads": [
            {"element": f"E{w.element}", "from": w.start, "to": w.end, "wx": [w.wx, w.wx_end], "wy": [w.wy, w.wy_end]}
            for w in loads
        ],
    }
    exported = {
        "nodes": [{"id": name, "x": x, "y": y} for name, (x, y) in model.nodes],
        "elements": [each._asdict() | {"i": f"N{each.i}", "j": f"N{each.j}"} for each in model.elements],
        "supports": [{"node": f"N{node}", "fix": fix} for node, fix in model.supports],
    }
    frame = pynite_model({"model": exported, "load_cases": [case], "combinations": []})
    for n, node in enumerate(frame.nodes.values()):
        assert solution.displacements[0, n] == pytest.approx([node.DX["W"], node.DY["W"]], abs=1e-6)
        assert solution.reactions[0, n] == pytest.approx([node.RxnFX["W"], node.RxnFY["W"]], abs=1e-4)
    for n, member in enumerate(frame.members.values()):
        for station in (3, 10, 16):
            s, (x, y) = lengths[n] * station / 20, member.T()[1, :2]
            at = (0, n, station)
            assert diagrams.axial[at] == pytest.approx(-member.axial(s, "W"), abs=1e-4)
            assert abs(diagrams.shear[at]) == pytest.approx(abs(member.shear("Fy", s, "W")), abs=1e-4)
            assert abs(diagrams.moment[at]) == pytest.approx(abs(member.moment("Mz", s, "W")), abs=0.1)
            assert diagrams.ux[at] * x + diagrams.uy[at] * y == pytest.approx(member.deflection("dy", s, "W"), abs=1e-5)
