"""The truss form, and the picture that follows it as it is typed."""

import re
from itertools import count
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from design.core.preview import preview_truss
from design.core.spec import parse_spec
from design.drawings.picture import truss_picture

from ..forms import guidance
from ..forms.opened import Opened, differences
from ..forms.truss import TrussForm, details_of
from ..models import Ability, Job, Truss, User
from ..services.trusses import EditConflictError, add_truss
from ..services.variants import duplicate_truss, save_over, turn_since
from .access import actor_of, page, posted
from .trusses import truss_or_404


@page(Ability.DESIGN, "GET", "POST")
def new_truss(request: HttpRequest, pk: int) -> HttpResponse:
    """`?like=` starts from another of the job's trusses."""
    job = get_object_or_404(Job, pk=pk)
    like = _like(request, job)
    # A layout's marks name their roles: GE02 would be another gable end.
    model = like or job.trusses.filter(block_part=None).last()
    definition = {key: value for key, value in like.definition.items() if key != "name"} if like else {}
    truss = Truss(job=job, mark=_next_mark(job, model), definition=definition, is_girder=bool(like and like.is_girder))
    return _edit(request, truss, like)


@page(Ability.DESIGN, "GET", "POST")
def edit_truss(request: HttpRequest, pk: int) -> HttpResponse:
    opened = Opened.sent_with(posted(request))
    if opened and not Truss.objects.filter(pk=pk).exists():
        return _after_removal(request, get_object_or_404(Job, pk=opened.job))
    truss = truss_or_404(pk)
    return _edit(request, truss, truss)


@page(Ability.DESIGN, "POST")
def preview(request: HttpRequest, pk: int) -> HttpResponse:
    job, imperial = get_object_or_404(Job, pk=pk), actor_of(request).imperial
    like = _like(request, job)
    # A copy does not carry what its model carries.
    truss = like if like and "own" in request.GET else Truss(job=job, definition=like.definition if like else {})
    form = TrussForm(request.POST, truss, imperial=imperial)
    drawn: dict[str, Any] = {}
    if not set(form.errors) - {"mark", "quantity"}:
        with form.showing_refusals():
            drawn = _drawn(form)
    # What has not been typed yet is not a mistake.
    errors = {
        name: " ".join(map(str, form.errors[name])) for name in form.errors if not form.has_error(name, "required")
    }
    notes = {"echoes": form.echoes, "errors": {name: capfirst(text) for name, text in errors.items()}}
    return JsonResponse({"caption": drawn.pop("hint", "") or _caption(form, errors), **notes, **drawn})


def _edit(request: HttpRequest, truss: Truss, like: Truss | None) -> HttpResponse:
    actor = actor_of(request)
    form, context = TrussForm(posted(request), truss, imperial=actor.imperial), {}
    if form.is_valid():
        with form.showing_refusals():
            try:
                return _onward(request, _save(actor, truss, form))
            except EditConflictError as conflict:
                rows = differences(form.opened, details_of(conflict.truss), form.details, form)
                told = {"text": conflict.message, "by": conflict.by, "rows": rows, "copy": _copy_mark(truss, form)}
                turned = turn_since(conflict.truss, form.opened.version) is not None
                context = {"conflict": {**told, "turned": turned}, "seen": conflict.version}
    return _form_page(request, form, like, context)


def _save(actor: User, truss: Truss, form: TrussForm) -> Truss:
    """`resolve` is the answer to a conflict, and `seen` the other person's version that was shown with it."""
    choice, details = form.data.get("resolve"), form.details
    if not truss.pk:
        return add_truss(actor, truss.job, **details)
    if choice == "copy":
        details["mark"] = _copy_mark(truss, form)
        return duplicate_truss(actor, truss, drawn_on=form.opened.version, **details)
    if choice == "merge" and turn_since(truss, form.opened.version) is not None:
        choice = None  # their left is my right
    elif choice == "merge":
        details = form.opened.merged(details_of(truss), details)
    elif "is_girder" not in form.changed_data:
        # Hanging a truss on it may have made it one meanwhile.
        del details["is_girder"]
    version = form.opened.version
    if choice and form.data.get("seen") == str(truss.version):
        version = truss.version
    return save_over(actor, truss, form.opened.version, version=version, **details)


