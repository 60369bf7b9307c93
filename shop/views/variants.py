"""A truss's history, and the buttons that duplicate it, mirror it or take it back."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from design.core import InputError

from ..models import Ability
from ..services.history import entries_of, snapshots_of
from ..services.trusses import change_truss
from ..services.variants import duplicate_truss, mirror_truss, restore_truss
from .access import actor_of, page
from .many import ids_in
from .trusses import truss_or_404

ENTRIES_SHOWN = 10


@page(Ability.VIEW)
def truss_history(request: HttpRequest, pk: int) -> HttpResponse:
    """A page of its own, or for htmx the part of the truss page."""
    truss = truss_or_404(pk)
    shown = Paginator(snapshots_of(truss), ENTRIES_SHOWN).get_page(request.GET.get("page"))
    entries = entries_of(truss, list(shown), imperial=actor_of(request).imperial)
    template = "shop/history/_entries.html" if "HX-Request" in request.headers else "shop/history/history.html"
    return render(request, template, {"truss": truss, "page": shown, "entries": entries})


@page(Ability.DESIGN, "POST")
def truss_restore(request: HttpRequest, pk: int) -> HttpResponse:
    truss, to = truss_or_404(pk), _number(request, "to") or 0
    with _showing_refusals(request):
        restore_truss(actor_of(request), truss, to, version=_number(request, "version"))
        messages.success(request, _("The truss is as it was in version %d.") % to)
    return redirect(truss)


@page(Ability.DESIGN, "POST")
def truss_duplicate(request: HttpRequest, pk: int) -> HttpResponse:
    truss, mirror = truss_or_404(pk), "mirror" in request.POST
    with _showing_refusals(request):
        copy = duplicate_truss(actor_of(request), truss, mirror=mirror)
        text = _("%(copy)s is a mirrored copy of %(mark)s.") if mirror else _("%(copy)s is a copy of %(mark)s.")
        messages.success(request, text % {"copy": copy, "mark": truss})
        if truss.hangings.exists():
            messages.warning(request, _("%(mark)s hangs on a girder, and its copy does not yet.") % {"mark": truss})
        truss = copy
    return redirect(truss)


@page(Ability.DESIGN, "POST")
def truss_mirror(request: HttpRequest, pk: int) -> HttpResponse:
    truss = truss_or_404(pk)
    with _showing_refusals(request):
        mirror_truss(actor_of(request), truss, version=_number(request, "version"))
        messages.success(request, _("%s is turned end for end.") % truss)
    return redirect(truss)


@page(Ability.DESIGN, "POST")
def truss_girder(request: HttpRequest, pk: int) -> HttpResponse:
    truss = truss_or_404(pk)
    with _showing_refusals(request):
        change_truss(actor_of(request), truss, is_girder=request.POST.get("is_girder") == "yes")
    return redirect(truss)


def _number(request: HttpRequest, name: str) -> int | None:
    return next(iter(ids_in(request.POST, name)), None)


@contextmanager
def _showing_refusals(request: HttpRequest) -> Iterator[None]:
    try:
        yield
    except ValidationError as refusal:
        messages.error(request, " ".join(refusal.messages))
    except InputError as error:
        messages.error(request, str(error))
