import hashlib
from typing import Any

from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from design.models import PENDING, TROUBLED, Design, State

from ..forms.site_facts import site_facts
from ..models import Ability, Hold, Job, Run, Truss
from ..models.hangings import Hanging
from .access import actor_of, page

HISTORY_SHOWN = 50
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
    holds = list(_holds().filter(run__revision__truss__job=job).select_related("run__revision", "run__table"))
    context = {
        "job": job,
        "loads": site_facts(job, actor_of(request).imperial),
        "trusses": trusses,
        **_cards(request, trusses),
        "bare_girders": [truss for truss in trusses if truss.carries_nothing],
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
