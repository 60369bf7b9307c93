from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from ..forms.production import PlantForm, TableOrShiftForm
from ..models import Ability, Plant, Shift, Table
from ..models.climate import Town
from ..services.plant import change_plant, save_table_or_shift
from .access import actor_of, page, posted
from .drawings import is_loopback


@page(Ability.MANAGE_PLANT, "GET", "POST")
def plant_page(request: HttpRequest) -> HttpResponse:
    plant = Plant.current()
    form = PlantForm(posted(request), initial={name: getattr(plant, name) for name in PlantForm.base_fields})
    form.fields["address"].widget.attrs["placeholder"] = request.build_absolute_uri("/").rstrip("/")
    if form.is_valid():
        with form.showing_refusals():
            change_plant(actor_of(request), **form.cleaned_data)
            messages.success(request, _("The settings were saved."))
            return redirect("plant")
    context = {"form": form, "tables": Table.objects.all(), "shifts": Shift.objects.all()}
    return render(
        request, "shop/plant.html", context | {"unreachable": is_loopback(request), "towns": Town.objects.count()}
    )


@page(Ability.MANAGE_PLANT, "GET", "POST")
def table_or_shift_form(request: HttpRequest, model: Any, pk: int | None = None) -> HttpResponse:
    row = model() if pk is None else get_object_or_404(model, pk=pk)
    title = row.name or (_("Add a table") if model is Table else _("Add a shift"))
    form = TableOrShiftForm(posted(request), initial={"name": row.name, "is_active": row.is_active})
    if form.is_valid():
        with form.showing_refusals():
            save_table_or_shift(actor_of(request), row, **form.cleaned_data)
            messages.success(request, _("%s was saved.") % row)
            return redirect("plant")
    return render(request, "shop/table_or_shift_form.html", {"title": title, "form": form})
