"""Trusses cut together: equal pieces merged, and nested on stock lengths."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..core.catalogue import Stock
from ..core.lumber import Lumber
from ..core.spec.stock import board_feet_a_metre
from ..core.units import FOOT
from ..drawings.cuts import Blank
from .nesting import SLACK, nest, offcut
from .takeoff import Fastener, Order, Part, Plate, Wood

# Lumber that the plant does not stock is ordered in even feet.
_STEP, _SHORTEST, _USUAL_LONGEST = 2 * FOOT, 4, 8


class Use(NamedTuple):
    order: Order
    part: Part

    @property
    def pieces(self) -> int:
        return self.order.quantity * self.part.number


@dataclass(eq=False)
class Cut:
    """Pieces that come off the saw the same, numbered through the batch."""

    wood: Wood
    blank: Blank
    on_flat: bool
    uses: list[Use] = field(default_factory=list)
    number: int = 0

    @property
    def count(self) -> int:
        return sum(use.pieces for use in self.uses)

    @property
    def unreleased(self) -> int:
        return sum(use.pieces for use in self.uses if not use.order.released)


@dataclass(frozen=True)
class Boards:
    """Boards of one length that are cut alike. `stocked` is false for a length or lumber that must be ordered."""

    length: float
    count: int
    cuts: tuple[Cut, ...]
    offcut: float
    stocked: bool


@dataclass(frozen=True)
class Pile:
    """All that is cut from one lumber."""

    wood: Wood
    cuts: list[Cut]
    boards: list[Boards]

    @property
    def bought(self) -> float:
        return sum(each.length * each.count for each in self.boards)

    @property
    def used(self) -> float:
        return sum(cut.blank.length * cut.count for cut in self.cuts)

    def board_feet(self, length: float) -> float | None:
        """Composite lumber is not measured so."""
        lumber = self.wood.lumber
        return None if lumber.composite else board_feet_a_metre(lumber) * length / 1000


@dataclass(frozen=True)
class Batch:
    orders: Sequence[Order]
    piles: list[Pile]
    kerf: float

    @property
    def plates(self) -> list[tuple[Plate, int]]:
        return _totals((order.plates, order.quantity) for order in self.orders)

    @property
    def fasteners(self) -> list[tuple[Fastener, int]]:
        return _totals((order.fasteners, order.quantity) for order in self.orders)


def batch_of(orders: Sequence[Order], stock: Mapping[Lumber, Stock], kerf: float) -> Batch:
    lengths = {lumber.name: each.lengths for lumber, each in stock.items()}
    by_wood: dict[str, list[Cut]] = defaultdict(list)
    for number, cut in enumerate(merged(orders), 1):
        cut.number = number
        by_wood[str(cut.wood)].append(cut)
    piles = [_pile(cuts, lengths.get(cuts[0].wood.lumber.name, ()), kerf) for cuts in by_wood.values()]
    return Batch(orders, piles, kerf)


def merged(orders: Iterable[Order]) -> list[Cut]:
    """By lumber, longest first."""
    near: dict[tuple[str, int], list[Cut]] = defaultdict(list)
    for order in orders:
        for part in order.parts:
            wood, mm = str(part.wood), round(part.blank.length)
            others = (cut for step in (0, -1, 1) for cut in near[wood, mm + step])
            if not (cut := next((cut for cut in others if cut.blank.matches(part.blank)), None)):
                near[wood, mm].append(cut := Cut(part.wood, part.blank, part.on_flat))
            cut.uses.append(Use(order, part))
    return sorted((cut for cuts in near.values() for cut in cuts), key=lambda cut: (cut.wood.order, -cut.blank.length))


def _pile(cuts: list[Cut], stocked: tuple[float, ...], kerf: float) -> Pile:
    stock = stocked or tuple(steps * _STEP for steps in range(_SHORTEST, _USUAL_LONGEST + 1))
    too_long = [cut for cut in cuts if cut.blank.length > stock[-1] + SLACK]
    fitting, boards = cuts[len(too_long) :], []
    laid = [(math.ceil((cut.blank.length - SLACK) / _STEP) * _STEP, (cut,), cut.count) for cut in too_long]
    patterns = nest(tuple(cut.blank.length for cut in fitting), tuple(cut.count for cut in fitting), stock, kerf)
    for length, pieces, count in (*laid, *((a, tuple(fitting[n] for n in b), c) for a, b, c in patterns)):
        left = offcut(length, [cut.blank.length for cut in pieces], kerf)
        boards.append(Boards(length, count, pieces, left, length in stocked))
    return Pile(cuts[0].wood, cuts, boards)


def _totals(counted: Iterable[tuple[Counter, int]]) -> list:
    total: Counter = Counter()
    for counts, quantity in counted:
        total.update({key: count * quantity for key, count in counts.items()})
    return sorted(total.items())
