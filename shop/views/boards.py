from typing import Any

from django.core.paginator import Paginator
from django.db.models import Count, Q, Sum
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from design.models import PENDING, TROUBLED

from ..models import Ability, Hold, Job, Role, Truss
from .access import actor_of, page

PAGE_SIZE = 50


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
    held = set(
        Hold.objects.filter(lifted_at=None, run__revision__truss__job__in=jobs).values_list(
            "run__revision__truss__job", flat=True
        )
    )
    by_job = {tally["job"]: {**tally, "on_hold": tally["job"] in held} for tally in tallies}
    return [(job, by_job.get(job.pk)) for job in jobs]
