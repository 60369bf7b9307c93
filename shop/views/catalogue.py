"""The catalogue's front page, its stock lumber and its composite lumber."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from design.core.catalogue import Stock
from design.core.spec.stock import board_feet_a_metre
from design.core.units import FOOT

from ..forms.catalogue import CompositeForm, StockForm, lengths_text
from ..models import Ability, AuditEntry, Catalogue, Composite, Job, PlateSeries
from ..models.catalogue import version_of
from ..services.catalogue import remove_entry, restock, save_entry
from ..services.trusses import redesign_job
from .access import actor_of, page, posted

HISTORY_SHOWN = 30


@page(Ability.VIEW)
def catalogue_page(request: HttpRequest) -> HttpResponse:
    values = Catalogue.current().values
    default = values.plates[0]
    context = {
        "series": PlateSeries.objects.select_related("confirmed_by"),
        "stock": [
            {**_stock_row(stock), "unplated": not default.group_for(stock.lumber)}
            for stock in sorted(values.stock.values(), key=_shelf)
        ],
        "default": default.name,
        "composites": Composite.objects.all(),
        "history": AuditEntry.objects.filter(action__startswith="catalogue_").select_related("actor")[:HISTORY_SHOWN],
    }
    return render(request, "shop/catalogue/front.html", context)


@page(Ability.MANAGE_PLANT, "GET", "POST")
def stock_form(request: HttpRequest) -> HttpResponse:
    form = stock_form_of(request)
    if form.is_valid():
        with form.showing_refusals():
            restock(actor_of(request), form.document.get("lumber", []), version=form.cleaned_data["version"])
            report_saved(request, _("The stock"))
            return redirect("catalogue")
    return render(request, "shop/catalogue/stock_form.html", stock_context(form))


def stock_form_of(request: HttpRequest) -> StockForm:
    catalogue = Catalogue.current()
    stored, version = catalogue.document["lumber"], version_of(catalogue.document["lumber"])
    order = [stock.lumber.name for stock in sorted(catalogue.values.stock.values(), key=_shelf)]
    return StockForm(posted(request), sorted(stored, key=lambda item: order.index(item["name"])), version)


def stock_context(form: StockForm) -> dict[str, Any]:
    catalogue = Catalogue.current()
    # After being told of another's change, saving again replaces it.
    seen = version_of(catalogue.document["lumber"]) if form.has_error("__all__", "stale") else form["version"].value()
    return {"form": form, "version": seen, "lumber_names": catalogue.lumber_names}


@page(Ability.VIEW)
def composite_page(request: HttpRequest, pk: int) -> HttpResponse:
    row = get_object_or_404(Composite, pk=pk)
    values = Catalogue.current().values
    sizes = [lumber for lumber in values.composite_lumber if lumber.species == str(row)]
    context = {
        "row": row,
        "sizes": [(lumber, lumber in values.stock) for lumber in sizes],
        "series": [series.name for series in values.plates if series.group_for(sizes[0])],
    }
    return render(request, "shop/catalogue/composite.html", context)


@page(Ability.MANAGE_PLANT, "GET", "POST")
def composite_form(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    row = Composite() if pk is None else get_object_or_404(Composite, pk=pk)
    form = CompositeForm(posted(request), row.definition)
    if form.is_valid():
        with form.showing_refusals():
            saved = save_entry(actor_of(request), row, form.document)
            report_saved(request, saved)
            return redirect(saved)
    return render(request, "shop/catalogue/composite_form.html", {"row": row, "form": form})


@page(Ability.MANAGE_PLANT, "GET", "POST")
def entry_remove(request: HttpRequest, model: Any, pk: int) -> HttpResponse:
    row = get_object_or_404(model, pk=pk)
    if request.method == "GET":
        return render(request, "shop/catalogue/remove.html", {"row": row})
    try:
        remove_entry(actor_of(request), row)
    except ValidationError as refusal:
        messages.error(request, refusal.messages[0])
        return redirect(row)
    messages.success(request, _("%s was removed.") % row)
    return redirect("catalogue")


@page(Ability.DESIGN, "POST")
def job_redesign(request: HttpRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(Job, pk=pk)
    done, refused = redesign_job(actor_of(request), job)
    if count := len(done):
        text = ngettext("%d truss is being designed again.", "%d trusses are being designed again.", count)
        messages.success(request, text % count)
    for truss, error in refused.items():
        messages.error(request, _("%(mark)s needs editing. %(cause)s") % {"mark": truss.mark, "cause": error})
    return redirect(job)


def report_saved(request: HttpRequest, subject: object) -> None:
    text = _("%s was saved. Designs already made are unchanged; each job offers to redesign its own.")
    messages.success(request, text % subject)


def _shelf(stock: Stock) -> tuple[Any, ...]:
    lumber = stock.lumber
    return bool(lumber.composite), lumber.species, lumber.f_b, lumber.grade, lumber.b, lumber.d


def _stock_row(stock: Stock) -> dict[str, Any]:
    return {
        "name": stock.lumber.name,
        "lengths": lengths_text(list(stock.lengths)),
        "metre": stock.price,
        "foot": stock.price * FOOT / 1000,
        "mbf": None if stock.lumber.composite else stock.price / board_feet_a_metre(stock.lumber) * 1000,
    }
