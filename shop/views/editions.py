"""An existing truss: the table for its plates, and its joints under TPIC 1996 and 2019."""

from functools import partial

from django.contrib import messages
from django.core.exceptions import NON_FIELD_ERRORS
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from design.core.standards.editions import EDITIONS
from design.downloads import UnavailableError, pdf_response
from design.drawings.figures import Units
from design.editions.comparison import OLDER
from design.editions.report import comparison_pdf, comparison_report, key_picture

from ..forms.editions import PlatesForm
from ..models import Ability, Truss
from ..services.editions import enter_plates, finished_result, result_to_plate
from ..services.printing_titles import title_of
from .access import actor_of, page, posted


def editions_pdf(truss: Truss, older_key: str | None, *, imperial: bool) -> HttpResponse:
    finished_result(truss)
    draw = partial(comparison_pdf, imperial=imperial, older_key=older_key)
    return pdf_response(draw, truss.design, f"{truss.file_name} editions", title_of(truss.current_revision or truss))


@page(Ability.VIEW)
def comparison_page(request: HttpRequest, pk: int) -> HttpResponse:
    truss, older_key, report = get_object_or_404(Truss, pk=pk), _older_key(request), None
    if not truss.design.pending:
        try:
            report = comparison_report(finished_result(truss), Units(actor_of(request).imperial), older_key)
        except UnavailableError as error:
            return _back(request, truss, error)
    context = {"truss": truss, "report": report, "editions": [EDITIONS[key] for key in OLDER]}
    return render(request, "shop/editions/comparison.html", context)


@page(Ability.VIEW)
def comparison_print(request: HttpRequest, pk: int) -> HttpResponse:
    truss = get_object_or_404(Truss, pk=pk)
    try:
        return editions_pdf(truss, _older_key(request), imperial=actor_of(request).imperial)
    except UnavailableError as error:
        return _back(request, truss, error)


@page(Ability.DESIGN, "GET", "POST")
def plates_page(request: HttpRequest, pk: int) -> HttpResponse:
    truss, actor = get_object_or_404(Truss, pk=pk), actor_of(request)
    try:
        result = result_to_plate(truss)
    except UnavailableError as error:
        return _back(request, truss, error)
    form = PlatesForm(posted(request), result, truss.version, imperial=actor.imperial)
    if form.is_valid():
        with form.showing_refusals():
            enter_plates(actor, truss, form.plates, form.cleaned_data["version"])
            return redirect("truss-editions", pk)
    # A conflict is told once, over the truss as it now is; saving again is then meant.
    version = form["version"].value() if not form.has_error(NON_FIELD_ERRORS, "conflict") else truss.version
    context = {"truss": truss, "form": form, "version": version, "overview": key_picture(result)}
    return render(request, "shop/editions/plates.html", context)


def _older_key(request: HttpRequest) -> str | None:
    if (key := request.GET.get("edition")) not in (None, *OLDER):
        raise Http404
    return key


def _back(request: HttpRequest, truss: Truss, error: UnavailableError) -> HttpResponse:
    messages.warning(request, str(error))
    return redirect(truss)
