"""A truss's result page and what can be fetched from it."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django_htmx.http import HttpResponseClientRefresh

from design.core import InputError
from design.downloads import UnavailableError, result_response
from design.drawings.explorer import result_context

from ..models import Ability, Truss
from ..services.trusses import change_truss, remove_truss
from . import drawings
from .access import actor_of, page


def truss_or_404(pk: Any) -> Truss:
    return get_object_or_404(Truss.objects.with_designs().select_related("job__customer"), pk=pk)


@page(Ability.VIEW)
def truss_page(request: HttpRequest, pk: int) -> HttpResponse:
    """Also answers the page's own polling, by reloading it once what it shows is no longer current."""
    if "HX-Request" in request.headers:
        current = Truss.objects.with_designs().filter(pk=pk).first()
        unchanged = current and request.GET.get("seen") == _version(current)
        return HttpResponse(status=204) if unchanged else HttpResponseClientRefresh()
    truss = truss_or_404(pk)
    context: dict[str, Any] = {}
    if truss.design.has_result:
        context = result_context(truss.design.result, imperial=actor_of(request).imperial)
    own = {"truss": truss, "version": _version(truss), **_neighbours(truss)}
    return render(request, "shop/truss.html", {**context, "page": own})


@page(Ability.VIEW)
def truss_drawing(request: HttpRequest, pk: int, for_shop: bool = False) -> HttpResponse:
    truss, imperial = truss_or_404(pk), actor_of(request).imperial
    try:
        if for_shop:
            return drawings.truss_shop_drawing(request, truss, imperial=imperial)
        return drawings.truss_drawing(truss, imperial=imperial)
    except UnavailableError as error:
        messages.warning(request, str(error))
        return redirect(truss)


@page(Ability.VIEW)
def truss_result(request: HttpRequest, pk: int) -> HttpResponse:
    truss = truss_or_404(pk)
    try:
        return result_response(truss.design, name=truss.file_name)
    except UnavailableError as error:
        messages.warning(request, str(error))
        return redirect(truss)


@page(Ability.DESIGN, "POST")
def truss_redesign(request: HttpRequest, pk: int) -> HttpResponse:
    truss = truss_or_404(pk)
    try:
        change_truss(actor_of(request), truss)
    except InputError as error:
        messages.error(request, str(error))
    return redirect(truss)


@page(Ability.DESIGN, "GET", "POST")
def truss_remove(request: HttpRequest, pk: int) -> HttpResponse:
    truss = truss_or_404(pk)
    if request.method == "POST":
        try:
            remove_truss(actor_of(request), truss)
        except ValidationError as refusal:
            messages.error(request, refusal.messages[0])
            return redirect(truss)
        messages.success(request, _("%s was removed.") % truss.mark)
        return redirect(truss.job)
    return render(request, "shop/truss_remove.html", {"truss": truss})


def _version(truss: Truss) -> str:
    state, revision = "pending" if truss.design.pending else truss.design.state, truss.current_revision
    return f"{truss.design_id}-{truss.quantity}-{state}-{revision.number if revision else 0}"


def _neighbours(truss: Truss) -> dict[str, Truss | None]:
    marks = sorted(truss.job.trusses.only("mark", "job"), key=lambda each: each.order)
    row = [None, *marks, None]
    place = row.index(truss) if truss in row else 0
    return {"previous": row[place - 1], "next": row[place + 1]}
