"""The job form, and what it shows as the site is typed."""

from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from ..forms.climate_site import TOWN_LOADS
from ..forms.jobs import DETAILS, JobForm, details_of, for_saving
from ..forms.opened import differences
from ..forms.site_facts import in_both_units, roof_snow
from ..models import Ability, Customer, Job, User
from ..models.climate import Town, folded
from ..services.jobs import JobConflictError, change_job, check_loads, job_version, open_job
from .access import actor_of, page, posted

SUGGESTED = 8


@page(Ability.DESIGN, "GET", "POST")
def job_form(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    actor = actor_of(request)
    job = Job(loads={}) if pk is None else get_object_or_404(Job, pk=pk)
    if pk is None and (customer := request.GET.get("customer")):
        job.customer = Customer.objects.filter(name=customer).first()
    form = JobForm(posted(request), job, imperial=actor.imperial)
    form.initial["as_quote"] = "quote" in request.GET
    context = {"job": job, "form": form, "customers": Customer.objects.values_list("name", flat=True)}
    if form.is_valid():
        with form.showing_refusals():
            try:
                return redirect(_change(actor, job, form) if pk else open_job(actor, **form.details))
            except JobConflictError as conflict:
                rows = differences(form.opened, details_of(conflict.job), form.typed, form)
                context["conflict"] = {"text": conflict.message, "by": conflict.by, "rows": rows}
                context["seen"] = job_version(conflict.job)
    return render(request, "shop/job_form.html", context)


def _change(actor: User, job: Job, form: JobForm) -> Job:
    choice, details = form.data.get("resolve"), form.typed
    if choice == "merge":
        details = dict.fromkeys(DETAILS, "") | form.opened.merged(details_of(job), details)
    version = form.data.get("seen", "") if choice else form.opened.version
    return change_job(actor, job, version=version, **for_saving(details))


@page(Ability.DESIGN, "POST")
def site_preview(request: HttpRequest) -> HttpResponse:
    form = JobForm(request.POST, Job(loads={}), imperial=actor_of(request).imperial)
    if not set(form.errors) - set(DETAILS):
        with form.showing_refusals():
            check_loads(form.document.get("loads", {}))
    # What has not been typed yet is not a mistake.
    errors = {
        name: capfirst(" ".join(map(str, form.errors[name])))
        for name in form.errors
        if name not in DETAILS and not form.has_error(name, "required")
    }
    text = request.POST.get("location", "").strip()[:100]
    towns = Town.objects.search(text) if folded(text) else []
    load = None if errors else roof_snow(form.document.get("loads", {}))
    answer = {
        "errors": errors,
        "echoes": form.echoes | form.overrides | {"location": _town_note(form.town, text)},
        "overrides": list(form.overrides),
        "table": form.table,
        "fill": {name: form.data.get(name, "") for name in (*TOWN_LOADS, "filled_for")},
        "towns": [_suggestion(town) for town in towns[:SUGGESTED]],
        "sure": bool(form.town) or (len(towns) == 1 and towns[0].key.startswith(folded(text))),
        "snow": load and {"load": in_both_units(load[0]), "working": load[1]},
    }
    return JsonResponse(answer)


def _town_note(town: Town | None, text: str) -> str:
    if town:
        return _("%s, from the plant's table") % town
    if Town.objects.named(text):
        return _("Several towns have this name: the loads are as typed")
    return _("Not in the plant's table: the loads are as typed") if text else ""


def _suggestion(town: Town) -> dict[str, Any]:
    wind = "" if town.q50 is None else f" · q50 {town.q50:g}"
    return {"name": str(town), "loads": f"Ss {town.ground_snow:g} · Sr {town.rain:g}{wind}"}
