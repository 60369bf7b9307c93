from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from design.downloads import IN_A_VIEWER

from ..forms.setup import DetailsForm, PlantForm, ShiftForm, TableForm
from ..models import Ability, Plant, Shift, Table
from ..models.climate import Town
from ..services.plant import change_plant, save_table_or_shift, set_logo
from .access import actor_of, page, posted
from .drawings import is_loopback


@page(Ability.MANAGE_PLANT, "GET", "POST")
def plant_page(request: HttpRequest) -> HttpResponse:
    plant = Plant.current()
    form = PlantForm(posted(request), request.FILES, plant)
    if save_details(request, form):
        messages.success(request, _("The settings were saved."))
        return redirect("plant")
    context = {"tables": Table.objects.all(), "shifts": Shift.objects.all(), "towns": Town.objects.count()}
    return render(request, "shop/plant.html", context | details_context(request, form))


def save_details(request: HttpRequest, form: DetailsForm) -> bool:
    """A good logo is kept even if another field is refused, since a browser cannot fill a file back in."""
    valid = form.is_valid()
    with form.showing_refusals():
        if form.is_bound and (form.cleaned_data.get("logo") or form.cleaned_data["remove_logo"]):
            set_logo(actor_of(request), form.cleaned_data.get("logo"))
        if valid:
            change_plant(actor_of(request), **form.settings)
            return True
    return False


def details_context(request: HttpRequest, form: DetailsForm) -> dict[str, Any]:
    form.fields["address"].widget.attrs["placeholder"] = request.build_absolute_uri("/").rstrip("/")
    return {"form": form, "logo": Plant.current().logo_digest, "unreachable": is_loopback(request)}


@page(Ability.VIEW)
def logo_file(request: HttpRequest) -> HttpResponse:
    return logo_response()


def logo_response() -> HttpResponse:
    plant = Plant.current()
    if not plant.logo_digest:
        raise Http404(_("The plant has no logo."))
    return HttpResponse(bytes(plant.logo), content_type="image/png", headers=IN_A_VIEWER)


@page(Ability.MANAGE_PLANT, "GET", "POST")
def table_or_shift_form(request: HttpRequest, model: Any, pk: int | None = None) -> HttpResponse:
    row = model() if pk is None else get_object_or_404(model, pk=pk)
    title = row.name or (_("Add a table") if model is Table else _("Add a shift"))
    form = (TableForm if model is Table else ShiftForm)(posted(request), initial=vars(row))
    if form.is_valid():
        with form.showing_refusals():
            save_table_or_shift(actor_of(request), row, **form.cleaned_data)
            messages.success(request, _("%s was saved.") % row)
            return redirect("plant")
    return render(request, "shop/table_or_shift_form.html", {"title": title, "form": form})
