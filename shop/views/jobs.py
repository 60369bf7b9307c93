import hashlib
from typing import Any

from django.core.paginator import Paginator
from django.db.models import Count, Q, QuerySet, Sum
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from design.models import PENDING, State

from ..forms.document import value_at
from ..forms.jobs import JobForm
from ..forms.loads import load_bindings
from ..models import Ability, Customer, Hold, Job, Role, Run, Truss
from ..services.jobs import change_job, open_job
from ..services.releases import trusses_of
from .access import actor_of, page, posted

PAGE_SIZE = 50
HISTORY_SHOWN = 50
TROUBLED = (State.FAIL, State.REFUSED, State.ERROR)


@page(Ability.VIEW)
def home(request: HttpRequest) -> HttpResponse:
    return redirect("inspect" if actor_of(request).role == Role.INSPECTOR else "jobs")


@page(Ability.VIEW)
def job_list(request: HttpRequest) -> HttpResponse:
    search = request.GET.get("q", "").strip()[:100]
    jobs = Job.objects.select_related("customer").order_by("-updated_at")
    for word in search.split():
        fields = ("name", "reference", "address", "customer__name")
        jobs = jobs.filter(Q(*((f"{field}__icontains", word) for field in fields), _connector=Q.OR))
    shown = Paginator(jobs, PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "shop/job_list.html", {"page": shown, "rows": with_tallies(list(shown)), "search": search})


def with_tallies(jobs: list[Job]) -> list[tuple[Job, Any]]:
    """Counted for these jobs alone, so that a list does not slow down as the plant's history grows."""
    tallies = (
        Truss.objects.filter(job__in=jobs)
        .order_by()
        .values("job")
        .annotate(
            marks=Count("pk"),
            trusses=Sum("quantity"),
            pending=Count("pk", filter=Q(design__state__in=PENDING)),
            troubled=Count("pk", filter=Q(design__state__in=TROUBLED)),
        )
    )
    held = set(_holds().filter(run__revision__truss__job__in=jobs).values_list("run__revision__truss__job", flat=True))
    by_job = {tally["job"]: {**tally, "on_hold": tally["job"] in held} for tally in tallies}
    return [(job, by_job.get(job.pk)) for job in jobs]


@page(Ability.VIEW)
def job_page(request: HttpRequest, pk: int) -> HttpResponse:
    """Also answers the page's own polling: with nothing while `seen` is current, else with its body."""
    job = get_object_or_404(Job.objects.select_related("customer"), pk=pk)
    states = list(job.trusses.values_list("design_id", "design__state"))
    last_event = job.history.values_list("pk", flat=True).first()
    version = hashlib.sha256(repr((job.updated_at, str(job.customer), last_event, states)).encode()).hexdigest()[:16]
    polling = "HX-Request" in request.headers
    if polling and request.GET.get("seen") == version:
        return HttpResponse(status=204)
    trusses = trusses_of(job)
    holds = list(_holds().filter(run__revision__truss__job=job).select_related("run__revision", "run__table"))
    context = {
        "job": job,
        "loads": _site_loads(job, actor_of(request).imperial),
        "trusses": trusses,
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


@page(Ability.DESIGN, "GET", "POST")
def job_form(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    actor = actor_of(request)
    job = Job(loads={}) if pk is None else get_object_or_404(Job, pk=pk)
    if pk is None and (customer := request.GET.get("customer")):
        job.customer = Customer.objects.filter(name=customer).first()
    form = JobForm(posted(request), job, imperial=actor.imperial)
    if form.is_valid():
        with form.showing_refusals():
            return redirect(change_job(actor, job, **form.details) if pk else open_job(actor, **form.details))
    customers = Customer.objects.values_list("name", flat=True)
    return render(request, "shop/job_form.html", {"job": job, "form": form, "customers": customers})


def _holds() -> QuerySet[Hold]:
    return Hold.objects.filter(lifted_at=None)


def _cost(trusses: list[Truss]) -> float | None:
    """Only once every truss passes, since a part would be taken for the whole."""
    if any(truss.design.state != "pass" or truss.design.summary.get("cost") is None for truss in trusses):
        return None
    return sum(truss.design.summary["cost"] * truss.quantity for truss in trusses)


def _site_loads(job: Job, imperial: bool) -> list[tuple[Any, str]]:
    loads = []
    for binding in load_bindings():
        value = value_at({"loads": job.loads}, binding.path)
        if isinstance(value, bool):
            loads += [(binding.field.label, _("Along the slope"))] if value else []
        elif value is not None:
            loads.append((binding.field.label, binding.field.echo(binding.field.shown(value, imperial), imperial)))
    return loads
