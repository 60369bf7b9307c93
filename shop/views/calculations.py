"""The calculation report of a truss or a revision, and the parts of a result that a page fetches when it needs them."""

from typing import Any, cast

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from design.downloads import UnavailableError, calculations_response, result_of
from design.drawings.calculations import forces
from design.drawings.calculations.report import report_of
from design.drawings.cases.listing import case_groups, case_rows
from design.drawings.explorer import part_panels
from design.drawings.figures import Units
from design.models import Design

from ..models import Ability, Revision, Truss
from ..services.printing_titles import title_of
from .access import actor_of, page

Subject = Truss | Revision


def calculations_pdf(subject: Subject, *, imperial: bool) -> HttpResponse:
    """A truss that is as it was released has its revision's title block."""
    if isinstance(subject, Truss):
        subject = subject.current_revision or subject
    return calculations_response(subject.design, name=subject.file_name, imperial=imperial, **title_of(subject))


@page(Ability.VIEW)
def report_page(request: HttpRequest, pk: int, model: type[Subject]) -> HttpResponse:
    subject = cast(Subject, get_object_or_404(model, pk=pk))
    try:
        result = result_of(subject.design)
    except UnavailableError as error:
        messages.warning(request, str(error))
        return redirect(subject)
    context = {
        "subject": subject,
        "truss": subject.truss if isinstance(subject, Revision) else subject,
        "design": subject.design,
        "pdf_url": reverse(f"{model.__name__.lower()}-calculations-pdf", args=[pk]),
        "report": report_of(result, Units(actor_of(request).imperial)),
        "groups": case_groups(result),
        "under": _choices(result),
    }
    return render(request, "shop/calculations/report.html", context)


@page(Ability.VIEW)
def report_pdf(request: HttpRequest, pk: int, model: type[Subject]) -> HttpResponse:
    subject = cast(Subject, get_object_or_404(model, pk=pk))
    try:
        return calculations_pdf(subject, imperial=actor_of(request).imperial)
    except UnavailableError as error:
        messages.warning(request, str(error))
        return redirect(subject)


@page(Ability.VIEW)
def load_cases(request: HttpRequest, pk: int) -> HttpResponse:
    units = Units(actor_of(request).imperial and request.GET.get("units") != "metric")
    return render(request, "drawings/cases/cases.html", {"cases": case_rows(_result_or_404(pk), units), "units": units})


@page(Ability.VIEW)
def part_checks(request: HttpRequest, pk: int) -> HttpResponse:
    parts = part_panels(_result_or_404(pk), Units(actor_of(request).imperial))
    return render(request, "drawings/explorer/parts.html", {"parts": parts})


@page(Ability.VIEW)
def solution(request: HttpRequest, pk: int) -> HttpResponse:
    result = _result_or_404(pk)
    factors = forces.factors_of(result, request.GET.get("under", result["load_cases"][0]["id"]))
    if factors is None:
        raise Http404
    return render(request, "drawings/calculations/blocks.html", {"blocks": forces.solution_blocks(result, factors)})


def _result_or_404(pk: int) -> dict[str, Any]:
    try:
        return result_of(get_object_or_404(Design, pk=pk))
    except UnavailableError:
        raise Http404 from None


def _choices(result: dict[str, Any]) -> list[tuple[str, list[Any]]]:
    counts, combinations = forces.governing(result), result["combinations"]
    governing = sorted((each for each in combinations if counts[each["id"]]), key=lambda each: -counts[each["id"]])
    return [
        (_("Combinations that govern a check"), governing),
        (_("Load cases"), result["load_cases"]),
        (_("Other combinations"), [each for each in combinations if not counts[each["id"]]]),
    ]
