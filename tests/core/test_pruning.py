"""The combinations that a joint leaves out can govern no plate."""

import json

import numpy as np
import pytest

from design.core.as_built import Seat, StoredJoint
from design.core.catalogue import SAMPLE_PLATE
from design.core.joints import pruning
from design.core.joints.moment import MomentSteel
from design.core.joints.placements import Placements
from design.core.joints.pulls import Pulls, Twists
from design.core.standards.tpic2019 import joints as tpic
from design.core.standards.tpic2019.splices import SpliceSection
from qc.tablet.pack import truss_pack
from tests.core.loaded import PART_4
from tests.core.trusses import common, designed, lumber, mono

ROWS, ANGLES = 400, np.linspace(-90, 90, 361)


def scattered(rng, spread):
    """Forces of much the same size, so that their direction decides which governs."""
    direction, size = rng.normal(rng.uniform(0, 180), spread, ROWS), rng.uniform(9000, 10_000, ROWS)
    forces = size[:, None] * np.column_stack([np.cos(np.radians(direction)), np.sin(np.radians(direction))])
    values = tuple(rng.uniform(0.8, 2.2, 4))
    return Pulls(
        tuple(map(str, range(ROWS))), forces, direction, tpic.acute(direction), values, rng.uniform(0.9, 1, ROWS)
    )


@pytest.mark.parametrize("seed", range(12))
def test_teeth_need_the_same_area_at_every_angle(seed):
    rng = np.random.default_rng(seed)
    pulls = scattered(rng, [0, 5, 90][seed % 3])
    few = pulls.pruned()
    assert len(few.forces) < ROWS / 4
    assert few.areas(ANGLES).max(axis=0) == pytest.approx(pulls.areas(ANGLES).max(axis=0), rel=1e-10)
    twists, D = Twists(pulls, rng.uniform(0, 3e5, ROWS)), 10 ** rng.uniform(0, 4, len(ANGLES))
    every = twists.areas(ANGLES, D).max(axis=(0, 1))
    assert twists.pruned().areas(ANGLES, D).max(axis=(0, 1)) == pytest.approx(every, rel=1e-10)


@pytest.mark.parametrize("seed", range(6))
def test_a_moment_splice_finds_its_worst_combination(seed):
    rng = np.random.default_rng(seed)
    K_D, M_f, T_f = rng.choice([0.65, 1, 1.15], (ROWS, 1)), *rng.normal(0, [[[1e5]], [[8e3]]], (2, ROWS, 1))
    section = SpliceSection(38, 89, 11.5 * K_D, SAMPLE_PLATE.F_y / SAMPLE_PLATE.F_u, 1.0)
    steel = MomentSteel(section, M_f, T_f, 1 + np.minimum(T_f, 0) / 1e5, 40_000 * K_D, 88.9)
    plates = rng.uniform(145, 219, 60), rng.uniform(40, 130, 60), rng.uniform(0, 15, 60)
    assert steel.worst(*plates) == pytest.approx(steel.ratios(*plates).least.max(axis=0), rel=1e-12)


def test_of_equal_rows_one_stays_and_so_does_one_that_is_not_a_number():
    scores = np.ones((50, 2))
    scores[30, 1] = np.nan
    assert pruning.least_rows(scores).tolist() == [0, 30]


WINDY = PART_4 | {"ground_snow": 1.0, "wind": {"q50": 1.0, "category": 3}}
DEEP = lumber("2x6 SPF No.2", "2x6 SPF No.2")
TRUSSES = [
    common(7000, overhang=450, loads=WINDY, lumber=DEEP, splices={"bottom": [{"at": 2900, "moment": True}]}),
    mono(3000, loads=WINDY, lumber=DEEP),
]


@pytest.mark.parametrize("truss", TRUSSES)
def test_every_plate_near_a_joint_has_the_ratios_that_all_the_combinations_give(truss, monkeypatch):
    result, rng = designed(truss), np.random.default_rng(1)
    assert len(result["combinations"]) > 300
    pruned = [StoredJoint(result, joint["id"]).demands for joint in result["joints"]]
    monkeypatch.setattr(pruning, "FEW", np.inf)
    for joint, few in zip(result["joints"], pruned, strict=True):
        every = StoredJoint(result, joint["id"]).demands
        assert 5 * len(few.steel.demand) < len(every.steel.demand)
        x, y = rng.normal(joint["plate"]["centre"], 15, (60, 2)).T
        plates = Placements.of(x, y, rng.uniform(-90, 90, 60), *rng.uniform(70, 250, (2, 60)))
        assert few.steel_ratio(plates) == pytest.approx(every.steel_ratio(plates), rel=1e-8)
        assert few.pulled_areas(plates) == pytest.approx(every.pulled_areas(plates), rel=1e-8, abs=1e-9)
        assert few.grip_ratio(plates) == pytest.approx(every.grip_ratio(plates), rel=1e-8, abs=1e-9)


@pytest.mark.parametrize("truss", TRUSSES)
def test_a_truss_with_wind_is_checked_again_as_built_and_packs_small(truss):
    result = json.loads(json.dumps(designed(truss)))
    for joint in result["joints"]:
        built = StoredJoint(result, joint["id"]).as_built(Seat())
        assert built.grip_jsi <= joint["grip_jsi"] + 1e-9
        assert [hold.teeth_needed for hold in built.holds.values()] == [c["teeth_required"] for c in joint["contacts"]]
    assert len(json.dumps(truss_pack(result)["joints"])) < 25_000 * len(result["joints"])
