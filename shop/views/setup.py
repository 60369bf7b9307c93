"""The set-up guide. Each step saves through the same services as the Plant, Catalogue and People pages."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from ..forms.people import NewPersonForm
from ..forms.setup import DetailsForm, FloorForm, HabitsForm
from ..models import Ability, Plant, PlateSeries, User
from ..models.climate import Town
from ..services.catalogue import restock
from ..services.people import add_person, change_person
from ..services.plant import change_plant
from ..services.setup import Progress, Step, next_step, progress_of, save_tables_and_shifts, settle_step
from .access import actor_of, page, posted
from .catalogue import stock_context, stock_form_of
from .plant import details_context, save_details

# A step's page, or None once it is saved.
Shown = dict[str, Any] | None


@page(Ability.MANAGE_PLANT)
def resume(request: HttpRequest) -> HttpResponse:
    return redirect("setup-step", next_step(Plant.current()))


@page(Ability.MANAGE_PLANT, "POST")
def dismiss(request: HttpRequest) -> HttpResponse:
    change_plant(actor_of(request), setting_up=False)
    messages.info(request, _("The set-up guide stays on the Plant page."))
    return redirect("board")


@page(Ability.MANAGE_PLANT, "GET", "POST")
def step_page(request: HttpRequest, name: str) -> HttpResponse:
    if name not in Step.values:
        raise Http404
    step, plant, skipped = Step(name), Plant.current(), "skip" in request.POST
    later = list(Step)[list(Step).index(step) + 1 :]
    if not skipped and (shown := _STEPS[step](request, plant)) is not None:
        frame = {"step": step, "steps": progress_of(plant).items(), "last": not later, "plant": plant}
        return render(request, f"shop/setup/{step}.html", shown | frame)
    settle_step(actor_of(request), step, Progress.SKIPPED if skipped else Progress.DONE)
    if "more" in request.POST:
        return redirect("setup-step", step)
    return redirect("setup-step", later[0]) if later else redirect("board")


def _details(request: HttpRequest, plant: Plant) -> Shown:
    form = DetailsForm(posted(request), request.FILES, plant)
    return None if save_details(request, form) else details_context(request, form)


def _units(request: HttpRequest, plant: Plant) -> Shown:
    actor = actor_of(request)
    proposed = plant.setting_up and progress_of(plant)[Step.UNITS] != Progress.DONE
    form = HabitsForm(posted(request), None, plant, review_required=proposed or plant.review_required)
    if form.is_valid():
        with form.showing_refusals():
            change_person(actor, actor, units=change_plant(actor, **form.settings).units)
            return None
    return {"form": form}


def _tables(request: HttpRequest, plant: Plant) -> Shown:
    form = FloorForm(posted(request))
    if form.is_valid():
        with form.showing_refusals():
            save_tables_and_shifts(actor_of(request), form.typed)
            return None
    return {"form": form}


def _stock(request: HttpRequest, plant: Plant) -> Shown:
    form = stock_form_of(request)
    if form.is_valid():
        with form.showing_refusals():
            restock(actor_of(request), form.document.get("lumber", []), version=form.cleaned_data["version"])
            return None
    return stock_context(form) | {"series": PlateSeries.objects.first(), "towns": Town.objects.count()}


def _people(request: HttpRequest, plant: Plant) -> Shown:
    nobody_typed = not any(request.POST.get(name) for name in ("username", "name", "password", "more"))
    if request.method == "POST" and nobody_typed:
        return None
    form = NewPersonForm(posted(request), initial={"units": plant.units})
    if form.is_valid():
        with form.showing_refusals():
            messages.success(request, _("%s was added.") % add_person(actor_of(request), **form.cleaned_data))
            return None
    return {"form": form, "people": User.objects.filter(is_active=True)}


_STEPS: dict[Step, Callable[[HttpRequest, Plant], Shown]] = {
    Step.DETAILS: _details,
    Step.UNITS: _units,
    Step.TABLES: _tables,
    Step.STOCK: _stock,
    Step.PEOPLE: _people,
}
