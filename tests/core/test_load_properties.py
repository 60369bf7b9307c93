"""What must hold for any truss under any load: equilibrium, mirror symmetry, and no relief from more snow."""

import random

import numpy as np
import pytest

from design.mirror import mirrored
from tests.core.loaded import BUILDING, PART_4, tried
from tests.core.peers import assert_pynite_agrees
from tests.core.trusses import custom, designed, lumber, varied


def loaded(seed):
    pick, truss = random.Random(seed), varied(seed)
    building = BUILDING | {"width": pick.choice(["7 m", "14 m"]), "eave_height": pick.choice([1500, 5000])}
    step = {"side": pick.choice(["left", "right"]), "height": "2 m", "length": "20 m", "width": "9 m"}
    site = {"code": pick.choice(["part4", "part2", "farm"]), "building": building, "soil": pick.choice([0, 0.3])}
    site |= {"drifts": [step | {"pitch": "6/12", "run": "4 m"}], "exposed_ends": [True, pick.random() < 0.5]}
    line = {"chord": "top", "from": 300, "to": 2000, "snow": [0.2, 1], "uplift": [1, 0], "earthquake": 0.3}
    drag = {"kind": pick.choice(["wind", "earthquake"]), "force": 1500}
    return truss | {"loads": truss["loads"] | PART_4 | site, "line_loads": [line], "drag_loads": [drag]}


STEPPED = custom([[0, 1800], [3000, 2400], [3000, 1000], [7000, 600]], overhang=400, loads=PART_4)


@pytest.mark.parametrize("truss", [*map(loaded, range(10)), STEPPED])
def test_the_reactions_equal_the_applied_load_in_every_case(truss):
    truss = tried(truss).truss
    assert {case.kind for case in truss.cases} >= set("DSLW")
    for case, reactions in zip(truss.cases, truss.solution.reactions.sum(axis=1), strict=True):
        right = sum(push.force for push in case.pushes)
        down = sum(case.points)
        for line in case.lines:
            total = (line.w + (line.w if line.w_end is None else line.w_end)) / 2 * (line.end - line.start)
            right += total * (1 if line.direction == "right" else line.slope)
            down += total * (line.direction != "right")
        assert reactions == pytest.approx([0 if case.held_last else -right, down], abs=1e-3)


def envelopes(trial):
    truss = trial.truss
    nodes = [nodes[0] for nodes in truss.analogue.bearing_nodes]
    reactions = truss.uls.combined(truss.solution.reactions[:, nodes, 1])
    ratios = sorted(max(check.ratio for check in member.checks) for member in trial.members)
    return np.array([reactions.min(axis=0), reactions.max(axis=0)]), ratios


@pytest.mark.parametrize("seed", range(10))
def test_a_mirrored_truss_gives_mirrored_results(seed):
    truss = loaded(seed)
    (reactions, ratios), (others, other_ratios) = (envelopes(tried(each)) for each in (truss, mirrored(truss)))
    assert reactions == pytest.approx(others[:, ::-1], rel=2e-3, abs=2)
    assert ratios == pytest.approx(other_ratios, rel=5e-3)


def chord_stress(trial):
    return max(
        check.ratio
        for member in trial.members
        for check in member.checks
        if check.rule.name == "compression and bending"
    )


@pytest.mark.parametrize("seed", range(4))
def test_more_snow_or_wind_never_lowers_the_worst_stress(seed):
    truss = varied(seed)
    sites = ({}, {"ground_snow": 8}, {"ground_snow": 8, "wind": {"q50": 1.2}})
    worst = [chord_stress(tried(truss | {"loads": truss["loads"] | PART_4 | site})) for site in sites]
    assert worst[0] < worst[1] <= worst[2]


def test_every_kind_of_case_agrees_with_pynite():
    assert_pynite_agrees(designed(loaded(6) | {"lumber": lumber("2x6 SPF No.2", "2x6 SPF No.2")}))
