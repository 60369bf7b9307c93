"""Editing and removing the trusses that were ticked on the job page, and copying a job."""

import re

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from design.core import InputError

from ..forms.many import JobCopyForm, ManyForm
from ..models import Ability, Catalogue, Job, Truss
from ..services.copies import copy_job
from ..services.many import change_trusses, remove_trusses
from .access import actor_of, page, posted


def ids_in(query: QueryDict, name: str) -> list[int]:
    """Each value may list several, since a request may have only so many fields."""
    return [int(pk) for value in query.getlist(name) for pk in re.findall("[0-9]{1,18}", value)][:5000]


@page(Ability.DESIGN, "GET", "POST")
def edit_many(request: HttpRequest, pk: int) -> HttpResponse:
    """What htmx sends as it is typed is only echoed, never saved."""
    actor, job = actor_of(request), get_object_or_404(Job, pk=pk)
    if not (trusses := _ticked(request, job)):
        return redirect(job)
    catalogue = Catalogue.current()
    form = ManyForm(posted(request), catalogue, imperial=actor.imperial)
    if form.is_valid() and "HX-Request" not in request.headers:
        with form.showing_refusals():
            before = {truss.pk: (truss.version, truss.design_id) for truss in trusses}
            after = change_trusses(actor, job, trusses, **form.details)
            count = sum(before[truss.pk] != (truss.version, truss.design_id) for truss in after)
            messages.success(request, ngettext("%d truss was changed.", "%d trusses were changed.", count) % count)
            return redirect(job)
    context = {"job": job, "trusses": trusses, "form": form, "lumber_names": catalogue.lumber_names}
    return render(request, "shop/many/edit.html", context)


@page(Ability.DESIGN, "POST")
def redesign_many(request: HttpRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(Job, pk=pk)
    try:
        change_trusses(actor_of(request), job, job.trusses.filter(design__state="error"))
    except ValidationError as refusal:
        messages.error(request, " ".join(refusal.messages))
    return redirect(job)


@page(Ability.DESIGN, "GET", "POST")
def remove_many(request: HttpRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(Job, pk=pk)
    if not (trusses := _ticked(request, job)):
        return redirect(job)
    if request.method == "POST":
        try:
            remove_trusses(actor_of(request), job, trusses)
        except ValidationError as refusal:
            messages.error(request, " ".join([_("Nothing was removed."), *refusal.messages[:5]]))
        else:
            count = len(trusses)
            messages.success(request, ngettext("%d truss was removed.", "%d trusses were removed.", count) % count)
        return redirect(job)
    return render(request, "shop/many/remove.html", removal_of(job, trusses))


def removal_of(job: Job, trusses: list[Truss]) -> dict[str, object]:
    """What a page that asks before removing these trusses shows."""
    others = job.trusses.exclude(pk__in=[truss.pk for truss in trusses]).distinct()
    return {
        "job": job,
        "trusses": trusses,
        "released": job.trusses.filter(pk__in=[truss.pk for truss in trusses], revisions__isnull=False).distinct(),
        "lightened": others.filter(carried__truss__in=trusses),
        "unsupported": others.filter(hangings__girder__in=trusses),
    }


@page(Ability.DESIGN, "GET", "POST")
def job_copy(request: HttpRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(Job, pk=pk)
    form = JobCopyForm(posted(request), job)
    if form.is_valid():
        with form.showing_refusals():
            try:
                return redirect(copy_job(actor_of(request), job, **form.cleaned_data))
            except InputError as error:
                form.add_error(None, _("The job's loads need editing first. %s") % error)
    return render(request, "shop/many/copy_job.html", {"job": job, "form": form})


def _ticked(request: HttpRequest, job: Job) -> list[Truss]:
    trusses = job.trusses.filter(pk__in=ids_in(request.GET, "truss"))
    if not trusses:
        messages.warning(request, _("Tick one or more trusses first."))
    return sorted(trusses, key=lambda truss: truss.order)
