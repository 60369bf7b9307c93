"""A plate series: its values, its confirmation, and values derived from test results."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from design.core.lumber import squeezed
from design.core.plate_tests_1996 import derive
from design.core.standards.o86 import RELATIVE_DENSITY

from ..forms.catalogue import ConfirmForm, EntryForm, SeriesForm
from ..forms.results_1996 import results_form
from ..models import Ability, Catalogue, PlateSeries
from ..services import catalogue as services
from .access import actor_of, page, posted
from .catalogue import report_saved


@page(Ability.VIEW)
def series_page(request: HttpRequest, pk: int) -> HttpResponse:
    return _series_page(request, get_object_or_404(PlateSeries, pk=pk), ConfirmForm())


@page(Ability.MANAGE_PLANT, "POST")
def series_confirm(request: HttpRequest, pk: int) -> HttpResponse:
    row, form = get_object_or_404(PlateSeries, pk=pk), ConfirmForm(request.POST)
    if form.is_valid():
        with form.showing_refusals():
            typed = form.cleaned_data
            services.confirm_series(
                actor_of(request), row, version=typed["version"], same_as_sample=typed["same_as_sample"]
            )
            messages.success(request, _("%s is confirmed. New designs with it carry no warning.") % row)
            return redirect(row)
    if form["version"].value() != row.version:
        # The ticks were for other values.
        messages.warning(request, _("The values were changed since you opened them. Check them again."))
        return redirect(row)
    return _series_page(request, row, form)


@page(Ability.MANAGE_PLANT, "POST")
def series_withdraw(request: HttpRequest, pk: int) -> HttpResponse:
    return redirect(services.withdraw_confirmation(actor_of(request), get_object_or_404(PlateSeries, pk=pk)))


@page(Ability.MANAGE_PLANT, "POST")
def series_make_default(request: HttpRequest, pk: int) -> HttpResponse:
    return redirect(services.make_default(actor_of(request), get_object_or_404(PlateSeries, pk=pk)))


@page(Ability.MANAGE_PLANT, "GET", "POST")
def series_form(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    """Test results in the query put their values into the form, to be looked over and saved."""
    row, catalogue = PlateSeries() if pk is None else get_object_or_404(PlateSeries, pk=pk), Catalogue.current()
    # Only the sizes are copied to a new series: strengths must come from its own listing.
    stored = row.definition or {"sizes": catalogue.document["plates"][0]["sizes"]}
    derived = _derived(results_form(request.GET))
    if derived:
        stored = _with_derived(stored, derived)
    composite = catalogue.document["composites"] or any("K_mu_sawn" in each for each in stored.get("groups", ()))
    form = SeriesForm(posted(request), stored, with_composites=bool(composite))
    if form.is_valid():
        with form.showing_refusals():
            saved = services.save_entry(actor_of(request), row, form.document)
            report_saved(request, saved)
            if row.confirmed_at and not saved.confirmed_at:
                messages.warning(request, _("Its values changed, so its confirmation was withdrawn."))
            return redirect(saved)
    context = {"row": row, "form": form, "derived": derived, "species": _species(catalogue)}
    return render(request, "shop/catalogue/series_form.html", context)


@page(Ability.VIEW)
def derive_page(request: HttpRequest) -> HttpResponse:
    """Stores nothing, so the results travel in the address."""
    form, catalogue = results_form(request.GET), Catalogue.current()
    context = {
        "form": form,
        "derived": _derived(form),
        "series": PlateSeries.objects.all(),
        "species": _species(catalogue),
        "composites": catalogue.document["composites"],
    }
    return render(request, f"shop/catalogue/derive{'_1996' if 'standard' in request.GET else ''}.html", context)


def _series_page(request: HttpRequest, row: PlateSeries, form: ConfirmForm) -> HttpResponse:
    context = {
        "row": row,
        "form": form,
        "obstacle": services.obstacle_to_confirming(row),
        "like_sample": Catalogue.current().values.series_named(str(row)).has_sample_values,
        "has_composite": any("K_mu_sawn" in group for group in row.definition["groups"]),
    }
    return render(request, "shop/catalogue/series.html", context)


def _derived(form: EntryForm) -> dict[str, Any] | None:
    if form.is_valid():
        with form.showing_refusals():
            return derive(form.document)
    return None


def _with_derived(stored: dict[str, Any], derived: dict[str, Any]) -> dict[str, Any]:
    groups = {squeezed(group["species"]): group for group in (*stored.get("groups", ()), derived["group"])}
    whole: dict[str, Any] = {key: derived[key] for key in ("standard", "tension", "shear") if key in derived}
    return {**stored, **whole, "groups": list(groups.values())}


def _species(catalogue: Catalogue) -> list[str]:
    return [*RELATIVE_DENSITY, *(each["name"] for each in catalogue.document["composites"])]
