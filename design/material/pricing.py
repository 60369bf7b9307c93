"""What trusses cost and sell for. docs/material.md says where each amount is rounded."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from ..core.spec.catalogue import Catalogue
from .batch import Batch
from .money import ZERO, cents, exact
from .takeoff import Order, Plate
from .terms import Labour


class Cost(NamedTuple):
    """Of one truss, with all its plies."""

    lumber: Decimal
    plates: Decimal
    labour: Decimal

    @property
    def total(self) -> Decimal:
        return self.lumber + self.plates + self.labour


class Prices:
    def __init__(self, catalogue: Catalogue) -> None:
        self.lumber = {lumber.name: exact(stock.price) for lumber, stock in catalogue.stock.items()}
        self.plates: dict[Plate, Decimal] = {}
        for listing in catalogue.plates:
            series = listing.values_in(())
            self.plates |= {
                Plate(series.name, *size): exact(price) for size, price in zip(series.sizes, series.prices, strict=True)
            }

    def lacking(self, order: Order) -> list[str]:
        """What it is made of that has no price."""
        lumber = {part.wood.lumber.name for part in order.parts} - set(self.lumber)
        plates = (f"{plate.size} {plate.series}" for plate in order.plates if plate not in self.plates)
        return [*sorted(lumber), *plates]


def costs_of(batch: Batch, prices: Prices, labour: Labour) -> list[Cost]:
    """In the batch's order. Each truss pays for the boards that are bought in proportion to the length that it uses."""
    by_mm = {}
    for pile in batch.piles:
        bought = sum(_mm(boards.length) * boards.count for boards in pile.boards)
        used = sum(_mm(use.part.blank.length) * use.pieces for cut in pile.cuts for use in cut.uses)
        by_mm[str(pile.wood)] = prices.lumber[pile.wood.lumber.name] * bought / 1000 / used
    return [_cost(order, by_mm, prices, labour) for order in batch.orders]


def _cost(order: Order, by_mm: Mapping[str, Decimal], prices: Prices, rates: Labour) -> Cost:
    plies = order.result["plies"]
    lumber = sum((by_mm[str(part.wood)] * _mm(part.blank.length) * part.number for part in order.parts), ZERO)
    plates = sum((prices.plates[plate] * count for plate, count in order.plates.items()), ZERO)
    labour = (
        rates.piece * sum(part.number for part in order.parts)
        + (rates.joint * len(order.result["joints"]) + rates.ply) * plies
        + sum((rates.nail if each.kind == "nails" else rates.bolt) * n for each, n in order.fasteners.items())
        + rates.setup / order.quantity
    )
    return Cost(cents(lumber), cents(plates), cents(labour))


def _mm(length: float) -> Decimal:
    return Decimal(f"{length:.1f}")


def marked_up(cost: Decimal, markup: Decimal) -> Decimal:
    return cents(cost * (100 + markup) / 100)


class Line(NamedTuple):
    quantity: Decimal
    price: Decimal
    taxable: bool = True

    @property
    def amount(self) -> Decimal:
        return cents(self.quantity * self.price)


class Totals(NamedTuple):
    trusses: Decimal
    discount: Decimal
    subtotal: Decimal
    taxable: Decimal
    taxes: tuple[Decimal, ...]
    total: Decimal


def totals_of(trusses: Sequence[Line], extras: Sequence[Line], discount: Decimal, rates: Sequence[Decimal]) -> Totals:
    """The discount is a percentage off the trusses. Each tax is on the taxable subtotal, never on another tax."""
    goods = sum((line.amount for line in trusses), ZERO)
    off = cents(goods * discount / 100)
    subtotal = goods - off + sum(line.amount for line in extras)
    taxable = subtotal - sum(line.amount for line in extras if not line.taxable)
    taxes = tuple(cents(taxable * rate / 100) for rate in rates)
    return Totals(goods, off, subtotal, taxable, taxes, subtotal + sum(taxes))
