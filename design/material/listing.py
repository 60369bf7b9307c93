"""A batch's lists as printed figures, for the screen and the PDF alike."""

from collections import Counter
from itertools import groupby
from typing import Any, NamedTuple

from ..core.units import FOOT
from ..drawings.cut_sketch import piece_sketch
from ..drawings.cuts import is_notched
from ..drawings.figures import NOTHING, Units, trimmed
from ..drawings.names import listed
from ..drawings.shop_tables import end_cuts
from ..drawings.statements import SAMPLE_WARNING
from .batch import Batch, Cut, Pile
from .picture import board_picture, name_of
from .takeoff import Order
from .weight import weight_of

Row = dict[str, Any]


class Pick(NamedTuple):
    length: float
    boards: int
    stocked: bool


def picks_of(pile: Pile) -> list[Pick]:
    counts: Counter[tuple[float, bool]] = Counter()
    for boards in pile.boards:
        counts[boards.length, boards.stocked] += boards.count
    return [Pick(length, count, stocked) for (length, stocked), count in sorted(counts.items())]


def pieces_by_order(cut: Cut) -> list[tuple[Order, str, int]]:
    """Each truss that takes this cut, with its pieces' names and how many there are in all."""
    grouped = ((order, list(uses)) for order, uses in groupby(cut.uses, lambda use: use.order))
    return [(order, listed(u.part.id for u in uses), sum(u.pieces for u in uses)) for order, uses in grouped]


def summary(batch: Batch, units: Units) -> Row:
    bought, used = sum(pile.bought for pile in batch.piles), sum(pile.used for pile in batch.piles)
    weight = sum(weight_of(order.result) * order.quantity for order in batch.orders)
    unconfirmed = any(not order.result["basis"]["plate"]["confirmed"] for order in batch.orders)
    return {
        "trusses": sum(order.quantity for order in batch.orders),
        "pieces": sum(cut.count for pile in batch.piles for cut in pile.cuts),
        "boards": sum(boards.count for pile in batch.piles for boards in pile.boards),
        "run": _run(bought, units),
        "board_feet": _feet(sum(pile.board_feet(pile.bought) or 0 for pile in batch.piles)),
        "waste": _waste(bought, used),
        "plates": sum(count for _, count in batch.plates),
        "weight": f"{weight / 0.45359237:,.0f} lb" if units.imperial else f"{weight:,.0f} kg",
        "kerf": f"{units.small(batch.kerf)} {units.small_unit}",
        "unreleased": [order for order in batch.orders if not order.released],
        "sample_warning": SAMPLE_WARNING if unconfirmed else "",
    }


def pick_list(batch: Batch, units: Units) -> Row:
    on_site: dict[str, list[Order]] = {}
    for order in batch.orders:
        for name in order.fitted_on_site:
            on_site.setdefault(name, []).append(order)
    return {
        "piles": [
            _pile(pile, units) | {"picks": [_pick(pile, each, units) for each in picks_of(pile)]}
            for pile in batch.piles
        ],
        "plates": batch.plates,
        "fasteners": batch.fasteners,
        "on_site": list(on_site.items()),
    }


def cutting_list(batch: Batch, units: Units) -> Row:
    longest = max((boards.length for pile in batch.piles for boards in pile.boards), default=0)
    piles = []
    for pile in batch.piles:
        boards = [
            {
                "count": each.count,
                "length": _stock_length(each.length, units),
                "stocked": each.stocked,
                "picture": board_picture(each, longest, batch.kerf, units),
                "pieces": [
                    {"name": name_of(cut), "count": count, "length": units.length(cut.blank.length)}
                    for cut, count in Counter(each.cuts).items()
                ],
                "offcut": units.length(each.offcut),
            }
            for each in pile.boards
        ]
        piles.append(_pile(pile, units) | {"patterns": boards, "cuts": [_cut(cut, units) for cut in pile.cuts]})
    return {"piles": piles}


def _pile(pile: Pile, units: Units) -> Row:
    return {
        "name": str(pile.wood),
        "boards": sum(boards.count for boards in pile.boards),
        "run": _run(pile.bought, units),
        "board_feet": _feet(pile.board_feet(pile.bought)),
        "waste": _waste(pile.bought, pile.used),
    }


def _pick(pile: Pile, pick: Pick, units: Units) -> Row:
    run = pick.length * pick.boards
    figures = {"length": _stock_length(pick.length, units), "run": _run(run, units)}
    return pick._asdict() | figures | {"board_feet": _feet(pile.board_feet(run))}


def _cut(cut: Cut, units: Units) -> Row:
    blank = cut.blank
    return {
        "name": name_of(cut),
        "count": cut.count,
        "overall": units.length(blank.length),
        "centre_line": units.length(blank.centre_line),
        "left": end_cuts(blank.left, units),
        "right": end_cuts(blank.right, units),
        "sketch": piece_sketch(blank),
        "notched": is_notched(blank.left) or is_notched(blank.right),
        "on_flat": cut.on_flat,
        "uses": pieces_by_order(cut),
    }


def _stock_length(mm: float, units: Units) -> str:
    """Lumber is sold by the foot, even where it is cut in mm."""
    if abs(mm / FOOT - round(mm / FOOT)) > 0.005:
        return units.length_in_words(mm)
    feet = f"{round(mm / FOOT)} ft"
    return feet if units.imperial else f"{units.length(mm)} ({feet})"


def _run(mm: float, units: Units) -> str:
    return f"{mm / FOOT:,.0f} ft" if units.imperial else f"{mm / 1000:,.1f} m"


def _feet(board_feet: float | None) -> str:
    return NOTHING if board_feet is None else f"{board_feet:,.1f}"


def _waste(bought: float, used: float) -> str:
    return f"{trimmed(max(0, 100 * (1 - used / bought)), 1)}%" if bought else NOTHING
