"""The tablet on the floor: what there is to cut, build and ship."""

from collections import defaultdict
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import F, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from ..forms.life_floor import FloorForm
from ..models import Ability, Job, Run
from ..models.life import FloorEntry, Step
from ..services import life_floor
from ..services.life import ON_THE_FLOOR
from ..services.life_next import first_unfinished
from ..services.life_tallies import tallies_of, totals
from .access import actor_of, page, posted
from .life import telling_refusals

JOBS_SHOWN = 20
ENTRIES_SHOWN = 20
_MARK: dict[Step, Any] = {
    Step.CUT: life_floor.mark_cut,
    Step.BUILT: life_floor.mark_built,
    Step.SHIPPED: life_floor.ship,
}


@page(Ability.VIEW)
def floor(request: HttpRequest) -> HttpResponse:
    search = request.GET.get("q", "").strip()[:100]
    jobs = Job.objects.filter(stage__in=ON_THE_FLOOR).select_related("customer", "table")
    for word in search.split():
        jobs = jobs.filter(Q(name__icontains=word) | Q(reference__icontains=word) | Q(customer__name__icontains=word))
    jobs = jobs.order_by(F("build_on").asc(nulls_last=True), F("due").asc(nulls_last=True), "-pk")
    shown = Paginator(jobs, JOBS_SHOWN).get_page(request.GET.get("page"))
    by_job = defaultdict(list)
    for tally in tallies_of(*shown):
        by_job[tally.truss.job_id].append(tally)
    rows = [(job, totals(by_job[job.pk])) for job in shown]
    return render(request, "shop/life/floor.html", {"page": shown, "rows": rows, "search": search})


@page(Ability.RECORD_RUNS, "GET", "POST")
def job_floor(request: HttpRequest, pk: int) -> HttpResponse:
    actor, job = actor_of(request), get_object_or_404(Job.objects.select_related("customer", "table"), pk=pk)
    tallies, asked = tallies_of(job), request.GET.get("step")
    step = Step(asked) if asked in Step.values else first_unfinished(tallies)
    form = FloorForm(posted(request), step, tallies, _likely_place(request, job))
    if form.is_valid():
        with form.showing_refusals():
            entry, _created = _MARK[step](actor, job, **form.details)
            if entry.undone_at:
                messages.warning(request, _("That was marked before and taken back, so nothing is marked now."))
            return redirect(_url(job.pk, step, f"revision-{form.only}" if form.only else None, marked=entry.pk))
    entries = job.floor_entries.filter(step=step).select_related("by", "shipment").order_by("-pk")
    shown = Paginator(entries, ENTRIES_SHOWN).get_page(request.GET.get("page"))
    undoable = [entry for entry in shown if not entry.undone_at and life_floor.may_undo(actor, entry)]
    sums = totals(tallies)
    context = {
        "job": job,
        "is_open": job.stage in ON_THE_FLOOR,
        "step": step.value,
        "tabs": [(each, sums[each]) for each in Step],
        "totals": sums,
        "form": form,
        "markable": any(row.count for row in form.rows),
        "unreleased": [tally.truss for tally in tallies if not tally.revision],
        "page": shown,
        "undoable": undoable,
        "last": next((entry for entry in undoable if str(entry.pk) == request.GET.get("marked")), None),
    }
    return render(request, "shop/life/job_floor.html", context)


@page(Ability.RECORD_RUNS, "POST")
def floor_undo(request: HttpRequest, pk: int) -> HttpResponse:
    entry = get_object_or_404(FloorEntry, pk=pk)
    with telling_refusals(request):
        life_floor.undo_entry(actor_of(request), entry)
        messages.success(request, _("Taken back. %s") % entry)
    return redirect(_url(entry.job_id, entry.step))


def _url(job_id: int, step: str, row: str | None = None, **more: int) -> str:
    return reverse("job-floor", args=[job_id], query={"step": str(step), **more}, fragment=row)


def _likely_place(request: HttpRequest, job: Job) -> dict[str, Any]:
    """Where this person last built this job, or else where it is planned, or else where they last built anything."""
    own = Run.objects.filter(recorded_by=actor_of(request)).values("table", "shift")
    planned = {"table": job.table_id} if job.table_id else {}
    return {**(own.last() or {}), **planned, **(own.filter(revision__truss__job=job).values("table").last() or {})}
