"""The table of towns: everyone reads it, and a manager keeps it."""

from typing import Any

from django.contrib import messages
from django.core import signing
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from design.sheets import LARGEST_FILE

from ..forms.climate import TownForm
from ..models import Ability
from ..models.climate import RANGES, Town
from ..services.climate import Step, import_towns, plan_import, remove_town, save_town
from ..services.climate_sheet import MOST_TOWNS, read_towns, towns_response
from .access import actor_of, page, posted

PAGE_SIZE = 50
_SALT = "towns"


@page(Ability.VIEW)
def town_list(request: HttpRequest) -> HttpResponse:
    search = request.GET.get("q", "").strip()[:100]
    towns = Town.objects.search(search) if search else list(Town.objects.all())
    context = {"page": Paginator(towns, PAGE_SIZE).get_page(request.GET.get("page")), "search": search}
    return render(request, "shop/climate/list.html", context)


@page(Ability.VIEW)
def town_export(request: HttpRequest, kind: str) -> HttpResponse:
    return towns_response(kind)


@page(Ability.MANAGE_PLANT, "GET", "POST")
def town_form(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    town = Town(name=request.GET.get("name", "")[:70]) if pk is None else get_object_or_404(Town, pk=pk)
    title = str(town) if pk else _("Add a town")
    form = TownForm(posted(request), initial={name: getattr(town, name) for name in TownForm.base_fields})
    if form.is_valid():
        with form.showing_refusals():
            save_town(actor_of(request), town, **form.cleaned_data)
            messages.success(request, _("%s was saved.") % town)
            return redirect(reverse("towns", query={"q": town.name}))
    return render(request, "shop/climate/form.html", {"title": title, "town": town, "form": form})


@page(Ability.MANAGE_PLANT, "GET", "POST")
def town_remove(request: HttpRequest, pk: int) -> HttpResponse:
    town = get_object_or_404(Town, pk=pk)
    if request.method == "GET":
        return render(request, "shop/climate/remove.html", {"town": town})
    remove_town(actor_of(request), town)
    messages.success(request, _("%s was removed.") % town)
    return redirect("towns")


@page(Ability.MANAGE_PLANT, "GET", "POST")
def town_import(request: HttpRequest) -> HttpResponse:
    """A file gives a preview, which carries the rows as they were understood until they are confirmed."""
    context: dict[str, Any] = {"most": MOST_TOWNS}
    if upload := request.FILES.get("file"):
        reading = read_towns(upload.read(LARGEST_FILE + 1), upload.name or "", request.POST.get("sheet", ""))
        context |= {"name": upload.name, "problems": reading.problems, "notes": reading.notes, "sheets": reading.sheets}
        if not reading.problems:
            steps = plan_import(reading.rows)
            understood = signing.dumps([upload.name, reading.rows], salt=_SALT, compress=True)
            context |= {"understood": understood, "rows": _rows(steps), **_counts(steps)}
    elif request.method == "POST":
        try:
            name, rows = signing.loads(request.POST.get("understood", ""), salt=_SALT)
        except signing.BadSignature:
            context["problems"] = [_("Choose a CSV or XLSX file.")]
        else:
            text = _("Imported: %(added)s added, %(changed)s changed, %(same)s already the same.")
            messages.success(request, text % _counts(import_towns(actor_of(request), rows, source=name)))
            return redirect("towns")
    return render(request, "shop/climate/import.html", context)


def _counts(steps: list[Step]) -> dict[str, int]:
    added, changed = sum(step.new for step in steps), sum(bool(step.changes) for step in steps)
    return {"added": added, "changed": changed, "same": len(steps) - added - changed}


def _rows(steps: list[Step]) -> list[tuple[Step, list[tuple[Any, Any]]]]:
    """Changes first, each load with the value that it replaces."""
    return [
        (step, [(getattr(step.town, name), step.changes.get(name, [None])[0]) for name in RANGES])
        for step in sorted(steps, key=lambda step: (not step.changes, not step.new))
    ]
