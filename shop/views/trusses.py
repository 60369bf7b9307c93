"""A truss's result page and what can be fetched from it."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django_htmx.http import HttpResponseClientRefresh

from design.core import InputError
from design.core.spec import parse_spec
from design.downloads import UnavailableError, result_response
from design.drawings.explorer import result_context
from design.models import TROUBLED
from design.services import await_new

from ..forms.guidance import why_loads_are_needed
from ..models import Ability, Truss
from ..services.connections import connections_of
from ..services.trusses import EditConflictError, change_truss, remove_truss
from . import drawings
from .access import actor_of, page
from .many import removal_of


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
    if await_new(truss.design, settings.RESULT_WAIT_SECONDS):
        truss = truss_or_404(pk)
    context: dict[str, Any] = {}
    can_edit = actor_of(request).can_design and not truss.job.is_closed
    if truss.design.has_result:
        context = result_context(truss.design.result, imperial=actor_of(request).imperial)
        context["parts_url"] = reverse("design-checks", args=[truss.design_id])
        context["load_cases_url"] = reverse("design-load-cases", args=[truss.design_id])
        if can_edit:
            context |= {"adopt_url": reverse("truss-adopt", args=[truss.pk]), "adopt_design": truss.design_id}
    own: dict[str, Any] = {
        "truss": truss,
        "version": _version(truss),
        "needs_loads": _needs_loads(truss),
        **_neighbours(truss),
    }
    connections = connections_of(truss.job, truss)
    own["carries"] = [each for each in connections if each.girder == truss]
    own["hangs"] = [each for each in connections if each.truss == truss]
    carried = dict.fromkeys(each.truss for each in own["carries"])
    own["waits_for"] = [each for each in carried if each.design.pending]
    own["stopped_by"] = [each for each in carried if each.design.state in TROUBLED]
    return render(request, "shop/truss.html", {**context, "page": own, "can_edit": can_edit})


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


@page(Ability.DESIGN, "POST")
def truss_adopt(request: HttpRequest, pk: int) -> HttpResponse:
    """Pins one of the runners-up of the design that the page showed."""
    truss = truss_or_404(pk)
    shown = truss.design.has_result and request.POST.get("design") == str(truss.design_id)
    alternatives = truss.design.result.get("alternatives", []) if shown else []
    chosen = {str(index): each for index, each in enumerate(alternatives)}.get(request.POST.get("alternative", ""))
    if chosen is None:
        messages.warning(request, _("That runner-up belongs to an earlier design of this truss. Choose again."))
        return redirect(truss)
    try:
        change_truss(actor_of(request), truss, version=truss.version, definition=truss.definition | chosen["pin"])
    except InputError as error:
        messages.error(request, str(error))
    except EditConflictError as conflict:
        messages.error(request, conflict.message)
    else:
        messages.success(request, _("The runner-up is now pinned. To undo that, choose Edit and then Unpin all."))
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
    return render(request, "shop/many/remove.html", removal_of(truss.job, [truss]))


def _needs_loads(truss: Truss) -> str:
    design = truss.design
    if design.state != "fail" or design.input["loads"]["code"] == "given":
        return ""
    try:
        return why_loads_are_needed(parse_spec(design.input), design.geometry)
    except InputError:
        # A design from an earlier version may hold input that this one refuses.
        return ""


def _version(truss: Truss) -> str:
    state, revision = "pending" if truss.design.pending else truss.design.state, truss.current_revision
    return f"{truss.design_id}-{truss.version}-{state}-{revision.number if revision else 0}"


def _neighbours(truss: Truss) -> dict[str, Truss | None]:
    marks = sorted(truss.job.trusses.only("mark", "job"), key=lambda each: each.order)
    row = [None, *marks, None]
    place = row.index(truss) if truss in row else 0
    return {"previous": row[place - 1], "next": row[place + 1]}
