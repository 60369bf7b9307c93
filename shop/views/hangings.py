"""Hanging trusses on girders, taking them down, and the loads on a job's hangers."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from design.drawings.picture import truss_picture
from design.reactions import bearings_at

from ..forms.hangings import HangForm
from ..models import Ability, Job
from ..models.hangings import Hanging
from ..services.connections import connections_of
from ..services.doubts import hanging_doubts
from ..services.trusses import hang, unhang
from .access import actor_of, page, posted
from .many import ids_in


@page(Ability.VIEW)
def job_connections(request: HttpRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(Job, pk=pk)
    trusses = list(job.trusses.with_designs().defer("design__geometry"))
    context = {"job": job, "connections": connections_of(job), "doubts": list(hanging_doubts(job, trusses))}
    can_edit = actor_of(request).can_design and not job.is_closed
    return render(request, "shop/girders/connections.html", {**context, "can_edit": can_edit})


@page(Ability.DESIGN, "GET", "POST")
def job_hang(request: HttpRequest, pk: int) -> HttpResponse:
    """What htmx sends as it is typed is only shown, never saved."""
    actor, job, typing = actor_of(request), get_object_or_404(Job, pk=pk), "HX-Request" in request.headers
    trusses = job.trusses.with_designs().defer("definition", "carried_loads", "design__input", "design__geometry")
    initial = {name: request.GET.get(name) for name in ("truss", "girder")}
    form = HangForm(
        posted(request), sorted(trusses, key=lambda each: each.order), imperial=actor.imperial, initial=initial
    )
    if form.is_valid() and not typing:
        with form.showing_refusals():
            hanging = hang(actor, **form.details)[0]
            text = _("%(truss)s hangs on %(girder)s.") % {"truss": hanging.truss, "girder": hanging.girder}
            messages.success(request, text)
            return redirect(hanging.girder)
    for name in [name for name in form.errors if typing and form.has_error(name, "required")]:
        del form.errors[name]
    return render(request, "shop/girders/hang.html", {"job": job, "form": form, **_pictures(form)})


@page(Ability.DESIGN, "GET", "POST")
def job_unhang(request: HttpRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(Job, pk=pk)
    offered = Hanging.objects.filter(girder__job=job, pk__in=ids_in(request.GET, "hanging"))
    if not (hangings := list(offered.select_related("truss", "girder"))):
        messages.warning(request, _("That truss no longer hangs there."))
        return redirect("job-connections", job.pk)
    if request.method == "POST":
        ticked = ids_in(request.POST, "hanging")
        unhang(actor_of(request), job, taken := [each for each in hangings if each.pk in ticked])
        text = ngettext("%d truss was taken down.", "%d trusses were taken down.", len(taken))
        messages.success(request, text % len(taken))
        return redirect(hangings[0].girder)
    return render(request, "shop/girders/unhang.html", {"job": job, "hangings": hangings, "first": hangings[0]})


def _pictures(form: HangForm) -> dict[str, Any]:
    truss, girder = form.chosen("truss"), form.chosen("girder")
    shown: dict[str, Any] = {"truss": truss, "girder": girder}
    end = form["bearing"].value()
    bearings = bearings_at(truss.design.geometry["bearings"], end) if truss and truss.design.geometry else []
    if truss and bearings:
        shown["truss_picture"] = truss_picture({**truss.design.geometry, "bearings": bearings}, dimensions=False)
    if girder and (geometry := girder.design.geometry):
        typed = getattr(form, "cleaned_data", {})
        chords = {typed.get("chord") or each["chord"] for each in bearings}
        places = typed.get("places", [])
        on = [at for at in places if 0 <= round(at, 1) <= round(geometry["outline"]["span"], 1)]
        loads = [{"chord": chord, "at": at, "dead": 1, "snow": 0, "live": 0} for at in on for chord in sorted(chords)]
        picture = truss_picture(geometry, imperial=form.imperial, point_loads=loads)
        shown |= {"girder_picture": picture, "places": on, "beyond": len(places) - len(on)}
    return shown
