"""A draft quote priced from the job, the catalogue and the rates as they are now."""

import datetime
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from design.core.fields import parsed
from design.drawings.dimensions import overall_span
from design.drawings.statements import pitches
from design.material.batch import batch_of
from design.material.money import ZERO, plain
from design.material.pricing import Cost, Line, Prices, Totals, costs_of, marked_up, totals_of
from design.material.takeoff import Order
from design.material.terms import Terms

from ..models import Catalogue, Job, Truss
from ..models.catalogue import version_of
from ..models.quotes import PlantRates, Quote
from .material import fault_of, results_of, trusses_in

Json = dict[str, Any]


@dataclass(frozen=True)
class Priced:
    """Amounts are text. Nothing in `offer` tells the cost or the markup."""

    offer: Json
    costing: Json
    basis: list[Json]

    @property
    def digest(self) -> str:
        return version_of([self.offer, self.basis])


def priced(quote: Quote) -> Priced:
    if quote.sent_at:
        return Priced(quote.offer or {}, quote.costing or {}, quote.basis or [])
    terms, plant, catalogue = parsed(Terms, quote.terms), PlantRates.current(), Catalogue.current()
    trusses, prices, rates = trusses_in([quote.job]), Prices(catalogue.values), plant.rates
    orders, left_out = _orders(trusses, prices)
    costs = costs_of(batch_of(orders, catalogue.values.stock, rates.kerf), prices, rates.labour)
    lines = [
        Line(Decimal(order.quantity), marked_up(cost.total, terms.markup))
        for order, cost in zip(orders, costs, strict=True)
    ]
    extras = [Line(each.quantity, each.price, each.taxable) for each in terms.extras]
    totals = totals_of(lines, extras, terms.discount, [tax.rate for tax in terms.taxes])
    today, given = timezone.localdate(), terms.to_dict()
    offer = {
        "number": quote.number,
        "date": today.isoformat(),
        "valid_until": (today + datetime.timedelta(terms.valid_days)).isoformat(),
        **addressed(quote.job),
        "trusses": [_line(*each) for each in zip(orders, lines, strict=True)],
        "left_out": [{"mark": each["mark"], "quantity": each["quantity"]} for each in left_out],
        "extras": [
            each | {"quantity": plain(line.quantity), "amount": str(line.amount)}
            for each, line in zip(given["extras"], extras, strict=True)
        ],
        "trusses_amount": str(totals.trusses),
        "discount": {"rate": plain(terms.discount), "amount": str(-totals.discount)} if terms.discount else None,
        "subtotal": str(totals.subtotal),
        "taxable": str(totals.taxable),
        "taxes": [
            tax | {"rate": plain(tax["rate"]), "amount": str(amount)}
            for tax, amount in zip(given["taxes"], totals.taxes, strict=True)
        ],
        "total": str(totals.total),
        "note": terms.note,
        "conditions": terms.conditions,
    }
    costing = _costing(orders, costs, totals) | {
        "markup": plain(terms.markup),
        "labour_rates": rates.to_dict()["labour"],
        "left_out": left_out,
        "cautions": _cautions(trusses, orders, terms, catalogue),
    }
    return Priced(offer, costing, basis_of(trusses))


def addressed(job: Job) -> Json:
    fields = ("name", "contact", "address", "phone", "email")
    return {
        "job": {"name": job.name, "address": job.address, "reference": job.reference},
        "customer": {field: getattr(job.customer, field) for field in fields} if job.customer else None,
    }


def basis_of(trusses: Any) -> list[Json]:
    return [{"id": each.pk, "mark": each.mark, "quantity": each.quantity, "design": each.design_id} for each in trusses]


def _orders(trusses: list[Truss], prices: Prices) -> tuple[list[Order], list[Json]]:
    results, orders, left_out = results_of(trusses), [], []
    for truss in trusses:
        if not (reason := fault_of(truss)):
            order = Order("", truss.mark, truss.quantity, results[truss.design_id])
            if not (lacking := prices.lacking(order)):
                orders.append(order)
                continue
            reason = _("the catalogue has no price for %s") % ", ".join(lacking)
        left_out.append({"mark": truss.mark, "quantity": truss.quantity, "reason": reason})
    return orders, left_out


def _line(order: Order, line: Line) -> Json:
    result = order.result
    return {
        "mark": order.mark,
        "kind": result["input"]["shape"]["type"].replace("_", " "),
        "span": overall_span(result),
        "pitch": pitches(result),
        "plies": result["plies"],
        "quantity": order.quantity,
        "price": str(line.price),
        "amount": str(line.amount),
    }


def _costing(orders: list[Order], costs: list[Cost], totals: Totals) -> Json:
    each_one = list(zip(orders, costs, strict=True))
    whole = Cost(*(sum((cost[n] * order.quantity for order, cost in each_one), ZERO) for n in range(len(Cost._fields))))

    def amounts(cost: Cost) -> Json:
        return {name: str(amount) for name, amount in (*cost._asdict().items(), ("cost", cost.total))}

    return {
        "trusses": [{"mark": order.mark, **amounts(cost)} for order, cost in each_one],
        **amounts(whole),
        "marked_up": str(totals.trusses - whole.total),
        "margin": str(totals.trusses - totals.discount - whole.total),
    }


def _cautions(trusses: list[Truss], orders: list[Order], terms: Terms, catalogue: Catalogue) -> list[str]:
    """What may make the price too low."""
    marks = {
        _("These girders carry nothing yet, so they will cost more: %s."): [
            truss.mark for truss in trusses if truss.carries_nothing
        ],
        _("These were designed with values that have since changed: %s."): [
            truss.mark for truss in trusses if catalogue.disowns(truss.design)
        ],
        _("Treated lumber is priced as untreated, so add a line for the treatment of %s."): [
            order.mark for order in orders if order.parts[0].wood.treatment != "none"
        ],
        _("Hangers are not priced unless you add a line for them. They are needed on %s."): [
            order.mark for order in orders if "hangers" in order.fitted_on_site
        ],
    }
    cautions = [sentence % ", ".join(found) for sentence, found in marks.items() if found]
    return cautions if terms.taxes else [*cautions, _("No tax is charged.")]
