"""A quick part of the sweep in benchmarks/sweep.py."""

import pytest

from design.core.preview import preview_truss
from tests.core.peers import assert_every_piece_is_plated, assert_pieces_fit, assert_pynite_agrees
from tests.core.sweep import KINDS, swept
from tests.core.trusses import designed


@pytest.mark.parametrize("seed", range(2 * len(KINDS)))
def test_every_shape_is_framed_without_overlap_up_to_30_m(seed):
    assert_pieces_fit(preview_truss(swept(seed, ordinary=False)))


def test_a_heavy_girder_is_not_starved_by_the_search_for_fewer_plies():
    result = designed(swept(68, ordinary=True))
    assert (result["status"], result["plies"] <= 3) == ("pass", True)


@pytest.mark.parametrize("seed", range(len(KINDS)), ids=KINDS)
def test_an_ordinary_truss_of_each_kind_passes_whole_and_pynite_agrees(seed):
    result = designed(swept(seed, ordinary=True))
    assert result["status"] == "pass"
    assert_pieces_fit(result)
    assert_every_piece_is_plated(result)
    assert_pynite_agrees(result)
