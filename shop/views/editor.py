"""The editor's page, and the three things that its scripts ask for. Each answers in JSON, refusals included."""

from collections.abc import Callable
from dataclasses import asdict
from functools import wraps
from typing import Any

from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils import formats, timezone
from django.utils.translation import gettext as _
from django.views.i18n import JavaScriptCatalog

from design.core import InputError
from design.core.errors import refusal
from design.core.preview import drawn_preview
from design.editing.start import drawable
from design.models import Design
from design.truss_file import UnreadableError, read_json

from ..models import Ability, Truss
from ..services.editor import check_definition, choose_again
from ..services.trusses import EditConflictError
from ..services.variants import duplicate_truss, save_over, turn_since
from .access import View, actor_of, page

Json = dict[str, Any]

words = page(Ability.DESIGN)(JavaScriptCatalog.as_view(packages=["shop"]))


@page(Ability.DESIGN)
def draw(request: HttpRequest, pk: int) -> HttpResponse:
    truss = get_object_or_404(Truss, pk=pk)
    drawn, ready = (truss.design.result or {}).get("as_drawn"), True
    try:
        if not drawn and truss.awaits_loads:
            drawn = drawn_preview(truss.truss_file)
        ready = bool(drawn)
        definition = drawable(truss.definition, truss.truss_file, drawn) if drawn else truss.definition
    except InputError:
        definition, ready = truss.definition, False
    start = {
        "definition": definition,
        "ready": ready,
        "version": truss.version,
        "imperial": actor_of(request).imperial,
        "urls": {name: reverse(f"editor-{name}", args=[pk]) for name in ("check", "choose", "save")},
    }
    return render(request, "shop/editor/page.html", {"truss": truss, "start": start})


def _answering(answer: Callable[[HttpRequest, Truss, Json], Json]) -> View:
    @page(Ability.DESIGN, "POST")
    @wraps(answer)
    def view(request: HttpRequest, pk: int) -> HttpResponse:
        truss = get_object_or_404(Truss, pk=pk)
        try:
            return JsonResponse(answer(request, truss, _definition(request)))
        except InputError as error:
            return JsonResponse({"problems": [asdict(problem) for problem in error.problems]})
        except ValidationError as error:
            return JsonResponse({"problems": [{"field": "", "text": text} for text in error.messages]})

    return view


def _definition(request: HttpRequest) -> Json:
    try:
        content = read_json(request.POST.get("definition", "").encode()).content
    except UnreadableError as error:
        raise refusal("definition", str(error)) from None
    if not isinstance(content, dict):
        raise refusal("definition", _("must be an object"))
    return content


def _whole(request: HttpRequest, name: str) -> int:
    text = request.POST.get(name, "")
    if not (text.isascii() and text.isdigit() and len(text) < 10):
        raise refusal(name, _("must be a whole number"))
    return int(text)


@_answering
def check(request: HttpRequest, truss: Truss, definition: Json) -> Json:
    return check_definition(actor_of(request), truss, definition, plates=request.POST.get("plates") != "false")


@_answering
def choose(request: HttpRequest, truss: Truss, definition: Json) -> Json:
    """Asked again with the `design` that it gave, until there is a definition."""
    design = Design.objects.filter(pk=_whole(request, "design")).first() if "design" in request.POST else None
    design = design or choose_again(actor_of(request), truss, definition)
    if design.pending:
        return {"design": design.pk}
    if not (drawn := (design.result or {}).get("as_drawn")):
        return {"problems": design.problems}
    return {"definition": drawable(definition, truss.truss_file_of(definition), drawn)}


@_answering
def save(request: HttpRequest, truss: Truss, definition: Json) -> Json:
    """With a `mark`, saves a copy under it and leaves the truss alone."""
    actor, drawn_on = actor_of(request), _whole(request, "drawn_on") if "drawn_on" in request.POST else None
    if "mark" in request.POST:
        copy = duplicate_truss(
            actor, truss, mark=request.POST["mark"].strip(), definition=definition, drawn_on=drawn_on
        )
        return {"url": copy.get_absolute_url()}
    try:
        save_over(actor, truss, drawn_on, version=_whole(request, "version"), definition=definition)
    except EditConflictError as conflict:
        when = formats.date_format(timezone.localtime(conflict.at), "DATETIME_FORMAT") if conflict.at else ""
        turned = turn_since(conflict.truss, drawn_on) is not None
        theirs = {"version": conflict.version, "theirs": conflict.definition, "turned": turned}
        base = conflict.base.definition if conflict.base else None
        return {"conflict": {"by": str(conflict.by or ""), "at": when, "base": base, **theirs}}
    return {"url": truss.get_absolute_url()}
