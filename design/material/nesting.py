"""Pieces of one lumber laid on stock lengths, to buy as little as can be.

Boards are filled one at a time by a knapsack, and each way of filling one is repeated as often as it can be. A piece
that ended on a wasteful board is worth more in the next pass, and so is placed while there is still a choice
(sequential value correction). Passes also lean to different stock lengths, and the best is kept. Equal input gives
equal boards.
"""

import math
import random
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array

SLACK = 0.05  # mm; a piece drawn to a stock length still fits it
_MOST_PASSES = 40
_WORK = 40_000  # knapsack steps, after which no new pass starts
_MOST_CANDIDATES = 48
_LEANINGS = (0.0, 0.0, 0.02, 0.15)  # how much worse a board may be and still be chosen


class Pattern(NamedTuple):
    """So many boards of one length, cut alike. `pieces` are indices, longest first."""

    stock: float
    pieces: tuple[int, ...]
    boards: int


def offcut(stock: float, lengths: Sequence[float], kerf: float) -> float:
    """The last cut may run off the end of the board."""
    return max(0.0, stock - sum(lengths) - kerf * len(lengths))


@lru_cache(maxsize=128)
def nest(
    lengths: tuple[float, ...], counts: tuple[int, ...], stock: tuple[float, ...], kerf: float
) -> tuple[Pattern, ...]:
    """Pieces lie end to end at their overall lengths, a kerf apart. Each must fit the longest stock."""
    if lengths and max(lengths) > max(stock) + SLACK:
        raise ValueError(f"a piece of {max(lengths):g} mm is longer than the stock")
    saw = _Saw(lengths, sorted(stock), kerf)
    passes: list[list[Pattern]] = []
    while len(passes) < _MOST_PASSES and saw.work < _WORK:
        passes.append(saw.cut(counts, _LEANINGS[len(passes) % len(_LEANINGS)]))
        saw.revalue(passes[-1], len(passes))
    best = min(passes, key=lambda each: (round(sum(p.stock * p.boards for p in each), 1), len(each)))
    return tuple(sorted(best, key=lambda each: (-each.stock, [-lengths[n] for n in each.pieces])))


class _Saw:
    def __init__(self, lengths: Sequence[float], stock: Sequence[float], kerf: float) -> None:
        self.lengths, self.stock = lengths, stock
        # Whole mm, rounded up, so that what fits here fits on the saw.
        self.widths = [max(1, math.ceil(length + kerf - 1e-9)) for length in lengths]
        self.values: Array = np.array(self.widths, dtype=float)
        self.work, self.dice = 0, random.Random(0)

    def cut(self, counts: Sequence[int], leaning: float) -> list[Pattern]:
        left, patterns = list(counts), []
        waiting = sorted(range(len(left)), key=lambda n: -self.lengths[n])
        while waiting := [n for n in waiting if left[n]]:
            stock, pieces = self._fill(waiting, left, leaning)
            repeats = min(left[n] // pieces.count(n) for n in set(pieces))
            for n in pieces:
                left[n] -= repeats
            patterns.append(Pattern(stock, tuple(sorted(pieces, key=lambda n: (-self.lengths[n], n))), repeats))
        return patterns

    def revalue(self, patterns: Sequence[Pattern], passes: int) -> None:
        """Moves each piece's value towards the stock that it took, with its share of the waste."""
        took, count = np.zeros(len(self.widths)), np.zeros(len(self.widths))
        for stock, pieces, repeats in patterns:
            worth = sum(self.values[n] for n in pieces)
            for n in pieces:
                took[n] += repeats * stock * self.values[n] / worth
                count[n] += repeats
        self.values += (took / np.maximum(count, 1) - self.values) / math.sqrt(passes + 1)

    def _fill(self, waiting: list[int], left: list[int], leaning: float) -> tuple[float, list[int]]:
        """The board that holds the longest waiting piece and is worth most for its length."""
        first = waiting[0]
        rooms = {each: int(room) for each in self.stock if (room := each + SLACK - self.lengths[first]) >= 0}
        most = max(rooms.values())
        fitting = [n for n in waiting if self.widths[n] <= most and left[n] > (n == first)]
        best, steps = np.zeros(most + 1), []
        for n in fitting[:: math.ceil(len(fitting) / _MOST_CANDIDATES) or 1]:
            spare, lot = min(left[n] - (n == first), most // self.widths[n]), 1
            while lot := min(lot, spare):
                width = lot * self.widths[n]
                with_it = best[:-width] + lot * self.values[n]
                steps.append((n, lot, width, with_it > best[width:] + 1e-6))
                np.maximum(best[width:], with_it, out=best[width:])
                spare, lot = spare - lot, 2 * lot
        self.work += len(steps) + 1
        worth = {each: (self.values[first] + best[room]) / each for each, room in rooms.items()}
        stock = max(worth, key=lambda each: worth[each] * (1 + leaning * self.dice.random()))
        room, pieces = rooms[stock], [first]
        for n, lot, width, taken in reversed(steps):
            if room >= width and taken[room - width]:
                room -= width
                pieces += [n] * lot
        width = sum(self.widths[n] for n in pieces[1:])
        return min(each for each in rooms if rooms[each] >= width), pieces
