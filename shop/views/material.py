from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.db.models import Count, F
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from design.downloads import UnavailableError

from ..models import Ability, Job
from ..models.life import CLOSED
from ..services.material import Selection, select
from ..services.material_files import FILES, list_response, shown
from .access import actor_of, page

_OPTIONS = ("released_only", "uncut_only")


@page(Ability.VIEW)
def batch(request: HttpRequest) -> HttpResponse:
    """The open jobs to choose from, soonest due first, under those already chosen."""
    chosen = Job.objects.filter(pk__in=_ids(request))
    others = Job.objects.exclude(stage__in=CLOSED).exclude(pk__in=_ids(request))
    if words := request.GET.get("q", "").strip():
        others = others.filter(name__icontains=words) | others.filter(reference__icontains=words)
    found = Paginator(others.order_by(F("due").asc(nulls_last=True), "-pk"), 50).get_page(1)
    shown_ids = [*_ids(request), *(job.pk for job in found)]
    marks = dict(Job.objects.filter(pk__in=shown_ids).values_list("pk").annotate(Count("trusses")))
    rows = [(job, marks[job.pk], ticked) for jobs, ticked in ((chosen, True), (found, False)) for job in jobs]
    return render(request, "shop/material/batch.html", {"rows": rows, "more": found.has_next(), "words": words})


@page(Ability.VIEW)
def material_list(request: HttpRequest, name: str) -> HttpResponse:
    if not _ids(request):
        return redirect("batch")
    try:
        values = shown(_selection(request), name, imperial=actor_of(request).imperial)
    except ValidationError as error:
        return problem(request, error)
    return render(request, "shop/material/list.html", values)


@page(Ability.VIEW)
def material_file(request: HttpRequest, file: str) -> HttpResponse:
    if file not in FILES:
        raise Http404
    if not _ids(request):
        return redirect("batch")
    try:
        return list_response(_selection(request), file, imperial=actor_of(request).imperial)
    except (UnavailableError, ValidationError) as error:
        return problem(request, error)


def problem(request: HttpRequest, error: Exception) -> HttpResponse:
    cause = " ".join(error.messages) if isinstance(error, ValidationError) else str(error)
    return render(request, "shop/material/problem.html", {"cause": cause}, status=409)


def _ids(request: HttpRequest) -> set[int]:
    typed = request.GET.getlist("job")[:200]
    if not all(each.isdecimal() and len(each) < 10 for each in typed):
        raise Http404
    return set(map(int, typed))


def _selection(request: HttpRequest) -> Selection:
    jobs = list(Job.objects.filter(pk__in=_ids(request)))
    if len(jobs) < len(_ids(request)):
        raise Http404
    return select(jobs, **{option: option in request.GET for option in _OPTIONS})
