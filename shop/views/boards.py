"""Each role's home page, and the pages that find things."""

from typing import Any

from django.core.paginator import Page, Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from design.downloads import file_response
from design.sheets.writing import CSV_TYPE

from ..forms.boards import JobFilterForm, TraceForm
from ..models import Ability, Plant, Role
from ..models.life import Stage
from ..services import boards
from ..services.search import search, with_jobs, words_of
from ..services.setup import leads_to_setup, next_step
from ..services.trace import Trace, as_csv
from .access import actor_of, page

PAGE_SIZE = 50
FOUND_SHOWN = 10
HOMES: dict[str, str] = {Role.INSPECTOR: "inspect", Role.DESIGNER: "desk", Role.MANAGER: "board"}


@page(Ability.VIEW)
def home(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    return redirect("setup" if leads_to_setup(actor) else HOMES[actor.role])


@page(Ability.VIEW)
def board_page(request: HttpRequest) -> HttpResponse:
    board, plant = boards.board(), Plant.current()
    context = {
        "board": board,
        "flags": [(flag, board.flags[flag]) for flag in boards.Flag],
        "idle": not any(column.count for column in board.stages),
        "step": next_step(plant) if plant.setting_up and actor_of(request).can_manage_plant else None,
    }
    return render(request, "shop/boards/board.html", context)


@page(Ability.DESIGN)
def desk_page(request: HttpRequest) -> HttpResponse:
    return render(request, "shop/boards/desk.html", {"desk": boards.desk(actor_of(request))})


@page(Ability.VIEW)
def job_list(request: HttpRequest) -> HttpResponse:
    form = JobFilterForm(request.GET)
    shown, chosen = page_of(request, form.jobs()), form.cleaned_data
    context = {
        "page": shown,
        "rows": boards.standings(shown),
        "search": query_of(request),
        "stages": Stage,
        "stage": chosen.get("stage"),
        "flag": boards.Flag(chosen["flag"]) if chosen.get("flag") else None,
        "table": form.tables.get(chosen.get("table", "")),
        "narrowed": any(chosen.values()),
    }
    return render(request, "shop/job_list.html", context)


@page(Ability.VIEW)
def search_page(request: HttpRequest) -> HttpResponse:
    """Jobs and customers have lists of their own for the rest, so the pages are the marks'."""
    query = query_of(request)
    found = search(query)
    marks = page_of(request, found.trusses.values_list("pk", flat=True), 2 * FOUND_SHOWN)
    jobs, customers = list(found.jobs[: FOUND_SHOWN + 1]), list(found.customers[: FOUND_SHOWN + 1])
    context = {
        "query": query,
        "rows": boards.standings(jobs[:FOUND_SHOWN]),
        "more_jobs": len(jobs) > FOUND_SHOWN,
        "customers": customers[:FOUND_SHOWN],
        "more_customers": len(customers) > FOUND_SHOWN,
        "marks": marks,
        "trusses": with_jobs(list(marks)),
    }
    return render(request, "shop/boards/search.html", context)


@page(Ability.VIEW)
def trace_page(request: HttpRequest) -> HttpResponse:
    form = TraceForm(request.GET or None)
    context: dict[str, Any] = {"form": form}
    if trace := _trace(form):
        shown = page_of(request, trace.job_ids(), PAGE_SIZE // 2)
        context |= {"traced": True, "page": shown, "rows": trace.details(list(shown))}
    form.offer_names()
    return render(request, "shop/boards/trace.html", context, status=400 if form.errors else 200)


@page(Ability.VIEW)
def trace_csv(request: HttpRequest) -> HttpResponse:
    trace = _trace(TraceForm(request.GET))
    return trace_response(trace) if trace else redirect(reverse("trace", query=request.GET))


@page(Ability.VIEW)
def api_docs(request: HttpRequest) -> HttpResponse:
    return render(request, "shop/boards/api_docs.html")


def trace_response(trace: Trace) -> HttpResponse:
    return file_response(as_csv(trace), CSV_TYPE, "trace.csv", attachment=True)


def page_of(request: HttpRequest, rows: Any, size: int = PAGE_SIZE) -> Page:
    return Paginator(rows, size).get_page(request.GET.get("page"))


def query_of(request: HttpRequest) -> str:
    return " ".join(words_of(request.GET.get("q", "")))


def _trace(form: TraceForm) -> Trace | None:
    if form.is_valid():
        with form.showing_refusals():
            return Trace(**form.cleaned_data)
    return None
