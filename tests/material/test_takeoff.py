from collections import Counter

import pytest

from design.core import design_truss
from design.core.search.cost import BOLT, CUT, JOINT, NAIL, SPLICE
from design.core.spec.catalogue import SAMPLE_CATALOGUE
from design.drawings.figures import Units
from design.material import listing, weight_of
from design.material.batch import batch_of, merged
from design.material.takeoff import Order
from tests.kinds import KINDS, result_of
from tests.material.made_up import NO2, order, piece, result


def batch(*orders, kerf=5):
    return batch_of(orders, SAMPLE_CATALOGUE.stock, kerf)


def test_weight_is_the_wood_at_19_percent_moisture_and_both_faces_of_plate_in_every_ply():
    wood = 3.0 * 0.0889 * 0.038 * 420 * 1.19
    steel = 2 * 0.1016 * 0.1524 * 0.000912 * 7850
    assert weight_of(result(piece("W1", 3000), plates=[(4, 6)], plies=2)) == pytest.approx(2 * (wood + steel))
    assert weight_of(result(piece("W1", 3000), green_lumber=True)) == pytest.approx(wood * 1.3 / 1.19)


def test_pieces_merge_turned_or_flipped_but_not_with_other_cuts_lumber_or_treatment():
    mitred = [(0, 0), (1000, 0), (1000, 88.9), (50, 88.9)]
    turned = [(0, 0), (1000, 0), (950, 88.9), (0, 88.9)]
    flipped = [(50, 0), (1000, 0), (1000, 88.9), (0, 88.9)]
    steeper = [(0, 0), (1000, 0), (1000, 88.9), (51, 88.9)]
    cuts = merged(
        [
            order(piece("A", 0, outline=mitred), piece("B", 0, outline=turned), quantity=3, plies=2),
            order(piece("C", 0, outline=flipped), piece("D", 0, outline=steeper), released=True),
            order(piece("E", 0, "2x4 SPF SS", mitred)),
            order(piece("F", 0, outline=mitred), treatment="preservative"),
        ]
    )
    found = {"".join(use.part.id for use in cut.uses): (cut.count, cut.unreleased) for cut in cuts}
    assert found == {"ABC": (13, 12), "D": (1, 0), "E": (1, 1), "F": (1, 1)}


@pytest.mark.parametrize(("other", "kinds"), [(1000.55, 1), (1000.3, 1), (1000.7, 2)])
def test_lengths_that_no_saw_tells_apart_are_one_cut(other, kinds):
    assert len(merged([order(piece("A", 1000.45), piece("B", other))])) == kinds


def test_board_feet_are_nominal_and_lumber_on_flat_shares_its_boards():
    found = batch(order(piece("B1", 3040), piece("B2", 3040, "4x2 SPF No.2"), piece("T1", 4800, "2x6 SPF No.2")))
    small, large = found.piles
    # 20 ft of 2x4 is 2 x 4 x 20 / 12, and 16 ft of 2x6 is 16.
    assert (str(small.wood), small.board_feet(small.bought)) == (NO2, pytest.approx(13.333, abs=1e-3))
    assert large.board_feet(large.bought) == pytest.approx(16)
    assert listing.summary(found, Units())["waste"] == "0.8%"  # 10,880 of 10,972.8 mm is used


def test_what_the_catalogue_lacks_is_listed_to_be_ordered():
    found = batch(order(piece("A", 6500), piece("B", 2000), piece("C", 2900, "2x4 SPF SS")))
    boards = [(round(each.length), each.stocked) for pile in found.piles for each in pile.boards]
    assert boards == [(6706, False), (2438, True), (3048, False)]


def test_a_t_brace_is_one_piece_whatever_the_plies():
    web = {"pieces": ["W1"], "braces": 0, "t_brace": {"lumber": NO2, "length": 1500}}
    cuts = merged([order(piece("W1", 1600), members=[web], plies=2, quantity=3)])
    assert [(cut.uses[0].part.id, cut.count) for cut in cuts] == [("W1", 6), ("T-brace for W1", 3)]


@pytest.mark.parametrize("kind", ["wide face", "wedge", "blocked splice", "girder", "gable", "composite"])
def test_every_piece_and_plate_of_a_design_is_listed(kind):
    designed = result_of(kind)
    each, found = 3 * designed["plies"], batch(Order("Job", "T1", 3, designed))
    on_boards = Counter()
    for boards in (boards for pile in found.piles for boards in pile.boards):
        for cut in boards.cuts:
            on_boards[cut] += boards.count
    assert all(count == cut.count for cut, count in on_boards.items())
    named = {use.part.id: use.pieces for cut in on_boards for use in cut.uses}
    assert named == {piece["id"]: each for piece in designed["pieces"]}
    used = sum(pile.used for pile in found.piles)
    assert used == pytest.approx(each * sum(piece["length"] for piece in designed["pieces"]), rel=1e-4)
    sizes = Counter(joint["plate"]["size"] for joint in designed["joints"])
    assert {plate.size: count for plate, count in found.plates} == {size: 2 * each * n for size, n in sizes.items()}
    assert len(listing.cutting_list(found, Units(True))["piles"]) == len(found.piles)


def test_the_nails_and_bolts_are_those_that_the_engine_costed():
    girder = KINDS["girder"] | {"plies": 4, "heels": None}
    designed = design_truss(girder | {"shape": girder["shape"] | {"overhang": 400}}).to_dict()
    joints, counted = designed["joints"], Order("Job", "G1", 1, designed).fasteners
    splices = sum(joint["kind"] == "splice" for joint in joints)
    work = designed["plies"] * (CUT * len(designed["pieces"]) + JOINT * len(joints) + SPLICE * splices)
    fastening = sum((NAIL if each.kind == "nails" else BOLT) * count for each, count in counted.items())
    assert len(counted) == 2
    assert work + fastening == pytest.approx(designed["cost"]["labour"], abs=0.005)