def _onward(request: HttpRequest, saved: Truss) -> HttpResponse:
    if "another" not in request.POST:
        return redirect(saved)
    messages.success(request, _("%s is saved. The next truss starts as a copy of it.") % saved.mark)
    return redirect(reverse("truss-new", args=[saved.job_id], query={"like": saved.pk}))


def _after_removal(request: HttpRequest, job: Job) -> HttpResponse:
    messages.warning(request, _("Someone removed this truss after you opened it. Saving will add it again."))
    form = TrussForm(request.POST, Truss(job=job, definition={}), imperial=actor_of(request).imperial)
    return _form_page(request, form, None, {"action": reverse("truss-new", args=[job.pk])})


def _form_page(request: HttpRequest, form: TrussForm, like: Truss | None, context: dict[str, Any]) -> HttpResponse:
    truss = form.truss
    preview_url = reverse("truss-preview", args=[truss.job_id], query={"like": like.pk} if like else None)
    if not truss.pk and not form.is_bound:
        form.fields["mark" if form.shape == "custom" else "span"].widget.attrs["autofocus"] = True
    context |= {"truss": truss, "form": form, "preview_url": preview_url + "&own" * bool(truss.pk)}
    return render(request, "shop/truss_form.html", context)


def _copy_mark(truss: Truss, form: TrussForm) -> str:
    typed = form.cleaned_data["mark"]
    taken = "mark" not in form.changed_data or truss.job.trusses.filter(mark__iexact=typed).exists()
    return _next_mark(truss.job, truss) if taken else typed


def _like(request: HttpRequest, job: Job) -> Truss | None:
    pk = request.GET.get("like", "")
    return job.trusses.filter(pk=pk).first() if re.fullmatch("[0-9]{1,18}", pk) else None


def _next_mark(job: Job, after: Truss | None) -> str:
    taken = {mark.lower() for mark in job.trusses.values_list("mark", flat=True)}
    match = after and re.fullmatch(r"(.{0,20}?)([0-9]{1,6})", after.mark)
    prefix, digits = match.groups() if match else ("T", "00")
    marks = (f"{prefix}{number:0{len(digits)}}" for number in count(int(digits) + 1))
    return next(mark for mark in marks if mark.lower() not in taken)


def _drawn(form: TrussForm) -> dict[str, Any]:
    """With the picture goes what a custom outline or a list of bearings would start from."""
    truss_file, imperial = form.truss.truss_file_of(form.document) | {"name": ""}, form.imperial
    geometry, spec = preview_truss(truss_file), parse_spec(truss_file)
    point_loads = [load.model_dump() for load in spec.point_loads]
    whole_span = {"from": 0.0, "to": geometry["outline"]["span"]}
    line_loads = [whole_span | load.model_dump(by_alias=True, exclude_none=True) for load in spec.line_loads]
    return {
        "picture": truss_picture(geometry, imperial=imperial, point_loads=point_loads, line_loads=line_loads),
        "rows": guidance.starting_rows(geometry, imperial),
        "custom": guidance.as_custom(spec, geometry, imperial),
        "needs_loads": guidance.why_loads_are_needed(spec, geometry),
        "part_4": guidance.why_part_4(spec, geometry),
        "hint": guidance.cap_hint(spec, geometry, imperial),
    }


def _caption(form: TrussForm, errors: dict[str, str]) -> str:
    for name, text in errors.items():
        if name not in ("mark", "quantity"):
            return f"{form[name].label}: {text}" if name in form.fields else capfirst(text)
    if blank := [str(form[name].label) for name in form.errors if name not in ("mark", "quantity")]:
        return _("Still to fill in: %s") % ", ".join(dict.fromkeys(blank))
    lumber = form.document.get("lumber") or {}
    if not lumber.get("top") and form.heel_follows_lumber:
        return _("What you leave open is chosen on saving. With no heel height, a deeper top chord raises the roof.")
    if form.document.get("webs") is None or not all(lumber.get(role) for role in ("top", "bottom", "webs")):
        return _("Webs and lumber that you leave open are chosen when you save, and may differ from these.")
    return ""
