"""Releasing a job, its revisions, and recording what was built."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from design.downloads import UnavailableError
from design.drawings.explorer import result_context

from ..forms.production import RunsForm
from ..models import Ability, Job, Revision, Run
from ..services.life import OPEN, ORDERED, require_stage
from ..services.life_approvals import approvals_of, marks_of
from ..services.life_tallies import tallies_of
from ..services.releases import obstacles_to_release, release_job, trusses_of, with_unconfirmed_plates
from ..services.runs import remove_run, start_runs
from . import drawings
from .access import actor_of, page, posted


@page(Ability.RELEASE, "GET", "POST")
def job_release(request: HttpRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(Job.objects.select_related("customer"), pk=pk)
    trusses = trusses_of(job)
    require_stage(job, *ORDERED)
    failing = obstacles_to_release(trusses)
    obstacles = failing or approvals_of(job, trusses).obstacles
    if request.method == "POST":
        try:
            release_job(actor_of(request), job)
        except ValidationError as refusal:
            obstacles = refusal.messages
        else:
            messages.success(request, _("The job is released. Its shop drawings now carry their QR codes."))
            return redirect(job)
    context = {
        "job": job,
        "trusses": trusses,
        "obstacles": obstacles,
        "needs_review": obstacles and not failing,
        "waiting": sum(not truss.current_revision for truss in trusses),
        "unconfirmed": marks_of(with_unconfirmed_plates(trusses)),
        "site": drawings.site_address(request),
    }
    return render(request, "shop/job_release.html", context | {"unreachable": drawings.is_loopback(request)})


@page(Ability.VIEW)
def revision_page(request: HttpRequest, pk: int) -> HttpResponse:
    revision = get_object_or_404(Revision.objects.select_related("truss__job__customer", "released_by"), pk=pk)
    own = {
        "revision": revision,
        "runs": revision.runs.for_listing().order_by("-date", "-pk"),
        "inspection_url": drawings.inspection_url(drawings.site_address(request), revision),
    }
    context = result_context(revision.design.result, imperial=actor_of(request).imperial)
    context["parts_url"] = reverse("design-checks", args=[revision.design_id])
    context["load_cases_url"] = reverse("design-load-cases", args=[revision.design_id])
    return render(request, "shop/revision.html", {**context, "page": own})


@page(Ability.VIEW)
def revision_drawing(request: HttpRequest, pk: int, for_shop: bool = False) -> HttpResponse:
    revision, imperial = get_object_or_404(Revision, pk=pk), actor_of(request).imperial
    try:
        if for_shop:
            return drawings.revision_shop_drawing(request, revision, imperial=imperial)
        return drawings.revision_drawing(revision, imperial=imperial)
    except UnavailableError as error:
        messages.warning(request, str(error))
        return redirect(revision)


@page(Ability.RECORD_RUNS, "GET", "POST")
def new_runs(request: HttpRequest, pk: int) -> HttpResponse:
    actor, job = actor_of(request), get_object_or_404(Job, pk=pk)
    revisions = [revision for truss in trusses_of(job) if (revision := truss.latest_revision)]
    require_stage(job, *OPEN)
    built = {tally.truss.pk: tally.built for tally in tallies_of(job)}
    form = RunsForm(posted(request), revisions, built, last=Run.objects.filter(recorded_by=actor).last())
    if form.is_valid():
        with form.showing_refusals():
            count = len(start_runs(actor, **form.details))
            messages.success(request, ngettext("%d run was recorded.", "%d runs were recorded.", count) % count)
            return redirect(job)
    return render(request, "shop/runs_form.html", {"job": job, "form": form})


@page(Ability.RELEASE, "POST")
def run_remove(request: HttpRequest, pk: int) -> HttpResponse:
    run = get_object_or_404(Run, pk=pk)
    try:
        remove_run(actor_of(request), run)
        messages.success(request, _("The run was removed."))
    except ValidationError as refusal:
        messages.error(request, refusal.messages[0])
    return redirect(run.revision.truss.job)
