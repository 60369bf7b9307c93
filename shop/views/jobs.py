import hashlib
from typing import Any

from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from design.models import PENDING, TROUBLED, Design, State

from ..forms.site_facts import site_facts
from ..models import Ability, Hold, Job, Run, Truss, User
from ..models.hangings import Hanging
from ..models.reviews import Outcome
from ..services.doubts import doubts_of
from ..services.life_approvals import approvals_of
from ..services.life_next import next_step, stages_of
from ..services.life_tallies import tallies_of, totals
from .access import actor_of, page

HISTORY_SHOWN = 10
CARDS_SHOWN = 36


@page(Ability.VIEW)
def job_page(request: HttpRequest, pk: int) -> HttpResponse:
    """Also answers the page's own polling: with nothing while `seen` is current, else with its body."""
    job = get_object_or_404(Job.objects.select_related("customer"), pk=pk)
    states = [
        (design, state in PENDING or state) for design, state in job.trusses.values_list("design", "design__state")
    ]
    last_event = job.history.values_list("pk", flat=True).first()
    version = hashlib.sha256(repr((job.updated_at, str(job.customer), last_event, states)).encode()).hexdigest()[:16]
    polling = "HX-Request" in request.headers
    if polling and request.GET.get("seen") == version:
        return HttpResponse(status=204)
    every = job.trusses.with_designs().defer("design__geometry").prefetch_related("revisions")
    trusses = sorted(every, key=lambda truss: truss.order)
    held = _holds().filter(run__revision__truss__job=job).select_related("run__revision", "run__table")
    holds = list(held.prefetch_related("run__shipment_lines__shipment"))
    context = {
        "job": job,
        "loads": site_facts(job, actor_of(request).imperial),
        "trusses": trusses,
        **_cards(request, trusses),
        **_life(actor_of(request), job, trusses),
        "bare_girders": [truss for truss in trusses if truss.carries_nothing],
        "doubts": doubts_of(job, trusses),
        "unfinished": sum(truss.design.state == State.ERROR for truss in trusses),
        "has_hangings": Hanging.objects.filter(girder__job=job).exists(),
        "total": sum(truss.quantity for truss in trusses),
        "cost": _cost(trusses),
        "finished": sum(not truss.design.pending for truss in trusses),
        "troubled": sum(truss.design.state in TROUBLED for truss in trusses),
        "unreleased": sum(not truss.current_revision for truss in trusses),
        "ever_released": any(truss.latest_revision for truss in trusses),
        "runs": Run.objects.for_listing().filter(revision__truss__job=job).order_by("-date", "pk"),
        "holds": holds,
        "held_trusses": {hold.run.revision.truss_id for hold in holds},
        "version": version,
        "history": job.history.select_related("actor")[:HISTORY_SHOWN],
    }
    return render(request, "shop/_job.html" if polling else "shop/job.html", context)


def _life(actor: User, job: Job, trusses: list[Truss]) -> dict[str, Any]:
    approvals, tallies = approvals_of(job, trusses), tallies_of(job)
    step, review = next_step(job, trusses, approvals, tallies), approvals.latest
    was_returned = review and review.outcome == Outcome.RETURNED and approvals.unapproved and not job.is_closed
    return {
        "stages": stages_of(job, approvals),
        "next": step,
        "can_take_next": actor.can(step.ability),
        "can_edit": actor.can_design and not job.is_closed,
        "can_plan": actor.can_release and not job.is_closed,
        "returned": review if was_returned else None,
        "totals": totals(tallies),
        "shipments": job.shipments.select_related("entry", "shipped_by"),
    }


def _cards(request: HttpRequest, trusses: list[Truss]) -> dict[str, Any]:
    """One page of those that match. Only their pictures are read."""
    search, show = request.GET.get("q", "").strip()[:30], request.GET.get("show", "")
    matching = [truss for truss in trusses if search.lower() in truss.mark.lower()]
    if show == "attention":
        matching = [truss for truss in matching if truss.design.state in TROUBLED or truss.carries_nothing]
    elif show == "girders":
        matching = [truss for truss in matching if truss.is_girder]
    shown = Paginator(matching, CARDS_SHOWN).get_page(request.GET.get("page"))
    pictures = dict(Design.objects.filter(pk__in=[truss.design_id for truss in shown]).values_list("pk", "geometry"))
    for truss in shown:
        truss.design.geometry = pictures[truss.design_id]
    return {"page": shown, "search": search, "show": show, "matching": ",".join(str(truss.pk) for truss in matching)}


def _holds() -> QuerySet[Hold]:
    return Hold.objects.filter(lifted_at=None)


def _cost(trusses: list[Truss]) -> float | None:
    """Only once every truss passes, since a part would be taken for the whole."""
    if any(truss.design.state != "pass" or truss.design.summary.get("cost") is None for truss in trusses):
        return None
    return sum(truss.design.summary["cost"] * truss.quantity for truss in trusses)
