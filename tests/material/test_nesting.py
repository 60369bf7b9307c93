import random
from collections import Counter
from functools import cache
from itertools import combinations

import pytest

from design.material.nesting import SLACK, nest, offcut

STOCK = tuple(feet * 304.8 for feet in range(8, 21, 2))


def bought(patterns):
    return sum(each.stock * each.boards for each in patterns)


@pytest.mark.parametrize("seed", range(20))
def test_every_piece_is_cut_once_and_no_board_is_overfilled(seed):
    draw = random.Random(seed)
    stock, kerf = tuple(draw.sample(STOCK, draw.randint(1, 7))), draw.choice([0, 3.2, 4.7625, 20])
    kinds = 70 if seed == 0 else draw.randint(1, 10)
    lengths = tuple(
        draw.choice([draw.uniform(40, 900), draw.uniform(40, max(stock)), min(stock)]) for _ in range(kinds)
    )
    counts = tuple(draw.choice([1, 2, 7, 40, 9999]) for _ in lengths)
    cut = Counter()
    for length, pieces, boards in nest(lengths, counts, stock, kerf):
        assert length in stock and boards > 0
        assert sum(lengths[n] for n in pieces) + kerf * (len(pieces) - 1) <= length + SLACK
        for n in pieces:
            cut[n] += boards
    assert cut == dict(enumerate(counts))


@pytest.mark.parametrize(("length", "kerf", "boards"), [(1000, 5, 1), (1000.2, 5, 2), (1000, 5.2, 2), (1002, 0, 1)])
def test_the_kerf_lies_between_pieces_and_not_after_the_last(length, kerf, boards):
    assert bought(nest((length,), (3,), (3010.0,), kerf)) == boards * 3010


def test_a_piece_as_long_as_the_stock_fits_and_a_longer_one_is_refused():
    assert nest((2438.4,), (2,), STOCK, 5) == ((2438.4, (0,), 2),)
    assert (offcut(2438.4, [2438.4], 5), offcut(3000, [1000, 900], 5)) == (0, 1090)
    with pytest.raises(ValueError, match="longer than the stock"):
        nest((6096.1,), (1,), STOCK, 5)


def least_by_trying_all(lengths, kerf):
    @cache
    def least(left):
        if not left:
            return 0
        first, *others = left
        totals = []
        for chosen in (each for size in range(len(left)) for each in combinations(others, size)):
            needed = lengths[first] + sum(lengths[n] + kerf for n in chosen)
            if boards := [each for each in STOCK if each >= needed]:
                totals.append(boards[0] + least(tuple(n for n in others if n not in chosen)))
        return min(totals)

    return least(tuple(range(len(lengths))))


def test_small_batches_take_within_3_percent_of_the_least_lumber():
    draw = random.Random(1)
    batches = [tuple(float(draw.randint(300, 4500)) for _ in range(8)) for _ in range(12)]
    least = sum(least_by_trying_all(each, 5) for each in batches)
    assert least - 1e-6 <= sum(bought(nest(each, (1,) * 8, STOCK, 5)) for each in batches) <= 1.03 * least
